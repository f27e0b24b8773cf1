"""Checks HTTP bindings: URIs and host prefixes against their labels, members against each other, and routes."""

import re
from collections.abc import Iterator
from typing import Any

import attrs

from csmap.smithy._syntax import IDENTIFIER, NUMBER_TYPES, PRELUDE, a, shown
from csmap.smithy._validation import http_semantics
from csmap.smithy._validation.subject import MISSING, Subject, kind
from csmap.smithy.model import Shape

_HTTP, _ENDPOINT, _PAYLOAD = PRELUDE + "http", PRELUDE + "endpoint", PRELUDE + "httpPayload"
_HEADER, _PREFIX = PRELUDE + "httpHeader", PRELUDE + "httpPrefixHeaders"
_REQUEST_BINDINGS = (_HEADER, _PREFIX, _PAYLOAD, *(f"{PRELUDE}http{to}" for to in ("Label", "Query", "QueryParams")))
_RESPONSE_BINDINGS = (_HEADER, _PREFIX, _PAYLOAD, PRELUDE + "httpResponseCode")
_SCALARS = NUMBER_TYPES | {"string", "boolean", "timestamp", MISSING}
_REST_PROTOCOLS = ("aws.protocols#restJson1", "aws.protocols#restXml", "alloy#simpleRestJson")
_TOKEN = r"[-!#$%&'*+.^_`|~0-9A-Za-z]+"


@attrs.frozen
class _Uri:
    """`labels` says of each whether it is greedy. Two URIs match the same requests if their `route` is equal."""

    labels: dict[str, bool]
    literals: set[str]
    route: object


class _PatternError(Exception):
    pass


def check(subject: Subject) -> None:
    uris: dict[str, _Uri] = {}
    for site, http in subject.having("http"):
        if not re.fullmatch(_TOKEN, http["method"]):
            subject.error("CSG2130", site.id, _HTTP, f"{shown(http['method'])} is not an HTTP method")
        try:
            uris[site.id] = _parse_uri(http["uri"])
        except _PatternError as fault:
            subject.error("CSG2130", site.id, _HTTP, f"the URI {shown(http['uri'])} {fault}")
        else:
            _check_labels(subject, site.shape, uris[site.id].labels, _HTTP, PRELUDE + "httpLabel")
            _check_query_literals(subject, site.shape, uris[site.id].literals)
        _check_payloads(subject, site.shape)
    for site, endpoint in subject.having("endpoint"):
        _check_host_prefix(subject, site.shape, endpoint["hostPrefix"])
    _check_bound_members(subject)
    _check_wire_names(subject)
    for service, operations in subject.services:
        _check_routes(subject, service, [(shape, uris[shape.id]) for shape in operations if shape.id in uris])
        if any(protocol in service.traits for protocol in _REST_PROTOCOLS):
            routed = [shape for shape in operations if shape.id in uris]
            _check_streams_are_payloads(subject, routed)
            http_semantics.check(subject, service, routed)


def _parse_uri(uri: str) -> _Uri:
    path, mark, query = uri.partition("?")
    if not path.startswith("/"):
        raise _PatternError("must start with '/'")
    if "#" in uri or (mark and not query) or not uri.isprintable():
        raise _PatternError("cannot have a fragment or a control character, or end with '?'")
    if "{" in query or "}" in query:
        raise _PatternError("cannot have a label in its query; use @httpQuery")
    labels: dict[str, bool] = {}
    segments: list[str | bool] = []
    if "//" in path.rstrip("/"):
        raise _PatternError("has an empty segment")
    for segment in filter(None, path.split("/")):
        label = re.fullmatch(r"\{(\w+)(\+?)\}", segment, re.ASCII)
        if label is None and ("{" in segment or "}" in segment):
            raise _PatternError(f"has the segment {shown(segment)}: a label is a whole segment, {{name}} or {{name+}}")
        if label and label[1] in labels:
            raise _PatternError(f"has the label {label[1]} twice")
        if label:
            labels[label[1]] = bool(label[2])
        segments.append(bool(label[2]) if label else segment)
    literals = [literal.partition("=")[::2] for literal in query.split("&") if literal]
    if len(dict(literals)) < len(literals):
        raise _PatternError("has a query parameter twice")
    return _Uri(labels, set(dict(literals)), (tuple(segments), frozenset(literals)))


def _check_labels(subject: Subject, operation: Shape, labels: dict[str, bool], trait: str, binding: str) -> None:
    members, name_of_binding = subject.shapes[operation.input].members, binding.removeprefix(PRELUDE)
    if subject.shapes[operation.input].type != "structure":
        return
    for name, is_greedy in labels.items():
        if name not in members:
            message = f"the label {{{name}}} is not a member of the input"
            subject.error("CSG2131", operation.id, trait, message, subject.report.suggest(name, members))
        elif binding not in members[name].traits:
            message = f"the label {{{name}}} needs @{name_of_binding} on {members[name].id}"
            subject.error("CSG2131", operation.id, trait, message, f"give that member @required and @{name_of_binding}")
        elif is_greedy and kind(subject.shapes[members[name].target]) not in ("string", MISSING):
            subject.error("CSG2131", operation.id, trait, f"the greedy label {{{name}+}} must be a string")
    for name, member in members.items():
        if trait == _HTTP and binding in member.traits and name not in labels:
            message = f"has @httpLabel, but the URI of {operation.id} has no {{{name}}}"
            subject.error("CSG2131", member.id, binding, message)


