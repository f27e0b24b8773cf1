"""Each transform against what Smithy's guide to smithy-build.json says of it."""

import json

import pytest

from csmap.diagnostics import InputError
from csmap.smithy import load, loads
from csmap.smithy.build_file import Transform
from csmap.smithy.json_ast import render
from tests.csmap.smithy.marked import API, HEADER, told


@pytest.fixture
def project(tmp_path):
    def project(body, name, *, other="", metadata="", warns=False, **args):
        (tmp_path / "a.smithy").write_text(HEADER.replace("\n", f"\n{metadata}\n", 1) + body)
        (tmp_path / "b.smithy").write_text('$version: "2"\nnamespace other\n' + other)
        loaded = load([tmp_path], transforms=[Transform(name, args)])
        assert bool(loaded.warnings) == warns, loaded.warnings
        # What is printed is the same model, mixins and all.
        again = loads(render(loaded))
        assert json.loads(render(again, flatten=True)) == json.loads(render(loaded, flatten=True))
        return loaded if warns else loaded.model

    return project


def outline(model):
    shapes = (model[shape_id] for shape_id in sorted(model.own))
    return " ".join(shape.name + (f"({' '.join(shape.members)})" if shape.members else "") for shape in shapes)


def traits(shape):
    return {trait_id.partition("#")[2]: value for trait_id, value in shape.traits.items()}


SHED = """
    service Shed { operations: [Get, Wipe], errors: [Oops], rename: { "ex#Note": "Memo" } }
    operation Get { input: Secret, output: Tool, errors: [Oops] }
    @internal @tags(["x"]) operation Wipe {}
    @internal @tags(["x"]) structure Secret { note: Note }
    @internal @tags(["x"]) @error("client") structure Oops {}
    structure Tool { name: String, @internal @tags(["x"]) price: Long, secret: Secret, kind: Kind }
    structure Note {}
    enum Kind { SAW, @internal @tags(["x"]) AXE }
"""


@pytest.mark.parametrize(
    ("name", "args"),
    [
        ("excludeShapesByTrait", {"traits": ["internal"]}),
        ("excludeShapesByTag", {"tags": ["x", "y"]}),
        ("excludeShapesBySelector", {"selector": ":is([trait|internal], [id|namespace = smithy.api])"}),
    ],
)
def test_excluded_shapes_leave_no_reference_behind(project, name, args):
    model = project(SHED, name, **args)
    assert outline(model) == "Get Kind(SAW) Shed Tool(name kind)"
    assert "ex#Note" in model.shapes
    shed, get = model["ex#Shed"], model["ex#Get"]
    assert (shed.operations, shed.errors, shed.rename, get.input, get.errors) == (("ex#Get",), (), {}, API + "Unit", ())


def test_a_built_in_list_goes_with_its_element(project):
    body = "operation Op { errors: [smithy.framework#ValidationException] }"
    model = project(body, "excludeShapesBySelector", selector="[id|name = ValidationExceptionField]")
    assert list(model["smithy.framework#ValidationException"].members) == ["message"]


def test_a_resource_loses_what_is_excluded(project):
    model = project(
        """
        resource R { identifiers: { id: String }, properties: { p: P }, read: Read, resources: [Child] }
        @internal @readonly operation Read { input := for R { @required $id } }
        @internal resource Child {}
        @internal string P
        @references([{resource: Child}]) structure S {}
        """,
        "excludeShapesByTrait",
        traits=["internal"],
    )
    assert (model["ex#R"].lifecycle, model["ex#R"].resources, model["ex#R"].properties) == ({}, (), {})
    assert traits(model["ex#S"]) == {"references": []}


MIXED = """
    @mixin structure Base { a: String, b: String }
    @mixin structure Middle with [Base] { @required $b, c: String }
    structure One with [Middle] { d: String }
    structure Two with [Base] {}
"""


@pytest.mark.parametrize(
    ("removed", "expected"),
    [
        ("Base$b", "One(a c d) Two(a)"),
        ("Middle$a", "One(b c d) Two(a b)"),
        ("One$a", "One(b c d) Two(a b)"),
        ("Base", "One(c d) Two"),
        ("Middle", "One(d) Two(a b)"),
    ],
)
def test_excluding_from_mixins(project, removed, expected):
    assert outline(project(MIXED, "excludeShapesBySelector", selector=f"[id = 'ex#{removed}']")) == expected


