"""Parsing, printing and quoting lose nothing, and Roslyn reads the printed text as it reads the original."""

import random
import re
from pathlib import Path

import pytest

import csast as cs
from tests.csast.random_text import Texts, with_comments
from tests.csast.random_trees import Trees

ROOT = Path(__file__).parents[2]
WRITTEN = Path(__file__).with_name("Written.cs")
OWN_FILES = sorted(
    path
    for folder in ("mapping", "tests", "tools", "benchmarks", "examples")
    for path in (ROOT / folder).rglob("*.cs")
    if not {"bin", "obj"} & set(path.relative_to(ROOT).parts)
)


def reprinted(text, **options):
    tree = cs.parse(text)
    printed = cs.render(tree, **options)
    again = cs.parse(printed)
    assert again == tree, text
    assert cs.render(again, **options) == printed
    return printed


def run_quoted(tree):
    variables = {}
    exec(cs.quote(tree), variables)
    return variables["tree"]


@pytest.fixture(scope="module")
def differences(roslyn):
    """Gives what Roslyn reads differently in each of some named texts once it has been parsed and printed."""

    def compare(texts):
        answers = {name: roslyn.difference(text, reprinted(text)) for name, text in texts.items()}
        return [f"{name}: {answer}" for name, answer in answers.items() if answer]

    return compare


def test_the_projects_own_files_mean_the_same_when_printed(differences):
    texts = {f"{index}-{path.stem}": path.read_text(encoding="utf-8") for index, path in enumerate(OWN_FILES)}
    assert len(texts) > 50
    assert differences(texts | {"crlf": WRITTEN.read_text(encoding="utf-8").replace("\n", "\r\n")}) == []


def test_the_projects_own_files_are_built_by_their_quoted_code():
    for path in [WRITTEN, *OWN_FILES[::3]]:
        tree = cs.parse(path.read_text(encoding="utf-8"))
        assert run_quoted(tree) == tree, path


def test_code_as_people_write_it_has_nodes_for_everything():
    tree = cs.parse(WRITTEN.read_text(encoding="utf-8"))
    assert [node.text for node in tree.find_all(cs.Verbatim)] == ["extern alias Old;"]
    assert tree.find(cs.VerbatimExpression) is None


@pytest.mark.parametrize("options", [{}, {"width": 40}, {"newline": "\r\n", "indent": "\t"}])
def test_every_comment_is_printed(options):
    text = WRITTEN.read_text(encoding="utf-8")
    printed = reprinted(text, **options)
    comments = re.findall(r"(?<!/)// (.+)|/\* (.+?) \*/", text)
    assert len(comments) > 40
    assert [comment for comment in map("".join, comments) if comment not in printed] == []


def test_unparenthesized_operators_group_as_roslyn_groups_them(differences):
    texts = {seed: text for seed in range(1500) if not cs.verify(text := Texts(seed).statement())}
    lines = differences(texts)
    assert [line for line in lines if not line.endswith(": invalid")] == []
    assert len(texts) - len(lines) > 1000


def test_queries_are_read_as_roslyn_reads_them(differences):
    texts = {seed: f"async void M() {{ x = {Texts(seed).query(1)}; }}" for seed in range(400)}
    texts = {seed: text for seed, text in texts.items() if not cs.verify(text)}
    lines = differences(texts)
    assert [line for line in lines if not line.endswith(": invalid")] == []
    assert sum(cs.parse(text).find(cs.Query) is not None for text in texts.values()) - len(lines) > 250


def test_a_negative_constant_after_a_group_of_patterns_is_no_subtraction(differences):
    patterns = ["> 1 and < 5 or -1", "0 or > 1 and < 5 or -1", "1 or 2 or -1"]
    assert differences({index: f"x = a is {pattern};" for index, pattern in enumerate(patterns)}) == []


def test_random_trees_print_the_same_once_parsed():
    for seed in range(250):
        built = Trees(seed).file()
        text = cs.render(built, width=random.Random(seed).choice([30, 80, 120]))
        tree = cs.parse(reprinted(text))
        assert run_quoted(built) == built, seed
        assert [type(node) for node in _operators(tree)] == [type(node) for node in _operators(built)], seed


def _operators(tree):
    return [node for node in tree.walk() if isinstance(node, (cs.Binary, cs.Call, cs.Conditional, cs.Cast, cs.If))]


def test_comments_between_any_tokens_are_kept(differences):
    code = cs.render(cs.parse(WRITTEN.read_text(encoding="utf-8")))
    texts = {seed: with_comments(code, random.Random(seed)) for seed in range(12)}
    assert differences(texts) == []
    for text in texts.values():
        assert sorted(re.findall(r"note\d+", cs.render(cs.parse(text)))) == sorted(re.findall(r"note\d+", text))


def test_comments_do_not_change_how_parentheses_are_read(differences):
    values = ["(A /* c */ .B)[1]", "(A // c\n.B) - 1", "(a?.b) /* c */ ..c"]
    assert differences({index: f"x = {value};" for index, value in enumerate(values)}) == []


def test_damaged_code_is_read_whole_or_refused_with_a_place():
    members = cs.parse(WRITTEN.read_text(encoding="utf-8")).find(cs.TypeDeclaration).members
    texts = [cs.render(cs.class_("Order", [member])) for member in members]
    samples = [re.findall(r"\w+|\s+|.", text) for text in texts]
    insertions = ["", "\n#if A\n", "\n#else\n", "/* c */", "// c\n", "(", "}", '"', " ref ", " not ", "..", "?"]
    refused = 0
    for seed in range(300):
        rng = random.Random(seed)
        tokens = list(rng.choice(samples))
        tokens[rng.randrange(len(tokens))] = rng.choice(insertions)
        text = "".join(tokens)
        try:
            cs.parse(text)
        except cs.ParseError as error:
            refused += 1
            assert error.source_line == (text + "\n").split("\n")[error.line - 1]
        else:
            reprinted(text)
    assert 50 < refused < 280
