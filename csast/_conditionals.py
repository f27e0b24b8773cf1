"""The `#if` branches of a file, and the ways in which a compiler can be asked to read them.

The grammar knows only the first branch of each `#if`. So it is given the text with these directives made comments, and
the branches that it should not read made blank.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import islice, product

import attrs

from csast._lexing import line_end, next_passage

_ANY = re.compile(rb"#[ \t]*(?:if|el|end|region)")
_DIRECTIVE = re.compile(r"#[ \t]*([a-z]*)(.*?)(?://.*)?")
_NEXT_DIRECTIVE = re.compile(r"(?<=[\r\n])[ \t]*(?=#)")
_TOKEN = re.compile(r"&&|\|\||[=!]=|[\w\x80-\xff]+|\S")
_SYMBOL = re.compile(r"(?!\d)[\w\x80-\xff]+")
_BLANKED = bytes(byte if byte in b"\r\n" else ord(" ") for byte in range(256))
_CONSTANTS = {"true": True, "false": False}
_MOST_TRIES = 1024


@attrs.define(eq=False)
class Branch:
    """From an `#if`, `#elif` or `#else` at `start` to the next of its kin. Its code starts at `body`."""

    start: int
    body: int
    end: int
    condition: list[str]
    outer: Branch | None
    earlier: tuple[Branch, ...]
    defined: dict[str, bool]

    def holds(self, symbols: dict[str, bool]) -> bool:
        return _evaluate(self.condition, symbols | self.defined)

    def is_live(self, symbols: dict[str, bool]) -> bool:
        return all(
            branch.holds(symbols) and not any(other.holds(symbols) for other in branch.earlier)
            for branch in self.outwards()
        )

    def is_dead(self) -> bool:
        return any(branch.condition == ["false"] for branch in self.outwards())

    def outwards(self) -> Iterator[Branch]:
        branch: Branch | None = self
        while branch is not None:
            yield branch
            branch = branch.outer

    def symbols(self) -> list[str]:
        """Those that decide whether this branch is compiled."""
        words = [word for branch in self.outwards() for each in (*branch.earlier, branch) for word in each.condition]
        return [word for word in dict.fromkeys(words) if _SYMBOL.fullmatch(word) and word not in _CONSTANTS]


class Conditionals:
    """`faults` are where directives do not pair up: each an offset, a text, and whether that text is missing."""

    def __init__(self, data: bytes) -> None:
        self.branches: list[Branch] = []
        self.faults: list[tuple[int, str, bool]] = []
        self._data = data
        self._lines: list[int] = []
        self._defined: dict[str, bool] = {}
        self._open: Branch | None = None
        self._regions: list[int] = []
        if _ANY.search(data):
            # In Latin-1, offsets in the text are offsets in the bytes.
            self._read(data.decode("latin-1"))

    def _read(self, text: str) -> None:
        position = 0
        while found := self._next(text, position):
            start, position = found
            if text[start] == "#" and (directive := _DIRECTIVE.fullmatch(text, start, position)):
                self._note(directive[1], _TOKEN.findall(directive[2]), start, position)
        for branch in self._open.outwards() if self._open else ():
            self.faults.append(((*branch.earlier, branch)[0].start, "#endif", True))
        self.faults += [(start, "#endregion", True) for start in self._regions]

    def _next(self, text: str, position: int) -> tuple[int, int] | None:
        if self._open is None or not self._open.is_dead():
            return next_passage(text, position)
        # What is never compiled may be prose, with quotes that open nothing.
        found = _NEXT_DIRECTIVE.search(text, position)
        return found and (found.end(), line_end(text, found.end()))

    def _note(self, keyword: str, words: list[str], start: int, end: int) -> None:
        last = self._open
        is_wrong = False
        if keyword == "region":
            self._regions.append(start)
        elif keyword == "endregion":
            is_wrong = not self._regions
            del self._regions[-1:]
        elif keyword in ("define", "undef") and words:
            # One that is itself under an #if leaves its symbol free.
            others = {symbol: value for symbol, value in self._defined.items() if symbol != words[0]}
            self._defined = others if last else others | {words[0]: keyword == "define"}
        elif keyword in ("if", "elif", "else", "endif"):
            self._lines.append(start)
            is_wrong = not _is_condition(words) if keyword in ("if", "elif") else bool(words)
            condition = ["true"] if is_wrong else words
            if keyword == "if":
                self._begin(start, end, condition, last, ())
            elif last is None:
                is_wrong = True
            else:
                last.end, self._open = start, last.outer
                if keyword != "endif":
                    is_wrong = is_wrong or not last.condition
                    self._begin(start, end, condition, last.outer, (*last.earlier, last))
        if is_wrong:
            self.faults.append((start, self._data[start:end].decode(errors="replace").rstrip(), False))

    def _begin(
        self, start: int, body: int, condition: list[str], outer: Branch | None, earlier: tuple[Branch, ...]
    ) -> None:
        self._open = Branch(start, body, len(self._data), condition, outer, earlier, self._defined)
        self.branches.append(self._open)

    def showing(self, live: Collection[Branch]) -> bytes:
        """The text with only the `live` branches left in it, and all else where it was."""
        if not self._lines:
            return self._data
        data = bytearray(self._data)
        for start in self._lines:
            data[start : start + 2] = b"//"
        for branch in self.hidden(live):
            data[branch.body : branch.end] = data[branch.body : branch.end].translate(_BLANKED)
        return bytes(data)

    def hidden(self, live: Collection[Branch]) -> list[Branch]:
        """The outermost of the branches that are not `live`."""
        return [
            branch
            for branch in self.branches
            if branch not in live and all(outer in live for outer in islice(branch.outwards(), 1, None))
        ]

    def first_branches(self) -> frozenset[Branch]:
        return frozenset(branch for branch in self.branches if not any(each.earlier for each in branch.outwards()))

    def plain_build(self) -> frozenset[Branch]:
        """The branches that are compiled when no symbol is given."""
        return self._live(_CONSTANTS)

    def readings(self, branch: Branch) -> Iterator[frozenset[Branch]]:
        """Sets of branches that are compiled together with this one: with other symbols undefined, then defined."""
        own = branch.symbols()
        choices = (dict(zip(own, values, strict=True)) for values in product((False, True), repeat=len(own)))
        chosen = next(filter(branch.is_live, (_CONSTANTS | each for each in islice(choices, _MOST_TRIES))), None)
        if chosen is not None:
            yield self._live(chosen)
            yield self._live({word: True for each in self.branches for word in each.condition} | chosen)

    def _live(self, symbols: dict[str, bool]) -> frozenset[Branch]:
        return frozenset(branch for branch in self.branches if branch.is_live(symbols))


def _is_condition(words: list[str]) -> bool:
    shape = "".join("a" if _SYMBOL.fullmatch(word) else "+" if len(word) == 2 else word for word in words)
    while (simpler := re.sub(r"!a|a\+a|\(a\)", "a", shape)) != shape:
        shape = simpler
    return shape == "a"


def _evaluate(condition: list[str], symbols: dict[str, bool]) -> bool:
    """The value of a well-formed condition. An `#else` has none, and holds."""
    rest = condition[::-1]

    def operand() -> bool:
        word = rest.pop()
        if word == "!":
            return not operand()
        if word != "(":
            return symbols.get(word, False)
        value = run(0)
        rest.pop()
        return value

    def run(level: int) -> bool:
        if level == 3:
            return operand()
        value = run(level + 1)
        while rest and rest[-1] in (("||",), ("&&",), ("==", "!="))[level]:
            operator, right = rest.pop(), run(level + 1)
            value = {"||": value or right, "&&": value and right, "==": value == right, "!=": value != right}[operator]
        return value

    return not condition or run(0)
