"""Checks a node value against a shape: a default, or the value of a trait that the model defines."""

import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from decimal import Decimal
from email.utils import parsedate_to_datetime
from typing import Any

import attrs

from csmap.smithy._syntax import INTEGER_BITS, NUMBER_TYPES, PRELUDE, shown
from csmap.smithy._validation import patterns
from csmap.smithy._validation.subject import Subject
from csmap.smithy.model import Member, Shape

_SPECIAL_FLOATS = ("NaN", "Infinity", "-Infinity")
_NUMBER_TEXT = r"-?[0-9]{1,4000}(\.[0-9]{1,4000})?([eE][-+]?[0-9]{1,3})?"
_DATE_TIME = r"([0-9]{4}-[0-9]{2}-[0-9]{2})[Tt]([0-9]{2}:[0-9]{2}:[0-9]{2})(?:\.[0-9]+)?[Zz]"
_HTTP_DATE = r"[A-Z][a-z]{2}, [0-9]{1,2} [A-Z][a-z]{2} [0-9]{4} [0-9]{2}:[0-9]{2}:[0-9]{2} GMT"
_JSON_TYPES: dict[str, tuple[type, str]] = {
    **dict.fromkeys(("string", "enum", "blob"), (str, "a string")),
    **dict.fromkeys(("map", "structure", "union"), (dict, "an object")),
    "boolean": (bool, "true or false"),
    "list": (list, "an array"),
}


@attrs.frozen
class Fault:
    """`message` follows the name of the value at `path`. `near` is a name and those that may have been meant."""

    path: str
    message: str
    near: tuple[str, Iterable[str]] | None = None
    is_error: bool = True


def expected(what: str, value: Any, path: str) -> Fault:
    return Fault(path, f"must be {what}, but is {shown(value)}")


def not_one_of(allowed: tuple[Any, ...], value: Any, path: str) -> Fault:
    listed = ", ".join(map(shown, allowed[:8])) + (", ..." if len(allowed) > 8 else "")
    near = (value, [other for other in allowed if isinstance(other, str)]) if isinstance(value, str) else None
    return attrs.evolve(expected(f"one of {listed}", value, path), near=near)


def unknown_key(key: str, known: Iterable[str], path: str) -> Fault:
    return Fault(path, f"has no property {shown(key)}; it is ignored", (key, known), is_error=False)


def faults(subject: Subject, value: Any, shape: Shape, traits: Mapping[str, Any] | None = None) -> Iterator[Fault]:
    """`traits` are those of the member through which `shape` is reached.

    The traits of a shape may not be validated yet, so their own values are not trusted here.
    """
    pending = [(value, shape, traits or {}, "")]
    while pending:
        value, shape, traits, path = pending.pop()
        constraints = {**shape.traits, **traits}
        fault = (
            _wrong_type(value, shape, constraints, path)
            or _unlisted(subject, value, shape, path)
            or _broken_constraint(value, shape, constraints, path)
        )
        if fault:
            yield fault
        elif shape.type in ("list", "map", "structure", "union"):
            yield from _member_faults(value, shape, path)
            parts = [
                (item, subject.shapes[to.target], to.traits, path + step) for item, to, step in _parts(value, shape)
            ]
            pending += reversed(parts)


def _parts(value: Any, shape: Shape) -> Iterator[tuple[Any, Member, str]]:
    is_sparse = PRELUDE + "sparse" in shape.traits
    for key, item in enumerate(value) if shape.type == "list" else value.items():
        member = shape.members.get({"list": "member", "map": "value"}.get(shape.type, str(key)))
        if shape.type == "map" and "key" in shape.members:
            yield key, shape.members["key"], f".{key}"
        if member is not None:
            is_optional = shape.type == "structure" and PRELUDE + "required" not in member.traits
            if item is not None or not (is_sparse or is_optional):
                yield item, member, f"[{key}]" if shape.type == "list" else f".{key}"


def _member_faults(value: Any, shape: Shape, path: str) -> Iterator[Fault]:
    if shape.type == "union" and len(value) > 1:
        yield Fault(path, "must have only one member, as it is a union")
    if shape.type in ("structure", "union"):
        yield from (unknown_key(key, shape.members, path) for key in value if key not in shape.members)
        for name, member in shape.members.items():
            is_needed = PRELUDE + "required" in member.traits and member.traits.get(PRELUDE + "default") is None
            if is_needed and name not in value:
                yield Fault(path, f'needs "{name}"')


