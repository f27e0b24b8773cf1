"""Visitors and transformers. They follow each kind's fields, and keep their own stack, so any depth will do."""

from __future__ import annotations

import enum
from collections.abc import Callable, Iterable, Iterator
from difflib import get_close_matches
from itertools import takewhile
from typing import Any, Final, TypeAlias, TypeVar

from csast._builders.bodies import to_statements
from csast._errors import TreeError
from csast._held_directives import below_doc, folded, with_held_directives
from csast._nodes.base import Node
from csast._nodes.kinds import KINDS, Slot, slots
from csast._nodes.members import LocalFunction, Method
from csast._nodes.operands import Expression
from csast._nodes.trivia import Comment, Trivia, Verbatim

_N = TypeVar("_N", bound=Node)


class Removal(enum.Enum):
    """The type of `REMOVE`."""

    REMOVE = "REMOVE"


REMOVE: Final = Removal.REMOVE
"""What a transformer returns to take a node out of the tree."""

Replacement: TypeAlias = Node | Iterable[Node] | Removal
"""What a transformer's `leave_` method returns."""


class _Walker:
    # Named so that a subclass's own attributes cannot collide with it.
    _csast_path: tuple[()] | list[Node] = ()

    def __init_subclass__(cls) -> None:
        for name in vars(cls):
            verb, _, kind = name.partition("_")
            is_meant_for_a_kind = kind[:1].isupper() or kind.title().replace("_", "") in KINDS
            if verb in ("visit", "leave") and is_meant_for_a_kind and kind not in KINDS and kind != "Node":
                raise TypeError(f"{cls.__name__}.{name} would never be called: {_suggestion(verb, kind)}")

    @property
    def ancestors(self) -> tuple[Node, ...]:
        """The nodes around the current one, as they were before any change, from the root down to its parent."""
        return tuple(self._csast_path)

    def _csast_walk(self, root: Node, finish: Callable[[Node, list[Any], Any], Any]) -> Any:
        """`finish` takes a node, what it gave for each of the node's children, and the node's `leave_` method."""
        outer, self._csast_path = self._csast_path, []
        path = self._csast_path
        methods: dict[type, tuple[Any, Any]] = {}
        frames: list[tuple[Iterator[Node], list[Any]]] = [(iter([root]), [])]
        try:
            while True:
                children, results = frames[-1]
                node = next(children, None)
                if node is not None:
                    kind = type(node)
                    if kind not in methods:
                        methods[kind] = (_method(self, "visit_", kind), _method(self, "leave_", kind))
                    visit = methods[kind][0]
                    is_skipped = visit is not None and visit(node) is False
                    frames.append((iter(()) if is_skipped else node.children(), []))
                    path.append(node)
                elif path:
                    frames.pop()
                    node = path.pop()
                    frames[-1][1].append(finish(node, results, methods[type(node)][1]))
                else:
                    return results[0]
        finally:
            self._csast_path = outer


def _method(walker: _Walker, prefix: str, kind: type) -> Any:
    return next(filter(None, [getattr(walker, prefix + base.__name__, None) for base in kind.__mro__]), None)


def _suggestion(verb: str, kind: str) -> str:
    word = kind.title().replace("_", "") if kind.islower() else kind
    is_type = word.removesuffix("Declaration") in ("Class", "Struct", "Interface", "Record")
    matches = ["TypeDeclaration"] if is_type else get_close_matches(word, KINDS, 1, 0.5)
    return f"there is no node kind {kind}" + "".join(f"; did you mean {verb}_{match}?" for match in matches)


class Visitor(_Walker):
    """Walks a tree, calling `visit_Kind(node)` before a node's children and `leave_Kind(node)` after them.

    `Kind` is a node class, such as `Method`, or a base, such as `Expression` or `Node`; the nearest one is called.
    A `visit_` method that returns False skips the node's children.
    """

    def visit(self, tree: Node) -> None:
        """Walk `tree`."""
        self._csast_walk(tree, lambda node, _, leave: leave and leave(node))


