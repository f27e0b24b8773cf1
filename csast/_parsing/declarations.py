"""Lifting types, namespaces and files."""

from typing import Any

from tree_sitter import Node as Syntax

from csast._errors import TreeError
from csast._nodes import declarations as dc
from csast._nodes.base import Member, Node
from csast._nodes.signatures import Attribute, TypeParameter
from csast._nodes.trivia import BlankLine, Comment, Directive, Trivia, Verbatim
from csast._nodes.types import NamedType
from csast._parsing.lifter import MEMBERS, STATEMENTS, Lifter, NoNodeError, extent, field, named, parts
from csast._parsing.operands import arguments, optional
from csast._parsing.patterns import dotted_name
from csast._parsing.sequences import Item, item, items_of, sequence
from csast._parsing.signatures import Head, attributes, certain_modifiers, parameter, parameters, type_parameters
from csast._parsing.types import named_type, type_of
from csast._printing.spacing import is_spaced


def _item(lf: Lifter, syntax: Syntax) -> Item:
    if syntax.type == "global_statement":
        return item(syntax.children[0], lambda statement: lf.lift(STATEMENTS, statement))
    if syntax.type == "global_attribute":
        return Item(syntax.start_byte, syntax.end_byte, lambda: attributes(lf, syntax, owned=False))
    return item(syntax, lambda member: lf.lift(MEMBERS, member))


def members(lf: Lifter, braces: Syntax | None) -> tuple[Any, ...]:
    if braces is None:
        return ()
    start = lf.asides.start_of_asides_before(braces.start_byte, directives=True)
    return sequence(lf, start, braces.end_byte, [_item(lf, member) for member in named(braces)])


@MEMBERS.lifts("class_declaration", "struct_declaration", "interface_declaration", "record_declaration")
def _type_declaration(lf: Lifter, syntax: Syntax) -> Member:
    head = Head(lf, syntax)
    others = head.others
    kind = "record struct" if "record" in others and "struct" in others else syntax.type.partition("_")[0]
    name, braces = lf.name(field(syntax, "name")), others.get("declaration_list")
    if braces is not None and (text := _verbatim_head(lf, syntax, braces)) is not None:
        modifiers = certain_modifiers(lf, syntax, extent(text)[0])
        written = named(others["type_parameter_list"]) if "type_parameter_list" in others else []
        generics = tuple(map(TypeParameter, dict.fromkeys([lf.name(field(each, "name")) for each in written])))
        return dc.TypeDeclaration(
            kind, name, members(lf, braces), None, (), (), generics, modifiers, head.attributes, None, text
        )
    bases, base_arguments = [], None
    for base in named(others["base_list"]) if "base_list" in others else ():
        if base.type == "primary_constructor_base_type":
            base, base_arguments = named(base)
        if base.type == "argument_list":
            base_arguments = base
        else:
            bases.append(type_of(lf, base))
    return dc.TypeDeclaration(
        kind,
        name,
        members(lf, braces),
        parameters(lf, others["parameter_list"]) if "parameter_list" in others else None,
        tuple(bases),
        arguments(lf, base_arguments),
        type_parameters(lf, head),
        head.modifiers,
        head.attributes,
    )


def _verbatim_head(lf: Lifter, syntax: Syntax, braces: Syntax) -> Verbatim | None:
    """All from a declaration's attributes to its brace, if a directive there cannot go among its members."""
    if not lf.asides.left:
        return None
    start = next(part for part in parts(syntax) if part.type != "attribute_list").start_byte
    movable = lf.asides.start_of_asides_before(braces.start_byte, directives=True)
    if all(aside.is_comment for aside in lf.asides.within(start, movable)):
        return None
    if lf.declarations_only:
        # A reader of signatures must not take the type for one with no bases.
        raise NoNodeError
    lf.asides.take(start, braces.start_byte)
    text = lf.data[start : braces.start_byte].rstrip()
    return lf.placed_at(Verbatim(text.decode().replace("\r\n", "\n")), start, start + len(text))


@MEMBERS.lifts("extension_declaration")
def _extension(lf: Lifter, syntax: Syntax) -> Member:
    head = Head(lf, syntax)
    written = head.others["receiver_parameter"]
    is_named = written.child_by_field_name("name") is not None
    if head.attributes or head.modifiers or not (is_named or len(parts(written)) == 1):
        raise NoNodeError
    receiver = parameter(lf, parts(written)) if is_named else type_of(lf, parts(written)[0])
    return dc.ExtensionBlock(receiver, members(lf, head.others.get("extension_body")), type_parameters(lf, head))


