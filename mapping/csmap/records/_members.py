"""The parameters, properties and docs that records and errors have in common."""

from collections.abc import Mapping

import csast as cs
from csmap.codegen.documentation import DOCUMENTATION_TRAIT, doc, obsolete
from csmap.records import _json
from csmap.records._defaults import default_value, is_constant
from csmap.records.symbols import Field, Symbols, has_own_type, is_value_type
from csmap.smithy.model import Member

PRIVATE_INIT = cs.INIT.with_changes(modifiers=cs.PRIVATE)


def documentation(symbols: Symbols, member: Member) -> str | None:
    """A member's own documentation, or that of a target which has no C# type to show it on."""
    text: str | None = member.traits.get(DOCUMENTATION_TRAIT)
    if text is None and member.target in symbols.model.own and not has_own_type(symbols.model[member.target]):
        return symbols.model[member.target].traits.get(DOCUMENTATION_TRAIT)
    return text


def has_computed_default(symbols: Symbols, field: Field) -> bool:
    """Whether a default is one that a parameter cannot have, so that null must stand for it."""
    return field.default is not None and not is_constant(symbols.model[field.member.target])


def differs_from_parameter(symbols: Symbols, field: Field) -> bool:
    """Whether the property is a `T` and its parameter a `Nullable<T>`."""
    is_value = is_value_type(symbols.model[field.member.target])
    return is_value and not field.optional and has_computed_default(symbols, field)


def unset_argument(symbols: Symbols, field: Field) -> cs.Expression:
    """What a constructor is passed for a member that is set afterwards, if at all."""
    given = parameter(symbols, field, field.name)
    if given.default is not None and given.default is not cs.NULL:
        return given.default
    assert given.type is not None
    unset = cs.default(given.type)
    return unset if given.default or is_value_type(symbols.model[field.member.target]) else unset.forgive_null()


def property_attributes(symbols: Symbols, field: Field, twins: Mapping[str, cs.Attribute]) -> tuple[cs.Attribute, ...]:
    json_name = (twins[field.name],) if field.name in twins else ()
    return (*obsolete(field.member.traits), *json_name, *_json.member_attributes(symbols, field))


def parameter(symbols: Symbols, field: Field, name: str, attributes: tuple[cs.Attribute, ...] = ()) -> cs.Parameter:
    if field.default is None:
        return cs.Parameter(name, field.type, None if field.must_be_given else cs.NULL, None, attributes)
    if has_computed_default(symbols, field):
        return cs.parameter(name, field.type.nullable(), cs.NULL, attributes=attributes)
    return cs.parameter(name, field.type, default_value(symbols, field.member), attributes=attributes)


def initial_value(symbols: Symbols, field: Field, parameter_name: str) -> cs.Expression:
    given = cs.name(parameter_name)
    return given.coalesce(default_value(symbols, field.member)) if has_computed_default(symbols, field) else given


def property_(symbols: Symbols, field: Field, twins: Mapping[str, cs.Attribute], *accessors: cs.Accessor) -> cs.Member:
    described = doc(documentation(symbols, field.member))
    attributes = (*property_attributes(symbols, field, twins), *([_json.INCLUDE] if PRIVATE_INIT in accessors else []))
    return cs.property_(field.name, field.type, *accessors, modifiers=cs.PUBLIC, attributes=attributes, doc=described)
