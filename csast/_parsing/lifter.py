"""The state of one lifting, and the table of lift functions."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, TypeVar

from tree_sitter import Node as Syntax

from csast._depth import MAX_DEPTH, TOO_DEEP
from csast._errors import TreeError
from csast._nodes.base import Node
from csast._parsing.source import Asides, Source
from csast._parsing.spelling import identifier
from csast._verify import LANGUAGE

_F = TypeVar("_F", bound=Callable[..., Any])
_N = TypeVar("_N", bound=Node)
_set_span = Node.__dict__["_span"].__set__
_ASIDES = frozenset(
    kind
    for kind in range(LANGUAGE.node_kind_count)
    if re.fullmatch(r"#|\w*comment|preproc_\w+|(shebang|ignored)_directive", LANGUAGE.node_kind_for_id(kind) or "")
)


class NoNodeError(Exception):
    """Syntax that no node can hold, so that the statement or member around it is kept verbatim."""


class Table(dict[str, Callable[["Lifter", "Syntax"], Any]]):
    """The lift functions for one place in the grammar, by tree-sitter's name for the syntax."""

    def lifts(self, *kinds: str) -> Callable[[_F], _F]:
        def register(function: _F) -> _F:
            self.update(dict.fromkeys(kinds, function))
            return function

        return register


TYPES, EXPRESSIONS, PATTERNS, STATEMENTS, MEMBERS = Table(), Table(), Table(), Table(), Table()


class Lifter:
    __slots__ = ("asides", "cut_short", "data", "declarations_only", "depth", "masks", "source")

    def __init__(self, source: Source, root: Syntax, hidden: dict[int, int]) -> None:
        self.source = source
        self.data = source.data
        self.declarations_only = source.declarations_only
        self.asides = Asides(source, root, hidden)
        self.masks: dict[int, str] = {}  # characters to change for another parse, where the grammar misread the text
        self.cut_short: dict[int, Syntax] = {}  # a pattern's constant, by the id of all that the grammar took for it
        self.depth = 0

    def lift(self, table: Table, syntax: Syntax) -> Any:
        function = table.get(syntax.type)
        if function is None:
            raise NoNodeError
        depth = self.depth
        if depth >= MAX_DEPTH:
            raise self.source.error(TOO_DEEP, syntax.start_byte)
        self.depth = depth + 1
        try:
            node = function(self, syntax)
        except TreeError as error:
            # The branches of an #if inside a signature need not be valid side by side.
            if any(aside.is_conditional for aside in self.asides.within(syntax.start_byte, syntax.end_byte)):
                raise NoNodeError from None
            raise self.source.error(str(error), syntax.start_byte) from None
        finally:
            self.depth = depth
        _set_span(node, (self.source, syntax.start_byte, syntax.end_byte))
        return node

    def placed(self, node: _N, syntax: Syntax) -> _N:
        _set_span(node, (self.source, syntax.start_byte, syntax.end_byte))
        return node

    def placed_at(self, node: _N, start: int, end: int) -> _N:
        _set_span(node, (self.source, start, end))
        return node

    def text(self, syntax: Syntax) -> str:
        return self.data[syntax.start_byte : syntax.end_byte].decode()

    def name(self, syntax: Syntax) -> str:
        text = self.data[syntax.start_byte : syntax.end_byte].decode()
        return text if text.isascii() and text.isidentifier() else identifier(text)

    def verbatim(self, syntax: Syntax) -> str:
        """The text of `syntax`, with the comments in it."""
        self.asides.take(syntax.start_byte, syntax.end_byte)
        return self.text(syntax).replace("\r\n", "\n")


def parts(syntax: Syntax) -> list[Syntax]:
    """The children, tokens included, without comments and directives."""
    return _without_asides(syntax.children)


def named(syntax: Syntax) -> list[Syntax]:
    """The children that are more than a keyword or punctuation."""
    return _without_asides(syntax.named_children)


def _without_asides(children: list[Syntax]) -> list[Syntax]:
    for child in children:
        if child.kind_id in _ASIDES:
            return [child for child in children if child.kind_id not in _ASIDES]
    return children


def field(syntax: Syntax, name: str) -> Syntax:
    child = syntax.child_by_field_name(name)
    if child is None:
        raise NoNodeError
    return child


def child(syntax: Syntax, kind: str) -> Syntax | None:
    for candidate in syntax.children:
        if candidate.type == kind:
            return candidate
    return None


def between_commas(items: list[Syntax]) -> list[list[Syntax]]:
    """The runs of a list's content, where the grammar gives an item no node of its own."""
    runs: list[list[Syntax]] = [[]]
    for item in items:
        if item.type == ",":
            runs.append([])
        else:
            runs[-1].append(item)
    return [run for run in runs if run]


def extent(node: Node) -> tuple[int, int]:
    """The byte offsets of a lifted node."""
    return node._span[1:3]  # type: ignore[attr-defined, no-any-return]


def move(node: Node, start: int, end: int) -> None:
    _set_span(node, (node._span[0], start, end))  # type: ignore[attr-defined]
