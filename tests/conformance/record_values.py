"""The `params` of a case as a C# expression in the records style. No codec takes part, so none checks itself."""

from datetime import datetime
from decimal import Decimal
from uuid import UUID

import csast as cs
from csmap.codegen.naming import enum_values, is_enum
from csmap.records.symbols import BIG_INTEGER, TIMESTAMP
from csmap.smithy.model import UNIT

_NOT_FINITE = {"NaN": "NaN", "Infinity": "PositiveInfinity", "-Infinity": "NegativeInfinity"}
_DICTIONARY = cs.named("System.Collections.Generic.Dictionary")
_PLACEHOLDERS = {"string": "a", "blob": "a", "boolean": True, "list": [], "map": {}, "document": {}}


def value_of(symbols, shape_id, node):
    shape = symbols.model[shape_id]
    if node is None:
        return cs.NULL
    if shape_id == UNIT:
        return symbols.support("Unit").member("Value")
    if is_enum(shape):
        return symbols.named(shape_id).new(node)
    build = _AGGREGATES.get(shape.type, _simple)
    return build(symbols, shape, node)


def _simple(symbols, shape, node):
    type = symbols.type_of(shape.id)
    if shape.type == "blob":
        data = cs.utf8(node).invoke("ToArray")
        return cs.named("System.IO.MemoryStream").new(data) if "smithy.api#streaming" in shape.traits else data
    if shape.type == "timestamp":
        node = Decimal(str(datetime.fromisoformat(node).timestamp())) if isinstance(node, str) else node
        return TIMESTAMP.member("UnixEpoch").invoke("AddTicks", cs.literal(int(node * 10_000_000), cs.LONG))
    if shape.type == "bigInteger":
        return BIG_INTEGER.invoke("Parse", str(node))
    if shape.type in ("float", "double") and node in _NOT_FINITE:
        return type.member(_NOT_FINITE[node])
    return cs.literal(node, type)


def _structure(symbols, shape, node):
    names = symbols.parameter_names(shape) if "smithy.api#error" in shape.traits else {}
    arguments = [
        cs.argument(
            value_of(symbols, field.member.target, node[field.member.name]) if is_given else cs.DEFAULT.forgive_null(),
            name=names.get(field.member.name, field.name),
        )
        for field in symbols.fields(shape)
        if (is_given := node.get(field.member.name) is not None) or field.must_be_given
    ]
    if "smithy.api#error" in shape.traits and all(argument.name != "message" for argument in arguments):
        arguments.append(cs.argument(cs.NULL, name="message"))
    return symbols.named(shape.id).new(*arguments)


def _union(symbols, shape, node):
    if isinstance(node, list):
        events = [_union(symbols, shape, event) for event in node]
        return cs.named("Harness").invoke("Events", *events, type_arguments=[symbols.named(shape.id)])
    [(name, inner)] = node.items()
    field = symbols.field(shape, name)
    arguments = [] if field.member.target == UNIT else [value_of(symbols, field.member.target, inner)]
    return symbols.named(shape.id).nested(field.name).new(*arguments)


def _list(symbols, shape, node):
    return cs.collection(*(value_of(symbols, shape.members["member"].target, item) for item in node))


def _map(symbols, shape, node):
    keys, values = (shape.members[name].target for name in ("key", "value"))
    entries = [cs.entry(value_of(symbols, keys, key), value_of(symbols, values, item)) for key, item in node.items()]
    return cs.new(_DICTIONARY.of(symbols.type_of(keys), symbols.element_type(shape)), init=entries or None)


def _document(symbols, shape, node):
    document = symbols.support("Document")
    if isinstance(node, dict):
        return document.invoke("Map", *(cs.tuple_(key, _document(symbols, shape, item)) for key, item in node.items()))
    if isinstance(node, list):
        return document.invoke("List", *(_document(symbols, shape, item) for item in node))
    if node is None:
        return document.member("Null")
    return document.invoke("From", cs.literal(node, cs.DECIMAL) if isinstance(node, Decimal) else node)


_AGGREGATES = {"structure": _structure, "union": _union, "list": _list, "map": _map, "document": _document}


def smallest_params(model, shape):
    """Any value of a shape that has its required members, for the request that draws a case's response."""
    if is_enum(shape):
        return enum_values(shape)[0].value
    if "alloy#uuidFormat" in shape.traits:
        return str(UUID(int=0))
    if shape.type not in ("structure", "union"):
        return _PLACEHOLDERS.get(shape.type, 1)
    members = list(shape.members.values())
    needed = members[:1] if shape.type == "union" else [own for own in members if "smithy.api#required" in own.traits]
    return {member.name: smallest_params(model, model[member.target]) for member in needed}
