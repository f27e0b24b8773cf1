"""csgen against NSwag 14.7 on the same service, which NSwag reads as the document from `csgen openapi`.

Set NSWAG to its dotnet-nswag.dll for .NET 9, or npm installs it for the run.
"""

import json
import os
import shutil
import tarfile
import tempfile
from pathlib import Path

from benchmarks.generation import first_run
from benchmarks.timing import CORPUS, CSGEN, Command, median_times, report, run, skip, usage
from csmap import Options
from csmap.openapi import document
from csmap.smithy import load
from tests import toolchain


def _find_nswag(scratch: Path) -> Path | None:
    if named := os.environ.get("NSWAG"):
        return Path(named)
    if npm := shutil.which("npm"):
        run([npm, "install", "--prefix", scratch, "--no-audit", "--no-fund", "--ignore-scripts", "nswag@14.7"])
        return scratch / "node_modules/nswag/bin/binaries/Net90/dotnet-nswag.dll"
    return None


def _unpacked(name: str, scratch: Path) -> Path:
    with tarfile.open(CORPUS / "aws" / "more-services.tar.xz") as archive:
        entry = next(entry for entry in archive if Path(entry.name).name == name)
        archive.extract(entry, scratch, filter="data")
    return scratch / entry.name


def _compare(model: Path, nswag: Command, scratch: Path) -> None:
    described, client = scratch / "openapi.json", scratch / "Client.cs"
    described.write_text(document(load([model]).model, Options()).render(), encoding="utf-8")
    flags = (
        f"/input:{described}",
        f"/output:{client}",
        "/JsonLibrary:SystemTextJson",
        "/GenerateClientInterfaces:true",
    )
    theirs: Command = (*nswag, "openapi2csclient", *flags)
    ours: Command = (*CSGEN, "generate", model, "--only", "client")
    their_time, our_time = median_times(lambda: run(theirs), first_run(ours, scratch), rounds=11)
    operations = sum(map(len, json.loads(described.read_bytes())["paths"].values()))
    if client.read_text("utf-8").count("public virtual async ") != operations:
        raise SystemExit("NSwag did not make a method for each operation, so the comparison would not be fair")
    detail = f"{their_time:.2f} s against {our_time:.2f} s"
    their_cost, our_cost = usage(theirs), usage([*ours, "-o", scratch / model.stem])
    if their_cost and our_cost:
        detail += f"; CPU {their_cost.cpu_seconds:.2f} s against {our_cost.cpu_seconds:.2f} s"
        detail += f", {their_cost.megabytes:.0f} MB against {our_cost.megabytes:.0f} MB"
    report(f"{model.stem}: NSwag / csgen --only client", their_time / our_time, at_least=1.5, detail=detail)


def main() -> None:
    if not CORPUS.is_dir():
        return skip("NSwag / csgen", f"the public models are not at {CORPUS}")
    try:
        dotnet = toolchain.fallback()
    except toolchain.UnavailableError as reason:
        return skip("NSwag / csgen", str(reason))
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        nswag = _find_nswag(scratch)
        if nswag is None:
            return skip("NSwag / csgen", "it needs npm")
        for model in (CORPUS / "aws" / "lambda.json", _unpacked("quicksight.json", scratch)):
            _compare(model, (dotnet.dotnet, nswag), scratch)
    return None


if __name__ == "__main__":
    main()
