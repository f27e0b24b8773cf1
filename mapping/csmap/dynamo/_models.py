"""A type as one mapper sees it: the properties that it maps, and the options for each."""

from collections.abc import Iterator

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, did_you_mean, error
from csmap.dynamo._constructors import candidates
from csmap.dynamo._declarations import Declared, unread
from csmap.dynamo._mappers import Mapper
from csmap.dynamo._properties import Property, properties_of
from csmap.dynamo._resolution import Resolver, known
from csmap.dynamo._settings import Overrides
from csmap.dynamo._types import Resolved
from csmap.dynamo._values import element_of


@attrs.frozen
class Model:
    """`left_out` are the inherited properties that are not mapped."""

    type: Resolved
    declared: Declared
    properties: list[Property]
    left_out: list[Property]
    overrides: Overrides

    def mapped(self, *, writing: bool) -> list[Property]:
        return [each for each in self.properties if not self.overrides.of(each.name).ignores(writing=writing)]


def model_of(type: Resolved, overrides: Overrides, mapper: Mapper, resolver: Resolver) -> Model:
    assert type.declared is not None
    properties = properties_of(type, mapper.declared, resolver)
    if faults := [fault for each in resolver.lineage(type) if each.declared for fault in _unread(each.declared)]:
        raise InputError(*faults)
    include_bases = mapper.settings.options.get("IncludeBaseClassProperties")
    for base in resolver.lineage(type)[1:]:
        if base.declared is None and not base.fault and base.name.startswith("System.Collections."):
            message = f"{type} extends {base}, and its elements would not be stored"
            raise InputError(error("DM0001", message, type.declared.locate(), "hold the collection in a property"))
        if include_bases and base.fault:
            known(base)
    if include_bases or not any(each.is_inherited for each in properties):
        return Model(type, type.declared, properties, [], overrides)
    needed = _parameter_names(type.declared, mapper, resolver)
    left_out = [
        each for each in properties if each.is_inherited and not each.is_required and each.name.upper() not in needed
    ]
    return Model(type, type.declared, [each for each in properties if each not in left_out], left_out, overrides)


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


def path_faults(type: Resolved, overrides: Overrides, mapper: Mapper, resolver: Resolver) -> Iterator[Diagnostic]:
    """An error for each name in a `[DynamoField]` or `[DynamoIgnore]` that is no property's."""
    if type.fault is not None:
        yield type.fault
        return
    properties = {each.name: each for each in properties_of(type, mapper.declared, resolver)}
    is_known_in_full = not any(base.fault for base in resolver.lineage(type))
    for name, inner in overrides.inner.items():
        if name in properties:
            if inner.inner:
                yield from path_faults(element_of(properties[name].type), inner, mapper, resolver)
        elif inner.options or inner.inner or (is_known_in_full and name not in _member_names(type)):
            hint = did_you_mean(name, properties) or 'a nested property needs its whole path, as in "Address.City"'
            yield error("DM0008", f"{type} has no public or internal property {name}", inner.locate(), hint)


def _member_names(type: Resolved) -> Iterator[str]:
    for member in type.declared.members if type.declared else ():
        if isinstance(member.node, cs.Field):
            yield from (variable.name for variable in member.node.variables)
        elif isinstance(member.node, cs.Property):
            yield member.node.name
