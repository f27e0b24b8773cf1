"""An enum as a struct around its value, so that it can hold values that the model does not list."""

import csast as cs
from csmap.codegen.documentation import DOCUMENTATION_TRAIT, doc, obsolete
from csmap.codegen.framework import INVARIANT_CULTURE
from csmap.codegen.naming import EnumValue, enum_values
from csmap.codegen.traits import trait, trait_arguments
from csmap.records import _json
from csmap.records._schemas import CONSTANT, own_schema
from csmap.records.symbols import Symbols
from csmap.smithy.model import Shape

_WRAP = cs.lambda_("value", cs.new(cs.name("value")))
_UNWRAP = cs.lambda_("known", cs.name("known").member("Value"))


def enum(symbols: Symbols, shape: Shape) -> cs.Member:
    type, values, names = symbols.named(shape.id), enum_values(shape), symbols.constants(shape)
    constants = [_constant(type, name, value) for name, value in zip(names, values, strict=True)]
    interface, schema_type = symbols.support("IEnumShape", type), symbols.support("Schema", type)
    schema = cs.property_(
        "Schema", schema_type, body=own_schema(symbols, shape), interface=interface, modifiers=cs.STATIC
    )
    return cs.record_struct(
        type.name,
        [*constants, cs.BLANK_LINE, _schema(symbols, shape, names, values), _to_string(shape), schema],
        bases=[interface],
        parameters=[cs.parameter("Value", cs.INT if shape.type == "intEnum" else cs.STRING)],
        modifiers=cs.PUBLIC | cs.READONLY | cs.PARTIAL,
        attributes=[*obsolete(shape.traits), _json.converter(symbols, "EnumJsonConverter", type)],
        doc=doc(shape.traits.get(DOCUMENTATION_TRAIT)),
    )


def _constant(type: cs.Type, name: str, value: EnumValue) -> cs.Member:
    described = doc(value.traits.get(DOCUMENTATION_TRAIT))
    return cs.field(
        name, type, cs.new(value.value), modifiers=CONSTANT, attributes=obsolete(value.traits), doc=described
    )


def _schema(symbols: Symbols, shape: Shape, names: list[str], values: list[EnumValue]) -> cs.Member:
    type, namespace = symbols.named(shape.id), symbols.options.support_namespace
    traits = trait_arguments(namespace, shape.traits)
    if internal := [str(value.value) for value in values if "smithy.api#internal" in value.traits]:
        traits.append(trait(namespace, "InternalValues", *internal))
    maker = symbols.support("Schemas").member("IntEnum" if shape.type == "intEnum" else "Enum", type)
    schema = maker.call(shape.id, _WRAP, _UNWRAP, cs.collection(*map(cs.name, names)), *traits)
    return cs.field(symbols.own_member(shape.id, "Schema"), symbols.support("Schema", type), schema, modifiers=CONSTANT)


def _to_string(shape: Shape) -> cs.Member:
    text: cs.Expression
    if "smithy.api#sensitive" in shape.traits:
        text = cs.literal("***")
    elif shape.type == "intEnum":
        text = cs.name("Value").invoke("ToString", INVARIANT_CULTURE)
    else:
        text = cs.name("Value").coalesce("")
    return cs.method("ToString", cs.STRING, (), text, modifiers=cs.PUBLIC | cs.OVERRIDE)
