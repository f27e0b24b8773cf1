"""The `Get…`, `TryGet…` and `Set…` methods of the DynamoDB library's ItemExtensions, built from a table of types.

They are the same for every input. They are built because each type has five methods of one pattern.
"""

from collections.abc import Iterator, Sequence
from functools import cache

import attrs

import csast as cs

_ITEM_TYPE = cs.named("Dictionary", cs.STRING, cs.named("AttributeValue"))
_T, _ENUM, _BYTES = cs.named("T"), cs.named("TEnum"), cs.BYTE.array()
_ITEM, _KEY, _VALUE, _FORMAT, _KIND = map(cs.name, ("item", "key", "value", "format", "kind"))
_ELEMENT, _EACH, _OMIT_EMPTY = map(cs.name, ("element", "each", "omitEmptyStrings"))
_REQUIREDNESS = cs.parameter("requiredness", cs.named("Requiredness"), cs.DEFAULT)
_USINGS = (
    "System",
    "System.Collections.Generic",
    "System.IO",
    "System.Numerics",
    "LayeredCraft.DynamoMapper.Runtime",
    "LayeredCraft.DynamoMapper.Runtime.Items",
)


@attrs.frozen
class _Row:
    """One type. `read` is a call of an AttributeReader's method, and `write` one of an AttributeWriter's."""

    name: str
    noun: str
    type: cs.Type
    kind: str
    read: cs.Call
    write: cs.Call
    absent: cs.Expression = cs.DEFAULT
    accepts: cs.Type | None = None
    generic: Sequence[cs.TypeParameter] = ()
    format: cs.Parameter | None = None
    default_value: cs.Parameter | None = None
    is_empty: cs.Expression | None = None

    @property
    def is_set(self) -> bool:
        return self.kind in ("SS", "NS", "BS")


def _rows() -> Iterator[_Row]:
    def scalar(name: str, *options: cs.Expression) -> tuple[cs.Call, cs.Call]:
        return cs.call(f"As{name}", *options), cs.call(f"Write{name}", _VALUE, *options)

    write_string = cs.call("WriteString", _VALUE, _KIND, _OMIT_EMPTY)
    yield _Row("String", "a string", cs.STRING, "S", cs.call("AsString", _KIND), write_string, cs.literal(""))
    yield _Row("Bool", "true or false", cs.BOOL, "BOOL", *scalar("Bool", _KIND))
    no_bytes, at_end = _VALUE.is_(cs.list_pattern()), cs.call("IsAtEnd", _VALUE)
    yield _Row("Binary", "a copy of bytes", _BYTES, "B", *scalar("Bytes"), cs.collection(), is_empty=no_bytes)
    no_stream = cs.named("MemoryStream").new()
    yield _Row("Stream", "bytes as a stream", cs.named("Stream"), "B", *scalar("Stream"), no_stream, is_empty=at_end)
    for number in (cs.BYTE, cs.SHORT, cs.INT, cs.LONG, cs.FLOAT, cs.DOUBLE, cs.DECIMAL):
        read, write = cs.call("AsNumber", _KIND, type_arguments=[number]), cs.call("WriteNumber", _VALUE, _KIND)
        yield _Row(cs.render(number).title(), "a number", number, "N", read, write)
    for name in ("Guid", "DateTime", "DateTimeOffset", "DateOnly", "TimeOnly", "TimeSpan"):
        calls = (cs.call("AsGuid"), scalar(name, _FORMAT)[1]) if name == "Guid" else scalar(name, _FORMAT, _KIND)
        format = cs.parameter("format", cs.STRING, cs.name("Formats").member(name.removesuffix("Offset")))
        yield _Row(name, f"a {name}", cs.named(name), "S", *calls, format=format)
    for given in (None, cs.parameter("format", cs.STRING)):
        yield _enum(given)
        yield from _lists_and_maps(given)
    yield from _sets()


def _enum(format: cs.Parameter | None) -> _Row:
    options = (_FORMAT if format else cs.name("Formats").member("Enum"), _KIND)
    read, write = cs.call("AsEnum", *options, type_arguments=[_ENUM]), cs.call("WriteEnum", _VALUE, *options)
    row = _Row("Enum", "an enum value", _ENUM, "S", read, write, cs.name("defaultValue"), format=format)
    return attrs.evolve(
        row,
        generic=[cs.type_parameter("TEnum", "struct", cs.named("Enum"))],
        default_value=cs.parameter("defaultValue", _ENUM, None if format else cs.DEFAULT),
    )


def _lists_and_maps(format: cs.Parameter | None) -> Iterator[_Row]:
    options = [_FORMAT] if format else []
    read = cs.lambda_("element", _ELEMENT.invoke("AsPlain", *options, type_arguments=[_T]))
    write = cs.lambda_(["element", "each"], _ELEMENT.invoke("WritePlain", _EACH, *options))
    for name, type, accepts in (
        ("List", cs.named("List", _T), cs.named("IEnumerable", _T)),
        ("Map", cs.named("Dictionary", cs.STRING, _T), cs.named("IDictionary", cs.STRING, _T)),
    ):
        calls = cs.call(f"As{name}", read), cs.call(f"Write{name}", _VALUE, write)
        row = _Row(name, f"a {name.lower()} of plain values", type, name[0], *calls, cs.collection(), accepts)
        is_empty: cs.Expression = _VALUE.is_(cs.property_pattern({"Count": 0}))
        if name == "List":
            is_empty = cs.call("IsEmpty", cs.argument(_VALUE, modifier="ref"))
        yield attrs.evolve(row, generic=[cs.type_parameter("T")], format=format, is_empty=is_empty)


