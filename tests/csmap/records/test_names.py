"""Names that collide with C#, .NET, the support library and each other."""

import random

import pytest

import csast as cs
from csmap import records, smithy
from csmap.diagnostics import InputError
from csmap.options import Options
from csmap.records.symbols import Symbols
from tests.generated import write_plan

HAZARDS = """
    Schema SchemaValue Schemas Trait Unit Document MemberValues StructureSchema ISerializableShape SmithyException Slot
    System Task Exception Stream Func Array Convert TimeSpan DateTimeOffset BigInteger CultureInfo Obsolete
    ObsoleteAttribute IReadOnlyList ReadOnlyDictionary Object String NSmithy Equals GetHashCode ToString GetType Clone
    Finalize Deconstruct PrintMembers EqualityContract Value Name Match Store TResult Unknown UnknownCase ValueCase Case
    Serialize Deserialize Members Other Known Message InnerException Data ErrorCode GivenMessage class record var async
    global nameof field Con Nul foo_bar FooBar _1st JsonConverter JsonConverterAttribute JsonConstructor JsonInclude
    UnionJsonConverter DocumentJsonConverter IEnumShape TargetSite
"""
DEFAULTS = ["Timestamp = 1.5", 'Blob = "aGk="', "BigInteger = 1", "Document = {}", "Names = []", "Table = {}"]


def model_of(body, namespace="test"):
    return smithy.loads(f'$version: "2"\nnamespace {namespace}\n{body}').model


def model_of_files(folder, bodies):
    for namespace, body in bodies.items():
        (folder / f"{namespace}.smithy").write_text(f'$version: "2"\nnamespace {namespace}\n{body}')
    return smithy.load(sorted(folder.glob("*.smithy"))).model


def paths(model, **options):
    return sorted(file.path for file in records.plan(model, Options(only="types", **options)).files)


def text(model, name, **options):
    plan = records.plan(model, Options(only="types", **options))
    return next(cs.render(file.build(), known=plan.known) for file in plan.files if file.path.endswith(f"/{name}.g.cs"))


def hazardous_shape(chance, kind, name, kinds):
    """A shape whose members are named after hazards, and target hazards in its own namespace and in others."""
    names = dict.fromkeys([name, *chance.sample(HAZARDS.split(), 5)])
    if kind == "enum":
        return f"enum {name} {{ {' '.join(names)} }}"
    members = []
    for member in names:
        other = chance.choice(kinds)
        target = f"hazard.{other}s#{chance.choice([member, chance.choice(HAZARDS.split())])}"
        if other == "enum" and kind != "union" and chance.random() < 0.5:
            target += f' = "{target.partition("#")[2]}"'
        elif chance.random() < 0.4:
            target = chance.choice(DEFAULTS)
            target = ("hazard.parts#" if target.startswith(("Names", "Table")) else "smithy.api#") + target
            target = target.partition(" =")[0] if kind == "union" else target
        required = "@required " if kind != "union" and " = " in target and chance.random() < 0.5 else ""
        members.append(f"{required}{chance.choice(['', '', '@deprecated '])}{member}: {target}\n")
    if kind == "union":
        members.append("nothing: smithy.api#Unit\n")
    head = '@error("client") structure' if kind == "error" else kind
    return f"{head} {name} {{\n{''.join(members)}}}"


def test_every_hazard_compiles_as_every_kind_of_shape_and_member(dotnet, tmp_path):
    chance, kinds = random.Random(1), ["structure", "union", "enum", "error"]
    bodies = {
        f"hazard.{kind}s": "\n".join(hazardous_shape(chance, kind, name, kinds) for name in HAZARDS.split())
        for kind in kinds
    }
    bodies["hazard.parts"] = "list Names { member: String }\nmap Table { key: String, value: Names }"
    bodies["hazard"] = "structure Parts {}\nstructure Enums {}\nstructure Core {}\nservice Smithy {}"
    bodies["system"] = "structure String {}"
    plan = records.plan(model_of_files(tmp_path, bodies), Options(only="types", support_namespace="Hazard.Core"))
    dotnet.compile([write_plan(plan, tmp_path / "generated")], tmp_path / "hazards.dll")


def test_public_models_compile_against_a_library_in_another_assembly(dotnet, corpus, tmp_path):
    library = write_plan(records.plan(model_of(""), Options()), tmp_path / "library")
    library = dotnet.compile([library], tmp_path / "library.dll")
    for path in ("awkward/names.expected.json", "aws/sqs.json"):
        plan = records.plan(smithy.load([corpus / path]).model, Options(only="types", support=False))
        assert plan.support == ()
        write_plan(plan, tmp_path / "types")
    dotnet.compile([tmp_path / "types"], tmp_path / "types.dll", references=[library])


