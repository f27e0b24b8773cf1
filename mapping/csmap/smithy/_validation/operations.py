"""Checks that operations are bound, and their pagination, authentication, compression, streams and alloy's unions."""

from typing import Any

from csmap.smithy._syntax import PRELUDE, a, shown
from csmap.smithy._validation.subject import MISSING, Subject, kind
from csmap.smithy.model import Shape

_AUTH, _PAGINATED, _STREAMING = PRELUDE + "auth", PRELUDE + "paginated", PRELUDE + "streaming"
_PAGING_MEMBERS = {
    "inputToken": ("input", ("string", "map")),
    "outputToken": ("output", ("string", "map")),
    "pageSize": ("input", ("byte", "short", "integer", "long")),
    "items": ("output", ("list", "map")),
}


def check(subject: Subject) -> None:
    for site, paging in subject.having("paginated"):
        if site.shape.type == "operation":
            _check_paging(subject, site.shape, paging)
    for service, operations in subject.services:
        for shape in (service, *operations):
            _check_auth(subject, service, shape)
        for operation in operations:
            _check_inherited_paging(subject, service, operation)
    for site, compression in subject.having("requestCompression"):
        if not compression["encodings"] or any(name.lower() != "gzip" for name in compression["encodings"]):
            message = 'the encodings of @requestCompression must be ["gzip"]'
            subject.error("CSG2103", site.id, PRELUDE + "requestCompression", message)
    if subject.sites[_STREAMING]:
        _check_streams(subject)
    for site in subject.sites["alloy#discriminated"]:
        _check_discriminated(subject, site.shape)


def check_all_are_bound(subject: Subject) -> None:
    """A model with no service of its own is a library, whose operations others bind."""
    own = subject.model.own
    services = [service.name for service, _ in subject.services if service.id in own]
    bound = {operation.id for _, operations in subject.services for operation in operations}
    for shape in subject.written if services else ():
        if shape.type == "operation" and shape.id in own and shape.id not in bound:
            hint = f"add it to the operations of {services[0] if len(services) == 1 else 'a service'}"
            subject.warning(
                "CSG2137", shape.id, None, "the operation is in no service, so no method is made for it", hint
            )


def _check_inherited_paging(subject: Subject, service: Shape, operation: Shape) -> None:
    own, shared = operation.traits.get(_PAGINATED), service.traits.get(_PAGINATED, {})
    if own is None or shared is None:
        return
    _check_paging(subject, operation, {key: path for key, path in shared.items() if key not in own})
    for key in ("inputToken", "outputToken"):
        if key not in own and key not in shared:
            message = f"@paginated needs {key}, here or on the service {service.id}"
            subject.error("CSG2120", operation.id, _PAGINATED, message)


def _check_paging(subject: Subject, operation: Shape, paging: dict[str, Any]) -> None:
    for key, (side, allowed) in _PAGING_MEMBERS.items():
        if key not in paging:
            continue
        shape = subject.shapes[operation.input if side == "input" else operation.output]
        what = f"the {key} of @paginated, {shown(paging[key])},"
        for name in paging[key].split(".") if side == "output" else [paging[key]]:
            if shape.type == MISSING:
                break
            if shape.type != "structure" or name not in shape.members:
                hint = subject.report.suggest(name, shape.members)
                subject.error("CSG2120", operation.id, _PAGINATED, f"{what} is not a member of the {side}", hint)
                break
            shape = subject.shapes[shape.members[name].target]
        else:
            if kind(shape) not in (*allowed, MISSING):
                message = f"{what} must be {' or '.join(map(a, allowed))}, but is {a(shape.type)}"
                subject.error("CSG2120", operation.id, _PAGINATED, message)


def _check_auth(subject: Subject, service: Shape, shape: Shape) -> None:
    for scheme in shape.traits.get(_AUTH) or ():
        definition = subject.shapes[scheme]
        if definition.type != MISSING and PRELUDE + "authDefinition" not in definition.traits:
            subject.error("CSG2121", shape.id, _AUTH, f"@auth names {scheme}, which is not an authentication scheme")
        elif scheme not in service.traits and not subject.is_suppressed("AuthTrait", shape):
            message = f"@auth names {scheme}, which the service {service.id} does not have"
            hint = subject.report.suggest_id(scheme, service.traits) or "apply that trait to the service"
            subject.error("CSG2121", shape.id, _AUTH, message, hint)


def _check_streams(subject: Subject) -> None:
    """A stream is a member of an operation's input or output, and of nothing that lies deeper."""
    streams = {site.id for site in subject.sites[_STREAMING]}
    carriers: dict[str, str] = {}
    for shape in subject.written:
        for member in (member for member in shape.members.values() if member.target in streams):
            if shape.type != "structure":
                subject.error("CSG2122", member.id, member.target, f"a member of {a(shape.type)} cannot be a stream")
            elif carriers.setdefault(shape.id, member.name) != member.name:
                message = f"only one member can be a stream, and {carriers[shape.id]} is one too"
                subject.error("CSG2122", member.id, member.target, message)
    for shape in subject.written:
        for member in shape.members.values():
            target = subject.shapes[member.target]
            if member.target in carriers:
                message = f"a member cannot target {member.target}, which holds a stream"
                subject.error("CSG2122", member.id, member.target, message)
            elif shape.id in streams and target.type not in ("structure", MISSING):
                message = f"an event must be a structure, but {target.id} is {a(target.type)}"
                subject.error("CSG2122", member.id, member.target, message)


def _check_discriminated(subject: Subject, union: Shape) -> None:
    field = union.traits["alloy#discriminated"]
    for member in union.members.values():
        target = subject.shapes[member.target]
        if "alloy#jsonUnknown" in member.traits or target.type == MISSING:
            continue
        if target.type != "structure":
            message = f"a member of a @discriminated union must target a structure, but {target.id} is {a(target.type)}"
            subject.error("CSG2123", member.id, member.target, message)
        elif field in target.members:
            message = f"{target.id} has a member named like the discriminator, {shown(field)}"
            subject.error("CSG2123", member.id, member.target, message)
