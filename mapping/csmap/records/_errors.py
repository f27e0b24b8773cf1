"""An error as an exception, and the exception that a service's errors extend."""

from collections.abc import Sequence

import csast as cs
from csmap.codegen.documentation import DOCUMENTATION_TRAIT, doc, obsolete
from csmap.codegen.framework import EXCEPTION
from csmap.records import _json, _members, _schemas
from csmap.records._reserved import EXCEPTION_MEMBERS, OBJECT_MEMBERS
from csmap.records.symbols import Field, Symbols, parameter_order
from csmap.smithy.model import Shape

_MESSAGE = cs.parameter("message", cs.STRING.nullable(), cs.NULL)
_INNER_EXCEPTION = cs.parameter("innerException", EXCEPTION.nullable(), cs.NULL)
_BASE_ARGUMENTS = (cs.name("message"), cs.name("innerException"))


def service_exception(symbols: Symbols, service: Shape) -> cs.Member:
    types = symbols.service(service)
    return cs.class_(
        types.exception.name,
        parameters=[_MESSAGE, _INNER_EXCEPTION],
        bases=[symbols.support("SmithyException")],
        base_arguments=_BASE_ARGUMENTS,
        modifiers=cs.PUBLIC | cs.PARTIAL,
        doc=f"The base of the errors of {types.name}, and itself the type of those that are not in the model.",
    )


def exception(symbols: Symbols, shape: Shape) -> cs.Member:
    fields, service = symbols.fields(shape), symbols.only_service(shape)
    ordered = parameter_order(fields)
    has_message = bool(ordered) and ordered[0].is_message
    arguments = [*([] if has_message else [cs.NULL]), *[_schemas.get_member(symbols, field) for field in ordered]]
    stores = [_schemas.set_member(field, "GivenMessage" if field.is_message else field.name) for field in fields]
    twins = _json.twin_names((field for field in fields if not field.is_message), EXCEPTION_MEMBERS - OBJECT_MEMBERS)
    is_set_later = bool(twins) or any(_members.differs_from_parameter(symbols, field) for field in fields)
    accessors = (cs.GET, _members.PRIVATE_INIT) if is_set_later else (cs.GET,)
    members = [
        _schemas.schema_field(symbols, shape, fields),
        _constructor(symbols, shape, ordered),
        _json_constructor(symbols, ordered) if is_set_later else None,
        *[_members.property_(symbols, field, twins, *accessors) for field in fields if not field.is_message],
        _redacted_to_string(symbols, shape, fields),
        *_schemas.interface_members(
            symbols, shape, serialize=_schemas.set_members(stores), deserialize=cs.new(*arguments)
        ),
    ]
    base = symbols.service(service).exception if service else symbols.support("SmithyException")
    return cs.class_(
        symbols.named(shape.id).name,
        members,
        bases=[base, *_schemas.shape_interfaces(symbols, shape)],
        modifiers=cs.PUBLIC | cs.SEALED | cs.PARTIAL,
        attributes=obsolete(shape.traits),
        doc=doc(shape.traits.get(DOCUMENTATION_TRAIT)),
    )


def _constructor(symbols: Symbols, shape: Shape, ordered: Sequence[Field]) -> cs.Member:
    names = symbols.parameter_names(shape)
    parameters = [_members.parameter(symbols, field, names[field.member.name]) for field in ordered]
    if not any(field.is_message for field in ordered):
        parameters.insert(0, _MESSAGE)
    if len(parameters) > 1 and parameters[1].default is None:
        parameters[0] = parameters[0].with_changes(default=None)
    body = [
        cs.name("ErrorCode").assign(shape.name),
        cs.name("Fault").assign(shape.traits["smithy.api#error"]),
        *[_store(symbols, field, names[field.member.name]) for field in ordered if not field.is_message],
    ]
    chain = cs.BASE.call(*_BASE_ARGUMENTS)
    return cs.constructor([*parameters, _INNER_EXCEPTION], body, chain=chain, modifiers=cs.PUBLIC)


def _json_constructor(symbols: Symbols, ordered: Sequence[Field]) -> cs.Member:
    message, inner_exception = _BASE_ARGUMENTS
    unset = [_members.unset_argument(symbols, field) for field in ordered if not field.is_message]
    # In this order, no call of the public constructor can mean this one.
    parameters = [own.with_changes(default=None) for own in (_INNER_EXCEPTION, _MESSAGE)]
    return _json.constructor(parameters, [message.forgive_null(), *unset, inner_exception])


def _store(symbols: Symbols, field: Field, parameter: str) -> cs.Expression:
    # A name such as _1st is the same in both cases.
    target = cs.THIS.member(field.name) if field.name.startswith("_") else cs.name(field.name)
    return target.assign(_members.initial_value(symbols, field, parameter))


def _redacted_to_string(symbols: Symbols, shape: Shape, fields: Sequence[Field]) -> cs.Member | None:
    """An exception prints its message and no other member, so only the message can need hiding."""
    sensitive = "smithy.api#sensitive"
    messages = [symbols.model.trait(field.member, sensitive) for field in fields if field.is_message]
    if sensitive not in shape.traits and all(trait is None for trait in messages):
        return None
    return cs.method("ToString", cs.STRING, (), cs.call("ToRedactedString"), modifiers=cs.PUBLIC | cs.OVERRIDE)
