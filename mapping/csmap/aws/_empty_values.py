"""What a required member holds in the strict mode until it is given a value, or when a response lacks it."""

import csast as cs
from csmap.aws._library import Library, ModelClass
from csmap.aws._properties import Property, must_be_initialized, properties
from csmap.aws._type_mapping import VALUE_TYPES, is_collection
from csmap.codegen import framework
from csmap.codegen.naming import unique_names
from csmap.smithy.model import UNIT, Shape


def empty_value(library: Library, shape: Shape) -> cs.Expression:
    if shape.type in ("structure", "union") and shape.id != UNIT:
        owner = library.classes[shape.id]
        name, required = _factory(library, owner)
        # In full, since an inherited member, which the printer cannot see, may have the name of the class.
        return owner.type.qualified().invoke(name) if required else owner.type.new()
    if shape.type == "timestamp":
        return framework.DATE_TIME.member("UnixEpoch")
    if shape.type == "document":
        return cs.DEFAULT
    if shape.type in VALUE_TYPES or shape.id == UNIT:
        return cs.literal(False if shape.type in ("boolean", "structure") else 0)
    if is_collection(shape):
        return cs.collection()
    return framework.MEMORY_STREAM.new() if shape.type == "blob" else cs.literal("")


def empty_factory(library: Library, owner: ModelClass) -> cs.Method | None:
    """`CreateEmpty()`, for a class that members hold and whose `required` properties forbid a bare `new()`."""
    if not library.is_strict or library.classes.get(owner.shape.id) is not owner:
        return None
    name, required = _factory(library, owner)
    created = cs.new(init={each.name: empty_value(library, each.target) for each in required})
    return cs.method(name, owner.type, body=created, modifiers=cs.INTERNAL | cs.STATIC) if required else None


def _factory(library: Library, owner: ModelClass) -> tuple[str, list[Property]]:
    members = properties(library, owner)
    [name] = unique_names(["CreateEmpty"], {owner.type.name, *(each.name for each in members)})
    return name, [each for each in members if must_be_initialized(owner, each)]
