"""Turns cases into the C# that Harness.cs runs against generated clients and servers."""

import base64

import csast as cs
from csmap.codegen.http_bindings import SERVER_PROTOCOLS, serve
from csmap.records.source import source_file
from csmap.smithy.model import UNIT
from tests.conformance.cases import body_bytes
from tests.conformance.record_values import smallest_params, value_of
from tests.conformance.s3_addressing import s3_settings
from tests.conformance.wire import IDEMPOTENCY_TOKEN

_TASK = cs.named("System.Threading.Tasks.Task")
_HARNESS = cs.name("harness")


def program_file(symbols, cases):
    """`Cases.AddTo(harness)`, and a handler for each service that passes every call to the harness."""
    services = [own for own in symbols.services if serve(symbols.model, own, None).protocol in SERVER_PROTOCOLS]
    statements = [_serve(symbols, service, f"Handler{index}") for index, service in enumerate(services)]
    statements += [statement for case in cases for statement in _case(symbols, case)]
    add_to = cs.method(
        "AddTo", cs.VOID, [cs.parameter("harness", cs.named("Harness"))], statements, modifiers=cs.PUBLIC | cs.STATIC
    )
    handlers = [_handler(symbols, service, f"Handler{index}") for index, service in enumerate(services)]
    return source_file(
        symbols, "Conformance", cs.class_("Cases", [add_to], modifiers=cs.INTERNAL | cs.STATIC), *handlers
    )


def needs_recorded_request(case):
    """Whether a server's case leaves its request unsaid, so that our client has to make one."""
    has_body = "body" in case.data or "frames" in case.data
    return case.side == "server" and (case.kind == "response" or (case.kind == "request" and not has_body))


def _serve(symbols, service, handler):
    types = symbols.service(service)
    mount = cs.lambda_("app", types.server.invoke("Map" + types.name, cs.name("app")))
    return _HARNESS.invoke("Serve", service.id, cs.named(handler).new(_HARNESS), mount, type_arguments=[types.handler])


def _handler(symbols, service, name):
    methods = []
    for operation in serve(symbols.model, service, None).operations:
        parameters = [cs.parameter("token", cs.named("System.Threading.CancellationToken"))]
        given = value_of(symbols, UNIT, {})
        if operation.input != UNIT:
            parameters.insert(0, cs.parameter("input", symbols.named(operation.input)))
            given = cs.name("input")
        output = symbols.named(operation.output)
        body = _HARNESS.invoke("HandleAsync", operation.name, given, type_arguments=[output])
        returns = _TASK if operation.output == UNIT else _TASK.of(output)
        methods.append(cs.method(_method(operation), returns, parameters, body, modifiers=cs.PUBLIC))
    parameters = [cs.parameter("harness", cs.named("Harness"))]
    return cs.class_(name, methods, parameters=parameters, bases=[symbols.service(service).handler])


def _method(operation):
    return cs.pascal_case(operation.name) + "Async"


def _case(symbols, case):
    if case.kind == "malformed":
        return
    if "failure" in case.data:
        yield _failure(symbols, case)
        return
    expected = cs.lambda_([], value_of(symbols, case.shape_id, case.params))
    if case.side == "server":
        yield _HARNESS.invoke("Expect", case.key, case.operation.name, case.kind == "request", expected)
    if needs_recorded_request(case) or (case.side, case.kind) == ("client", "request"):
        host = case.data.get("host", "example.com") if case.side == "client" else "example.com"
        yield _HARNESS.invoke(
            "Record", case.key, cs.NULL if s3_settings(case) else f"https://{host}", _call(symbols, case)
        )
    elif case.side == "client":
        code = case.data.get("vendorParams", {}).get("code")
        yield _HARNESS.invoke("Receive", case.key, _network(case), _call(symbols, case), expected, cs.literal(code))


def _failure(symbols, case):
    error_id = case.data["failure"].get("errorId")
    if case.side == "server":
        error = symbols.named(error_id) if error_id else cs.named("System.Exception")
        return _HARNESS.invoke("ExpectFailure", case.key, case.operation.name, type_arguments=[error])
    types = [
        symbols.named(case.operation.output),
        symbols.named(error_id) if error_id else symbols.service(case.service).exception,
    ]
    return _HARNESS.invoke("ReceiveFailure", case.key, _network(case), _call(symbols, case), type_arguments=types)


def _network(case):
    headers = [part for header in case.data.get("headers", {}).items() for part in header]
    body = base64.b64encode(body_bytes(case.data)).decode()
    return cs.named("RecordingHandler").new(case.data["code"], body, *headers)


def _call(symbols, case):
    model, operation = symbols.model, case.operation
    params = case.params if case.kind == "request" else smallest_params(model, model[operation.input])
    settings = {"MaxAttempts": 1, "IdempotencyTokenProvider": cs.lambda_([], IDEMPOTENCY_TOKEN)}
    options = cs.new(init=settings | (s3_settings(case) or {}))
    client = symbols.service(case.service).client.new(cs.name("http"), options)
    arguments = [] if operation.input == UNIT else [value_of(symbols, operation.input, params)]
    return cs.lambda_("http", client.invoke(_method(operation), *arguments))
