"""The `Schema` of a structure or union, and the members through which it is written and read."""

from collections.abc import Sequence
from functools import lru_cache

import csast as cs
from csmap.codegen.framework import STREAM
from csmap.codegen.http_bindings import is_event_stream
from csmap.codegen.traits import trait_arguments
from csmap.records._defaults import default_value
from csmap.records.symbols import Field, Symbols, has_own_type, is_value_type
from csmap.smithy.model import Member, Shape

CONSTANT = cs.PUBLIC | cs.STATIC | cs.READONLY
MEMBERS = cs.name("members")
_XML_NAMESPACE = "smithy.api#xmlNamespace"
_SET = MEMBERS.member("Set")
_SEALED_OVERRIDE = cs.PUBLIC | cs.SEALED | cs.OVERRIDE


def shape_interfaces(symbols: Symbols, shape: Shape) -> tuple[cs.NamedType, cs.NamedType]:
    return symbols.support("ISerializableShape"), symbols.support("IDeserializableShape", symbols.named(shape.id))


def schema_field(symbols: Symbols, shape: Shape, fields: Sequence[Field]) -> cs.Member:
    """`public static readonly StructureSchema<T> Schema = new(id, () => [members], traits);`."""
    type = symbols.support("UnionSchema" if shape.type == "union" else "StructureSchema", symbols.named(shape.id))
    members = cs.collection(*[_member_schema(symbols, shape, field) for field in fields])
    value = cs.new(shape.id, cs.lambda_((), members), *trait_arguments(symbols.options.support_namespace, shape.traits))
    return cs.field(symbols.own_member(shape.id, "Schema"), type, value, modifiers=CONSTANT)


def interface_members(symbols: Symbols, shape: Shape, *, serialize: cs.Body, deserialize: cs.Body) -> list[cs.Member]:
    """The explicit implementations of both interfaces, which so take no name away from the model."""
    type = symbols.named(shape.id)
    serializable, deserializable = shape_interfaces(symbols, shape)
    parameters = [members_parameter(symbols.options.support_namespace)]
    schema_type, schema = symbols.support("Schema", type), own_schema(symbols, shape)
    return [
        cs.property_("Schema", schema_type, body=schema, interface=deserializable, modifiers=cs.STATIC),
        cs.method("Deserialize", type, parameters, deserialize, interface=deserializable, modifiers=cs.STATIC),
        cs.method("Serialize", cs.VOID, parameters, serialize, interface=serializable),
    ]


@lru_cache(maxsize=1)
def members_parameter(support_namespace: str) -> cs.Parameter:
    return cs.parameter("members", cs.named("MemberValues", namespace=support_namespace))


def own_schema(symbols: Symbols, shape: Shape) -> cs.Expression:
    return cs.name(symbols.own_member(shape.id, "Schema"))


def get_member(symbols: Symbols, field: Field) -> cs.Expression:
    """`members.Get<T>(index)`."""
    if field.optional and is_value_type(symbols.model[field.member.target]):
        return MEMBERS.member("GetOptional", symbols.type_of(field.member.target)).call(field.index)
    return MEMBERS.member("Get", field.type).call(field.index)


def set_member(field: Field, source: str) -> cs.Expression:
    """`members.Set(index, source)`."""
    return _SET.call(field.index, cs.name(source))


def set_members(calls: list[cs.Expression]) -> cs.Body:
    return calls[0] if len(calls) == 1 else calls


def compares_by_reference(symbols: Symbols, member: Member) -> bool:
    """Whether the compiler's own `Equals` and `ToString` would miss the content of this member."""
    target = symbols.model[member.target]
    is_collection = target.type in ("list", "map", "blob") and "smithy.api#streaming" not in target.traits
    return is_collection or "smithy.api#error" in target.traits


def content_equality(symbols: Symbols, shape: Shape, type: cs.Type, modifiers: cs.Modifiers) -> list[cs.Member]:
    schema, other = own_schema(symbols, shape), cs.name("other")
    equals = schema.invoke("ContentEquals", cs.THIS, other)
    return [
        cs.method("Equals", cs.BOOL, [cs.parameter("other", type.nullable())], equals, modifiers=modifiers),
        cs.method("GetHashCode", cs.INT, (), schema.invoke("ContentHash", cs.THIS), modifiers=cs.PUBLIC | cs.OVERRIDE),
    ]


