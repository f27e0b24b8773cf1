"""`keep_source` gives a file back as it was, and changes only what was edited."""

import pytest

import csast as cs
from tests.csast.properties import forms, unchanged_fault
from tests.csast.test_round_trips import OWN_FILES, WRITTEN

A, B = cs.name("a"), cs.name("b")
LOG = cs.call("Log")
TRACE = cs.named("System.Diagnostics.Trace").invoke("Flush")


def edit(text, known=None, **methods):
    leaves = {f"leave_{kind}": lambda self, node, change=change: change(node) for kind, change in methods.items()}
    tree = type("Change", (cs.Transformer,), leaves)().transform(cs.parse(text))
    return cs.render(tree, keep_source=True, known=known)


def instead_of_x(new):
    return {"Name": lambda node: new if node.identifier == "x" else node}


def changing(kind, **changes):
    def change(node):
        return node.with_changes(
            **{name: new(getattr(node, name)) if callable(new) else new for name, new in changes.items()}
        )

    return {kind: change}


def without(kind, where=lambda node: True):
    return {kind: lambda node: cs.REMOVE if where(node) else node}


def test_the_projects_own_files_come_back_in_every_form():
    for path in OWN_FILES:
        for text in forms(path.read_bytes().decode()):
            assert cs.render(cs.parse(text), keep_source=True) == text, path


@pytest.mark.parametrize("path", [WRITTEN, *OWN_FILES[::25]], ids=lambda path: path.name)
def test_a_copy_of_every_node_changes_nothing(path):
    for text in forms(path.read_bytes().decode()):
        assert unchanged_fault(text, cs.parse(text)) == ""


@pytest.mark.parametrize(
    "text",
    [
        "",
        "\ufeff",
        " \r\n\t",
        "// a\u2028class C { }\x85",
        "class C\r{\r  int a;\r\n  int b;\n}",
        "#if A\r\n#endif",
        'F("\0", delegate (int _, int _) { }); // \0\n\x1a',
        "////Retired();\nclass Gate {\n/// <summary>\n/// One.\n/// </summary>\n"
        "int F(int record) { if (record < 0) return 0; } }",
    ],
)
def test_odd_files_come_back(text):
    assert unchanged_fault(text, cs.parse(text)) == ""


