"""What System.Text.Json needs in order to round-trip the generated types."""

from collections import Counter
from collections.abc import Iterable, Sequence

import csast as cs
from csmap.records.symbols import Field, Symbols, is_value_type

_NAMESPACE = "System.Text.Json.Serialization"
_CONVERTER = cs.named(f"{_NAMESPACE}.JsonConverter")
_CONSTRUCTOR = cs.attribute(cs.named(f"{_NAMESPACE}.JsonConstructor"))
_PROPERTY_NAME = cs.named(f"{_NAMESPACE}.JsonPropertyName")
INCLUDE = cs.attribute(cs.named(f"{_NAMESPACE}.JsonInclude"))


def converter(symbols: Symbols, name: str, *arguments: cs.Type) -> cs.Attribute:
    return cs.attribute(_CONVERTER, cs.typeof(symbols.support(name, *arguments)))


def member_attributes(symbols: Symbols, field: Field) -> tuple[cs.Attribute, ...]:
    """A converter, for a member whose innermost values are big integers, streams, or documents that are never null."""
    target = innermost = symbols.model[field.member.target]
    is_nullable = field.optional
    while innermost.type in ("list", "map"):
        is_nullable = "smithy.api#sparse" in innermost.traits
        innermost = symbols.model[innermost.members["member" if innermost.type == "list" else "value"].target]
    is_stream = innermost.type == "blob" and "smithy.api#streaming" in innermost.traits
    if not (innermost.type == "bigInteger" or is_stream or (innermost.type == "document" and not is_nullable)):
        return ()
    type = field.type if is_value_type(target) else symbols.type_of(target.id)
    return (converter(symbols, "MemberJsonConverter", type),)


def twin_names(fields: Iterable[Field], inherited: Iterable[str] = ()) -> dict[str, cs.Attribute]:
    """A JSON name for each property that differs from an earlier one only by case, which System.Text.Json ignores."""
    seen = Counter(name.lower() for name in inherited)
    names = {}
    for field in fields:
        key = field.name.lower()
        seen[key] += 1
        if seen[key] > 1:
            names[field.name] = cs.attribute(_PROPERTY_NAME, f"{field.name}_{seen[key]}")
    return names


def constructor(parameters: Sequence[cs.Parameter], arguments: Sequence[cs.Expression]) -> cs.Member:
    """For a type whose public constructor does not match its properties, which are then set one by one."""
    return cs.constructor(parameters, chain=cs.THIS.call(*arguments), modifiers=cs.PRIVATE, attributes=[_CONSTRUCTOR])
