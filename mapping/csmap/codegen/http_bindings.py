"""What both Smithy styles need to know of a service: its protocol, and its operations' HTTP bindings and pagination."""

from collections.abc import Collection, Iterator
from typing import Literal

import attrs

from csmap.diagnostics import Diagnostic, InputError, did_you_mean, error, warning
from csmap.smithy.model import Member, Model, Shape

# The trait of each protocol by its name, in the order of preference for a service that has several.
PROTOCOLS = {
    "rpcv2Cbor": "smithy.protocols#rpcv2Cbor",
    "rpcv2Json": "smithy.protocols#rpcv2Json",
    "awsJson1_0": "aws.protocols#awsJson1_0",
    "awsJson1_1": "aws.protocols#awsJson1_1",
    "restJson1": "aws.protocols#restJson1",
    "simpleRestJson": "alloy#simpleRestJson",
    "restXml": "aws.protocols#restXml",
    "awsQuery": "aws.protocols#awsQuery",
    "ec2Query": "aws.protocols#ec2Query",
}
REST_PROTOCOLS = frozenset({"restJson1", "simpleRestJson", "restXml"})
QUERY_PROTOCOLS = frozenset({"awsQuery", "ec2Query"})
XML_PROTOCOLS = QUERY_PROTOCOLS | {"restXml"}
SERVER_PROTOCOLS = tuple(name for name in PROTOCOLS if name not in XML_PROTOCOLS)

Place = Literal["label", "query", "query_params", "header", "prefix_headers", "payload", "response_code", "body"]

_RESPONSE_PLACES: dict[str, Place] = {
    "smithy.api#httpHeader": "header",
    "smithy.api#httpPrefixHeaders": "prefix_headers",
    "smithy.api#httpPayload": "payload",
    "smithy.api#httpResponseCode": "response_code",
}
_REQUEST_PLACES: dict[str, Place] = {
    "smithy.api#httpLabel": "label",
    "smithy.api#httpQuery": "query",
    "smithy.api#httpQueryParams": "query_params",
    "smithy.api#httpHeader": "header",
    "smithy.api#httpPrefixHeaders": "prefix_headers",
    "smithy.api#httpPayload": "payload",
}


@attrs.frozen
class Served:
    """What can be generated for a service. With no `protocol` that is nothing, and `warnings` says why."""

    protocol: str | None
    operations: list[Shape]
    warnings: list[Diagnostic]


@attrs.frozen
class Binding:
    """Where a member travels. `name` is the header, header prefix or query key, and else the member's name."""

    member: Member
    place: Place
    name: str


@attrs.frozen
class Segment:
    """One part of a path between slashes: literal `text`, or the label that `text` names."""

    text: str
    kind: Literal["literal", "label", "greedy"]


@attrs.frozen
class Route:
    """An operation's `@http` trait. `query` holds the query literals, with None for one that has no `=`."""

    method: str
    uri: str
    code: int
    segments: tuple[Segment, ...]
    query: tuple[tuple[str, str | None], ...]


@attrs.frozen
class Pagination:
    """`@paginated`, merged with the service's. `output_token` and `items` are paths of members from the output."""

    input_token: Member
    output_token: tuple[Member, ...]
    items: tuple[Member, ...]
    page_size: Member | None


def serve(model: Model, service: Shape, wanted: str | None, supported: Collection[str] = SERVER_PROTOCOLS) -> Served:
    """Choose the protocol and the operations that it can carry. `wanted` is the `--protocol` flag."""
    protocol = _protocol(model, service, wanted, supported)
    if isinstance(protocol, Diagnostic):
        return Served(None, [], [protocol])
    served = Served(protocol, [], [])
    for operation in model.operations(service):
        if protocol in QUERY_PROTOCOLS and has_event_stream(model, operation):
            message = f"operation {operation.name} is left out: {protocol} cannot carry its event stream"
            served.warnings.append(warning("CSG3103", message, model.locate(operation.id)))
        elif protocol in REST_PROTOCOLS and "smithy.api#http" not in operation.traits:
            message = f"operation {operation.name} is left out: {protocol} needs an @http trait on it"
            hint = f'add one, such as @http(method: "POST", uri: "/{operation.name}")'
            served.warnings.append(warning("CSG3104", message, model.locate(operation.id), hint))
        elif protocol not in REST_PROTOCOLS and _streams(model, operation, "blob"):
            message = f"operation {operation.name} buffers its streaming blob: {protocol} carries it inside the body"
            served.warnings.append(warning("CSG3106", message, model.locate(operation.id)))
            served.operations.append(operation)
        else:
            served.operations.append(operation)
    if protocol in XML_PROTOCOLS:
        served.warnings.extend(_documents(model, [*service.errors, *(each.id for each in served.operations)], protocol))
    return served


def _documents(model: Model, roots: list[str], protocol: str) -> Iterator[Diagnostic]:
    for shape in model.closure(*roots):
        for member in shape.members.values():
            if model[member.target].type == "document":
                message = f"a call that sends or receives {shape.name}${member.name} fails: {protocol} has no documents"
                hint = "make it a structure or a string, or use a JSON protocol"
                yield warning("CSG3108", message, model.locate(f"{shape.id}${member.name}"), hint)