EDITS = {
    "y = x*2;": (instead_of_x(A.binary("+", B)), "y = (a + b)*2;"),
    "y = ( x )*2;": (instead_of_x(A.binary("+", B)), "y = ( a + b )*2;"),
    "y = 1-x;": (instead_of_x(cs.unary("-", A)), "y = 1- -a;"),
    "y = x.Length;": (instead_of_x(A.await_()), "y = (await a).Length;"),
    'y = $"{x,3} {z}";': (instead_of_x(cs.conditional(A, 1, 2)), 'y = $"{(a ? 1 : 2),3} {z}";'),
    "y = x && z || w;": (instead_of_x(A), "y = a && z || w;"),
    "y = z  +  w * 2;": (
        {"Binary": lambda n: n.with_changes(operator="<<") if n.operator == "*" else n},
        "y = z  +  (w << 2);",
    ),
    "y = (z ?? w)(1);": ({"Binary": lambda node: A}, "y = a(1);"),
    "y = 0x1F+z;": ({"Binary": lambda node: node.invoke("F")}, "y = (0x1F+z).F();"),
    "y = (z) - x;": (instead_of_x(A), "y = (z) - a;"),
    "y = (z) * w;": ({"Binary": lambda node: A}, "y = a;"),
    "y = x.B[0];": (changing("MemberAccess", conditional=True), "y = x?.B[0];"),
    "T?[] y;": (changing("NamedType", name="U"), "U?[] y;"),
    "namespace N\n{\n  class C\n  {\n    int  a;\n  }\n}\n": (
        changing("Namespace", file_scoped=True),
        "namespace N;\n\nclass C\n{\n  int  a;\n}\n",
    ),
    "class C\n{\n  int a;\n}\n": (without("Field"), "class C\n{\n}\n"),
    "G( x,\n   z );": ({"Call": lambda node: cs.call("F", *node.arguments)}, "F( x,\n   z );"),
    "void M() {\n  F(); G();  // why\n}": (
        changing("Method", body=lambda old: cs.block(LOG, old.body)),
        "void M() {\n  Log();\n  F(); G();  // why\n}",
    ),
    "{\n  if (x) F();  // why\n  G();\n}": (
        {"Block": lambda node: node.with_changes(body=[cs.lock(A, node.body)])},
        "{\n  lock (a)\n  {\n    if (x) F();  // why\n    G();\n  }\n}",
    ),
    "F(\n  x\n);": (changing("Call", arguments=lambda old: (*old, A)), "F(\n  x,\n  a\n);"),
    'y = $"{x}{z}{w}";': (changing("InterpolatedString", parts=lambda old: old[::-1]), 'y = $"{w}{z}{x}";'),
    "y = @x;": ({"Name": lambda node: cs.name(node.identifier)}, "y = @x;"),
    "F(x,\n  z);": (changing("Call", arguments=lambda old: (*old, A)), "F(x,\n  z,\n  a);"),
    "F( x,z );": (without("Name", lambda node: node.identifier == "x"), "F( z );"),
    "y = new[] {\n  1, // one\n  2 // two\n};": (
        changing("Initializer", items=lambda old: (*old, A)),
        "y = new[] {\n  1, // one\n  2, // two\n  a\n};",
    ),
    "enum E {\n  A,\n  B,\n}": (
        changing("EnumDeclaration", members=lambda old: (*old, cs.enum_member("C"))),
        "enum E {\n  A,\n  B,\n  C,\n}",
    ),
    "static public class C{}": (
        changing("TypeDeclaration", modifiers=lambda old: old | cs.PARTIAL),
        "static public partial class C{}",
    ),
    "class C { C( ){} ~C( ){} }": (changing("TypeDeclaration", name="D"), "class D { D( ){} ~D( ){} }"),
    "[A, B] [C]\nclass D{}": (without("Attribute", lambda node: node.type.name == "A"), "[B] [C]\nclass D{}"),
    "class C\n{\n\tint  a;\n}": (
        changing("Field", attributes=[cs.attribute(cs.named("A"))]),
        "class C\n{\n\t[A]\n\tint  a;\n}",
    ),
    "if (x) return;": ({"Return": lambda node: LOG}, "if (x) Log();"),
    "if (x)\r\n{\r\n\tif (y) return  1;\r\n}": (
        {"Return": lambda node: [LOG, node]},
        "if (x)\r\n{\r\n\tif (y)\r\n\t{\r\n\t\tLog();\r\n\t\treturn  1;\r\n\t}\r\n}",
    ),
    "if (x) if (y) F(); else G();\nelse H();": (
        {"If": lambda node: node.with_changes(otherwise=()) if node.condition == cs.name("y") else node},
        "if (x)\n{\n    if (y) F();\n}\nelse H();",
    ),
    "{\n  F(); // why\n\n  G();\n}": (
        {"ExpressionStatement": lambda node: [node, LOG]},
        "{\n  F(); // why\n  Log();\n\n  G();\n  Log();\n}",
    ),
    '{\n  F(@"a\n  b",\n    1);\n}': (
        {"ExpressionStatement": lambda node: cs.lock(A, node)},
        '{\n  lock (a)\n  {\n    F(@"a\n  b",\n      1);\n  }\n}',
    ),
    "class C\n{\n  // Never call this.\n  void A() { } // to go\n\n  void B( ) { }\n}": (
        without("Method", lambda node: node.name == "A"),
        "class C\n{\n  void B( ) { }\n}",
    ),
    "class C\n{\n  int A { get; }\n  int B { get; }\n}": (
        changing("TypeDeclaration", members=lambda old: (*old, cs.property_("D", cs.INT, cs.GET))),
        "class C\n{\n  int A { get; }\n  int B { get; }\n  int D { get; }\n}",
    ),
    "class C { }\n": (changing("TypeDeclaration", members=[cs.field("a", cs.INT)]), "class C\n{\n    int a;\n}\n"),
    "/// <summary>\n/// It.\n/// </summary>\nclass C{}": (
        changing("Doc", content=lambda old: (*old, cs.xml("remarks", "New."))),
        "/// <summary>\n/// It.\n/// </summary>\n/// <remarks>New.</remarks>\nclass C{}",
    ),
    "class C { public /* why */ int a; }": (without("Comment"), "class C { public int a; }"),
    "class C : A\n#if X\n  , B\n#endif\n{\n  int  a;\n}": (
        changing("Variable", name="b"),
        "class C : A\n#if X\n  , B\n#endif\n{\n  int  b;\n}",
    ),
    "#if A\nF(x);\n#else\nG( x );\n#endif": (instead_of_x(A), "#if A\nF(a);\n#else\nG( a );\n#endif"),
    "var (x,z) = y;": (changing("Declaration", name=lambda old: old + "1"), "var (x1,z1) = y;"),
}


