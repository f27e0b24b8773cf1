"""Our JSON codec against a warmed-up System.Text.Json, on the same generated records and the same UTF-8."""

import tempfile
from pathlib import Path

from benchmarks import timing
from tests import toolchain

_HERE = Path(__file__).parent
_TARGETS = {"read": 0.75, "write": 0.5}


def main() -> None:
    try:
        dotnet = toolchain.find()
    except toolchain.UnavailableError as reason:
        timing.skip("JSON codec / System.Text.Json", str(reason))
        return
    with tempfile.TemporaryDirectory() as temporary:
        generated, program = Path(temporary, "generated"), Path(temporary, "benchmark.dll")
        timing.run([*timing.CSGEN, "generate", _HERE / "json_codec.smithy", "-o", generated])
        sources = [generated, _HERE / "JsonCodecBenchmark.cs"]
        printed = dotnet.run(dotnet.compile(sources, program, program=True, flags=(*toolchain.STRICT, "-optimize")))
    for line in printed.splitlines():
        name, size, ours, theirs = line.split("\t")
        detail = f"{float(ours) * 1e6:.1f} us against {float(theirs) * 1e6:.1f} us, {size} bytes"
        target = _TARGETS[name.partition(",")[0]]
        timing.report(f"JSON {name} / System.Text.Json", float(ours) / float(theirs), at_most=target, detail=detail)


if __name__ == "__main__":
    main()
