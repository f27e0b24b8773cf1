"""The text being parsed: positions in it, and its comments and directives, each to be taken once."""

import re
from bisect import bisect_left, bisect_right
from functools import cached_property

import attrs
from tree_sitter import Node as Syntax

from csast._errors import ParseError
from csast._nodes.base import Span
from csast._verify import RARE_LINE_ENDS, without_lone_cr

_OPENINGS = re.compile(rb"/[/*]|#")
_CONDITIONALS = re.compile(rb"#(?=[ \t]*(?:if|el|endif))")
_BLANK = re.compile(rb"\s*")
_REST_OF_LINE = re.compile(rb"[^\r\n]*")


class Source:
    """UTF-8 text, of which the first `skipped` lines only wrap a fragment. Parsed nodes keep it.

    `written` is the text as it was given, after its byte-order `mark`. In `data`, a lone CR is a line feed.
    """

    def __init__(self, written: bytes, skipped: int = 0, mark: str = "", declarations_only: bool = False) -> None:
        self.written = written
        self.data = without_lone_cr(written)
        self.skipped = skipped
        self.mark = mark
        self.declarations_only = declarations_only
        self.unreadable: dict[int, int] = {}  # the end of each member that the grammar is not shown, by its start
        # What editing needs and no node holds: where a statement's first and second body stand, and the name that a
        # constructor or finalizer has. Each is found by its owner's start.
        self.bodies: dict[tuple[int, int], tuple[int, int]] = {}
        self.type_names: dict[int, str] = {}

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *[found.end() for found in re.finditer(rb"\r\n?|\n", self.data)]]

    def _position(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._line_starts, offset)
        return line - self.skipped, len(self.data[self._line_starts[line - 1] : offset].decode(errors="ignore")) + 1

    def span(self, start: int, end: int) -> Span:
        return Span(*self._position(start), *self._position(end))

    def line_end(self, offset: int) -> int:
        found = _REST_OF_LINE.match(self.data, offset)
        end = found.end() if found else offset
        rare = RARE_LINE_ENDS.search(self.data, offset, end)
        return rare.start() if rare else end

    def error(self, reason: str, offset: int, hint: str | None = None) -> ParseError:
        line, column = self._position(offset)
        text = self.data[self._line_starts[line + self.skipped - 1] : self.line_end(offset)]
        return ParseError(reason, line, column, text.decode(errors="replace"), hint)


@attrs.define
class Aside:
    """A comment, a directive, or one with the branch after it that the grammar was not shown."""

    start: int
    end: int
    is_comment: bool
    is_conditional: bool


class Asides:
    """Those of a file's asides that no node has taken yet, in order. Whatever is left over gets noticed.

    `hidden` gives the end of each branch that the grammar was not shown, by its start.
    """

    __slots__ = ("_data", "_starts", "code_after", "code_before", "left")

    def __init__(self, source: Source, root: Syntax, hidden: dict[int, int]) -> None:
        self._data = data = source.data
        self.left: list[Aside] = []
        openings = _CONDITIONALS if source.declarations_only else _OPENINGS
        position = 0
        while found := openings.search(data, position):
            start, position = found.span()
            token = root.descendant_for_byte_range(start, start + 1)
            if token is None or token.start_byte != start:
                continue
            if start in hidden:
                position = start + len(data[start : hidden[start]].rstrip())
            elif data[start : start + 2] == b"/*" and token.type == "comment":
                position = token.end_byte
            elif token.type in ("comment", "documentation_comment", "///", "#") or "directive" in token.type:
                position = source.line_end(start)
            else:
                continue
            self.left.append(Aside(start, position, data[start] != ord("#"), bool(_CONDITIONALS.match(data, start))))
        self._starts = [aside.start for aside in self.left]
        # Where the code beside each aside starts and ends. Most code has none beside it, and one look here tells.
        self.code_after = {_skip_spaces(data, aside.end, 1) for aside in self.left}
        self.code_before = {_skip_spaces(data, aside.start - 1, -1) + 1 for aside in self.left}

    def within(self, start: int, end: int) -> list[Aside]:
        return self.left[bisect_left(self._starts, start) : bisect_left(self._starts, end)]

    def take(self, start: int, end: int) -> list[Aside]:
        starts = self._starts
        first = bisect_left(starts, start)
        if first == len(starts) or starts[first] >= end:
            return []
        last = bisect_left(starts, end, first)
        taken = self.left[first:last]
        del self.left[first:last], starts[first:last]
        return taken

    def start_of_asides_before(self, position: int, *, directives: bool = False) -> int:
        """Where the comments, and perhaps directives other than `#if` and its kin, start that touch `position`."""
        if position not in self.code_after:
            return position
        for index in range(bisect_left(self._starts, position) - 1, -1, -1):
            aside = self.left[index]
            if aside.is_conditional or not ((aside.is_comment or directives) and self._is_blank(aside.end, position)):
                break
            position = aside.start
        return position

    def end_of_asides_after(self, position: int, *, directives: bool = False, same_line: bool = False) -> int:
        """Where the comments, and perhaps directives, end that touch `position`."""
        if position not in self.code_before:
            return position
        for index in range(bisect_left(self._starts, position), len(self.left)):
            aside = self.left[index]
            if not ((aside.is_comment or directives) and self._is_blank(position, aside.start)):
                break
            if same_line and self._data.find(b"\n", position, aside.start) >= 0:
                break
            position = aside.end
        return position

    def _is_blank(self, start: int, end: int) -> bool:
        return _BLANK.fullmatch(self._data, start, end) is not None


def _skip_spaces(data: bytes, position: int, step: int) -> int:
    while 0 <= position < len(data) and data[position] in b" \t\r\n\f\v":
        position += step
    return position
