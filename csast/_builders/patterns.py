"""Builders for patterns. Wherever a pattern is taken, a type or a constant will do."""

from collections.abc import Iterable, Mapping

from csast._nodes import patterns as pt
from csast._nodes.base import Pattern
from csast._nodes.operands import Type, Value
from csast._nodes.patterns import PatternLike, to_pattern
from csast._nodes.values import to_expression

DISCARD = pt.DiscardPattern()


def type_pattern(type: Type, name: str | None = None) -> pt.TypePattern:
    """`type name`."""
    return pt.TypePattern(type, name)


def relational_pattern(operator: str, value: Value) -> pt.RelationalPattern:
    """`< value` and the like."""
    return pt.RelationalPattern(operator, to_expression(value))


def not_pattern(pattern: PatternLike) -> pt.NotPattern:
    """`not pattern`."""
    return pt.NotPattern(to_pattern(pattern))


def _connect(operator: str, first: PatternLike, others: Iterable[PatternLike]) -> Pattern:
    result = to_pattern(first)
    for other in others:
        result = pt.BinaryPattern(result, operator, to_pattern(other))
    return result


def and_pattern(first: PatternLike, *others: PatternLike) -> Pattern:
    """`first and second`."""
    return _connect("and", first, others)


def or_pattern(first: PatternLike, *others: PatternLike) -> Pattern:
    """`first or second`."""
    return _connect("or", first, others)


def property_pattern(
    properties: Mapping[str, PatternLike] | None = None, *, type: Type | None = None, name: str | None = None
) -> pt.RecursivePattern:
    """`type { Property: pattern } name`. With only a name it is `{ } name`, which matches all but null."""
    parts = tuple(pt.Subpattern(to_pattern(pattern), path) for path, pattern in (properties or {}).items())
    return pt.RecursivePattern(type, (), parts, name)


def positional_pattern(*items: PatternLike, type: Type | None = None, name: str | None = None) -> pt.RecursivePattern:
    """`type(items) name`."""
    return pt.RecursivePattern(type, tuple(pt.Subpattern(to_pattern(item)) for item in items), (), name)


def list_pattern(*items: PatternLike, name: str | None = None) -> pt.ListPattern:
    """`[items] name`."""
    return pt.ListPattern(tuple(map(to_pattern, items)), name)


def slice_pattern(pattern: PatternLike | None = None) -> pt.SlicePattern:
    """`.. pattern`, in a list pattern."""
    return pt.SlicePattern(None if pattern is None else to_pattern(pattern))
