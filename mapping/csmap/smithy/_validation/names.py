"""Checks for names that conflict: of shapes, of members, on the wire, and within a service."""

from csmap.smithy._model_file import RENAMED
from csmap.smithy._syntax import PRELUDE, SERVICE_TYPES, SIMPLE_TYPES, a, is_identifier, shown
from csmap.smithy._validation.subject import MISSING, Subject
from csmap.smithy.model import UNIT, Shape

_JSON_NAME = PRELUDE + "jsonName"


def check(subject: Subject) -> None:
    first: dict[str, str] = {}
    for shape in (*subject.written, *subject.mixins):
        other = first.setdefault(shape.id.lower(), shape.id)
        if other != shape.id:
            subject.error("CSG2020", shape.id, None, f"the name differs only by case from {other}")
        if len(shape.members) > 1 and len(set(map(str.lower, shape.members))) < len(shape.members):
            _report_members(subject, shape)
    for shape_id in dict.fromkeys(site.id.partition("$")[0] for site in subject.sites[_JSON_NAME]):
        _check_json_names(subject, subject.shapes[shape_id])
    for service, _ in subject.services:
        closure = {shape.id: shape for shape in subject.model.closure(service.id)}
        _check_renames(subject, service, closure)
        _check_closure(subject, service, closure)


def _report_members(subject: Subject, shape: Shape) -> None:
    first: dict[str, str] = {}
    for name, member in shape.members.items():
        other = first.setdefault(name.lower(), name)
        if other != name:
            subject.error("CSG2020", member.id, None, f"the name differs only by case from the member {other}")


def _check_json_names(subject: Subject, shape: Shape) -> None:
    first: dict[str, str] = {}
    for name, member in shape.members.items():
        json_name = member.traits.get(_JSON_NAME)
        json_name = name if json_name is None else json_name
        other = first.setdefault(json_name, name)
        if other != name:
            subject.error("CSG2021", member.id, _JSON_NAME, f"{other} has the JSON name {shown(json_name)} too")


def _check_renames(subject: Subject, service: Shape, closure: dict[str, Shape]) -> None:
    is_whole = all(shape.type != MISSING for shape in closure.values())
    for shape_id, name in service.rename.items():
        hint = None
        if not is_identifier(name):
            reason = f"to {shown(name)}, which is not a valid name"
        elif shape_id not in closure and is_whole:
            reason, hint = "but that is not a shape of the service", subject.report.suggest_id(shape_id, closure)
        elif shape_id in closure and closure[shape_id].type in SERVICE_TYPES - {"service"}:
            reason = f"but {a(closure[shape_id].type)} cannot be renamed"
        else:
            continue
        subject.error("CSG2023", service.id, RENAMED + shape_id, f"renames {shape_id} {reason}", hint)


def _check_closure(subject: Subject, service: Shape, closure: dict[str, Shape]) -> None:
    first: dict[str, Shape] = {}
    for shape_id, shape in closure.items():
        if shape_id == UNIT or shape.type == MISSING:
            continue
        name = service.rename.get(shape_id) or shape_id.partition("#")[2]
        other = first.setdefault(name.lower(), shape)
        if other is not shape and other.id.lower() != shape_id.lower() and not _are_interchangeable(shape, other):
            blamed, other = (shape, other) if shape_id in subject.definitions.homes else (other, shape)
            message = f"the name conflicts with {other.id} in the service {service.id}"
            hint = f'rename one of them in the service: rename: {{"{blamed.id}": "Other{name}"}}'
            subject.error(
                "CSG2022", blamed.id if blamed.id in subject.definitions.homes else service.id, None, message, hint
            )


def _are_interchangeable(first: Shape, second: Shape) -> bool:
    """Shapes that get no type of their own do not clash, whatever their traits. Enums must be the same."""
    if first.type != second.type or first.type not in (*SIMPLE_TYPES, "list"):
        return False
    if first.type in ("enum", "intEnum"):
        values = [{name: member.traits for name, member in shape.members.items()} for shape in (first, second)]
        return values[0] == values[1] or first.traits == second.traits
    return first.traits.get(PRELUDE + "enum") == second.traits.get(PRELUDE + "enum")
