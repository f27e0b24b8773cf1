"""The choice of a constructor, as --explain tells it. cases/Construction.cs runs the results."""

import pytest

from tests.csmap.dynamo.planning import FROM, TO, USINGS, code, faults, mapper, planned

GET_ONLY = "public int A { get; } public int B { get; }"
SETTABLE = "public int A { get; set; } public int B { get; init; }"


def explained(model, **parts):
    [line] = planned(USINGS + model, mapper(**parts)).explanations
    return line.removeprefix("Mapper: Model is made by ")


@pytest.mark.parametrize(
    ("members", "expected"),
    [
        (
            SETTABLE
            + "public Model() {} [DynamoMapperConstructor] public Model(int a) {} public Model(int a, int b) {}",
            "Model(int a), by rule 1",
        ),
        (GET_ONLY + "[DynamoMapperConstructor] public Model() {} public Model(int a, int b) {}", "Model(), by rule 1"),
        (SETTABLE + "public Model(int a) {} public Model(int a, int b) {}", "Model(int a, int b), by rule 2"),
        (SETTABLE, "Model(), by rule 3"),
        (SETTABLE + "public Model() {} public Model(int a, int b) {}", "Model(), by rule 3"),
        (SETTABLE + "public int C => 1; public Model() {} public Model(int a) {}", "Model(), by rule 3"),
        (SETTABLE + "public int C => 1; public Model() {} public Model(int c) {}", "Model(int c), by rule 4"),
        (
            GET_ONLY + "public Model() {} public Model(int a) {} public Model(int a, int b) {}",
            "Model(int a, int b), by rule 4",
        ),
        ("public int A { get; private set; } public Model() {} public Model(int a) {}", "Model(int a), by rule 4"),
        (
            SETTABLE + "private Model() {} internal Model(int a) {} protected Model(int a, int b) {}",
            "Model(int a), by rule 2",
        ),
        (SETTABLE + "static Model() {} public Model(Model other) {} public Model(int b) {}", "Model(int b), by rule 2"),
    ],
)
def test_the_four_rules(members, expected):
    assert explained(f"class Model {{ {members} }}").startswith(expected)


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        ("record Model(int A);", "Model(int A), by rule 2"),
        ("record struct Model(int A);", "Model(int A), by rule 2"),
        ("readonly record struct Model(int A);", "Model(int A), by rule 2"),
        ("record Model(int A) { public Model() : this(0) {} }", "Model(), by rule 3"),
        ("record Model { protected Model(Model other) {} }", "Model(), by rule 3"),
        ("class Model(int a) { public int A => a; }", "Model(int a), by rule 2"),
        ("struct Model { public Model(int a) {} public int A { get; set; } }", "Model(), by rule 3"),
        ("struct Model { public Model(int a) {} public int A { get; } }", "Model(int a), by rule 4"),
        ("struct Model { public Model(int a) {} public int A { get; set; } = 1; }", "Model(int a), by rule 2"),
    ],
)
def test_records_structs_and_primary_constructors(model, expected):
    assert explained(model).startswith(expected)


def test_a_tie_goes_to_the_constructor_that_can_be_supplied_and_then_to_the_first():
    constructors = "public Model(string x) {} public Model(int b) {} public Model(long a) {}"
    line = explained(f"class Model {{ {GET_ONLY} {constructors} }}")
    assert line.startswith("Model(int b), by rule 2")
    assert "a tie" in line


def test_an_ignored_get_only_property_needs_no_constructor():
    model = "class Model { public int A { get; } public Model() {} public Model(int a) {} }"
    assert explained(model, attributes='[DynamoIgnore("A")]').startswith("Model(), by rule 3")


def test_several_marked_constructors_matter_only_with_a_from_method():
    marked = "\n[DynamoMapperConstructor] public Model"
    model = f"{USINGS}class Model {{{marked}() {{}}{marked}(int a) {{}} }}"
    assert explained(model, members=TO) == "Mapper: it has no From method, so no constructor is chosen"
    [fault] = faults(model, mapper(members=FROM))
    assert (fault.code, fault.location.path, fault.location.line) == ("DM0103", "0.cs", 4)


def test_a_parameter_is_never_matched_by_attribute_name():
    model = "class Model {\n    public int A { get; }\n    public Model(int pk) {} }"
    [fault] = [
        each
        for each in faults(model, mapper(attributes='[DynamoField("A", AttributeName = "pk")]'))
        if each.severity == "error"
    ]
    assert str(fault) == "0.cs(3,18): error DM1010: no property can supply parameter pk of Model's constructor"
    assert fault.location.source_line == "    public Model(int pk) {} }"


def test_named_arguments_then_an_initializer_then_assignments():
    model = "record Model(int A) { public int B { get; set; } = 1; public int C { get; init; } }"
    assert (
        'var model = new Model(A: reader.Required("a").AsNumber<int>()) { C = reader.Required("c").AsNumber<int>() }; '
        'if (reader.Optional("b") is { } b) { model.B = b.AsNumber<int>(); } return model;'
    ) in code(model, mapper())


def test_nested_types_are_explained_too():
    lines = planned("record Model(Inner A); class Inner { public int B { get; set; } }", mapper()).explanations
    assert lines[1].startswith("Mapper: Inner is made by Inner(), by rule 3")


@pytest.mark.parametrize(("inner", "has_key"), [("", True), ("[DynamoDBRangeKey]", False)])
def test_no_key_method_lacks_a_flattened_part(inner, has_key):
    model = f"""using Amazon.DynamoDBv2.DataModel;
        public class Model {{ [DynamoDBHashKey] public int Id; [DynamoDBFlatten] public Part Part; }}
        public class Part {{ {inner} public int Rank; }}"""
    assert (" Key(" in code(model, mapper("Compatibility = DynamoCompatibility.ContextV2"))) == has_key
