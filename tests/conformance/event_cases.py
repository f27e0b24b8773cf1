"""The `@eventStreamTests` of a model, as cases of a request or a response whose body is frames."""

import base64

from csmap.codegen.http_bindings import PROTOCOLS, event_stream, route
from tests.conformance.cases import Case

_PROTOCOL_NAMES = {trait: name for name, trait in PROTOCOLS.items()}


def event_cases(model, *, sides=("client", "server")):
    """In each one's `data`, the stream's member in `params` is a list of events, and `frames` is their bytes.

    `failure` is there where reading must fail, and has the `errorId` if the error is modelled.
    """
    return [
        _case(model, service, operation, test, side)
        for service in model.services()
        for operation in model.operations(service)
        for test in operation.traits.get("smithy.test#eventStreamTests", ())
        for side in sides
        if test["protocol"] in service.traits and test.get("appliesTo", side) == side
    ]


def _case(model, service, operation, test, side):
    events = test.get("events", ())
    kinds = {event["type"] for event in events}
    kinds |= {kind for kind in ("request", "response") if f"initial{kind.title()}" in test}
    # A test that went both ways would need a conversation, and none does.
    [kind] = kinds
    http = route(operation)
    stream = event_stream(model, operation.input if kind == "request" else operation.output)
    params = {**test.get(f"initial{kind.title()}Params", {}), stream.name: [own.get("params") for own in events]}
    data = {"protocol": test["protocol"], "method": http.method, "uri": http.uri, "code": http.code, "params": params}
    data |= test.get(f"initial{kind.title()}", {})
    data["frames"] = b"".join(base64.b64decode(event["bytes"]) for event in events)
    if "failure" in test.get("expectation", {}):
        data["failure"] = test["expectation"]["failure"]
    return Case(test["id"], kind, side, _PROTOCOL_NAMES[test["protocol"]], service, operation, None, data)
