"""An operation's parameters, body and responses, those that a generated server gives by itself included."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from csmap.codegen import http_bindings
from csmap.openapi._annotations import Json, annotations, described, external_docs
from csmap.openapi._messages import JSON, Example, Message
from csmap.openapi._paths import Place
from csmap.openapi._schemas import Schemas
from csmap.openapi._security import Security
from csmap.smithy.model import UNIT, Model, Shape

_LOCATIONS = {"label": "path", "query": "query", "query_params": "query", "header": "header"}
_STATUSES_WITHOUT_BODY = (204, 205, 304)
_FAULTS = {
    400: ("BadRequest", "The request cannot be read, or breaks a constraint."),
    401: ("Unauthorized", "The credentials are missing or wrong."),
    403: ("Forbidden", "The credentials do not allow this operation."),
    406: ("NotAcceptable", "The request does not accept the media type of the response."),
    411: ("LengthRequired", "The request has no Content-Length."),
    413: ("ContentTooLarge", "The body of the request is too large."),
    415: ("UnsupportedMediaType", "The request has the wrong Content-Type."),
    500: ("InternalFailure", "The request could not be processed."),
}
_TEXT = {"type": "string"}
_FIELD = {"type": "object", "properties": {"path": _TEXT, "message": _TEXT}, "required": ["path", "message"]}
_FAULT = {
    "type": "object",
    "description": "An error that the server gives by itself. `fieldList` names each member that breaks a constraint.",
    "properties": {"message": _TEXT, "fieldList": {"type": "array", "items": _FIELD}},
    "required": ["message"],
}


class Operations:
    """`responses` holds the components that the described operations refer to."""

    def __init__(self, model: Model, service: Shape, schemas: Schemas, security: Security) -> None:
        self.responses: dict[str, Json] = {}
        self._model = model
        self._service = service
        self._schemas = schemas
        self._security = security
        name = "X-Error-Type" if schemas.body.has_alloy_traits else "X-Amzn-Errortype"
        self._error_header = {name: {"description": "The name of the error.", "schema": _TEXT}}

    def describe(self, place: Place) -> Json:
        operation, structure = place.operation, self._model[place.operation.input]
        bindings = http_bindings.request_bindings(structure)
        request = Message(self._model, self._schemas, structure, bindings, _examples(operation, "input"))
        prefix = http_bindings.host_prefix(operation)
        notes = [f"Clients put `{prefix}` before the host's name."] if prefix else []
        entry: Json = {"operationId": operation.name}
        if summary := operation.traits.get("alloy.openapi#summary") or operation.traits.get("smithy.api#title"):
            entry["summary"] = summary
        entry |= annotations(self._model, operation.traits, *notes, *request.notes()) | external_docs(operation.traits)
        if tags := operation.traits.get("smithy.api#tags"):
            entry["tags"] = tags
        if parameters := list(_parameters(place, request)):
            entry["parameters"] = parameters
        if body := request.bound("payload", "body"):
            about = described(body[0].member.traits) if body[0].place == "payload" else {}
            entry["requestBody"] = {**about, "required": request.needs_body(), "content": request.content()}
        entry["responses"] = self._responses(place, request)
        if self._security.of(operation) != self._security.of(self._service):
            entry["security"] = self._security.of(operation)
        return entry

    def _responses(self, place: Place, request: Message) -> Json:
        operation = place.operation
        output = self._response(self._model[operation.output], _examples(operation, "output"))
        status = http_bindings.route(operation).code
        answers: defaultdict[int, list[Json]] = defaultdict(list, {status: [self._success(output)]})
        for shape in http_bindings.errors(self._model, self._service, operation):
            answers[_status(shape)].append(self._error(self._response(shape, _error_examples(operation, shape))))
        faults = set(self._fault_statuses(operation, request))
        responses = {}
        for code in sorted(answers.keys() | faults):
            has_body = place.method != "head" and code not in _STATUSES_WITHOUT_BODY
            if code not in answers and has_body:
                self.responses[_FAULTS[code][0]] = self._fault(code)
                responses[str(code)] = {"$ref": f"#/components/responses/{_FAULTS[code][0]}"}
            else:
                merged = _merged(answers[code] + ([self._fault(code)] if code in faults else []))
                responses[str(code)] = {key: part for key, part in merged.items() if has_body or key != "content"}
        if http_bindings.route(operation).query:
            responses.setdefault("404", {"description": "The request lacks a fixed query parameter of this route."})
        if output.bound("response_code"):
            responses["default"] = self._success(output)
        return dict(sorted(responses.items()))

    def _response(self, structure: Shape, examples: list[Example]) -> Message:
        return Message(self._model, self._schemas, structure, http_bindings.response_bindings(structure), examples)

    def _success(self, output: Message) -> Json:
        if output.structure.id == UNIT:
            return {"description": "Success."}
        text = output.structure.traits.get("smithy.api#documentation") or "Success."
        return _answer(output, text, {})

    def _error(self, error: Message) -> Json:
        return _answer(error, f"`{error.structure.name}`", self._error_header)

    def _fault(self, status: int) -> Json:
        schema = self._schemas.reference("fault", "ServerFault", lambda: _FAULT)
        return {"description": _FAULTS[status][1], "headers": self._error_header, "content": {JSON: {"schema": schema}}}

    def _fault_statuses(self, operation: Shape, request: Message) -> Iterator[int]:
        # Any request can come with a body, be it one that the operation does not take.
        yield from (400, 413, 415, 500)
        if self._security.is_needed(operation):
            yield from (401, 403)
        if operation.output != UNIT:
            yield 406
        for payload in request.bound("payload"):
            if "smithy.api#requiresLength" in self._model[payload.member.target].traits:
                yield 411


def _parameters(place: Place, request: Message) -> Iterator[Json]:
    for binding in request.bound(*_LOCATIONS):
        name = place.labels[binding.name] if binding.place == "label" else binding.name
        parameter = {"name": name, "in": _LOCATIONS[binding.place], **request.field(binding)}
        if binding.place == "label" and parameter["schema"].get("type") == "string":
            parameter["schema"]["minLength"] = parameter["schema"].get("minLength") or 1
        if binding.place == "query_params":
            # Its name never travels, but must differ from those of the other parameters.
            taken = {other.name for other in request.bound("query")} | dict(place.literals).keys()
            while parameter["name"] in taken:
                parameter["name"] += "_"
            parameter |= {"style": "form", "explode": True}
        yield parameter
    for key, value in place.literals:
        schema = {"type": "string", "enum": [value or ""], "default": value or ""}
        yield {"name": key, "in": "query", "required": True, "schema": schema}


def _answer(response: Message, description: str, headers: Json) -> Json:
    optional = [binding.name for binding in response.bound("payload") if not response.needs_body()]
    notes = [f"The body is empty where `{name}` is not set." for name in optional]
    headers = headers | {binding.name: response.field(binding) for binding in response.bound("header")}
    return {
        **described({}, description, *notes, *response.notes()),
        **({"headers": headers} if headers else {}),
        "content": response.content(),
    }


def _status(error: Shape) -> int:
    status: int = error.traits.get("smithy.api#httpError", 400 if error.traits["smithy.api#error"] == "client" else 500)
    return status


def _merged(responses: list[Json]) -> Json:
    """One response for all that share a status."""
    if len(responses) == 1:
        return responses[0]
    headers = _grouped(responses, "headers")
    merged: Json = {"description": "\n".join(f"- {response['description']}" for response in responses)}
    if headers:
        merged["headers"] = {
            name: {key: part for key, part in each[0].items() if key != "required"} | _any_of(each)
            for name, each in headers.items()
        }
    return merged | {"content": {name: _any_of(each) for name, each in _grouped(responses, "content").items()}}


def _grouped(responses: list[Json], key: str) -> dict[str, list[Json]]:
    groups: dict[str, list[Json]] = {}
    for response in responses:
        for name, part in response.get(key, {}).items():
            groups.setdefault(name, []).append(part)
    return groups


def _any_of(parts: list[Json]) -> Json:
    """Errors often have the same members, so a body may fit several of them."""
    schemas = list({str(part["schema"]): part["schema"] for part in parts}.values())
    examples = {name: example for part in parts for name, example in part.get("examples", {}).items()}
    return {
        "schema": schemas[0] if len(schemas) == 1 else {"anyOf": schemas},
        **({"examples": examples} if examples else {}),
    }


def _entries(operation: Shape) -> Iterator[tuple[str, Json, Json]]:
    for number, entry in enumerate(operation.traits.get("smithy.api#examples", ()), 1):
        about = {"description": entry["documentation"]} if entry.get("documentation") else {}
        yield f"example{number}", {"summary": entry["title"], **about}, entry


def _examples(operation: Shape, side: str) -> list[Example]:
    return [
        Example(name, heading, entry[side]) for name, heading, entry in _entries(operation) if _is_object(entry, side)
    ]


def _error_examples(operation: Shape, error: Shape) -> list[Example]:
    failures = ((name, heading, entry.get("error", {})) for name, heading, entry in _entries(operation))
    return [
        Example(name, heading, failure["content"])
        for name, heading, failure in failures
        if failure.get("shapeId") == error.id and _is_object(failure, "content")
    ]


def _is_object(holder: dict[str, Any], key: str) -> bool:
    return isinstance(holder.get(key), dict)