def _sets() -> Iterator[_Row]:
    number = [cs.type_parameter("T", "struct", cs.named("INumber", _T))]
    for name, scalar, element, generic, absent in (
        ("String", "String", cs.STRING, [], cs.collection()),
        ("Number", "Number", _T, number, cs.collection()),
        ("Binary", "Bytes", _BYTES, [], cs.new(cs.name("SameBytes").member("Instance"))),
    ):
        kind = f"{name[0]}S"
        each = cs.lambda_("element", _ELEMENT.invoke(f"As{scalar}", type_arguments=[_T] if generic else []))
        read = cs.call("AsSet", each, cs.name("DynamoKind").member(kind))
        write = cs.call("WriteSet", _VALUE, cs.lambda_(["element", "each"], _ELEMENT.invoke(f"Write{scalar}", _EACH)))
        type, accepts = cs.named("HashSet", element), cs.named("IEnumerable", element)
        yield _Row(f"{name}Set", f"a {name.lower()} set", type, kind, read, write, absent, accepts, generic)


def _method(
    row: _Row, name: str, returns: cs.Type, parameters: Sequence[cs.Parameter], body: cs.Expression | cs.Block, doc: str
) -> cs.Method:
    first = cs.parameter("item", _ITEM_TYPE, modifier="this"), cs.parameter("key", cs.STRING)
    last = cs.parameter("kind", cs.named("DynamoKind"), cs.name("DynamoKind").member(row.kind))
    all_parameters, modifiers = [*first, *parameters, last], cs.PUBLIC | cs.STATIC
    return cs.method(name, returns, all_parameters, body, type_parameters=row.generic, modifiers=modifiers, doc=doc)


def _on(receiver: cs.Expression, call: cs.Call, *, conditional: bool = False) -> cs.Call:
    assert isinstance(call.target, cs.Name)
    name, types = call.target.identifier, call.target.type_arguments
    return receiver.invoke(name, *call.arguments, type_arguments=types, conditional=conditional)


def _getters(row: _Row, *, nullable: bool) -> Iterator[cs.Method]:
    name = f"GetNullable{row.name}" if nullable else f"Get{row.name}"
    type, noun = (row.type.nullable(), f"{row.noun}, or null") if nullable else (row.type, row.noun)
    options = [*filter(None, [None if nullable else row.default_value, row.format]), _REQUIREDNESS]
    found = cs.call("Allowed" if nullable or row.is_set else "Demanded", _ITEM, _KEY, cs.name("requiredness"))
    read = _on(found, row.read, conditional=True)
    yield _method(row, name, type, options, read if nullable else read.coalesce(row.absent), f"Reads {noun}.")

    passed = [_KEY, *(cs.name(option.name) for option in options), _KIND]
    get = _ITEM.invoke(name, *passed, type_arguments=[cs.named(each.name) for each in row.generic])
    body = cs.call("Found", _ITEM, _KEY, get, cs.argument(_VALUE, modifier="out"))
    parameters = [cs.parameter("value", type, modifier="out"), *options]
    yield _method(row, f"Try{name}", cs.BOOL, parameters, body, f"Reads {noun}, and says whether it is there.")


def _setters(row: _Row) -> Iterator[cs.Method]:
    name, value = f"Set{row.name}", cs.parameter("value", (row.accepts or row.type).nullable())
    omissions = [cs.parameter("omitEmptyStrings", cs.BOOL, False), cs.parameter("omitNullStrings", cs.BOOL, True)]
    doc = f"Writes {row.noun}, unless it is empty." if row.is_set else f"Writes {row.noun}."
    if row.format and row.format.default:
        passed = [_KEY, _VALUE, row.format.default, *(cs.name(each.name) for each in omissions), _KIND]
        yield _method(row, name, _ITEM_TYPE, [value, *omissions], _ITEM.invoke(name, *passed), doc)
    write = _on(cs.call("Place", _ITEM, _KEY, cs.name("omitNullStrings")), row.write)
    guarded = cs.if_(_OMIT_EMPTY.binary("&&", row.is_empty).not_(), write) if row.is_empty else write
    format = [cs.parameter("format", cs.STRING)] if row.format else []
    yield _method(row, name, _ITEM_TYPE, [value, *format, *omissions], cs.block(guarded, cs.return_(_ITEM)), doc)


@cache
def item_extensions() -> str:
    """The text of the file, in the namespace that the library's other files are written in."""
    methods = [
        method
        for row in _rows()
        for method in (*_getters(row, nullable=False), *_getters(row, nullable=True), *_setters(row))
    ]
    extensions = cs.class_("ItemExtensions", methods, modifiers=cs.PUBLIC | cs.STATIC | cs.PARTIAL)
    namespace = cs.Namespace("Amazon.DynamoDBv2.Model", (*map(cs.UsingDirective, _USINGS), extensions))
    return cs.render(cs.file(namespace, header=[cs.comment("<auto-generated/>"), cs.NULLABLE_ENABLE]))
