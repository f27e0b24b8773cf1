"""What SageMaker's client costs to build: trimmed to three operations, and against its bare record declarations."""

import dataclasses
import shutil
import tempfile
import time
from pathlib import Path

import csast as cs
from benchmarks.timing import CORPUS, CSGEN, report, run, skip
from csmap import Options, generate
from tests import toolchain

_MODEL = CORPUS / "aws" / "sagemaker.json"
_OPERATIONS = ("CreateEndpoint", "DescribeEndpoint", "DeleteEndpoint")
_ROUNDS = 2


def _bare(declaration: cs.TypeDeclaration) -> cs.TypeDeclaration:
    """A record's name and parameters, and those of a union's cases."""
    cases = [_bare(member) for member in declaration.members if isinstance(member, cs.TypeDeclaration)]
    return declaration.with_changes(members=tuple(cases), bases=(), attributes=(), doc=None)


def _write_bare_records(folder: Path) -> None:
    generated = generate(_MODEL, Options(only="types"))
    folder.mkdir()
    (folder / "Document.cs").write_text("namespace NSmithy.Core;\n\n/// <summary/>\npublic class Document;\n")
    for path, tree in generated.trees.items():
        [namespace] = (member for member in tree.members if isinstance(member, cs.Namespace))
        declarations = (member for member in namespace.members if isinstance(member, cs.TypeDeclaration))
        if records := [_bare(each) for each in declarations if each.kind.startswith("record")]:
            directives = [member for member in tree.members if member is not namespace]
            bare = tree.with_changes(members=(*directives, namespace.with_changes(members=tuple(records))))
            (folder / Path(path).name).write_text(cs.render(bare), encoding="utf-8")


def _compile_time(dotnet: toolchain.Toolchain, folder: Path) -> float:
    start = time.perf_counter()
    dotnet.compile([folder], folder / "bin" / "Client.dll")
    return time.perf_counter() - start


def _build_times(dotnet: toolchain.Toolchain, folder: Path, *flags: str) -> tuple[float, float]:
    """The seconds to generate and compile, and to compile alone."""
    shutil.rmtree(folder, ignore_errors=True)
    start = time.perf_counter()
    run([*CSGEN, "generate", _MODEL, "--only", "client", "-o", folder, *flags])
    compiling = _compile_time(dotnet, folder)
    return time.perf_counter() - start, compiling


def main() -> None:
    if not CORPUS.is_dir():
        return skip("SageMaker's client", f"the public models are not at {CORPUS}")
    try:
        # Each compile starts its own compiler, as a first build does.
        dotnet = dataclasses.replace(toolchain.find(), warm=None)
    except toolchain.UnavailableError as reason:
        return skip("SageMaker's client", str(reason))
    three = [flag for name in _OPERATIONS for flag in ("--operation", name)]
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        _write_bare_records(scratch / "bare")
        rounds = [
            (
                *_build_times(dotnet, scratch / "whole"),
                *_build_times(dotnet, scratch / "three", *three),
                _compile_time(dotnet, scratch / "bare"),
            )
            for _ in range(_ROUNDS)
        ]
    whole, compiling, trimmed, trimmed_compiling, bare = map(min, zip(*rounds, strict=True))
    detail = f"{trimmed:.1f} s, of which compiling {trimmed_compiling:.1f} s, against {whole:.1f} s"
    report("sagemaker: build 3 operations / all", trimmed / whole, at_most=0.2, detail=detail)
    detail = f"{compiling:.1f} s against {bare:.1f} s"
    return report("sagemaker: compile the client / its bare records", compiling / bare, at_most=2, detail=detail)


if __name__ == "__main__":
    main()
