"""What the text of an identifier or a string stands for."""

import re
import unicodedata

from csast._errors import TreeError

_ESCAPE = re.compile(r"\\(?:u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|x([0-9a-fA-F]{1,4})|(.?))", re.DOTALL)
_SIMPLE = dict(zip("'\"\\0abefnrtv", "'\"\\\0\a\b\x1b\f\n\r\t\v", strict=True))
_LINE_END = re.compile("(\r\n|[\r\n\x85\u2028\u2029])")
HOLE = "\ud800"  # stands for a hole among a string's text; no source can hold a lone surrogate


def identifier(text: str) -> str:
    """Without its `@`, its escapes, and the formatting characters that C# ignores."""
    return "".join([letter for letter in unescape(text.removeprefix("@")) if unicodedata.category(letter) != "Cf"])


def unescape(text: str) -> str:
    if "\\" not in text:
        return text
    # Two escapes may be the halves of one character.
    return _ESCAPE.sub(_character, text).encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def _character(found: re.Match[str]) -> str:
    digits = found[1] or found[2] or found[3]
    if digits and int(digits, 16) <= 0x10FFFF:
        return chr(int(digits, 16))
    if found[4] not in _SIMPLE:
        raise TreeError(f"{found[0]} is not an escape sequence")
    return _SIMPLE[found[4]]


def raw_content(text: str) -> str:
    """The value of what stands between a raw string's quotes: on several lines, the last one sets the margin."""
    pieces = _LINE_END.split(text)
    if len(pieces) == 1:
        return text
    margin = pieces[-1]
    if pieces[0].strip() or margin.strip():
        raise TreeError("the quotes of a raw string on several lines must have lines of their own")
    content = pieces[2:-2]
    for index in range(0, len(content), 2):
        line = content[index]
        if not line.startswith(margin) and line.strip():
            raise TreeError("a line of a raw string must be indented as far as its closing quotes")
        content[index] = line[len(margin) :]
    return "".join(content)
