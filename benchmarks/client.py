"""A generated client's call against the same call written with HttpClient and System.Net.Http.Json, on a stub."""

import tempfile
from pathlib import Path

from benchmarks import timing
from tests import toolchain

_HERE = Path(__file__).parent


def main() -> None:
    try:
        dotnet = toolchain.find()
    except toolchain.UnavailableError as reason:
        timing.skip("Client / hand-written", str(reason))
        return
    with tempfile.TemporaryDirectory() as temporary:
        generated, program = Path(temporary, "generated"), Path(temporary, "benchmark.dll")
        timing.run([*timing.CSGEN, "generate", _HERE / "server.smithy", "--only", "client", "-o", generated])
        sources = [generated, _HERE / "ClientBenchmark.cs"]
        printed = dotnet.run(dotnet.compile(sources, program, program=True, flags=(*toolchain.STRICT, "-optimize")))
    for line in printed.splitlines():
        method, ours, theirs = line.split("\t")
        detail = f"{ours} against {theirs} µs"
        timing.report(f"Client {method} call / hand-written", float(ours) / float(theirs), at_most=1.1, detail=detail)


if __name__ == "__main__":
    main()