def _wrong_type(value: Any, shape: Shape, constraints: Mapping[str, Any], path: str) -> Fault | None:
    is_number = type(value) in (int, Decimal)
    if shape.type in _JSON_TYPES:
        json_type, what = _JSON_TYPES[shape.type]
        is_right = type(value) is json_type
    elif shape.type in INTEGER_BITS:
        limit = 2 ** (INTEGER_BITS[shape.type] - 1)
        is_right, what = type(value) is int and -limit <= value < limit, f"an integer from {-limit} to {limit - 1}"
    elif shape.type in ("float", "double"):
        is_right, what = is_number or value in _SPECIAL_FLOATS, 'a number, "NaN", "Infinity" or "-Infinity"'
    elif shape.type in NUMBER_TYPES:
        is_right = is_number or (isinstance(value, str) and re.fullmatch(_NUMBER_TEXT, value) is not None)
        what = "a number" if shape.type == "bigDecimal" else "an integer"
        is_right = is_right and (shape.type == "bigDecimal" or Decimal(value) == int(Decimal(value)))
    elif shape.type == "timestamp":
        is_right = is_number or _is_time(value, constraints.get(PRELUDE + "timestampFormat"))
        what = 'seconds since 1970, or a time in UTC such as "1985-04-12T23:20:50.52Z"'
    else:
        return None
    return None if is_right else expected(what, value, path)


def _is_time(value: Any, timestamp_format: Any) -> bool:
    if not isinstance(value, str):
        return False
    try:
        if match := re.fullmatch(_DATE_TIME, value):
            datetime.fromisoformat(f"{match[1]}T{match[2]}")
        elif timestamp_format == "http-date" and re.fullmatch(_HTTP_DATE, value):
            parsedate_to_datetime(value)
        else:
            return False
    except ValueError:
        return False
    return True


def _broken_constraint(value: Any, shape: Shape, constraints: Mapping[str, Any], path: str) -> Fault | None:
    if shape.type in NUMBER_TYPES:
        return _out_of_bounds(Decimal(value), constraints.get(PRELUDE + "range"), "range", path)
    pattern = constraints.get(PRELUDE + "pattern")
    if shape.type == "string" and isinstance(pattern, str) and patterns.rules_out(pattern, value):
        return Fault(path, f"is {shown(value)}, which does not match its @pattern {shown(pattern)}")
    if shape.type == "blob":
        # Smithy has measured both the text and the bytes that it encodes.
        sizes = (len(value), len(value.rstrip("=")) * 3 // 4)
        text_fault, bytes_fault = (
            _out_of_bounds(n, constraints.get(PRELUDE + "length"), "length", path) for n in sizes
        )
        return text_fault and bytes_fault
    if shape.type in ("string", "list", "map"):
        return _out_of_bounds(len(value), constraints.get(PRELUDE + "length"), "length", path)
    return None


def _unlisted(subject: Subject, value: Any, shape: Shape, path: str) -> Fault | None:
    if shape.type not in ("enum", "intEnum", "string"):
        return None
    if shape.id not in subject.enum_values:
        subject.enum_values[shape.id] = dict.fromkeys(v for v in _enum_values(shape) if isinstance(v, str | int))
    allowed = subject.enum_values[shape.id]
    return not_one_of(tuple(allowed), value, path) if allowed and value not in allowed else None


def _enum_values(shape: Shape) -> list[Any]:
    entries = shape.traits.get(PRELUDE + "enum")
    if isinstance(entries, list):
        return [entry.get("value") for entry in entries if isinstance(entry, dict)]
    return [member.traits.get(PRELUDE + "enumValue") for member in shape.members.values()]


def _out_of_bounds(measure: int | Decimal, bounds: Any, trait: str, path: str) -> Fault | None:
    for key in ("min", "max"):
        bound = bounds.get(key) if isinstance(bounds, dict) else None
        if not isinstance(bound, int | Decimal):
            continue
        if Decimal(measure).is_nan() or (measure < bound if key == "min" else measure > bound):
            verb = "is" if trait == "range" else "has the length"
            return Fault(path, f"{verb} {shown(measure)}, but the {key} of its @{trait} is {shown(bound)}")
    return None
