"""Patterns."""

from __future__ import annotations

from typing import TypeAlias

from attrs import frozen

from csast._errors import TreeError
from csast._names import check_dotted_name, check_identifier
from csast._nodes.base import Node, Pattern, check_choice
from csast._nodes.operands import Expression, Type, Value
from csast._nodes.types import NullableType
from csast._nodes.values import to_expression

_RELATIONS = frozenset(["<", "<=", ">", ">="])
_CONNECTIVES = frozenset(["and", "or"])

PatternLike: TypeAlias = Pattern | Type | Value


def to_pattern(pattern: PatternLike) -> Pattern:
    if isinstance(pattern, Pattern):
        return pattern
    return TypePattern(pattern) if isinstance(pattern, Type) else ConstantPattern(to_expression(pattern))


def _check_designation(name: str | None) -> None:
    if name is not None:
        check_identifier(name, "variable")


@frozen(eq=False, repr=False)
class DiscardPattern(Pattern):
    """`_`."""


@frozen(eq=False, repr=False)
class ConstantPattern(Pattern):
    """Matches a constant `value`."""

    value: Expression


@frozen(eq=False, repr=False)
class TypePattern(Pattern):
    """`type`, or `type name`, which also declares a variable."""

    type: Type
    name: str | None = None

    def _check(self) -> None:
        _check_designation(self.name)
        if isinstance(self.type, NullableType):
            raise TreeError("a pattern cannot test for a nullable type; test for the type inside it")


@frozen(eq=False, repr=False)
class RelationalPattern(Pattern):
    """`< value` and the like."""

    operator: str
    value: Expression

    def _check(self) -> None:
        check_choice(self.operator, _RELATIONS, "a relational operator")


@frozen(eq=False, repr=False)
class NotPattern(Pattern):
    """`not operand`."""

    operand: Pattern


@frozen(eq=False, repr=False)
class BinaryPattern(Pattern):
    """`left and right`, or `left or right`."""

    left: Pattern
    operator: str
    right: Pattern

    def _check(self) -> None:
        check_choice(self.operator, _CONNECTIVES, "a pattern operator")


@frozen(eq=False, repr=False)
class Subpattern(Node):
    """`name: pattern`. The name may be a dotted path, and may be left out in a positional pattern."""

    pattern: Pattern
    name: str | None = None

    def _check(self) -> None:
        if self.name is not None:
            check_dotted_name(self.name, "property")


@frozen(eq=False, repr=False)
class RecursivePattern(Pattern):
    """`type(positional) { properties } name`. With neither list it is `{ }`, which matches all but null."""

    type: Type | None = None
    positional: tuple[Subpattern, ...] = ()
    properties: tuple[Subpattern, ...] = ()
    name: str | None = None

    def _check(self) -> None:
        _check_designation(self.name)
        if any(subpattern.name is None for subpattern in self.properties):
            raise TreeError("each part of a property pattern needs a name")


@frozen(eq=False, repr=False)
class SlicePattern(Pattern):
    """`..` or `.. pattern`, in a list pattern."""

    pattern: Pattern | None = None


@frozen(eq=False, repr=False)
class ListPattern(Pattern):
    """`[items] name`."""

    items: tuple[Pattern, ...] = ()
    name: str | None = None

    def _check(self) -> None:
        _check_designation(self.name)
        if sum(isinstance(item, SlicePattern) for item in self.items) > 1:
            raise TreeError("a list pattern has at most one slice")
