"""Printing operators, with the parentheses that precedence and C#'s ambiguities call for."""

from csast._nodes import expressions as ex
from csast._nodes.base import Node
from csast._nodes.literals import Literal
from csast._nodes.types import KeywordType
from csast._printing import precedence as binds
from csast._printing.layout import CLOSE, LINE, LINE_IN, OPEN, flatten, group
from csast._printing.precedence import precedence
from csast._printing.printer import Printer, prints


def operand(p: Printer, node: Node, at_least: int) -> str:
    text = p.print(node)
    return text if precedence(node) >= at_least else f"({text})"


def aligned(p: Printer, node: Node) -> str:
    """An expression that starts its own line when it breaks, so that its operators need no further indent."""
    return _binary(p, node, LINE) if type(node) is ex.Binary else p.print(node)


def assigned(p: Printer, value: Node) -> str:
    """What follows `=`, with the space or break before it."""
    text = aligned(p, value)
    if type(value) is ex.Binary:
        return group(LINE_IN + text)
    return " " + text if "\n" in text else OPEN + LINE_IN + CLOSE + text


def arrow(p: Printer, value: Node) -> str:
    """` => value`, with the value on the next line if it does not fit."""
    text = aligned(p, value)
    if type(value) is ex.SwitchExpression:
        return " => " + text
    return " =>" + group(LINE_IN + text)


@prints(ex.Binary)
def _binary(p: Printer, node: ex.Binary, line: str = LINE_IN) -> str:
    level = binds.BINARY[node.operator]
    if level == binds.COALESCE:
        return group(f"{line}?? ".join(_coalesced(p, node)))
    # `a < b > (c)` and `a < b >> (c)` would read as generic calls, so comparisons take no bare comparison or shift.
    at_least = binds.ADDITIVE if level == binds.RELATIONAL else level + 1
    parts = []
    left: ex.Expression = node
    while type(left) is ex.Binary and binds.BINARY[left.operator] == level:
        parts.append(f"{left.operator} {_binary_operand(p, left.right, level, at_least)}")
        left = left.left
        if level == binds.RELATIONAL:
            break
    parts.append(_binary_operand(p, left, level, at_least))
    parts.reverse()
    return group((" " if level in (binds.EQUALITY, binds.RELATIONAL) and len(parts) == 2 else line).join(parts))


def _binary_operand(p: Printer, node: ex.Expression, level: int, at_least: int) -> str:
    # A type or an open range at the end of an operand could swallow the operator after it.
    if type(node) is ex.Range or (type(node) in (ex.Is, ex.As) and level > binds.AND):
        return f"({p.print(node)})"
    if level == binds.OR and precedence(node) == binds.AND:
        return f"({p.print(node)})"
    return operand(p, node, at_least)


def _coalesced(p: Printer, node: ex.Expression) -> list[str]:
    parts = []
    while type(node) is ex.Binary and node.operator == "??":
        parts.append(operand(p, node.left, binds.OR))
        node = node.right
    return [*parts, p.print(node) if type(node) is ex.Throw else operand(p, node, binds.OR)]


@prints(ex.Conditional)
def _conditional(p: Printer, node: ex.Conditional) -> str:
    arms = []
    rest: ex.Expression = node
    while type(rest) is ex.Conditional:
        when_true = p.print(rest.when_true)
        if type(rest.when_true) is ex.Conditional:
            when_true = f"({when_true})"
        arms.append((operand(p, rest.condition, binds.OR), when_true))
        rest = rest.when_false
    before_value = LINE_IN if len(arms) == 1 else " "
    return group("".join([f"{test}{before_value}? {value}{LINE_IN}: " for test, value in arms]) + p.print(rest))


@prints(ex.Unary)
def _unary(p: Printer, node: ex.Unary) -> str:
    operator = node.operator
    text = operand(p, node.operand, binds.UNARY)
    inner = node.operand.operator if type(node.operand) is ex.Unary else " "
    if operator.isalpha():
        return f"{operator} ({text})" if inner[0] in "+-&*^" or _starts_with(text, "[") else f"{operator} {text}"
    return f"{operator}({text})" if inner[0] == operator[0] and inner[0] in "+-&" else operator + text


def _starts_with(text: str, characters: str) -> bool:
    return text.lstrip(OPEN)[0] in characters


@prints(ex.Cast)
def _cast(p: Printer, node: ex.Cast) -> str:
    text = operand(p, node.operand, binds.UNARY)
    # `(T)-x` is a subtraction and `(T)[x]` an element access, unless T can only be a type.
    is_number = type(node.operand) is ex.Unary and type(node.operand.operand) is Literal
    is_keyword = type(node.type) is KeywordType and node.type.keyword not in ("nint", "nuint", "dynamic")
    if _starts_with(text, "+-&*^[!") and not (is_number and is_keyword):
        text = f"({text})"
    return f"({p.print(node.type)}){text}"


@prints(ex.Assignment)
def _assignment(p: Printer, node: ex.Assignment) -> str:
    return f"{operand(p, node.target, binds.UNARY)} {node.operator}{assigned(p, node.value)}"


@prints(ex.As)
def _as(p: Printer, node: ex.As) -> str:
    return f"{operand(p, node.operand, binds.UNARY)} as {p.print(node.type)}"


@prints(ex.Is)
def _is(p: Printer, node: ex.Is) -> str:
    return f"{operand(p, node.operand, binds.UNARY)} is {p.print(node.pattern)}"


@prints(ex.Range)
def _range(p: Printer, node: ex.Range) -> str:
    start, end = ["" if end is None else operand(p, end, binds.UNARY) for end in (node.start, node.end)]
    # Roslyn reads `a?[i]..` and `a?.b..` as the start of a conditional.
    return f"({start})..{end}" if "?" in start and type(node.start) is not ex.Parenthesized else f"{start}..{end}"


@prints(ex.Throw)
def _throw(p: Printer, node: ex.Throw) -> str:
    return "throw" if node.exception is None else "throw " + operand(p, node.exception, binds.COALESCE)


def listed(p: Printer, items: tuple[Node, ...]) -> list[str]:
    """Expressions that commas will part. In `F(a < b, c > (d))` the comparisons would read as type arguments."""
    texts = [p.print(item) for item in items]
    if len(texts) > 1 and " < " in "".join(texts):
        for position, item in enumerate(items):
            if " < " in texts[position] and any(" >" in flatten(text) for text in texts[position + 1 :]):
                texts[position] = _enclose(p, item, texts[position])
    return texts


def _enclose(p: Printer, item: Node, text: str) -> str:
    if isinstance(item, ex.Argument):
        return p.print(item.with_changes(value=ex.Parenthesized(item.value))) if _is_open(item.value) else text
    return f"({text})" if _is_open(item) else text


def _is_open(node: Node) -> bool:
    return isinstance(node, (ex.Binary, ex.Conditional))
