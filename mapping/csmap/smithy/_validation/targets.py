"""Checks that each reference leads to a shape, and to one of the right kind."""

from collections.abc import Iterator

from csmap.smithy._syntax import FIXED_MEMBERS, PRELUDE, SERVICE_TYPES, a
from csmap.smithy._validation.subject import MISSING, Subject, kind
from csmap.smithy.model import UNIT, Member, Shape

_ERROR, _PRIVATE, _STREAMING = PRELUDE + "error", PRELUDE + "private", PRELUDE + "streaming"
_NOT_FOR_MEMBERS = (PRELUDE + "trait", PRELUDE + "input", PRELUDE + "output")
_ENUMS = ("enum", "intEnum")
_FROM_CSHARP = {
    "int": "Integer",
    "int32": "Integer",
    "int64": "Long",
    "decimal": "BigDecimal",
    "datetime": "Timestamp",
    "datetimeoffset": "Timestamp",
    "object": "Document",
}


def check(subject: Subject) -> None:
    # A member that targets any other shape needs no second look.
    ordinary = {
        shape_id
        for shape_id, shape in subject.shapes.items()
        if shape.type not in SERVICE_TYPES and shape.traits.keys().isdisjoint((*_NOT_FOR_MEMBERS, _PRIVATE))
    } - {UNIT}
    for shape in (*subject.mixins, *subject.written):
        for member in shape.members.values():
            if member.target != UNIT if shape.type in _ENUMS else member.target not in ordinary:
                _check_member(subject, shape, member)
        if shape.type in SERVICE_TYPES:
            for role, target, wanted in _references(shape):
                _check_reference(subject, shape, role, target, wanted)
        elif shape.type == "map" and "key" in shape.members:
            key = shape.members["key"]
            target_type = kind(subject.shapes[key.target])
            if target_type not in ("string", MISSING):
                message = f"a map's key must be a string or an enum, but {key.target} is {a(target_type)}"
                subject.error("CSG2012", key.id, key.target, message)
    for shape in subject.written:
        _check_has_members(subject, shape)


def _check_has_members(subject: Subject, shape: Shape) -> None:
    if shape.type in FIXED_MEMBERS:
        missing = [repr(name) for name in FIXED_MEMBERS[shape.type] if name not in shape.members]
        if missing:
            subject.error("CSG2013", shape.id, None, f"{a(shape.type)} needs {' and '.join(missing)}")
    elif not shape.members and shape.type in ("union", *_ENUMS):
        subject.error("CSG2013", shape.id, None, f"{a(shape.type)} needs at least one member")


def _check_member(subject: Subject, shape: Shape, member: Member) -> None:
    target = _defined(subject, member.id, "targets", member.target)
    if target is None:
        return
    marks = [trait_id for trait_id in _NOT_FOR_MEMBERS if trait_id in target.traits]
    if shape.type in _ENUMS:
        message = f"a member of {a(shape.type)} must target {UNIT}"
    elif target.type in SERVICE_TYPES:
        message = f"a member cannot target {a(target.type)}, as {target.id} is"
    elif target.id == UNIT and shape.type != "union":
        message = "only the members of a union can target Unit"
    elif marks:
        message = f"a member cannot target {target.id}, which has @{marks[0].removeprefix(PRELUDE)}"
    else:
        return
    subject.error("CSG2011", member.id, target.id, message)


def _references(shape: Shape) -> Iterator[tuple[str, str, str | None]]:
    """Each role, the shape that has it, and the type that it must have."""
    if shape.type == "operation":
        yield from (("input", shape.input, "structure"), ("output", shape.output, "structure"))
    yield from (("error", error, "structure") for error in shape.errors)
    yield from (("operation", bound, "operation") for bound in (*shape.operations, *shape.collection_operations))
    yield from ((f"{name} operation", bound, "operation") for name, bound in shape.lifecycle.items())
    yield from (("resource", bound, "resource") for bound in shape.resources)
    yield from (("identifier", target, "string") for target in shape.identifiers.values())
    yield from (("property", target, None) for target in shape.properties.values())


def _check_reference(subject: Subject, shape: Shape, role: str, target_id: str, wanted: str | None) -> None:
    target = _defined(subject, shape.id, f"has the {role}", target_id)
    if target is None:
        return
    opposite, hint = {"input": "output", "output": "input"}.get(role), None
    if kind(target) != wanted and (wanted or target.type in SERVICE_TYPES):
        reason = f"is {a(target.type)}, not {a(wanted or 'data shape')}"
    elif role == "error" and _ERROR not in target.traits:
        reason, hint = "does not have @error", 'give it @error("client") or @error("server")'
    elif opposite and (_ERROR in target.traits or PRELUDE + opposite in target.traits):
        reason = f"has @{'error' if _ERROR in target.traits else opposite}"
    else:
        return
    subject.error("CSG2011", shape.id, target_id, f"its {role} {target_id} {reason}", hint)


def _defined(subject: Subject, owner: str, relation: str, target_id: str) -> Shape | None:
    """The target, unless it cannot be referred to; that is reported."""
    target, definitions = subject.shapes[target_id], subject.definitions
    if target.type != MISSING:
        if _PRIVATE in target.traits and not _is_written_in(subject, owner, target):
            subject.error("CSG2014", owner, target_id, f"{relation} {target_id}, which is private to its namespace")
        return target
    if target_id in definitions.broken or _is_inline_in_broken(subject, target_id):
        return None
    if target_id in definitions.nodes or "$" in target_id:
        what = "a mixin" if target_id in definitions.nodes else "a member"
        subject.error("CSG2011", owner, target_id, f"{relation} {target_id}, but {what} cannot be a target")
    elif not _is_in_absent_namespace(subject, owner, relation, target_id):
        candidates = (shape.id for shape in subject.shapes.values() if PRELUDE + "trait" not in shape.traits)
        meant = _FROM_CSHARP.get(target_id.rpartition("#")[2].lower())
        hint = f"did you mean {PRELUDE}{meant}?" if meant else subject.report.suggest_id(target_id, candidates)
        subject.error("CSG2010", owner, target_id, f"{relation} {target_id}, which is not defined", hint)
    return None


def _is_in_absent_namespace(subject: Subject, owner: str, relation: str, target_id: str) -> bool:
    """A namespace that no file defines is one fault, however often it is used. It is reported at the first use."""
    namespace, mark, _ = target_id.partition("#")
    if not mark or namespace in subject.namespaces:
        return False
    if namespace not in subject.absent_namespaces:
        subject.absent_namespaces.add(namespace)
        hint = 'give csgen its folder or JAR too, or list that in the "imports" of smithy-build.json'
        near = subject.report.suggest(namespace, subject.namespaces)
        message = f"{relation} {target_id}, but no file defines the namespace {namespace}"
        subject.error("CSG2010", owner, target_id, message, f"{near} If not, {hint}" if near else hint)
    return True


def _is_written_in(subject: Subject, owner: str, target: Shape) -> bool:
    """Whether a reference is in the target's namespace, or is inherited. A mixin's are checked in the mixin."""
    shape_id, _, name = owner.partition("$")
    node = subject.definitions.nodes[shape_id]
    if "mixins" in node and (not name or node.get("members", {}).get(name, {"inherited": True}).get("inherited")):
        return True
    return shape_id.partition("#")[0] == target.namespace or subject.is_suppressed("PrivateAccess")


def _is_inline_in_broken(subject: Subject, target_id: str) -> bool:
    return target_id.removesuffix("Input").removesuffix("Output") in subject.definitions.broken
