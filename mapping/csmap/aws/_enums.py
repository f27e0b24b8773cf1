"""Enums as subclasses of the SDK's ConstantClass."""

import re

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._files import source_file
from csmap.aws._library import Library, upper_first
from csmap.aws._properties import OBJECT_MEMBERS
from csmap.codegen import documentation
from csmap.codegen.naming import EnumValue, enum_values, unique_names
from csmap.smithy.model import Shape

_WORD = re.compile(r"\w+")
_CONSTANT = cs.PUBLIC | cs.STATIC | cs.READONLY
_PARAMETERS = (cs.parameter("value", cs.STRING),)
_VALUE = cs.name("value")
_CONSTRUCTOR = cs.constructor(_PARAMETERS, chain=cs.BASE.call(_VALUE), modifiers=cs.PUBLIC)
_CASE_SENSITIVE = cs.attribute(known.CONSTANT_COMPARER, known.CONSTANT_COMPARER_KIND.member("Ordinal"))


def enumerations_file(library: Library) -> cs.File:
    classes = (_constant_class(type, library.model[shape_id]) for shape_id, type in library.enums.items())
    return source_file(library.namespace, *classes, nullable=library.is_strict)


def _constant_class(type: cs.NamedType, shape: Shape) -> cs.TypeDeclaration:
    values = enum_values(shape)
    names = unique_names(
        [_constant_name(value) for value in values], {type.name, "FindValue", "Value", *OBJECT_MEMBERS}
    )
    find_value = cs.call("FindValue", _VALUE, type_arguments=[type])
    # A ConstantClass ignores case unless told otherwise, which would turn "m" into "M".
    needs_case = len({str(value.value).upper() for value in values}) < len(values)
    return cs.class_(
        type.name,
        [
            *(_constant(type, name, value) for name, value in zip(names, values, strict=True)),
            _CONSTRUCTOR,
            cs.method("FindValue", type, _PARAMETERS, find_value, modifiers=cs.PUBLIC | cs.STATIC),
            cs.operator("implicit", type, _PARAMETERS, cs.call("FindValue", _VALUE)),
        ],
        bases=[known.CONSTANT_CLASS],
        modifiers=cs.PUBLIC | cs.PARTIAL,
        attributes=[*documentation.obsolete(shape.traits), *([_CASE_SENSITIVE] if needs_case else [])],
        doc=documentation.doc(shape.traits.get(documentation.DOCUMENTATION_TRAIT)),
    )


def _constant(type: cs.NamedType, name: str, value: EnumValue) -> cs.Field:
    return cs.field(
        name,
        type,
        cs.new(value.value),
        modifiers=_CONSTANT | cs.NEW if name == "Equals" else _CONSTANT,
        attributes=documentation.obsolete(value.traits),
        doc=documentation.doc(value.traits.get(documentation.DOCUMENTATION_TRAIT)),
    )


def _constant_name(value: EnumValue) -> str:
    """The SDK names a constant for its value: "nodejs18.x" gives Nodejs18X. Where that cannot be, the model does."""
    from_value, from_name = ("".join(map(upper_first, _WORD.findall(text))) for text in (str(value.value), value.name))
    return from_value if from_value and cs.is_identifier(from_value) else cs.legal_name(from_name or "Empty")
