"""Printing operators, with the parentheses that precedence and C#'s ambiguities call for."""

from csast._nodes import creation as cr
from csast._nodes import expressions as ex
from csast._nodes import operators as op
from csast._nodes.base import Node
from csast._nodes.literals import Literal
from csast._nodes.operands import Expression
from csast._nodes.queries import Query
from csast._nodes.types import KeywordType
from csast._printing import precedence as binds
from csast._printing.layout import CLOSE, LINE, LINE_IN, OPEN, SOFT, SOFT_IN, flatten, group
from csast._printing.precedence import precedence
from csast._printing.printer import Printer, prints
from csast._printing.trivia import commented, comments_in_run

_START_A_LINE = frozenset([op.Binary, ex.Commented, Query])


def operand(p: Printer, node: Node, at_least: int) -> str:
    if precedence(node) >= at_least:
        return p.print(node)
    if type(node) is ex.Commented:
        return commented(p, node.before, enclosed(p, node.value), node.after)
    return enclosed(p, node)


def enclosed(p: Printer, node: Node) -> str:
    text = p.print(node)
    return group(p.enclose(node, SOFT_IN + text + SOFT)) if type(node) is Query else p.enclose(node, text)


def aligned(p: Printer, node: Node) -> str:
    """An expression that starts its own line when it breaks, so that its operators need no further indent."""
    return _binary(p, node, LINE) if type(node) is op.Binary and not (p.apart and p.apart(node)) else p.print(node)


def assigned(p: Printer, value: Node) -> str:
    """What follows `=`, with the space or break before it."""
    text = aligned(p, value)
    if type(value) in _START_A_LINE:
        return group(LINE_IN + text)
    return " " + text if "\n" in text else OPEN + LINE_IN + CLOSE + text


def arrow(p: Printer, value: Node) -> str:
    """` => value`, with the value on the next line if it does not fit. A collection's `[` stays by the arrow."""
    if type(value) is cr.Collection:
        return " =>" + assigned(p, value)
    text = aligned(p, value)
    if type(value) is op.SwitchExpression:
        return " => " + text
    return " =>" + group(LINE_IN + text)


@prints(op.Binary)
def _binary(p: Printer, node: op.Binary, line: str = LINE_IN) -> str:
    level = binds.BINARY[node.operator]
    if level == binds.COALESCE:
        return group(f"{line}?? ".join(_coalesced(p, node)))
    parts = []
    comments = ""
    while True:
        parts.append(f"{node.operator} {_binary_operand(p, node.right, node.operator, False)}{comments}")
        left = inner = node.left
        if type(left) is ex.Commented and not left.before:
            inner = left.value
        if type(inner) is not op.Binary or binds.BINARY[inner.operator] != level or level == binds.RELATIONAL:
            break
        if p.apart and p.apart(inner):
            break
        comments = commented(p, (), "", left.after) if type(left) is ex.Commented else ""
        node = inner
    comments = comments_in_run(p, left.after, line) if inner is not left and type(left) is ex.Commented else ""
    parts.append(_binary_operand(p, inner, node.operator, True) + comments)
    parts.reverse()
    return group((" " if level in (binds.EQUALITY, binds.RELATIONAL) and len(parts) == 2 else line).join(parts))


def _binary_operand(p: Printer, node: Expression, operator: str, on_left: bool) -> str:
    if type(node) is ex.Commented:
        return commented(p, node.before, _binary_operand(p, node.value, operator, on_left), node.after)
    return p.print(node) if binds.is_bare_operand(node, operator, on_left=on_left) else enclosed(p, node)


def _coalesced(p: Printer, node: Expression) -> list[str]:
    parts = []
    while type(node) is op.Binary and node.operator == "??":
        parts.append(_binary_operand(p, node.left, "??", True))
        node = node.right
        if p.apart and p.apart(node):
            break
    return [*parts, _binary_operand(p, node, "??", False)]


@prints(ex.Commented)
def _commented(p: Printer, node: ex.Commented) -> str:
    return commented(p, node.before, p.print(node.value), node.after)


def _test(p: Printer, node: Expression) -> str:
    # In `a as T ? [] : b` the type would take the `?` and the brackets.
    at_least = binds.UNARY if type(ex.uncommented(node)) is op.As else binds.OR
    if type(node) is not ex.Commented:
        return operand(p, node, at_least)
    return operand(p, node.with_changes(after=()), at_least) + comments_in_run(p, node.after, LINE_IN)


