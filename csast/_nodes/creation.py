"""Expressions that create a value: objects, arrays, tuples and collections."""

from __future__ import annotations

from attrs import frozen

from csast._errors import TreeError
from csast._nodes.base import Node
from csast._nodes.expressions import Argument
from csast._nodes.operands import Expression, Type
from csast._nodes.trivia import Trivia


@frozen(eq=False, repr=False)
class Tuple(Expression):
    """`(a, name: b)`."""

    items: tuple[Expression | Argument, ...]

    def _check(self) -> None:
        if len(self.items) < 2:
            raise TreeError("a tuple has at least two items")


@frozen(eq=False, repr=False)
class Initializer(Expression):
    """`{ items }`: assignments for an object, values for a collection or an array."""

    items: tuple[Expression | Trivia, ...] = ()


@frozen(eq=False, repr=False)
class IndexKey(Expression):
    """The `[arguments]` that is assigned to inside an initializer."""

    arguments: tuple[Expression | Argument, ...]


@frozen(eq=False, repr=False)
class New(Expression):
    """`new type(arguments) { initializer }`. With no type it is target-typed."""

    type: Type | None = None
    arguments: tuple[Expression | Argument, ...] = ()
    initializer: Initializer | None = None


@frozen(eq=False, repr=False)
class NewArray(Expression):
    """`new element[sizes] { initializer }`, or `stackalloc`. `rank` counts the dimensions where there are no sizes."""

    element: Type | None = None
    sizes: tuple[Expression, ...] = ()
    initializer: Initializer | None = None
    rank: int = 1
    stackalloc: bool = False

    def _check(self) -> None:
        if not self.sizes and self.initializer is None:
            raise TreeError("a new array needs sizes or an initializer")
        if self.sizes and self.element is None:
            raise TreeError("a new array with sizes needs an element type")


@frozen(eq=False, repr=False)
class AnonymousObject(Expression):
    """`new { initializer }`."""

    initializer: Initializer


@frozen(eq=False, repr=False)
class With(Expression):
    """`operand with { initializer }`."""

    operand: Expression
    initializer: Initializer


@frozen(eq=False, repr=False)
class Spread(Node):
    """`.. operand`, in a collection expression."""

    operand: Expression


@frozen(eq=False, repr=False)
class Collection(Expression):
    """`[items]`."""

    items: tuple[Expression | Spread | Trivia, ...] = ()
