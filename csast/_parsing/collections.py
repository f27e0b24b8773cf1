"""Lifting what stands in square brackets of its own."""

from tree_sitter import Node as Syntax

from csast._nodes import creation as cr
from csast._nodes.base import Node
from csast._nodes.operands import Expression
from csast._parsing.lifter import EXPRESSIONS, Lifter, named, parts
from csast._parsing.operands import arguments, expression
from csast._parsing.operators import after_dots
from csast._parsing.sequences import comma_sequence, item


@EXPRESSIONS.lifts("element_binding_expression")
def _index_key(lf: Lifter, syntax: Syntax) -> Expression:
    parent = syntax.parent
    if parent is not None and parent.type == "assignment_expression" and parent.start_byte == syntax.start_byte:
        return cr.IndexKey(arguments(lf, syntax))
    return _collection(lf, syntax)


@EXPRESSIONS.lifts("collection_expression")
def _collection(lf: Lifter, syntax: Syntax) -> Expression:
    def element(part: Syntax) -> Node:
        while part.type in ("collection_element", "expression_element", "argument"):
            part = parts(part)[0]
        if not lf.data.startswith(b"..", part.start_byte):
            return expression(lf, part)
        # In `.. a ?? b`, the grammar takes the dots for a range.
        value = expression(lf, parts(part)[1]) if part.type == "spread_element" else after_dots(lf, part)
        return lf.placed(cr.Spread(value), part)

    return cr.Collection(comma_sequence(lf, syntax, syntax.start_byte, [item(part, element) for part in named(syntax)]))
