"""A generated server against a hand-written minimal API with the same handler, each in its own process on loopback."""

import subprocess
import tempfile
from contextlib import ExitStack
from pathlib import Path

from benchmarks import timing
from tests import toolchain

_HERE = Path(__file__).parent


def main() -> None:
    try:
        dotnet = toolchain.find()
    except toolchain.UnavailableError as reason:
        timing.skip("Server / minimal API", str(reason))
        return
    with tempfile.TemporaryDirectory() as temporary, ExitStack() as servers:
        generated, program = Path(temporary, "generated"), Path(temporary, "benchmark.dll")
        timing.run([*timing.CSGEN, "generate", _HERE / "server.smithy", "--only", "server", "-o", generated])
        sources = [generated, _HERE / "ServerBenchmark.cs"]
        dotnet.compile(sources, program, program=True, flags=(*toolchain.STRICT, "-optimize"))
        urls = []
        for kind in ("generated", "minimal"):
            # A server ends when its input is closed.
            server = servers.enter_context(dotnet.start(program, kind, stdin=subprocess.PIPE, stdout=subprocess.PIPE))
            urls.append(server.stdout.readline().strip())
        printed = dotnet.run(program, *urls)
    for line in printed.splitlines():
        method, ours, theirs, failures = line.split("\t")
        detail = f"{ours} against {theirs} a second"
        timing.report(f"Server {method} requests / minimal API", int(ours) / int(theirs), at_least=0.95, detail=detail)
        timing.report(f"Server {method} requests that failed", int(failures), at_most=0)


if __name__ == "__main__":
    main()