def test_members_give_way_to_their_type_and_keep_their_wire_names():
    model = model_of("structure Box { box: String, boxValue: String, equals: String, a_b: String, aB: String }")
    fields = Symbols(model, Options()).fields(model["test#Box"])
    assert [field.name for field in fields] == ["BoxValue2", "BoxValue", "EqualsValue", "AB", "ABValue"]
    assert 'new("a_b", Schemas.String)' in text(model, "Box")


def test_namespaces_are_capitalised_under_the_base():
    model = model_of("structure Widget {}", "com.example.my_widgets")
    assert "namespace Com.Example.MyWidgets;" in text(model, "Widget")
    assert "namespace Acme.Api.Com.Example.MyWidgets;" in text(model, "Widget", base_namespace="Acme.Api")
    assert paths(model, base_namespace="Acme.Api") == ["Com/Example/MyWidgets/Widget.g.cs"]


def test_a_type_gives_way_to_a_namespace(tmp_path):
    model = model_of_files(tmp_path, {"a": "structure B {}", "a.b": "structure C {}"})
    assert paths(model) == ["A/B/C.g.cs", "A/BType.g.cs"]


def test_a_service_gives_way_to_a_shape():
    model = model_of('service Hello { errors: [HelloException] }\n@error("client") structure HelloException {}')
    assert "class HelloException : HelloServiceException" in " ".join(text(model, "HelloException").split())


TWO_SERVICES = """
service One { errors: [Shared], operations: [Get], rename: { "test#Thing": "Item" } }
service Two { errors: [Shared] }
operation Get { output: Thing }
structure Thing {}
structure Unused {}
@error("client") structure Shared {}
@trait structure marker { detail: String }
"""


def test_an_error_of_several_services_extends_the_common_base():
    model = model_of(TWO_SERVICES)
    assert "Shared : SmithyException" in text(model, "Shared")
    assert "Shared : TwoException" in text(model, "Shared", service="Two")


def test_a_service_selects_and_renames_its_shapes():
    model = model_of(TWO_SERVICES)
    assert paths(model, service="test#One") == ["Test/Item.g.cs", "Test/OneException.g.cs", "Test/Shared.g.cs"]
    assert set(paths(model)) - set(paths(model, service="One")) == {"Test/TwoException.g.cs", "Test/Unused.g.cs"}
    assert '"test#Thing"' in text(model, "Item")


def test_only_files_that_use_something_deprecated_hide_the_warning():
    model = model_of("@deprecated structure Old {}\nlist Olds { member: Old }\nstructure A { x: Olds }\nstructure B {}")
    assert "CS0612" in text(model, "A")
    assert "CS0612" not in text(model, "B")


def test_members_show_the_documentation_of_a_target_without_a_type():
    model = model_of("/// A name.\nstring Name\nstructure A { x: Name\n/// Own.\ny: Name }")
    assert '<param name="X">A name.</param>\n/// <param name="Y">Own.</param>' in text(model, "A")


@pytest.mark.parametrize("member", ["BigDecimal = 1e40", "Timestamp = 1e15", "Float = 1e60"])
def test_a_default_that_csharp_cannot_hold_is_a_located_error(member):
    with pytest.raises(InputError) as caught:
        paths(model_of(f"structure A {{\n    x: {member}\n}}"))
    [fault] = caught.value.diagnostics
    assert (fault.code, fault.location.line) == ("CSG3004", 4)


def test_endless_nesting_of_lists_is_one_error():
    lists = "\n".join(f"list L{depth} {{ member: L{depth + 1} }}" for depth in range(2000))
    with pytest.raises(InputError) as caught:
        paths(model_of(f"{lists}\nstring L2000\nstructure A {{ x: L0 }}"))
    assert [fault.code for fault in caught.value.diagnostics] == ["CSG3005"]


@pytest.mark.parametrize(
    "options",
    [
        {"base_namespace": "a..b"},
        {"support_namespace": ""},
        {"support_namespace": "Test.Unit"},
        {"support_namespace": "Test"},
    ],
)
def test_a_namespace_that_cannot_work_is_refused(options):
    with pytest.raises(InputError, match="CSG3003"):
        paths(model_of("structure A {}", "test.unit"), **options)
