"""Expressions, and the methods that chain them."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, TypeAlias

from csast._errors import TreeError
from csast._names import check_dotted_name, check_identifier
from csast._nodes.base import Node, Pattern, check_choice, node
from csast._nodes.operand import Operand
from csast._nodes.trivia import Comment, Trivia

if TYPE_CHECKING:
    from csast._nodes.types import Type

UNARY_OPERATORS = frozenset(["+", "-", "!", "~", "++", "--", "^", "&", "*", "await", "ref"])
POSTFIX_OPERATORS = frozenset(["++", "--", "!"])
_COMPOUNDING = frozenset(["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>", "??"])
BINARY_OPERATORS = _COMPOUNDING | {"==", "!=", "<", "<=", ">", ">=", "&&", "||"}
ASSIGNMENT_OPERATORS = frozenset(["=", *(operator + "=" for operator in _COMPOUNDING)])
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

    def assign(self, value: Value, operator: str = "=") -> Assignment:
        """`this = value`, or a compound assignment such as `+=`."""
        return Assignment(self, operator, to_expression(value))

    def binary(self, operator: str, right: Value) -> Binary:
        """`this operator right`, for any binary operator."""
        return Binary(self, operator, to_expression(right))

    def eq(self, right: Value) -> Binary:
        """`this == right`."""
        return self.binary("==", right)

    def ne(self, right: Value) -> Binary:
        """`this != right`."""
        return self.binary("!=", right)

    def and_(self, right: Value) -> Binary:
        """`this && right`."""
        return self.binary("&&", right)

    def or_(self, right: Value) -> Binary:
        """`this || right`."""
        return self.binary("||", right)

    def coalesce(self, fallback: Value) -> Binary:
        """`this ?? fallback`."""
        return self.binary("??", fallback)

    def not_(self) -> Unary:
        """`!this`."""
        return Unary("!", self)

    def await_(self) -> Unary:
        """`await this`."""
        return Unary("await", self)

    def forgive_null(self) -> Postfix:
        """`this!`."""
        return Postfix(self, "!")

    def cast(self, type: Type) -> Cast:
        """`(type)this`."""
        return Cast(type, self)

    def as_(self, type: Type) -> As:
        """`this as type`."""
        return As(self, type)

    def is_(self, pattern: patterns.PatternLike) -> Is:
        """`this is pattern`. A type or a constant stands for its pattern."""
        return Is(self, patterns.to_pattern(pattern))

    def is_not(self, pattern: patterns.PatternLike) -> Is:
        """`this is not pattern`."""
        return Is(self, patterns.NotPattern(patterns.to_pattern(pattern)))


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
class Unary(Expression):
    """A prefix `operator` on `operand`. `await` and `ref` count as operators."""

    operator: str
    operand: Expression

    def __attrs_post_init__(self) -> None:
        check_choice(self.operator, UNARY_OPERATORS, "a prefix operator")


@node
class Postfix(Expression):
    """`operand++`, `operand--` or `operand!`."""

    operand: Expression
    operator: str

    def __attrs_post_init__(self) -> None:
        check_choice(self.operator, POSTFIX_OPERATORS, "a postfix operator")


@node
class Binary(Expression):
    """`left operator right`."""

    left: Expression
    operator: str
    right: Expression

    def __attrs_post_init__(self) -> None:
        check_choice(self.operator, BINARY_OPERATORS, "a binary operator")
        if type(self.left) is Throw or (type(self.right) is Throw and self.operator != "??"):
            raise TreeError("the only operand that can be a throw is the right one of ??")


@node
class Assignment(Expression):
    """`target = value`, or a compound assignment."""

    target: Expression
    operator: str
    value: Expression

    def __attrs_post_init__(self) -> None:
        check_choice(self.operator, ASSIGNMENT_OPERATORS, "an assignment operator")
        if isinstance(self.target, (literals.Literal, Binary, New, Cast, Assignment, Throw)):
            raise TreeError(f"a {type(self.target).__name__} cannot be assigned to")


@node
class Conditional(Expression):
    """`condition ? when_true : when_false`."""

    condition: Expression
    when_true: Expression
    when_false: Expression


@node
class Cast(Expression):
    """`(type)operand`."""

    type: Type
    operand: Expression


@node
class As(Expression):
    """`operand as type`."""

    operand: Expression
    type: Type


@node
class Is(Expression):
    """`operand is pattern`."""

    operand: Expression
    pattern: Pattern


@node
class Range(Expression):
    """`start..end`. Either may be left out."""

    start: Expression | None = None
    end: Expression | None = None


@node
class Throw(Expression):
    """`throw exception`, as an expression or a statement. With no exception it rethrows."""

    exception: Expression | None = None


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
class Checked(Expression):
    """`checked(operand)`, or `unchecked(operand)` when not `checked`."""

    operand: Expression
    checked: bool = True


@node
class Declaration(Expression):
    """`type name`, declared in an `out` argument or a deconstruction."""

    type: Type
    name: str

    def __attrs_post_init__(self) -> None:
        check_identifier(self.name, "variable")


@node
class Tuple(Expression):
    """`(a, name: b)`."""

    items: tuple[Expression | Argument, ...]

    def __attrs_post_init__(self) -> None:
        if len(self.items) < 2:
            raise TreeError("a tuple has at least two items")


@node
class Initializer(Expression):
    """`{ items }`: assignments for an object, values for a collection or an array."""

    items: tuple[Expression | Trivia, ...] = ()


@node
class IndexKey(Expression):
    """The `[arguments]` that is assigned to inside an initializer."""

    arguments: tuple[Expression | Argument, ...]


@node
class New(Expression):
    """`new type(arguments) { initializer }`. With no type it is target-typed."""

    type: Type | None = None
    arguments: tuple[Expression | Argument, ...] = ()
    initializer: Initializer | None = None


@node
class NewArray(Expression):
    """`new element[sizes] { initializer }`, or `stackalloc`. `rank` counts the dimensions where there are no sizes."""

    element: Type | None = None
    sizes: tuple[Expression, ...] = ()
    initializer: Initializer | None = None
    rank: int = 1
    stackalloc: bool = False

    def __attrs_post_init__(self) -> None:
        if not self.sizes and self.initializer is None:
            raise TreeError("a new array needs sizes or an initializer")
        if self.sizes and self.element is None:
            raise TreeError("a new array with sizes needs an element type")


@node
class AnonymousObject(Expression):
    """`new { initializer }`."""

    initializer: Initializer


@node
class With(Expression):
    """`operand with { initializer }`."""

    operand: Expression
    initializer: Initializer


@node
class Spread(Node):
    """`.. operand`, in a collection expression."""

    operand: Expression


@node
class Collection(Expression):
    """`[items]`."""

    items: tuple[Expression | Spread | Trivia, ...] = ()


@node
class SwitchArm(Node):
    """`pattern when guard => value`."""

    pattern: Pattern
    value: Expression
    guard: Expression | None = None


@node
class SwitchExpression(Expression):
    """`subject switch { arms }`."""

    subject: Expression
    arms: tuple[SwitchArm | Trivia, ...]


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
from csast._nodes import literals, patterns  # noqa: E402
