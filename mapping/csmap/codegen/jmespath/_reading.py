"""Reads a model's shapes as JMESPath's values, and converts a value to another kind."""

from collections.abc import Callable, Mapping

import csast as cs
from csmap.codegen.jmespath._values import (
    ANY,
    BOOLEAN,
    NOTHING,
    NULL,
    NUMBER,
    OBJECT,
    STRING,
    Kind,
    PathError,
    TypeAccess,
    Value,
    array,
)
from csmap.smithy.model import UNIT, Member, Model, Shape

_NUMBERS = frozenset(
    ["byte", "short", "integer", "intEnum", "long", "float", "double", "bigInteger", "bigDecimal", "timestamp"]
)
_NARROWINGS = {STRING: "AsString", NUMBER: "AsNumber", BOOLEAN: "AsBoolean", OBJECT: "AsObject"}
_MOST_MEMBERS = 60


class Reader:
    """Serves one expression. `doubts` lists what that asks for and cannot find, such as a member that is not there."""

    def __init__(self, model: Model, access: TypeAccess, support: cs.Type) -> None:
        self.support = support
        self.doubts: list[str] = []
        self._model = model
        self._access = access
        self._depth = 0
        self._copied = 0

    def field(self, owner: Value, name: str) -> Value:
        shape = owner.kind.shape
        if owner.parts is not None and name in owner.parts:
            return owner.parts[name]
        if owner.kind in (ANY, OBJECT):
            return Value(self.support.invoke("Member", owner.code, name), ANY)
        if shape is not None and shape.type == "map":
            has_key = self.lambda_(lambda entry: self._part(entry, shape, "key").code.eq(name))
            found = self.entries(Value(self.support.invoke("Filter", owner.code, has_key), owner.kind), "value")
            return Value(self.support.invoke("At", found.code, 0), found.kind.item or NULL)
        if shape is not None and name in shape.members:
            member = shape.members[name]
            return self._of_shape(self._access.member(owner, member), self._model[member.target])
        if owner.kind != NULL:
            self.doubts.append(f"{owner.kind} has no member {name}")
        return NOTHING

    def entries(self, map: Value, part: str) -> Value:
        """The keys or the values of a map or an object."""
        if (shape := map.kind.shape) is None:
            kind = STRING if part == "key" else ANY
            return self.each("Map", map.code, lambda entry: Value(entry.member(part.title()), kind))
        return self.each("Map", map.code, lambda entry: self._part(entry, shape, part))

    def items(self, value: Value) -> Value:
        """A value that is used as an array. If it can be none, its kind has no item."""
        return Value(self.support.invoke("AsArray", value.code), array(ANY)) if value.kind == ANY else value

    def narrowed(self, value: Value, kind: Kind) -> Value | None:
        """A value as one of `kind`, which is null if it turns out to be another, or None if it can never be one."""
        if value.kind == kind:
            return value
        if kind == ANY:
            return self.untyped(value)
        if kind == OBJECT and value.kind.shape is not None:
            value = self.untyped(value)
        if value.kind in (ANY, NULL) and kind in _NARROWINGS:
            return Value(self.support.invoke(_NARROWINGS[kind], value.code), kind)
        items, item = self.items(Value(value.code, ANY) if value.kind == NULL else value), kind.item
        if item not in _NARROWINGS or items.kind.item != ANY:
            return None
        return Value(self.support.invoke("Map", items.code, self.support.member(_NARROWINGS[item])), kind)

    def is_true(self, value: Value) -> cs.Expression:
        """Whether a value is neither null, false nor empty. A structure with no member set is empty."""
        if value.kind == BOOLEAN and value.is_certain:
            return value.code
        shape = value.kind.shape
        if shape is None or shape.type != "structure" or self._has_stream(shape):
            return self.support.invoke("IsTrue", value.nullable())
        members = (self.field(value, name).nullable() for name in shape.members)
        return self.support.invoke("HasAny", cs.collection(*members))

    def alike(self, values: list[Value]) -> list[Value]:
        """Values with one kind."""
        return values if len({value.kind for value in values}) == 1 else [*map(self.untyped, values)]

    def untyped(self, value: Value) -> Value:
        """A value whose kind is looked at only when the program runs. A structure or map is copied for that."""
        shape, item = value.kind.shape, value.kind.item
        if value.kind == ANY:
            return value
        if value.parts is not None:
            code = self.object(value.parts).code
        elif item is not None and _has_shape(item):
            code = self.each("Map", value.code, lambda code: self.untyped(Value(code, item))).code
        elif shape is None:
            code = value.nullable()
        elif shape.type == "map":
            key = self.lambda_(lambda entry: self._part(entry, shape, "key").code)
            held = self.lambda_(lambda entry: self.untyped(self._part(entry, shape, "value")).code)
            code = self.support.invoke("FromMap", value.code, key, held)
        else:
            self._copied += len(shape.members)
            if self._copied > _MOST_MEMBERS:
                raise PathError(f"it uses a whole structure that has over {_MOST_MEMBERS} members in all")
            members = self.object({name: self.field(value, name) for name in shape.members})
            code = self.support.invoke("FromStructure", value.code, members.code)
        return Value(code, ANY, is_loose=value.kind != NULL)

    def object(self, members: Mapping[str, Value]) -> Value:
        pairs = [cs.tuple_(name, self.untyped(value).code) for name, value in members.items()]
        return Value(self.support.invoke("Hash", *pairs), OBJECT)

    def each(self, method: str, items: cs.Expression, convert: Callable[[cs.Expression], Value]) -> Value:
        """An array of what `convert` makes of the items."""
        results: list[Value] = []

        def body(item: cs.Expression) -> cs.Expression:
            results.append(convert(item))
            return results[0].nullable()

        function = self.lambda_(body)
        changes_nothing = method == "Map" and function.body == cs.name(function.parameters[0].name)
        return Value(items if changes_nothing else self.support.invoke(method, items, function), array(results[0].kind))

    def lambda_(self, body: Callable[[cs.Expression], cs.Expression]) -> cs.Lambda:
        self._depth += 1
        name = "item" if self._depth == 1 else f"item{self._depth}"
        function = cs.lambda_(name, body(cs.name(name)))
        self._depth -= 1
        return function

    def _has_stream(self, shape: Shape) -> bool:
        return any("smithy.api#streaming" in self._model[each.target].traits for each in shape.members.values())

    def _part(self, entry: cs.Expression, map: Shape, part: str) -> Value:
        return self._element(entry.member(part.title()), map, map.members[part])

    def _element(self, code: cs.Expression, collection: Shape, member: Member) -> Value:
        return self._of_shape(self._access.element(code, collection, member), self._model[member.target])

    def _of_shape(self, code: cs.Expression, shape: Shape) -> Value:
        """A value of the model as the JMESPath value that the waiter specification makes of it."""
        if shape.type in _NUMBERS:
            return Value(self.support.invoke("Number", code), NUMBER)
        match shape.type:
            case "string" | "enum":
                return Value(code, STRING)
            case "boolean":
                return Value(code, BOOLEAN, is_loose=True)
            case "blob" if "smithy.api#streaming" not in shape.traits:
                return Value(self.support.invoke("Base64", code), STRING)
            case "document":
                return Value(self.support.invoke("FromDocument", code), ANY)
            case "list":
                return self.each("Map", code, lambda item: self._element(item, shape, shape.members["member"]))
            case "map":
                return Value(code, Kind("map", shape=shape))
            case "structure" | "union" if shape.id != UNIT and "smithy.api#streaming" not in shape.traits:
                return Value(code, Kind("structure", shape=shape))
        raise PathError(f"a path cannot look into {shape.name}, which {'is empty' if shape.id == UNIT else 'streams'}")


def _has_shape(kind: Kind) -> bool:
    return kind.shape is not None or (kind.item is not None and _has_shape(kind.item))