def test_include_shapes_by_selector_keeps_the_protocol(project):
    body = "@aws.protocols#awsJson1_0 service S { operations: [A] }\noperation A { input: One }\nstring Loose\n" + MIXED
    model = project(body, "includeShapesBySelector", selector="[id = ex#S] :is(*, ~> *)")
    assert (outline(model), traits(model["ex#S"])) == ("A One(a b c d) S", {"awsJson1_0": {}})


def test_include_shapes_by_tag_asks_members_of_structures_too(project):
    body = '@tags(["x"]) structure A { @tags(["x"]) a: L, b: String }\n@tags(["x"]) list L { member: String }\nstring B'
    assert outline(project(body, "includeShapesByTag", tags=["x"])) == "A(a) L(member)"


def test_include_namespaces_does_not_filter_traits(project):
    body, other = "@other#mark structure A { a: String, b: other#B }", "@trait structure mark {}\nstring B"
    model = project(body, "includeNamespaces", other=other, namespaces=["ex"])
    assert (outline(model), traits(model["ex#A"])) == ("A(a) mark", {"mark": {}})


def test_include_services(project):
    body = "service A {}\nservice B { operations: [Op] }\noperation Op {}"
    model = project(body, "includeServices", services=["ex#A"])
    assert (outline(model), "ex#B" in model.shapes, "ex#Op" in model.shapes) == ("A", False, True)


@pytest.mark.parametrize(
    ("name", "kept"), [("excludeTags", [["b"], None, ["c"]]), ("includeTags", [["a"], ["a"], None])]
)
def test_tags(project, name, kept):
    body = '@tags(["a", "b"]) string A\n@mixin @tags(["c"]) string M\n@tags(["a"]) string B with [M]\nstring C with [M]'
    model = project(body, name, tags=["a"])
    assert [traits(model[f"ex#{each}"]).get("tags") for each in "ABC"] == kept


MARKED = """
    @trait @tags(["x"]) structure first { part: Part }
    @trait structure second {}
    string Part
    @first @second @since("1") @sensitive structure A {}
    enum E { V = "v" }
"""


@pytest.mark.parametrize(
    ("name", "args", "applied", "defined"),
    [
        ("excludeTraits", {"traits": ["since", "ex#first"]}, "second sensitive", "second"),
        ("excludeTraits", {"traits": ["ex#"]}, "since sensitive", ""),
        ("includeTraits", {"traits": ["sensitive", "ex#second"]}, "second sensitive", "second"),
        ("includeTraits", {"traits": ["smithy.api#"]}, "since sensitive", ""),
        ("excludeTraitsByTag", {"tags": ["x"]}, "second since sensitive", "second"),
        ("includeTraitsByTag", {"tags": ["x"]}, "first since sensitive", "first(part)"),
    ],
)
def test_traits(project, name, args, applied, defined):
    model = project(MARKED, name, **args)
    assert (" ".join(traits(model["ex#A"])), outline(model)) == (applied, f"A E(V) Part {defined}".strip())
    assert traits(model["ex#E"].members["V"]) == {"enumValue": "v"}


def test_remove_trait_definitions_leaves_their_uses(project):
    model = project(MARKED, "removeTraitDefinitions", exportTagged=["x"])
    assert (outline(model), list(traits(model["ex#A"]))[:2]) == ("A E(V) Part first(part)", ["first", "second"])


def test_remove_unused_shapes(project):
    body = """
        service S { operations: [Op] }
        operation Op { input: A }
        @tags(["keep"]) list Kept { member: Item }
        string Item
        @trait structure unapplied {}
    """
    model = project(body + MARKED, "removeUnusedShapes", exportTagged=["keep"])
    assert outline(model) == "A Item Kept(member) Op Part S first(part) second"


