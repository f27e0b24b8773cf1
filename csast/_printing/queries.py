"""Printing query expressions: on one line, or a clause a line."""

from itertools import groupby

from csast._nodes import queries as qu
from csast._nodes.operands import Expression
from csast._nodes.trivia import Comment
from csast._printing import precedence as binds
from csast._printing.layout import LINE, LINE_IN, group
from csast._printing.operators import operand
from csast._printing.printer import Printer, prints
from csast._printing.trivia import commented


@prints(qu.Query)
def _query(p: Printer, node: qu.Query) -> str:
    texts: list[str] = []
    with p.in_query():
        for is_comment, run in groupby(node.clauses, lambda clause: isinstance(clause, Comment)):
            if is_comment:
                texts[-1] = commented(p, (), texts[-1], [item for item in run if isinstance(item, Comment)])
            else:
                texts += map(p.print, run)
    return group(LINE.join(texts))


def _value(p: Printer, node: Expression, into: str | None = None) -> str:
    """A conditional may end in a query, which would take the `into` for its own."""
    if into is None:
        return operand(p, node, binds.CONDITIONAL)
    return f"{operand(p, node, binds.COALESCE)} into {_variable(p, into)}"


def _variable(p: Printer, name: str) -> str:
    p.scope.locals.add(name)
    return p.escape(name)


def _source(p: Printer, node: qu.FromClause | qu.JoinClause) -> str:
    type = "" if node.type is None else p.print(node.type) + " "
    return f"{type}{_variable(p, node.name)} in {_value(p, node.source)}"


@prints(qu.FromClause)
def _from(p: Printer, node: qu.FromClause) -> str:
    return "from " + _source(p, node)


@prints(qu.JoinClause)
def _join(p: Printer, node: qu.JoinClause) -> str:
    return group(f"join {_source(p, node)}{LINE_IN}on {_value(p, node.left)} equals {_value(p, node.right, node.into)}")


@prints(qu.LetClause)
def _let(p: Printer, node: qu.LetClause) -> str:
    return f"let {_variable(p, node.name)} = {_value(p, node.value)}"


@prints(qu.WhereClause)
def _where(p: Printer, node: qu.WhereClause) -> str:
    return "where " + _value(p, node.condition)


@prints(qu.Ordering)
def _ordering(p: Printer, node: qu.Ordering) -> str:
    # In `a is T descending` the direction could be read as a variable, and a list of comparisons as type arguments.
    key = operand(p, node.key, binds.ADDITIVE)
    return key if node.direction is None else f"{key} {node.direction}"


@prints(qu.OrderByClause)
def _order_by(p: Printer, node: qu.OrderByClause) -> str:
    return group("orderby " + f",{LINE_IN}".join([p.print(ordering) for ordering in node.orderings]))


@prints(qu.SelectClause)
def _select(p: Printer, node: qu.SelectClause) -> str:
    return "select " + _value(p, node.value, node.into)


@prints(qu.GroupClause)
def _group(p: Printer, node: qu.GroupClause) -> str:
    return f"group {_value(p, node.value)} by {_value(p, node.key, node.into)}"