class Transformer(_Walker):
    """Makes a changed copy of a tree, from the leaves up. Its methods are found as a `Visitor`'s are.

    `leave_Kind(node)` gets a node whose children have been transformed already. It returns that node or another, a list
    of nodes to stand in its place, or `REMOVE`, which also removes the comments directly above and beside it.
    What did not change is shared with the old tree.
    """

    def transform(self, tree: _N) -> _N:
        """The transformed `tree`."""
        result = self._csast_walk(tree, _transformed)
        if not isinstance(result, Node):
            raise TreeError(f"the root of a tree, here a {type(tree).__name__}, must be replaced by one node")
        return result  # type: ignore[return-value]


def _transformed(node: Node, results: list[Any], leave: Any) -> Node | list[Node]:
    above: list[Node] = []
    if results and any(new is not old for new, old in zip(results, node.children(), strict=True)):
        above, node = _rebuilt(node, iter(results))
    result = node if leave is None else leave(node)
    if result is node and not above:
        return node
    nodes = above + with_held_directives(node, _as_nodes(result, leave))
    return nodes[0] if len(nodes) == 1 and isinstance(result, Node) else nodes


def _as_nodes(result: Any, leave: Any) -> list[Node]:
    if isinstance(result, Node):
        return [result]
    if result is REMOVE:
        return []
    if isinstance(result, str) or not isinstance(result, Iterable):
        name = getattr(leave, "__qualname__", "a leave_ method")
        raise TreeError(f"{name} returned {result!r}; it must return a node, a list of nodes or csast.REMOVE")
    return list(result)


def _rebuilt(node: Node, results: Iterator[Node | list[Node]]) -> tuple[list[Node], Node]:
    """The directives that a node's attributes have left above it, and the node with its new children."""
    changes: dict[str, Any] = {}
    above: list[Node] = []
    for slot in slots(type(node)):
        value = getattr(node, slot.name)
        if isinstance(value, tuple):
            groups = [_fitted(slot, next(results)) if isinstance(item, Node) else [item] for item in value]
            _attach_comments(value, groups)
            changes[slot.name] = tuple([item for group in groups for item in group])
        elif isinstance(value, Node):
            nodes = _fitted(slot, next(results))
            if type(node) is LocalFunction:
                above = list(takewhile(lambda each: isinstance(each, Trivia), nodes))
                nodes = nodes[len(above) :]
            if len(nodes) > 1 or not (nodes or slot.is_optional):
                fault = f"be replaced by {len(nodes)} nodes" if nodes else "be removed"
                raise TreeError(f"{type(node).__name__}.{slot.name} holds one node, so it cannot {fault}")
            changes[slot.name] = nodes[0] if nodes else None
    if changes.get("attributes"):
        above, changes["attributes"] = folded(changes["attributes"])
    return below_doc(above, node.with_changes(**changes))


def _attach_comments(items: tuple[Any, ...], groups: list[list[Any]]) -> None:
    """A removed item takes the comments directly above and beside it. One beside an item stays there, if it stays."""
    for position, (item, group) in enumerate(zip(items, groups, strict=True)):
        if len(group) == 1 or (isinstance(item, Trivia) and type(item) is not Verbatim):
            continue
        beside = list(takewhile(lambda index: _is_comment(items[index], True), range(position + 1, len(items))))
        if not group:
            above = takewhile(lambda index: _is_comment(items[index], False), range(position - 1, -1, -1))
            for index in (*above, *beside):
                groups[index] = []
        elif beside and item.span is not None:
            end = next((index for index, new in enumerate(group, 1) if new.span == item.span), len(group))
            groups[beside[-1]] += group[end:]
            del group[end:]


def _is_comment(node: object, trailing: bool) -> bool:
    return type(node) is Comment and node.trailing == trailing


def _fitted(slot: Slot, result: Node | list[Node]) -> list[Any]:
    """As in a builder's body, an expression or a method stands for its statement."""
    nodes = result if isinstance(result, list) else [result]
    if "Statement" not in slot.holds:
        return nodes
    return [to_statements(node)[0] if isinstance(node, (Expression, Method)) else node for node in nodes]
