"""Lifting the members of a type."""

from tree_sitter import Node as Syntax

from csast._nodes import expressions as ex
from csast._nodes import members as mb
from csast._nodes.base import Member, Statement
from csast._nodes.operands import Expression
from csast._nodes.statements import Block
from csast._parsing.lifter import MEMBERS, STATEMENTS, Lifter, NoNodeError, field, named, parts
from csast._parsing.operands import arguments, expression
from csast._parsing.signatures import Head, interface, parameters, type_parameters
from csast._parsing.statements import function_body, variables
from csast._parsing.trivia import comments_after, comments_before
from csast._parsing.types import type_of

# The commonest accessor lists are shared between properties, and so have no spans, when only declarations are wanted.
_AUTOMATIC = {
    b"{ get; }": (mb.Accessor("get"),),
    b"{ get; set; }": (mb.Accessor("get"), mb.Accessor("set")),
    b"{ get; init; }": (mb.Accessor("get"), mb.Accessor("init")),
}


def _body(lf: Lifter, head: Head) -> Block | Expression | None:
    syntax = head.others.get("block") or head.others.get("arrow_expression_clause")
    return None if syntax is None else function_body(lf, syntax)


def _expression_body(lf: Lifter, head: Head) -> Expression | None:
    body = _body(lf, head)
    assert not isinstance(body, Block)
    return body


@MEMBERS.lifts("field_declaration")
def _field(lf: Lifter, syntax: Syntax) -> Member:
    head = Head(lf, syntax)
    declaration = head.others["variable_declaration"]
    return mb.Field(
        type_of(lf, field(declaration, "type")), variables(lf, declaration), head.modifiers, head.attributes
    )


def _accessors(lf: Lifter, head: Head) -> tuple[mb.Accessor, ...]:
    braces = head.others.get("accessor_list")
    if braces is None:
        return ()
    if lf.declarations_only and (automatic := _AUTOMATIC.get(lf.data[braces.start_byte : braces.end_byte])):
        return automatic
    lifted = []
    listed = named(braces)
    for syntax in listed:
        before = comments_before(lf, syntax.start_byte)
        after = comments_after(lf, syntax.end_byte) if syntax is listed[-1] else ()
        own = Head(lf, syntax)
        keyword = lf.text(field(syntax, "name"))
        lifted.append(
            lf.placed(mb.Accessor(keyword, _body(lf, own), own.modifiers, own.attributes, before, after), syntax)
        )
    return tuple(lifted)


@MEMBERS.lifts("property_declaration")
def _property(lf: Lifter, syntax: Syntax) -> Member:
    head = Head(lf, syntax)
    return mb.Property(
        lf.name(field(syntax, "name")),
        type_of(lf, field(syntax, "type")),
        _accessors(lf, head),
        _expression_body(lf, head),
        expression(lf, field(syntax, "value")) if "=" in head.others else None,
        interface(lf, head),
        head.modifiers,
        head.attributes,
    )


@MEMBERS.lifts("indexer_declaration")
def _indexer(lf: Lifter, syntax: Syntax) -> Member:
    head = Head(lf, syntax)
    return mb.Indexer(
        type_of(lf, field(syntax, "type")),
        parameters(lf, field(syntax, "parameters")),
        _accessors(lf, head),
        _expression_body(lf, head),
        interface(lf, head),
        head.modifiers,
        head.attributes,
    )


@MEMBERS.lifts("event_declaration")
def _event(lf: Lifter, syntax: Syntax) -> Member:
    head = Head(lf, syntax)
    name, type = lf.name(field(syntax, "name")), type_of(lf, field(syntax, "type"))
    return mb.Event(name, type, _accessors(lf, head), None, interface(lf, head), head.modifiers, head.attributes)


@MEMBERS.lifts("event_field_declaration")
def _event_field(lf: Lifter, syntax: Syntax) -> Member:
    head = Head(lf, syntax)
    declaration = head.others["variable_declaration"]
    variable, *others = variables(lf, declaration)
    if others:
        raise NoNodeError
    type = type_of(lf, field(declaration, "type"))
    return mb.Event(variable.name, type, (), variable.value, None, head.modifiers, head.attributes)


@MEMBERS.lifts("method_declaration")
def _method(lf: Lifter, syntax: Syntax) -> mb.Method:
    head = Head(lf, syntax)
    return mb.Method(
        lf.name(field(syntax, "name")),
        type_of(lf, syntax.child_by_field_name("returns") or field(syntax, "type")),
        parameters(lf, field(syntax, "parameters")),
        _body(lf, head),
        type_parameters(lf, head),
        interface(lf, head),
        head.modifiers,
        head.attributes,
    )


@STATEMENTS.lifts("local_function_statement")
def _local_function(lf: Lifter, syntax: Syntax) -> Statement:
    if lf.text(field(syntax, "type")) == "await":
        raise NoNodeError
    return mb.LocalFunction(lf.placed(_method(lf, syntax), syntax))


def _check_own_name(lf: Lifter, syntax: Syntax) -> None:
    """The printer names a constructor after its type, so one with another name must not pass for it."""
    owner = syntax.parent and syntax.parent.parent
    name, expected = field(syntax, "name"), owner and owner.child_by_field_name("name")
    lf.source.type_names[syntax.start_byte] = lf.name(name)
    if expected and expected.start_point[0] >= lf.source.skipped and lf.name(name) != lf.name(expected):
        raise lf.source.error(f"{lf.name(name)} has no return type, and is not its type's name", name.start_byte)


@MEMBERS.lifts("constructor_declaration")
def _constructor(lf: Lifter, syntax: Syntax) -> Member:
    _check_own_name(lf, syntax)
    head = Head(lf, syntax)
    chain = None
    if (initializer := head.others.get("constructor_initializer")) is not None:
        _, keyword, values = parts(initializer)
        target = lf.placed(ex.This() if keyword.type == "this" else ex.Base(), keyword)
        chain = lf.placed_at(ex.Call(target, arguments(lf, values)), keyword.start_byte, values.end_byte)
    listed = parameters(lf, field(syntax, "parameters"))
    return mb.Constructor(listed, _body(lf, head), chain, head.modifiers, head.attributes)


@MEMBERS.lifts("destructor_declaration")
def _finalizer(lf: Lifter, syntax: Syntax) -> Member:
    _check_own_name(lf, syntax)
    head = Head(lf, syntax)
    body = _body(lf, head)
    if body is None or syntax.children[0].type not in ("~", "attribute_list") or head.modifiers:
        raise NoNodeError
    return mb.Finalizer(body, head.attributes)


@MEMBERS.lifts("operator_declaration", "conversion_operator_declaration")
def _operator(lf: Lifter, syntax: Syntax) -> Member:
    head = Head(lf, syntax)
    symbol = (head.others.get("implicit") or head.others.get("explicit") or field(syntax, "operator")).type
    listed = parameters(lf, field(syntax, "parameters"))
    if symbol not in mb.OPERATORS or not listed:
        raise NoNodeError
    return mb.Operator(
        symbol,
        type_of(lf, field(syntax, "type")),
        listed,
        _body(lf, head),
        "checked" in head.others,
        interface(lf, head),
        head.modifiers,
        head.attributes,
    )
