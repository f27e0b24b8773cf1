"""Each operation's marshaller and unmarshaller: where its members go in an HTTP request and response."""

from collections.abc import Iterator

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._auth import auth_schemes
from csmap.aws._files import source_file
from csmap.aws._library import Library, ModelClass
from csmap.aws._marshalling import BODY, HEADER, URI, Marshalling
from csmap.aws._properties import Property, properties
from csmap.aws._type_mapping import is_stream
from csmap.codegen.http_bindings import (
    REST_PROTOCOLS,
    Binding,
    host_prefix,
    request_bindings,
    response_bindings,
    route,
    wire_name,
)
from csmap.smithy.model import Shape

CONTENT_TYPES = {
    "awsJson1_0": "application/x-amz-json-1.0",
    "awsJson1_1": "application/x-amz-json-1.1",
    "restJson1": "application/json",
}
_MOVES_MEMBER = ("smithy.api#jsonName", "smithy.api#httpHeader", "smithy.api#httpPayload")
_HTTP, _JSON, _REQUEST, _ERROR = map(cs.name, ("http", "json", "request", "error"))


class Operations:
    """Builds the marshalling of a service's `operations` in one of the protocols of `CONTENT_TYPES`."""

    def __init__(self, library: Library, service: Shape, protocol: str, operations: list[Shape]) -> None:
        self._library = library
        self._service = service
        self._protocol = protocol
        self._operations = operations
        self._is_rest = protocol in REST_PROTOCOLS
        self._marshalling = Marshalling(library, protocol, inside=library.operations_class)
        errors = {error for shape in (service, *operations) for error in shape.errors}
        self.errors = [library.classes[error] for error in sorted(errors)]

    def file(self) -> cs.File:
        members = [self._service_field(), *map(self._operation, self._operations), self._read_error()]
        doc = "Says how each operation's request is sent, and how its response and its errors are read."
        declaration = cs.class_(
            self._library.operations_class.name, members, modifiers=cs.INTERNAL | cs.STATIC, doc=doc
        )
        return source_file(self._library.internal_namespace, declaration)

    def _service_field(self) -> cs.Field:
        library, service = self._library, self._service
        settings: dict[str, cs.Value] = {
            "Name": library.namespace,
            "Version": service.version,
            "ContentType": CONTENT_TYPES[self._protocol],
            "AuthSchemes": cs.collection(*auth_schemes(service)),
            "Refuse": cs.lambda_("message", library.base_exception.new(cs.name("message"))),
            "ReadError": cs.name("ReadError"),
        }
        if "aws.protocols#awsQueryCompatible" in service.traits:
            settings["IsQueryCompatible"] = True
        type = library.support_type("ServiceProtocol")
        return cs.field("Service", type, cs.new(init=settings), modifiers=cs.PRIVATE | cs.STATIC | cs.READONLY)

    def _operation(self, operation: Shape) -> cs.Method:
        request, response = self._library.requests[operation.id], self._library.responses[operation.id]
        members = properties(self._library, request)
        send = (
            self._rest_request(operation, request, members) if self._is_rest else self._rpc_request(operation, members)
        )
        arguments: list[cs.Expression | cs.Argument] = [
            cs.lambda_(["http", "request"], [*self._request_options(operation, members), *send]),
            cs.lambda_("http", cs.new(response.type, init=self._response_values(_HTTP, response) or None)),
        ]
        if self._is_rest and any(
            is_stream(self._library.model[each.target]) for each in response.shape.members.values()
        ):
            arguments.append(cs.argument(True, name="streamsResponse"))
        body = cs.name("Service").invoke("Operation", *arguments, type_arguments=[request.type])
        name = f"For{self._library.operation_name(operation)}"
        return cs.method(name, known.INVOKE_OPTIONS, body=body, modifiers=cs.PUBLIC | cs.STATIC)

    def _request_options(self, operation: Shape, members: list[Property]) -> Iterator[cs.Expression]:
        traits = operation.traits
        schemes = auth_schemes(self._service, operation)
        if schemes != auth_schemes(self._service):
            yield _HTTP.invoke("Authenticate", *schemes)
        if "aws.auth#unsignedPayload" in traits:
            yield _HTTP.invoke("LeavePayloadUnsigned")
        checksum = traits.get("aws.protocols#httpChecksum", {})
        if "smithy.api#httpChecksumRequired" in traits or checksum.get("requestChecksumRequired"):
            yield _HTTP.invoke("RequireChecksum")
        if "gzip" in map(str.lower, traits.get("smithy.api#requestCompression", {}).get("encodings", ())):
            yield _HTTP.invoke("Compress")
        if prefix := host_prefix(operation):
            yield _HTTP.invoke("HostPrefix", prefix)
            for each in members:
                if "smithy.api#hostLabel" in each.member.traits:
                    yield self._write_text("HostLabel", each.member.name, each)

    def _rpc_request(self, operation: Shape, members: list[Property]) -> Iterator[cs.Statement | cs.Expression]:
        target = _HTTP.invoke("Target", f"{self._service.name}.{operation.name}")
        yield cs.var("json", target) if members else target
        yield from (self._marshalling.write_json(_JSON, _REQUEST, each) for each in members)

    def _rest_request(
        self, operation: Shape, request: ModelClass, members: list[Property]
    ) -> Iterator[cs.Statement | cs.Expression]:
        http = route(operation)
        yield _HTTP.invoke("Route", http.method, http.uri.partition("?")[0])
        for name, value in http.query:
            yield _HTTP.invoke("QueryLiteral", name, *([] if value is None else [value]))
        greedy = {segment.text for segment in http.segments if segment.kind == "greedy"}
        bound = list(zip(request_bindings(request.shape), members, strict=True))
        # Maps go last, since a member of the same name wins over an entry.
        for binding, each in sorted(bound, key=lambda pair: pair[1].target.type == "map"):
            place, name = binding.place, binding.name
            match place:
                case "label":
                    yield self._write_text("Label", f"{name}+" if name in greedy else name, each)
                case "query" | "query_params":
                    yield self._write_text("Query", name if place == "query" else "", each)
                case "header" | "prefix_headers":
                    yield self._write_text("Header", name, each)
                case "payload":
                    yield self._write_payload(each)
        if in_body := [each for binding, each in bound if binding.place == "body"]:
            yield cs.var("json", _HTTP.invoke("JsonBody"))
            yield from (self._marshalling.write_json(_JSON, _REQUEST, each) for each in in_body)

    def _write_text(self, part: str, name: str, each: Property) -> cs.Expression:
        to = _HTTP.invoke(part, name) if name else _HTTP.invoke(part)
        value = self._marshalling.value(_REQUEST, each)
        return self._marshalling.write(to, HEADER if part == "Header" else URI, each.member, value)

    def _write_payload(self, each: Property) -> cs.Expression:
        value, target = self._marshalling.value(_REQUEST, each), each.target
        media_type = target.traits.get("smithy.api#mediaType")
        match target.type:
            case "structure":
                return _HTTP.invoke("Payload", value, self._marshalling.writer(target))
            case "union":
                return _HTTP.invoke(
                    "Payload", value, self._marshalling.writer(target), cs.argument(True, name="isUnion")
                )
            case "document":
                return _HTTP.invoke("Payload", value)
            case "string" | "enum":
                return _HTTP.invoke("Payload", value, media_type or "text/plain")
            case "blob":
                method = "StreamingPayload" if is_stream(target) else "Payload"
                return _HTTP.invoke(method, value, media_type or "application/octet-stream")
        return self._marshalling.write(_HTTP.invoke("JsonPayload"), BODY, each.member, value)

    def _response_values(self, http: cs.Expression, owner: ModelClass) -> dict[str, cs.Expression]:
        json = http.member("Json")
        members = properties(self._library, owner)
        if not self._is_rest:
            return {each.name: self._marshalling.read_json(json, each) for each in members}
        bound = zip(response_bindings(owner.shape), members, strict=True)
        return {each.name: self._read_bound(http, binding, each) for binding, each in bound}

    def _read_bound(self, http: cs.Expression, binding: Binding, each: Property) -> cs.Expression:
        marshalling, json = self._marshalling, http.member("Json")
        value: cs.Expression
        match binding.place, each.target.type:
            case "header", _:
                value = marshalling.read(http.invoke("Header", binding.name), HEADER, each.member)
            case "prefix_headers", _:
                value = http.invoke("Headers", binding.name)
            case "response_code", _:
                value = http.member("StatusCode")
            case "payload", "blob":
                value = http.member("Stream" if is_stream(each.target) else "Blob")
            case "payload", "string" | "enum":
                value = http.member("Text")
            case "payload", _:
                value = marshalling.read(json, BODY, each.member)
            case _:
                return marshalling.read_json(json, each)
        return marshalling.or_fallback(each, value, json)

    def _read_error(self) -> cs.Method:
        general = self._library.base_exception.new(_ERROR.member("Message"), _ERROR.member("Cause"))
        taken = {wire_name(self._service, error.shape) for error in self.errors}
        arms = [cs.arm(cs.or_pattern(*self._error_names(each, taken)), self._exception(each)) for each in self.errors]
        return cs.method(
            "ReadError",
            known.SERVICE_EXCEPTION,
            [cs.parameter("error", self._library.support_type("ErrorReader"))],
            cs.switch_expression(_ERROR.member("Name"), [*arms, cs.arm(cs.DISCARD, general)]) if arms else general,
            modifiers=cs.PRIVATE | cs.STATIC,
        )

    def _error_names(self, error: ModelClass, taken: set[str]) -> Iterator[str]:
        """An error's name, and the code that it had in the query protocol, which some servers still send."""
        yield wire_name(self._service, error.shape)
        code = error.shape.traits.get("aws.protocols#awsQueryError", {}).get("code")
        if code and code not in taken:
            taken.add(code)
            yield code

    def _exception(self, error: ModelClass) -> cs.Expression:
        values = self._response_values(_ERROR.member("Http"), error)
        message: cs.Expression = _ERROR.member("Message")
        modelled = values.pop("Message", None)
        member = error.shape.members.get("message") or error.shape.members.get("Message")
        # The error reader finds a message under the usual names, in the body.
        if modelled and member and self._is_rest and not member.traits.keys().isdisjoint(_MOVES_MEMBER):
            message = modelled.coalesce(message)
        return cs.new(error.type, message, _ERROR.member("Cause"), init=values or None)
