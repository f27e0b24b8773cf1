"""Prints JSON with exact numbers. The standard library's encoder cannot print a Decimal as a number."""

import re
from decimal import Decimal
from json.encoder import encode_basestring
from typing import Any

__all__ = ["json_text"]

# Half of a surrogate pair cannot be encoded, and the line separators would break a JavaScript reader.
_UNSAFE = "[\ud800-\udfff\u2028\u2029]"


def json_text(value: Any, indent: str = "") -> str:
    """With no `indent`, the text is one line with no spaces."""
    text = _text(value, "\n" if indent else "", indent)
    return re.sub(_UNSAFE, lambda match: f"\\u{ord(match[0]):04x}", text)


def _text(value: Any, margin: str, indent: str) -> str:
    if isinstance(value, str):
        return encode_basestring(value)
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int | Decimal) or not value:
        return str(value)
    inner, colon = margin + indent, ": " if indent else ":"
    if isinstance(value, list):
        return "[" + ",".join([inner + _text(item, inner, indent) for item in value]) + margin + "]"
    entries = [f"{inner}{encode_basestring(key)}{colon}{_text(item, inner, indent)}" for key, item in value.items()]
    return "{" + ",".join(entries) + margin + "}"
