"""Turns a value as a model writes it, in a default or an example, into the JSON that travels."""

import base64
from collections.abc import Iterable
from decimal import Decimal
from email.utils import format_datetime
from typing import Any

import attrs

from csmap.codegen import default_values
from csmap.openapi._annotations import Json
from csmap.smithy.model import Member, Model, Shape


@attrs.frozen
class Wire:
    """How a protocol writes values in one part of a message. `timestamps` is the format where a member names none."""

    model: Model
    timestamps: str
    has_alloy_traits: bool
    is_header: bool = False

    def timestamp_format(self, member: Member) -> str:
        return self.model.trait(member, "smithy.api#timestampFormat") or self.timestamps

    def is_base64_text(self, member: Member) -> bool:
        target = self.model[member.target]
        return self.is_header and target.type == "string" and "smithy.api#mediaType" in target.traits

    def alloy(self, shape: Shape | Member, trait: str) -> Any:
        return shape.traits.get(f"alloy#{trait}") if self.has_alloy_traits else None

    def value(self, member: Member, value: Any) -> Any:
        """Examples are not validated, so what does not fit its shape is left as it is written."""
        shape = self.model[member.target]
        if isinstance(value, list) and shape.type == "list":
            return [self.value(shape.members["member"], item) for item in value]
        if isinstance(value, dict) and shape.type == "map":
            return {key: self.value(shape.members["value"], item) for key, item in value.items()}
        if isinstance(value, dict) and shape.type == "structure":
            return self.members(shape.members.values(), value)
        if isinstance(value, dict) and shape.type == "union":
            return self._union(shape, value)
        try:
            return self._scalar(member, shape, value)
        except (ValueError, ArithmeticError):
            return value

    def members(self, members: Iterable[Member], values: Json) -> Json:
        written: Json = {}
        for member in (member for member in members if member.name in values):
            value = values[member.name]
            if self.alloy(member, "jsonUnknown") is not None and isinstance(value, dict):
                written |= value
            elif value is not None or self.alloy(member, "nullable") is not None:
                written[json_name(member)] = self.value(member, value)
        return written

    def _union(self, union: Shape, value: Json) -> Any:
        written = self.members(union.members.values(), value)
        if len(written) != 1:
            return written
        [(tag, content)] = written.items()
        if (discriminator := self.alloy(union, "discriminated")) and isinstance(content, dict):
            return {discriminator: tag, **content}
        return written if self.alloy(union, "untagged") is None else content

    def _scalar(self, member: Member, shape: Shape, value: Any) -> Any:
        if shape.type == "timestamp":
            return _timestamp(value, self.timestamp_format(member))
        if shape.type in ("bigInteger", "bigDecimal"):
            exact = default_values.number(value)
            return value if not Decimal(exact).is_finite() else int(exact) if shape.type == "bigInteger" else exact
        if isinstance(value, str) and shape.type == "blob":
            return base64.b64encode(default_values.blob(value)).decode()
        if isinstance(value, str) and self.is_base64_text(member):
            return base64.b64encode(value.encode()).decode()
        return value


def json_name(member: Member) -> str:
    name: str = member.traits.get("smithy.api#jsonName", member.name)
    return name


def _timestamp(value: Any, timestamp_format: str) -> Any:
    moment, ticks = default_values.timestamp(value)
    if timestamp_format == "http-date":
        return format_datetime(moment, usegmt=True)
    if timestamp_format == "epoch-seconds":
        return int(moment.timestamp()) + (Decimal(ticks) / 10**7 if ticks else 0)
    return moment.replace(tzinfo=None).isoformat() + f".{ticks:07}".rstrip("0").rstrip(".") + "Z"
