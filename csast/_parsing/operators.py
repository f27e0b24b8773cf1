"""Lifting operators and chains. Runs of them are followed in a loop, so that they may be of any length."""

from __future__ import annotations

from typing import TYPE_CHECKING

from csast._nodes import expressions as ex
from csast._nodes.expressions import Expression
from csast._nodes.operand import Operand
from csast._parsing import patterns
from csast._parsing.lifter import EXPRESSIONS, Lifter, NoNodeError, field, named, parts
from csast._parsing.operands import arguments, expression
from csast._parsing.trivia import comments_after
from csast._parsing.types import CONTEXTUAL_TYPES, simple_name, type_of
from csast._printing import precedence as binds

if TYPE_CHECKING:
    from tree_sitter import Node as Syntax

_LINKS = (
    "member_access_expression",
    "invocation_expression",
    "element_access_expression",
    "postfix_unary_expression",
    "conditional_access_expression",
)
_BINDINGS = ("member_binding_expression", "element_binding_expression")
# The grammar lets any expression start a chain. Where one of these does, it has misread the text.
_NEVER_HEADS = frozenset(
    f"{kind}_expression"
    for kind in [
        "binary",
        "prefix_unary",
        "cast",
        "await",
        "as",
        "is",
        "is_pattern",
        "conditional",
        "assignment",
        "lambda",
        "range",
        "throw",
    ]
)


def _binary_operand(lf: Lifter, syntax: Syntax, operator: str, on_left: bool) -> Expression:
    def keeps(value: Expression) -> bool:
        return type(value) is ex.Binary and binds.is_bare_operand(value, operator, on_left=on_left)

    return expression(lf, syntax, keeps)


def _with_comments_after(lf: Lifter, value: Expression, syntax: Syntax, after: tuple[ex.Comment, ...]) -> Expression:
    lf.placed(value, syntax)
    return lf.placed(ex.Commented(value, (), after), syntax) if after else value


@EXPRESSIONS.lifts("binary_expression")
def _binary(lf: Lifter, syntax: Syntax) -> Expression:
    if parts(syntax)[1].type == "??":
        return _coalescing(lf, syntax)
    links = []
    while syntax.type == "binary_expression":
        left, operator, right = parts(syntax)
        links.append((syntax, operator.type, right))
        syntax = left
    value = _binary_operand(lf, syntax, links[-1][1], True)
    for link, symbol, right in reversed(links):
        # A comment after `a && b` belongs to both, where the printer will put parentheses around them.
        after = comments_after(lf, link.end_byte) if symbol != links[0][1] else ()
        value = ex.Binary(value, symbol, _binary_operand(lf, right, symbol, False))
        value = _with_comments_after(lf, value, link, after)
    return value


def _coalescing(lf: Lifter, syntax: Syntax) -> Expression:
    links = []
    while syntax.type == "binary_expression" and (pieces := parts(syntax))[1].type == "??":
        links.append((syntax, _binary_operand(lf, pieces[0], "??", True)))
        syntax = pieces[2]
    value = _binary_operand(lf, syntax, "??", False)
    for link, left in reversed(links):
        value = lf.placed(ex.Binary(left, "??", value), link)
    return value


def _is_bare_condition(value: Expression) -> bool:
    return type(value) is ex.Binary and binds.precedence(value) >= binds.OR


@EXPRESSIONS.lifts("conditional_expression")
def _conditional(lf: Lifter, syntax: Syntax) -> Expression:
    links = []
    while syntax.type == "conditional_expression":
        condition, _, when_true, _, when_false = parts(syntax)
        links.append((syntax, expression(lf, condition, _is_bare_condition), expression(lf, when_true)))
        syntax = when_false
    value = expression(lf, syntax)
    for link, test, chosen in reversed(links):
        value = lf.placed(ex.Conditional(test, chosen, value), link)
    return value


@EXPRESSIONS.lifts("assignment_expression")
def _assignment(lf: Lifter, syntax: Syntax) -> Expression:
    target, operator, value = parts(syntax)
    return ex.Assignment(expression(lf, target), operator.type, expression(lf, value))


@EXPRESSIONS.lifts("prefix_unary_expression", "await_expression", "ref_expression")
def _unary(lf: Lifter, syntax: Syntax) -> Expression:
    operator, operand = parts(syntax)
    return ex.Unary(operator.type, expression(lf, operand))


