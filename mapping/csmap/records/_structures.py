"""A structure as a record."""

from collections.abc import Mapping, Sequence

import csast as cs
from csmap.codegen.documentation import DOCUMENTATION_TRAIT, doc, obsolete
from csmap.records import _json, _members, _schemas
from csmap.records.symbols import Field, Symbols, parameter_order
from csmap.smithy.model import Shape


def record(symbols: Symbols, shape: Shape) -> cs.Member:
    """A positional record, unless C# cannot say it that way. Then it is spelt out, and is used just the same."""
    type, fields = symbols.named(shape.id), symbols.fields(shape)
    ordered = parameter_order(fields)
    # A constructor whose only parameter is of the record's own type would be its copy constructor.
    like_copy = len(fields) == 1 and fields[0].member.target == shape.id
    positional = not like_copy and not any(_members.has_computed_default(symbols, field) for field in fields)
    by_content = any(_schemas.compares_by_reference(symbols, field.member) for field in fields)
    flags, twins = symbols.null_flags(shape, fields), _json.twin_names(fields)
    arguments = [*[_schemas.get_member(symbols, field) for field in ordered], *([cs.DEFAULT] if like_copy else [])]
    stores = [
        *[_schemas.set_member(field, field.name) for field in fields],
        *[_schemas.MEMBERS.invoke("SetIsNull", field.index, cs.name(flag)) for field, flag in flags],
    ]
    members = [
        _schemas.schema_field(symbols, shape, fields),
        *(() if positional else _spelt_out(symbols, ordered, like_copy, twins)),
        _json_constructor(symbols, ordered, like_copy, [field for field, _ in flags], bool(twins)),
        *[_null_flag(field, flag) for field, flag in flags],
        *(_schemas.content_equality(symbols, shape, type, cs.PUBLIC | cs.VIRTUAL) if by_content else ()),
        _schemas.to_string(symbols, shape),
        *_schemas.interface_members(
            symbols,
            shape,
            serialize=_schemas.set_members(stores),
            deserialize=cs.new(*arguments, init=_null_initializers(symbols, flags) or None),
        ),
    ]
    described = {field.name: text for field in ordered if (text := _members.documentation(symbols, field.member))}
    return cs.record(
        type.name,
        members,
        parameters=[_positional_parameter(symbols, own, twins) for own in ordered] if positional and fields else None,
        bases=_schemas.shape_interfaces(symbols, shape),
        modifiers=cs.PUBLIC | cs.PARTIAL,
        attributes=obsolete(shape.traits),
        doc=doc(shape.traits.get(DOCUMENTATION_TRAIT), params=described if positional else None),
    )


def _json_constructor(
    symbols: Symbols, ordered: Sequence[Field], like_copy: bool, flagged: Sequence[Field], has_twins: bool
) -> cs.Member | None:
    """Needed where a parameter matches no property or two, or would take an explicit null for the default."""
    differs = like_copy or has_twins or any(_members.differs_from_parameter(symbols, field) for field in ordered)
    if not differs and not any(_members.has_computed_default(symbols, field) for field in flagged):
        return None
    unset = [_members.unset_argument(symbols, field) for field in ordered]
    return _json.constructor((), [*unset, *([cs.NULL] if like_copy else [])])


def _null_flag(field: Field, name: str) -> cs.Member:
    summary = f"Whether {field.name}, when it has no value, is an explicit null and not just absent."
    return cs.property_(name, cs.BOOL, cs.GET, cs.INIT, modifiers=cs.PUBLIC, doc=summary)


def _null_initializers(symbols: Symbols, flags: Sequence[tuple[Field, str]]) -> dict[str, cs.Expression]:
    values = {}
    for field, flag in flags:
        if _members.has_computed_default(symbols, field):
            # The constructor has taken a null for the default.
            values[field.name] = _schemas.get_member(symbols, field)
        values[flag] = _schemas.MEMBERS.invoke("IsNull", field.index)
    return values


def _positional_parameter(symbols: Symbols, field: Field, twins: Mapping[str, cs.Attribute]) -> cs.Parameter:
    of_property = _members.property_attributes(symbols, field, twins)
    attributes = tuple([own.with_changes(target="property") for own in of_property])
    return _members.parameter(symbols, field, field.name, attributes)


def _spelt_out(
    symbols: Symbols, fields: Sequence[Field], like_copy: bool, twins: Mapping[str, cs.Attribute]
) -> list[cs.Member]:
    """The constructor, properties and `Deconstruct` that the compiler gives a positional record."""
    parameters = [_members.parameter(symbols, field, field.name) for field in fields]
    if like_copy:
        parameters.append(cs.parameter("notACopy", symbols.support("Unit").nullable(), cs.NULL))
    stores = [cs.THIS.member(own.name).assign(_members.initial_value(symbols, own, own.name)) for own in fields]
    outputs = [cs.parameter(field.name, field.type, modifier="out") for field in fields]
    loads = [cs.name(field.name).assign(cs.THIS.member(field.name)) for field in fields]
    return [
        cs.constructor(parameters, stores, modifiers=cs.PUBLIC),
        *[_members.property_(symbols, field, twins, cs.GET, cs.INIT) for field in fields],
        cs.method("Deconstruct", cs.VOID, outputs, loads, modifiers=cs.PUBLIC),
    ]
