import subprocess
import sys

import csast as cs
from tests.csast.test_round_trips import run_quoted

SOURCE = """\
using System;

namespace Shop;

/// <summary>Says hello.</summary>
public static class Greeter
{
    public static string Greet(string? name) => name is null ? "Hello" : $"Hello, {name.Trim()}";
}
"""
QUOTED = """\
import csast as cs

tree = cs.file(
    cs.class_(
        "Greeter",
        [
            cs.method(
                "Greet",
                cs.STRING,
                [cs.parameter("name", cs.STRING.nullable())],
                cs.conditional(
                    cs.name("name").is_(cs.NULL),
                    "Hello",
                    cs.interpolated("Hello, ", cs.name("name").invoke("Trim")),
                ),
                modifiers=cs.PUBLIC | cs.STATIC,
            ),
        ],
        modifiers=cs.PUBLIC | cs.STATIC,
        doc="Says hello.",
    ),
    namespace="Shop",
    usings=["System"],
)

if __name__ == "__main__":
    print(cs.render(tree), end="")
"""


def test_the_code_is_what_a_person_would_write():
    assert cs.quote(SOURCE) == cs.quote(cs.parse(SOURCE)) == QUOTED


def test_run_as_a_script_it_prints_the_file():
    assert subprocess.run([sys.executable, "-c", QUOTED], capture_output=True, text=True, check=True).stdout == SOURCE


def test_what_no_builder_says_is_said_another_way():
    trees = [
        cs.parse_member("[A(target = 1, @class = 2, B = 3, B = 4)] int a = -2147483648, b = -0, c = - -1;"),
        cs.parse_member(
            '/// <a href="x" data-id="1" class="c" self="s"/> text\noperator checked -(T a) => 1m;'.replace(
                "op", "T op"
            )
        ),
        cs.parse_expression("new T { A = 1, A = 2, [1, 2] = 3 } with { } is (a: 1, 2) { B: 1, B: 2 } or -0.0"),
        cs.named("Shop.Page", cs.named("Top", namespace="")).qualified().nested("Row"),
        cs.name("rows").invoke("Any", using="System.Linq"),
        cs.literal("'\"\\\ud800"),
    ]
    for tree in trees:
        assert run_quoted(tree) == tree
