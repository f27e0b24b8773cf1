"""LINQ query expressions and their clauses."""

from __future__ import annotations

from attrs import frozen

from csast._errors import TreeError
from csast._names import check_identifier
from csast._nodes.base import Node, check_choice
from csast._nodes.operands import Expression, Type
from csast._nodes.trivia import Comment

_DIRECTIONS = frozenset(["ascending", "descending"])


def _check_variables(*names: str | None) -> None:
    for name in names:
        if name is not None:
            check_identifier(name, "range variable")


class QueryClause(Node):
    """One clause of a `Query`."""

    __slots__ = ()


@frozen(eq=False, repr=False)
class FromClause(QueryClause):
    """`from type name in source`."""

    name: str
    source: Expression
    type: Type | None = None

    def _check(self) -> None:
        _check_variables(self.name)


@frozen(eq=False, repr=False)
class JoinClause(QueryClause):
    """`join type name in source on left equals right`. With `into` it is a group join."""

    name: str
    source: Expression
    left: Expression
    right: Expression
    type: Type | None = None
    into: str | None = None

    def _check(self) -> None:
        _check_variables(self.name, self.into)


@frozen(eq=False, repr=False)
class LetClause(QueryClause):
    """`let name = value`."""

    name: str
    value: Expression

    def _check(self) -> None:
        _check_variables(self.name)


@frozen(eq=False, repr=False)
class WhereClause(QueryClause):
    """`where condition`."""

    condition: Expression


@frozen(eq=False, repr=False)
class Ordering(Node):
    """A `key` to sort by. Its `direction` is "ascending", "descending", or None where neither is written."""

    key: Expression
    direction: str | None = None

    def _check(self) -> None:
        if self.direction is not None:
            check_choice(self.direction, _DIRECTIONS, "a direction")


@frozen(eq=False, repr=False)
class OrderByClause(QueryClause):
    """`orderby orderings`."""

    orderings: tuple[Ordering, ...]

    def _check(self) -> None:
        if not self.orderings:
            raise TreeError("an orderby clause needs a key")


@frozen(eq=False, repr=False)
class SelectClause(QueryClause):
    """`select value`. With `into`, the query goes on."""

    value: Expression
    into: str | None = None

    def _check(self) -> None:
        _check_variables(self.into)


@frozen(eq=False, repr=False)
class GroupClause(QueryClause):
    """`group value by key`. With `into`, the query goes on."""

    value: Expression
    key: Expression
    into: str | None = None

    def _check(self) -> None:
        _check_variables(self.into)


@frozen(eq=False, repr=False)
class Query(Expression):
    """`from … select …`. Comments may stand between its `clauses`."""

    clauses: tuple[QueryClause | Comment, ...]

    def _check(self) -> None:
        if not self.clauses or type(self.clauses[0]) is not FromClause:
            raise TreeError("a query starts with a from clause")
        ends = [isinstance(clause, (SelectClause, GroupClause)) and clause.into is None for clause in self.clauses]
        if any(ends[:-1]):
            raise TreeError("a query goes on after a select or group clause only if that has an `into` name")
        if not ends[-1]:
            raise TreeError("a query ends with a select or group clause that has no `into` name")
