"""Smithy's and alloy's protocol test cases, against the records style's clients and servers."""

from pathlib import Path

import pytest

from tests.conformance import runner

# Each of these needs code that is written for one AWS service.
CUSTOMISED = {
    "awsJson1_1/client/request/MachinelearningPredictEndpoint",
    "restJson1/client/request/GlacierAccountId",
    "restJson1/client/request/GlacierChecksums",
    "restJson1/client/request/GlacierMultipartChecksums",
    "restJson1/client/request/GlacierVersionHeader",
    "restXml/client/request/S3OperationAddressingPreferred",
}


@pytest.fixture(scope="module")
def results(dotnet, corpus, tmp_path_factory):
    return runner.run(dotnet, corpus, tmp_path_factory.mktemp("conformance"))


def test_only_the_cases_of_customised_services_fail(results):
    failures = {case.key: faults for case, faults in results if faults}
    assert {key: faults for key, faults in failures.items() if key not in CUSTOMISED} == {}
    assert failures.keys() == CUSTOMISED


def test_every_malformed_request_is_expanded(results):
    assert sum(case.kind == "malformed" for case, _ in results) == 655


def test_the_manual_gives_these_counts_and_names_each_failure(results):
    manual = (Path(__file__).parents[2] / "docs" / "protocols.md").read_text(encoding="utf-8")
    assert runner.table(results) in manual
    assert [case.id for case, faults in results if faults and case.id not in manual] == []
