"""Finds the comments, literals and directives in C# text, without parsing it."""

import re
from collections.abc import Iterator

_OPENING = re.compile(r"""//|/\*|'|#|[$@]*"+""")
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_CHARACTER = re.compile(r"'(?:\\.[^'\r\n]*|[^'\\\r\n])'")
_IN_STRING = re.compile(r'\\.|\{\{|["{\r\n]')
_IN_VERBATIM_STRING = re.compile(r'""|\{\{|["{]')
_IN_HOLE = re.compile(r"""//|/\*|'|[$@]*"+|::|[(){}\[\]:]""")


def next_passage(text: str, position: int) -> tuple[int, int] | None:
    """Where the next comment, literal or directive starts and ends."""
    found = _OPENING.search(text, position)
    return found and (found.start(), _end(text, found))


def passages(text: str) -> Iterator[tuple[int, int]]:
    """Where each comment, literal and directive starts and ends. All else is names, numbers and punctuation."""
    position = 0
    while found := next_passage(text, position):
        yield found
        position = found[1]


def line_end(text: str, position: int) -> int:
    found = _REST_OF_LINE.match(text, position)
    return found.end() if found else position


def _end(text: str, opening: re.Match[str]) -> int:
    mark, start = opening[0], opening.start()
    if mark in ("//", "#"):
        return line_end(text, start)
    if mark == "'":
        return (_CHARACTER.match(text, start) or opening).end()
    prefix = mark.rstrip('"')
    closing = "*/" if mark == "/*" else mark[len(prefix) :]
    if mark == "/*" or (len(closing) >= 3 and "@" not in prefix):
        end = text.find(closing, opening.end())
        return len(text) if end < 0 else end + len(closing)
    position = start + len(prefix) + 1
    while found := (_IN_VERBATIM_STRING if "@" in prefix else _IN_STRING).search(text, position):
        position = found.end()
        if found[0] in '"\r\n':
            return position if found[0] == '"' else found.start()
        if found[0] == "{" and "$" in prefix:
            position = _end_of_value(text, position)
    return len(text)


def _end_of_value(text: str, position: int) -> int:
    """Where the code in an interpolated string's hole ends, at its format or its brace."""
    depth = 0
    while found := _IN_HOLE.search(text, position):
        mark, position = found[0], found.end()
        if mark in ("}", ":") and depth == 0:
            return position
        if mark in "([{)]}":
            depth += 1 if mark in "([{" else -1
        elif mark[0] != ":":
            position = _end(text, found)
    return len(text)
