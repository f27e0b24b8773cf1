from decimal import Decimal

import pytest

from csmap.smithy import loads
from tests.csmap.smithy.marked import API, HEADER, model, refusal, told, warnings


@pytest.mark.parametrize(
    ("written", "value"),
    [
        (r'"a\"b\\c\/\b\f\n\r\t"', 'a"b\\c/\b\f\n\r\t'),
        (r'"\u00e9\ud83d\ude00 \ud800"', "é😀 \ud800"),
        (r'"\\u0041"', r"\u0041"),
        ('"one\\\ntwo\nthree // no comment"', "onetwo\nthree // no comment"),
        ('""', ""),
        ('"""\n    a\n      b  \n\n    c"""', "a\n  b\n\nc"),
        ('"""\n    a\n  """', "  a\n"),
        ('"""\n\t\ta\n\t\t\tb\n\t\t"""', "a\n\tb\n"),
        ('"""\n  "a" \\"""\\n  b\\\n  c"""', '"a" """\n  bc'),
        ("-0", 0),
        ("1e3", 1000),
        ("0.1000000000000000000000000000000000000001", Decimal("0.1000000000000000000000000000000000000001")),
        ("-2E+400", Decimal("-2E+400")),
        ("123456789012345678901234567890", 123456789012345678901234567890),
        ('[true,,false null "null" [] {}]', [True, False, None, "null", [], {}]),
        (
            '{a: {"b c": [String, any, S$m]}, // why\n true: 1}',
            {"a": {"b c": [API + "String", "ex#any", "ex#S$m"]}, "true": 1},
        ),
        ('a: 1, "b": 2', {"a": 1, "b": 2}),
    ],
)
def test_values(written, value):
    shapes = model(f"@trait\ndocument any\n@any({written})\nstructure S {{ m: String }}")
    found = shapes["ex#S"].traits["ex#any"]
    assert found == value
    assert type(found) is type(value)


def test_a_trait_without_a_value_takes_one_from_its_shape():
    shapes = model("@trait\nmap m {key: String, value: String}\n@trait\ndocument d\n@m @d @tags() @sensitive\nstring S")
    assert shapes["ex#S"].traits == {"ex#m": {}, "ex#d": None, API + "tags": [], API + "sensitive": {}}


def test_documentation_comments():
    shapes = model("/// One\n///\n// plain\n///  two\n@sensitive\nstructure S {\n  ///three\n  a: String\n}")
    assert shapes["ex#S"].traits[API + "documentation"] == "One\n\n two"
    assert shapes["ex#S"].members["a"].traits == {API + "documentation": "three"}


def test_misplaced_documentation_is_treated_as_smithy_does_and_named():
    text = HEADER + (
        "@sensitive\n»/// late\nstructure S { /// A\n  a: String »/// B\n  b: Long = 1, »/// lost\n  c: String\n"
        "} »/// lost\nstring T"
    )
    assert [warning.message.endswith("next member") for warning in warnings(text)] == [False, True, False, False]
    shapes = loads(text.replace("»", "")).model
    parts = [shapes["ex#S"], *shapes["ex#S"].members.values(), shapes["ex#T"]]
    assert [part.traits.get(API + "documentation") for part in parts] == [None, "A", "B", None, None]


def test_a_name_is_sought_among_uses_then_in_the_namespace_then_in_the_prelude():
    shapes = model("use alloy#UUID\nstructure S { a: UUID, b: String, c: Integer }\nblob String")
    assert [member.target for member in shapes["ex#S"].members.values()] == ["alloy#UUID", "ex#String", API + "Integer"]


def test_inline_input_and_output():
    text = '$version: "2"\n$operationOutputSuffix: "Reply"\nnamespace ex\noperation Get {\n'
    shapes = loads(text + "input := @sensitive { a: String }\noutput :=\n /// Out\n {}\n}").model
    assert (shapes["ex#Get"].input, shapes["ex#Get"].output) == ("ex#GetInput", "ex#GetReply")
    assert shapes["ex#GetInput"].traits == {API + "sensitive": {}, API + "input": {}}
    assert shapes["ex#GetReply"].traits == {API + "documentation": "Out", API + "output": {}}


def test_enum_members_have_values():
    shapes = model('enum E { A, B = "b" }\nintEnum I {\n  ONE = 1 // first\n}')
    assert [member.traits[API + "enumValue"] for member in shapes["ex#E"].members.values()] == ["A", "b"]
    assert shapes["ex#I"].members["ONE"].traits == {API + "enumValue": 1}


def test_keywords_can_be_names():
    shapes = model("structure with {\nstring: for\nuse: String\napply: String\n}\nstring for")
    assert list(shapes["ex#with"].members) == ["string", "use", "apply"]


