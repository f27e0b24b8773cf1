"""The expressions that write and read members, and the methods that do so for each structure in a JSON body.

The support library's JSON and text values have methods of the same names, so one expression serves for both.
"""

from collections.abc import Iterable, Iterator

import attrs

import csast as cs
from csmap.aws._files import source_file
from csmap.aws._library import Library, ModelClass
from csmap.aws._properties import Property, properties
from csmap.aws._type_mapping import VALUE_TYPES, element_member, is_collection, is_value_type
from csmap.codegen import framework
from csmap.codegen.http_bindings import REST_PROTOCOLS
from csmap.smithy.model import UNIT, Member, Shape

_READERS = {
    "string": "AsString",
    "enum": "AsString",
    "boolean": "AsBoolean",
    **dict.fromkeys(("byte", "short", "integer", "intEnum"), "AsInt32"),
    **dict.fromkeys(("long", "bigInteger"), "AsInt64"),
    "float": "AsSingle",
    "double": "AsDouble",
    "bigDecimal": "AsDecimal",
    "timestamp": "AsTimestamp",
    "blob": "AsBlob",
    "document": "AsDocument",
}
_FORMATS = {"date-time": "DateTime", "http-date": "HttpDate"}
_JSON, _ITEM, _VALUE = cs.name("json"), cs.name("item"), cs.name("value")
_PUBLIC_STATIC = cs.PUBLIC | cs.STATIC


@attrs.frozen
class Place:
    """What kind of place holds a value: the `name` of its variable, and its default `timestamp_format`."""

    name: str
    timestamp_format: str


BODY = Place("json", "epoch-seconds")
HEADER = Place("header", "http-date")
URI = Place("text", "date-time")


def marshallers_file(library: Library, protocol: str, requests: list[ModelClass]) -> cs.File:
    marshalling = Marshalling(library, protocol, inside=library.marshallers)
    methods = (_write_method(marshalling, each) for each in _held_by(library, requests))
    return _file(library.marshallers, methods, "Writes the members of each structure that a request can hold.")


def unmarshallers_file(library: Library, protocol: str, responses: list[ModelClass]) -> cs.File:
    marshalling = Marshalling(library, protocol, inside=library.unmarshallers)
    methods = (_read_method(marshalling, each) for each in _held_by(library, responses))
    return _file(library.unmarshallers, methods, "Reads each structure that a response or an error can hold.")


def _file(type: cs.NamedType, methods: Iterable[cs.Method], doc: str) -> cs.File:
    declaration = cs.class_(type.name, methods, modifiers=cs.INTERNAL | cs.STATIC, doc=doc)
    return source_file(type.namespace, declaration)


def _held_by(library: Library, owners: list[ModelClass]) -> Iterator[ModelClass]:
    held = library.model.closure(*{member.target for owner in owners for member in owner.shape.members.values()})
    return (library.classes[shape.id] for shape in held if shape.id in library.classes)


def _write_method(marshalling: "Marshalling", owner: ModelClass) -> cs.Method:
    library = marshalling.library
    parameters = [cs.parameter("json", library.support_type("JsonOutput")), cs.parameter("value", owner.type)]
    body = [marshalling.write_json(_JSON, _VALUE, each) for each in properties(library, owner)]
    return cs.method(f"Write{owner.type.name}", cs.VOID, parameters, body, modifiers=_PUBLIC_STATIC)


def _read_method(marshalling: "Marshalling", owner: ModelClass) -> cs.Method:
    library = marshalling.library
    parameters = [cs.parameter("json", library.support_type("JsonInput"))]
    in_union = owner.shape.type == "union"
    values = {each.name: marshalling.read_json(_JSON, each, in_union) for each in properties(library, owner)}
    arguments = [values.pop("Message", cs.literal(""))] if owner.role == "exception" else []
    created = cs.new(*arguments, init=values or None)
    return cs.method(f"Read{owner.type.name}", owner.type, parameters, created, modifiers=_PUBLIC_STATIC)


