"""The C# for a member's `@default`, which only the strict mode uses."""

import base64
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._library import Library
from csmap.aws._type_mapping import VALUE_TYPES, is_collection
from csmap.codegen import default_values, framework
from csmap.diagnostics import Diagnostic, warning
from csmap.smithy.model import Member, Shape

_DEFAULT = "smithy.api#default"
_TICKS_PER_MILLISECOND = 10_000


def default_value(member: Member, target: Shape) -> cs.Expression | None:
    """The default, or None if there is none, or the member's C# type cannot hold it."""
    value = member.traits.get(_DEFAULT)
    try:
        return None if value is None else _expression(value, target)
    except (cs.TreeError, ValueError, ArithmeticError):
        return None


def unusable_defaults(library: Library) -> Iterator[Diagnostic]:
    for shape in library.shapes:
        for member in shape.members.values():
            if member.traits.get(_DEFAULT) is not None and not default_value(member, library.model[member.target]):
                message = f"the default of {shape.name}${member.name} does not fit its C# type, and is left out"
                yield warning("CSG4004", message, library.model.locate(member.id, _DEFAULT))


def _expression(value: Any, target: Shape) -> cs.Expression:
    if is_collection(target):
        return cs.collection()
    match target.type:
        case "document":
            return _document(value)
        case "blob":
            return _blob(default_values.blob(value))
        case "timestamp":
            return _timestamp(value)
        case "float" | "double":
            value = default_values.floating_point(value)
        case "bigInteger" | "bigDecimal":
            value = default_values.number(value)
    return cs.literal(value, VALUE_TYPES.get(target.type))


def _document(value: Any) -> cs.Expression:
    if isinstance(value, dict):
        return known.DOCUMENT.new(framework.DICTIONARY.of(cs.STRING, known.DOCUMENT).new())
    if isinstance(value, list):
        return known.DOCUMENT.new(framework.LIST.of(known.DOCUMENT).new())
    is_double = isinstance(value, Decimal) or (isinstance(value, int) and abs(value) >= 2**63)
    return known.DOCUMENT.new(cs.literal(value, cs.DOUBLE if is_double else None))


def _blob(content: bytes) -> cs.Expression:
    if not content:
        return framework.MEMORY_STREAM.new()
    return framework.MEMORY_STREAM.new(framework.CONVERT.invoke("FromBase64String", base64.b64encode(content).decode()))


def _timestamp(value: Any) -> cs.Expression:
    second, ticks = default_values.timestamp(value)
    milliseconds = [ticks // _TICKS_PER_MILLISECOND] if ticks >= _TICKS_PER_MILLISECOND else []
    return framework.DATE_TIME.new(*second.timetuple()[:6], *milliseconds, framework.DATE_TIME_KIND.member("Utc"))
