"""Warnings about data that a model holds, and that does not come back from its item."""

import re
from collections.abc import Container, Iterator

import csast as cs
from csmap.diagnostics import Diagnostic, warning
from csmap.dynamo._declarations import Declared
from csmap.dynamo._mappers import Mapper
from csmap.dynamo._models import Model
from csmap.dynamo._properties import Property, open_fields
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._types import Resolved


def unmapped(model: Model, mapper: Mapper, resolver: Resolver) -> Iterator[Diagnostic]:
    """What neither direction maps: inherited properties, and fields."""
    lineage = resolver.lineage(model.type)
    include_bases = mapper.settings.options.get("IncludeBaseClassProperties")
    if include_bases is None:
        lost = [each.name for each in model.left_out if _holds_state(each) and not _is_confirmed(model, each.name)]
        lost += [name for base in lineage[1:] for name in _open_field_names(base) if not _is_confirmed(model, name)]
        lost += [f"those of {base}" for base in lineage if base.fault]
        if lost:
            message = f"{mapper.declared.name} does not map the inherited properties of {model.type}: {', '.join(lost)}"
            hint = "set IncludeBaseClassProperties in [DynamoMapper]: true maps them, and false confirms this"
            yield warning("DM1020", message, model.declared.locate(), hint)
    for type in lineage if include_bases else lineage[:1]:
        for name, field in open_fields(type.declared) if type.declared else ():
            if not _is_confirmed(model, name):
                message = f"{model.declared.name}.{name} is a field, so it is not stored"
                yield warning(
                    "DM1021", message, field.locate(), "make it a property, or confirm this with [DynamoIgnore]"
                )


def unwritten(model: Model) -> Iterator[Diagnostic]:
    """The properties that keep a value behind a getter which the mapper cannot call."""
    for property in model.properties:
        has_getter = any(each.keyword == "get" for each in getattr(property.written.node, "accessors", ()))
        if has_getter and not property.is_readable and not _is_confirmed(model, property.name):
            message = f"{model.declared.name}.{property.name} is not stored: the mapper cannot call its getter"
            hint = "make the getter public or internal, or confirm this with [DynamoIgnore]"
            yield warning("DM1021", message, property.written.locate(), hint)


def unrestored(model: Model, passed: Container[str | None]) -> Iterator[Diagnostic]:
    """The properties that hold state, and that are neither settable nor `passed` to the constructor."""
    restored = [each for each in model.properties if each.is_settable or each.name in passed]
    for property in model.properties:
        if property in restored or _is_confirmed(model, property.name):
            continue
        if property.is_computed:
            fields = _fields_shown(property)
            lost = sorted(fields.difference(*map(_words, (each.written.node for each in restored)))) if fields else []
            why = f"it shows the field {lost[0]}, which the mapper cannot set" if lost else None
        elif property.setter:
            why = "the mapper cannot call its setter"
        else:
            why = None if _is_constant(property) else "it has no setter"
        if why:
            message = f"{model.declared.name}.{property.name} is not read back: {why}"
            hint = "add a constructor parameter or an init accessor, or confirm this with [DynamoIgnore]"
            yield warning("DM1022", message, property.written.locate(), hint)


def sliced(type: Resolved, property: Property, resolver: Resolver) -> Iterator[Diagnostic]:
    """A nested object is stored as its declared `type`, which drops what a subclass adds."""
    if type.declared is None or type.declared.kind not in ("class", "record", "record class"):
        return
    for subclass in resolver.program.types_extending(type.declared.name):
        derived = Resolved(subclass.full_name, declared=subclass)
        if any(base.declared is type.declared for base in resolver.lineage(derived)[1:]):
            message = f"{property.name} is stored as {type}, so a {subclass.name} in it is read back as that type"
            hint = "give it a ToMethod and a FromMethod with [DynamoField], or confirm this by giving its Kind there"
            yield warning("DM1026", message, property.written.locate(), hint)
            return


def _is_confirmed(model: Model, name: str) -> bool:
    return bool(model.overrides.of(name).ignored)


def _open_field_names(type: Resolved) -> list[str]:
    return [name for name, _ in open_fields(type.declared)] if type.declared else []


def _holds_state(property: Property) -> bool:
    return not property.is_computed or bool(_fields_shown(property))


def _is_constant(property: Property) -> bool:
    """Whether a get-only property always has the literal that it starts with."""
    owner = property.written.scope.owner
    constructors = [each.node for each in owner.members if isinstance(each.node, cs.Constructor)] if owner else []
    return isinstance(property.initial, cs.Literal) and not any(property.name in _words(each) for each in constructors)


def _fields_shown(property: Property) -> set[str]:
    """The private state that a computed property reads. A field that it assigns is only its cache."""
    owner = property.written.scope.owner
    if owner is None or not (fields := set(_changing_fields(owner))):
        return set()
    assigned = re.findall(r"(\w+)\s*(?:\?\?)?=(?![=>])", _code(property.written.node))
    return (fields & _words(property.written.node)).difference(assigned)


def _changing_fields(owner: Declared) -> Iterator[str]:
    for member in owner.members:
        field = member.node
        if isinstance(field, cs.Field) and not field.modifiers & (cs.STATIC | cs.CONST | cs.PUBLIC):
            for variable in field.variables:
                if not (cs.READONLY in field.modifiers and isinstance(variable.value, cs.Literal)):
                    yield variable.name


def _words(node: cs.Node) -> set[str]:
    return set(re.findall(r"\w+", _code(node)))


def _code(member: cs.Node) -> str:
    """The text of a member's bodies, which are not parsed."""
    statements = [each.text for each in member.find_all(cs.Verbatim)]
    return "\n".join([*statements, *(each.text for each in member.find_all(cs.VerbatimExpression))])
