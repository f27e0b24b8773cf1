"""A type as one mapper sees it: the properties that it maps, and the options for each."""

from collections.abc import Callable, Iterator, Mapping

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, did_you_mean, error
from csmap.dynamo._constructors import candidates
from csmap.dynamo._context_attributes import Member
from csmap.dynamo._declarations import Declared, unread
from csmap.dynamo._mappers import Mapper
from csmap.dynamo._properties import Property, properties_of
from csmap.dynamo._resolution import Resolver, known
from csmap.dynamo._settings import DerivedType, Overrides
from csmap.dynamo._types import Resolved
from csmap.dynamo._values import element_of


@attrs.frozen
class Placement:
    """Where an object is stored. One that `is_item` has the item's own attributes, and one that `is_flat` its parent's.

    `is_exact` means one class of a hierarchy, which has the `discriminator`. The rest is for DynamoDBContext's rules:
    the type whose `[DynamoDBTable]` applies, and what the object's holder passes on to it.
    """

    is_item: bool = False
    is_flat: bool = False
    is_exact: bool = False
    discriminator: str | None = None
    table_of: Resolved | None = None
    inherits_camel_case: bool = False
    derived_types: tuple[DerivedType, ...] = ()


@attrs.frozen
class Context:
    """What DynamoDBContext knows of a model: V1 or V2, and what the SDK's attributes say of each member."""

    conversion: str
    passes_camel_case: bool
    members: Mapping[str, Member]


@attrs.frozen
class Model:
    """`left_out` are the inherited properties that are not mapped. `includes_bases` is None where nothing says."""

    type: Resolved
    declared: Declared
    properties: list[Property]
    left_out: list[Property]
    overrides: Overrides
    placement: Placement
    includes_bases: bool | None = True
    context: Context | None = None

    def member(self, property: Property) -> Member:
        return self.context.members[property.name] if self.context else Member()

    def mapped(self, *, writing: bool) -> list[Property]:
        return [each for each in self.properties if not self.overrides.of(each.name).ignores(writing=writing)]


def model_of(type: Resolved, overrides: Overrides, placement: Placement, mapper: Mapper, resolver: Resolver) -> Model:
    assert type.declared is not None
    properties = properties_of(type, mapper.declared, resolver)
    check_readable(type, resolver)
    includes_bases = placement.discriminator is not None or mapper.settings.options.get("IncludeBaseClassProperties")
    for base in resolver.lineage(type)[1:]:
        if includes_bases and base.fault:
            known(base)
    left_out = []
    if not includes_bases and any(each.is_inherited for each in properties):
        needed = _parameter_names(type.declared, mapper, resolver)
        left_out = [
            each
            for each in properties
            if each.is_inherited and not each.is_required and each.name.upper() not in needed
        ]
    mapped = [each for each in properties if each not in left_out]
    return Model(type, type.declared, mapped, left_out, overrides, placement, includes_bases)


def check_readable(type: Resolved, resolver: Resolver) -> None:
    """Refuse a type that holds data which csgen cannot see."""
    assert type.declared is not None
    if faults := [fault for each in resolver.lineage(type) if each.declared for fault in _unread(each.declared)]:
        raise InputError(*faults)
    for base in resolver.lineage(type)[1:]:
        if base.declared is None and not base.fault and base.name.startswith("System.Collections."):
            message = f"{type} extends {base}, and its elements would not be stored"
            raise InputError(error("DM0001", message, type.declared.locate(), "hold the collection in a property"))


def _unread(model: Declared) -> Iterator[Diagnostic]:
    may_be_property_or_constructor = rf"\b(?:get|set|init)\s*[;{{=]|\w\s*=>|\b{model.name}\s*\("
    return unread(model.members, may_be_property_or_constructor)


def _parameter_names(model: Declared, mapper: Mapper, resolver: Resolver) -> set[str]:
    """The names that a type cannot be made without, whichever type declares their properties."""
    try:
        usable, marked = candidates(model, mapper.declared, resolver)
    except InputError:
        return set()
    if marked is None and not all(each.node.parameters for each in usable):
        return set()
    constructor = marked or max(usable, key=lambda each: len(each.node.parameters))
    return {parameter.name.upper() for parameter in constructor.node.parameters}


@attrs.frozen
class Path:
    """A property of a `type` that a `[DynamoField]` or `[DynamoIgnore]` names by the path `text`."""

    text: str
    type: Resolved
    field: Overrides


def follow_paths(
    type: Resolved,
    overrides: Overrides,
    properties_in: Callable[[Resolved], list[Property]],
    resolver: Resolver,
    prefix: str = "",
) -> Iterator[Path | Diagnostic]:
    """Each property on a path, and an error for each name that is no property's."""
    if type.fault is not None:
        yield type.fault
        return
    properties = {each.name: each for each in properties_in(type)} if overrides.inner else {}
    is_known_in_full = not any(base.fault for base in resolver.lineage(type))
    for name, inner in overrides.inner.items():
        if name in properties:
            yield Path(prefix + name, type, inner)
            if inner.inner:
                yield from follow_paths(
                    element_of(properties[name].type), inner, properties_in, resolver, f"{prefix}{name}."
                )
        elif (
            inner.options
            or inner.inner
            or (is_known_in_full and not any(name in _member_names(each) for each in resolver.lineage(type)))
        ):
            hint = did_you_mean(name, properties) or 'a nested property needs its whole path, as in "Address.City"'
            yield error("DM0008", f"{type} has no public or internal property {name}", inner.locate(), hint)


def _member_names(type: Resolved) -> Iterator[str]:
    for member in type.declared.members if type.declared else ():
        if isinstance(member.node, cs.Field):
            yield from (variable.name for variable in member.node.variables)
        elif isinstance(member.node, cs.Property):
            yield member.node.name