def test_remove_deprecated_shapes(project):
    since = ["2024-10-09", "2024-10-10", "1.0.9", "1.1.0-rc.1", "1.1", "1.10.0", "soon"]
    members = "\n".join(f'@deprecated(since: "{text}") m{index}: String' for index, text in enumerate(since))
    body = f'structure A {{ {members} }}\n@deprecated string B\n@deprecated(since: "0.1") string C'
    model = project(body, "removeDeprecatedShapes", relativeDate="2024-10-10", relativeVersion="1.1.0")
    assert outline(model) == "A(m1 m4 m5 m6) B"


@pytest.mark.parametrize(("name", "kept"), [("excludeMetadata", {"b": 2}), ("includeMetadata", {"a": 1})])
def test_metadata(project, name, kept):
    assert project("", name, metadata="metadata a = 1\nmetadata b = 2", keys=["a"]).metadata == kept


@pytest.mark.parametrize(
    ("args", "in_metadata", "in_trait"),
    [
        ({"removeUnused": True}, ["HttpUriConflict"], None),
        ({"eventIdAllowList": ["A"]}, ["A"], ["A"]),
        ({"eventIdDenyList": ["A"]}, ["HttpUriConflict"], ["B"]),
        ({"namespaceAllowList": ["ex"]}, ["A"], ["A", "B"]),
        ({"namespaceDenyList": ["ex"], "removeReasons": True}, ["HttpUriConflict"], ["A", "B"]),
    ],
)
def test_filter_suppressions(project, args, in_metadata, in_trait):
    entries = '{id: "A", namespace: "ex", reason: "r"}, {id: "HttpUriConflict", namespace: "*", reason: "r"}'
    model = project(
        '@suppress(["A", "B"]) string S', "filterSuppressions", metadata=f"metadata suppressions = [{entries}]", **args
    )
    [entry] = model.metadata["suppressions"]
    assert ([entry["id"]], traits(model["ex#S"]).get("suppress")) == (in_metadata, in_trait)
    assert ("reason" in entry) != ("removeReasons" in args)


def test_flatten_and_remove_mixins(tmp_path):
    (tmp_path / "a.smithy").write_text(HEADER + MIXED)
    flattened = load([tmp_path], transforms=[Transform("flattenAndRemoveMixins")])
    assert render(flattened) == render(load([tmp_path]), flatten=True)


def test_flatten_namespaces(project):
    body = """
        service S {
            operations: [Op], rename: { "other#Thing": "Second" }, errors: [smithy.framework#ValidationException]
        }
        operation Op { input: Thing, output: other#Thing }
        structure Thing { name: String }
    """
    other = 'structure Thing {}\n@tags(["t"]) string Tagged\n@tags(["t"]) string Op\nstring Loose'
    model = project(body, "flattenNamespaces", other=other, namespace="flat", service="ex#S", includeTagged=["t"])
    assert sorted(model.own) == [
        *(f"flat#{name}" for name in ("Op", "S", "Second", "Tagged", "Thing")),
        "other#Loose",
        "other#Op",
    ]
    assert (model["flat#Op"].output, model["flat#S"].rename) == ("flat#Second", {})
    assert model["flat#S"].errors == ("flat#ValidationException",)


def test_rename_shapes_updates_references_and_keeps_locations(project):
    body = "@trait @idRef string link\n@link(B) structure A { b: B }\nstructure B { a: A }"
    model = project(body, "renameShapes", renamed={"ex#A": "ex#B", "ex#B": "new#C", "ex#link": "ex#to"})
    assert (model["ex#B"].members["b"].target, model["new#C"].members["a"].target) == ("new#C", "ex#B")
    assert model["ex#B"].traits == {"ex#to": "new#C"}
    assert model.locate("new#C").source_line == "structure B { a: A }"


ENUMS = """
    @enum([{value: "a", name: "A", documentation: "Doc.", deprecated: true, tags: ["internal"]}]) string Named
    @enum([{value: "t2.nano"}]) string Unnamed
    @enum([{value: "1?"}]) string Odd
"""


@pytest.mark.parametrize(
    ("synthesize", "expected"), [(False, "Named(A) Odd Unnamed"), (True, "Named(A) Odd Unnamed(t2_nano)")]
)
def test_change_string_enums_to_enum_shapes(project, synthesize, expected):
    model = project(ENUMS, "changeStringEnumsToEnumShapes", synthesizeNames=synthesize)
    assert outline(model) == expected
    member = {"enumValue": "a", "documentation": "Doc.", "tags": ["internal"], "deprecated": {}, "internal": {}}
    assert (traits(model["ex#Named"]), traits(model["ex#Named"].members["A"])) == ({}, member)


