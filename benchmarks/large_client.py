"""What SageMaker's client costs to build: trimmed to three operations, and against its bare record declarations.

Each ratio has a floor beside it: the same, without the code that could be tuned.
"""

import dataclasses
import shutil
import tempfile
from functools import partial
from pathlib import Path

import csast as cs
from benchmarks.timing import CORPUS, CSGEN, best_times, report, run, skip
from csmap import Options, generate
from tests import toolchain

_MODEL = CORPUS / "aws" / "sagemaker.json"
_OPERATIONS = ("CreateEndpoint", "DescribeEndpoint", "DeleteEndpoint")
_NOTHING = cs.DEFAULT.forgive_null()


class WithoutSerialization(cs.Transformer):
    """A hook that keeps every member and doc of the client, but no schema, and no code to read or write a shape."""

    def leave_Variable(self, node: cs.Variable) -> cs.Variable:
        return node.with_changes(value=_NOTHING) if node.name == "Schema" else node

    def leave_Method(self, node: cs.Method) -> cs.Method:
        if node.interface is None:
            return node
        return node.with_changes(body=cs.block() if node.returns == cs.VOID else _NOTHING)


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


def _generate(folder: Path, *flags: str) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    run([*CSGEN, "generate", _MODEL, "--only", "client", "-o", folder, *flags])


def _compare(dotnet: toolchain.Toolchain, scratch: Path, compiler: str) -> None:
    three = [flag for name in _OPERATIONS for flag in ("--operation", name)]
    folders = ("whole", "three", "three/Support", "bare", "hollow")
    generate_whole, generate_three, whole, trimmed, support, bare, hollow = best_times(
        partial(_generate, scratch / "whole"),
        partial(_generate, scratch / "three", *three),
        *(partial(dotnet.compile, [scratch / name], scratch / "bin" / "Client.dll") for name in folders),
        rounds=3,
    )
    all_told = generate_whole + whole
    print(f"sagemaker, {compiler}")
    detail = f"{generate_three:.1f} + {trimmed:.1f} s against {generate_whole:.1f} + {whole:.1f} s"
    report("  build 3 operations / all", (generate_three + trimmed) / all_told, at_most=0.2, detail=detail)
    report("  the same, compiling only the support library", (generate_three + support) / all_told)
    detail = f"{whole:.1f} s against {bare:.1f} s"
    report("  compile the client / its bare records", whole / bare, at_most=2, detail=detail)
    report("  the same, with no schemas and no serialization", hollow / bare)


def main() -> None:
    if not CORPUS.is_dir():
        return skip("SageMaker's client", f"the public models are not at {CORPUS}")
    try:
        dotnet = toolchain.find()
    except toolchain.UnavailableError as reason:
        return skip("SageMaker's client", str(reason))
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        _write_bare_records(scratch / "bare")
        _generate(scratch / "hollow", "--hook", f"{__file__}:{WithoutSerialization.__name__}")
        _compare(dataclasses.replace(dotnet, warm=None), scratch, "a new compiler each time")
        if dotnet.warm:
            _compare(dotnet, scratch, "a compiler that keeps running")
    return None


if __name__ == "__main__":
    main()
