"""Whole runs of `csgen generate`: against their floor, against the first release, and with nothing to do."""

import itertools
import pickle
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks._release import RELEASE, csgen_at, released_csgen
from benchmarks.timing import CORPUS, CSGEN, ROOT, Command, best_times, median_times, report, run, skip

_STYLES = ("records", "aws")
_ROUNDS = {"dynamodb": 5, "sagemaker": 3}
_EXAMPLE = ROOT / "examples" / "weather" / "weather.smithy"

# The least that any generator of this design must do. It is handed the output, which it does not have to make.
_FLOOR = """
import json, os, pickle, sys
import tree_sitter, tree_sitter_c_sharp
model, output, _, folder = sys.argv[1:]
with open(model, "rb") as file:
    json.load(file)
with open(output, "rb") as file:
    files = pickle.load(file)
parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_c_sharp.language()))
for parent in {os.path.dirname(path) for path in files}:
    os.makedirs(os.path.join(folder, parent), exist_ok=True)
for path, content in files.items():
    parser.parse(content)
    with open(os.path.join(folder, path), "wb") as file:
        file.write(content)
"""
_SPAWNING = "import multiprocessing; multiprocessing.set_start_method('spawn'); from csgen.main import main; main()"


def first_run(command: Command, scratch: Path) -> Callable[[], None]:
    """Runs the command with a new output folder each time."""
    base = Path(tempfile.mkdtemp(dir=scratch))
    numbers = itertools.count()
    return lambda: run([*command, "-o", base / str(next(numbers))])


def _against_floor(model: Path, style: str, scratch: Path) -> None:
    arguments: Command = ("generate", model, "--style", style)
    folder = scratch / f"{model.stem}-{style}"
    run([*CSGEN, *arguments, "-o", folder])
    files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.cs")}
    output = scratch / "output.pickle"
    output.write_bytes(pickle.dumps(files))
    commands: list[Command] = [
        (sys.executable, "-c", _FLOOR, model, output),
        (*CSGEN, *arguments),
        (sys.executable, "-c", _SPAWNING, *arguments),
    ]
    floor, ours, spawning = median_times(
        *(first_run(command, scratch) for command in commands), rounds=_ROUNDS[model.stem]
    )
    megabytes = sum(map(len, files.values())) / 1e6
    detail = f"{ours:.2f} s, {len(files)} files, {megabytes:.1f} MB; {spawning / floor:.2f} with spawn"
    report(f"{model.stem}, {style}: run / floor", ours / floor, at_most=2.5, detail=detail)


def _against_release(scratch: Path) -> None:
    """The README's example, which is mostly start-up, beside the same run of the first release."""
    name = "weather.smithy: run / the first release's"
    released_command = released_csgen(scratch / "released")
    if released_command is None:
        return skip(name, f"the commit {RELEASE} is not here")
    runs = []
    for command in (released_command, csgen_at(ROOT)):
        runs.append(first_run([*command, "generate", _EXAMPLE], scratch))
        runs[-1]()  # caches the bytecode
    released, ours = median_times(*runs, rounds=11)
    return report(name, ours / released, at_most=1.4, detail=f"{ours * 1000:.0f} ms and {released * 1000:.0f} ms")


def _rerun(model: Path, scratch: Path) -> None:
    command: Command = (*CSGEN, "generate", model)
    run([*command, "-o", scratch / "rerun"])
    first, again = best_times(first_run(command, scratch), lambda: run([*command, "-o", scratch / "rerun"]), rounds=3)
    report(f"{model.stem}: rerun / first run", again / first, at_most=0.2, detail=f"{again:.2f} s")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        _against_release(scratch)
        models = [CORPUS / "aws" / f"{service}.json" for service in _ROUNDS]
        if not all(model.exists() for model in models):
            return skip("runs on AWS models", f"the models are not in {CORPUS}; set CSGEN_CORPUS")
        for model, style in itertools.product(models, _STYLES):
            _against_floor(model, style, scratch)
        return _rerun(models[-1], scratch)


if __name__ == "__main__":
    main()
