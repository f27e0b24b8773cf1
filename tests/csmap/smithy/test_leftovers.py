"""What a projection hides is not published by another way, or not without a warning."""

import json

import pytest

from csmap import Options, openapi
from csmap._generation import plan_model
from csmap.smithy import load, select
from csmap.smithy.build_file import Transform
from csmap.smithy.json_ast import render
from tests.csmap.smithy.marked import API, HEADER
from tests.generated import write_plan

HIDE = Transform("excludeShapesByTrait", {"traits": ["internal"]})
LIBRARY = """
    @aws.protocols#restJson1
    service Library { operations: [GetBook, HiddenPurge], resources: [HiddenAudit] }
    @internal resource HiddenAudit { operations: [HiddenRead] }
    @http(method: "POST", uri: "/audit") operation HiddenRead { output := { entry: HiddenEntry, shelf: Shelf } }
    @internal @http(method: "POST", uri: "/purge") operation HiddenPurge { input := { hiddenFlag: Boolean } }
    @tags(["keep"]) structure HiddenEntry {}
    structure Spare {}

    @http(method: "POST", uri: "/book")
    @examples([
        {title: "cut", input: {id: "1"}, output: {hiddenCost: 1, shelves: {READY: [{row: 2, hiddenCode: "x"}]}}}
        {title: "error", input: {id: "2"}, error: {shapeId: Gone, content: {message: "m", hiddenWhy: "x"}}}
        {title: "Hidden input", input: {id: "3", hiddenDebug: true}, output: {}}
        {title: "Hidden value", input: {id: "4"}, output: {state: "HIDDEN"}}
        {title: "Hidden key", input: {id: "5"}, output: {shelves: {HIDDEN: []}}}
        {title: "Hidden case", input: {id: "6"}, output: {place: {hiddenVault: "x"}}}
        {title: "Hidden error", input: {id: "7"}, error: {shapeId: HiddenEmbargo, content: {}}}
    ])
    operation GetBook {
        input := { id: String, @internal hiddenDebug: Boolean }
        output := { @internal hiddenCost: HiddenCost, state: State, shelves: ByState, place: Place }
        errors: [Gone, HiddenEmbargo]
    }
    structure HiddenCost {}
    map ByState { key: State, value: Shelves }
    list Shelves { member: Shelf }
    structure Shelf with [Coded] { row: Integer }
    @mixin structure Coded { @internal hiddenCode: String }
    union Place { hall: String, @internal hiddenVault: String }
    enum State { READY, @internal HIDDEN }
    @error("client") structure Gone { message: String, @internal hiddenWhy: String }
    @internal @error("client") structure HiddenEmbargo {}
"""


@pytest.fixture
def project(tmp_path):
    def project(body, *transforms):
        (tmp_path / "a.smithy").write_text(HEADER + body)
        return load([tmp_path / "a.smithy"], transforms=transforms)

    return project


def warned(loaded):
    return [(each.code, each.message, each.hint) for each in loaded.warnings]


@pytest.mark.parametrize("options", [Options(fakes=True, openapi=True), Options(style="aws")], ids=["records", "aws"])
def test_nothing_hidden_is_generated(project, tmp_path, options):
    loaded = project(LIBRARY, HIDE)
    plan = plan_model(loaded.model, options)
    files = [file for file in write_plan(plan, tmp_path / "out").rglob("*.cs") if "Support" not in file.parts]
    assert (loaded.warnings, plan.warnings) == ((), ())
    assert {"Shelf.g.cs", "Spare.g.cs"} <= {file.name for file in files}
    assert [file.name for file in files if "hidden" in file.read_text(encoding="utf-8").lower()] == []
    assert "hidden" not in openapi.document(loaded.model, Options()).render().lower()


@pytest.mark.parametrize("is_moved", [False, True])
def test_examples_keep_what_is_left(project, is_moved):
    move = Transform("flattenNamespaces", {"namespace": "new", "service": "ex#Library"})
    namespace = "new" if is_moved else "ex"
    model = project(LIBRARY, *([move] if is_moved else []), HIDE).model
    assert model[f"{namespace}#GetBook"].traits[API + "examples"] == [
        {"title": "cut", "input": {"id": "1"}, "output": {"shelves": {"READY": [{"row": 2}]}}},
        {
            "title": "error",
            "input": {"id": "2"},
            "error": {"shapeId": f"{namespace}#Gone", "content": {"message": "m"}},
        },
    ]
    assert [shape_id for shape_id in model.own if "Hidden" in shape_id] == []


