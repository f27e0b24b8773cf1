"""Which properties of a C# model go into its item, and how."""

import csast as cs
from csmap.diagnostics import InputError, error
from csmap.dynamo._losses import unwritten
from csmap.dynamo._models import Model
from csmap.dynamo._objects import Objects
from csmap.dynamo._properties import Property
from csmap.dynamo.forms import Scalar, Write, Writer

_UNMAPPABLE = ("DM0001", "DM0003", "DM0004", "DM0007")


def describe_writer(objects: Objects, model: Model, signature: cs.Method) -> Writer:
    objects.report += unwritten(model)
    writes: dict[str, Write] = {}
    for property in model.mapped(writing=True):
        with objects.reporting():
            write = _write(objects, model, property) if property.is_readable else None
            if write is not None and (first := writes.setdefault(write.attribute, write)) is not write:
                message = f'{first.property} and {property.name} would both be stored as "{write.attribute}"'
                hint = "give one an AttributeName with [DynamoField]"
                raise InputError(error("DM1013", message, property.written.locate(), hint))
    return Writer(signature, tuple(writes.values()))


def _write(objects: Objects, model: Model, property: Property) -> Write | None:
    settings, field = objects.mapper.settings, model.overrides.of(property.name)
    if property.is_computed and property.type == model.type and "ToMethod" not in field.options:
        message = f"{property.name} computes another {model.declared.name}, so storing it would never end"
        raise InputError(error("DM0006", message, property.written.locate(), "leave it out with [DynamoIgnore]"))
    try:
        form = objects.form(model, property, property.type, writing=True)
    except InputError as fault:
        if property.setter is None and not field.options and fault.diagnostics[0].code in _UNMAPPABLE:
            return None
        raise
    # A reference can be null whatever its annotation says.
    keeps_stray_null = not property.type.is_value_type and settings.omits_null(field) is False
    return Write(
        property.name,
        settings.attribute_name(property.name, field),
        form,
        nullable=property.type.nullable,
        keep_null=settings.keeps_null(field) if property.type.nullable else keeps_stray_null,
        omit_empty=settings.omits_empty(field) and isinstance(form, Scalar) and form.name == "String",
    )
