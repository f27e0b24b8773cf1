"""How tightly each expression binds, which decides where parentheses go."""

from csast._nodes import expressions as ex
from csast._nodes.base import Node
from csast._nodes.members import Lambda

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
    ex.Assignment: LOWEST,
    ex.Throw: LOWEST,
    Lambda: LOWEST,
    ex.VerbatimExpression: LOWEST,
    ex.Conditional: CONDITIONAL,
    # These two bind tightly in C#, but few readers know it, so as operands they get parentheses.
    ex.SwitchExpression: CONDITIONAL,
    ex.With: CONDITIONAL,
    ex.Is: RELATIONAL,
    ex.As: RELATIONAL,
    ex.Range: RANGE,
    ex.Unary: UNARY,
    ex.Cast: UNARY,
}


def precedence(node: Node) -> int:
    while type(node) is ex.Commented:
        node = node.value
    if type(node) is ex.Binary:
        return BINARY[node.operator]
    # What follows `new int[3]` could be read as more of its type.
    if type(node) is ex.NewArray and node.initializer is None:
        return COALESCE
    return _BY_KIND.get(type(node), PRIMARY)


def is_bare_operand(node: Node, operator: str, *, on_left: bool) -> bool:
    """Whether `node` goes without parentheses on one side of a binary operator."""
    level, inner = BINARY[operator], precedence(node)
    if inner >= UNARY:
        return True
    if level == COALESCE:
        return inner >= OR or (not on_left and (type(node) is ex.Throw or _is_coalescing(node)))
    # A type or an open range at the end of an operand could swallow the operator after it.
    if inner == RANGE or (inner == RELATIONAL and level > AND and type(node) is not ex.Binary):
        return False
    # `a < b > (c)` and `a < b >> (c)` would read as generic calls, so comparisons take no bare comparison or shift.
    if level == RELATIONAL:
        return inner >= ADDITIVE
    return (inner > level or (on_left and inner == level)) and (level, inner) != (OR, AND)


def _is_coalescing(node: Node) -> bool:
    return type(node) is ex.Binary and node.operator == "??"
