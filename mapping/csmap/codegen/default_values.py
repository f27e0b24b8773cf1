"""Reads the value of a `@default`, in each of the spellings that Smithy allows.

A value that cannot be read, or is too large to work with, raises `ValueError` or `ArithmeticError`.
"""

import base64
import math
import re
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from email.utils import parsedate_to_datetime
from typing import Any

import csast as cs

DECIMAL_LIMIT = 2**96 - 1
_DECIMAL_PLACES = 28
_NON_FINITE = {"NaN": math.nan, "Infinity": math.inf, "-Infinity": -math.inf}
_DATE_TIME = r"(\d{4}-\d\d-\d\d)[Tt](\d\d:\d\d):(\d\d(?:\.\d+)?)(?:[Zz]|([+-]\d\d:\d\d))"
_TICKS_PER_SECOND = 10**7
_LONGEST_INTEGER = 4000


def number(value: Any) -> int | Decimal:
    """An exact number. A big one may be given as a string."""
    exact = Decimal(value) if isinstance(value, str) else value
    if type(exact) not in (int, Decimal) or Decimal(exact).adjusted() > _LONGEST_INTEGER:
        raise ValueError
    return exact


def floating_point(value: Any) -> int | Decimal | float:
    return _NON_FINITE.get(value) or number(value)


def blob(text: str) -> bytes:
    try:
        return base64.b64decode(text, validate=True)
    except ValueError:
        # Smithy only warns of a default that is not base64, and older models give the bytes as text.
        return text.encode(errors="replace")


def timestamp(value: Any) -> tuple[datetime, int]:
    """The whole second in UTC, and .NET's ticks after it."""
    seconds = _seconds(value) if isinstance(value, str) else number(value)
    whole, ticks = divmod(math.floor(seconds * _TICKS_PER_SECOND), _TICKS_PER_SECOND)
    return datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=whole), ticks


def _seconds(text: str) -> Decimal:
    if match := re.fullmatch(_DATE_TIME, text):
        # The seconds are added apart, since a datetime holds neither a leap second nor ticks.
        date, minute, second, offset = match.groups()
        return int(datetime.fromisoformat(f"{date}T{minute}{offset or 'Z'}").timestamp()) + Decimal(second)
    moment = parsedate_to_datetime(text)
    return Decimal(int(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()))


def decimal_literal(value: int | Decimal) -> cs.Expression:
    """A decimal, with the places that the type cannot hold rounded away."""
    exact = Decimal(value)
    if exact.copy_abs() > DECIMAL_LIMIT:
        raise OverflowError
    return cs.literal(exact if exact.adjusted() >= -_DECIMAL_PLACES - 1 else 0, cs.DECIMAL)
