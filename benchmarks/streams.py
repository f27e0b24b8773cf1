"""The peak memory of a client and server in one process, for a long stream against one a tenth as long."""

import itertools
import tempfile
from pathlib import Path

from benchmarks import timing
from tests import toolchain

_HERE = Path(__file__).parent
_STYLES = ("records", "aws")
_STREAMS = {"events": ("a million events", 1_000_000), "bytes": ("an object of 1 GiB", 2**30)}
# By default the collector lets garbage grow to the size of the processor's cache, which would hide a small leak.
_SMALL_NURSERY = {"DOTNET_GCgen0size": "400000", "DOTNET_gcConcurrent": "0"}


def main() -> None:
    try:
        dotnet = toolchain.fallback()
    except toolchain.UnavailableError as reason:
        timing.skip("Memory of streams", str(reason))
        return
    with tempfile.TemporaryDirectory() as temporary:
        generated, program = Path(temporary, "generated"), Path(temporary, "benchmark.dll")
        for style in _STYLES:
            timing.run([*timing.CSGEN, "generate", _HERE / "streams.smithy", "--style", style, "-o", generated / style])
        sources = [generated, _HERE / "StreamsBenchmark.cs", _HERE / "AwsStreamsBenchmark.cs"]
        dotnet.compile(
            sources, program, program=True, references=dotnet.aws("Core"), flags=(*toolchain.STRICT, "-optimize")
        )
        for style, (kind, (name, size)) in itertools.product(_STYLES, _STREAMS.items()):
            peaks = []
            for sent in (size // 10, size):
                printed = dotnet.run(program, kind, sent, style, env=_SMALL_NURSERY)
                arrived, milliseconds, peak = map(int, printed.split())
                if arrived != sent:
                    raise SystemExit(f"{arrived} of {sent} {kind} came back")
                peaks.append(peak / 2**20)
            detail = f"{peaks[1]:.0f} against {peaks[0]:.0f} MB, there and back in {milliseconds / 1000:.1f} s"
            timing.report(f"{style}: {name} / a tenth, peak memory", peaks[1] / peaks[0], at_most=1.25, detail=detail)


if __name__ == "__main__":
    main()