@EXPRESSIONS.lifts("cast_expression")
def _cast(lf: Lifter, syntax: Syntax) -> Expression:
    opening, type, closing, operand = parts(syntax)
    start = lf.data[operand.start_byte : operand.start_byte + 2]
    may_be_value = (
        type.type in ("identifier", "qualified_name") and b"::" not in lf.data[type.start_byte : type.end_byte]
    )
    if may_be_value and ((start[0] in b"+-*&^[" and start not in (b"++", b"--")) or start == b".."):
        # To C#, `(a) - b` is a subtraction. The text is parsed again without these parentheses.
        lf.misread_parentheses += [opening.start_byte, closing.start_byte]
    return ex.Cast(type_of(lf, type), expression(lf, operand))


@EXPRESSIONS.lifts("as_expression")
def _as(lf: Lifter, syntax: Syntax) -> Expression:
    operand, _, type = parts(syntax)
    return ex.As(expression(lf, operand), type_of(lf, type))


@EXPRESSIONS.lifts("is_expression", "is_pattern_expression")
def _is(lf: Lifter, syntax: Syntax) -> Expression:
    operand, _, pattern = parts(syntax)
    return ex.Is(expression(lf, operand), patterns.after_is(lf, pattern))


@EXPRESSIONS.lifts("range_expression")
def _range(lf: Lifter, syntax: Syntax) -> Expression:
    first, *_, last = [*parts(syntax)[:1], *parts(syntax)[-1:]]
    return ex.Range(*[None if end.type == ".." else expression(lf, end) for end in (first, last)])


def _is_conditional(value: Operand) -> bool:
    """Whether a chain may stop short, so that parentheses around it change what comes after."""
    while isinstance(value, (ex.MemberAccess, ex.ElementAccess, ex.Call, ex.Postfix, ex.Commented)):
        if isinstance(value, (ex.MemberAccess, ex.ElementAccess)) and value.conditional:
            return True
        value = next(value.children())  # type: ignore[assignment]
    return False


def _links(syntax: Syntax) -> tuple[Syntax, list[Syntax]]:
    """A chain's head, and its links in order. The grammar hangs what follows a `?` to the right of it."""
    links = []
    pending = [syntax]
    while True:
        syntax = pending.pop()
        kind = syntax.type
        if kind == "conditional_access_expression":
            pending += parts(syntax)[::2]
        elif kind in _LINKS:
            links.append(syntax)
            pending.append(syntax.children[0])
        elif not pending:
            return syntax, links[::-1]
        elif kind in _BINDINGS:
            links.append(syntax)
        else:
            raise NoNodeError


@EXPRESSIONS.lifts(*_LINKS)
def _chain(lf: Lifter, syntax: Syntax) -> Expression:
    head, links = _links(syntax)
    if head.type == "is_expression" and [link.type for link in links] == ["invocation_expression"]:
        # `x is Point(1, 2)`
        operand, _, type = parts(head)
        return ex.Is(expression(lf, operand), patterns.positional(lf, type, field(links[0], "arguments")))
    if head.type in _NEVER_HEADS:
        raise NoNodeError
    if any(link.type == "member_access_expression" and parts(link)[1].type == "->" for link in links):
        return ex.VerbatimExpression(lf.verbatim(syntax))
    is_type = head.type in ("predefined_type", "alias_qualified_name", "qualified_name")
    if is_type or lf.data[head.start_byte : head.end_byte] in CONTEXTUAL_TYPES - {b"var", b"dynamic"}:
        if links[0].type != "member_access_expression":
            raise NoNodeError
        value: Operand = type_of(lf, head)
    else:
        value = expression(lf, head, _is_conditional)
    for link in links:
        value = lf.placed_at(_link(lf, value, link), syntax.start_byte, link.end_byte)
        if after := comments_after(lf, link.end_byte) if link is not links[-1] else ():
            value = lf.placed_at(ex.Commented(value, (), after), syntax.start_byte, link.end_byte)
    assert isinstance(value, Expression)
    return value


def _link(lf: Lifter, target: Operand, link: Syntax) -> Expression:
    kind = link.type
    if kind in ("member_access_expression", "member_binding_expression"):
        return ex.MemberAccess(target, *simple_name(lf, field(link, "name")), kind in _BINDINGS)
    assert isinstance(target, Expression)
    if kind == "invocation_expression":
        return ex.Call(target, arguments(lf, field(link, "arguments")))
    if kind == "postfix_unary_expression":
        return ex.Postfix(target, link.children[-1].type)
    return ex.ElementAccess(target, arguments(lf, link if kind in _BINDINGS else named(link)[-1]), kind in _BINDINGS)
