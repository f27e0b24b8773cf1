"""Parses a file and gives it back with `keep_source`, beside LibCST on as many bytes of Python.

Both texts are this project's own, and so are written alike. The standard library has far more prose in it, which costs
a parser little, so that ratio is shown too.
"""

import sysconfig
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import csast as cs
from benchmarks.timing import ROOT, best_times, report, skip

SIZE = 100_000


def csharp(size: int) -> str:
    """About `size` bytes of the support library's files, each in a namespace of its own."""
    paths = sorted((ROOT / "mapping/csmap/support/core").glob("*.cs"))
    texts = [path.read_text(encoding="utf-8").partition("\nnamespace ")[2].partition(";")[2] for path in paths]
    parts: list[str] = []
    while sum(map(len, parts)) < size:
        parts.append(f"namespace Part{len(parts)}\n{{{texts[len(parts) % len(texts)]}}}\n")
    return "".join(parts)


def python(folder: Path, size: int) -> str:
    """About `size` bytes of the modules in a folder."""
    parts: list[str] = []
    for path in sorted(folder.glob("*.py")):
        if sum(map(len, parts)) < size:
            parts.append(path.read_text(encoding="utf-8"))
    return "\n".join(parts)


class Rename(cs.Transformer):
    def leave_Name(self, node: cs.Name) -> cs.Name:
        return cs.name("given") if node.identifier == "value" else node


def untouched(text: str) -> None:
    assert cs.render(cs.parse(text), keep_source=True) == text


def edited(text: str) -> None:
    assert cs.render(Rename().transform(cs.parse(text)), keep_source=True) != text


def peak(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    size = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return size


def main() -> None:
    small = csharp(SIZE)
    large = "".join(f"namespace Copy{number}\n{{\n{small}}}\n" for number in range(10))
    for name, work in (("keep_source", untouched), ("keep_source, edited", edited)):
        once, tenfold = best_times(partial(work, small), partial(work, large), rounds=3)
        report(f"{name}: time at ten times the size", tenfold / once, at_most=13, detail=f"{tenfold:.2f} s")
        little, much = peak(partial(work, small)), peak(partial(work, large))
        report(f"{name}: memory at ten times the size", much / little, at_most=11, detail=f"{much / 1e6:.0f} MB")
    try:
        import libcst as cst
    except ImportError:
        skip("keep_source / LibCST", "libcst is not installed")
        return

    class RenameInPython(cst.CSTTransformer):
        def leave_Name(self, original_node: cst.Name, updated_node: cst.Name) -> cst.Name:
            return cst.Name("given") if updated_node.value == "value" else updated_node

    def back(text: str) -> str:
        return cst.parse_module(text).code

    def renamed(text: str) -> str:
        return cst.parse_module(text).visit(RenameInPython()).code

    own = python(ROOT / "csast/_parsing", len(small))
    standard = python(Path(sysconfig.get_path("stdlib")), len(small))
    contests = {
        "keep_source / LibCST": (untouched, back, own, 2),
        "keep_source / LibCST on the standard library": (untouched, back, standard, 2),
        "keep_source, edited / LibCST": (edited, renamed, own, None),
    }
    for name, (work, rival, other, target) in contests.items():
        ours, theirs = best_times(partial(work, small), partial(rival, other))
        speed, rival_speed = len(small) / ours, len(other) / theirs
        detail = f"{speed / 1e6:.2f} MB/s; {rival_speed / 1e6:.2f} MB/s"
        report(name, speed / rival_speed, at_least=target, detail=detail)


if __name__ == "__main__":
    main()
