"""The expressions that stand for Python values."""

import math
import warnings
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import TypeAlias

from csast._errors import TreeError, TruthValueWarning, calling_builder
from csast._nodes.expressions import Argument
from csast._nodes.literals import FALSE, INTEGER_RANGES, PYTHON_TYPES, TRUE, Literal, show_number
from csast._nodes.operands import Expression, Value
from csast._nodes.operators import Cast, Unary
from csast._nodes.types import KeywordType

ArgumentLike: TypeAlias = Value | Argument
_ARGUMENTS = (Expression, Argument)


def to_expression(value: Value) -> Expression:
    return value if isinstance(value, Expression) else from_python(value)


def to_condition(value: Value) -> Expression:
    """A Python bool is what `==`, `!=` and `not` give for nodes. Some programs mean it, so it only warns."""
    if type(value) is bool:
        message = (
            f"{calling_builder()}the condition is Python's {value}, which is what ==, != and `not` give for nodes; "
            f"write a.eq(b), a.ne(b) or a.not_(), or csast.{str(value).upper()} if that is meant"
        )
        warnings.warn(message, TruthValueWarning, stacklevel=3)
    return to_expression(value)


def to_arguments(values: Sequence[ArgumentLike]) -> tuple[Expression | Argument, ...]:
    if not values:
        return ()
    return tuple([value if isinstance(value, _ARGUMENTS) else from_python(value) for value in values])


def from_python(value: object) -> Expression:
    """The expression for a Python value, with the C# type that suits it."""
    if isinstance(value, str):
        return Literal(str.__str__(value), "string")
    if isinstance(value, bool):
        return TRUE if value else FALSE
    if isinstance(value, int):
        whole = int(value)
        kind = next((kind for kind in ("int", "long") if whole in INTEGER_RANGES[kind]), "ulong")
        return _integer(whole, kind)
    if isinstance(value, float):
        return _real(value, "double")
    if isinstance(value, Decimal):
        return number(value, "decimal")
    hint = "; use csast.NULL for null" if value is None else ""
    raise TreeError(f"{value!r} is not an expression, nor a str, number or bool to make a literal of{hint}")


def number(value: int | float | Decimal, keyword: str) -> Expression:
    """The expression that has this value and the numeric type named by `keyword`."""
    if keyword == "decimal":
        exact = Decimal(repr(value)) if isinstance(value, float) else Decimal(value)
        magnitude = Literal(exact.copy_abs(), "decimal")
        return Unary("-", magnitude) if exact.is_signed() and exact else magnitude
    if keyword in ("float", "double"):
        nearest = float(Decimal(value))
        if Decimal(value).is_finite() and math.isinf(nearest):
            raise TreeError(f"{show_number(value)} does not fit a C# {keyword}")
        return _real(nearest, keyword)
    if keyword not in INTEGER_RANGES:
        raise TreeError(f"{show_number(value)} cannot be a literal of type {keyword}")
    if not Decimal(value).is_finite() or not -(2**64) < value < 2**64 or value != int(value):
        raise TreeError(f"{show_number(value)} does not fit a C# {keyword}")
    return _integer(int(value), keyword)


@lru_cache(maxsize=1024)
def _integer(value: int, keyword: str) -> Expression:
    limits = INTEGER_RANGES[keyword]
    if value not in limits:
        raise TreeError(f"{show_number(value)} does not fit a C# {keyword}")
    if keyword not in PYTHON_TYPES:
        return Cast(KeywordType(keyword), _integer(value, "int"))
    if value >= 0:
        return Literal(value, keyword)
    if value == limits.start:
        return KeywordType(keyword).member("MinValue")
    return Unary("-", Literal(-value, keyword))


def _real(value: float, keyword: str) -> Expression:
    if not math.isfinite(value):
        name = "NaN" if math.isnan(value) else "PositiveInfinity" if value > 0 else "NegativeInfinity"
        return KeywordType(keyword).member(name)
    magnitude = Literal(abs(float(value)), keyword)
    return Unary("-", magnitude) if math.copysign(1, value) < 0 else magnitude