def test_orphans_stay_in_the_ast_and_can_be_exported(project):
    assert "ex#HiddenPurgeInput" in json.loads(render(project(LIBRARY, HIDE)))["shapes"]
    exported = project(LIBRARY, HIDE, Transform("removeUnusedShapes", {"exportTagged": ["keep"]}))
    assert [shape_id for shape_id in exported.model.own if "Hidden" in shape_id] == ["ex#HiddenEntry"]


def test_a_model_with_no_service_left_keeps_its_types(project):
    assert "ex#Shelf" in project(LIBRARY, Transform("excludeShapesBySelector", {"selector": "service"})).model.own


def test_a_removed_member_of_a_trait_is_no_extension(project):
    body = """@trait @smithy.openapi#specificationExtension(as: "x-meta")
        structure meta { team: String, @internal hiddenNote: String }
        apply Library @meta(team: "a", hiddenNote: "b")"""
    loaded = project(LIBRARY + body, HIDE)
    assert (openapi.document(loaded.model, Options()).content["x-meta"], loaded.warnings) == ({"team": "a"}, ())


def test_removing_deprecated_shapes_needs_a_date_or_version(project):
    [(code, message, _)] = warned(project("@deprecated string A", Transform("removeDeprecatedShapes")))
    assert (code, message) == ("CSG1409", "removeDeprecatedShapes: nothing is removed")


def test_a_waiter_that_names_what_is_removed(project):
    waiter = """apply GetBook @smithy.waiters#waitable(Ready: {acceptors: [
        {state: "success", matcher: {output: {path: "state", comparator: "stringEquals", expected: "READY"}}}
        {state: "retry", matcher: {output: {path: "state", comparator: "stringEquals", expected: "HIDDEN"}}}
        {state: "retry", matcher: {errorType: "Gone"}}
        {state: "failure", matcher: {errorType: "ex#HiddenEmbargo"}}
    ]})"""
    assert [each[:2] for each in warned(project(LIBRARY + waiter, HIDE))] == [
        ("CSG1410", f'ex#GetBook: a waiter still names "{name}", which the projection removes')
        for name in ("HIDDEN", "HiddenEmbargo")
    ]


@pytest.mark.parametrize("hide", [HIDE, Transform("excludeShapesByTag", {"tags": ["internal"]})])
def test_tagged_values_of_the_enum_trait(project, hide):
    body = '@enum([{name: "A", value: "a"}, {name: "B", value: "b", tags: ["internal"]}]) string Old'
    [(code, message, hint)] = warned(project(body, hide))
    assert (code, 'ex#Old keeps "b"' in message) == ("CSG1409", True)
    loaded = project(body, Transform(hint.split()[1]), hide)
    assert (list(loaded.model["ex#Old"].members), loaded.warnings) == (["A"], ())


def test_a_misspelt_tag_is_warned_of_and_an_unused_one_is_not(project):
    loaded = project('@tags(["Beta"]) string A', Transform("excludeShapesByTag", {"tags": ["beta", "internal"]}))
    assert warned(loaded) == [("CSG1409", 'excludeShapesByTag: no shape has the tag "beta"', "did you mean Beta?")]


def test_a_selector_with_an_unknown_trait(project):
    body = "@trait structure secret {}\n@secret string A"
    loaded = project(body, Transform("excludeShapesBySelector", {"selector": "[trait|secret]"}))
    message, hint = "the model has no trait smithy.api#secret", "did you mean ex#secret?"
    assert warned(loaded) == [("CSG1409", f"excludeShapesBySelector: {message}", hint)]
    assert warned(select(loaded, "[@trait|secret: @{a} = 1]")) == [("CSG1502", message, hint)]
    assert warned(select(loaded, "[trait|ex#secret] [trait|(keys)] :not([trait|internal])")) == []


