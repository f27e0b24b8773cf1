"""Lifting an expression in its place: with its comments, and without the parentheses that the printer would add."""

from tree_sitter import Node as Syntax

from csast._nodes import expressions as ex
from csast._nodes import operators as op
from csast._nodes.operands import Expression
from csast._parsing.lifter import EXPRESSIONS, Lifter, NoNodeError, named, parts
from csast._parsing.trivia import comments_after, comments_before


def expression(lf: Lifter, syntax: Syntax) -> Expression:
    is_alone = syntax.start_byte not in lf.asides.code_after and syntax.end_byte not in lf.asides.code_before
    if is_alone and syntax.type != "parenthesized_expression":
        return lf.lift(EXPRESSIONS, syntax)  # type: ignore[no-any-return]
    before, after = comments_before(lf, syntax.start_byte), comments_after(lf, syntax.end_byte)
    inner = syntax
    while inner.type == "parenthesized_expression":
        inner = parts(inner)[1]
    if inner is syntax:
        value: Expression = lf.lift(EXPRESSIONS, syntax)
    else:
        value = expression(lf, inner)
        if type(value) is ex.Commented:
            value = lf.placed(ex.Parenthesized(value), syntax)
    return lf.placed(ex.Commented(value, before, after), syntax) if before or after else value


def optional(lf: Lifter, syntax: Syntax | None) -> Expression | None:
    return None if syntax is None else expression(lf, syntax)


def first_value(lf: Lifter, syntax: Syntax | None) -> Expression | None:
    """The expression in something like `when x` or `return x;`, if there is one."""
    values = [] if syntax is None else values_in(syntax)
    return expression(lf, values[0]) if values else None


def values_in(syntax: Syntax) -> list[Syntax]:
    """As `named`, but with `this` and `base`, which the grammar has as bare keywords."""
    return [part for part in parts(syntax) if part.is_named or part.type in ("this", "base")]


def arguments(lf: Lifter, syntax: Syntax | None) -> tuple[Expression | ex.Argument, ...]:
    return () if syntax is None else tuple([_argument(lf, argument) for argument in named(syntax)])


def _argument(lf: Lifter, syntax: Syntax) -> Expression | ex.Argument:
    if syntax.type not in ("argument", "attribute_argument"):
        raise NoNodeError
    if syntax.child_count == 1:
        return expression(lf, syntax.children[0])
    *head, last = parts(syntax)
    kinds = [part.type for part in head]
    if kinds[-1] == "=":
        name = lf.placed(ex.Name(lf.name(head[0])), head[0])
        return lf.placed(op.Assignment(name, "=", expression(lf, last)), syntax)
    modifier = None if kinds[-1] == ":" else kinds[-1]
    before = comments_before(lf, syntax.start_byte)
    value = expression(lf, last)
    if modifier is None and type(value) is op.Unary and value.operator == "ref":
        modifier, value = "ref", value.operand
    return lf.placed(ex.Argument(value, lf.name(head[0]) if ":" in kinds else None, modifier, before), syntax)
