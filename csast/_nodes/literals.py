"""Literals and interpolated strings."""

from __future__ import annotations

import math
import re
import struct
from decimal import Decimal
from typing import Any, Self

from attrs import frozen

from csast._errors import TreeError
from csast._nodes.base import Node, check_choice
from csast._nodes.operands import Expression

INTEGER_RANGES = {
    "int": range(-(2**31), 2**31),
    "long": range(-(2**63), 2**63),
    "uint": range(2**32),
    "ulong": range(2**64),
    "sbyte": range(-128, 128),
    "byte": range(256),
    "short": range(-(2**15), 2**15),
    "ushort": range(2**16),
}
PYTHON_TYPES: dict[str, type] = {
    "null": type(None),
    "bool": bool,
    "string": str,
    "utf8": str,
    "char": str,
    "int": int,
    "uint": int,
    "long": int,
    "ulong": int,
    "float": float,
    "double": float,
    "decimal": Decimal,
}
_NUMBER_SPELLING = r"(0[xX][\da-fA-F_]+|0[bB][01_]+|(\d[\d_]*)?\.?\d[\d_]*([eE][+-]?\d[\d_]*)?)[uUlLfFdDmM]{0,2}"
_INTEGER_KINDS = {"": ("int", "uint", "long"), "u": ("uint",), "l": ("long",), "ul": (), "lu": ()}
_REAL_KINDS = {"": "double", "d": "double", "f": "float", "m": "decimal"}
_STYLES = frozenset(["verbatim", "raw"])


@frozen(eq=False, repr=False)
class Literal(Expression):
    """A `value` of one `kind`: null, bool, string, utf8, char, int, uint, long, ulong, float, double or decimal.

    As in C#, a number is finite and has no sign; `csast.literal` builds the others. `spelling` keeps a number as it was
    written, such as `0xFF`. A string's `style` is "verbatim" or "raw", and is followed where the text allows it.
    """

    value: str | int | float | Decimal | None
    kind: str
    spelling: str | None = None
    style: str | None = None

    def __attrs_post_init__(self) -> None:
        if not (type(self.value) is str and self.kind == "string" and self.spelling is None and self.style is None):
            super().__attrs_post_init__()

    def _check(self) -> None:
        value, kind = self.value, self.kind
        if type(value) is not PYTHON_TYPES.get(kind):
            raise TreeError(f"{value!r} cannot be a literal of kind {kind!r}")
        if kind != "string" and not _fits(value, kind):
            raise TreeError(f"{show_number(value)} does not fit a C# {kind} literal")
        if self.spelling is not None and read_number(self.spelling) != (value, kind):
            raise TreeError(f"{self.spelling} does not spell the {kind} {show_number(value)}")
        if self.style is not None:
            check_choice(self.style, _STYLES, "a string's style")

    def with_changes(self, **changes: Any) -> Self:
        """A copy with some fields replaced. A new value or kind does not keep the old spelling."""
        is_same = changes.get("value", self.value) == self.value and changes.get("kind", self.kind) == self.kind
        return Expression.with_changes(self, **(changes if is_same else {"spelling": None} | changes))


def read_number(spelling: str) -> tuple[int | float | Decimal, str]:
    """The value and kind of a number as C# writes it."""
    if not re.fullmatch(_NUMBER_SPELLING, spelling, re.ASCII):
        raise TreeError(f"{spelling!r} is not how a C# number is spelt")
    text = spelling.lower().replace("_", "")
    base = {"0x": 16, "0b": 2}.get(text[:2], 10)
    digits = text.rstrip("ul" if base != 10 else "ulfdm")
    suffix = text[len(digits) :]
    try:
        if suffix in _INTEGER_KINDS and (base != 10 or digits.isdigit()):
            value = int(digits, base)
            return value, next((kind for kind in _INTEGER_KINDS[suffix] if value in INTEGER_RANGES[kind]), "ulong")
        kind = _REAL_KINDS[suffix]
        return Decimal(digits) if kind == "decimal" else float(digits), kind
    except (KeyError, ValueError, ArithmeticError):
        raise TreeError(f"{spelling[:40]!r} is not a number that C# can hold") from None


def show_number(value: object) -> str:
    return f"an integer of {value.bit_length()} bits" if isinstance(value, int) and abs(value) > 10**40 else repr(value)


def _fits(value: object, kind: str) -> bool:
    if isinstance(value, str):
        if kind == "char":
            return len(value) == 1 and value <= "\uffff"
        return value.isascii() or not any("\ud800" <= character <= "\udfff" for character in value)
    if isinstance(value, Decimal):
        return value.is_finite() and not value.is_signed() and value < 2**96
    if isinstance(value, float):
        return math.isfinite(to_single(value) if kind == "float" else value) and math.copysign(1, value) > 0
    return kind not in INTEGER_RANGES or (isinstance(value, int) and value >= 0 and value in INTEGER_RANGES[kind])


def to_single(value: float) -> float:
    """`value` rounded to 32 bits."""
    try:
        return float(struct.unpack("f", struct.pack("f", value))[0])
    except OverflowError:
        return math.copysign(math.inf, value)


@frozen(eq=False, repr=False)
class Interpolation(Node):
    """`{value,alignment:format}` in an interpolated string."""

    value: Expression
    format: str | None = None
    alignment: Expression | None = None

    def _check(self) -> None:
        if self.format is not None and (not self.format.strip() or "{" in self.format or "}" in self.format):
            raise TreeError(f"{self.format!r} cannot be an interpolation's format: it is blank or holds a brace")


@frozen(eq=False, repr=False)
class InterpolatedString(Expression):
    """`$"text{hole}"`, from `parts` that are plain text or holes. `style` is as for a `Literal`."""

    parts: tuple[str | Interpolation, ...]
    style: str | None = None

    def _check(self) -> None:
        if self.style is not None:
            check_choice(self.style, _STYLES, "a string's style")


NULL = Literal(None, "null")
TRUE = Literal(True, "bool")
FALSE = Literal(False, "bool")
