"""AWS-style calls on canned responses: against the shipped SQS, SNS and S3, and DynamoDB against the first release."""

import tempfile
from pathlib import Path

from benchmarks import timing
from benchmarks._release import RELEASE, released_csgen
from tests import toolchain

_HERE = Path(__file__).parent
_NAME = "AWS-style calls"
_OPERATIONS = {
    "sqs": ("SendMessage", "ReceiveMessage"),
    "sns": ("Publish", "ListSubscriptions"),
    "s3": ("PutObject", "GetObject", "ListObjectsV2"),
    "dynamodb": ("Query", "BatchWriteItem"),
}
# Of time and of allocation. Against a shipped assembly they are 1.0 and 1.1.
_TARGETS = {"DynamoDB Query": (0.6, None), "DynamoDB BatchWriteItem": (None, 0.55)}


def _generate(csgen: timing.Command, name: str, namespace: str, folder: Path, *flags: str) -> None:
    model = timing.CORPUS / "aws" / f"{name}.json"
    output = folder / namespace / name
    timing.run([*csgen, "generate", model, "-o", output, "--style", "aws", "--base-namespace", namespace, *flags])


def main() -> None:
    try:
        dotnet = toolchain.fallback()
    except toolchain.UnavailableError as reason:
        return timing.skip(_NAME, str(reason))
    if not timing.CORPUS.is_dir():
        return timing.skip(_NAME, f"the public models are not at {timing.CORPUS}")
    with tempfile.TemporaryDirectory() as temporary:
        sources, program = Path(temporary, "sources"), Path(temporary, "benchmark.dll")
        released = released_csgen(Path(temporary, "released"))
        if released is None:
            return timing.skip(_NAME, f"the commit {RELEASE} is not here")
        _generate(released, "dynamodb", "Released", sources)
        for name, operations in _OPERATIONS.items():
            _generate(timing.CSGEN, name, "Ours", sources, *(f"--operation={each}" for each in operations))
        dotnet.compile(
            [sources, _HERE / "AwsCallsBenchmark.cs"],
            program,
            program=True,
            references=dotnet.aws("Core", "SQS", "SimpleNotificationService", "S3"),
            flags=(*toolchain.STRICT, "-optimize"),
        )
        printed = dotnet.run(program)
    for line in printed.splitlines():
        name, *figures = line.split("\t")
        our_time, their_time, our_bytes, their_bytes = map(float, figures)
        time_target, bytes_target = _TARGETS.get(name, (1.0, 1.1))
        name = f"{name} / {'the first release' if name in _TARGETS else 'shipped'}"
        detail = f"{our_time:.1f} us against {their_time:.1f} us"
        timing.report(f"{name}, time", our_time / their_time, at_most=time_target, detail=detail)
        detail = f"{our_bytes / 1000:.1f} kB against {their_bytes / 1000:.1f} kB"
        timing.report(f"{name}, memory", our_bytes / their_bytes, at_most=bytes_target, detail=detail)
    return None


if __name__ == "__main__":
    main()
