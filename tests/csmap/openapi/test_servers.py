"""schemathesis drives generated servers from their own documents, with requests that fit and requests that do not."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path

import pytest

from csmap import Options, records
from csmap.openapi import document
from csmap.smithy import load
from tests.generated import write_plan

HERE = Path(__file__).parent
EXAMPLES = os.environ.get("CSGEN_FUZZ_EXAMPLES", "20")
CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)


@pytest.fixture(scope="module")
def model():
    [weather] = (HERE.parents[2] / "examples" / "weather").rglob("weather.smithy")
    return load([HERE / "bindings.smithy", weather]).model


@pytest.fixture(scope="module")
def url(dotnet, model, tmp_path_factory):
    folder = write_plan(records.plan(model, Options(only="server")), tmp_path_factory.mktemp("servers"))
    program = dotnet.compile([folder, HERE / "EchoServer.cs"], folder / "bin" / "Echo.dll", program=True)
    log = folder / "log.txt"
    with (
        log.open("w") as file,
        dotnet.start(program, "--urls", "http://127.0.0.1:0", stdout=file, cwd=folder) as server,
    ):
        try:
            while not (found := re.search(r"(http://127\.0\.0\.1:\d+)\s", log.read_text())):
                assert server.poll() is None, log.read_text()
                time.sleep(0.1)
            yield found[1]
        finally:
            server.kill()


@pytest.mark.parametrize("service", ["Weather", "Bindings", "AlloyBindings"])
def test_no_500_and_no_answer_that_the_document_does_not_allow(model, url, service, tmp_path):
    described = document(model, Options(service=service))
    (tmp_path / "openapi.json").write_text(described.render(), encoding="utf-8")
    command = [sys.executable, HERE / "fuzzer.py", "run", "openapi.json"]
    command += ["--url", f"{url}/{service}", "--checks", CHECKS, "--phases", "examples,coverage,fuzzing"]
    command += ["--seed", "1", "--max-examples", EXAMPLES, "--generation-database", "none", "--no-color"]
    command += ["--suppress-health-check", "all", "--request-timeout", "60"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    assert f"Tested: {sum(map(len, described.content['paths'].values()))}\n" in result.stdout
