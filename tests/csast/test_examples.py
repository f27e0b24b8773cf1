"""The examples run, and the docs' code gives the C# that stands beside it."""

import ast
import difflib
import re
import subprocess
import sys
from pathlib import Path

import attrs
import pytest

import csast as cs

ROOT = Path(__file__).parents[2]
BLOCKS = re.compile(r"```python\n(.*?)```\n(?:\n```csharp\n(.*?)\n```)?", re.DOTALL)


def run_example(folder, *arguments):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=ROOT / "examples" / folder, capture_output=True, text=True, check=True).stdout


def test_the_examples_make_code_that_runs(dotnet, tmp_path):
    run_example("state_machine", "generate.py", "order.toml", tmp_path)
    (tmp_path / "Basket.cs").write_text(run_example("transformer", "null_checks.py", "Basket.cs"))
    program = dotnet.compile([tmp_path, ROOT / "examples/state_machine/Program.cs"], tmp_path / "a.dll", program=True)
    assert dotnet.run(program).splitlines() == ["Paid", "RefundDue", "Cannot ship when RefundDue."]


@pytest.mark.parametrize(("mark", "newline"), [("", "\n"), ("\ufeff", "\r\n")])
def test_the_transformer_changes_null_checks_and_nothing_else(tmp_path, mark, newline):
    before = mark + (ROOT / "examples/transformer/Basket.cs").read_text().replace("\n", newline)
    (tmp_path / "Basket.cs").write_bytes(before.encode())
    command = [sys.executable, ROOT / "examples/transformer/null_checks.py", tmp_path / "Basket.cs"]
    after = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    assert [line for line in difflib.ndiff(before.split(newline), after.split(newline)) if line[0] in "+-"] == [
        "-       if (item == null) throw new ArgumentNullException(nameof(item));",
        "+       ArgumentNullException.ThrowIfNull(item);",
        "-       items.Add(note != null",
        "+       items.Add(note is not null",
    ]


def shown(page):
    """Run a page's Python in order. Gives the value that ends each block that has C# after it, and that C#."""
    variables = {"cs": cs}
    for python, csharp in BLOCKS.findall((ROOT / "docs" / page).read_text(encoding="utf-8")):
        module = ast.parse(python)
        last = module.body.pop() if csharp else None
        exec(compile(module, page, "exec"), variables)
        if last:
            yield eval(compile(ast.Expression(last.value), page, "eval"), variables), csharp


def printed(value):
    return "\n".join(cs.render(node).rstrip("\n") for node in (value if isinstance(value, list) else [value]))


@pytest.mark.parametrize("page", ["csast.md", "csast-constructs.md", "csast-editing.md"])
def test_the_docs_show_what_their_code_prints(page):
    pairs = list(shown(page))
    assert len(pairs) == (ROOT / "docs" / page).read_text(encoding="utf-8").count("```csharp")
    for value, csharp in pairs:
        assert printed(value) == csharp


def test_the_docs_show_every_kind_of_node():
    values = [value if isinstance(value, list) else [value] for value, _ in shown("csast-constructs.md")]
    seen = {type(node) for value in values for tree in value for node in tree.walk()}
    kinds = {kind for name in cs.__all__ if isinstance(kind := getattr(cs, name), type) and attrs.has(kind)}
    assert kinds - seen == set()
