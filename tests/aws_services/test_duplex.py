"""Signed event streams in both directions at once, over HTTP/2, and what such calls write to logs and spans."""

import json
from pathlib import Path

import pytest

from csmap import records, smithy
from csmap.options import Options
from tests.generated import write_plan

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def results(aws_dotnet, tmp_path_factory):
    folder = tmp_path_factory.mktemp("duplex")
    plan = records.plan(smithy.load([str(HERE / "echo.smithy")]).model, Options())
    sources = [write_plan(plan, folder), HERE / "Checks.cs", HERE / "SignedDuplex.cs"]
    program = aws_dotnet.compile(sources, folder / "bin/duplex.dll", program=True, references=aws_dotnet.aws("Core"))
    return dict(map(json.loads, aws_dotnet.run(program, timeout=60).splitlines()))


@pytest.mark.parametrize(("protocol", "frames"), [("rest", 4), ("json", 5)])
def test_each_event_is_answered_in_turn_and_signed_as_the_sdk_signs_it(results, protocol, frames):
    expected = {"heard": [1, 100_000, 3], "hasMore": False, "protocol": "HTTP/2", "agreed": [True] * frames}
    assert results[protocol] == expected


def test_no_log_or_span_has_a_secret(results):
    assert "X-Amz-Security-Token" in results["written"]
    assert "span " in results["written"]
    assert [secret for secret in ("s3cr3t", "t0ken", "Signature=") if secret in results["written"]] == []
