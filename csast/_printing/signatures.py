"""Printing the parts of a declaration's head."""

from functools import cache

from csast._names import ESCAPED_IN_TYPES
from csast._nodes.modifiers import Modifiers, modifier_words
from csast._nodes.signatures import Attribute, Parameter, TypeParameter
from csast._nodes.trivia import Doc
from csast._printing.layout import LINE_IN, bracketed, group
from csast._printing.operators import listed
from csast._printing.printer import Printer, prints
from csast._printing.trivia import commented
from csast._printing.types import type_arguments, type_name


@cache
def modifier_text(modifiers: Modifiers) -> str:
    return "".join(word + " " for word in modifier_words(modifiers))


@prints(Attribute)
def _attribute(p: Printer, node: Attribute) -> str:
    return in_brackets(p, node, attribute_text(p, node))


def attribute_text(p: Printer, node: Attribute) -> str:
    text = type_name(p, node.type)
    short = node.type.name.removesuffix("Attribute")
    is_plain = short and short not in ESCAPED_IN_TYPES and not short.endswith("Attribute")
    if node.type.namespace is not None and is_plain:
        text = text.removesuffix("Attribute")
    if node.type.arguments:
        text += type_arguments(p, node.type.arguments)
    if node.arguments:
        text += bracketed("(", listed(p, node.arguments), ")")
    return text


def in_brackets(p: Printer, node: Attribute, text: str) -> str:
    text = f"[{text}]" if node.target is None else f"[{node.target}: {text}]"
    return commented(p, (), text, node.after) if node.after else text


def inline_attributes(p: Printer, attributes: tuple[Attribute, ...]) -> str:
    return "".join([p.print(attribute) + " " for attribute in attributes]) if attributes else ""


def preamble(p: Printer, doc: Doc | None, attributes: tuple[Attribute, ...]) -> str:
    """The lines above a declaration."""
    text = "" if doc is None else p.print(doc) + "\n"
    for attribute in attributes:
        text += p.print(attribute) + "\n"
    return text


@prints(Parameter)
def _parameter(p: Printer, node: Parameter) -> str:
    text = p.escape(node.name)
    if node.type is not None:
        text = f"{p.print(node.type)} {text}"
    if node.modifier is not None:
        text = f"{node.modifier} {text}"
    if node.default is not None:
        text = f"{text} = {p.print(node.default)}"
    if node.attributes:
        text = inline_attributes(p, node.attributes) + text
    return commented(p, node.before, text, node.after) if node.before or node.after else text


def parameter_list(p: Printer, parameters: tuple[Parameter, ...], brackets: str = "()") -> str:
    p.scope.locals.update([parameter.name for parameter in parameters])
    return bracketed(brackets[0], [p.print(parameter) for parameter in parameters], brackets[1])


@prints(TypeParameter)
def _type_parameter(p: Printer, node: TypeParameter) -> str:
    variance = "" if node.variance is None else node.variance + " "
    return inline_attributes(p, node.attributes) + variance + p.escape_type(node.name)


def type_parameter_list(p: Printer, parameters: tuple[TypeParameter, ...]) -> str:
    return "<" + ", ".join([p.print(parameter) for parameter in parameters]) + ">" if parameters else ""


def where_clauses(p: Printer, parameters: tuple[TypeParameter, ...]) -> str:
    text = ""
    for parameter in parameters:
        if parameter.constraints:
            constraints = [item if isinstance(item, str) else p.print(item) for item in parameter.constraints]
            text += f"{LINE_IN}where {p.escape_type(parameter.name)} : {', '.join(constraints)}"
    return text and group(text)
