"""Warnings about data that a model holds, and that does not come back from its item."""

import re
from collections.abc import Container, Iterator, Sequence

import csast as cs
from csmap.diagnostics import Diagnostic, Location, warning
from csmap.dynamo._declarations import Declared
from csmap.dynamo._mappers import Mapper
from csmap.dynamo._models import Model
from csmap.dynamo._properties import Property, declared_properties, open_fields
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._types import Resolved
from csmap.dynamo._values import elements_in, lacks_zone
from csmap.dynamo.forms import Collection, Form, Scalar

_CLOCKS = ("Now", "UtcNow", "Today", "TickCount", "TickCount64")
# Calls that give the same value each time, such as TimeSpan.FromHours(1) and Array.Empty<int>().
_STEADY_CALL = re.compile(
    r"nameof|Empty|Parse|ParseExact|CreateRange|Repeat|Range|With\w+|(?:From|To|Add|As)(?:[A-Z]\w*)?"
)


def unmapped(model: Model, mapper: Mapper, resolver: Resolver) -> Iterator[Diagnostic]:
    """What neither direction maps: inherited properties, and fields."""
    lineage = resolver.lineage(model.type)
    include_bases = model.includes_bases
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


def foreign_internals(model: Model, mapper: Mapper, resolver: Resolver) -> Iterator[Diagnostic]:
    """The internal properties that are out of reach, being another project's."""
    for type in resolver.lineage(model.type)[: None if model.includes_bases else 1]:
        if type.declared is None or mapper.declared.source.sees_internals_of(type.declared.source):
            continue
        for property in declared_properties(type, mapper.declared, resolver):
            if cs.INTERNAL in property.modifiers and _holds_state(property) and not _is_confirmed(model, property.name):
                message = f"{type.declared.name}.{property.name} is not stored: it is internal to another project"
                hint = "make it public, give that project an InternalsVisibleTo, or confirm this with [DynamoIgnore]"
                yield warning("DM1038", message, property.written.locate(), hint)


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
            if why is None and _makes_its_own_value(property, restored):
                why = "it has no setter"
        elif property.setter:
            why = "the mapper cannot call its setter"
        else:
            why = None if _is_constant(property) else "it has no setter"
        if why:
            message = f"{model.declared.name}.{property.name} is not read back: {why}"
            hint = "add a constructor parameter or an init accessor, or confirm this with [DynamoIgnore]"
            yield warning("DM1022", message, property.written.locate(), hint)


def sliced(
    type: Resolved, listed: Sequence[Resolved], holder: str, location: Location, hint: str, resolver: Resolver
) -> Iterator[Diagnostic]:
    """An object is stored as its declared `type`, which drops what a subclass adds unless that is `listed`."""
    if type.declared is None or type.declared.kind not in ("class", "record", "record class"):
        return
    pending = [type.declared]
    for base in pending:
        for subclass in resolver.program.types_extending(base.name):
            derived = Resolved(subclass.full_name, declared=subclass)
            if not any(each.declared is type.declared for each in resolver.lineage(derived)[1:]):
                continue
            if all(each.name != derived.name for each in listed) and not (listed and subclass.has(cs.ABSTRACT)):
                message = f"{holder} is stored as {type}, so a {subclass.name} in it is read back as that type"
                yield warning("DM1026", message, location, hint)
                return
            if all(subclass.full_name != each.full_name for each in pending):
                pending.append(subclass)


def zoneless(form: Form, name: str, property: Property) -> Iterator[Diagnostic]:
    """A time in a format with no zone comes back as another instant, unless it is in the zone that is assumed."""
    while isinstance(form, Collection):
        form = form.element
    if isinstance(form, Scalar) and form.name.startswith("DateTime") and lacks_zone(form.format):
        lost = (
            "a UTC time is read back as unspecified, which .NET takes for local"
            if form.name == "DateTime"
            else "any offset is read back as zero"
        )
        message = f'{name} has the format "{form.format}", which has no zone: {lost}'
        hint = "set AssumeUtc in [DynamoMapper]: true stores and reads UTC, and false confirms this"
        yield warning("DM1034", message, property.written.locate(), hint)


def invented(model: Model, property: Property) -> Iterator[Diagnostic]:
    """An initializer such as Guid.NewGuid() stands in for an absent attribute with another value each time."""
    if property.initial is None or "Required" in model.overrides.of(property.name).options:
        return
    calls = [each for each in property.initial.find_all(cs.Call) if not cs.render(each).startswith("Immutable")]
    names = (getattr(each.target, "name", None) or getattr(each.target, "identifier", "") for each in calls)
    is_clock = property.initial.find(cs.MemberAccess, lambda each: each.name in _CLOCKS) is not None
    if is_clock or not all(map(_STEADY_CALL.fullmatch, names)):
        message = f"an item with no {property.name} is read with a new value each time: {cs.render(property.initial)}"
        hint = "Required in [DynamoField]: true makes reading such an item throw, and false confirms this"
        yield warning("DM1035", message, property.written.locate(), hint)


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


def _makes_its_own_value(property: Property, restored: list[Property]) -> bool:
    """Whether a getter starts an empty collection or object on first use, for its callers to fill."""
    is_collection = any(elements_in(property.type))
    start = r"(?:\[\s*\]|new\b)" if is_collection else r"new\b[^(;{]*\(\s*\)(?!\s*\{)"
    fields = set(re.findall(rf"(\w+)\s*(?:\?\?)?=\s*{start}", _code(property.written.node)))
    kept = {*_changing_fields(property.written.scope.owner)} if property.written.scope.owner else set()
    return "field" in fields or bool((fields & kept).difference(*(_words(each.written.node) for each in restored)))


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
