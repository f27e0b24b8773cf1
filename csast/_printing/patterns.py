"""Printing patterns."""

from csast._nodes import patterns as pt
from csast._nodes.base import Pattern
from csast._nodes.types import NamedType
from csast._printing import precedence as binds
from csast._printing.layout import COMMA, LINE, LINE_IN, OPEN, bracketed, group
from csast._printing.operators import operand
from csast._printing.printer import Printer, prints
from csast._printing.types import named_type


def designation(p: Printer, name: str | None) -> str:
    if name is None:
        return ""
    p.scope.locals.add(name)
    return " " + p.escape(name)


@prints(pt.DiscardPattern)
def _discard(p: Printer, node: pt.DiscardPattern) -> str:
    return "_"


@prints(pt.ConstantPattern)
def _constant(p: Printer, node: pt.ConstantPattern) -> str:
    return operand(p, node.value, binds.UNARY)


@prints(pt.TypePattern)
def _type(p: Printer, node: pt.TypePattern) -> str:
    # A bare name in a pattern is looked up as an expression first, so a member can hide the type.
    if node.name is None and type(node.type) is NamedType:
        return named_type(p, node.type, True)
    return p.print(node.type) + designation(p, node.name)


@prints(pt.RelationalPattern)
def _relational(p: Printer, node: pt.RelationalPattern) -> str:
    return f"{node.operator} {operand(p, node.value, binds.UNARY)}"


def _nested(p: Printer, node: Pattern) -> str:
    return p.enclose(node, p.print(node)) if type(node) is pt.BinaryPattern else p.print(node)


@prints(pt.NotPattern)
def _not(p: Printer, node: pt.NotPattern) -> str:
    return "not " + _nested(p, node.operand)


def _ends_in_value(node: Pattern) -> bool:
    """Whether `node`, printed with no parentheses of its own, ends in a constant."""
    node = node.right if isinstance(node, pt.BinaryPattern) else node
    while isinstance(node, pt.NotPattern):
        node = node.operand
    return isinstance(node, (pt.ConstantPattern, pt.RelationalPattern))


@prints(pt.BinaryPattern)
def _binary(p: Printer, node: pt.BinaryPattern) -> str:
    parts = []
    left: Pattern = node
    while type(left) is pt.BinaryPattern and left.operator == node.operator:
        text = _nested(p, left.right)
        # In `int or -1`, Roslyn takes `or` for a variable.
        is_enclosed = type(left.left) is pt.BinaryPattern and left.left.operator != node.operator
        is_misread = text.lstrip(OPEN)[0] in "+-" and (is_enclosed or not _ends_in_value(left.left))
        parts.append(p.enclose(left.right, text) if is_misread else text)
        left = left.left
        if p.apart and p.apart(left):
            break
    parts.append(
        p.print(left) if type(left) is pt.BinaryPattern and left.operator == node.operator else _nested(p, left)
    )
    return group(f"{LINE_IN}{node.operator} ".join(reversed(parts)))


@prints(pt.Subpattern)
def _subpattern(p: Printer, node: pt.Subpattern) -> str:
    return ("" if node.name is None else f"{p.escape_dotted(node.name)}: ") + p.print(node.pattern)


@prints(pt.RecursivePattern)
def _recursive(p: Printer, node: pt.RecursivePattern) -> str:
    text = "" if node.type is None else p.print(node.type)
    if node.positional:
        text += "(" + ", ".join([p.print(part) for part in node.positional]) + ")"
    # One bare position in parentheses would be a parenthesized pattern.
    if node.properties or not node.positional or (len(node.positional) == 1 and node.type is None):
        properties = f",{LINE_IN}".join([p.print(part) for part in node.properties])
        if properties:
            text = group(f"{text and text + LINE}{{{LINE_IN}{properties}{COMMA}{LINE}}}")
        else:
            text += " { }" if text else "{ }"
    return text + designation(p, node.name)


@prints(pt.SlicePattern)
def _slice(p: Printer, node: pt.SlicePattern) -> str:
    return ".." if node.pattern is None else ".. " + p.print(node.pattern)


@prints(pt.ListPattern)
def _list(p: Printer, node: pt.ListPattern) -> str:
    return bracketed("[", [p.print(item) for item in node.items], "]") + designation(p, node.name)
