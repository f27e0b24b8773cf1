"""Compiled rules against their models' own cases, and compiled paths against the jmespath package."""

import json
import re
from collections import defaultdict
from pathlib import Path

import pytest

from tests.aws_services import cases
from tests.aws_services.waiter_samples import WAITABLE

PATHS = {
    "stringEquals": """
        text ; color ; toString ; "text" ; @.pair.a ; pair | b ; names[0] ; colors[-1] ; sparse[1] ; grid[0][0]
        byName.a.color ; choice.color ; choice.part.name ; parts[?size > `0`] | [0].name ; text || pair.a
        text && pair.a ; not_null(text, pair.a, 'red') ; max(names) ; join('', names) ; sort(colors)[0]
        reverse(names)[0] ; names[::-2] | [0] ; [text, color][1]
        any ; any.a ; any.a.b ; any.b[0] ; notes[0].a ; parts[0].note.a ; size && text ; not_null(any.a, text)
        max_by(parts, &size).color ; min_by(parts, &name).color ; sort_by(parts, &size)[-1].name ; max(any.a)
        {one: text, two: size}.one ; merge(pair, {b: text}).b ; to_array(text)[0] ; [size, text][1] ; to_string(any.a)
    """,
    "booleanEquals": """
        flag ; on ; !flag ; !names ; !text ; !size ; !byName ; on && flag ; flag || on ; flags[0] ; choice.on
        size == `1` ; size != level ; small < `1` ; big >= exact ; ratio == `0.1` ; when > `1` ; choice.size <= size
        data == 'aGk=' ; text == `null` ; size != `null` ; flag == on ; numbers[2] == `null` ; byColor.a == `1`
        length(text) == `0` ; length(byName) > `1` ; length(names[1:]) == `1` ; length(sparse) == length(sparse[*])
        contains(names, 'x') ; contains(text, 'th') ; contains(numbers, size) ; contains(keys(byColor), 'a')
        starts_with(text, 'ot') ; ends_with(text, 'er') ; sum(numbers) > `1` ; avg(values(byColor)) == `1`
        min(numbers) < `0` ; abs(size) == `2` ; ceil(ratio) == floor(exact) ; to_number(text) == `null`
        names == colors ; numbers[:1] == `[1]` ; length(parts[?name && !size]) > `0` ; !(text || size > `0`)
        contains(parts[].[length(parts[?color == 'x']) >= size][], `false`)
        length(names) != `1` ; names && length(names) > `0` ; length(parts[?length(name) > `0`]) == `0` ; any.a
        !contains(names, 'x') ; any.a == 'x' ; any.a > `2` ; length(any) == `2` ; contains(any.a, 'x') ; !(any.a)
        text < 'other' ; text >= pair.a ; names == `[]` ; pair == other && !(pair.a && pair.b) ; text == text
        (on == `null`) == flag ; (length(names) != `null`) == on ; !pair ; `1` != `null` && on
        (pair || other).a == 'true'
        type(any.a) == 'object' ; type(text) == 'null' ; to_string(size) == '1' ; to_string(flags) == '[true]'
        reverse(text) == 'rehto' ; length(pair) == `2` ; contains(keys(pair), 'a') || contains(values(pair), 'b')
        byColor == `{}` ; contains(`["x", 1]`, size) ; to_number(any.a) == `2` ; starts_with(any.a, 'ot')
    """,
    "allStringEquals": """
        colors ; sparse ; parts[*].color ; byName.*.name ; pair.* ; grid[] ; map(&name, parts) ; names[-2:]
        any.* ; notes[*].a ; any.a[] ; parts[*].{n: name, s: size} | [?s > `0`].n
    """,
    "anyStringEquals": """
        parts[].parts[].name ; choices[*][text, color, part.name][] ; parts[?color != 'other'].name ; names[?@ != '']
        any.a ; any.*.a ; notes[?a == 'red'].b ; values(any) ; to_array(any.a) ; reverse(any) ; any.a[1:]
    """,
}
WITH_INPUT = ("length(input.names) == length(output.names)", "input.count < output.size")


