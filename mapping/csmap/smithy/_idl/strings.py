"""The values of quoted strings, text blocks and documentation comments."""

import re

_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|.?)", re.DOTALL)
_ESCAPED = {'"': '"', "\\": "\\", "/": "/", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "\n": ""}


class StringError(Exception):
    def __init__(self, message: str, hint: str | None = None) -> None:
        self.message, self.hint = message, hint


def quoted(content: str) -> str:
    """The value of what stands between two quotes."""
    if "\\" not in content:
        return content
    value = _ESCAPE.sub(_unescape, content)
    # Two \u escapes may be the halves of one character.
    return value.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass") if "\\u" in content else value


def _unescape(match: re.Match[str]) -> str:
    escape = match[1]
    if len(escape) == 5:
        return chr(int(escape[1:], 16))
    if escape == "u":
        raise StringError(r"the escape \u needs four hexadecimal digits")
    if escape not in _ESCAPED:
        raise StringError(f"the string has the invalid escape \\{escape}", r"write a backslash as \\")
    return _ESCAPED[escape]


def text_block(content: str) -> str:
    """The value of what stands between triple quotes, without the indent that its lines share."""
    first, *lines = content.split("\n")
    if not lines or first.strip(" \t"):
        raise StringError('a text block must start with a line break after its opening """')
    # The last line counts even when blank: that is how the closing quotes set the margin.
    counted = [line for line in lines[:-1] if line.strip(" \t")] + lines[-1:]
    margin = min([len(line) - len(line.lstrip(" \t")) for line in counted])
    return quoted("\n".join([line[margin:].rstrip(" ") for line in lines]))


def documentation(gap: str) -> str | None:
    """The text of the /// comments in `gap`, which is whitespace and comments."""
    lines = [stripped for line in gap.split("\n") if (stripped := line.lstrip(" \t,")).startswith("///")]
    return "\n".join([line[3:].removeprefix(" ") for line in lines]) if lines else None
