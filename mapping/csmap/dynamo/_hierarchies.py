"""Which classes are stored whole where a base of theirs is declared."""

from collections.abc import Sequence

import attrs

import csast as cs
from csmap.diagnostics import InputError, error
from csmap.dynamo._context_attributes import derived_types, type_attributes
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._settings import DerivedType, Settings
from csmap.dynamo._types import Resolved


@attrs.frozen
class Family:
    """The classes that a declared type can hold, each with its discriminator. The type itself is one if it `has_base`.

    Under DynamoDBContext's rules it `takes_unknown` classes and discriminators as the declared type.
    """

    classes: dict[Resolved, str | None]
    has_base: bool
    takes_unknown: bool


def family_of(
    type: Resolved, of_property: Sequence[DerivedType], settings: Settings, resolver: Resolver
) -> Family | None:
    """None for a type with no declared hierarchy. `of_property` are those that the SDK's attributes give its holder."""
    own = [each for each in settings.derived_types if resolver.is_subtype(each.type, type)]
    of_class = list(derived_types(type_attributes(type, resolver), resolver)) if settings.conversion else []
    if not (own or of_property or of_class):
        return None
    classes: dict[Resolved, str | None] = {}
    for declared in (own, of_property, of_class):
        earlier = set(classes)
        for each in declared:
            if each.type not in earlier:
                _check(each, type, classes, resolver)
                classes[each.type] = each.discriminator
    has_base = _is_concrete(type)
    if has_base:
        classes.setdefault(type, None)
    return Family(classes, has_base, takes_unknown=has_base and not own)


def _is_concrete(type: Resolved) -> bool:
    declared = type.declared
    return (
        declared is not None
        and declared.kind not in ("interface", "enum", "delegate")
        and not declared.has(cs.ABSTRACT)
    )


def _check(derived: DerivedType, base: Resolved, classes: dict[Resolved, str | None], resolver: Resolver) -> None:
    rival = next((type for type, discriminator in classes.items() if discriminator == derived.discriminator), None)
    if not resolver.is_subtype(derived.type, base):
        fault = f"is not derived from {base}"
    elif not _is_concrete(derived.type):
        fault = "cannot be constructed, so no object is of exactly that type"
    elif derived.type in classes:
        fault = "is declared twice"
    elif derived.discriminator == "" or (derived.discriminator is None and derived.type != base):
        fault = f"needs a discriminator, since it can be held as a {base}"
    elif rival is not None:
        fault = f"has the same discriminator as {rival}"
    else:
        return
    hint = "declare each concrete class once, with a discriminator of its own"
    raise InputError(error("DM1032", f"{derived.type} {fault}", derived.written.locate(), hint))
