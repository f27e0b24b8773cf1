"""Names are made legal and unique, and a type's name always means that type."""

import pytest

import csast as cs

TASK = cs.named("System.Threading.Tasks.Task")
STREAM = cs.named("System.IO.Stream")
STATUS = cs.named("Shop.Status")


def test_the_allocator_makes_names_legal_and_unique():
    names = cs.NameAllocator(["Equals"])
    asked = [("Equals", "EqualsValue"), ("Equals",), ("1st",), ("a b",), ("a_b",), ("",), ("V1",), ("V1",)]
    given = [names.allocate(*suggestions) for suggestions in asked]
    assert given == ["EqualsValue", "Equals2", "_1st", "a_b", "a_b2", "_", "V1", "V1_2"]


def test_the_allocator_can_ignore_case():
    names = cs.NameAllocator(ignore_case=True)
    assert [names.allocate("Url"), names.allocate("URL")] == ["Url", "URL2"]


@pytest.mark.parametrize(
    ("text", "pascal", "camel"),
    [
        ("first_name", "FirstName", "firstName"),
        ("firstName", "FirstName", "firstName"),
        ("URLPath", "URLPath", "urlPath"),
        ("ID", "ID", "id"),
        ("_1st", "_1st", "_1st"),
        ("été-x", "ÉtéX", "étéX"),
    ],
)
def test_cases(text, pascal, camel):
    assert (cs.pascal_case(text), cs.camel_case(text)) == (pascal, camel)


def holder(*members, namespace="Shop", **parts):
    return cs.file(cs.class_("Holder", members, **parts), namespace=namespace)


def test_imports_are_sorted_with_system_first_and_leave_out_enclosing_namespaces():
    types = [cs.named("Acme.Thing"), TASK, STREAM, STATUS, cs.named("Shop.Api.Local")]
    text = cs.render(holder(*(cs.field(f"f{n}", type) for n, type in enumerate(types)), namespace="Shop.Api"))
    assert text.startswith("using System.IO;\nusing System.Threading.Tasks;\nusing Acme;\n\nnamespace Shop.Api;\n")
    assert "global::" not in text


def test_a_written_using_is_not_repeated():
    text = cs.render(cs.file(cs.class_("C", bases=[STREAM, TASK]), usings=["System.Threading.Tasks"]))
    assert text.startswith("using System.IO;\nusing System.Threading.Tasks;\n\nclass C : Stream, Task")


def test_a_using_inside_the_namespace_comes_before_the_namespaces_around_it():
    fields = [cs.field("near", cs.named("Acme.Clash")), cs.field("far", cs.named("Shop.Clash"))]
    file = cs.file(cs.UsingDirective("Acme"), cs.class_("C", fields), namespace="Shop.Api")
    assert "    Clash near;\n    global::Shop.Clash far;\n" in cs.render(file)


ACTIVE = STATUS.member("Active")
KNOWN = cs.TypeIndex(["Shop.Status", "Shop.Task", "Shop.Stream.Inner", "Acme.File", "Acme.Clash", "Other.Clash"])
HIDDEN = {
    "global::System.Threading.Tasks.Task f": [cs.field("f", TASK)],
    "private Task<int> f": [cs.field("f", TASK.of(cs.INT), modifiers=cs.PRIVATE)],
    "global::System.IO.Stream f": [cs.field("f", STREAM)],
    "global::Acme.File f": [cs.field("f", cs.named("Acme.File"))],
    "global::Acme.Clash f": [cs.field("f", cs.named("Acme.Clash")), cs.field("g", cs.named("Other.Thing"))],
    "global::Shop.Status f": [cs.field("f", STATUS), cs.class_("Status")],
    "global::Shop.Status M<Status>": [cs.method("M", STATUS, body=cs.DEFAULT, type_parameters=["Status"])],
    "Status Status = Status.Active": [cs.field("Status", STATUS, ACTIVE)],
    "Status? Status = global::Shop.Status.Active": [cs.field("Status", STATUS.nullable(), ACTIVE)],
    "(int Status) => global::Shop.Status.Active": [cs.method("M", STATUS, [cs.parameter("Status", cs.INT)], ACTIVE)],
    '$"{(global::Shop.Status.Active)}"': [cs.field("Status", cs.STRING, cs.interpolated(ACTIVE))],
    " Inner f": [cs.class_("Inner"), cs.field("f", cs.named("Shop.Holder").nested("Inner"))],
}
DECLARATIONS = """
namespace Shop { enum Status { Active } class Task { } namespace Stream { class Inner { } } }
namespace Acme { class File { } class Clash { } }
namespace Other { class Clash { } class Thing { } }
"""


@pytest.mark.parametrize("expected", HIDDEN)
def test_a_name_is_qualified_only_where_it_would_be_hidden_or_ambiguous(expected):
    assert expected in cs.render(holder(*HIDDEN[expected]), known=KNOWN)


def test_hidden_names_compile_with_implicit_usings(dotnet, tmp_path):
    (tmp_path / "Others.cs").write_text("global using System.IO;\n" + DECLARATIONS)
    for number, members in enumerate(HIDDEN.values()):
        text = cs.render(holder(*members), known=KNOWN).replace("Holder", f"Holder{number}")
        (tmp_path / f"{number}.cs").write_text(text)
    assert dotnet.compile([tmp_path], tmp_path / "names.dll", flags=["-warn:0"]).exists()


def test_a_using_that_may_not_apply_is_not_relied_on(dotnet, tmp_path):
    class AddField(cs.Transformer):
        def leave_TypeDeclaration(self, node):
            return node.with_changes(members=[cs.field("stream", STREAM)])

    texts = {
        "#if A\nusing System.IO;\n#endif\nclass A { }": ["global::System.IO.Stream"],
        "namespace B { using System.IO; class B { } } class C { }": ["Stream", "global::System.IO.Stream"],
        "#if A\n#endif\nusing System.IO;\nnamespace D { class D { } }": ["Stream"],
    }
    for number, (text, expected) in enumerate(texts.items()):
        printed = cs.render(AddField().transform(cs.parse(text)))
        assert [line.split()[0] for line in printed.splitlines() if "stream;" in line] == expected
        (tmp_path / f"{number}.cs").write_text(printed)
    assert dotnet.compile([tmp_path], tmp_path / "usings.dll", flags=["-warn:0"]).exists()


def test_no_using_is_added_that_would_make_a_parsed_name_ambiguous():
    class AddField(cs.Transformer):
        def leave_Field(self, node):
            return [node, cs.field("last", cs.named("System.Timers.ElapsedEventArgs"))]

    text = cs.render(AddField().transform(cs.parse("using System.Threading;\n\nclass Clock { Timer tick; }")))
    assert "using System.Timers" not in text
    assert "global::System.Timers.ElapsedEventArgs last;" in text
