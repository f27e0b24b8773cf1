"""A run with nothing to do is skipped, and a run with anything to do is not."""

import os
import shutil
from pathlib import Path

import pytest

import csast
import csgen as csgen_package
import csmap
from tests.csgen.folders import MANIFEST, build_file, contents, file_of, model, types, write

GENERATE = ("generate", "model", "-o", "out", "--no-support")
LIST_MODULES = "import atexit, sys; atexit.register(lambda: print(*sys.modules))"


def _edit_unseen(path, old, new):
    """Change a file, and keep its size and time."""
    status = os.stat(path)
    Path(path).write_bytes(Path(path).read_bytes().replace(old, new))
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


def test_a_rerun_imports_neither_the_tree_nor_the_mappers(start):
    model("Order")
    build_file(output="out")
    start("generate").communicate()
    printed = start("generate", prelude=LIST_MODULES).communicate()[0]
    assert "up to date" in printed
    assert not {"csast", "rich", "filelock", "tree_sitter", "csmap.records", "multiprocessing"} & set(printed.split())


def test_a_rerun_repeats_the_warnings(csgen):
    write("model/a.smithy", '$version: "2"\nnamespace shop\n@far.away#thing\nstructure Order {}\n')
    first = csgen(*GENERATE).stderr
    assert "warning" in first
    assert csgen(*GENERATE).stderr == first


CHANGES = {
    "input edited": lambda: _edit_unseen("model/a.smithy", b"id:", b"no:"),
    "input added": lambda: model("Cart", path="model/deep/C.SMITHY"),
    "input removed": lambda: os.remove("model/b.smithy"),
    "output edited": lambda: _edit_unseen(file_of("Order"), b"Order", b"Other"),
    "output removed": lambda: file_of("Order").unlink(),
    "manifest removed": lambda: Path("out", MANIFEST).unlink(),
    "notes damaged": lambda: write(next(Path("out/.csgen").glob("run-*")), "[1, 2"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_rerun_notices(csgen, change):
    model("Order", path="model/a.smithy")
    model("Item", path="model/b.smithy")
    csgen(*GENERATE)
    CHANGES[change]()
    csgen(*GENERATE)
    csgen("generate", "model", "-o", "fresh", "--no-support")
    assert contents() == contents("fresh")


def test_an_edit_that_is_made_during_a_run_and_then_undone_is_noticed(csgen):
    model("Order", path="model/a.smithy")
    model("Draft", path="draft.smithy")
    # Hooks load just before the model is read.
    save = "for draft in glob.glob('draft.smithy'): os.replace(draft, 'model/a.smithy')"
    write("hook.py", f"import glob, os\n{save}\ndef transform(tree): return tree\n")
    csgen(*GENERATE, "--hook", "hook.py")
    assert types() == ["Draft"]
    model("Order", path="model/a.smithy")
    csgen(*GENERATE, "--hook", "hook.py")
    assert types() == ["Order"]


def test_a_rerun_notices_a_setting(csgen):
    model("Order")
    for namespace in ("One", "Two"):
        build_file(output="out", baseNamespace=namespace)
        csgen("generate")
        assert f"namespace {namespace}.Shop" in file_of("Order").read_text()


def test_the_output_may_lie_inside_the_model_folder(csgen, monkeypatch):
    model("Order")
    assert csgen("generate", ".", "-o", "out").stderr == ""
    monkeypatch.setattr("csgen._load.load", None)
    assert csgen("generate", ".", "-o", "out").stderr == ""


def test_a_rerun_notices_a_change_to_csgen_itself(start):
    for package in (csast, csmap, csgen_package):
        shutil.copytree(package.__path__[0], Path("installed", package.__name__))
    model("Order")

    def run():
        process = start("generate", "model.smithy", "-o", "out", env={"PYTHONPATH": os.path.abspath("installed")})
        return process.communicate()[0]

    run()
    source = next(Path("installed/csmap/support").rglob("Document.cs"))
    source.write_text(source.read_text("utf-8") + "// changed\n", "utf-8")
    assert "1 written" in run()


@pytest.mark.skipif(not os.path.exists("/dev/stdin"), reason="there is no path for standard input")
def test_a_model_from_a_pipe_is_read_once_and_never_taken_as_unchanged(start):
    for name in ("Order", "Item"):
        text = f'{{"smithy": "2.0", "shapes": {{"shop#{name}": {{"type": "structure"}}}}}}'
        process = start("generate", "/dev/stdin", "-o", "out", "--no-support", stdin=-1)
        assert process.communicate(text)[1] == ""
        assert types() == [name]


@pytest.mark.parametrize("changed", ["Domain/Domain.csproj", "Directory.Build.props"])
def test_mappers_are_made_again_when_a_project_file_changes(csgen, changed):
    write("Domain/Domain.csproj", "<Project />")
    write("Domain/Part.cs", "public class Part { public int Id { get; set; } internal int Stock { get; set; } }")
    write("Data/Data.csproj", "<Project />")
    write(
        "Data/Parts.cs",
        "using System.Collections.Generic; using Amazon.DynamoDBv2.Model; [DynamoMapper] static partial class Parts"
        " { public static partial Dictionary<string, AttributeValue> ToItem(Part source); }",
    )
    command = ("dynamo", "Data", "--reference", "Domain", "-o", "out", "--no-support")
    csgen(*command)
    assert "Stock" not in Path("out/Parts.g.cs").read_text("utf-8")
    write(changed, '<InternalsVisibleTo Include="Data" />')
    csgen(*command)
    assert "Stock" in Path("out/Parts.g.cs").read_text("utf-8")
