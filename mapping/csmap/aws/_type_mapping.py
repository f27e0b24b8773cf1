"""The C# type of each Smithy shape."""

from collections.abc import Iterator

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._library import Library
from csmap.codegen import framework
from csmap.diagnostics import Diagnostic, error
from csmap.smithy.model import UNIT, Member, Shape

VALUE_TYPES: dict[str, cs.Type] = {
    "boolean": cs.BOOL,
    "byte": cs.INT,
    "short": cs.INT,
    "integer": cs.INT,
    "intEnum": cs.INT,
    "long": cs.LONG,
    "bigInteger": cs.LONG,
    "float": cs.FLOAT,
    "double": cs.DOUBLE,
    "bigDecimal": cs.DECIMAL,
    "timestamp": framework.DATE_TIME,
}
_DEEPEST_COLLECTION = 32


def is_collection(shape: Shape) -> bool:
    return shape.type in ("list", "map")


def is_stream(shape: Shape) -> bool:
    return shape.type == "blob" and "smithy.api#streaming" in shape.traits


def is_value_type(shape: Shape) -> bool:
    """Whether a shape's type can be null only as a `Nullable<T>`."""
    return shape.type in VALUE_TYPES or shape.id == UNIT


def element_member(collection: Shape) -> Member:
    return collection.members["value" if collection.type == "map" else "member"]


def member_type(library: Library, target: Shape, is_optional: bool) -> cs.Type:
    """The type of a property. Only here is an enum its ConstantClass."""
    type = library.enums.get(target.id) or _plain_type(library, target)
    return _optional(library, target, type) if is_optional else type


def element_type(library: Library, collection: Shape, annotated: bool = True) -> cs.Type:
    """The type of a list's items or a map's values. Unless `annotated`, no reference type in it has a `?`."""
    element = library.model[element_member(collection).target]
    type = _plain_type(library, element, annotated)
    is_optional = "smithy.api#sparse" in collection.traits and (annotated or is_value_type(element))
    return _optional(library, element, type) if is_optional else type


def _optional(library: Library, shape: Shape, type: cs.Type) -> cs.Type:
    # A Document is a struct with a null of its own.
    return type.nullable() if is_value_type(shape) or (library.is_strict and shape.type != "document") else type


def _plain_type(library: Library, shape: Shape, annotated: bool = True) -> cs.Type:
    if shape.type in VALUE_TYPES:
        return VALUE_TYPES[shape.type]
    match shape.type:
        case "string" | "enum":
            return cs.STRING
        case "blob":
            return framework.STREAM if is_stream(shape) else framework.MEMORY_STREAM
        case "document":
            return known.DOCUMENT
        case "list":
            return framework.LIST.of(element_type(library, shape, annotated))
        case "map":
            return framework.DICTIONARY.of(cs.STRING, element_type(library, shape, annotated))
    # Unit has no type, so a union member that targets it only says whether it is the chosen one.
    return cs.BOOL if shape.id == UNIT else library.classes[shape.id].type


def nesting_faults(library: Library) -> Iterator[Diagnostic]:
    """An error for the first collection that is nested too deeply to be written as one C# type."""
    for outer in filter(is_collection, library.shapes):
        inner, depth = outer, 0
        while is_collection(inner) and depth <= _DEEPEST_COLLECTION:
            inner, depth = library.model[element_member(inner).target], depth + 1
        if depth > _DEEPEST_COLLECTION:
            message = f"{outer.name} nests lists and maps more than {_DEEPEST_COLLECTION} deep"
            yield error("CSG4003", message, library.model.locate(outer.id), "put a structure between them")
            return
