import pytest

from csmap.diagnostics import InputError
from csmap.smithy import load
from tests.csmap.smithy.marked import API, HEADER, ast, model, refusal, told, warnings


def load_texts(folder, **texts):
    for name, text in texts.items():
        (folder / name.replace("_", ".")).write_text(text, encoding="utf-8")
    return load([folder])


def test_idl_and_json_refer_to_each_other_in_any_order(tmp_path):
    shapes = load_texts(
        tmp_path,
        a_smithy=HEADER + "structure A { b: B, s: String }\napply B$member @length(min: 1)",
        b_json=ast(
            {
                "ex#B": {"type": "list", "member": {"target": "ex#String"}},
                "ex#A$b": {"type": "apply", "traits": {API + "required": {}}},
            }
        ),
        c_smithy="namespace ex\nstring String",
    ).model
    assert shapes.own == {"ex#A", "ex#B", "ex#String"}
    assert [(member.target, member.traits) for member in shapes["ex#A"].members.values()] == [
        ("ex#B", {API + "required": {}}),
        ("ex#String", {}),
    ]
    assert shapes.locate("ex#B$member", API + "length")[:3] == (str(tmp_path / "a.smithy"), 4, 16)
    assert (
        shapes.locate("ex#B$member").path == shapes.locate("ex#A$b", API + "required").path == str(tmp_path / "b.json")
    )


def test_arrays_are_joined_and_equal_values_agree(tmp_path):
    shapes = load_texts(
        tmp_path,
        a_smithy='metadata m = [1]\nmetadata n = "x"\nnamespace ex\n@tags(["a"]) @since("1")\nstring S',
        b_smithy='metadata m = [2]\nmetadata n = "x"\nnamespace ex\napply S { @tags(["b"]) @since("1") }',
    ).model
    assert shapes.metadata == {"m": [1, 2], "n": "x"}
    assert shapes["ex#S"].traits == {API + "tags": ["a", "b"], API + "since": "1"}


def test_a_shape_may_be_defined_alike_in_two_files(tmp_path):
    text = HEADER + '@enum([{value: "a"}])\nstring S'
    loaded = load_texts(tmp_path, a_smithy=text, b_smithy=text.replace("string", "@sensitive string"))
    assert loaded.model["ex#S"].traits == {API + "enum": [{"value": "a"}], API + "sensitive": {}}


def test_different_definitions_name_both_files(tmp_path):
    with pytest.raises(InputError) as caught:
        load_texts(tmp_path, a_smithy=HEADER + "string S", b_json=ast({"ex#S": {"type": "blob"}}))
    [fault] = caught.value.diagnostics
    assert (fault.code, fault.location.path) == ("CSG1301", str(tmp_path / "b.json"))
    assert "a.smithy(3,1)" in fault.hint


def test_mixins_give_members_in_order_and_the_nearest_trait_wins():
    shapes = model(
        '@mixin(localTraits: [private]) @private @since("a") @tags(["a"])\nstructure A { @since("a") a: String }\n'
        '@mixin @since("b")\nstructure B with [A] { b: String }\n@mixin\nstructure C { c: String }\n'
        '@tags(["s"])\nstructure S with [B, C] { s: String, @required $a }\n'
        "apply S$c @internal\nstructure T with [C] {}"
    )
    assert shapes.own == {"ex#S", "ex#T"}
    assert "ex#A" not in shapes.shapes
    assert shapes["ex#S"].traits == {API + "since": "b", API + "tags": ["s"]}
    assert [member.id for member in shapes["ex#S"].members.values()] == ["ex#S$a", "ex#S$b", "ex#S$c", "ex#S$s"]
    assert shapes["ex#S"].members["a"].traits == {API + "since": "a", API + "required": {}}
    assert (shapes["ex#S"].members["c"].traits, shapes["ex#T"].members["c"].traits) == ({API + "internal": {}}, {})
    assert shapes.locate("ex#S$b").line == 6


