"""`keep_unreadable` keeps a member that the grammar refuses, and reads the rest of its file."""

import pytest

import csast as cs
from tests.csast.properties import forms

REFUSED = [
    "bool Odd(object x) => x is (int) or A(1);",
    "void Odd() { int nint = 1; nint++; Log(\"é}\", '{'); /* } */ }",
    "[Pure] bool Odd { get { return x is (int) or A(1); } } = new() { };",
    "public static bool operator ==(C x, C y) { return x is (int) or A(1); }",
    "bool Odd<T>(T x) where T : class\n    {\n#if A\n        Log();\n#endif\n        return x is (int) or A(1);\n    }",
    "class Odd(bool b) : Base(x is (int) or A(1)) { int inner; }",
]
PLACES = [
    "class C\n{\n    int before;\n    // Why.\n    %s // So.\n    int after;\n}\n",
    "using System;\nnamespace N;\nrecord R { struct C { int before = 1;\n%s\nint after; }; }",
    "namespace N {\n#if A\nclass C : B\n#else\nclass C\n#endif\n{ int before;\n%s\n#if B\nint after;\n#endif\n} }",
]


class Widened(cs.Transformer):
    def leave_Field(self, node):
        return node.with_changes(type=cs.LONG)


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("member", REFUSED)
def test_the_members_beside_a_refused_one_can_be_edited(member, place):
    with pytest.raises(cs.ParseError):
        cs.parse(place % member)
    assert cs.Verbatim(member) in cs.verbatim_parts(cs.parse(place % member, keep_unreadable=True))
    for text in forms(place % member):
        tree = Widened().transform(cs.parse(text, keep_unreadable=True))
        expected = text.replace("int before", "long before").replace("int after", "long after")
        assert cs.render(tree, keep_source=True) == expected


def test_a_top_level_statement_is_kept_whole():
    odd = "if (x is (int) or A(1)) { Go(); } else Stop();"
    tree = cs.parse(f"Start();\n{odd}\nEnd();\nclass C {{ }}\n", keep_unreadable=True)
    assert [part.text for part in cs.verbatim_parts(tree)] == [odd]
    assert len(tree.find_all(cs.Call)) == 2


@pytest.mark.parametrize("text", ["class C { void F() { }", "class C { void F( { } }", "class C { int a; int a; }"])
def test_open_brackets_and_refused_nodes_are_still_errors(text):
    with pytest.raises(cs.ParseError):
        cs.parse(text, keep_unreadable=True)
