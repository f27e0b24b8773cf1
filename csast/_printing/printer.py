"""The state of one printing, and the table of print functions."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from csast._depth import MAX_DEPTH, TOO_DEEP
from csast._errors import DepthError, TreeError
from csast._names import escape, escape_in_query, escape_type, escape_type_in_query
from csast._nodes.base import Node, Statement
from csast._printing.layout import braces
from csast._printing.scope import Scope
from csast._printing.spacing import stack

_F = TypeVar("_F", bound=Callable[..., str])
_PRINT_FUNCTIONS: dict[type, Callable[[Printer, Any], str]] = {}


def prints(kind: type[Node]) -> Callable[[_F], _F]:
    """Register the function that prints one kind of node."""

    def register(function: _F) -> _F:
        _PRINT_FUNCTIONS[kind] = function
        return function

    return register


def print_function(kind: type) -> Callable[[Printer, Any], str]:
    return _PRINT_FUNCTIONS[kind]


class Printer:
    """Prints every node anew. `csast._editing` overrides the methods from `print` on, to keep a parsed node's text."""

    __slots__ = ("_depth", "apart", "entries", "escape", "escape_type", "level", "scope", "tab", "width")

    def __init__(self, scope: Scope, width: int, tab: int) -> None:
        self.scope = scope
        self.width = width
        self.tab = tab
        self.level = 0  # of the declaration being printed, which decides where its docs wrap
        self.escape: Callable[[str], str] = escape
        self.escape_type: Callable[[str], str] = escape_type
        self.entries: set[int] = set()  # the ids of the `{ key, value }` in collection initializers
        # Print functions take a run of calls, operators or branches in one loop, short of nodes for which this holds.
        self.apart: Callable[[Node], bool] | None = None
        self._depth = 0

    @contextmanager
    def in_query(self) -> Iterator[None]:
        """Inside a query, names such as `group` need their `@`."""
        outside = self.escape, self.escape_type
        self.escape, self.escape_type = escape_in_query, escape_type_in_query
        yield
        self.escape, self.escape_type = outside

    def escape_dotted(self, name: str) -> str:
        return ".".join(map(self.escape_type, name.split(".")))

    def print(self, node: Node) -> str:
        try:
            function = _PRINT_FUNCTIONS[type(node)]
        except KeyError:
            raise TreeError(f"{node!r} stands where a node must") from None
        depth = self._depth
        if depth >= MAX_DEPTH:
            raise DepthError(TOO_DEEP)
        self._depth = depth + 1
        text = function(self, node)
        self._depth = depth
        return text

    def enclose(self, node: Node, text: str) -> str:
        """The `text` of a node in the parentheses that its place calls for."""
        return f"({text})"

    def stack(self, nodes: Sequence[Node], texts: Sequence[str] | None = None) -> str:
        """Statements or members, one below another."""
        return stack(nodes, [self.print(node) for node in nodes] if texts is None else texts)

    def body(self, statements: Sequence[Statement]) -> str:
        """What a statement such as `if` governs, to follow its head."""
        return braces(self.stack(statements))