def to_string(symbols: Symbols, shape: Shape) -> cs.Member | None:
    """A `ToString` that spells out collections and hides secrets, where the compiler's own would not do."""
    needed = "smithy.api#sensitive" in shape.traits or any(
        compares_by_reference(symbols, member) or symbols.model.trait(member, "smithy.api#sensitive") is not None
        for member in shape.members.values()
    )
    if not needed:
        return None
    # Sealed, or a derived record would get the compiler's again.
    description = own_schema(symbols, shape).invoke("Describe", cs.THIS)
    return cs.method("ToString", cs.STRING, (), description, modifiers=_SEALED_OVERRIDE)


def _member_schema(symbols: Symbols, shape: Shape, field: Field) -> cs.Expression:
    member, target = field.member, symbols.model[field.member.target]
    traits = _member_traits(symbols, member)
    if member.traits.get("smithy.api#default") is not None:
        traits.append(symbols.support("Trait").invoke("Default", default_value(symbols, member)))
    if is_event_stream(target):
        return cs.new(member.name, symbols.support("StreamingUnionSchema", symbols.named(target.id)).new(), *traits)
    if target.type in ("structure", "union") and _is_named_like_its_type(symbols, shape, field):
        return cs.new(member.name, cs.named(field.name).member("Schema"), *traits)
    return cs.new(member.name, _target_schema(symbols, shape, target), *traits)


def _is_named_like_its_type(symbols: Symbols, shape: Shape, field: Field) -> bool:
    """C# reads `Color.Schema` as the type's even beside `Color? Color`, but only if that `?` is on a reference type.

    The printer cannot tell, and would write the name in full.
    """
    type = symbols.named(field.member.target)
    return shape.type != "union" and type.name == field.name and type.namespace == symbols.named(shape.id).namespace


def _member_traits(symbols: Symbols, member: Member) -> list[cs.Expression]:
    """A shape that has no C# type has no schema to keep its traits, so each member that targets it takes them."""
    target = symbols.model[member.target]
    traits = member.traits if has_own_type(target) or not target.traits else {**target.traits, **member.traits}
    if "smithy.api#xmlFlattened" in traits and _XML_NAMESPACE not in member.traits:
        # A flattened collection has no element of its own to declare its namespace on.
        traits = {trait: value for trait, value in traits.items() if trait != _XML_NAMESPACE}
    return trait_arguments(symbols.options.support_namespace, traits)


def _target_schema(symbols: Symbols, shape: Shape, target: Shape) -> cs.Expression:
    if target is shape:
        # The compiler cannot see that the field is set by the time the lambda runs.
        return own_schema(symbols, shape).forgive_null()
    if has_own_type(target):
        return symbols.schema_of(target.id, shape)
    if target.type == "list":
        item = target.members["member"]
        return symbols.support("Schemas").invoke(
            "List", _element(symbols, shape, target, item), *_member_traits(symbols, item)
        )
    if target.type == "map":
        key, value = target.members["key"], target.members["value"]
        traits = {"keyTraits": _member_traits(symbols, key), "valueTraits": _member_traits(symbols, value)}
        return symbols.support("Schemas").invoke(
            "Map",
            _target_schema(symbols, shape, symbols.model[key.target]),
            _element(symbols, shape, target, value),
            *[cs.argument(cs.collection(*own), name=name) for name, own in traits.items() if own],
        )
    kind = "stream" if symbols.type_of(target.id) is STREAM else target.type
    return _simple_schema(symbols.options.support_namespace, kind)


def _element(symbols: Symbols, shape: Shape, collection: Shape, member: Member) -> cs.Expression:
    target = symbols.model[member.target]
    schema = _target_schema(symbols, shape, target)
    if "smithy.api#sparse" not in collection.traits:
        return schema
    return symbols.support("Schemas").invoke("SparseValue" if is_value_type(target) else "Sparse", schema)


@lru_cache(maxsize=32)
def _simple_schema(support_namespace: str, kind: str) -> cs.Expression:
    return cs.named("Schemas", namespace=support_namespace).member(cs.pascal_case(kind))
