"""Warnings where a mapper's items differ from those that DynamoMapper or DynamoDBContext makes of the same source."""

from collections.abc import Iterator, Sequence

from csmap.diagnostics import Diagnostic, warning
from csmap.dynamo._context_attributes import sdk_attributes, type_attributes
from csmap.dynamo._models import Model, Path
from csmap.dynamo._properties import Property
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._settings import Settings
from csmap.dynamo.forms import Collection, Write


def passed_over_attributes(model: Model, settings: Settings, resolver: Resolver) -> Iterator[Diagnostic]:
    if "Compatibility" in settings.options:
        return
    found = [each for type in resolver.lineage(model.type) for each in type_attributes(type, resolver)]
    found += [
        each for property in (*model.properties, *model.left_out) for each in sdk_attributes(property.written, resolver)
    ]
    found += [each for member in model.declared.members for each in sdk_attributes(member, resolver)]
    if found:
        names = ", ".join(dict.fromkeys(f"[{each.node.type.name}]" for each in found))
        message = f"the AWS SDK's attributes on {model.declared.name} are passed over: {names}"
        hint = "set Compatibility in [DynamoMapper]: ContextV1 or ContextV2 follows them, and None confirms this"
        yield warning("DM1028", message, found[0].written.locate(), hint)


def other_names(model: Model, settings: Settings, paths: Sequence[Path]) -> Iterator[Diagnostic]:
    for property in model.properties:
        field = model.overrides.of(property.name)
        if "All" in field.ignored:
            continue
        name, ours = f"{model.declared.name}.{property.name}", settings.attribute_name(property.name, field)
        alias = alias_of(model, property, settings, paths)
        also = f'; "{alias}" is read too' if alias else ""
        if path := _path_elsewhere(model, property, paths):
            message = f'DynamoMapper applies the options for "{path.text}" to every {name}, and csgen only there{also}'
            hint = "give each other path to the property a [DynamoField] with an AttributeName, or a [DynamoIgnore]"
            yield warning("DM1036", message, path.field.locate(), hint)
        elif theirs := settings.dynamo_mapper_name(property.name, field):
            message = f'{name} is stored as "{ours}", and DynamoMapper stores it as "{theirs}"{also}'
            yield warning(
                "DM1036", message, property.written.locate(), "choose one with AttributeName in [DynamoField]"
            )


def alias_of(model: Model, property: Property, settings: Settings, paths: Sequence[Path]) -> str | None:
    """The name that DynamoMapper stores a property under, if that is not ours, nor another property's."""
    path = _path_elsewhere(model, property, paths)
    theirs = path and path.field.options.get("AttributeName")
    theirs = theirs or settings.dynamo_mapper_name(property.name, model.overrides.of(property.name))
    if theirs is None or theirs in (
        settings.attribute_name(each.name, model.overrides.of(each.name)) for each in model.properties
    ):
        return None
    return str(theirs)


def _path_elsewhere(model: Model, property: Property, paths: Sequence[Path]) -> Path | None:
    """A path to the same property of another object of this type, where this one has no options."""
    own = model.overrides.of(property.name)
    if own.options or own.ignored or model.placement.is_item:
        return None
    same = (each for each in paths if each.type == model.type and each.text.endswith(f".{property.name}"))
    return next((each for each in same if each.field.options or each.field.ignored), None)


def stored_null(model: Model, property: Property, write: Write, settings: Settings) -> Iterator[Diagnostic]:
    """A NULL that the mapper's options imply, where DynamoMapper writes no attribute."""
    field = model.overrides.of(property.name)
    if not (write.keep_null and write.nullable) or "OmitIfNull" in field.options:
        return
    hint = "OmitIfNull in [DynamoField]: true leaves it out, and false confirms this"
    if settings.omits_null(field) is None:
        if field.options.get("Required"):
            hint = "remove Required = true to leave it out; OmitIfNull = false in [DynamoField] confirms this"
        why = "since it is required; DynamoMapper leaves it out, and DynamoDB refuses NULL in an index key"
    elif isinstance(write.form, Collection) and write.form.kind not in ("L", "M"):
        why = "and no attribute is read as an empty set; DynamoMapper leaves it out, and reads that as null"
    else:
        return
    message = f"null in {model.declared.name}.{property.name} is stored as NULL, {why}"
    yield warning("DM1037", message, property.written.locate(), hint)
