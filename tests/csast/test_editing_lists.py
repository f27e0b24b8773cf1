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