def test_services_operations_and_enums_inherit():
    shapes = model(
        '@error("client")\nstructure E {}\n@error("server")\nstructure F {}\n@mixin\noperation Base { errors: [F] }\n'
        'operation O with [Base] { errors: [E] }\n@mixin\nservice Common { version: "1", operations: [O] }\n'
        'service S with [Common] {}\n@mixin\nenum M { A = "a" }\nenum N with [M] { @internal A, B }'
    )
    assert shapes["ex#O"].errors == ("ex#E", "ex#F")
    assert [(service.id, service.version, service.operations) for service in shapes.services()] == [
        ("ex#S", "1", ("ex#O",))
    ]
    assert [member.traits[API + "enumValue"] for member in shapes["ex#N"].members.values()] == ["a", "B"]


def test_a_resource_gives_targets():
    shapes = model("resource R { identifiers: {id: String}, properties: {n: Long} }\nstructure S for R { $n, $id }")
    assert [member.target for member in shapes["ex#S"].members.values()] == [API + "Long", API + "String"]


def test_well_known_shapes_can_be_amended_or_replaced(tmp_path):
    exception = "smithy.framework#ValidationException"
    amended = model(f"apply {exception} @httpError(422)")
    assert amended[exception].traits[API + "httpError"] == 422
    assert exception not in amended.own
    replaced = load_texts(
        tmp_path,
        a_smithy='namespace smithy.framework\n@error("server")\nstructure ValidationException {}',
        b_smithy="namespace smithy.waiters\n@trait\nstring waitable",
        c_smithy=HEADER + '@smithy.waiters#waitable("mine")\nstring S',
    ).model
    assert replaced[exception].traits == {API + "error": "server"}
    assert API + "httpError" not in model("")[exception].traits


def test_a_redefined_trait_must_still_be_readable_by_generators():
    text = '$version: "2"\nnamespace aws.api\n@trait\nstring service\n»@service("x")\nservice S {}'
    assert "must be an object" in refusal(text)[0].message


def test_a_trait_out_of_sight_is_kept_with_one_warning():
    text = HEADER + "use acme#audit\n»@audit(level: 1)\nstring A\n@audit\n@tags([acme#audit])\nstring B"
    assert [warning.code for warning in warnings(text)] == ["CSG2002"]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("»@smithy.api#zyzzyva\nstring S", "CSG2002"),
        ("use »acme#Unused", "CSG2003"),
        ("string S\n»string S", "CSG1308"),
        ('»@http(method: "GET", uri: "/", cod: 201)\noperation O {}', "did you mean code?"),
    ],
)
def test_warnings(body, expected):
    assert expected in told(warnings(HEADER + body)[0])


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("string S\n»blob S", "CSG1301"),
        ('@since("1")\nstring S\napply S »@since("2")', "CSG1302"),
        ("@trait\ndocument d\n@d([true]) @d([1])\nstring S\n@d(true) »@d(1)\nstring T", "CSG1302"),
        ('/// One\n»@documentation("Two")\nstring S', "/// comment"),
        ("apply »String @sensitive", "in the prelude"),
        ("string Name\napply »Nmae @sensitive", "did you mean ex#Name?"),
        ("structure S { name: String }\napply »S$nam @required", "did you mean name?"),
        ("structure S with [»Gone] { $a }", "which is not defined"),
        ("structure M {}\nstructure S with [»M] {}", "not a mixin"),
        ("@mixin\nstring M\nblob S with [»M]", "a string, not a blob"),
        ("@mixin\nstring A with [B]\n@mixin\nstring B with [»A]\nstring C with [A]", "leads back"),
        ("@mixin\n»operation M { input: I }\nstructure I {}", "cannot have input"),
        ("@mixin\nstructure M { a: String }\nstructure S with [M] { »a: Blob }", "CSG1306"),
        ("@mixin\nstructure M { name: String }\nstructure S with [M] { »$nam }", "did you mean name?"),
        ("structure S for »Gone { $id }", "CSG1307"),
        ("@mixin\nstructure M { »@jsonName(1) a: »Gone }\nstructure A with [M] {}\nstructure B with [M] {}", "CSG2103"),
    ],
)
def test_faults(body, expected):
    assert expected in told(refusal(HEADER + body)[0])


def test_metadata_must_agree():
    assert refusal("metadata a = 1\nmetadata »a = 2")[0].code == "CSG1303"
