import json
from decimal import Decimal
from pathlib import Path

import pytest

from csmap.smithy import load, loads
from csmap.smithy.json_ast import render
from tests.csmap.smithy.marked import API, HEADER, ast, refusal, told, warnings

SHOP = Path(__file__).with_name("shop.smithy")


def shapes(text, version="2.0"):
    return f'{{"smithy": "{version}",\n "shapes": {{\n{text}\n}}}}'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('{"smithy": "2.0"»,}', "remove the comma"),
        ('{"smithy": "2.0"\n »"shapes": {}}', "expecting ','"),
        ('{"smithy": "2.0", "shapes": {»', "ends too early"),
        ('{"smithy": "2.0", »// why\n}', "cannot have comments"),
        ('{"smithy": "2.0", "metadata": {"a": »NaN}}', "CSG1101"),
        ('{"smithy": "2.0", "metadata": {"a": "»\\d"}}', "backslash"),
        ('{»"smithy": "3.0"}', "CSG1006"),
        ('{»"smithy": 2}', "must be a string"),
        ('{"smithy": "2", »"shapes": []}', "must be an object"),
        ('»{"openapi": "3.0.0"}', "not a Smithy model"),
        (shapes('"a#B": {»"type": "strnig"}'), "did you mean string?"),
        (shapes('»"a#B": {}'), '"type" is missing'),
        (shapes('»"B": {"type": "string"}'), "absolute"),
        (shapes('"a#B": {"type": "structure", "members": {»"c": "a#B"}}'), '{"target"'),
        (shapes('"a#B": {"type": "structure", "members": {»"c d": {"target": "a#B"}}}'), "member name"),
        (shapes('"a#B": {"type": "operation", "errors": [»5]}'), "CSG1103"),
        (shapes('"a#B": {"type": "string", »"traits": []}'), "must be an object"),
        (shapes('"a#B": {"type": "string", "traits": {»"required": {}}}'), "did you mean smithy.api#required?"),
        (shapes('"a#B": {"type": "string", "traits": {»"smithy.api#sensitiv": {}}}'), "CSG2001"),
        (shapes('"a#B": {"type": "string", "traits": {»"smithy.api#documentation": 5}}'), "CSG2103"),
        (shapes('"a#B": {"type": "list", "member": {»"target": "smithy.api#Strng"}}'), "smithy.api#String?"),
        (shapes('"a#B": {"type": "union", "members": {"c": {»"target": "a#Gone"}}}'), "CSG2010"),
        (shapes('"a#S": {"type": "service", "operations": [{»"target": "a#Gone"}]}'), "CSG2010"),
        (shapes('"a#S": {"type": "service", "rename": {»"a#Gone": "X"}}'), "CSG2023"),
        (shapes('"a#B": {"type": "operation", "input": {»"target": "a#Gone"}}'), "CSG2010"),
        (shapes('»"a#Gone": {"type": "apply", "traits": {"smithy.api#sensitive": {}}}'), "CSG1304"),
        (shapes('»"a#B": {"type": "enum", "members": {"A": {"target": "smithy.api#Unit"}}}', "1.0"), "CSG1007"),
    ],
)
def test_faults_are_located(text, expected):
    [fault] = refusal(text)
    assert expected in told(fault)


def test_a_malformed_shape_does_not_hide_or_cause_other_faults():
    text = '»"a#B": 5,\n"a#M": {"type": "map", "key": {"target": "a#B"}, "value": {»"target": "a#C"}}'
    assert [fault.code for fault in refusal(shapes(text))] == ["CSG1103", "CSG2010"]


def test_repeated_keys_and_stray_properties_are_named():
    found = warnings(shapes('"a#B": {"type": "blob"},\n»"a#B": {"type": "string", »"trait": {}}'))
    assert [(warning.code, warning.hint) for warning in found] == [
        ("CSG1102", None),
        ("CSG1104", "did you mean traits?"),
    ]


def test_a_stray_property_of_a_trait_is_named_only_if_it_looks_misspelt():
    trait = '"a#B": {"type": "string", "traits": {%s"smithy.api#deprecated": {"%s": ""}}}'
    assert warnings(shapes(trait % ("", "ticket"))) == ()
    assert warnings(shapes(trait % ("»", "mesage")))[0].hint == "did you mean message?"


def test_version_1_is_upgraded():
    members = {"n": {"target": "a#N"}, "boxed": {"target": "a#N", "traits": {API + "box": {}}}}
    text = ast({"a#N": {"type": "long"}, "a#S": {"type": "structure", "members": members}}, "1.0")
    assert [m.traits for m in loads(text).model["a#S"].members.values()] == [
        {API + "default": 0},
        {API + "default": None},
    ]


@pytest.mark.parametrize("flatten", [False, True])
def test_the_printed_ast_loads_as_the_same_model(flatten):
    original = load([SHOP])
    text = render(original, flatten=flatten)
    again = loads(text)
    assert (again.model.shapes, again.model.metadata) == (original.model.shapes, original.model.metadata)
    assert original.warnings == again.warnings == ()
    assert render(again, flatten=flatten) == text


def test_mixins_stay_unless_flattened():
    loaded = loads(HEADER + "@mixin\nstructure M { a: String }\nstructure S with [M] { @required $a, b: Blob }")
    a, b, required = {"target": API + "String"}, {"target": API + "Blob"}, {"traits": {API + "required": {}}}
    assert json.loads(render(loaded))["shapes"] == {
        "ex#M": {"type": "structure", "members": {"a": a}, "traits": {API + "mixin": {}}},
        "ex#S": {"type": "structure", "mixins": [{"target": "ex#M"}], "members": {"b": b}},
        "ex#S$a": {"type": "apply", **required},
    }
    flat = {"ex#S": {"type": "structure", "members": {"a": a | required, "b": b}}}
    assert json.loads(render(loaded, flatten=True))["shapes"] == flat


def test_layout_numbers_and_text_of_the_printed_ast():
    text = render(loads('metadata m = {z: [1.10, 2e400, "é\\ud800"], a: {}}\n'))
    assert text.startswith('{\n    "smithy": "2.0",\n    "metadata": {\n        "m": {\n            "a": {},\n')
    assert text.endswith('    "shapes": {}\n}\n')
    assert "1.10," in text
    assert json.loads(text.encode(), parse_float=Decimal)["metadata"]["m"]["z"][1:] == [Decimal("2e400"), "é\ud800"]


def test_the_printed_ast_has_the_well_known_shapes_that_are_targeted():
    printed = json.loads(render(loads(HEADER + "@aws.api#dataPlane\nlist L { member: alloy#UUID }")))
    assert list(printed["shapes"]) == ["alloy#UUID", "ex#L"]
