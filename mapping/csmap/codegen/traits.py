"""The traits that a schema carries, as arguments such as `Trait.Required`."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import lru_cache
from typing import Any

import csast as cs
from csmap.codegen.default_values import DECIMAL_LIMIT, decimal_literal

_FLAGS = {
    "smithy.api#required": "Required",
    "smithy.api#clientOptional": "ClientOptional",
    "smithy.api#input": "Input",
    "smithy.api#sensitive": "Sensitive",
    "smithy.api#sparse": "Sparse",
    "smithy.api#streaming": "Streaming",
    "smithy.api#requiresLength": "RequiresLength",
    "smithy.api#uniqueItems": "UniqueItems",
    "smithy.api#idempotencyToken": "IdempotencyToken",
    "smithy.api#hostLabel": "HostLabel",
    "smithy.api#httpLabel": "HttpLabel",
    "smithy.api#httpPayload": "HttpPayload",
    "smithy.api#httpQueryParams": "HttpQueryParams",
    "smithy.api#httpResponseCode": "HttpResponseCode",
    "smithy.api#eventHeader": "EventHeader",
    "smithy.api#eventPayload": "EventPayload",
    "smithy.api#xmlAttribute": "XmlAttribute",
    "smithy.api#xmlFlattened": "XmlFlattened",
    "alloy#untagged": "Untagged",
    "alloy#jsonUnknown": "JsonUnknown",
    "alloy#nullable": "Nullable",
    "alloy#openEnum": "OpenEnum",
    "alloy#uuidFormat": "Uuid",
    "alloy#offsetDateTimeFormat": "KeepsOffset",
}
_WITH_VALUE = {
    "smithy.api#pattern": "Pattern",
    "smithy.api#jsonName": "JsonName",
    "smithy.api#mediaType": "MediaType",
    "smithy.api#httpHeader": "HttpHeader",
    "smithy.api#httpPrefixHeaders": "HttpPrefixHeaders",
    "smithy.api#httpQuery": "HttpQuery",
    "smithy.api#error": "Error",
    "smithy.api#httpError": "HttpError",
    "smithy.api#xmlName": "XmlName",
    "aws.protocols#ec2QueryName": "Ec2QueryName",
    "alloy#discriminated": "Discriminated",
}
_TIMESTAMP_FORMATS = {"date-time": "DateTime", "epoch-seconds": "EpochSeconds", "http-date": "HttpDate"}
# Each gives the member of Trait and its arguments.
_OTHERS: dict[str, Callable[[Any], tuple[Any, ...]]] = {
    "smithy.api#length": lambda limits: ("Length", *_bounds(limits)),
    "smithy.api#range": lambda limits: ("Range", *_bounds(limits)),
    "smithy.api#timestampFormat": lambda name: (_TIMESTAMP_FORMATS[name],),
    "smithy.api#retryable": lambda value: ("Throttling" if value.get("throttling") else "Retryable",),
    "smithy.api#xmlNamespace": lambda value: ("XmlNamespace", value["uri"], *filter(None, [value.get("prefix")])),
    "aws.protocols#awsQueryError": lambda value: ("QueryErrorCode", value["code"]),
}
_ORDER = {trait_id: position for position, trait_id in enumerate([*_FLAGS, *_OTHERS, *_WITH_VALUE])}


def trait_arguments(support_namespace: str, traits: Mapping[str, Any]) -> list[cs.Expression]:
    """The traits that matter at run time, in a fixed order."""
    arguments = []
    for trait_id in sorted(traits.keys() & _ORDER.keys(), key=_ORDER.__getitem__):
        if trait_id in _FLAGS:
            arguments.append(trait(support_namespace, _FLAGS[trait_id]))
        elif trait_id in _WITH_VALUE:
            arguments.append(trait(support_namespace, _WITH_VALUE[trait_id], traits[trait_id]))
        else:
            arguments.append(trait(support_namespace, *_OTHERS[trait_id](traits[trait_id])))
    return arguments


@lru_cache(maxsize=1024, typed=True)
def trait(support_namespace: str, name: str, *values: str | int | Decimal | None) -> cs.Expression:
    """`Trait.Name`, or `Trait.Name(values)`."""
    member = cs.named("Trait", namespace=support_namespace).member(name)
    return member.call(*map(_argument, values)) if values else member


def _argument(value: str | int | Decimal | None) -> cs.Expression:
    if isinstance(value, Decimal) or (isinstance(value, int) and abs(value) >= 2**63):
        return decimal_literal(value)
    return cs.literal(value)


def _bounds(limits: Mapping[str, Any]) -> tuple[int | Decimal | None, ...]:
    least, most = _bound(limits.get("min")), _bound(limits.get("max"))
    return (least,) if most is None else (least, most)


def _bound(value: int | str | Decimal | None) -> int | Decimal | None:
    """A bound in its shortest form. One that no decimal can hold is left open."""
    if value is None or isinstance(value, int):
        return value if value is not None and abs(value) <= DECIMAL_LIMIT else None
    number = Decimal(value)
    if not number.is_finite() or number.copy_abs() > DECIMAL_LIMIT:
        return None
    return int(number) if number == number.to_integral_value() else Decimal(format(number, ".28f").rstrip("0"))
