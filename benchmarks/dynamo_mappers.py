"""Generated DynamoDB mappers against careful hand-written ones, on a flat item and on an order with five lines."""

import tempfile
from pathlib import Path

from benchmarks import timing
from tests import toolchain

_SOURCE = Path(__file__).with_name("DynamoMappersBenchmark.cs")
# Its AttributeValue is generated in the SDK's style, and stands in for that of AWSSDK.DynamoDBv2.
_SDK_MODEL = timing.ROOT / "tests" / "csmap" / "dynamo" / "dynamodb.smithy"


def main() -> None:
    try:
        dotnet = toolchain.fallback()
    except toolchain.UnavailableError as reason:
        timing.skip("DynamoDB mappers / hand-written", str(reason))
        return
    with tempfile.TemporaryDirectory() as temporary:
        sdk, mappers, program = (Path(temporary, name) for name in ("sdk", "mappers", "benchmark.dll"))
        style = ("--style", "aws", "--namespace", "Amazon.DynamoDBv2", "--only", "types")
        timing.run([*timing.CSGEN, "generate", _SDK_MODEL, "-o", sdk, *style])
        timing.run([*timing.CSGEN, "dynamo", _SOURCE, "-o", mappers])
        flags = (*toolchain.STRICT, "-optimize")
        dotnet.compile([sdk, mappers, _SOURCE], program, program=True, references=dotnet.aws("Core"), flags=flags)
        printed = dotnet.run(program)
    for line in printed.splitlines():
        name, ours, theirs = line.split("\t")
        detail = f"{float(ours) * 1e9:.0f} ns against {float(theirs) * 1e9:.0f} ns"
        timing.report(f"DynamoDB {name} / hand-written", float(ours) / float(theirs), at_most=1.3, detail=detail)


if __name__ == "__main__":
    main()
