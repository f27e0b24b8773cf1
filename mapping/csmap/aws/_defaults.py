"""The C# for a member's `@default`, which only the strict mode uses."""

import base64
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from email.utils import parsedate_to_datetime
from typing import Any

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._library import Library
from csmap.aws._type_mapping import VALUE_TYPES, is_collection
from csmap.diagnostics import Diagnostic, warning
from csmap.smithy.model import Member, Shape

_DEFAULT = "smithy.api#default"
_SPECIAL_FLOATS = {"NaN": "NaN", "Infinity": "PositiveInfinity", "-Infinity": "NegativeInfinity"}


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
            return _blob(value)
        case "timestamp":
            return _timestamp(value)
        case "float" | "double" if value in _SPECIAL_FLOATS:
            return VALUE_TYPES[target.type].member(_SPECIAL_FLOATS[value])
        case "bigInteger" | "bigDecimal":
            value = Decimal(value)
    return cs.literal(value, VALUE_TYPES.get(target.type))


def _document(value: Any) -> cs.Expression:
    if isinstance(value, dict):
        return known.DOCUMENT.new(known.DICTIONARY.of(cs.STRING, known.DOCUMENT).new())
    if isinstance(value, list):
        return known.DOCUMENT.new(known.LIST.of(known.DOCUMENT).new())
    is_double = isinstance(value, Decimal) or (isinstance(value, int) and abs(value) >= 2**63)
    return known.DOCUMENT.new(cs.literal(value, cs.DOUBLE if is_double else None))


def _blob(text: str) -> cs.Expression:
    try:
        content = base64.b64decode(text, validate=True)
    except ValueError:
        # Smithy only warns of a default that is not base64, and older models hold plain text.
        content = text.encode(errors="replace")
    if not content:
        return known.MEMORY_STREAM.new()
    return known.MEMORY_STREAM.new(known.CONVERT.invoke("FromBase64String", base64.b64encode(content).decode()))


def _timestamp(value: str | int | Decimal) -> cs.Expression:
    if isinstance(value, str):
        time = datetime.fromisoformat(value.upper()) if value[:1].isdigit() else parsedate_to_datetime(value)
        time = time.astimezone(UTC) if time.tzinfo else time
    else:
        time = datetime.fromtimestamp(0, UTC) + timedelta(milliseconds=int(value * 1000))
    milliseconds = [time.microsecond // 1000] if time.microsecond else []
    return known.DATE_TIME.new(*time.timetuple()[:6], *milliseconds, known.DATE_TIME_KIND.member("Utc"))
