"""A member's `@default` as a C# expression."""

import re
from decimal import Decimal
from typing import Any

import csast as cs
from csmap.codegen import default_values
from csmap.codegen.framework import CONVERT, INVARIANT_CULTURE, STREAM
from csmap.codegen.naming import enum_values, is_enum
from csmap.records.symbols import BIG_INTEGER, TIMESTAMP, Symbols
from csmap.smithy.model import Member, Shape

_NUMBER_TYPES = {"byte": cs.SBYTE, "short": cs.SHORT, "integer": cs.INT, "long": cs.LONG}
_NUMBER_TYPES |= {"float": cs.FLOAT, "double": cs.DOUBLE}
_CONSTANT_KINDS = frozenset([*_NUMBER_TYPES, "bigDecimal", "boolean", "string"])
_BASE64 = r"(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?"
_ARRAY = cs.named("System.Array")


class UnfitDefaultError(Exception):
    """A default that the member's C# type cannot hold."""


def is_constant(target: Shape) -> bool:
    """Whether C# takes a default of this shape as the default of a parameter."""
    return target.type in _CONSTANT_KINDS and not is_enum(target)


def default_value(symbols: Symbols, member: Member) -> cs.Expression:
    """An expression that has exactly the member's C# type, or for a collection one that implements it."""
    target, value = symbols.model[member.target], member.traits["smithy.api#default"]
    try:
        if is_enum(target):
            return _enum_value(symbols, target, value, symbols.model[member.id.partition("$")[0]])
        return simple_value(symbols, target, value)
    except (cs.TreeError, ArithmeticError, TypeError, ValueError) as fault:
        raise UnfitDefaultError from fault


def _enum_value(symbols: Symbols, enum: Shape, value: Any, inside: Shape) -> cs.Expression:
    values = [known.value for known in enum_values(enum)]
    if value not in values:
        return symbols.named(enum.id).new(value)
    return symbols.static_member(enum.id, symbols.constants(enum)[values.index(value)], inside)


def simple_value(symbols: Symbols, target: Shape, value: Any) -> cs.Expression:
    kind = target.type
    if kind in _NUMBER_TYPES:
        return cs.literal(default_values.floating_point(value), _NUMBER_TYPES[kind])
    if kind == "bigDecimal":
        return default_values.decimal_literal(default_values.number(value))
    if kind == "bigInteger":
        return _big_integer(default_values.number(value))
    if (kind == "boolean" and isinstance(value, bool)) or (kind == "string" and isinstance(value, str)):
        return cs.literal(value)
    if kind == "blob":
        return _stream(value) if "smithy.api#streaming" in target.traits else _blob(value)
    if kind == "timestamp":
        return _timestamp(value)
    if kind == "document":
        return _document(symbols.support("Document"), value)
    if kind == "list" and value == []:
        return _ARRAY.invoke("Empty", type_arguments=[symbols.element_type(target)])
    if kind == "map" and value == {}:
        arguments = symbols.type_of(target.members["key"].target), symbols.element_type(target)
        return cs.named("System.Collections.ObjectModel.ReadOnlyDictionary", *arguments).member("Empty")
    raise TypeError


def _big_integer(value: int | Decimal) -> cs.Expression:
    whole = int(value)
    if whole != value:
        raise ValueError
    return BIG_INTEGER.new(whole) if abs(whole) < 2**63 else BIG_INTEGER.invoke("Parse", str(whole), INVARIANT_CULTURE)


def _blob(text: str) -> cs.Expression:
    if text == "":
        return _ARRAY.invoke("Empty", type_arguments=[cs.BYTE])
    if re.fullmatch(_BASE64, text):
        return CONVERT.invoke("FromBase64String", text)
    # Smithy only warns of a default that is not base64, and older models give the bytes as text.
    return cs.utf8(text).invoke("ToArray")


def _stream(text: str) -> cs.Expression:
    if text != "":
        raise ValueError
    return STREAM.member("Null")


def _timestamp(value: Any) -> cs.Expression:
    moment, ticks = default_values.timestamp(value)
    zero = cs.named("System.TimeSpan").member("Zero")
    start = TIMESTAMP.new(*moment.timetuple()[:6], zero) if moment.timestamp() else TIMESTAMP.member("UnixEpoch")
    return start.invoke("AddTicks", ticks) if ticks else start


def _document(document: cs.NamedType, value: Any) -> cs.Expression:
    if isinstance(value, (str, bool)) or (isinstance(value, int) and abs(value) < 2**63):
        return document.invoke("From", value)
    if value in ([], {}):
        return document.invoke("List" if value == [] else "Map")
    return document.invoke("Parse", str(default_values.number(value)))
