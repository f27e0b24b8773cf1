"""Layout: where lines break, apart from what they say.

Print functions return plain strings with control characters marking groups and possible breaks. Literals, comments and
docs never hold such characters, and verbatim text passes through `protect`. A group stays on one line if it fits;
otherwise all its own breaks are taken. Most lines fit, and those cost no more than a few string replacements.
"""

import re
from itertools import accumulate

OPEN = "\x01"
CLOSE = "\x02"
LINE_IN = "\x03"  # a space, or a new line one level in from where the group began
SOFT_IN = "\x04"  # nothing, or the same
LINE = "\x05"  # a space, or a new line level with where the group began
SOFT = "\x06"  # nothing, or the same
COMMA = "\x07"  # a comma only if the group breaks
MARGIN = "\x08"  # starts a line that ignores indentation
FRESH_LINE = "\x0e\n\x0f"  # a line break that merges with any beside it, for comments inside an expression
PULLED_UP = "\x10"  # what follows joins the line before
LITERAL_LINE = "\x11\n"  # a line feed in a raw string, which is indented but never becomes CRLF

_FLAT = {OPEN: "", CLOSE: "", LINE_IN: " ", SOFT_IN: "", LINE: " ", SOFT: "", COMMA: ""}
_FLAT_SIZES = {mark: len(text) for mark, text in _FLAT.items()}
_BREAKS = frozenset([LINE_IN, SOFT_IN, LINE, SOFT])
_MARK = re.compile("([\x01-\x07])")
_FLATTEN = str.maketrans({mark: text or None for mark, text in _FLAT.items()})
_BLANK_LINE = re.compile("\n\t+(?=\n)")

# Protected characters hide as lone surrogates, which no source text can hold.
_HIDDEN = {code: 0xD800 + code for code in (*range(1, 11), *range(14, 18))}


def protect(text: str) -> str:
    """Keep the layout from reading or indenting anything in `text`."""
    return text.replace("\r\n", "\n").translate(_HIDDEN)


def protect_literal(text: str) -> str:
    """As `protect`, but line endings stay what they are, since they are part of a value."""
    return text.translate(_HIDDEN).replace("\ud80a", "\ud811\ud80a").replace("\ud811", "\x11")


def flatten(text: str) -> str:
    return text.translate(_FLATTEN)


def indent(text: str) -> str:
    return "\t" + text.replace("\n", "\n\t")


def braces(text: str) -> str:
    """`text` between braces on lines of their own, to follow a head."""
    return "\n{\n\t" + text.replace("\n", "\n\t") + "\n}" if text else " { }"


def group(text: str) -> str:
    return _break_now(text) if "\n" in text else f"\x01{text}\x02"


def bracketed(opening: str, items: list[str], closing: str) -> str:
    """`(a, b)`, or an item a line."""
    if not items:
        return opening + closing
    return group(opening + SOFT_IN + ",\x03".join(items) + SOFT + closing)


def _break_now(text: str) -> str:
    """A group with a line break inside cannot be flat. Breaking it here keeps every other group within one line."""
    parts = _MARK.split(text)
    depth = 0
    newline = "\n"
    for position in range(1, len(parts), 2):
        mark = parts[position]
        if mark == OPEN:
            depth += 1
        elif mark == CLOSE:
            depth -= 1
        elif depth == 0 and mark == COMMA:
            parts[position] = ","
        elif depth == 0:
            parts[position] = newline = "\n\t" if mark in (LINE_IN, SOFT_IN) else "\n"
        parts[position + 1] = parts[position + 1].replace("\n", newline)
    return "".join(parts)


def _wrap(line: str, width: int, tab: int) -> str:
    """Break the groups of one line, outermost first, until each part fits."""
    text = line.lstrip("\t")
    level = len(line) - len(text)
    parts = _MARK.split(text)
    sizes = list(map(len, parts))
    sizes[1::2] = map(_FLAT_SIZES.__getitem__, parts[1::2])
    ends = list(accumulate(sizes))
    if level * tab + ends[-1] <= width:
        return line
    closes, reaches = _measure_groups(parts, ends)
    column = level * tab + sizes[0]
    levels: list[int] = []
    position = 1
    while position < len(parts):
        mark = parts[position]
        if mark == OPEN:
            if column + reaches[position] - ends[position] <= width:
                column += ends[closes[position]] - ends[position]
                position = closes[position]
            else:
                levels.append(level)
        elif mark == CLOSE:
            levels.pop()
        elif mark == COMMA:
            parts[position] = ","
        else:
            level = levels[-1] + (mark in (LINE_IN, SOFT_IN))
            parts[position] = "\n" + "\t" * level
            column = level * tab
        column += sizes[position + 1]
        position += 2
    return line[: len(line) - len(text)] + "".join(parts)


def _measure_groups(parts: list[str], ends: list[int]) -> tuple[dict[int, int], dict[int, int]]:
    """For each group's start: where it closes, and the offset of the first chance to break after that."""
    closes, reaches = {}, {}
    pending = []
    reach = ends[-1]
    for position in range(len(parts) - 2, 0, -2):
        mark = parts[position]
        if mark == CLOSE:
            pending.append((position, reach))
        elif mark == OPEN:
            closes[position], reaches[position] = pending.pop()
        elif mark in _BREAKS:
            reach = ends[position - 1]
        else:
            reach += 1
    return closes, reaches


def lay_out(text: str, width: int, indentation: str, newline: str, margin: str = "") -> str:
    """The finished text. With a `margin`, it is for a place that is indented by that much already."""
    tab = len(indentation.expandtabs(4))
    if margin:
        text, width = indent(text), width + tab - len(margin.expandtabs(4))
    extra = tab - 1
    text = "\n".join(
        [
            _wrap(line, width, tab) if OPEN in line and len(line) + extra * line.count("\t") > width else line
            for line in text.split("\n")
        ]
    )
    if MARGIN in text:
        *before, last = text.split(MARGIN)
        text = "".join([part.removesuffix("\x0f").rstrip("\t") for part in before]) + last
    if "\t\n" in text:
        text = _BLANK_LINE.sub("\n", text)
    for mark, flat in _FLAT.items():
        text = text.replace(mark, flat)
    if "\x0e" in text:
        text = _settle_comments(text)
    has_literal_lines = "\x11" in text
    if has_literal_lines:
        text = re.sub("\n\t+(?=\r?\x11\n)", "\n", text)
    if margin:
        text = text.removeprefix("\t").replace("\n\t", "\n" + protect(margin))
    text = text.replace("\t", indentation)
    if not text.isascii():
        for code, hidden in _HIDDEN.items():
            text = text.replace(chr(hidden), chr(code))
    if newline != "\n":
        text = text.replace("\n", newline)
    return text.replace("\x11" + newline, "\n") if has_literal_lines else text


def _settle_comments(text: str) -> str:
    text = re.sub("\n\t*\x0f? *\x0e(?=\n)", "", text)
    text = re.sub("\n\t*\x0f *(?=\n)", "", text)
    text = re.sub("[\n\t ]*\x10", " ", text)
    return re.sub(" *\x0e|\x0f *", "", text)
