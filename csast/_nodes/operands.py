"""The bases of types and expressions, with the fluent methods that build on them.

This is csast's one import circle: `a.eq(b)` makes a `Binary`, which is itself an `Expression`. So this module imports
only its package, and a method looks its node up there when it is called.
"""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import TypeAlias

from csast import _nodes
from csast._errors import warn_of_truth
from csast._nodes.base import Node


class Operand(Node):
    """A type or an expression."""

    __slots__ = ()

    def member(self, name: str, *type_arguments: Type, conditional: bool = False) -> _nodes.expressions.MemberAccess:
        """`this.name`, or `this?.name` when `conditional`."""
        return _nodes.expressions.MemberAccess(self, name, type_arguments, conditional)

    def invoke(
        self,
        method: str,
        /,
        *arguments: _nodes.values.ArgumentLike,
        type_arguments: Iterable[Type] = (),
        conditional: bool = False,
        using: str | None = None,
    ) -> _nodes.expressions.Call:
        """`this.method(arguments)`. For an extension method, `using` is the namespace that the file must import."""
        target = _nodes.expressions.MemberAccess(self, method, tuple(type_arguments), conditional, using)
        return _nodes.expressions.Call(target, _nodes.values.to_arguments(arguments))


class Type(Operand):
    """A reference to a type."""

    __slots__ = ()

    def nullable(self) -> Type:
        """`T?`. A type that is nullable already stays as it is."""
        return self if isinstance(self, _nodes.types.NullableType) else _nodes.types.NullableType(self)

    def array(self, rank: int = 1) -> _nodes.types.ArrayType:
        """`T[]`, or `T[,]` and so on for a higher `rank`."""
        return _nodes.types.ArrayType(self, rank)

    def new(self, *arguments: _nodes.values.ArgumentLike) -> _nodes.creation.New:
        """`new T(arguments)`."""
        return _nodes.creation.New(self, _nodes.values.to_arguments(arguments))


class Expression(Operand):
    """Anything with a value. Methods that take a value also take a Python str, number or bool, as a literal."""

    __slots__ = ()

    def __bool__(self) -> bool:
        # A warning and no error, since `value or default` is also how a program tests an optional node.
        warn_of_truth(
            "an expression is always true to Python, so `and`, `or` and `not` make no C# of it; write a.and_(b), "
            "a.or_(b) or a.not_(), or `a is None` to ask whether there is one"
        )
        return True

    def call(self, *arguments: _nodes.values.ArgumentLike) -> _nodes.expressions.Call:
        """`this(arguments)`."""
        return _nodes.expressions.Call(self, _nodes.values.to_arguments(arguments))

    def index(
        self, *arguments: _nodes.values.ArgumentLike, conditional: bool = False
    ) -> _nodes.expressions.ElementAccess:
        """`this[arguments]`, or `this?[arguments]` when `conditional`."""
        return _nodes.expressions.ElementAccess(self, _nodes.values.to_arguments(arguments), conditional)

    def assign(self, value: Value, operator: str = "=") -> _nodes.operators.Assignment:
        """`this = value`, or a compound assignment such as `+=`."""
        return _nodes.operators.Assignment(self, operator, _nodes.values.to_expression(value))

    def binary(self, operator: str, right: Value) -> _nodes.operators.Binary:
        """`this operator right`, for any binary operator."""
        return _nodes.operators.Binary(self, operator, _nodes.values.to_expression(right))

    def eq(self, right: Value) -> _nodes.operators.Binary:
        """`this == right`."""
        return self.binary("==", right)

    def ne(self, right: Value) -> _nodes.operators.Binary:
        """`this != right`."""
        return self.binary("!=", right)

    def and_(self, right: Value) -> _nodes.operators.Binary:
        """`this && right`."""
        return self.binary("&&", _nodes.values.to_condition(right))

    def or_(self, right: Value) -> _nodes.operators.Binary:
        """`this || right`."""
        return self.binary("||", _nodes.values.to_condition(right))

    def coalesce(self, fallback: Value) -> _nodes.operators.Binary:
        """`this ?? fallback`."""
        return self.binary("??", fallback)

    def not_(self) -> _nodes.operators.Unary:
        """`!this`."""
        return _nodes.operators.Unary("!", self)

    def await_(self) -> _nodes.operators.Unary:
        """`await this`."""
        return _nodes.operators.Unary("await", self)

    def forgive_null(self) -> _nodes.operators.Postfix:
        """`this!`."""
        return _nodes.operators.Postfix(self, "!")

    def cast(self, type: Type) -> _nodes.operators.Cast:
        """`(type)this`."""
        return _nodes.operators.Cast(type, self)

    def as_(self, type: Type) -> _nodes.operators.As:
        """`this as type`."""
        return _nodes.operators.As(self, type)

    def is_(self, pattern: _nodes.patterns.PatternLike) -> _nodes.operators.Is:
        """`this is pattern`. A type or a constant stands for its pattern."""
        return _nodes.operators.Is(self, _nodes.patterns.to_pattern(pattern))

    def is_not(self, pattern: _nodes.patterns.PatternLike) -> _nodes.operators.Is:
        """`this is not pattern`."""
        return _nodes.operators.Is(self, _nodes.patterns.NotPattern(_nodes.patterns.to_pattern(pattern)))


Value: TypeAlias = Expression | str | int | float | Decimal
