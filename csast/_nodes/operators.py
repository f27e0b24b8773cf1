"""Expressions that apply an operator."""

from __future__ import annotations

from attrs import frozen

from csast._errors import TreeError
from csast._nodes.base import Node, Pattern, check_choice
from csast._nodes.creation import New
from csast._nodes.literals import Literal
from csast._nodes.operands import Expression, Type
from csast._nodes.trivia import Trivia

UNARY_OPERATORS = frozenset(["+", "-", "!", "~", "++", "--", "^", "&", "*", "await", "ref"])
POSTFIX_OPERATORS = frozenset(["++", "--", "!"])
_COMPOUNDING = frozenset(["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>", "??"])
BINARY_OPERATORS = _COMPOUNDING | {"==", "!=", "<", "<=", ">", ">=", "&&", "||"}
ASSIGNMENT_OPERATORS = frozenset(["=", *(operator + "=" for operator in _COMPOUNDING)])


def _check_throws_something(value: Expression) -> None:
    if type(value) is Throw and value.exception is None:
        raise TreeError("a throw with no exception can only be a statement")


@frozen(eq=False, repr=False)
class Unary(Expression):
    """A prefix `operator` on `operand`. `await` and `ref` count as operators."""

    operator: str
    operand: Expression

    def _check(self) -> None:
        check_choice(self.operator, UNARY_OPERATORS, "a prefix operator")


@frozen(eq=False, repr=False)
class Postfix(Expression):
    """`operand++`, `operand--` or `operand!`."""

    operand: Expression
    operator: str

    def _check(self) -> None:
        check_choice(self.operator, POSTFIX_OPERATORS, "a postfix operator")


@frozen(eq=False, repr=False)
class Binary(Expression):
    """`left operator right`."""

    left: Expression
    operator: str
    right: Expression

    def _check(self) -> None:
        check_choice(self.operator, BINARY_OPERATORS, "a binary operator")
        if type(self.left) is Throw or (type(self.right) is Throw and self.operator != "??"):
            raise TreeError("the only operand that can be a throw is the right one of ??")
        if type(self.right) is Throw:
            _check_throws_something(self.right)


@frozen(eq=False, repr=False)
class Assignment(Expression):
    """`target = value`, or a compound assignment."""

    target: Expression
    operator: str
    value: Expression

    def _check(self) -> None:
        check_choice(self.operator, ASSIGNMENT_OPERATORS, "an assignment operator")
        if isinstance(self.target, (Literal, Binary, New, Cast, Assignment, Throw)):
            raise TreeError(f"a {type(self.target).__name__} cannot be assigned to")


@frozen(eq=False, repr=False)
class Conditional(Expression):
    """`condition ? when_true : when_false`."""

    condition: Expression
    when_true: Expression
    when_false: Expression

    def _check(self) -> None:
        if type(self.condition) is Throw:
            raise TreeError("a throw cannot be a condition")
        _check_throws_something(self.when_true)
        _check_throws_something(self.when_false)


@frozen(eq=False, repr=False)
class Cast(Expression):
    """`(type)operand`."""

    type: Type
    operand: Expression


@frozen(eq=False, repr=False)
class As(Expression):
    """`operand as type`."""

    operand: Expression
    type: Type


@frozen(eq=False, repr=False)
class Is(Expression):
    """`operand is pattern`."""

    operand: Expression
    pattern: Pattern


@frozen(eq=False, repr=False)
class Range(Expression):
    """`start..end`. Either may be left out."""

    start: Expression | None = None
    end: Expression | None = None


@frozen(eq=False, repr=False)
class Throw(Expression):
    """`throw exception`, as an expression or a statement. With no exception it rethrows."""

    exception: Expression | None = None


@frozen(eq=False, repr=False)
class Checked(Expression):
    """`checked(operand)`, or `unchecked(operand)` when not `checked`."""

    operand: Expression
    checked: bool = True


@frozen(eq=False, repr=False)
class SwitchArm(Node):
    """`pattern when guard => value`."""

    pattern: Pattern
    value: Expression
    guard: Expression | None = None


@frozen(eq=False, repr=False)
class SwitchExpression(Expression):
    """`subject switch { arms }`."""

    subject: Expression
    arms: tuple[SwitchArm | Trivia, ...]
