"""Runs every protocol test case against the records style's clients, and its servers on Kestrel.

`python -m tests.conformance.runner CORPUS` prints the counts and each failure.
"""

import http.client
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from urllib.parse import quote, urlsplit

import csast as cs
from csmap import records
from csmap.codegen.http_bindings import PROTOCOLS, request_bindings
from csmap.options import Options
from csmap.records.symbols import Symbols
from csmap.smithy.model import Model
from tests import toolchain
from tests.conformance import wire
from tests.conformance.cases import body_bytes, cases, suites
from tests.conformance.event_cases import event_cases
from tests.conformance.record_program import needs_recorded_request, program_file
from tests.conformance.s3_addressing import with_s3_rules
from tests.generated import write_plan

_HERE = Path(__file__).parent
_NOT_CALLED = "the handler was not called"
_CONTENT_TYPES = {
    "awsJson1_0": "application/x-amz-json-1.0",
    "awsJson1_1": "application/x-amz-json-1.1",
    "rpcv2Cbor": "application/cbor",
}
_COLUMNS = {
    "Client requests": ("client", "request"),
    "Client responses": ("client", "response"),
    "Server requests": ("server", "request"),
    "Server responses": ("server", "response"),
    "Malformed requests": ("server", "malformed"),
}


def run(dotnet, corpus, folder):
    """Each case, with the list of its faults."""
    model, found = _joined(suites(corpus))
    model = with_s3_rules(model, corpus)
    program = _build(dotnet, model, found, folder)
    with dotnet.start(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            reports = {}
            while "urls" not in (line := json.loads(process.stdout.readline())):
                reports[line["key"]] = line
            servers = _Servers(model, process, line["urls"])
            return [
                (case, _client_faults(case, reports) if case.side == "client" else servers.faults(case, reports))
                for case in found
            ]
        finally:
            process.kill()


def table(results):
    """Passed over applicable, in Markdown."""
    applicable = Counter((case.suite, case.side, case.kind) for case, _ in results)
    passed = Counter((case.suite, case.side, case.kind) for case, faults in results if not faults)
    rows = [["Protocol", *_COLUMNS], ["---"] * (len(_COLUMNS) + 1)]
    found = {case.suite for case, _ in results}
    for suite in (own for name in PROTOCOLS for own in (name, f"{name} events") if own in found):
        keys = [(suite, *column) for column in _COLUMNS.values()]
        rows.append([suite, *(f"{passed[key]}/{applicable[key]}" if applicable[key] else "none" for key in keys)])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _joined(models):
    """One model that holds the services which have cases, so that one program runs them all."""
    found = [case for model in models for case in (*cases(model), *event_cases(model))]
    shapes = {shape_id: shape for model in models for shape_id, shape in model.shapes.items()}
    return Model(shapes, frozenset(case.service.id for case in found), {}, models[0].locate), found


def _build(dotnet, model, found, folder):
    plan = records.plan(model, Options())
    sources = write_plan(plan, folder / "sources")
    text = cs.render(program_file(Symbols(model, Options()), found), known=plan.known)
    (sources / "Cases.cs").write_text(text, encoding="utf-8")
    return dotnet.compile([sources, _HERE / "Harness.cs", _HERE / "Wire.cs"], folder / "conformance.dll", program=True)


def _client_faults(case, reports):
    report = reports[case.key]
    if report["fault"]:
        return [report["fault"]]
    return wire.request_faults(case.data, wire.recorded_request(report["request"])) if case.kind == "request" else []


class _Servers:
    def __init__(self, model, process, urls):
        self._model = model
        self._process = process
        self._urls = urls

    def faults(self, case, reports):
        recorded = None
        if needs_recorded_request(case):
            if reports[case.key]["fault"]:
                return [reports[case.key]["fault"]]
            recorded = wire.recorded_request(reports[case.key]["request"])
        self._begin(case.key)
        response = self._send(case, recorded if case.kind == "response" else self._request(case, recorded))
        verdict = self._begin("")
        if "failure" in case.data and verdict == _NOT_CALLED and response[0] == 400:
            return []
        if verdict:
            return [f"{verdict} (the response was {response})"]
        if case.kind == "response":
            return wire.response_faults(case.data, *response)
        return _malformed_faults(case.data["response"], *response) if case.kind == "malformed" else []

    def _begin(self, key):
        """Name the next case, and get what the handler found wrong in the last."""
        print(key, file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())["fault"]

    def _request(self, case, recorded):
        data = case.data.get("request", case.data)
        target = "?".join(filter(None, [data["uri"], "&".join(data.get("queryParams", ()))]))
        headers = {name.lower(): value for name, value in data.get("headers", {}).items()}
        body = recorded.body if recorded else body_bytes(data)
        if case.kind == "request":
            headers = self._implied_headers(case, body) | headers
        return wire.Request(data["method"], "", quote(target, safe="%/?&=:+,()[]"), headers, body)

    def _implied_headers(self, case, body):
        """A valid case lists the headers that it is about, which need not be all that its protocol demands."""
        headers = {}
        if case.protocol.startswith("awsJson"):
            headers["x-amz-target"] = f"{case.service.name}.{case.operation.name}"
        bindings = request_bindings(self._model[case.operation.input])
        if body and case.protocol != "simpleRestJson" and all(binding.place != "payload" for binding in bindings):
            headers["content-type"] = _CONTENT_TYPES.get(case.protocol, "application/json")
        return headers

    def _send(self, case, request):
        connection = http.client.HTTPConnection(urlsplit(self._urls[case.service.id]).netloc, timeout=60)
        try:
            connection.putrequest(request.method, request.target, skip_accept_encoding=True)
            for name, value in (request.headers | {"content-length": len(request.body)}).items():
                connection.putheader(name, str(value).encode())
            connection.endheaders(request.body)
            response = connection.getresponse()
            return (
                response.status,
                {name.lower(): response.getheader(name) for name in response.headers},
                response.read(),
            )
        finally:
            connection.close()


def _malformed_faults(expected, status, headers, body):
    assertion = expected.get("body", {}).get("assertion", {})
    data = {"code": expected["code"], "headers": expected.get("headers", {})}
    if "contents" in assertion:
        data |= {"body": assertion["contents"], "bodyMediaType": expected["body"]["mediaType"]}
    faults = wire.response_faults(data, status, headers, body)
    if "messageRegex" in assertion and not re.search(assertion["messageRegex"], json.loads(body)["message"]):
        faults.append(f"the message in {body!r} does not match {assertion['messageRegex']}")
    return faults


def main():
    with tempfile.TemporaryDirectory() as folder:
        results = run(toolchain.find(), Path(sys.argv[1]), Path(folder))
    print(table(results))
    for case, faults in results:
        for fault in faults:
            print(f"{case.key}: {fault}")


if __name__ == "__main__":
    main()