def test_services_and_resources():
    shapes = model(
        'service S { version: "1", "operations": [B, "ex#A", B], resources: [R] }\noperation A {}\noperation B {}\n'
        "resource R { identifiers: {id: String}, list: C, collectionOperations: [D] }\noperation C {}\noperation D {}"
    )
    assert (shapes["ex#S"].version, shapes["ex#S"].operations) == ("1", ("ex#A", "ex#B"))
    assert shapes["ex#R"].identifiers == {"id": API + "String"}
    assert [shape.name for shape in shapes.operations(shapes["ex#S"])] == ["A", "B", "C", "D"]


def test_version_1_has_zero_values_unless_boxed():
    shapes = loads(
        "namespace ex\ninteger Plain\n@box\ninteger Boxed\nboolean Flag\nset Names { member: Plain }\n"
        "@streaming\nblob Data\n"
        "structure S { plain: Plain, boxed: Boxed, @box opted: Plain, flag: Flag, prelude: Integer, "
        "primitive: PrimitiveLong, data: Data }"
    ).model
    defaults = {name: member.traits.get(API + "default", "none") for name, member in shapes["ex#S"].members.items()}
    assert defaults == {
        "plain": 0,
        "boxed": "none",
        "opted": None,
        "flag": False,
        "prelude": "none",
        "primitive": 0,
        "data": "",
    }
    assert defaults["flag"] is False
    assert (shapes["ex#Plain"].traits, shapes["ex#Boxed"].traits) == ({API + "default": 0}, {})
    assert (shapes["ex#Names"].type, shapes["ex#Names"].traits) == ("list", {API + "uniqueItems": {}})
    assert shapes["ex#Names"].members["member"].traits == {}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (HEADER + "»strcture S {}\nlist L { member: S }", "did you mean structure?"),
        (HEADER + "structure S { a »String }", "expected ':', but found 'String'"),
        (HEADER + "structure S { a: String»; }", "no semicolons"),
        (HEADER + "structure S {\n  a: String\n»structure T {}", "expected '}' before the next shape"),
        (HEADER + "structure S { a: String, »a: Blob }", "CSG1202"),
        (HEADER + "structure S { a: List»<String> }", "a shape of its own"),
        (HEADER + "structure S { a: String»[] }", "a shape of its own"),
        (HEADER + "structure S { a: »[String] }", "a shape of its own"),
        (HEADER + "structure S { String »a }", "name: Type"),
        (HEADER + "structure S »extends B {}", "with [A]"),
        (HEADER + "structure S »: B {}", "with [A]"),
        (HEADER + "operation O { input: »{ a: String } }", "write input := { ... }"),
        ("»use alloy#UUID\nnamespace ex", "after the namespace"),
        (HEADER + "structure »Café {}", "ASCII"),
        (HEADER + "list L { »item: String }", "a list has only 'member'"),
        (HEADER + "@documentation(»'a')\nstring S", "double quotes"),
        (HEADER + '@pattern(»"\\d+")\nstring S', r"write a backslash as \\"),
        (HEADER + "@length(min »= 1)\nstring S", "write key: value"),
        (HEADER + "@length(min: 1, »min: 2)\nstring S", "CSG1202"),
        (HEADER + "@range(min: »1.)\nfloat S", "not a valid number"),
        (HEADER + '@documentation(»"open)\nstring S', "never closed"),
        (HEADER + "string S\n»use alloy#UUID", "before the first shape"),
        (HEADER + "use alloy#UUID\n»string UUID", "CSG1204"),
        (HEADER + "operation O { »inptu: Unit }", "did you mean input?"),
        (HEADER + "»set S { member: String }", "@uniqueItems"),
        (HEADER + "»@box\ninteger I", "Smithy 1.0"),
        (HEADER + "string S »\0", r"found '\x00'"),
        ("namespace ex\noperation O { »input := {} }", '$version: "2"'),
        ("namespace ex\nstructure S { »@default(1) a: Integer }", "CSG1007"),
        ('$version: »"3"\n', "CSG1006"),
        ("$version: »2\n", "in quotes"),
        ('$version: "2"\n»string S', "expected a namespace statement"),
    ],
)
def test_syntax_errors(text, expected):
    [fault] = refusal(text)
    assert expected in told(fault)


def test_faults_after_a_syntax_error_are_found_and_none_is_made_up():
    faults = refusal(
        HEADER + 'structure A {\n@required\nx »String\n@required\ny: String\n}\n\n@error("client") @httpError(»4x)\n'
        "structure B {}\n\noperation O { input: A, output: »Nowhere, errors: [B] }\n\nunion U { a»= 1 }\n\n"
        'apply A$x @documentation("x")'
    )
    assert [fault.code for fault in faults] == ["CSG1201", "CSG1201", "CSG2010", "CSG1201"]


def test_unknown_statements_and_properties_are_named():
    control, service = warnings('$version: "2"\n»$verison: "2"\nnamespace ex\nservice S { »operation: [] }')
    assert (control.hint, service.hint) == ("did you mean version?", "did you mean operations?")
