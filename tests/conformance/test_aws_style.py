"""Smithy's client cases, run on AWS-style clients and the real AWSSDK.Core."""

import base64
import json
import re
from collections import Counter
from datetime import datetime
from pathlib import Path

import pytest

import csmap.aws
from csmap.aws._library import libraries
from csmap.aws._properties import properties
from csmap.codegen.http_bindings import is_event_stream
from csmap.options import Options
from csmap.smithy.model import Model
from tests.conformance import frames, wire
from tests.conformance.cases import body_bytes, cases, suites
from tests.conformance.event_cases import event_cases
from tests.conformance.s3_addressing import s3_settings, with_s3_rules
from tests.generated import write_plan

HERE = Path(__file__).parent
PROTOCOLS = ("awsJson1_0", "awsJson1_1", "restJson1", "restXml", "awsQuery", "ec2Query")
MODES = {"Default": False, "Strict": True}
CONFIG_NAMES = {"UseDualStack": "UseDualstackEndpoint", "Accelerate": "UseAccelerateEndpoint"}
RANDOM_UUID = re.compile(r"(?!0{8})[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}")

# Each needs code written for one AWS service.
CUSTOMISATIONS = {
    "GlacierAccountId",
    "GlacierChecksums",
    "GlacierMultipartChecksums",
    "GlacierVersionHeader",
    "MachinelearningPredictEndpoint",
    "S3OperationAddressingPreferred",
}
# The SDK's types leave a member null whatever @default and @required say.
NEED_STRICT_MODE = {
    "AwsJson10ClientErrorCorrectsWhenServerFailsToSerializeRequiredValues",
    "AwsJson10ClientErrorCorrectsWithDefaultValuesWhenServerFailsToSerializeRequiredValues",
    "AwsJson10ClientPopulatesDefaultsValuesWhenMissingInResponse",
    "AwsJson10ClientPopulatesDefaultValuesInInput",
    "AwsJson10ClientPopulatesNestedDefaultsWhenMissingInResponseBody",
    "AwsJson10ClientPopulatesNestedDefaultValuesWhenMissing",
    "DuplexMissingRequiredInitialResponseOutput",
    "MissingRequiredInitialResponseOutput",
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
    if is_event_stream(shape) and isinstance(value, list):
        return [runner_value(library, shape, event) for event in value]
    if shape.type in ("structure", "union"):
        members = properties(library, owner or library.classes[shape.id])
        given = (each for each in members if each.member.name in value)
        return {each.name: runner_value(library, each.target, value[each.member.name]) for each in given}
    if shape.type == "list":
        return [runner_value(library, library.model[shape.members["member"].target], item) for item in value]
    if shape.type == "map":
        target = library.model[shape.members["value"].target]
        return {key: runner_value(library, target, item) for key, item in value.items()}
    if shape.type == "timestamp" and isinstance(value, str):
        return datetime.fromisoformat(value).timestamp()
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
    if settings := s3_settings(case):
        entry["settings"] = {CONFIG_NAMES.get(name, name): value for name, value in settings.items()}
    if "failure" in data:
        error = library.classes.get(data["failure"].get("errorId"))
        entry["failure"] = error.type.name if error else ""
    if case.kind == "request":
        given = runner_value(library, request.shape, case.params, request)
        # The response does not count, but that of an event stream is refused without its required headers.
        members = library.responses[case.operation.id].shape.members.values() if "frames" in data else ()
        names = filter(None, (member.traits.get("smithy.api#httpHeader") for member in members))
        return entry | {
            "input": given,
            "status": 200,
            "body": "",
            "headers": [part for name in names for part in (name, "1")],
        }
    expected = library.classes[case.error.id] if case.error else library.responses[case.operation.id]
    members = properties(library, request)
    needed = {each.name: "1" for each in members if "smithy.api#httpLabel" in each.member.traits}
    needed |= {each.name: [] for each in members if is_event_stream(each.target)}
    return entry | {
        "input": needed,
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
    target = RANDOM_UUID.sub(wire.IDEMPOTENCY_TOKEN, request.target)
    body = RANDOM_UUID.sub(wire.IDEMPOTENCY_TOKEN, request.body.decode("latin-1")).encode("latin-1")
    if "frames" in case.data and "authorization" in request.headers:
        body = b"".join(payload for _, payload in frames.decode(request.body))
    return wire.request_faults(case.data, request._replace(target=target, body=body))


@pytest.fixture(scope="module")
def results(corpus, aws_dotnet, tmp_path_factory):
    """The faults of every case, by mode."""
    folder = tmp_path_factory.mktemp("aws_style")
    model = with_s3_rules(suites(corpus)[0], corpus)
    found = [*cases(model, protocols=PROTOCOLS, sides=("client",)), *event_cases(model, sides=("client",))]
    found = [case for case in found if case.protocol in PROTOCOLS]
    # One run for each mode, so that the services share one copy of the support library.
    model = Model(model.shapes, frozenset(case.service.id for case in found), {}, model.locate)
    listed = []
    for mode, strict in MODES.items():
        options = Options(style="aws", base_namespace=mode, strict_nullability=strict)
        by_service = {library.service.id: library for library in libraries(model, options)}
        write_plan(csmap.aws.plan(model, options), folder / "source" / mode)
        listed += [runner_case(by_service[case.service.id], mode, case) for case in found]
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
    unexpected = [f"{name}: {found}" for name, found in failed.items() if name not in FAILING[mode]]
    assert not unexpected, "\n".join(unexpected)
    assert FAILING[mode] - failed.keys() == set()


def test_the_manual_has_the_counts_and_names_each_failure(results):
    manual = (HERE.parents[1] / "docs" / "aws-style.md").read_text(encoding="utf-8")
    applicable = Counter(case.suite for case, _ in results["Default"])
    passed = {mode: Counter(case.suite for case, found in results[mode] if not found) for mode in MODES}
    counts = {suite: [f"{passed[mode][suite]} / {applicable[suite]}" for mode in MODES] for suite in applicable}
    rows = [f"| {suite} | {' | '.join(own)} |" for suite, own in counts.items()]
    assert not [row for row in rows if row not in manual], "\n".join(rows)
    assert [name for name in FAILING["Default"] if name not in manual] == []
