"""The protocol test cases in a model, as data: one for each case and side, with parameters expanded."""

import base64
import functools
import json
import re
from typing import NamedTuple

import attrs

from csmap import smithy
from csmap.codegen.http_bindings import PROTOCOLS, SERVER_PROTOCOLS, errors
from csmap.smithy.model import Model, Shape

_PROTOCOL_NAMES = {trait: name for name, trait in PROTOCOLS.items()}
_PARAMETER = re.compile(r"\$\$|\$(\w+):([LS])")


class Case(NamedTuple):
    """`data` is the entry in the trait. A case of an error has its `error`, and an `operation` that can throw it."""

    id: str
    kind: str  # request, response or malformed
    side: str  # client or server
    protocol: str
    service: Shape
    operation: Shape
    error: Shape | None
    data: dict

    @property
    def key(self):
        """Unique among all cases, which an id alone is not."""
        return f"{self.suite}/{self.side}/{self.kind}/{self.id}"

    @property
    def suite(self):
        return f"{self.protocol} events" if "frames" in self.data else self.protocol

    @property
    def params(self):
        return self.data.get("params", {})

    @property
    def shape_id(self):
        """The structure that `params` is a value of."""
        if self.kind == "request":
            return self.operation.input
        return self.error.id if self.error else self.operation.output


@functools.cache
def suites(corpus):
    """The models of Smithy's suite and of alloy's."""
    paths = [str(corpus / name / "protocol-tests.expected.json") for name in ("smithy", "alloy")]
    return [_with_every_operation_bound(smithy.load([path]).model) for path in paths]


def _with_every_operation_bound(model):
    """An operation that has cases but no service joins the largest service of their protocol, so that they run."""
    shapes = dict(model.shapes)
    services = sorted(model.services(), key=lambda service: -len(service.operations))
    bound = {operation.id for service in services for operation in model.operations(service)}
    for shape in model.shapes.values():
        if shape.id not in bound and (tests := shape.traits.get("smithy.test#httpRequestTests")):
            owner = shapes[next(service.id for service in services if tests[0]["protocol"] in service.traits)]
            shapes[owner.id] = attrs.evolve(owner, operations=(*owner.operations, shape.id))
    return Model(shapes, model.own, model.metadata, model.locate)


def cases(model, *, protocols=PROTOCOLS, sides=("client", "server")):
    """Every case of the model that applies to one of `protocols` and one of `sides`."""
    found = {}
    for service in model.services():
        for operation in model.operations(service):
            for kind, error, data in _entries(model, service, operation):
                protocol = _PROTOCOL_NAMES.get(data["protocol"])
                if protocol not in protocols or data["protocol"] not in service.traits:
                    continue
                for side in sides if protocol in SERVER_PROTOCOLS else {"client"}.intersection(sides):
                    if data.get("appliesTo", "server" if kind == "malformed" else side) == side:
                        case = Case(data["id"], kind, side, protocol, service, operation, error, data)
                        found.setdefault(case.key, case)
    return list(found.values())


def _entries(model, service, operation):
    for data in operation.traits.get("smithy.test#httpRequestTests", ()):
        yield "request", None, data
    for data in operation.traits.get("smithy.test#httpResponseTests", ()):
        yield "response", None, data
    for error in errors(model, service, operation):
        for data in error.traits.get("smithy.test#httpResponseTests", ()):
            yield "response", error, data
    for data in operation.traits.get("smithy.test#httpMalformedRequestTests", ()):
        for expanded in _expanded(data):
            yield "malformed", None, expanded


def _expanded(data):
    parameters = data.get("testParameters")
    if not parameters:
        yield _filled(data, {})
        return
    for index, row in enumerate(zip(*parameters.values(), strict=True)):
        yield _filled(data, dict(zip(parameters, row, strict=True))) | {"id": f"{data['id']}_case{index}"}


def _filled(node, values):
    """`$name:L` is a value as it stands, `$name:S` is the value quoted, and `$$` is a dollar."""

    def replacement(match):
        if match[1] is None:
            return "$"
        if match[1] not in values:
            return match[0]
        return values[match[1]] if match[2] == "L" else json.dumps(values[match[1]], ensure_ascii=False)

    if isinstance(node, str):
        return _PARAMETER.sub(replacement, node)
    if isinstance(node, list):
        return [_filled(item, values) for item in node]
    if isinstance(node, dict):
        return {_filled(key, values): _filled(item, values) for key, item in node.items() if key != "testParameters"}
    return node


def body_bytes(data):
    """The body of a request or response in a case. CBOR is written there in base64."""
    if data.get("frames"):
        return data["frames"]
    body = data.get("body", "")
    is_cbor = data.get("bodyMediaType") == "application/cbor" or data.get("protocol", "").endswith("Cbor")
    return base64.b64decode(body) if is_cbor else body.encode()
