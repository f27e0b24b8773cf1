"""Whole runs of `csgen generate`: against their floor, at start-up, with nothing to do, and as the model grows."""

import itertools
import json
import pickle
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.timing import CORPUS, CSGEN, ROOT, Command, best_times, median_times, report, run, skip, usage

_STYLES = ("records", "aws")
_GROWTH = 10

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
    floor, ours, spawning = median_times(*(first_run(command, scratch) for command in commands), rounds=9)
    megabytes = sum(map(len, files.values())) / 1e6
    detail = f"{ours:.2f} s, {len(files)} files, {megabytes:.1f} MB; {spawning / floor:.2f} with spawn"
    report(f"{model.stem}, {style}: run / floor", ours / floor, at_most=2.5, detail=detail)


def _start_up(scratch: Path) -> None:
    example = ROOT / "examples" / "weather" / "weather.smithy"
    imports, ours = median_times(
        lambda: run([sys.executable, "-c", "import click, attrs, tree_sitter"]),
        first_run([*CSGEN, "generate", example], scratch),
        rounds=15,
    )
    report(f"{example.name}: run / imports", ours / imports, at_most=2.5, detail=f"{ours * 1000:.0f} ms")


def _rerun(model: Path, scratch: Path) -> None:
    command: Command = (*CSGEN, "generate", model)
    run([*command, "-o", scratch / "rerun"])
    first, again = best_times(first_run(command, scratch), lambda: run([*command, "-o", scratch / "rerun"]), rounds=3)
    report(f"{model.stem}: rerun / first run", again / first, at_most=0.2, detail=f"{again:.2f} s")


def _enlarged(model: Path, scratch: Path) -> Path:
    """One service with many copies of every operation and shape, so that its client and server grow too."""
    text = model.read_text("utf-8")
    original = json.loads(text)
    service_id, service = next(pair for pair in original["shapes"].items() if pair[1]["type"] == "service")
    prefix = service_id.partition("#")[0] + "#"
    for letter in "BCDEFGHIJKLMNOPQRSTUVWXYZ"[: _GROWTH - 1]:
        shapes = json.loads(text.replace(f'"{prefix}', f'"{prefix}Copy{letter}'))["shapes"]
        service["operations"] += shapes.pop(service_id.replace("#", f"#Copy{letter}"))["operations"]
        original["shapes"] |= shapes
    path = scratch / "enlarged.json"
    path.write_text(json.dumps(original, indent=2), "utf-8")
    return path


def _growth(model: Path, scratch: Path) -> None:
    large = _enlarged(model, scratch)
    for style in _STYLES:
        small_cost, large_cost = (
            usage([*CSGEN, "generate", path, "--style", style, "-o", tempfile.mkdtemp(dir=scratch)])
            for path in (model, large)
        )
        if small_cost is None or large_cost is None:
            return skip("memory and growth", "they are not measured on Windows")
        report(f"{model.stem}, {style}: peak MB of a process", small_cost.megabytes, at_most=300)
        # A fifth above proportional allows for noise and for caches that a larger heap outgrows.
        for name, small, grown in zip(("CPU time", "memory"), small_cost, large_cost, strict=True):
            report(f"{_GROWTH} x {model.stem}, {style}: {name} / that of 1", grown / small, at_most=_GROWTH * 1.2)
    return None


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        _start_up(scratch)
        models = [CORPUS / "aws" / f"{service}.json" for service in ("lambda", "dynamodb", "sagemaker")]
        if not all(model.exists() for model in models):
            return skip("runs on AWS models", f"the models are not in {CORPUS}; set CSGEN_CORPUS")
        for model, style in itertools.product(models, _STYLES):
            _against_floor(model, style, scratch)
        _rerun(models[-1], scratch)
        return _growth(models[-1], scratch)


if __name__ == "__main__":
    main()
