"""What the IDL and the JSON AST have in common: names, numbers, shape types and limits."""

import json
import re
from decimal import Decimal
from typing import Any

MAX_NESTING = 256
MAX_DIGITS = 4000

PRELUDE = "smithy.api#"
IDENTIFIER = r"(?:[A-Za-z]|_++[A-Za-z0-9])[A-Za-z0-9_]*+"
NAMESPACE = rf"{IDENTIFIER}(?:\.{IDENTIFIER})*+"
is_identifier = re.compile(IDENTIFIER).fullmatch
is_absolute_id = re.compile(rf"{NAMESPACE}#{IDENTIFIER}").fullmatch

INTEGER_BITS = {"byte": 8, "short": 16, "integer": 32, "intEnum": 32, "long": 64}
NUMBER_TYPES = frozenset({*INTEGER_BITS, "float", "double", "bigInteger", "bigDecimal"})
SIMPLE_TYPES = NUMBER_TYPES | {"blob", "boolean", "string", "enum", "timestamp", "document"}
SERVICE_TYPES = frozenset({"service", "resource", "operation"})
SHAPE_TYPES = SIMPLE_TYPES | SERVICE_TYPES | {"list", "set", "map", "structure", "union"}
FIXED_MEMBERS = {"list": ("member",), "set": ("member",), "map": ("key", "value")}
NAMED_MEMBER_TYPES = frozenset({"structure", "union", "enum", "intEnum"})
LIFECYCLE = ("put", "create", "read", "update", "delete", "list")

# The properties of service types, in the order that the JSON AST gives them, and the form of each.
PROPERTIES = {
    "service": {"version": "text", "operations": "list", "resources": "list", "errors": "list", "rename": "names"},
    "operation": {"input": "one", "output": "one", "errors": "list"},
    "resource": {
        "identifiers": "map",
        "properties": "map",
        **dict.fromkeys(LIFECYCLE, "one"),
        "operations": "list",
        "collectionOperations": "list",
        "resources": "list",
    },
}

VERSIONS = {"1": 1, "1.0": 1, "2": 2, "2.0": 2}
JSON_TYPES: dict[type, str] = {dict: "an object", list: "an array", str: "a string"}


class NumberLimitError(ValueError):
    def __init__(self) -> None:
        super().__init__(f"the number has more than {MAX_DIGITS} digits")


def number(text: str) -> int | Decimal:
    """The exact value of a well-formed number."""
    if len(text) > MAX_DIGITS:
        raise NumberLimitError
    if text.lstrip("-").isdigit():
        return int(text)
    if abs(int(text.lower().partition("e")[2] or 0)) > MAX_DIGITS:
        raise NumberLimitError
    value = Decimal(text)
    # Smithy lets 1e3 stand for an integer, though not 1000.0.
    return int(value) if "." not in text and value.adjusted() < 19 and value == int(value) else value


def same_value(first: Any, second: Any) -> bool:
    """Equality of JSON values, in which true is not 1."""
    pending = [(first, second)] if first == second else None
    while pending:
        left, right = pending.pop()
        if isinstance(left, dict):
            pending += [(value, right[key]) for key, value in left.items()]
        elif isinstance(left, list):
            pending += zip(left, right, strict=True)
        elif isinstance(left, bool) != isinstance(right, bool):
            return False
    return pending is not None


def shown(value: Any) -> str:
    """A value as a message names it: short, and on one line."""
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "an array"
    text = str(value) if isinstance(value, Decimal) else json.dumps(value, ensure_ascii=False)
    return printable(text if len(text) <= 100 else text[:97] + "...")


def printable(text: str) -> str:
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)


def a(kind: str) -> str:
    """A shape type with its article."""
    return f"an {kind}" if kind[0] in "aeio" else f"a {kind}"


def trait_name(trait_id: str) -> str:
    return "@" + trait_id.removeprefix(PRELUDE)


def id_order(shape_id: str) -> tuple[str, str]:
    """The key by which Smithy sorts lists of shape ids."""
    return shape_id.lower(), shape_id
