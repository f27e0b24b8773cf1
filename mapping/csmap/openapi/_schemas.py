"""The JSON Schema of each shape. Structures, unions and enums are components; the rest stand where they are used."""

from collections.abc import Callable, Hashable, Iterable
from itertools import count

from csmap.codegen.http_bindings import wire_name
from csmap.openapi._annotations import Json, Traits, annotations, external_docs
from csmap.openapi._constraints import CONSTRAINTS, constraints, with_default
from csmap.openapi._values import Wire, json_name
from csmap.smithy.model import UNIT, Member, Model, Shape

_BASE64 = {"type": "string", "format": "byte", "contentEncoding": "base64"}
_SIMPLE: dict[str, Json] = {
    "blob": _BASE64,
    "boolean": {"type": "boolean"},
    "string": {"type": "string"},
    "enum": {"type": "string"},
    "byte": {"type": "integer", "format": "int8", "minimum": -(2**7), "maximum": 2**7 - 1},
    "short": {"type": "integer", "format": "int16", "minimum": -(2**15), "maximum": 2**15 - 1},
    "integer": {"type": "integer", "format": "int32"},
    "intEnum": {"type": "integer", "format": "int32"},
    "long": {"type": "integer", "format": "int64"},
    "bigInteger": {"type": "integer"},
    "bigDecimal": {"type": "number", "format": "decimal"},
    "document": {},
}
_TIMESTAMPS = {
    "date-time": {"type": "string", "format": "date-time"},
    "http-date": {"type": "string", "format": "http-date"},
    "epoch-seconds": {"type": "number", "format": "epoch-seconds"},
}
_STRING_FORMATS = {
    "alloy#uuidFormat": "uuid",
    "alloy#dateFormat": "date",
    "alloy.common#emailFormat": "email",
    "smithy.api#sensitive": "password",
}
_COLLECTIONS = ("list", "map")


