"""Checks enums, constraint traits and defaults."""

import re
from typing import Any

from csmap.smithy._syntax import INTEGER_BITS, PRELUDE, a, same_value, shown
from csmap.smithy._validation import patterns, values
from csmap.smithy._validation.subject import Site, Subject
from csmap.smithy.model import Shape

_DEFAULT, _ENUM, _ENUM_VALUE = PRELUDE + "default", PRELUDE + "enum", PRELUDE + "enumValue"


def check(subject: Subject) -> None:
    for shape in subject.written:
        if shape.type in ("enum", "intEnum"):
            _check_enum(subject, shape)
    for site, entries in subject.having("enum"):
        _check_enum_trait(subject, site, entries)
    for trait in ("length", "range"):
        for site, bounds in subject.having(trait):
            if fault := _bounds_fault(trait, bounds, site.shape.type):
                subject.error("CSG2106", site.id, PRELUDE + trait, f"@{trait} {fault}")
    malformations = {pattern: patterns.malformation(pattern) for pattern in {p for _, p in subject.having("pattern")}}
    for site, pattern in subject.having("pattern"):
        if malformations[pattern]:
            message = f"@pattern is not a regular expression: {malformations[pattern]}"
            subject.error("CSG2106", site.id, PRELUDE + "pattern", message)
    for site, media_type in subject.having("mediaType"):
        if not re.fullmatch(r"[-!#$%&'*+.^_`|~\w]+/[-!#$%&'*+.^_`|~\w]+([ \t]*;[\t -~]*)?", media_type, re.ASCII):
            message = f'@mediaType must be like "text/plain", but is {shown(media_type)}'
            subject.error("CSG2103", site.id, PRELUDE + "mediaType", message)
    for site, value in subject.having("default"):
        _check_default(subject, site, value)
    _check_repeated_defaults(subject)
    for site in subject.sites["alloy#defaultValue"]:
        for wrong in values.faults(subject, site.traits["alloy#defaultValue"], site.shape, site.traits):
            if wrong.is_error and site.traits["alloy#defaultValue"] is not None:
                subject.error("CSG2110", site.id, "alloy#defaultValue", f"the default{wrong.path} {wrong.message}")


def _check_enum(subject: Subject, shape: Shape) -> None:
    first: dict[Any, str] = {}
    for name, member in shape.members.items():
        value = member.traits.get(_ENUM_VALUE)
        if _ENUM_VALUE not in member.traits:
            message = f"a member of an intEnum needs a value, as in {name} = 1"
        elif shape.type == "enum" and (type(value) is not str or not value):
            message = f"the value must be a string that is not empty, but is {shown(value)}"
        elif shape.type == "intEnum" and (type(value) is not int or not -(2**31) <= value < 2**31):
            message = f"the value must be an integer of 32 bits, but is {shown(value)}"
        elif first.setdefault(value, name) != name:
            message = f"{first[value]} has the value {shown(value)} too"
        else:
            continue
        subject.error("CSG2107", member.id, _ENUM_VALUE, message)


def _check_enum_trait(subject: Subject, site: Site, entries: list[dict[str, Any]]) -> None:
    if not entries or site.shape.type == "enum":
        message = "an enum shape cannot have @enum too" if entries else "@enum needs at least one value"
        subject.error("CSG2107", site.id, _ENUM, message)
    for key in ("value", "name"):
        seen = set()
        for given in (entry[key] for entry in entries if key in entry):
            if given in seen:
                subject.error("CSG2107", site.id, _ENUM, f"@enum has the {key} {shown(given)} twice")
            elif key == "name" and not (given.isascii() and given.isidentifier()):
                subject.error("CSG2107", site.id, _ENUM, f"@enum has {shown(given)}, which is not a valid name")
            seen.add(given)


def _bounds_fault(trait: str, bounds: dict[str, Any], shape_type: str) -> str | None:
    given = {key: bounds[key] for key in ("min", "max") if key in bounds}
    if not given:
        return "needs a min or a max"
    if len(given) == 2 and given["min"] > given["max"]:
        return f"has a min of {shown(given['min'])}, which is above its max of {shown(given['max'])}"
    for key, bound in given.items():
        if trait == "length" and bound < 0:
            return f"has a negative {key}"
        if trait == "range" and (shape_type in INTEGER_BITS or shape_type == "bigInteger"):
            limit = 2 ** (INTEGER_BITS.get(shape_type, 0) - 1)
            if bound != int(bound) or (shape_type in INTEGER_BITS and not -limit <= bound < limit):
                return f"has a {key} of {shown(bound)}, which {a(shape_type)} cannot hold"
    return None


def _check_default(subject: Subject, site: Site, value: Any) -> None:
    if value is None:
        if site.container is None:
            subject.error("CSG2110", site.id, _DEFAULT, "only a member's default can be null")
        return
    if isinstance(value, str) and subject.lacks_quotes(value):
        return
    if value and isinstance(value, dict | list) and site.shape.type in ("list", "map", "document"):
        subject.error("CSG2110", site.id, _DEFAULT, f"a default that is {shown(value)} must be empty")
        return
    # Models upgraded from 1.0 have zero defaults whatever their range, and Smithy lets those pass.
    traits = {**site.traits, PRELUDE + "range": None} if value == 0 else site.traits
    for fault in values.faults(subject, value, site.shape, traits):
        hint = subject.report.suggest(*fault.near) if fault.near else None
        subject.error("CSG2110", site.id, _DEFAULT, f"the default {fault.message}", hint)


def _check_repeated_defaults(subject: Subject) -> None:
    defaults = {
        shape_id: shape.traits[_DEFAULT]
        for shape_id, shape in subject.shapes.items()
        if shape.traits.get(_DEFAULT) is not None
    }
    for shape in subject.written:
        for member in shape.members.values() if shape.type == "structure" else ():
            if member.target in defaults:
                own, needed = member.traits.get(_DEFAULT, ...), defaults[member.target]
                if own is not None and not same_value(own, needed):
                    message = f"its target {member.target} has the default {shown(needed)}, which it must repeat"
                    hint = "give the member the same default, or null for none"
                    subject.error("CSG2111", member.id, _DEFAULT, message, hint)
