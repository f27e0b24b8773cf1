"""Turns what callers write for a body into statements."""

from collections.abc import Iterable
from typing import TypeAlias

from csast._errors import TreeError
from csast._nodes.base import Node, Statement
from csast._nodes.members import LocalFunction, Method
from csast._nodes.operands import Expression, Value
from csast._nodes.statements import Block, ExpressionStatement
from csast._nodes.values import to_expression

Statements: TypeAlias = "Statement | Expression | Method | Iterable[Statements] | None"
"""Statements in any nesting of iterables. An expression or a method stands for its statement, and None for nothing."""

Body: TypeAlias = "Value | Statements"
"""An expression or a Python value gives `=> value`; statements give a block."""


def to_statements(items: Statements) -> tuple[Statement, ...]:
    statements: list[Statement] = []
    _collect(items, statements)
    return tuple(statements)


def _collect(item: Statements, statements: list[Statement]) -> None:
    if isinstance(item, Statement):
        statements.append(item)
    elif isinstance(item, Expression):
        statements.append(ExpressionStatement(item))
    elif isinstance(item, Method):
        statements.append(LocalFunction(item))
    elif isinstance(item, (str, bytes, Node)) or (item is not None and not hasattr(item, "__iter__")):
        raise TreeError(f"{item!r} is not a statement")
    elif item is not None:
        for inner in item:
            _collect(inner, statements)


def to_body(body: Body) -> Block | Expression:
    if isinstance(body, Expression) or (type(body) is Block and body.keyword is None):
        return body
    if isinstance(body, Value):
        return to_expression(body)
    return Block(to_statements(body))


def optional_body(body: Body) -> Block | Expression | None:
    return None if body is None else to_body(body)


def optional_expression(value: Value | None) -> Expression | None:
    return None if value is None else to_expression(value)