class Schemas:
    def __init__(self, model: Model, service: Shape, protocol: str) -> None:
        self._model = model
        self._service = service
        is_alloy = protocol == "simpleRestJson"
        self.body = Wire(model, "date-time" if is_alloy else "epoch-seconds", is_alloy)
        self.url = Wire(model, "date-time", is_alloy)
        self.header = Wire(model, "http-date", is_alloy, is_header=True)
        # A shape keeps its name, and any other component makes way.
        self._owners: dict[str, Hashable] = {wire_name(service, own): own.id for own in model.closure(service.id)}
        self._names: dict[Hashable, str] = {}
        self._pending: list[tuple[str, Callable[[], Json]]] = []

    def components(self) -> dict[str, Json]:
        """Every schema that has been referred to. They are built here, so that a long chain takes no recursion."""
        built = {}
        while self._pending:
            name, build = self._pending.pop()
            built[name] = build()
        return built

    def reference(self, key: Hashable, name: str, build: Callable[[], Json]) -> Json:
        """A reference to the component for `key`, which has `name` if that is free."""
        if key not in self._names:
            candidates = (name + (str(number) if number > 1 else "") for number in count(1))
            self._names[key] = next(each for each in candidates if self._owners.setdefault(each, key) == key)
            self._pending.append((self._names[key], build))
        return {"$ref": f"#/components/schemas/{self._names[key]}"}

    def part(self, structure: Shape, members: list[Member]) -> Json:
        """Those members of a structure that travel in the body."""
        if len(members) == len(structure.members):
            return self._named(structure)
        name = wire_name(self._service, structure) + "Body"
        key = (structure.id, *(member.name for member in members))
        return self.reference(key, name, lambda: self._object(members) | self._annotations(structure.traits))

    def value(self, member: Member, wire: Wire) -> Json:
        """What a member may hold, with its default but without its documentation."""
        target = self._model[member.target]
        if target.type in ("structure", "union") or _enum_values(target):
            schema = self._named(target) | constraints("string", member.traits)
        else:
            schema = self._inline(member, wire)
        default = member.traits.get("smithy.api#default")
        return schema if default is None else with_default(schema, wire.value(member, default))

    def annotations(self, member: Member) -> Json:
        """A member's documentation, or that of a target that is no component."""
        target = self._model[member.target]
        is_named = target.type in ("structure", "union") or _enum_values(target)
        return annotations(self._model, member.traits if is_named else {**target.traits, **member.traits})

    def _named(self, shape: Shape) -> Json:
        if shape.id == UNIT:
            return {"type": "object"}
        return self.reference(shape.id, wire_name(self._service, shape), lambda: self._definition(shape))

    def _definition(self, shape: Shape) -> Json:
        if shape.type == "structure":
            schema = self._object(shape.members.values())
        elif shape.type == "union":
            schema = self._union(shape)
        else:
            schema = _SIMPLE[shape.type] | {
                "examples" if "alloy#openEnum" in shape.traits else "enum": _enum_values(shape)
            }
            if shape.type == "intEnum" and "enum" in schema:
                schema["x-enum-varnames"] = list(shape.members)
        return schema | self._annotations(shape.traits)

    def _annotations(self, traits: Traits) -> Json:
        title = {"title": traits["smithy.api#title"]} if "smithy.api#title" in traits else {}
        return title | annotations(self._model, traits) | external_docs(traits)

    def _inline(self, member: Member, wire: Wire) -> Json:
        target = self._model[member.target]
        traits = {**target.traits, **member.traits}
        if target.type == "timestamp":
            return dict(_TIMESTAMPS[wire.timestamp_format(member)])
        if wire.is_base64_text(member):
            return _BASE64 | {"contentMediaType": traits["smithy.api#mediaType"]}
        limits = constraints(target.type, traits)
        if target.type == "list":
            return {"type": "array", "items": self._element(target, "member", wire)} | limits
        if target.type == "map":
            keys = self.value(target.members["key"], wire)
            names = {} if keys == _SIMPLE["string"] else {"propertyNames": keys}
            return {"type": "object", "additionalProperties": self._element(target, "value", wire)} | names | limits
        if target.type in ("float", "double"):
            return _floating_point(target.type, limits)
        schema = _SIMPLE[target.type] | limits
        if target.type == "string" and (formats := [name for key, name in _STRING_FORMATS.items() if key in traits]):
            schema["format"] = formats[0]
        if "smithy.api#mediaType" in traits:
            schema["contentMediaType"] = traits["smithy.api#mediaType"]
        return schema

    def _element(self, collection: Shape, name: str, wire: Wire) -> Json:
        member = collection.members[name]
        target = self._model[member.target]
        if target.type in _COLLECTIONS and wire is self.body:
            key = target.id if CONSTRAINTS.isdisjoint(member.traits) else member.id
            schema = self.reference(key, wire_name(self._service, target), lambda: self._inline(member, wire))
        else:
            schema = self.value(member, wire)
        return _or_null(schema) if "smithy.api#sparse" in collection.traits and wire is self.body else schema

    def _object(self, members: Iterable[Member]) -> Json:
        schema: Json = {"type": "object", "properties": {}}
        for member in members:
            if self.body.alloy(member, "jsonUnknown") is not None:
                schema["additionalProperties"] = True
                continue
            value = self.value(member, self.body)
            value = value if self.body.alloy(member, "nullable") is None else _or_null(value)
            schema["properties"][json_name(member)] = value | self.annotations(member)
            if is_required(member):
                schema.setdefault("required", []).append(json_name(member))
        return schema

    def _union(self, union: Shape) -> Json:
        known = [member for member in union.members.values() if self.body.alloy(member, "jsonUnknown") is None]
        cases = [{"title": member.name} | self._case(union, member) for member in known]
        if len(known) < len(union.members):
            return {"anyOf": [*cases, {"title": "unknown", "type": "object"}]}
        return {"oneOf" if self.body.alloy(union, "untagged") is None else "anyOf": cases}

    def _case(self, union: Shape, member: Member) -> Json:
        value, name = self.value(member, self.body) | self.annotations(member), json_name(member)
        if self.body.alloy(union, "untagged") is not None:
            return value
        if tag := self.body.alloy(union, "discriminated"):
            return {"allOf": [value, _holding(tag, {"type": "string", "const": name})]}
        return _holding(name, value) | {"additionalProperties": False}


def is_required(member: Member) -> bool:
    """A member with a default may be left out, whatever else it has."""
    return "smithy.api#required" in member.traits and member.traits.get("smithy.api#default") is None


def _holding(name: str, schema: Json) -> Json:
    return {"type": "object", "properties": {name: schema}, "required": [name]}


def _or_null(schema: Json) -> Json:
    if "type" not in schema:
        return {"anyOf": [schema, {"type": "null"}]} if schema else schema
    types = schema["type"] if isinstance(schema["type"], list) else [schema["type"]]
    return schema | {"type": [*types, "null"]}


def _floating_point(name: str, limits: Json) -> Json:
    """The values that JSON has no number for travel as strings, where the range allows them."""
    if len(limits) == 2:
        return {"type": "number", "format": name} | limits
    words = "Infinity" if "minimum" in limits else "-Infinity" if limits else "(NaN|-?Infinity)"
    return {"type": ["number", "string"], "format": name, "pattern": f"^{words}$"} | limits


def _enum_values(shape: Shape) -> list[str | int]:
    if shape.type in ("enum", "intEnum"):
        return [member.traits["smithy.api#enumValue"] for member in shape.members.values()]
    return [entry["value"] for entry in shape.traits.get("smithy.api#enum", ())]
