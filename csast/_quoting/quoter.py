"""The state of one quoting, and the table of recipes.

A recipe says how the builders make one kind of node. Whatever fields it does not read are set by `with_changes`, and a
kind with no recipe is made by its class, so quoting stays right as kinds and fields are added.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache
from typing import Any, TypeVar

from csast._builders import expressions, members, patterns, statements, trivia, types
from csast._nodes import literals
from csast._nodes.base import Node
from csast._nodes.kinds import defaults
from csast._nodes.literals import Literal
from csast._nodes.members import LocalFunction
from csast._nodes.modifiers import Modifiers, modifier_words
from csast._nodes.operators import Unary
from csast._nodes.patterns import ConstantPattern, TypePattern
from csast._nodes.statements import Block, ExpressionStatement
from csast._nodes.values import from_python
from csast._quoting.code import Code, build, constant, listing, shallow

_F = TypeVar("_F", bound=Callable[..., Code | None])
_RECIPES: dict[type, Callable[[Quoter, Any], Code | None]] = {}


def quotes(*kinds: type[Node]) -> Callable[[_F], _F]:
    """Register a recipe. It returns None for a node that no builder makes."""

    def register(recipe: _F) -> _F:
        _RECIPES.update(dict.fromkeys(kinds, recipe))
        return recipe

    return register


class _Reading:
    """Stands in for a node, and notes which of its fields a recipe reads."""

    def __init__(self, node: Node) -> None:
        self._node = node
        self._read: set[str] = set()

    def __getattr__(self, name: str) -> Any:
        self._read.add(name)
        return getattr(self._node, name)


@cache
def _constants() -> dict[type, list[tuple[Node, str]]]:
    found: dict[type, list[tuple[Node, str]]] = {}
    for module in (expressions, literals, members, patterns, statements, trivia, types):
        for name, value in vars(module).items():
            if isinstance(value, Node):
                found.setdefault(type(value), []).append((value, f"cs.{name}"))
    return found


class Quoter:
    """Holds the code for each node of a tree. Children come first, so that nothing recurses."""

    def __init__(self, tree: Node) -> None:
        self._codes: dict[int, Code] = {}
        for node in reversed(list(tree.walk())):
            if id(node) not in self._codes:
                self._codes[id(node)] = shallow(self._quote(node))

    def _quote(self, node: Node) -> Code:
        for value, name in _constants().get(type(node), ()):
            if value == node:
                return Code(name)
        reading, recipe = _Reading(node), _RECIPES.get(type(node))
        code = None if recipe is None else recipe(self, reading)
        optional = defaults(type(node))
        fields = {
            name: self(getattr(node, name))
            for name in node.__match_args__
            if (code is None or name not in reading._read)
            and (name not in optional or getattr(node, name) != optional[name])
        }
        if code is not None:
            return code.dot("with_changes", **fields) if fields else code
        required = [fields.pop(name) for name in node.__match_args__ if name not in optional]
        return build(type(node).__name__, *required, **fields)

    def __call__(self, value: object) -> Code:
        """The code for exactly this node, or for any other value of a field."""
        if isinstance(value, Node):
            return self._codes[id(value)]
        if isinstance(value, tuple):
            return listing(map(self, value))
        if isinstance(value, Modifiers):
            return Code(" | ".join([f"cs.{word.upper()}" for word in modifier_words(value)]) or "cs.Modifiers.NONE")
        return constant(value)

    def given(self, value: object) -> Code | None:
        """For a keyword that is left out when it is None, False or empty."""
        return self(value) if isinstance(value, Node) or value else None

    def value(self, node: Node) -> Code:
        """For a place where a builder takes a Python value for a literal."""
        is_negative = type(node) is Unary and node.operator == "-"
        literal = node.operand if is_negative and type(node) is Unary else node
        if type(literal) is Literal and literal.value is not None and literal.kind not in ("uint", "ulong"):
            plain = -literal.value if is_negative and isinstance(literal.value, (int, float)) else literal.value
            if not isinstance(plain, Decimal) and from_python(plain) == node:
                return constant(plain)
        return self(node)

    def condition(self, node: Node) -> Code:
        """For a place where a builder takes a Python bool for a slip."""
        return self(node) if type(node) is Literal and node.kind == "bool" else self.value(node)

    def values(self, nodes: Iterable[Node]) -> list[Code]:
        return [self.value(node) for node in nodes]

    def optional(self, node: Node | None) -> Code | None:
        return None if node is None else self.value(node)

    def pattern(self, node: Node) -> Code:
        """For a place where a type or a constant stands for its pattern."""
        if type(node) is ConstantPattern:
            return self.value(node.value)
        return self(node.type if type(node) is TypePattern and node.name is None else node)

    def statements(self, nodes: Iterable[Node]) -> list[Code]:
        """For a place where an expression or a method stands for its statement."""
        return [self(next(n.children()) if type(n) in (ExpressionStatement, LocalFunction) else n) for n in nodes]

    def body(self, node: Node) -> Code:
        return listing(self.statements(node.body)) if type(node) is Block and not node.keyword else self.value(node)
