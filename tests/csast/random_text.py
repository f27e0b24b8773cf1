"""Seeded random C# text, with only the parentheses that chance gives it."""

import random

from csast._verify import concrete_tree
from tests.csast.random_trees import BINARY

_SUFFIXES = [".b", "?.b", "[0]", "?[0]", "!", "()", "(c, 1)", ".M<T>(c)"]
_PREFIXES = ["-", "!", "~", "^", "await ", "(int)", "(T)", "(A.B)", "++"]
_ATOMS = ["a", "a", "b", "A.B", "1", "null", '"s"', "this", "new T()", "new[] { 1 }", "default(T)", "typeof(T)", "[1]"]
_PATTERNS = [
    "null",
    "A",
    "A.B",
    "int",
    "A x",
    "> 1",
    "-1",
    "{ }",
    "{ A: 1 }",
    "[]",
    "[_, ..]",
    "(1, _)",
    "A(1)",
    "A<T>",
]


class Texts:
    def __init__(self, seed):
        self.rng = random.Random(seed)

    def statement(self):
        return f"async void M() {{ x = {self.expression(3)}; }}"

    def expression(self, depth):
        rng = self.rng
        if depth == 0:
            return self.operand(0)

        def inner():
            return self.expression(rng.randrange(depth))

        return rng.choice(
            [
                *[lambda: f"{inner()} {rng.choice(BINARY)} {inner()}"] * 5,
                *[lambda: f"{inner()} is {self.pattern(2)}"] * 2,
                lambda: f"{inner()} ? {inner()} : {inner()}",
                lambda: f"{inner()} as T",
                lambda: f"{self.operand(depth)}..{self.operand(0)}",
                lambda: f"{inner()} switch {{ {self.pattern(2)} => {inner()} }}",
                lambda: f"{inner()} with {{ A = {inner()} }}",
                lambda: f"F(y => {inner()}, {inner()})",
                lambda: f"[.. {inner()}, {inner()}]",
                lambda: self.operand(depth),
            ]
        )()

    def query(self, depth):
        rng = self.rng

        def value():
            forms = ["{}"] * 6 + ["({})", "a ? b : {}", "y => {}", "F({}, @on.@by)", "a ?? {}"]
            inner = self.query(depth - 1) if depth and rng.random() < 0.1 else self.expression(rng.randrange(2))
            return rng.choice(forms).format(inner)

        def ending():
            return rng.choice([f"select {value()}", f"group {value()} by {value()}"])

        clauses = [
            lambda: f"from {rng.choice(['', 'T ', 'int[] '])}@from in {value()}",
            lambda: f"join c in {value()} on {value()} equals {value()}{rng.choice(['', ' into d'])}",
            lambda: f"let c = {value()}",
            lambda: f"where {value()}",
            lambda: f"orderby {value()}{rng.choice(['', ' ascending', ' descending', ', ' + value()])}",
            lambda: f"{ending()} into @group",
        ]
        return " ".join([f"from a in {value()}", *[make() for make in rng.sample(clauses, rng.randrange(3))], ending()])

    def operand(self, depth):
        rng = self.rng
        atom = (
            f"({self.expression(max(depth - 1, 0))})" if rng.random() < 0.15 + 0.5 * bool(depth) else rng.choice(_ATOMS)
        )
        suffixes = rng.sample(_SUFFIXES, k=rng.choice([0, 0, 1, 2])) if atom[0] in "ab(" else []
        return "".join([*rng.choices(_PREFIXES, k=rng.random() < 0.25), atom, *suffixes])

    def pattern(self, depth):
        if depth == 0 or self.rng.random() < 0.4:
            return self.rng.choice(_PATTERNS)
        left, right = self.pattern(depth - 1), self.pattern(depth - 1)
        return self.rng.choice([f"not {left}", f"{left} or {right}", f"{left} and {right}", f"({left})"])


def with_comments(code, rng):
    """`code` with numbered comments before some of its tokens, outside strings, comments and directives."""
    data = code.encode()
    starts = []
    pending = [concrete_tree(data).root_node]
    while pending:
        node = pending.pop()
        if not any(word in node.type for word in ("preproc", "comment", "#")):
            starts.append(node.start_byte)
            pending += [] if "string" in node.type or "literal" in node.type else node.children
    for start in sorted(rng.sample(sorted(set(starts)), 60), reverse=True):
        form = rng.choice([" /* note{} */ ", " // note{}\n", "\n// note{}\n", "\n/* note{} */\n"])
        data = data[:start] + form.format(start).encode() + data[start:]
    return data.decode()
