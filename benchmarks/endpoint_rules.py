"""S3's compiled endpoint rules against the shipped S3 assembly's, with other parameters each time."""

import tempfile
from pathlib import Path

from benchmarks import timing
from tests import toolchain

_NAME = "S3 endpoint / the shipped assembly's"
_STYLES = {"records": (), "aws": ("--namespace", "Ours.S3")}


def main() -> None:
    model = timing.CORPUS / "aws" / "s3.json"
    if not model.exists():
        timing.skip(_NAME, f"there is no {model}")
        return
    try:
        dotnet = toolchain.fallback()
    except toolchain.UnavailableError as reason:
        timing.skip(_NAME, str(reason))
        return
    with tempfile.TemporaryDirectory() as temporary:
        for style, flags in _STYLES.items():
            choice = ("--style", style, "--only", "client", "--operation", "ListBuckets", *flags)
            timing.run([*timing.CSGEN, "generate", model, "-o", Path(temporary, style), *choice])
        program = dotnet.compile(
            [temporary, Path(__file__).with_name("EndpointRulesBenchmark.cs")],
            Path(temporary, "bin", "benchmark.dll"),
            program=True,
            references=dotnet.aws("Core", "S3"),
            flags=(*toolchain.STRICT, "-optimize"),
        )
        printed = dotnet.run(program)
    for line in printed.splitlines():
        style, ours, theirs = line.split("\t")
        detail = f"{float(ours) * 1e6:.2f} us against {float(theirs) * 1e6:.2f} us"
        timing.report(f"{_NAME}, {style}", float(ours) / float(theirs), at_most=0.5, detail=detail)


if __name__ == "__main__":
    main()