@pytest.mark.parametrize(
    "rename",
    [
        Transform("renameShapes", {"renamed": {"ex#Gone": "ex#Lost", "ex#Busy": "ex#Full"}}),
        Transform("flattenNamespaces", {"namespace": "ex", "service": "ex#S"}),
    ],
    ids=lambda transform: transform.name,
)
def test_a_waiter_follows_a_renamed_error(project, rename):
    renames = 'rename: {"ex#Gone": "Lost", "ex#Busy": "Full"}' if rename.name == "flattenNamespaces" else ""
    body = """service S { operations: [Get], errors: [Busy], RENAMES }
        @mixin @smithy.waiters#waitable(Deleted: {acceptors: [
            {state: "success", matcher: {errorType: "Gone"}}
            {state: "success", matcher: {errorType: "ex#Gone"}}
            {state: "retry", matcher: {errorType: "Busy"}}
            {state: "retry", matcher: {errorType: "Unmodelled"}}
        ]})
        operation Waited {}
        operation Get with [Waited] { errors: [Gone] }
        @error("client") structure Gone {}
        @error("server") structure Busy {}"""
    waiters = project(body.replace("RENAMES", renames), rename).model["ex#Get"].traits["smithy.waiters#waitable"]
    named = [each["matcher"]["errorType"] for each in waiters["Deleted"]["acceptors"]]
    assert named == ["Lost", "ex#Lost", "Full", "Unmodelled"]


STATES = """service S { operations: [Get] }
    @examples([{title: "kept", output: {state: "a"}}, {title: "cut", output: {state: "b"}}])
    @smithy.waiters#waitable(Ready: {acceptors: [
        {state: "success", matcher: {output: {path: "state", comparator: "stringEquals", expected: "a"}}}
        {state: "retry", matcher: {output: {path: "state", comparator: "stringEquals", expected: "b"}}}
    ]})
    operation Get { output := { state: State } }
"""
ENUM_SHAPE = 'enum State { A = "a", @internal B = "b" }'
ENUM_TRAIT = '@enum([{name: "A", value: "a"}, {name: "B", value: "b", tags: ["internal"]}]) string State'
TO_STRING = Transform("changeTypes", {"shapeTypes": {"ex#State": "string"}})


@pytest.mark.parametrize(
    ("state", "transforms"),
    [(ENUM_TRAIT, [Transform("changeStringEnumsToEnumShapes"), HIDE]), (ENUM_SHAPE, [HIDE, TO_STRING])],
)
def test_a_value_is_missed_though_its_enum_changes_form(project, state, transforms):
    loaded = project(STATES + state, *transforms)
    assert [each["title"] for each in loaded.model["ex#Get"].traits[API + "examples"]] == ["kept"]
    assert [each[1] for each in warned(loaded)] == ['ex#Get: a waiter still names "b", which the projection removes']


def test_an_enum_that_becomes_a_string_loses_no_value_and_no_mark(project):
    assert warned(project(STATES + ENUM_SHAPE, TO_STRING)) == []
    [(code, message, _)] = warned(project(STATES + ENUM_SHAPE, TO_STRING, HIDE))
    assert (code, 'ex#State keeps "b"' in message) == ("CSG1409", True)


@pytest.mark.parametrize("style", ["records", "aws"])
def test_what_no_service_had_goes_with_its_operation_resource_or_trait(project, style):
    body = """@internal operation HiddenDraft { input := { plan: HiddenPlan, spare: Shared } }
        structure HiddenPlan {}
        @internal resource HiddenVault { operations: [HiddenOpen] }
        operation HiddenOpen { input := { code: String } }
        @internal @trait structure hiddenMark { part: HiddenPart }
        structure HiddenPart {}
        structure Event { shared: Shared }
        structure Shared {}"""
    paths = [file.path for file in plan_model(project(LIBRARY + body, HIDE).model, Options(style=style)).files]
    assert [path for path in paths if "Hidden" in path] == []
    assert {"Event.g.cs", "Shared.g.cs"} <= {path.rpartition("/")[2] for path in paths}


def test_the_values_of_an_unused_mixin_may_be_anything(project):
    assert "ex#A" not in project("@mixin enum Unchecked { V = [1] }\n@internal string A", HIDE).model.shapes
