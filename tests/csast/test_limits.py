"""Chains may be of any length, and nesting is refused at a stated limit: never a RecursionError."""

import copy
import pickle
import sys

import pytest

import csast as cs
from tests.csast.test_round_trips import run_quoted

LENGTH = 1500
CHAINS = {
    "sum": "x = a" + " + a" * LENGTH + ";",
    "calls": "a" + ".Append(1)" * LENGTH + ";",
    "conditional calls": "a" + "?.Append(1)" * LENGTH + ";",
    "coalescing": "x = a" + " ?? a" * LENGTH + ";",
    "conditionals": "x = " + "a ? 1 : " * LENGTH + "2;",
    "patterns": "x = a is 1" + " or 1" * LENGTH + ";",
    "else if": "if (a) { } else " * LENGTH + "F();",
    "commented calls": "a" + " // next\n.Append(1)" * LENGTH + ";",
}
NESTINGS = {
    "calls": lambda depth: "F(" * depth + ")" * depth + ";",
    "blocks": lambda depth: "{" * depth + "}" * depth,
    "ifs": lambda depth: "if (a) " * depth + "F();",
    "parentheses": lambda depth: "x = " + "1 - (" * depth + "1" + ")" * depth + ";",
    "lambdas": lambda depth: "x = " + "a => " * depth + "1;",
    "negations": lambda depth: "x = " + "!" * depth + "a;",
    "types": lambda depth: "L<" * depth + "int" + ">" * depth + " x;",
    "names": lambda depth: "A." * depth + "B x;",
    "arrays": lambda depth: "int" + "[]?" * depth + " x;",
    "patterns": lambda depth: "x = a is " + "{ A: " * depth + "1" + " }" * depth + ";",
    "classes": lambda depth: "".join(f"class C{level} {{" for level in range(depth)) + "}" * depth,
}


class Renamer(cs.Transformer):
    def leave_Name(self, node):
        return node.with_changes(identifier="b")


@pytest.mark.parametrize("kind", CHAINS)
def test_a_long_chain_goes_through_everything(kind):
    tree = cs.parse(CHAINS[kind])
    assert tree.find(cs.Verbatim) is None
    assert cs.parse(cs.render(tree)) == tree == run_quoted(tree)
    assert pickle.loads(pickle.dumps(tree)) == copy.deepcopy(tree)
    assert {name.identifier for name in Renamer().transform(tree).find_all(cs.Name)} == {"b"}
    assert "..." in repr(tree)


@pytest.mark.parametrize("kind", NESTINGS)
def test_deep_nesting_works_up_to_the_limit_and_is_refused_beyond_it(kind):
    limit = sys.getrecursionlimit()
    tree = cs.parse(NESTINGS[kind](cs.MAX_DEPTH // 2 - 5))
    assert cs.parse(cs.render(tree)) == tree == run_quoted(tree)
    with pytest.raises((cs.ParseError, cs.DepthError), match=f"more than {cs.MAX_DEPTH} levels"):
        cs.render(cs.parse(NESTINGS[kind](3000)))
    assert sys.getrecursionlimit() == limit
