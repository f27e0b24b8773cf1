"""Modifiers, and which of them go together."""

import enum
from functools import cache

from csast._errors import TreeError


class Modifiers(enum.Flag):
    """A set of modifiers, joined with `|`. They print in the conventional order, which is this one."""

    NONE = 0
    PUBLIC = enum.auto()
    PRIVATE = enum.auto()
    PROTECTED = enum.auto()
    INTERNAL = enum.auto()
    FILE = enum.auto()
    STATIC = enum.auto()
    EXTERN = enum.auto()
    NEW = enum.auto()
    CONST = enum.auto()
    VIRTUAL = enum.auto()
    ABSTRACT = enum.auto()
    SEALED = enum.auto()
    OVERRIDE = enum.auto()
    READONLY = enum.auto()
    UNSAFE = enum.auto()
    REQUIRED = enum.auto()
    VOLATILE = enum.auto()
    ASYNC = enum.auto()
    REF = enum.auto()
    PARTIAL = enum.auto()

    # Modifiers key the caches below for every declaration, and Enum's own hash runs Python code.
    __hash__ = object.__hash__


NONE = Modifiers.NONE

_ACCESS = "public private protected internal"
_INHERITANCE = "new virtual abstract sealed override"
_ALLOWED = {
    "class": f"{_ACCESS} file new static abstract sealed unsafe partial",
    "record": f"{_ACCESS} file new abstract sealed unsafe partial",
    "struct": f"{_ACCESS} file new readonly unsafe ref partial",
    "record struct": f"{_ACCESS} file new readonly unsafe partial",
    "interface": f"{_ACCESS} file new unsafe partial",
    "enum": f"{_ACCESS} file new",
    "delegate": f"{_ACCESS} file new unsafe",
    "field": f"{_ACCESS} new static const readonly volatile unsafe required",
    "property": f"{_ACCESS} {_INHERITANCE} static extern readonly unsafe required partial",
    "indexer": f"{_ACCESS} {_INHERITANCE} extern readonly unsafe partial",
    "event": f"{_ACCESS} {_INHERITANCE} static extern readonly unsafe partial",
    "method": f"{_ACCESS} {_INHERITANCE} static extern readonly unsafe async partial",
    "operator": "public static extern new virtual abstract sealed unsafe",
    "constructor": f"{_ACCESS} static extern unsafe partial",
    "accessor": "private protected internal readonly",
    "local function": "static extern unsafe async",
    "lambda": "static async",
}
_CONFLICTS = {
    "public": "private protected internal file",
    "file": "private protected internal",
    "private": "internal",
    "abstract": "sealed virtual extern async",
    "virtual": "sealed override",
    "override": "new static",
    "const": "static readonly volatile required",
    "readonly": "volatile",
    "required": "static readonly",
}
_CLASS_CONFLICTS = _CONFLICTS | {"static": "abstract sealed"}


@cache
def modifier_words(modifiers: Modifiers) -> tuple[str, ...]:
    return tuple(str(flag.name).lower() for flag in Modifiers if flag in modifiers)


@cache
def _fault(modifiers: Modifiers, kind: str) -> str | None:
    words = modifier_words(modifiers)
    conflicts = _CLASS_CONFLICTS if kind == "class" else _CONFLICTS
    for word in words:
        if word not in _ALLOWED[kind].split():
            return f"cannot be {word}"
        for other in conflicts.get(word, "").split():
            if other in words:
                return f"cannot be both {word} and {other}"
    return None


def check_modifiers(modifiers: Modifiers, kind: str, name: str) -> None:
    if type(modifiers) is not Modifiers:
        raise TreeError(f"the modifiers of {kind} {name} must be flags such as csast.PUBLIC | csast.STATIC")
    fault = _fault(modifiers, kind)
    if fault:
        raise TreeError(f"{kind} {name} {fault}")
