"""A generated client, run on the real AWSSDK.Core. The scenarios are in Depot.cs, Fidelity.cs and Radio.cs."""

import base64
import gzip
import hashlib
import json
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qs

import pytest

import csmap.aws
import csmap.records
from csmap import smithy
from csmap.options import Options
from tests.generated import write_plan

HERE = Path(__file__).parent
SCENARIO_FILES = [HERE / name for name in ("Depot.cs", "Fidelity.cs", "Radio.cs")]
SCENARIOS = [
    name for file in SCENARIO_FILES for name in re.findall(r"Task (\w+)\(string url\)", file.read_text("utf-8"))
]


class Received(NamedTuple):
    method: str
    url: str
    headers: dict
    body: bytes


class Recorder(BaseHTTPRequestHandler):
    """Keeps every request. The first is answered with an error that the model calls retryable."""

    def answer(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = {name.lower(): value for name, value in self.headers.items()}
        self.server.received.append(Received(self.command, f"http://{headers['host']}{self.path}", headers, body))
        is_first = len(self.server.received) == 1
        content = b'{"__type":"BusyFault"}' if is_first else b"content" if self.path.endswith("content") else b"{}"
        self.send_response(423 if is_first else 200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    do_GET = do_PUT = do_POST = do_DELETE = answer

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Recorder) as server:
        server.received = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def run(aws_dotnet, server, tmp_path_factory):
    folder = tmp_path_factory.mktemp("depot")
    model = smithy.load([str(HERE / "depot.smithy")]).model
    strict = Options(style="aws", base_namespace="Exact", strict_nullability=True, string_enums=True)
    write_plan(csmap.aws.plan(model, Options(style="aws")), folder / "source" / "default")
    write_plan(csmap.aws.plan(model, strict), folder / "source" / "strict")
    radio = smithy.load([str(HERE / "radio.smithy")]).model
    write_plan(csmap.aws.plan(radio, Options(style="aws")), folder / "source" / "radio")
    # Separate runs share one project, also with the records style's public copy of the support library.
    write_plan(csmap.records.plan(model, Options(only="client")), folder / "source" / "records")
    sources = [folder / "source", *SCENARIO_FILES, HERE / "Expect.cs", HERE / "InProcess.cs"]
    program = aws_dotnet.compile(sources, folder / "Depot.dll", program=True, references=aws_dotnet.aws("Core"))
    return lambda scenario: aws_dotnet.run(
        program, scenario, f"http://127.0.0.1:{server.server_port}", timeout=60
    ).strip()


@pytest.fixture(scope="module")
def received(run, server):
    assert run("OverTheWire") == "ok"
    return server.received


@pytest.mark.parametrize("scenario", [name for name in SCENARIOS if name != "OverTheWire"])
def test_scenario(run, scenario):
    assert run(scenario) == "ok"


def test_text_stays_text_in_the_url(received):
    path, _, query = received[0].url.partition("/base")[2].partition("?")
    assert path == "/shelves/a%2Fb%20%3F%23%25%C3%A9/parcels/x%20y/z%2B"
    assert parse_qs(query) == {"mode": ["full"], "k&ey=é": ["v&a l"]}
    assert received[0].headers["x-meta-colour"] == "red"


def test_a_retryable_error_is_retried_with_the_same_token(received):
    first, second = received[:2]
    assert (first.url, first.body) == (second.url, second.body)
    assert len(json.loads(first.body)["requestToken"]) == 36


def test_bodies_are_sent_whole(received):
    sent = [(request.method, request.body) for request in received[2:5]]
    assert sent == [("DELETE", b'{"names":["n"]}'), ("POST", b"seekable"), ("POST", b"unseekable")]


def test_a_stream_has_its_checksum(received):
    for request in received[3:5]:
        assert base64.b64decode(request.headers["content-md5"]) == hashlib.md5(request.body).digest()


def test_a_greedy_label_cannot_climb_out_of_its_path(received):
    assert received[7].url.endswith("/base/shelves/%7Bpath%2B%7D/parcels/..%2F..%2F%7Bshelf%7D?mode=full")


def test_bodies_are_compressed(received):
    sent = [(request.headers["content-encoding"], gzip.decompress(request.body)) for request in received[8:10]]
    assert sent == [("custom, gzip", bytes(20_000)), ("gzip", bytes(20_000))]


def test_the_query_is_sent_as_it_was_given(received):
    assert received[10].url.partition("?")[2] == "exact&sort=price&sort=age&view=top%20ten"


def test_the_headers_of_a_body_are_sent_as_they_were_signed(received):
    sent = [(request.headers["content-language"], request.headers["content-type"]) for request in received[10:]]
    assert sent == [("pt", "text/csv;charset=utf-8"), ("fr", "text/csv")]


def test_botocore_agrees_with_every_signature(received):
    from botocore.auth import SigV4Auth
    from botocore.awsrequest import AWSRequest
    from botocore.credentials import Credentials

    signer = SigV4Auth(Credentials("testing", "testing"), "depot", "eu-west-1")
    assert [request.url.rpartition("/")[2] for request in received if "authorization" not in request.headers] == [
        "ping"
    ]
    for method, url, headers, body in (request for request in received if "authorization" in request.headers):
        fields = dict(field.strip().split("=") for field in headers["authorization"].partition(" ")[2].split(","))
        signed = {name: headers[name] for name in fields["SignedHeaders"].split(";") if name != "x-amz-content-sha256"}
        request = AWSRequest(method, url, signed, body)
        if "x-amz-content-sha256" in headers:
            request.headers["x-amz-content-sha256"] = signer.payload(request)
        request.context["timestamp"] = headers["x-amz-date"]
        expected = signer.signature(signer.string_to_sign(request, signer.canonical_request(request)), request)
        assert fields["Signature"] == expected, url
