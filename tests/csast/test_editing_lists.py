"""Items that join, leave or move in a hand-formatted list, under `keep_source`."""

from itertools import permutations

import pytest

import csast as cs

# The text around a list, its items, and a new item as a node and as text.
LISTS = {
    "arguments": ("int x = F(%s);", ["a", "b + 1", "c"], cs.name("n"), "n"),
    "named arguments": ("object x = new C(%s);", ["x: a", "ref b", "z: c"], cs.name("n"), "n"),
    "parameters": ("void F(%s) { }", ["int a", "[In] int b", "ref int c"], cs.parameter("n", cs.INT), "int n"),
}
ORDERS = [order for length in range(1, 5) for order in permutations(range(4), length) if 3 not in order or length == 4]


def one_a_line(items, order):
    commas = [","] * (len(order) - 1) + [""]
    lines = [items[at] + comma + f" // about {at}" * (at < 3) for at, comma in zip(order, commas, strict=True)]
    return "".join([f"\n  {line}" for line in lines]) + "\n"


@pytest.mark.parametrize("kind", LISTS)
def test_a_comment_at_the_end_of_a_line_stays_with_its_item(kind):
    around, items, node, text = LISTS[kind]
    member = cs.parse_member(around % one_a_line(items, range(3)))
    holder, field = member.find((cs.Call, cs.New, cs.Method)), kind.split()[-1]
    nodes = [*getattr(holder, field), node]

    class Reordered(cs.Transformer):
        def leave_Node(self, each):
            return each.with_changes(**{field: [nodes[at] for at in order]}) if each is holder else each

    for order in ORDERS:
        edited = cs.render(Reordered().transform(member), keep_source=True)
        assert edited == around % one_a_line([*items, text], order), order


def test_a_replaced_argument_keeps_its_comment():
    call = cs.parse_expression("F(a, // first\n  b)")
    changed = call.with_changes(arguments=[cs.name("n"), call.arguments[1], cs.TRUE])
    assert cs.render(changed, keep_source=True) == "F(n, // first\n  b,\n  true)"


@pytest.mark.parametrize(
    ("text", "new", "expected"),
    [
        ("enum E { A, B }", cs.enum_member("C"), "enum E { A, B, C }"),
        ("class C { int a; }", cs.field("b", cs.INT), "class C { int a; int b; }"),
    ],
)
def test_braces_on_one_line_stay_there_for_a_last_item(text, new, expected):
    old = cs.parse_member(text)
    assert cs.render(old.with_changes(members=[*old.members, new]), keep_source=True) == expected


class WithoutB(cs.Transformer):
    def leave_Attribute(self, node):
        return cs.REMOVE if node.type.name == "B" else node


class Filtered(cs.Transformer):
    def leave_Method(self, node):
        return node.with_changes(attributes=[each for each in node.attributes if each.type.name != "B"])


class Replaced(cs.Transformer):
    def leave_Attribute(self, node):
        return cs.attribute(cs.named("N")) if node.type.name == "B" else node


class WithoutF(cs.Transformer):
    def leave_Method(self, node):
        return cs.REMOVE if node.name == "F" else node


GUARDED = [
    "#if X\n  [B]\n#endif\n",
    "  [A]\n#if X\n  [B]\n#endif\n",
    "#if X\n  [B]\n#else\n  [C]\n#endif\n",
    "#if X\n  [A]\n#else\n  [B]\n#endif\n  [C]\n",
]


@pytest.mark.parametrize("around", ["class C\n{\n%s  void F() { }\n}\n", "void G()\n{\n%s  void F() { }\n}\n"])
@pytest.mark.parametrize("attributes", GUARDED)
def test_directives_outlive_the_attributes_above_them(attributes, around):
    text = around % attributes
    tree = cs.parse(text)
    for change in (WithoutB(), Filtered()):
        assert cs.render(change.transform(tree), keep_source=True) == text.replace("  [B]\n", "")
    assert cs.render(Replaced().transform(tree), keep_source=True) == text.replace("[B]", "[N]")


@pytest.mark.parametrize("attributes", GUARDED)
def test_directives_outlive_the_member_that_holds_them(attributes):
    text = f"class C\n{{\n{attributes}  void F() {{ }}\n}}\n"
    left = "".join([line for line in text.splitlines(keepends=True) if not line.startswith(" ")])
    assert cs.render(WithoutF().transform(cs.parse(text)), keep_source=True) == left


def test_an_edit_that_unpairs_directives_is_refused():
    tree = cs.parse("#if X\nclass C { }\n#endif\n")
    with pytest.raises(cs.TreeError, match="no #endif for line 1"):
        cs.render(tree.with_changes(members=tree.members[:-1]), keep_source=True)


@pytest.mark.parametrize("change", [WithoutB(), Filtered()])
def test_a_doc_stays_above_a_directive_that_stood_below_it(change):
    text = "class C\n{\n  /// <summary>A &lt; B.</summary>\n  [B]\n#if X\n  [C]\n#endif\n  void F() { }\n}\n"
    assert cs.render(change.transform(cs.parse(text)), keep_source=True) == text.replace("  [B]\n", "")
