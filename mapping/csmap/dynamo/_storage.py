"""Which properties of a C# model go into its item, and how."""

import csast as cs
from csmap.diagnostics import InputError, error, has_errors
from csmap.dynamo._context_models import out_of_reach
from csmap.dynamo._differences import stored_null
from csmap.dynamo._losses import unwritten
from csmap.dynamo._models import Model
from csmap.dynamo._objects import Objects
from csmap.dynamo._properties import Property
from csmap.dynamo.forms import Scalar, Write, Writer

_UNMAPPABLE = ("DM0001", "DM0003", "DM0004", "DM0007")


def describe_writer(objects: Objects, model: Model, signature: cs.Method) -> Writer:
    settings, discriminator, faults = objects.mapper.settings, model.placement.discriminator, len(objects.report)
    tag = None if discriminator is None else (settings.discriminator, discriminator)
    objects.report += () if model.context else unwritten(model)
    writes = []
    for property in model.mapped(writing=True):
        with objects.reporting():
            if model.context and not property.is_readable:
                raise out_of_reach(model, property, objects.mapper, "get")
            if property.is_readable and (write := describe_write(objects, model, property)):
                objects.report += () if model.context else stored_null(model, property, write, settings)
                writes.append(write)
    _check_names(objects, model, writes)
    if not writes and not has_errors(objects.report[faults:]):
        check_not_empty(model)
    return Writer(signature, tuple(writes), tag=tag)


def check_not_empty(model: Model) -> None:
    """Refuse a nested type of which nothing is mapped, unless its mapper's options or a discriminator explain that."""
    placement = model.placement
    if not (
        placement.is_item
        or placement.is_exact
        or model.left_out
        or any(each.ignored for each in model.overrides.inner.values())
    ):
        message = f"{model.type} has no property that can be mapped, so its values would be stored as an empty map"
        hint = "declare a [DynamoConverter] for it"
        hint += "" if model.context else "; a type that holds no data can have a mapper of its own"
        raise InputError(error("DM1027", message, model.declared.locate(), hint))


def _check_names(objects: Objects, model: Model, writes: list[Write]) -> None:
    written = {write.property for write in writes}
    holders = {objects.mapper.settings.discriminator: "the discriminator"} if model.placement.is_exact else {}
    for property, attribute in objects.attributes(model):
        if property.name in written or property not in model.properties:
            if attribute in holders:
                message = f'{holders[attribute]} and {property.name} would both be stored as "{attribute}"'
                hint = "give one an AttributeName with [DynamoField]"
                objects.report.append(error("DM1013", message, property.written.locate(), hint))
            holders.setdefault(attribute, property.name)


def describe_write(objects: Objects, model: Model, property: Property) -> Write | None:
    """None for a get-only property whose type cannot be stored."""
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
    if model.context:
        may_be_null = property.type.nullable or not property.type.is_value_type
        keep_null = field.options.get("OmitIfNull") is False
        return Write(property.name, field.options["AttributeName"], form, may_be_null, keep_null)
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
