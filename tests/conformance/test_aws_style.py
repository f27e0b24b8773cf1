"""Smithy's client cases for awsJson1_0, awsJson1_1 and restJson1, run on AWS-style clients and the real AWSSDK.Core."""

import base64
import json
import re
from collections import Counter
from pathlib import Path

import pytest

import csmap.aws
from csmap.aws._library import libraries
from csmap.aws._properties import properties
from csmap.options import Options
from tests.conformance import wire
from tests.conformance.cases import body_bytes, cases, suites
from tests.generated import write_plan

HERE = Path(__file__).parent
PROTOCOLS = ("awsJson1_0", "awsJson1_1", "restJson1")
MODES = {"Default": False, "Strict": True}
RANDOM_UUID = re.compile(r"[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}")

# Each needs code written for one AWS service.
CUSTOMISATIONS = {
    "ApiGatewayAccept",
    "GlacierAccountId",
    "GlacierChecksums",
    "GlacierMultipartChecksums",
    "GlacierVersionHeader",
    "MachinelearningPredictEndpoint",
}
# The SDK's types leave a member null whatever @default and @required say.
NEED_STRICT_MODE = {
    "AwsJson10ClientErrorCorrectsWhenServerFailsToSerializeRequiredValues",
    "AwsJson10ClientErrorCorrectsWithDefaultValuesWhenServerFailsToSerializeRequiredValues",
    "AwsJson10ClientPopulatesDefaultsValuesWhenMissingInResponse",
    "AwsJson10ClientPopulatesDefaultValuesInInput",
    "AwsJson10ClientPopulatesNestedDefaultsWhenMissingInResponseBody",
    "AwsJson10ClientPopulatesNestedDefaultValuesWhenMissing",
    "RestJsonClientPopulatesDefaultsValuesWhenMissingInResponse",
    "RestJsonClientPopulatesDefaultValuesInInput",
    "RestJsonClientPopulatesNestedDefaultsWhenMissingInResponseBody",
    "RestJsonClientPopulatesNestedDefaultValuesWhenMissing",
}
FAILING = {"Default": CUSTOMISATIONS | NEED_STRICT_MODE, "Strict": CUSTOMISATIONS}


def runner_value(library, shape, value, owner=None):
    """A case's value with properties' names in place of members', and blobs in base64."""
    if value is None or shape.type == "document":
        return value
    if shape.id == "smithy.api#Unit" and owner is None:
        return True
    if shape.type in ("structure", "union"):
        members = properties(library, owner or library.classes[shape.id])
        given = (each for each in members if each.member.name in value)
        return {each.name: runner_value(library, each.target, value[each.member.name]) for each in given}
    if shape.type == "list":
        return [runner_value(library, library.model[shape.members["member"].target], item) for item in value]
    if shape.type == "map":
        target = library.model[shape.members["value"].target]
        return {key: runner_value(library, target, item) for key, item in value.items()}
    return base64.b64encode(value.encode()).decode() if shape.type == "blob" else value


def runner_case(library, mode, case):
    request, data = library.requests[case.operation.id], case.data
    entry = {
        "key": f"{mode}/{case.key}",
        "client": f"{library.namespace}.{library.client.name}",
        "config": f"{library.namespace}.{library.config.name}",
        "method": f"{library.operation_name(case.operation)}Async",
        "url": f"https://{data.get('host', 'example.com')}",
    }
    if case.kind == "request":
        given = runner_value(library, request.shape, case.params, request)
        return entry | {"input": given, "status": 200, "body": "", "headers": []}
    expected = library.classes[case.error.id] if case.error else library.responses[case.operation.id]
    labels = (each for each in properties(library, request) if "smithy.api#httpLabel" in each.member.traits)
    return entry | {
        "input": {each.name: "1" for each in labels},
        "status": data["code"],
        "body": base64.b64encode(body_bytes(data)).decode(),
        "headers": [part for header in data.get("headers", {}).items() for part in header],
        "expectedType": f"{library.model_namespace}.{expected.type.name}",
        "expected": runner_value(library, expected.shape, case.params, expected),
        "errorCode": data.get("vendorParams", {}).get("code"),
    }


def faults(case, line):
    if line["fault"] or case.kind == "response":
        return [line["fault"]] if line["fault"] else []
    request = wire.recorded_request(line["request"])
    # The SDK's idempotency tokens are random, where the cases expect a fixed one.
    return wire.request_faults(
        case.data, request._replace(target=RANDOM_UUID.sub(wire.IDEMPOTENCY_TOKEN, request.target))
    )


@pytest.fixture(scope="module")
def results(corpus, aws_dotnet, tmp_path_factory):
    """The faults of every case, by mode."""
    folder = tmp_path_factory.mktemp("aws_style")
    model = suites(corpus)[0]
    found = cases(model, protocols=PROTOCOLS, sides=("client",))
    listed = []
    for mode, strict in MODES.items():
        for service in sorted({case.service.id for case in found}):
            options = Options(style="aws", service=service, base_namespace=mode, strict_nullability=strict)
            [library] = libraries(model, options)
            write_plan(csmap.aws.plan(model, options), folder / "source" / library.namespace)
            listed += [runner_case(library, mode, case) for case in found if case.service.id == service]
    (folder / "cases.json").write_text(json.dumps(listed, default=float))
    sources = [
        folder / "source",
        HERE / "AwsStyleRunner.cs",
        HERE / "Wire.cs",
        HERE.parent / "csmap/aws/InProcess.cs",
    ]
    program = aws_dotnet.compile(sources, folder / "Runner.dll", program=True, references=aws_dotnet.aws("Core"))
    lines = {line["key"]: line for line in map(json.loads, aws_dotnet.run(program, folder / "cases.json").splitlines())}
    return {mode: [(case, faults(case, lines[f"{mode}/{case.key}"])) for case in found] for mode in MODES}


@pytest.mark.parametrize("mode", MODES)
def test_only_the_named_cases_fail(results, mode):
    failed = {case.id: found for case, found in results[mode] if found}
    assert {name: found for name, found in failed.items() if name not in FAILING[mode]} == {}
    assert FAILING[mode] - failed.keys() == set()


def test_the_manual_has_the_counts_and_names_each_failure(results):
    manual = (HERE.parents[1] / "docs" / "aws-style.md").read_text(encoding="utf-8")
    applicable = Counter(case.protocol for case, _ in results["Default"])
    passed = {mode: Counter(case.protocol for case, found in results[mode] if not found) for mode in MODES}
    for protocol in PROTOCOLS:
        counts = " | ".join(f"{passed[mode][protocol]} / {applicable[protocol]}" for mode in MODES)
        assert f"| {protocol} | {counts} |" in manual
    assert [name for name in FAILING["Default"] if name not in manual] == []
