"""Lifting what stands one below another, with the comments, directives and empty lines in between."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import attrs
from tree_sitter import Node as Syntax

from csast._nodes.base import Node
from csast._nodes.members import LocalFunction
from csast._nodes.trivia import BlankLine, Comment, Trivia, Verbatim
from csast._parsing.docs import lift_doc
from csast._parsing.lifter import Lifter, NoNodeError, Table, extent
from csast._parsing.source import Aside
from csast._parsing.trivia import lift_aside
from csast._printing.spacing import is_spaced, takes_comment

_EMPTY_LINE = re.compile(rb"\n[ \t\r]*\n")


@attrs.define
class Item:
    """Where an item stands, and how to lift it. It may give several nodes, as `[assembly: A, B]` does."""

    start: int
    end: int
    lift: Callable[[], Sequence[Node]]


class _Lines:
    """Gathers a sequence in the form that the printer gives back: no flag or `BlankLine` that it would ignore."""

    def __init__(self, lf: Lifter, position: int) -> None:
        self.lf = lf
        self.position = position
        self.entries: list[tuple[Node, bool]] = []  # each with whether an empty line stands before it

    def step(self, start: int, end: int) -> bool:
        is_parted = not self.lf.declarations_only and _EMPTY_LINE.search(self.lf.data, self.position, start) is not None
        self.position = end
        return is_parted

    def add_asides(self, asides: list[Aside]) -> None:
        for aside in asides:
            is_parted = self.step(aside.start, aside.end)
            for node in lift_aside(self.lf, aside):
                self.add(node, is_parted)
                is_parted = False

    def add(self, node: Node, is_parted: bool) -> None:
        if type(node) is Comment:
            last = self.entries[-1][0] if self.entries and not is_parted else None
            if node.trailing and not (last is not None and self._is_open()):
                node = _changed(self.lf, node, trailing=False)
            if type(last) is Comment and _continues(last, node):
                joined = Comment(f"{last.text}\n{node.text}", documentation=node.documentation)
                (start, middle), (following, end) = extent(last), extent(node)
                # One from inside the next item is left out of the span, which must hold no code.
                self.lf.placed_at(joined, start, middle if self.lf.data[middle:following].strip() else end)
                self.entries[-1] = (joined, self.entries[-1][1])
                return
        self.entries.append((node, is_parted))

    def _is_open(self) -> bool:
        last = self.entries[-1][0]
        return last.block and last.trailing if type(last) is Comment else takes_comment(last)

    def documented(self, node: Node, is_parted: bool) -> tuple[Node, bool]:
        """Give a declaration the doc comment above it."""
        last = self.entries[-1][0] if self.entries else None
        holder = node.method if type(node) is LocalFunction else node
        if type(last) is not Comment or last.trailing or "doc" not in holder.__match_args__:
            return node, is_parted
        doc = lift_doc(last)
        if doc is None:
            return node, is_parted
        self.lf.placed_at(doc, *extent(last))
        # Nothing else has seen this node yet, and a copy would check a whole type's members again.
        object.__setattr__(holder, "doc", doc)
        return node, self.entries.pop()[1]

    def nodes(self) -> tuple[Any, ...]:
        nodes: list[Node] = []
        before = None
        for node, is_parted in self.entries:
            if is_parted and before is not None and not is_spaced(before, node):
                nodes.append(BlankLine())
            nodes.append(node)
            if not (type(node) is Comment and node.trailing):
                before = node
        return tuple(nodes)


def _changed(lf: Lifter, comment: Comment, **changes: bool) -> Comment:
    return lf.placed_at(comment.with_changes(**changes), *extent(comment))


def _continues(last: Comment, node: Comment) -> bool:
    return not (last.block or node.block or last.trailing) and last.documentation == node.documentation


def sequence(lf: Lifter, start: int, end: int, items: Sequence[Item], *, verbatim: bool = True) -> tuple[Any, ...]:
    """The nodes from `start` to `end`.

    A comment that an item has no place for moves to just above it. A directive cannot move, so its item is kept
    verbatim, as is one that has no node; or, without `verbatim`, that falls to the statement or member around it.
    """
    lines = _Lines(lf, start)
    # In a list with commas, the last item would otherwise take the comments after it for its own.
    closing = [] if verbatim or not items else lf.asides.take(items[-1].end, end)
    for item in items:
        lines.add_asides(lf.asides.take(lines.position, item.start))
        is_parted = lines.step(item.start, item.end)
        try:
            if item.start in lf.source.unreadable:
                raise NoNodeError
            nodes = item.lift()
            strays = lf.asides.take(item.start, item.end)
            if strays and not all(stray.is_comment for stray in strays):
                raise NoNodeError
        except NoNodeError:
            if not verbatim:
                raise
            lf.asides.take(item.start, item.end)
            text = lf.data[item.start : item.end].decode().replace("\r\n", "\n")
            nodes, strays = [lf.placed_at(Verbatim(text), item.start, item.end)], []
        if lf.declarations_only:
            lines.entries += [(node, False) for node in nodes]
            continue
        first, is_parted = lines.documented(nodes[0], is_parted)
        for stray in strays:
            (comment,) = lift_aside(lf, stray)
            assert type(comment) is Comment
            lines.add(_changed(lf, comment, trailing=False, documentation=False), is_parted)
            is_parted = False
        for node in (first, *nodes[1:]):
            lines.entries.append((node, is_parted))
            is_parted = False
    lines.add_asides(closing or lf.asides.take(lines.position, end))
    return lines.nodes()


def item(syntax: Syntax, lift: Callable[[Syntax], Node]) -> Item:
    return Item(syntax.start_byte, syntax.end_byte, lambda: [lift(syntax)])


def items_of(lf: Lifter, table: Table, children: list[Syntax]) -> list[Item]:
    return [item(syntax, lambda syntax: lf.lift(table, syntax)) for syntax in children]


def comma_sequence(lf: Lifter, syntax: Syntax, start: int, items: list[Item]) -> tuple[Any, ...]:
    """The items between `start` and the closing bracket of `syntax`. Empty lines are kept only among comments."""
    if not lf.asides.within(start, syntax.end_byte):
        return tuple([node for item in items for node in item.lift()])
    nodes = sequence(lf, start, syntax.end_byte, items, verbatim=False)
    if any(type(node) is Verbatim for node in nodes):
        raise NoNodeError
    has_comments = any(isinstance(node, Trivia) and type(node) is not BlankLine for node in nodes)
    return nodes if has_comments else tuple([node for node in nodes if type(node) is not BlankLine])
