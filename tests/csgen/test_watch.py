"""--watch follows saves, and outlives faults."""

import json
import signal
import sys
from pathlib import Path

from tests.csgen.folders import build_file, eventually, file_of, model, types, write
from tests.csgen.test_commands import MAPPER, ORDER


def _watch(start, *arguments):
    """Returns the process, and a function that waits until it has printed something new that has this text."""
    heed = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    with open("log", "w") as log:
        process = start(*arguments, "--watch", stdout=log, stderr=log, prelude=heed)
    read = 0

    def until(text):
        nonlocal read
        eventually(lambda: text in Path("log").read_text()[read:] or process.poll() is not None)
        read = Path("log").read_text().index(text, read) + len(text)

    return process, until


def test_generate_follows_models_settings_and_hooks(start):
    write("model/a.smithy", "broken from the start")
    build_file(sources=["model"], output="out", support=False)
    process, until = _watch(start, "generate")
    until("Watching")
    model("Order", path="model/a.smithy")
    until("1 written")
    write("model/b.smithy", "namespace shop\nstructure {")
    until("b.smithy(2,")
    assert types() == ["Order"]
    model("Item", path="model/b.smithy")
    until("2 files, 1 written")
    write("smithy-build.json", "{")
    until("smithy-build.json(1,")
    build_file(sources=["model"])
    until("CSG0012")
    build_file(sources=["model"], output="out", support=False, hooks=["hook.py"])
    until("cannot read the hook")
    write("neighbour.py", "import csast as cs\ntree = cs.file(cs.class_('First'))\n")
    write("hook.py", "import neighbour\ndef transform(tree):\n    return neighbour.tree\n")
    until("2 written")
    write("neighbour.py", "broken(")
    until("CSG0021")
    write("neighbour.py", "import csast as cs\ntree = cs.file(cs.class_('Later'))\n")
    until("2 written")
    assert "class Later" in file_of("Order").read_text()
    if sys.platform != "win32":
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    assert "Traceback" not in Path("log").read_text()


def test_dynamo_follows_sources_and_not_its_own_output(start):
    write("src/Order.cs", ORDER)
    write("src/Mapper.cs", MAPPER)
    _, until = _watch(start, "dynamo", "src", "-o", "src/out")
    until("Watching")
    write("src/Order.cs", ORDER.replace("Order", "Renamed"))
    until("error")
    write("src/Order.cs", ORDER.replace("string Id", "string Code"))
    until(" 1 written")
    assert "up to date" not in Path("log").read_text()


def test_a_source_may_be_listed_before_it_exists(start):
    model("Order", path="model/a.smithy")
    build_file(sources=["model"], output="out", support=False)
    _, until = _watch(start, "generate")
    until("Watching")
    build_file(sources=["model", "more/deep"], output="out", support=False)
    until("does not exist")
    model("Item", path="more/deep/b.smithy")
    until("2 files, 1 written")


def test_a_reference_is_followed_and_may_come_later(csgen, start):
    model("Order", path="a.smithy")
    model("Item", path="b.smithy")
    _, until = _watch(start, "generate", "a.smithy", "b.smithy", "-o", "out", "--reference", "Contracts")
    until("CSG0061")
    csgen("generate", "a.smithy", "-o", "Contracts")
    until("1 file, 1 written")
    assert types() == ["Item"]
    file_of("Order", "Contracts").unlink()
    until("Order.g.cs is missing")


def test_a_save_makes_one_round_of_projections_that_reference_each_other(start):
    model("Order", path="model/a.smithy")
    blocks = {"first": {"output": "First"}, "second": {"output": "Second", "references": ["First"]}}
    projections = {name: {"plugins": {"csgen": block}} for name, block in blocks.items()}
    write("smithy-build.json", json.dumps({"version": "1.0", "projections": projections}))
    _, until = _watch(start, "generate")
    until("Watching")
    for name in ("Item", "Cart"):
        model(name, path="staged.smithy").replace(f"model/{name}.smithy")
        until(" 1 written")
        until("Second: ")
    assert Path("log").read_text().count("First: ") == 3
