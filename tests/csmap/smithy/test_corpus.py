"""Smithy's own cases, against what its reference loader makes of them."""

import json
import re
from decimal import Decimal

import pytest

from csmap.diagnostics import InputError
from csmap.smithy import load
from csmap.smithy.json_ast import render

# The reason on a case's first line, and the code that we give for it. Any other reason is a syntax error.
REASONS = {
    "version number": "CSG1006",
    r"version 2 or later|Smithy 2\.0 or later|Smithy version 1\.0": "CSG1007",
    "Duplicate|conflicting member name": "CSG1202",
    "conflicts with imported|Cannot use name": "CSG1204",
    "Resource shapes with the mixin": "CSG1305",
    "inherited mixin member": "CSG1306",
    "was elided|`for` production": "CSG1307",
    "Syntactic shape ID": "CSG2004",
    "at least one|Missing required member": "CSG2013",
    "num members": "CSG2107",
}


def assert_gives(paths, expected_path):
    loaded = load(paths)
    expected = json.loads(expected_path.read_bytes(), parse_float=Decimal)["shapes"]
    shapes = json.loads(render(loaded, flatten=True), parse_float=Decimal)["shapes"]
    assert shapes == expected, expected_path
    # The order of shapes, properties and members is Smithy's too.
    assert outline(shapes) == outline(expected), expected_path
    return loaded


def outline(shapes):
    return [(shape_id, list(shape), list(shape.get("members", ()))) for shape_id, shape in shapes.items()]


def test_valid_cases(corpus):
    cases = sorted((corpus / "smithy/idl/valid").rglob("*.smithy"))
    assert cases
    for case in cases:
        assert_gives([case, corpus / "smithy/idl/common.json"], case.with_suffix(".expected.json"))


def test_invalid_cases_are_refused_for_their_own_reason(corpus):
    cases = sorted((corpus / "smithy/idl/invalid").rglob("*.smithy"))
    assert cases
    for case in cases:
        reason = case.read_text(encoding="utf-8").partition("\n")[0]
        with pytest.raises(InputError) as caught:
            load([case])
        code = next((code for pattern, code in REASONS.items() if re.search(pattern, reason)), "CSG1201")
        assert {fault.code for fault in caught.value.diagnostics} == {code}, case
        fault, line = caught.value.diagnostics[0], re.search(r"at line (\d+)", reason)
        # Smithy points at the end of the file for a string that is not closed, and we at its start.
        if line and "never closed" not in fault.message:
            assert fault.location.line == int(line[1]), case
        assert fault.location.line > 1, case


@pytest.mark.parametrize(
    ("sources", "expected"),
    [
        (["smithy/protocol-tests"], "smithy/protocol-tests.expected.json"),
        (["alloy/traits", "alloy/protocol-tests"], "alloy/protocol-tests.expected.json"),
        (["awkward/names.smithy"], "awkward/names.expected.json"),
    ],
)
def test_suites(corpus, sources, expected):
    found = assert_gives([corpus / source for source in sources], corpus / expected).warnings
    # One operation of the protocol tests is in no service.
    assert [warning for warning in found if "#AcceptHeaderStarService: " not in warning.message] == []


def test_our_table_agrees_with_alloys_definitions(corpus):
    defined, built_in = load([corpus / "alloy/traits"]).model, load([corpus / "alloy/protocol-tests"])
    assert built_in.warnings == ()
    for shape in (defined[shape_id] for shape_id in defined.own):
        if "smithy.api#trait" in shape.traits or (shape.namespace == "alloy" and not shape.members):
            assert shape.id in built_in.model.shapes


def test_aws_models_load_without_a_warning(corpus):
    paths = sorted((corpus / "aws").glob("*.json"))
    assert paths
    for path in paths:
        loaded = load([path])
        assert (loaded.warnings, len(loaded.model.services())) == ((), 1), path