@MEMBERS.lifts("enum_member_declaration")
def _enum_member(lf: Lifter, syntax: Syntax) -> Member:
    value = optional(lf, syntax.child_by_field_name("value"))
    return dc.EnumMember(lf.name(field(syntax, "name")), value, Head(lf, syntax).attributes)


@MEMBERS.lifts("enum_declaration")
def _enum(lf: Lifter, syntax: Syntax) -> Member:
    head, braces = Head(lf, syntax), field(syntax, "body")
    text = _verbatim_head(lf, syntax, braces)
    has_base = "base_list" in head.others and text is None
    base = type_of(lf, named(head.others["base_list"])[0]) if has_base else None
    modifiers = head.modifiers if text is None else certain_modifiers(lf, syntax, extent(text)[0])
    start = lf.asides.start_of_asides_before(braces.start_byte, directives=True)
    listed = sequence(lf, start, braces.end_byte, items_of(lf, MEMBERS, named(braces)), verbatim=False)
    return dc.EnumDeclaration(lf.name(field(syntax, "name")), listed, base, modifiers, head.attributes, None, text)


@MEMBERS.lifts("delegate_declaration")
def _delegate(lf: Lifter, syntax: Syntax) -> Member:
    head = Head(lf, syntax)
    return dc.DelegateDeclaration(
        lf.name(field(syntax, "name")),
        type_of(lf, field(syntax, "type")),
        parameters(lf, field(syntax, "parameters")),
        type_parameters(lf, head),
        head.modifiers,
        head.attributes,
    )


@MEMBERS.lifts("using_directive")
def _using(lf: Lifter, syntax: Syntax) -> Member:
    *head, target, _ = parts(syntax)
    words = [part.type for part in head]
    if "unsafe" in words:
        raise NoNodeError
    if "=" in words or "static" in words:
        return dc.UsingDirective(type_of(lf, target), lf.name(head[-2]) if "=" in words else None, "global" in words)
    names = []
    type: NamedType | None = named_type(lf, target)
    while type is not None:
        if type.arguments or type.alias not in (None, "global"):
            raise NoNodeError
        names.append(type.name)
        qualified, type = type.alias is not None, type.container
    return dc.UsingDirective(".".join(reversed(names)), None, "global" in words, qualified)


@MEMBERS.lifts("namespace_declaration")
def _namespace(lf: Lifter, syntax: Syntax) -> Member:
    braces = field(syntax, "body")
    text = _verbatim_head(lf, syntax, braces)
    return dc.Namespace(dotted_name(lf, field(syntax, "name")), members(lf, braces), False, text)


@MEMBERS.lifts("file_scoped_namespace_declaration")
def _file_scoped_namespace(lf: Lifter, syntax: Syntax) -> Member:
    _, name, semicolon, *contents = parts(syntax)
    listed = sequence(lf, semicolon.end_byte, len(lf.data), [_item(lf, member) for member in contents])
    return dc.Namespace(dotted_name(lf, name), listed)


def file(lf: Lifter, root: Syntax) -> dc.File:
    contents = named(root)
    nodes = sequence(lf, 0, len(lf.data), [_item(lf, part) for part in contents])
    header = nodes[: _header_length(nodes)]
    rest = nodes[len(header) :]
    try:
        lifted = dc.File(rest[1:] if rest and type(rest[0]) is BlankLine else rest, header)
    except TreeError as error:
        raise lf.source.error(str(error), contents[-1].start_byte) from None
    return lf.placed_at(lifted, 0, len(lf.data) - 1)


def _header_length(nodes: tuple[Node, ...]) -> int:
    """The header is what imports must come after: the leading trivia, short of an open #if or a type's own comment."""
    length = depth = 0
    for index, node in enumerate(nodes):
        if not isinstance(node, Trivia) or (type(node) is Verbatim and not node.text.startswith(("extern", "#"))):
            break
        if type(node) is Directive:
            depth += (node.keyword == "if") - (node.keyword == "endif")
        following = nodes[index + 1] if index + 1 < len(nodes) else BlankLine()
        if depth or type(node) is BlankLine or (type(following) is Comment and following.trailing):
            continue
        is_parted = isinstance(following, (BlankLine, dc.UsingDirective, dc.Namespace, Attribute))
        if is_parted or type(node) is not Comment or node.trailing or is_spaced(node, following):
            length = index + 1
    return length