def test_change_types(project):
    body = ENUMS + 'integer I\nstructure S { a: I }\nunion U { a: I }\nlist L { member: I }\nenum E { V = "v" }'
    wanted = {"ex#I": "long", "ex#S": "union", "ex#U": "structure", "ex#Unnamed": "enum", "ex#E": "string"}
    model = project(body, "changeTypes", shapeTypes=wanted | {"ex#L": "set"}, synthesizeEnumNames=True)
    assert {shape_id: model[shape_id].type for shape_id in wanted} == wanted
    assert (traits(model["ex#L"]), traits(model["ex#E"])) == (
        {"uniqueItems": {}},
        {"enum": [{"name": "V", "value": "v"}]},
    )


def test_make_idempotency_tokens_client_optional(project):
    body = """
        @mixin structure M { @idempotencyToken t: String }
        structure A with [M] { @required $t }
        structure B with [M] {}
    """
    model = project(body, "makeIdempotencyTokensClientOptional")
    assert ["clientOptional" in traits(model[each].members["t"]) for each in ("ex#A", "ex#B")] == [True, False]


def test_a_projected_model_is_validated_again(project):
    with pytest.raises(InputError) as caught:
        project("list L { member: S }\n@internal string S", "excludeShapesByTrait", traits=["internal"])
    [fault] = caught.value.diagnostics
    assert "after the projection's transforms, ex#L$member: targets ex#S, which is not defined" in fault.message
    assert fault.location.source_line == "list L { member: S }"


@pytest.mark.parametrize(
    ("name", "args", "expected"),
    [
        ("compileBdd", {}, "CSG1407 compileBdd: csgen does not have this transform"),
        ("excludeShapeByTag", {}, "did you mean excludeShapesByTag?"),
        ("excludeShapesByTag", {"tag": ["a"]}, "did you mean tags?"),
        ("excludeShapesByTag", {}, '"tags" is missing'),
        ("excludeShapesByTag", {"tags": "a"}, "must be an array of strings"),
        ("excludeShapesBySelector", {"selector": "[trait"}, "at character 7"),
        ("renameShapes", {"renamed": {"ex#A": "ex#B"}}, "would both be ex#B"),
        ("renameShapes", {"renamed": {"ex#C": "ex#D"}}, "has no shape ex#C"),
        ("renameShapes", {"renamed": {"ex#A": "D"}}, "cannot be the id"),
        ("changeTypes", {"shapeTypes": {"ex#A": "map"}}, "cannot become a map"),
        ("changeTypes", {"shapeTypes": {"ex#A": "enum"}}, "cannot become an enum"),
        ("flattenNamespaces", {"namespace": "n", "service": "ex#A"}, "is not a service"),
        ("removeDeprecatedShapes", {"relativeDate": "2024-13-01"}, "is no date"),
        ("filterSuppressions", {"eventIdAllowList": ["A"], "eventIdDenyList": ["B"]}, "keep one of the two"),
    ],
)
def test_faults(project, name, args, expected):
    with pytest.raises(InputError) as caught:
        project("string A\nblob B", name, **args)
    assert expected in told(caught.value.diagnostics[0])


@pytest.mark.parametrize(
    ("name", "args", "expected"),
    [
        ("excludeShapesByTrait", {"traits": ["interal"]}, "did you mean internal?"),
        ("excludeShapesByTrait", {"traits": ["first"]}, "did you mean ex#first?"),
        ("excludeShapesBySelector", {"selector": ":tset(*)"}, "did you mean test?"),
        ("includeServices", {"services": ["ex#S"]}, "no service ex#S"),
        ("includeNamespaces", {"namespaces": ["exx"]}, "did you mean ex?"),
    ],
)
def test_a_name_that_matches_nothing_is_a_warning(project, name, args, expected):
    assert expected in told(project(MARKED, name, warns=True, **args).warnings[0])