@pytest.mark.parametrize("text", EDITS)
def test_an_edit_changes_only_what_it_must(text):
    methods, expected = EDITS[text]
    assert edit(text, **methods) == expected


USINGS = {
    "using System;\r\nusing System.IO;\r\nF();": (
        "using System;\r\nusing System.Diagnostics;\r\nusing System.IO;\r\nTrace.Flush();"
    ),
    "// Licence.\n\nF();\n": "// Licence.\n\nusing System.Diagnostics;\n\nTrace.Flush();\n",
    "using Acme;\nusing System; // why\n\nF();": (
        "using Acme;\nusing System; // why\nusing System.Diagnostics;\n\nTrace.Flush();"
    ),
    "using A;\n#if X\nusing System;\n#endif\nF();": (
        "using System.Diagnostics;\nusing A;\n#if X\nusing System;\n#endif\nTrace.Flush();"
    ),
    "namespace N\n{\n\tusing System;\n\n\tclass C { void M() => F(); }\n}": (
        "namespace N\n{\n\tusing System;\n\tusing System.Diagnostics;\n\n\tclass C { void M() => Trace.Flush(); }\n}"
    ),
    "using  System.Diagnostics;\nF();": "using  System.Diagnostics;\nTrace.Flush();",
    "using UnityEngine;\nx = Debug.on;\nF();": (
        "using UnityEngine;\nx = Debug.on;\nglobal::System.Diagnostics.Trace.Flush();"
    ),
    "using Acme;\nF();\n[Conditional] class C { }": (
        "using Acme;\nglobal::System.Diagnostics.Trace.Flush();\n[Conditional] class C { }"
    ),
}


@pytest.mark.parametrize("text", USINGS)
def test_a_new_using_goes_among_the_old_ones_unless_it_would_clash(text):
    assert edit(text, Call=lambda node: TRACE) == USINGS[text]


def test_known_types_of_other_namespaces_are_not_brought_in_over_a_files_own():
    text, new = "using Shop;\nOrder a = x;", instead_of_x(cs.named("Depot.Crate").new())
    assert edit(text, cs.TypeIndex(["Depot.Order"]), **new) == "using Shop;\nOrder a = new global::Depot.Crate();"


def test_a_name_keeps_its_meaning_where_an_extension_method_needs_a_clashing_using():
    new = instead_of_x(A.invoke("Tick", using="System.Timers"))
    assert edit("using System.Threading;\nTimer t = x;", **new) == (
        "using System.Threading;\nusing System.Timers;\n"
        "using Timer = global::System.Threading.Timer;\nTimer t = a.Tick();"
    )


def test_a_parsed_fragment_takes_the_files_indentation_and_line_ending():
    new = cs.parse_statement("if (a)\n{\n    F( 1 );\n}")
    assert edit("{\r\n\treturn;\r\n}", Return=lambda node: new) == "{\r\n\tif (a)\r\n\t{\r\n\t\tF( 1 );\r\n\t}\r\n}"


def test_a_part_of_a_file_and_a_built_tree_can_be_printed():
    method = cs.parse("class C\n{\n  void M( )\n  {\n    F( );\n  }\n}").find(cs.Method)
    assert cs.render(method, keep_source=True) == "void M( )\n{\n  F( );\n}"
    assert (
        cs.render(cs.file(cs.class_("D", [method])), keep_source=True)
        == "class D\n{\n  void M( )\n  {\n    F( );\n  }\n}\n"
    )
    assert cs.render(cs.block(LOG), keep_source=True, indent="\t") == "{\n\tLog();\n}"


def test_a_long_chain_can_be_edited_at_its_far_end():
    assert edit("y = x" + "+z" * 1500 + ";", **instead_of_x(A)) == "y = a" + "+z" * 1500 + ";"


def test_a_tree_without_its_bodies_cannot_be_edited():
    tree = cs.parse("class C { /* lost */ }", declarations_only=True)
    assert cs.render(tree, keep_source=True) == "class C { /* lost */ }"
    with pytest.raises(ValueError, match="declarations_only"):
        cs.render(tree.with_changes(members=()), keep_source=True)
