"""A union as an abstract record with a nested record for each case."""

from collections.abc import Sequence

import csast as cs
from csmap.codegen.documentation import DOCUMENTATION_TRAIT, doc, obsolete
from csmap.codegen.http_bindings import is_event_stream
from csmap.codegen.naming import unique_names
from csmap.records import _json, _members, _schemas
from csmap.records._reserved import UNKNOWN_CASE
from csmap.records._schemas import MEMBERS
from csmap.records.symbols import Field, Symbols
from csmap.smithy.model import UNIT, Shape

_CASE = cs.PUBLIC | cs.SEALED | cs.PARTIAL
_CLOSED = cs.PRIVATE | cs.PROTECTED
_FUNC = cs.named("System.Func")


def union(symbols: Symbols, shape: Shape) -> cs.Member:
    type, cases = symbols.named(shape.id), symbols.fields(shape)
    members = [
        _schemas.schema_field(symbols, shape, cases),
        cs.constructor(modifiers=cs.PRIVATE),
        _match(symbols, shape, cases),
        _schemas.to_string(symbols, shape),
        *_schemas.interface_members(
            symbols,
            shape,
            serialize=cs.call(symbols.own_member(shape.id, "Store"), MEMBERS),
            deserialize=_choose_case(symbols, type, cases),
        ),
        # A record's copy constructor cannot be private, so this is what keeps other types from extending it.
        _store(symbols, shape, None, cs.ABSTRACT),
        *[_case(symbols, shape, case) for case in cases],
        _unknown_case(symbols, shape),
    ]
    streaming = [symbols.support("IStreamEvent", type)] if is_event_stream(shape) else []
    return cs.record(
        type.name,
        members,
        bases=[*_schemas.shape_interfaces(symbols, shape), *streaming],
        modifiers=cs.PUBLIC | cs.ABSTRACT | cs.PARTIAL,
        attributes=[*obsolete(shape.traits), _converter(symbols, type, type)],
        doc=doc(shape.traits.get(DOCUMENTATION_TRAIT)),
    )


def _case(symbols: Symbols, shape: Shape, case: Field) -> cs.Member:
    type = symbols.named(shape.id)
    store: cs.Expression
    if case.member.target == UNIT:
        parameters, store = None, MEMBERS.invoke("Set", case.index, symbols.support("Unit").member("Value"))
    else:
        parameters, store = [cs.parameter("Value", case.type)], _schemas.set_member(case, "Value")
    by_content = _schemas.compares_by_reference(symbols, case.member)
    equality = _schemas.content_equality(symbols, shape, type.nested(case.name), cs.PUBLIC) if by_content else []
    return cs.record(
        case.name,
        [*equality, _store(symbols, shape, store, cs.OVERRIDE)],
        parameters=parameters,
        bases=[type],
        modifiers=_CASE,
        attributes=[*obsolete(case.member.traits), _converter(symbols, type, type.nested(case.name))],
        doc=doc(_members.documentation(symbols, case.member)),
    )


def _converter(symbols: Symbols, union: cs.Type, type: cs.Type) -> cs.Attribute:
    return _json.converter(symbols, "UnionJsonConverter", union, type)


def _unknown_case(symbols: Symbols, shape: Shape) -> cs.Member:
    type = symbols.named(shape.id)
    return cs.record(
        UNKNOWN_CASE,
        [_store(symbols, shape, MEMBERS.invoke("SetUnknown", cs.name("Name"), cs.name("Value")), cs.OVERRIDE)],
        parameters=[cs.parameter("Name", cs.STRING), cs.parameter("Value", symbols.support("Document"))],
        bases=[type],
        modifiers=_CASE,
        attributes=[_converter(symbols, type, type.nested(UNKNOWN_CASE))],
        doc="A member that the model did not have when this code was generated.",
    )


def _store(symbols: Symbols, shape: Shape, body: cs.Expression | None, modifier: cs.Modifiers) -> cs.Member:
    parameters = [_schemas.members_parameter(symbols.options.support_namespace)]
    return cs.method(symbols.own_member(shape.id, "Store"), cs.VOID, parameters, body, modifiers=_CLOSED | modifier)


def _choose_case(symbols: Symbols, type: cs.NamedType, cases: Sequence[Field]) -> cs.Expression:
    arms = []
    for case in cases:
        values = [] if case.member.target == UNIT else [_schemas.get_member(symbols, case)]
        arms.append(cs.arm(case.index, type.nested(case.name).new(*values)))
    unknown = type.nested(UNKNOWN_CASE).new(MEMBERS.member("UnknownName"), MEMBERS.member("UnknownValue"))
    return cs.switch_expression(MEMBERS.member("Case"), [*arms, cs.arm(cs.DISCARD, unknown)])


def _match(symbols: Symbols, shape: Shape, cases: Sequence[Field]) -> cs.Member:
    type = symbols.named(shape.id)
    result = cs.named(symbols.own_member(shape.id, "TResult"))
    names = unique_names([cs.camel_case(case.name.removesuffix("Case")) for case in cases], ["unknown"])
    matched = cs.NameAllocator(names).allocate("match")
    parameters, arms = [], []
    for case, name in zip(cases, names, strict=True):
        if case.member.target == UNIT:
            parameters.append(cs.parameter(name, _FUNC.of(result)))
            arms.append(cs.arm(cs.type_pattern(type.nested(case.name)), cs.call(name)))
        else:
            parameters.append(cs.parameter(name, _FUNC.of(case.type, result)))
            value = cs.name(matched).member("Value")
            arms.append(cs.arm(cs.type_pattern(type.nested(case.name), matched), cs.call(name, value)))
    unknown = type.nested(UNKNOWN_CASE)
    return cs.method(
        symbols.own_member(shape.id, "Match"),
        result,
        [*parameters, cs.parameter("unknown", _FUNC.of(unknown, result))],
        cs.switch_expression(cs.THIS, [*arms, cs.arm(cs.DISCARD, cs.call("unknown", cs.THIS.cast(unknown)))]),
        type_parameters=[result.name],
        modifiers=cs.PUBLIC,
        doc="Calls the function for this case. A member added to the model makes each call fail to compile.",
    )