class Marshalling:
    """Builds the expressions for the class that they are `inside`, whose own methods go by their bare names."""

    def __init__(self, library: Library, protocol: str, inside: cs.NamedType) -> None:
        self.library = library
        self._model = library.model
        self._uses_json_names = protocol in REST_PROTOCOLS
        self._inside = inside

    def write_json(self, json: cs.Expression, owner: cs.Expression, each: Property) -> cs.Expression:
        """`json["Name"].Write(owner.Name)`."""
        return self.write(json.index(self._json_name(each.member)), BODY, each.member, self.value(owner, each))

    def read_json(self, json: cs.Expression, each: Property, in_union: bool = False) -> cs.Expression:
        """`json["Name"].AsString()`."""
        source: cs.Expression = json.index(self._json_name(each.member))
        if in_union and is_collection(each.target):
            source = source.invoke("AsChoice")
        return self.or_fallback(each, self.read(source, BODY, each.member), source)

    def value(self, owner: cs.Expression, each: Property) -> cs.Expression:
        """What is sent for a property."""
        value: cs.Expression = owner.member(each.name)
        if each.target.id in self.library.enums and not each.is_inherited:
            value = value.member("Value", conditional=True)
        if each.is_always_sent and is_collection(each.target):
            value = self.library.support_type("MemberValues").invoke("Present", value)
        if each.hides_default:
            unset = cs.DEFAULT if each.target.type == "document" else cs.NULL
            value = cs.conditional(owner.invoke(each.is_set_method), value, unset)
        if "smithy.api#idempotencyToken" in each.member.traits and each.target.type == "string":
            value = value.coalesce(framework.GUID.invoke("NewGuid").invoke("ToString"))
        return value

    def write(self, to: cs.Expression, place: Place, member: Member, value: cs.Expression) -> cs.Expression:
        shape = self._model[member.target]
        if is_collection(shape):
            method, element = "WriteMap" if shape.type == "map" else "WriteList", element_member(shape)
            if self._is_plain_string(place, element):
                return to.invoke(method, value)
            write_item = self.write(cs.name(place.name), place, element, _ITEM)
            return to.invoke(method, value, cs.lambda_([place.name, "item"], write_item))
        if shape.id == UNIT:
            return to.invoke("WriteUnit", value)
        if shape.type in ("structure", "union"):
            return to.invoke("WriteObject", value, self.writer(shape))
        if shape.type == "timestamp" and (format := _FORMATS.get(self._timestamp_format(place, member))):
            return to.invoke("Write", value, self.library.support_type("TimestampFormat").member(format))
        if shape.type == "document":
            return to.invoke("WriteDocument", value)
        return to.invoke("WriteEncoded" if _is_encoded(place, shape) else "Write", value)

    def read(self, source: cs.Expression, place: Place, member: Member) -> cs.Expression:
        shape = self._model[member.target]
        if is_collection(shape):
            return self._read_collection(source, place, shape)
        if shape.id == UNIT:
            return source.invoke("AsUnit")
        if shape.type in ("structure", "union"):
            return source.invoke("AsObject", self._reader(shape))
        return source.invoke("AsEncodedString" if _is_encoded(place, shape) else _READERS[shape.type])

    def or_fallback(self, each: Property, value: cs.Expression, source: cs.Expression | None = None) -> cs.Expression:
        """Gives a property that cannot be null its default, or else an empty value, where the response has none."""
        if each.is_inherited and is_value_type(each.target):
            return value.coalesce(0)
        if each.is_optional or (each.target.type == "document" and each.default is None):
            return value
        fallback = each.default or self._empty(each.target)
        if each.target.type == "document" and source is not None:
            return cs.conditional(source.member("IsNull"), fallback, value)
        return value.coalesce(fallback)

    def writer(self, shape: Shape) -> cs.Expression:
        return self._method(self.library.marshallers, f"Write{self.library.classes[shape.id].type.name}")

    def _reader(self, shape: Shape) -> cs.Expression:
        return self._method(self.library.unmarshallers, f"Read{self.library.classes[shape.id].type.name}")

    def _method(self, owner: cs.NamedType, name: str) -> cs.Expression:
        return cs.name(name) if owner is self._inside else owner.member(name)

    def _read_collection(self, source: cs.Expression, place: Place, shape: Shape) -> cs.Expression:
        element = element_member(shape)
        target = self._model[element.target]
        is_sparse = "smithy.api#sparse" in shape.traits and place is BODY
        method = ("AsSparse" if is_sparse else "As") + ("Map" if shape.type == "map" else "List")
        if target.type in ("structure", "union"):
            return source.invoke(method, self._reader(target))
        if not is_sparse and self._is_plain_string(place, element):
            return source.invoke(method)
        if target.type == "timestamp" and place is HEADER and self._timestamp_format(place, element) == "http-date":
            method = "AsHttpDateList"
        item = self.read(_ITEM, place, element)
        if is_value_type(target) and "smithy.api#sparse" not in shape.traits:
            item = item.member("Value")
        return source.invoke(method, cs.lambda_("item", item))

    def _empty(self, shape: Shape) -> cs.Expression:
        if shape.type in ("structure", "union"):
            return self._reader(shape).call(cs.DEFAULT)
        if shape.type == "timestamp":
            return framework.DATE_TIME.member("UnixEpoch")
        if shape.type in VALUE_TYPES:
            return cs.literal(False if shape.type == "boolean" else 0)
        if is_collection(shape):
            return cs.collection()
        return framework.MEMORY_STREAM.new() if shape.type == "blob" else cs.literal("")

    def _is_plain_string(self, place: Place, member: Member) -> bool:
        shape = self._model[member.target]
        return shape.type in ("string", "enum") and not _is_encoded(place, shape)

    def _json_name(self, member: Member) -> str:
        name: str = member.traits.get("smithy.api#jsonName", member.name) if self._uses_json_names else member.name
        return name

    def _timestamp_format(self, place: Place, member: Member) -> str:
        return self._model.trait(member, "smithy.api#timestampFormat") or place.timestamp_format


def _is_encoded(place: Place, shape: Shape) -> bool:
    return place is HEADER and shape.type == "string" and "smithy.api#mediaType" in shape.traits
