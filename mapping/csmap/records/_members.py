"""The parameters, properties and docs that records and errors have in common."""

import csast as cs
from csmap.codegen.documentation import DOCUMENTATION_TRAIT, doc, obsolete
from csmap.records._defaults import default_value, is_constant
from csmap.records.symbols import Field, Symbols, has_own_type
from csmap.smithy.model import Member


def documentation(symbols: Symbols, member: Member) -> str | None:
    """A member's own documentation, or that of a target which has no C# type to show it on."""
    text: str | None = member.traits.get(DOCUMENTATION_TRAIT)
    if text is None and member.target in symbols.model.own and not has_own_type(symbols.model[member.target]):
        return symbols.model[member.target].traits.get(DOCUMENTATION_TRAIT)
    return text


def has_computed_default(symbols: Symbols, field: Field) -> bool:
    """Whether a default is one that a parameter cannot have, so that null must stand for it."""
    return field.default is not None and not is_constant(symbols.model[field.member.target])


def parameter(symbols: Symbols, field: Field, name: str, attributes: tuple[cs.Attribute, ...] = ()) -> cs.Parameter:
    if field.default is None:
        return cs.Parameter(name, field.type, None if field.must_be_given else cs.NULL, None, attributes)
    if has_computed_default(symbols, field):
        return cs.parameter(name, field.type.nullable(), cs.NULL, attributes=attributes)
    return cs.parameter(name, field.type, default_value(symbols, field.member), attributes=attributes)


def initial_value(symbols: Symbols, field: Field, parameter_name: str) -> cs.Expression:
    given = cs.name(parameter_name)
    return given.coalesce(default_value(symbols, field.member)) if has_computed_default(symbols, field) else given


def property_(symbols: Symbols, field: Field, *accessors: cs.Accessor) -> cs.Member:
    described = doc(documentation(symbols, field.member))
    attributes = obsolete(field.member.traits)
    return cs.property_(field.name, field.type, *accessors, modifiers=cs.PUBLIC, attributes=attributes, doc=described)