def _paths_model():
    def waiter(key, path, comparator, expected):
        matcher = {key: {"path": path, "comparator": comparator, "expected": expected}}
        return {"acceptors": [{"state": "success", "matcher": matcher}]}

    waiters = [waiter("inputOutput", path, "booleanEquals", "true") for path in WITH_INPUT]
    for comparator, paths in PATHS.items():
        for path in re.split(r" ; |\n +", paths.strip()):
            for expected in ("true", "false") if comparator == "booleanEquals" else ("red",):
                waiters.append(waiter("output", path, comparator, expected))
    service, shapes = cases.cut_down(Path(__file__).with_name("paths.smithy"), also=["Look"])
    look = next(shape for shape in shapes.values() if shape["type"] == "operation")
    look["traits"] = {WAITABLE: {f"Own{index}": each for index, each in enumerate(waiters)}}
    return service, shapes


def _partitions_model(corpus):
    """Rules that give a region's partition as properties, with a case for each region of the published table."""
    partitions = json.loads((corpus / "smithy/endpoint-rules/partitions.json").read_text())["partitions"]
    regions = [region for each in partitions for region in each["regions"]]
    regions += [region.replace("-1", end) for region in regions for end in ("_x-22", "-x-1", "-", "-1a")]
    regions += ["eu-isoe-west-1", "", "-1", "cn--1", "cn-1"]

    def described(region):
        claiming = (each for each in partitions if region in each["regions"] or re.match(each["regionRegex"], region))
        outputs = next(claiming, partitions[0])["outputs"]
        return {name: str(value) for name, value in outputs.items()}

    conditions = [{"fn": "aws.partition", "argv": [{"ref": "Region"}], "assign": "p"}]
    properties = {}
    for name, value in partitions[0]["outputs"].items():
        attribute = {"fn": "getAttr", "argv": [{"ref": "p"}, name]}
        text = {"fn": "ite", "argv": [attribute, "True", "False"]} if isinstance(value, bool) else attribute
        conditions.append(text | {"assign": name})
        properties[name] = f"{{{name}}}"
    rule = {"conditions": conditions, "endpoint": {"url": "https://a.test", "properties": properties}}
    tests = [
        {
            "params": {"Region": region},
            "expect": {"endpoint": {"url": "https://a.test", "properties": described(region)}},
        }
        for region in regions
    ]
    traits = {
        "aws.protocols#awsJson1_0": {},
        cases.RULES: {"version": "1.1", "parameters": {"Region": {"type": "string"}}, "rules": [rule]},
        cases.TESTS: {"testCases": tests},
    }
    return "example.table#Partitions", {"example.table#Partitions": {"type": "service", "traits": traits}}


@pytest.fixture(scope="module", params=["records", "aws"])
def results(request, corpus, aws_dotnet, tmp_path_factory):
    paths = [corpus / f"aws/{name}.json" for name in ("s3", "dynamodb", "kinesis")]
    paths += sorted((corpus / "smithy/endpoint-rules").glob("*.smithy"))
    models = [*map(cases.cut_down, paths), _paths_model(), _partitions_model(corpus)]
    found, warnings = cases.run(models, request.param, tmp_path_factory.mktemp("cases") / "all")
    assert warnings == []
    return found


def _faults(results):
    return [f"{each.name}: {each.fault}" for each in results if each.fault][:5]


@pytest.mark.parametrize(("kind", "least"), [("parameters", 800), ("operationInputs", 340)])
def test_the_models_own_endpoint_cases_pass(results, kind, least):
    chosen = [each for each in results if each.kind == kind and not each.is_outdated]
    assert _faults(chosen) == []
    assert len(chosen) > least


def test_the_partitions_are_those_of_the_published_table(results):
    chosen = [each for each in results if each.name.startswith("example.table")]
    assert _faults(chosen) == []
    assert len(chosen) > 200


def test_paths_agree_with_the_jmespath_package(results):
    chosen = [each for each in results if each.kind == "waiter path"]
    assert _faults(chosen) == []
    outcomes = defaultdict(set)
    for each in chosen:
        outcomes[each.name].add(each.expected["matches"])
    assert sum(len(both) == 2 for both in outcomes.values()) > 0.9 * len(outcomes) > 100
