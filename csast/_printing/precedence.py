"""How tightly each expression binds, which decides where parentheses go."""

from csast._nodes import creation as cr
from csast._nodes import expressions as ex
from csast._nodes import operators as op
from csast._nodes.base import Node
from csast._nodes.members import AnonymousMethod, Lambda
from csast._nodes.queries import Query

LOWEST, CONDITIONAL, COALESCE, OR, AND, BIT_OR, BIT_XOR, BIT_AND, EQUALITY, RELATIONAL = range(10)
SHIFT, ADDITIVE, MULTIPLICATIVE, RANGE, UNARY, PRIMARY = range(10, 16)

BINARY = {
    "??": COALESCE,
    "||": OR,
    "&&": AND,
    "|": BIT_OR,
    "^": BIT_XOR,
    "&": BIT_AND,
    **dict.fromkeys(["==", "!="], EQUALITY),
    **dict.fromkeys(["<", "<=", ">", ">="], RELATIONAL),
    **dict.fromkeys(["<<", ">>", ">>>"], SHIFT),
    **dict.fromkeys(["+", "-"], ADDITIVE),
    **dict.fromkeys(["*", "/", "%"], MULTIPLICATIVE),
}
_BY_KIND: dict[type, int] = {
    op.Assignment: LOWEST,
    op.Throw: LOWEST,
    Lambda: LOWEST,
    Query: LOWEST,
    AnonymousMethod: UNARY,
    ex.VerbatimExpression: LOWEST,
    op.Conditional: CONDITIONAL,
    # These two bind tightly in C#, but few readers know it, so as operands they get parentheses.
    op.SwitchExpression: CONDITIONAL,
    cr.With: CONDITIONAL,
    op.Is: RELATIONAL,
    op.As: RELATIONAL,
    op.Range: RANGE,
    op.Unary: UNARY,
    op.Cast: UNARY,
}


def precedence(node: Node) -> int:
    while type(node) is ex.Commented:
        node = node.value
    if type(node) is op.Binary:
        return BINARY[node.operator]
    # What follows `new int[3]` could be read as more of its type.
    if type(node) is cr.NewArray and node.initializer is None:
        return COALESCE
    return _BY_KIND.get(type(node), PRIMARY)


def is_bare_operand(node: Node, operator: str, *, on_left: bool) -> bool:
    """Whether `node` goes without parentheses on one side of a binary operator."""
    level, inner = BINARY[operator], precedence(node)
    if inner >= UNARY:
        return True
    if level == COALESCE:
        return inner >= OR or (not on_left and (type(node) is op.Throw or _is_coalescing(node)))
    # A type or an open range at the end of an operand could swallow the operator after it.
    if inner == RANGE or (inner == RELATIONAL and level > AND and type(node) is not op.Binary):
        return False
    # `a < b > (c)` and `a < b >> (c)` would read as generic calls, so comparisons take no bare comparison or shift.
    if level == RELATIONAL:
        return inner >= ADDITIVE
    return (inner > level or (on_left and inner == level)) and (level, inner) != (OR, AND)


def _is_coalescing(node: Node) -> bool:
    return type(node) is op.Binary and node.operator == "??"
