"""Constraint traits as the keywords of JSON Schema."""

import re
import warnings
from decimal import Decimal
from functools import cache
from typing import Any

from csmap.openapi._annotations import Json, Traits

CONSTRAINTS = frozenset(f"smithy.api#{name}" for name in ("length", "range", "pattern"))

_MEASURES = {"string": "Length", "blob": "Length", "list": "Items", "map": "Properties"}
# Java's own escapes, inline flags, possessive quantifiers, atomic groups, and classes within classes.
_NOT_ECMA = re.compile(r"\\[AZzQEhHRaepP]|\(\?[a-zA-Z>-]|[*+?}]\+|&&|\[[^\]]*\[")


def constraints(shape_type: str, traits: Traits) -> Json:
    keywords: Json = {}
    for end in ("min", "max"):
        if (bound := traits.get("smithy.api#range", {}).get(end)) is not None:
            keywords[f"{end}imum"] = bound
        if (size := traits.get("smithy.api#length", {}).get(end)) is not None and shape_type in _MEASURES:
            keywords[end + _MEASURES[shape_type]] = (size + 2) // 3 * 4 if shape_type == "blob" else size
    if (pattern := traits.get("smithy.api#pattern")) is not None:
        keywords["pattern" if _is_portable(pattern) else "x-smithy-pattern"] = pattern
    if "smithy.api#uniqueItems" in traits:
        keywords["uniqueItems"] = True
    return keywords


@cache
def _is_portable(pattern: str) -> bool:
    """Whether validators in different languages all take a pattern. One that cannot refuses the whole document."""
    if _NOT_ECMA.search(re.sub(r"\\[^a-zA-Z]", "a", pattern)):
        return False
    with warnings.catch_warnings(action="ignore"):
        try:
            re.compile(pattern)
        except (re.error, OverflowError, RecursionError):
            return False
    return True


def with_default(schema: Json, default: Any) -> Json:
    """A default of zero need not be in its range: many models give `= 0` to one that starts at 1."""
    if type(default) not in (int, Decimal) or schema.get("minimum", default) <= default <= schema.get(
        "maximum", default
    ):
        return schema | {"default": default}
    if schema.get("type") == "integer" and schema.get("minimum") == default + 1:
        return schema | {"minimum": default, "default": default}
    return {"anyOf": [schema, {"const": default}], "default": default}
