"""Users' transformers, through the command and through Python."""

import re
import shutil
from pathlib import Path

import pytest

import csast as cs
import csmap
from tests.csgen.folders import MANIFEST, contents, file_of, model, write

ROOT = Path(__file__).parents[2]
GENERATE = ("generate", "model.smithy", "-o", "out", "--no-support")
MARKERS = """
import csast as cs

class Mark(cs.Transformer):
    def __init__(self, name="IClass"):
        self.name = name

    def leave_TypeDeclaration(self, node):
        return node.with_changes(bases=[*node.bases, cs.named(self.name)])

instance = Mark("IInstance")

def transform(tree):
    return Mark("IFunction").transform(tree)
"""


def test_the_example_adds_an_interface_and_an_attribute(csgen, dotnet, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "examples" / "hook", "hook", ignore=shutil.ignore_patterns("Generated")))
    assert csgen("generate").stderr == ""
    assert '[DebuggerDisplay("Order {Id}")]' in file_of("Order", "Generated").read_text()
    assert "IEntity" not in file_of("Address", "Generated").read_text()
    assert dotnet.run(dotnet.compile([Path.cwd()], "bin/app.dll", program=True)).strip() == "A-17"


def test_functions_classes_and_instances_run_in_order_from_files_and_modules(csgen):
    model("Order")
    write("my hooks/markers.py", MARKERS)
    hooks = ["my hooks/markers.py", "my hooks/markers.py:Mark", "markers:instance"]
    csgen(*GENERATE, *(f"--hook={hook}" for hook in hooks))
    assert re.search(r"IFunction,\s+IClass,\s+IInstance", file_of("Order").read_text())
    assert set(contents("my hooks")) == {"markers.py"}


def test_a_rerun_notices_the_hook_its_imports_and_its_data_and_nothing_else(csgen, monkeypatch):
    model("Order")
    write(
        "hook.py", "from suffix import SUFFIX\n" + MARKERS.replace('"IFunction"', '"IA" + SUFFIX + open("data").read()')
    )
    write("suffix.py", "SUFFIX = 'A'")
    write("data", "A")
    changes = [("data", "A", "B", "IAAB"), ("suffix.py", "'A'", "'B'", "IABB"), ("hook.py", '"IA"', '"IB"', "IBBB")]
    csgen(*GENERATE, "--hook", "hook.py")
    for path, old, new, expected in changes:
        write(path, Path(path).read_text().replace(old, new))
        csgen(*GENERATE, "--hook", "hook.py")
        assert expected in file_of("Order").read_text()
    write("unrelated.py", "")
    monkeypatch.setattr("csgen._load.load", None)
    csgen(*GENERATE, "--hook", "hook.py")


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("def transform(tree):\n    return 1 / 0\n", r"hook.py\(2,12\): error CSG0021: .*Order.g.cs: ZeroDivision"),
        ("import csast\ndef transform(tree):\n    csast.class_('1')\n", r"hook.py\(3,5\): error CSG0021: .*TreeError"),
        ("def transform(:\n", r"hook.py\(1,\d+\): error CSG0021"),
        ("import sys\nsys.exit(0)\n", r"hook.py\(2,1\): error CSG0021"),
        ("def transform(tree):\n    pass\n", r"csgen: error CSG0022: .*NoneType"),
        ("def transfrom(tree):\n    return tree\n", r"hook.py: error CSG0020: .*\n.*did you mean transfrom"),
    ],
    ids=["raises", "bad tree", "syntax", "exits", "returns nothing", "misspelt"],
)
def test_a_faulty_hook_is_located_and_nothing_is_written(csgen, source, expected):
    model("Order")
    write("hook.py", source)
    assert re.match(expected, csgen(*GENERATE, "--hook", "hook.py", status=1).stderr)
    assert not Path("out").exists()


@pytest.mark.parametrize("style", ["records", "aws"])
def test_python_gets_the_trees_that_the_command_prints(csgen, style):
    weather = ROOT / "examples" / "weather" / "weather.smithy"
    generated = csmap.generate(weather, csmap.Options(style=style))
    csgen("generate", weather, "-o", "out", "--style", style)
    assert {type(tree) for tree in generated.trees.values()} == {cs.File}
    written = {path: content.decode() for path, content in contents().items() if path != MANIFEST}
    assert generated.render() == written


def test_python_gets_faults_as_an_exception():
    with pytest.raises(csmap.InputError) as raised:
        csmap.generate([write("a.smithy", "namespace a\nlist A { member: Absent }\n")])
    assert raised.value.diagnostics[0].location.line == 2
    with pytest.raises(ValueError, match="style"):
        csmap.generate("a.smithy", csmap.Options(style="java"))


def test_the_manuals_python_runs(capsys):
    model("Order", path="model/shop.smithy")
    names = {}
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs" / "command.md").read_text("utf-8"), re.DOTALL)[1], names)
    assert "namespace Acme.Shop;" in names["texts"]["Shop/Order.g.cs"]
    assert "Shop/Order.g.cs" in capsys.readouterr().out
