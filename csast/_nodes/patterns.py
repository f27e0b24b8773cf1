"""Patterns."""

from __future__ import annotations

from typing import TypeAlias

from csast._errors import TreeError
from csast._names import check_dotted_name, check_identifier
from csast._nodes.base import Node, Pattern, check_choice, node
from csast._nodes.expressions import Expression, Value, to_expression
from csast._nodes.types import NullableType, Type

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


@node
class DiscardPattern(Pattern):
    """`_`."""


@node
class ConstantPattern(Pattern):
    """Matches a constant `value`."""

    value: Expression


@node
class TypePattern(Pattern):
    """`type`, or `type name`, which also declares a variable."""

    type: Type
    name: str | None = None

    def __attrs_post_init__(self) -> None:
        _check_designation(self.name)
        if isinstance(self.type, NullableType):
            raise TreeError("a pattern cannot test for a nullable type; test for the type inside it")


@node
class RelationalPattern(Pattern):
    """`< value` and the like."""

    operator: str
    value: Expression

    def __attrs_post_init__(self) -> None:
        check_choice(self.operator, _RELATIONS, "a relational operator")


@node
class NotPattern(Pattern):
    """`not operand`."""

    operand: Pattern


@node
class BinaryPattern(Pattern):
    """`left and right`, or `left or right`."""

    left: Pattern
    operator: str
    right: Pattern

    def __attrs_post_init__(self) -> None:
        check_choice(self.operator, _CONNECTIVES, "a pattern operator")


@node
class Subpattern(Node):
    """`name: pattern`. The name may be a dotted path, and may be left out in a positional pattern."""

    pattern: Pattern
    name: str | None = None

    def __attrs_post_init__(self) -> None:
        if self.name is not None:
            check_dotted_name(self.name, "property")


@node
class RecursivePattern(Pattern):
    """`type(positional) { properties } name`. With neither list it is `{ }`, which matches all but null."""

    type: Type | None = None
    positional: tuple[Subpattern, ...] = ()
    properties: tuple[Subpattern, ...] = ()
    name: str | None = None

    def __attrs_post_init__(self) -> None:
        _check_designation(self.name)
        if any(subpattern.name is None for subpattern in self.properties):
            raise TreeError("each part of a property pattern needs a name")


@node
class SlicePattern(Pattern):
    """`..` or `.. pattern`, in a list pattern."""

    pattern: Pattern | None = None


@node
class ListPattern(Pattern):
    """`[items] name`."""

    items: tuple[Pattern, ...] = ()
    name: str | None = None

    def __attrs_post_init__(self) -> None:
        _check_designation(self.name)
        if sum(isinstance(item, SlicePattern) for item in self.items) > 1:
            raise TreeError("a list pattern has at most one slice")