@prints(op.Conditional)
def _conditional(p: Printer, node: op.Conditional) -> str:
    arms = []
    rest: Expression = node
    while type(rest) is op.Conditional:
        is_nested = type(ex.uncommented(rest.when_true)) is op.Conditional
        when_true = operand(p, rest.when_true, binds.COALESCE if is_nested else binds.LOWEST)
        arms.append((_test(p, rest.condition), when_true))
        rest = rest.when_false
        if p.apart and p.apart(rest):
            break
    before_value = LINE_IN if len(arms) == 1 else " "
    return group("".join([f"{test}{before_value}? {value}{LINE_IN}: " for test, value in arms]) + p.print(rest))


@prints(op.Unary)
def _unary(p: Printer, node: op.Unary) -> str:
    operator, value = node.operator, ex.uncommented(node.operand)
    text = operand(p, value, binds.UNARY)
    inner = value.operator if type(value) is op.Unary else " "
    if operator.isalpha():
        operator += " "
        is_misread = inner[0] in "+-&*^" or _starts_with(text, "[")
    else:
        is_misread = inner[0] == operator[0] and inner[0] in "+-&"
    return operator + _with_comments(p, node.operand, p.enclose(value, text) if is_misread else text)


def _with_comments(p: Printer, node: Node, text: str) -> str:
    """Comments go outside the parentheses that the printer adds."""
    return commented(p, node.before, text, node.after) if type(node) is ex.Commented else text


def _starts_with(text: str, characters: str) -> bool:
    return text.lstrip(OPEN)[0] in characters


@prints(op.Cast)
def _cast(p: Printer, node: op.Cast) -> str:
    value = ex.uncommented(node.operand)
    text = operand(p, value, binds.UNARY)
    # `(T)-x` is a subtraction and `(T)[x]` an element access, unless T can only be a type.
    is_number = type(value) is op.Unary and type(value.operand) is Literal
    is_keyword = type(node.type) is KeywordType and node.type.keyword not in ("nint", "nuint", "dynamic")
    if _starts_with(text, "+-&*^[!") and not (is_number and is_keyword):
        text = p.enclose(value, text)
    return f"({p.print(node.type)}){_with_comments(p, node.operand, text)}"


@prints(op.Assignment)
def _assignment(p: Printer, node: op.Assignment) -> str:
    target = declared(p, node.target) if type(node.target) is cr.Tuple else operand(p, node.target, binds.UNARY)
    return f"{target} {node.operator}{assigned(p, node.value)}"


def declared(p: Printer, node: Expression) -> str:
    """`(var a, var b)` is written `var (a, b)`."""
    return (type(node) is cr.Tuple and not (p.apart and p.apart(node)) and inferred(p, node)) or p.print(node)


def inferred(p: Printer, node: cr.Tuple) -> str | None:
    names = [item.name for item in node.items if type(item) is ex.Declaration and item.type == KeywordType("var")]
    if len(names) < len(node.items):
        return None
    p.scope.locals.update(names)
    return f"var ({', '.join(map(p.escape, names))})"


@prints(op.As)
def _as(p: Printer, node: op.As) -> str:
    return f"{operand(p, node.operand, binds.UNARY)} as {p.print(node.type)}"


@prints(op.Is)
def _is(p: Printer, node: op.Is) -> str:
    return f"{operand(p, node.operand, binds.UNARY)} is {p.print(node.pattern)}"


@prints(op.Range)
def _range(p: Printer, node: op.Range) -> str:
    end = "" if node.end is None else operand(p, node.end, binds.UNARY)
    if node.start is None:
        return ".." + end
    value = ex.uncommented(node.start)
    start = operand(p, value, binds.UNARY)
    # Roslyn reads `a?[i]..` and `a?.b..` as the start of a conditional.
    if "?" in start and type(value) is not ex.Parenthesized:
        start = p.enclose(value, start)
    return f"{_with_comments(p, node.start, start)}..{end}"


@prints(op.Throw)
def _throw(p: Printer, node: op.Throw) -> str:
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
    """An item's value in parentheses. Its name and its comments stay outside them."""
    value = item.value if type(item) is ex.Argument else item
    bare = ex.uncommented(value)
    if not isinstance(bare, (op.Binary, op.Conditional)):
        return text
    if bare is item:
        return p.enclose(item, text)
    enclosed_value = _with_comments(p, value, p.enclose(bare, p.print(bare)))
    return argument(p, item, enclosed_value) if type(item) is ex.Argument else enclosed_value


@prints(ex.Argument)
def argument(p: Printer, node: ex.Argument, value: str = "") -> str:
    text = value or p.print(node.value)
    if node.modifier is not None:
        text = f"{node.modifier} {text}"
    if node.name is not None:
        text = f"{p.escape(node.name)}: {text}"
    return commented(p, node.before, text, ()) if node.before else text
