"""What real projects hold that is harmless, and their mistakes that would pass in silence."""

import zipfile

import pytest

from csmap.diagnostics import InputError
from csmap.smithy import load, loads
from tests.csmap.smithy.marked import HEADER, ast, model, refusal, told, warnings


def test_a_jar_with_no_models_is_a_warning_beside_a_model(tmp_path):
    zipfile.ZipFile(tmp_path / "helper.jar", "w").close()
    (tmp_path / "a.smithy").write_text(HEADER + "string A")
    loaded = load([tmp_path / "helper.jar", tmp_path / "a.smithy"])
    assert ([warning.code for warning in loaded.warnings], loaded.model.own) == (["CSG1004"], {"ex#A"})
    with pytest.raises(InputError, match="no META-INF/smithy"):
        load([tmp_path / "helper.jar"])


def test_smithys_own_output_is_not_a_source(tmp_path):
    for folder, kind in (("model", "long"), ("build/smithy/source/sources", "integer")):
        (tmp_path / folder).mkdir(parents=True)
        (tmp_path / folder / "a.smithy").write_text(f"{HEADER}{kind} A")
    assert load([tmp_path]).model["ex#A"].type == "long"
    assert load([tmp_path / "build" / "smithy"]).model["ex#A"].type == "integer"


def test_a_missing_namespace_is_one_fault():
    [fault] = refusal(HEADER + "use common.ids#A\nuse common.ids#B\nstructure S { a: »A, b: B }")
    assert "no file defines the namespace common.ids" in fault.message
    assert '"imports"' in fault.hint


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("aws.protocols#restJSON1", "aws.protocols#restJson1"),
        ("aws.protocols#restJson", "aws.protocols#restJson1"),
        ("aws.protocol#restJson1", "aws.protocols#restJson1"),
        ("alloy#simpleRestJSON", "alloy#simpleRestJson"),
        ("aws.auth#sigV4", "aws.auth#sigv4"),
    ],
)
def test_a_misspelt_well_known_trait_is_an_error(written, meant):
    [fault] = refusal(f"{HEADER}»@{written}\nservice S {{}}")
    assert fault.hint == f"did you mean {meant}?"


def test_a_trait_that_a_library_may_have_gained_is_kept():
    assert warnings(HEADER + "»@alloy#timeFormat\nstring S")[0].code == "CSG2002"


def test_a_plain_shape_as_a_trait_is_a_warning():
    text = HEADER + 'string season\n»@season("spring")\nstructure Bulb {}'
    assert "is not one" in told(warnings(text)[0])
    assert loads(text.replace("»", "")).model["ex#Bulb"].traits == {"ex#season": "spring"}


def test_the_prelude_may_be_repeated_but_not_changed():
    same = {
        "smithy.api#String": {"type": "string"},
        "smithy.api#Unit": {"type": "structure", "traits": {"smithy.api#unitType": {}}},
    }
    assert loads(ast(same)).model.own == set()
    assert loads('$version: "2"\nnamespace smithy.api\n@default(0)\ninteger PrimitiveInteger').model.own == set()
    for changed in ({"type": "blob"}, {"type": "string", "traits": {"smithy.api#sensitive": {}}}):
        with pytest.raises(InputError, match="CSG1301"):
            loads(ast({"smithy.api#String": changed}))


@pytest.mark.parametrize("literal", ["mode=fast", "mode"])
def test_a_member_cannot_be_bound_to_a_query_literal(literal):
    text = '@http(method: "POST", uri: "/a?%s")\noperation A { input := { »@httpQuery("mode") mode: String } }'
    assert refusal(HEADER + text % literal)[0].code == "CSG2133"


def test_an_operation_in_no_service_is_a_warning_unless_the_model_is_a_library():
    assert "add it to the operations of Shed" in told(warnings(HEADER + "service Shed {}\n»operation Open {}")[0])
    assert model("operation Open {}").own == {"ex#Open"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('@trait(selector: "structure > member") structure t {}\n»@t string A\nstructure B { @t b: A }', "not meant"),
        (
            '@trait(selector: "member :test(> string)") structure t {}\nstructure B { »@t b: Long, @t c: String }',
            "> string",
        ),
        ("@trait(conflicts: [sensitive]) structure t {}\n@sensitive »@t string A", "conflicts with @sensitive"),
        ('@trait(structurallyExclusive: "member") structure t {}\nstructure B { @t a: Long, »@t b: Long }', "only one"),
        ('@trait(structurallyExclusive: "target") structure t {}\n@t long L\nstructure B { a: L, »b: L }', "only one"),
        ('»@trait(selector: "strng") structure t {}', "did you mean string?"),
    ],
)
def test_own_traits_that_stand_wrongly(text, expected):
    [found] = warnings(HEADER + text)
    assert expected in told(found)
