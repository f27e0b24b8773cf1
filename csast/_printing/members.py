"""Printing the members of a type."""

from csast._errors import TreeError
from csast._names import escape_type
from csast._nodes import members
from csast._nodes.operands import Expression
from csast._nodes.statements import Block
from csast._nodes.types import NamedType
from csast._printing.layout import braces, indent
from csast._printing.operators import arrow, assigned
from csast._printing.printer import Printer, prints
from csast._printing.scope import Frame
from csast._printing.signatures import (
    inline_attributes,
    modifier_text,
    parameter_list,
    preamble,
    type_parameter_list,
    where_clauses,
)
from csast._printing.statements import block
from csast._printing.trivia import commented


def _function_body(p: Printer, node: Block | Expression | None) -> str:
    if node is None:
        return ";"
    return block(p, node) if isinstance(node, Block) else arrow(p, node) + ";"


def _interface(p: Printer, interface: NamedType | None) -> str:
    return "" if interface is None else p.print(interface) + "."


def _initial_value(p: Printer, value: Expression | None) -> str:
    return "" if value is None else f" ={assigned(p, value)}"


def _enclosing_name(p: Printer, what: str) -> str:
    name = p.scope.frames[-1].name if p.scope.frames else None
    if name is None:
        raise TreeError(f"a {what} takes its name from its type, so it prints only inside one")
    return escape_type(name)


@prints(members.Field)
def _field(p: Printer, node: members.Field) -> str:
    variables = ", ".join([p.print(variable) for variable in node.variables])
    return f"{preamble(p, node.doc, node.attributes)}{modifier_text(node.modifiers)}{p.print(node.type)} {variables};"


@prints(members.Accessor)
def _accessor(p: Printer, node: members.Accessor) -> str:
    head = inline_attributes(p, node.attributes) + modifier_text(node.modifiers) + node.keyword
    text = head + _function_body(p, node.body)
    return commented(p, node.before, text, node.after) if node.before or node.after else text


def _accessors(p: Printer, accessors: tuple[members.Accessor, ...], expression: Expression | None) -> str:
    if expression is not None:
        return arrow(p, expression) + ";"
    texts = [p.print(accessor) for accessor in accessors]
    if not any(accessor.body is not None or accessor.before or accessor.after for accessor in accessors):
        return " { " + " ".join(texts) + " }"
    return braces("\n".join(texts))


@prints(members.Property)
def _property(p: Printer, node: members.Property) -> str:
    head = f"{modifier_text(node.modifiers)}{p.print(node.type)} {_interface(p, node.interface)}{p.escape(node.name)}"
    text = preamble(p, node.doc, node.attributes) + head + _accessors(p, node.accessors, node.body)
    return text if node.value is None else f"{text}{_initial_value(p, node.value)};"


@prints(members.Indexer)
def _indexer(p: Printer, node: members.Indexer) -> str:
    head = f"{modifier_text(node.modifiers)}{p.print(node.type)} {_interface(p, node.interface)}this"
    head += parameter_list(p, node.parameters, "[]")
    return preamble(p, node.doc, node.attributes) + head + _accessors(p, node.accessors, node.body)


@prints(members.Event)
def _event(p: Printer, node: members.Event) -> str:
    name = _interface(p, node.interface) + p.escape(node.name)
    head = f"{preamble(p, node.doc, node.attributes)}{modifier_text(node.modifiers)}event {p.print(node.type)} {name}"
    return head + (_accessors(p, node.accessors, None) if node.accessors else _initial_value(p, node.value) + ";")


@prints(members.Method)
def _method(p: Printer, node: members.Method) -> str:
    generics = node.type_parameters
    if generics:
        p.scope.frames.append(Frame(None, {parameter.name for parameter in generics}, {}))
    text = (
        f"{preamble(p, node.doc, node.attributes)}{modifier_text(node.modifiers)}{p.print(node.returns)} "
        f"{_interface(p, node.interface)}{p.escape(node.name)}{type_parameter_list(p, generics)}"
        f"{parameter_list(p, node.parameters)}{where_clauses(p, generics)}{_function_body(p, node.body)}"
    )
    if generics:
        p.scope.frames.pop()
    return text


@prints(members.LocalFunction)
def _local_function(p: Printer, node: members.LocalFunction) -> str:
    p.scope.locals.add(node.method.name)
    return p.print(node.method)


@prints(members.Constructor)
def _constructor(p: Printer, node: members.Constructor) -> str:
    head = modifier_text(node.modifiers) + _enclosing_name(p, "constructor") + parameter_list(p, node.parameters)
    if node.chain is not None:
        head += "\n" + indent(": " + p.print(node.chain))
    return preamble(p, node.doc, node.attributes) + head + _function_body(p, node.body)


@prints(members.Finalizer)
def _finalizer(p: Printer, node: members.Finalizer) -> str:
    return f"{preamble(p, node.doc, node.attributes)}~{_enclosing_name(p, 'finalizer')}(){_function_body(p, node.body)}"


@prints(members.Operator)
def _operator(p: Printer, node: members.Operator) -> str:
    keyword = _interface(p, node.interface) + ("operator checked" if node.checked else "operator")
    first, last = p.print(node.returns), node.symbol
    if node.symbol in ("implicit", "explicit"):
        first, last = last, first
    head = f"{modifier_text(node.modifiers)}{first} {keyword} {last}{parameter_list(p, node.parameters)}"
    return preamble(p, node.doc, node.attributes) + head + _function_body(p, node.body)
