"""Lifting query expressions."""

import re

from tree_sitter import Node as Syntax

from csast._names import QUERY_WORDS
from csast._nodes import queries as qu
from csast._nodes.operands import Expression, Type
from csast._nodes.trivia import Comment
from csast._parsing.lifter import EXPRESSIONS, Lifter, NoNodeError, between_commas, parts
from csast._parsing.operands import expression
from csast._parsing.trivia import comments_before
from csast._parsing.types import type_of

_QUERY_WORD = re.compile(rf"(?<![\w@])(?:{'|'.join(sorted(QUERY_WORDS))})\b".encode())


@EXPRESSIONS.lifts("query_expression")
def _query(lf: Lifter, syntax: Syntax) -> Expression:
    _check_keywords(lf, syntax)
    pieces = parts(syntax)
    places = [index for index, piece in enumerate(pieces) if piece.type.endswith("_clause")]
    # These are taken first, or the expression that ends the clause before would have them.
    comments = {index: comments_before(lf, pieces[index].start_byte) for index in places[1:]}
    clauses: list[qu.QueryClause | Comment] = []
    for index, following in zip(places, [*places[1:], len(pieces)], strict=True):
        first, last = pieces[index], pieces[following - 1]
        clause = _clause(lf, parts(first), None if last is first else lf.name(last))
        clauses += [*comments.get(index, ()), lf.placed_at(clause, first.start_byte, last.end_byte)]
    return qu.Query(tuple(clauses))


def _check_keywords(lf: Lifter, syntax: Syntax) -> None:
    """In a query its words are keywords, but the grammar may take one for a name: `(a) descending` for a cast."""
    for found in _QUERY_WORD.finditer(lf.data, syntax.start_byte, syntax.end_byte):
        word = syntax.named_descendant_for_byte_range(*found.span())
        if word is None or word.type != "identifier" or word.byte_range != found.span():
            continue
        if word.parent is not None and word.parent.type == "cast_expression":
            opening, _, closing, _ = parts(word.parent)
            lf.masks |= {opening.start_byte: " ", closing.start_byte: " "}
        raise NoNodeError


def _clause(lf: Lifter, pieces: list[Syntax], into: str | None) -> qu.QueryClause:
    keyword, *rest = pieces
    match keyword.type:
        case "from":
            type, name, (source,) = _variable(lf, rest)
            return qu.FromClause(name, expression(lf, source), type)
        case "join":
            type, name, rest = _variable(lf, rest)
            outer, left, right = [expression(lf, part) for part in rest[:5:2]]
            return qu.JoinClause(name, outer, left, right, type, lf.name(parts(rest[5])[-1]) if rest[5:] else None)
        case "let":
            return qu.LetClause(lf.name(rest[0]), expression(lf, rest[-1]))
        case "where":
            return qu.WhereClause(expression(lf, rest[0]))
        case "orderby":
            return qu.OrderByClause(tuple([_ordering(lf, run) for run in between_commas(rest)]))
        case "select":
            return qu.SelectClause(expression(lf, rest[0]), into)
        case "group":
            return qu.GroupClause(expression(lf, rest[0]), expression(lf, rest[-1]), into)
    raise NoNodeError


def _variable(lf: Lifter, pieces: list[Syntax]) -> tuple[Type | None, str, list[Syntax]]:
    """The type and the name before `in`, and what follows it."""
    position = [piece.type for piece in pieces].index("in")
    return type_of(lf, pieces[0]) if position > 1 else None, lf.name(pieces[position - 1]), pieces[position + 1 :]


def _ordering(lf: Lifter, run: list[Syntax]) -> qu.Ordering:
    ordering = qu.Ordering(expression(lf, run[0]), run[1].type if run[1:] else None)
    return lf.placed_at(ordering, run[0].start_byte, run[-1].end_byte)
