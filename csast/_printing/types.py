"""Printing types."""

from csast._nodes import types
from csast._nodes.operands import Type
from csast._nodes.types import NamedType
from csast._printing.printer import Printer, prints
from csast._type_index import type_key


def type_arguments(p: Printer, arguments: tuple[Type, ...]) -> str:
    texts = [p.print(argument) for argument in arguments]
    return "<" + (", " if texts[0] else ",").join(texts) + ">"


def type_name(p: Printer, node: NamedType, in_expression: bool = False) -> str:
    """The name without its type arguments, qualified as far as it must be."""
    name = p.escape_type(node.name)
    if node.container is not None:
        if p.scope.is_inside_container(node):
            return name
        return f"{named_type(p, node.container, in_expression)}.{name}"
    alias = node.alias
    if alias is None:
        if node.namespace is None:
            p.scope.as_written.add(type_key(node.name, len(node.arguments)))
            return name
        if p.scope.is_short(node, in_expression):
            return name
    root = p.escape(alias or "global")
    return f"{root}::{p.escape_dotted(node.namespace)}.{name}" if node.namespace else f"{root}::{name}"


@prints(NamedType)
def named_type(p: Printer, node: NamedType, in_expression: bool = False) -> str:
    name = type_name(p, node, in_expression)
    return name + type_arguments(p, node.arguments) if node.arguments else name


@prints(types.KeywordType)
def _keyword_type(p: Printer, node: types.KeywordType) -> str:
    return node.keyword


@prints(types.OmittedType)
def _omitted_type(p: Printer, node: types.OmittedType) -> str:
    return ""


@prints(types.NullableType)
def _nullable_type(p: Printer, node: types.NullableType) -> str:
    return p.print(node.element) + "?"


def array_parts(p: Printer, node: Type) -> tuple[str, str]:
    """The innermost element and the brackets, which C# writes outermost first."""
    ranks = ""
    while isinstance(node, types.ArrayType):
        ranks += "[" + "," * (node.rank - 1) + "]"
        node = node.element
    return p.print(node), ranks


@prints(types.ArrayType)
def _array_type(p: Printer, node: types.ArrayType) -> str:
    return "".join(array_parts(p, node))


@prints(types.PointerType)
def _pointer_type(p: Printer, node: types.PointerType) -> str:
    return p.print(node.element) + "*"


@prints(types.RefType)
def _ref_type(p: Printer, node: types.RefType) -> str:
    return ("ref readonly " if node.readonly else "ref ") + p.print(node.element)


@prints(types.TupleElement)
def _tuple_element(p: Printer, node: types.TupleElement) -> str:
    return p.print(node.type) + (f" {p.escape(node.name)}" if node.name else "")


@prints(types.TupleType)
def _tuple_type(p: Printer, node: types.TupleType) -> str:
    return "(" + ", ".join([p.print(element) for element in node.elements]) + ")"