def _check_query_literals(subject: Subject, operation: Shape, literals: set[str]) -> None:
    for member in subject.shapes[operation.input].members.values() if literals else ():
        name = member.traits.get(PRELUDE + "httpQuery")
        if name in literals:
            message = f"the URI of {operation.id} already has the query parameter {shown(name)}"
            hint = "bind the member to another name, or take the parameter out of the URI"
            subject.error("CSG2133", member.id, PRELUDE + "httpQuery", message, hint)


def _check_host_prefix(subject: Subject, operation: Shape, prefix: str) -> None:
    names = re.findall(rf"\{{({IDENTIFIER})\}}", prefix)
    literal = re.sub(rf"\{{{IDENTIFIER}\}}", "a", prefix)
    if not re.fullmatch(r"[-._A-Za-z0-9]+", literal) or "}{" in prefix or len(set(names)) < len(names):
        hint = "it is letters, digits, '.', '-' and labels such as {name}, each once and none next to another"
        subject.error("CSG2130", operation.id, _ENDPOINT, f"{shown(prefix)} is not a valid host prefix", hint)
    else:
        _check_labels(subject, operation, dict.fromkeys(names, False), _ENDPOINT, PRELUDE + "hostLabel")


def _messages(subject: Subject, operation: Shape) -> Iterator[tuple[Shape, tuple[str, ...]]]:
    """The structures that an operation sends and receives, with the bindings that count in each."""
    yield subject.shapes[operation.input], _REQUEST_BINDINGS
    yield from ((subject.shapes[shape_id], _RESPONSE_BINDINGS) for shape_id in (operation.output, *operation.errors))


def _check_payloads(subject: Subject, operation: Shape) -> None:
    for shape, bindings in _messages(subject, operation):
        payload = next((member for member in shape.members.values() if _PAYLOAD in member.traits), None)
        for member in shape.members.values() if payload else ():
            if payload and member.traits.keys().isdisjoint(bindings):
                message = f"has no place in the HTTP message, whose body is the @httpPayload {payload.name}"
                subject.error("CSG2132", member.id, None, message, "bind it, for example with @httpHeader")


def _check_streams_are_payloads(subject: Subject, operations: list[Shape]) -> None:
    for shape_id in (shape_id for operation in operations for shape_id in (operation.input, operation.output)):
        for member in subject.shapes[shape_id].members.values():
            if PRELUDE + "streaming" in subject.shapes[member.target].traits and _PAYLOAD not in member.traits:
                subject.error("CSG2132", member.id, None, "a stream needs @httpPayload in a REST protocol")


def _check_bound_members(subject: Subject) -> None:
    """The place of each trait is checked already, but not what is inside the list or map that it binds."""

    def inside(shape: Shape) -> Shape:
        member = shape.members.get("member") or shape.members.get("value")
        return subject.shapes[member.target if member else ""]

    for trait in ("httpHeader", "httpQuery", "httpPrefixHeaders", "httpQueryParams"):
        for site, _ in subject.having(trait):
            if site.shape.type not in ("list", "map"):
                continue
            element = inside(site.shape)
            element = inside(element) if trait == "httpQueryParams" and element.type == "list" else element
            if kind(element) not in (_SCALARS if site.shape.type == "list" else ("string", MISSING)):
                message = f"@{trait} cannot bind {a(site.shape.type)} that holds {a(element.type)}"
                subject.error("CSG2102", site.id, PRELUDE + trait, message)
    for site in subject.sites["alloy#jsonUnknown"]:
        if site.shape.type == "map" and inside(site.shape).type not in ("document", MISSING):
            subject.error("CSG2102", site.id, "alloy#jsonUnknown", "@alloy#jsonUnknown needs a map of documents")


def _check_wire_names(subject: Subject) -> None:
    first: dict[tuple[str, str, str], str] = {}
    for trait, what in (("httpHeader", "header"), ("httpQuery", "query parameter"), ("httpPrefixHeaders", "header")):
        for site, name in subject.having(trait):
            shape_id, _, member = site.id.partition("$")
            other = first.setdefault((shape_id, trait, name.lower() if what == "header" else name), member)
            if other != member:
                subject.error("CSG2133", site.id, PRELUDE + trait, f"{other} is bound to the {what} {shown(name)} too")
            if what == "header" and name and not re.fullmatch(_TOKEN, name):
                subject.error("CSG2103", site.id, PRELUDE + trait, f"{shown(name)} is not a valid header name")
    for site, prefix in subject.having("httpPrefixHeaders"):
        for sibling in site.container.members.values() if site.container and prefix else ():
            if (sibling.traits.get(_HEADER) or "").lower().startswith(prefix.lower()):
                message = (
                    f"the header starts with {shown(prefix)}, the @httpPrefixHeaders of {site.id.partition('$')[2]}"
                )
                subject.error("CSG2133", sibling.id, _HEADER, message)


def _check_routes(subject: Subject, service: Shape, routes: list[tuple[Shape, _Uri]]) -> None:
    first: dict[object, Shape] = {}
    for operation, uri in routes:
        http: dict[str, Any] = operation.traits[_HTTP]
        host = (operation.traits.get(_ENDPOINT) or {}).get("hostPrefix")
        other = first.setdefault((http["method"], uri.route, host), operation)
        if other is not operation and not subject.is_suppressed("HttpUriConflict", operation):
            route = f"{http['method']} {http['uri']}"
            message = f"{route} conflicts with {other.traits[_HTTP]['uri']} of {other.id} in the service {service.id}"
            subject.error("CSG2134", operation.id, _HTTP, message)