def _protocol(model: Model, service: Shape, wanted: str | None, supported: Collection[str]) -> str | Diagnostic:
    names = [name for name in PROTOCOLS if name in supported]
    choices = ", ".join(names)
    if wanted is not None:
        chosen = next((name for name in names if wanted in (name, PROTOCOLS[name])), None)
        if chosen is None:
            hint = did_you_mean(wanted, names) or f"give one of {choices}"
            raise InputError(error("CSG3105", f"protocol {wanted} is not supported", hint=hint))
        return chosen
    for name in names:
        if PROTOCOLS[name] in service.traits:
            return name
    others = [trait.partition("#")[2] for trait in service.traits if _is_protocol(model, trait)]
    if others:
        message = f"service {service.name} gets only its types: protocol {' and '.join(others)} is not supported"
        return warning("CSG3101", message, model.locate(service.id), f"the supported protocols are {choices}")
    message = f"service {service.name} gets only its types: it has no protocol trait"
    hint = f"add a trait such as @aws.protocols#restJson1, or give --protocol one of {choices}"
    return warning("CSG3102", message, model.locate(service.id), hint)


def _is_protocol(model: Model, trait: str) -> bool:
    definition = model.shapes.get(trait)
    return definition is not None and "smithy.api#protocolDefinition" in definition.traits


def no_server(model: Model, service: Shape, protocol: str) -> Diagnostic:
    """The warning for a service whose protocol is not one of `SERVER_PROTOCOLS`."""
    message = f"service {service.name} gets no server: {protocol} is supported for clients only"
    hint = f"give --only client, or for a server use one of {', '.join(SERVER_PROTOCOLS)}"
    return warning("CSG3107", message, model.locate(service.id), hint)


def event_stream(model: Model, structure_id: str) -> Member | None:
    """The member of an input or output that is an event stream."""
    members = model[structure_id].members.values()
    return next((member for member in members if is_event_stream(model[member.target])), None)


def is_event_stream(shape: Shape) -> bool:
    return shape.type == "union" and "smithy.api#streaming" in shape.traits


def has_event_stream(model: Model, operation: Shape) -> bool:
    return _streams(model, operation, "union")


def _streams(model: Model, operation: Shape, shape_type: str) -> bool:
    members = (*model[operation.input].members.values(), *model[operation.output].members.values())
    targets = (model[member.target] for member in members)
    return any(target.type == shape_type and "smithy.api#streaming" in target.traits for target in targets)


def errors(model: Model, service: Shape, operation: Shape) -> list[Shape]:
    """The errors of an operation, followed by those of its service."""
    return [model[shape_id] for shape_id in dict.fromkeys((*operation.errors, *service.errors))]


def wire_name(service: Shape, shape: Shape) -> str:
    """The name of a shape, after the service's `rename`."""
    return service.rename.get(shape.id, shape.name)


def route(operation: Shape) -> Route:
    """The `@http` trait of an operation that has one."""
    http = operation.traits["smithy.api#http"]
    path, _, query = http["uri"].partition("?")
    segments = tuple(_segment(part) for part in path.split("/") if part)
    literals = (literal.partition("=") for literal in query.split("&") if literal)
    pairs = tuple((key, value if equals else None) for key, equals, value in literals)
    return Route(http["method"], http["uri"], http.get("code", 200), segments, pairs)


def _segment(part: str) -> Segment:
    if not (part.startswith("{") and part.endswith("}")):
        return Segment(part, "literal")
    return Segment(part[1:-2], "greedy") if part.endswith("+}") else Segment(part[1:-1], "label")


def request_bindings(structure: Shape) -> list[Binding]:
    """Where each member of an input travels under a REST protocol."""
    return list(_bindings(structure, _REQUEST_PLACES))


def response_bindings(structure: Shape) -> list[Binding]:
    """Where each member of an output or error travels. Labels and query parameters mean nothing here."""
    return list(_bindings(structure, _RESPONSE_PLACES))


def _bindings(structure: Shape, places: dict[str, Place]) -> Iterator[Binding]:
    for member in structure.members.values():
        trait = next((trait for trait in member.traits if trait in places), None)
        if trait is None:
            yield Binding(member, "body", member.name)
        else:
            value = member.traits[trait]
            yield Binding(member, places[trait], value if isinstance(value, str) else member.name)


def host_prefix(operation: Shape) -> str | None:
    """The template from `@endpoint`, such as `{account}.data.`."""
    prefix: str | None = operation.traits.get("smithy.api#endpoint", {}).get("hostPrefix")
    return prefix


def pagination(model: Model, service: Shape, operation: Shape) -> Pagination | None:
    """None for an operation that is not `@paginated`, or whose tokens name no members."""
    own = operation.traits.get("smithy.api#paginated")
    if own is None:
        return None
    trait = {**service.traits.get("smithy.api#paginated", {}), **own}
    inputs = model[operation.input].members
    input_token = inputs.get(trait.get("inputToken", ""))
    output_token = _member_path(model, operation.output, trait.get("outputToken", ""))
    if input_token is None or not output_token:
        return None
    items = _member_path(model, operation.output, trait.get("items", ""))
    return Pagination(input_token, output_token, items, inputs.get(trait.get("pageSize", "")))


def _member_path(model: Model, shape_id: str, path: str) -> tuple[Member, ...]:
    members = []
    for name in path.split("."):
        member = model[shape_id].members.get(name)
        if member is None:
            return ()
        members.append(member)
        shape_id = member.target
    return tuple(members)
