"""What all expressions share, and the simplest of them: names, member accesses and calls."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, TypeAlias

from csast._errors import TreeError
from csast._names import check_dotted_name, check_identifier
from csast._nodes.base import Node, check_choice, node
from csast._nodes.operand import Operand
from csast._nodes.trivia import Comment

if TYPE_CHECKING:
    from csast._nodes.types import Type

_ARGUMENT_MODIFIERS = frozenset(["ref", "out", "in"])


class Expression(Operand):
    """Anything with a value. Methods that take a value also take a Python str, number or bool, as a literal."""

    __slots__ = ()

    def call(self, *arguments: ArgumentLike) -> Call:
        """`this(arguments)`."""
        return Call(self, to_arguments(arguments))

    def index(self, *arguments: ArgumentLike, conditional: bool = False) -> ElementAccess:
        """`this[arguments]`, or `this?[arguments]` when `conditional`."""
        return ElementAccess(self, to_arguments(arguments), conditional)

    def assign(self, value: Value, operator: str = "=") -> operators.Assignment:
        """`this = value`, or a compound assignment such as `+=`."""
        return operators.Assignment(self, operator, to_expression(value))

    def binary(self, operator: str, right: Value) -> operators.Binary:
        """`this operator right`, for any binary operator."""
        return operators.Binary(self, operator, to_expression(right))

    def eq(self, right: Value) -> operators.Binary:
        """`this == right`."""
        return self.binary("==", right)

    def ne(self, right: Value) -> operators.Binary:
        """`this != right`."""
        return self.binary("!=", right)

    def and_(self, right: Value) -> operators.Binary:
        """`this && right`."""
        return self.binary("&&", right)

    def or_(self, right: Value) -> operators.Binary:
        """`this || right`."""
        return self.binary("||", right)

    def coalesce(self, fallback: Value) -> operators.Binary:
        """`this ?? fallback`."""
        return self.binary("??", fallback)

    def not_(self) -> operators.Unary:
        """`!this`."""
        return operators.Unary("!", self)

    def await_(self) -> operators.Unary:
        """`await this`."""
        return operators.Unary("await", self)

    def forgive_null(self) -> operators.Postfix:
        """`this!`."""
        return operators.Postfix(self, "!")

    def cast(self, type: Type) -> operators.Cast:
        """`(type)this`."""
        return operators.Cast(type, self)

    def as_(self, type: Type) -> operators.As:
        """`this as type`."""
        return operators.As(self, type)

    def is_(self, pattern: patterns.PatternLike) -> operators.Is:
        """`this is pattern`. A type or a constant stands for its pattern."""
        return operators.Is(self, patterns.to_pattern(pattern))

    def is_not(self, pattern: patterns.PatternLike) -> operators.Is:
        """`this is not pattern`."""
        return operators.Is(self, patterns.NotPattern(patterns.to_pattern(pattern)))


@node
class Argument(Node):
    """An argument with a `name:` or a `ref`, `out` or `in` modifier. A plain argument is just its expression.

    Comments may stand `before` it.
    """

    value: Expression
    name: str | None = None
    modifier: str | None = None
    before: tuple[Comment, ...] = ()

    def __attrs_post_init__(self) -> None:
        if self.name is not None:
            check_identifier(self.name, "parameter")
        if self.modifier is not None:
            check_choice(self.modifier, _ARGUMENT_MODIFIERS, "an argument modifier")


Value: TypeAlias = Expression | str | int | float | Decimal
ArgumentLike: TypeAlias = Value | Argument


def to_expression(value: Value) -> Expression:
    return value if isinstance(value, Expression) else literals.from_python(value)


def to_arguments(values: Iterable[ArgumentLike]) -> tuple[Expression | Argument, ...]:
    return tuple([value if isinstance(value, _ARGUMENTS) else literals.from_python(value) for value in values])


_ARGUMENTS = (Expression, Argument)


@node
class Name(Expression):
    """A variable, parameter, member or method by its bare `identifier`."""

    identifier: str
    type_arguments: tuple[Type, ...] = ()

    def __attrs_post_init__(self) -> None:
        check_identifier(self.identifier, "variable or member")


@node
class This(Expression):
    """`this`."""


@node
class Base(Expression):
    """`base`."""


@node
class MemberAccess(Expression):
    """`target.name`, or `target?.name` when `conditional`. `using` is the namespace of an extension method."""

    target: Operand
    name: str
    type_arguments: tuple[Type, ...] = ()
    conditional: bool = False
    using: str | None = None

    def __attrs_post_init__(self) -> None:
        check_identifier(self.name, "member")
        if self.using is not None:
            check_dotted_name(self.using, "namespace")


@node
class ElementAccess(Expression):
    """`target[arguments]`, or `target?[arguments]` when `conditional`."""

    target: Expression
    arguments: tuple[Expression | Argument, ...]
    conditional: bool = False

    def __attrs_post_init__(self) -> None:
        if not self.arguments:
            raise TreeError("an element access needs an index")


@node
class Call(Expression):
    """`target(arguments)`."""

    target: Expression
    arguments: tuple[Expression | Argument, ...] = ()


@node
class Parenthesized(Expression):
    """Parentheses kept for their own sake. The printer adds the ones that precedence needs."""

    inner: Expression


@node
class TypeOf(Expression):
    """`typeof(type)`."""

    type: Type


@node
class SizeOf(Expression):
    """`sizeof(type)`."""

    type: Type


@node
class Default(Expression):
    """`default(type)`, or `default`."""

    type: Type | None = None


@node
class Declaration(Expression):
    """`type name`, declared in an `out` argument or a deconstruction."""

    type: Type
    name: str

    def __attrs_post_init__(self) -> None:
        check_identifier(self.name, "variable")


@node
class Commented(Expression):
    """A `value` with comments `before` and `after` it, in the middle of an expression or among arguments."""

    value: Expression
    before: tuple[Comment, ...] = ()
    after: tuple[Comment, ...] = ()


@node
class VerbatimExpression(Expression):
    """Source `text` that has no node, printed unchanged and unchecked."""

    text: str


# These define expressions and patterns that the methods above build.
from csast._nodes import literals, operators, patterns  # noqa: E402
