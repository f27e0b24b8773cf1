"""Checks the endpoint rules and waiters of every public model: `python -m tests.aws_services.sweep [STYLE] [NAME...]`.

Each model is cut down to the operations that its cases need, and many share a compile. Nothing is sent anywhere.
"""

import argparse
import sys
import tempfile
from collections import Counter
from pathlib import Path

from tests import sweep
from tests.aws_services import cases
from tests.public_models import corpus_folder

BATCH = 90


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("style", nargs="?", choices=["records", "aws", "both"], default="both")
    parser.add_argument("names", nargs="*", help="only these models, such as sqs")
    arguments = parser.parse_args()
    corpus, totals = corpus_folder(), Counter()
    with tempfile.TemporaryDirectory() as temporary:
        paths = [path for path in sweep.models(corpus, Path(temporary, "models")) if path.suffix == ".json"]
        paths += sorted((corpus / "smithy/endpoint-rules").glob("*.smithy"))
        paths = [path for path in paths if not arguments.names or path.stem in arguments.names]
        for start in range(0, len(paths), BATCH):
            models = [cases.cut_down(path) for path in paths[start : start + BATCH]]
            for style in ["records", "aws"] if arguments.style == "both" else [arguments.style]:
                results, warnings = cases.run(models, style, Path(temporary, f"{style}{start}"))
                wrong = [each for each in results if each.fault and not each.is_outdated]
                for line in [*warnings, *(f"{each.name}: {each.fault}" for each in wrong)]:
                    print(f"{style}: {line}", flush=True)
                outcomes = ("outdated" if each.is_outdated else "wrong" if each.fault else "right" for each in results)
                totals.update((style, each.kind, outcome) for each, outcome in zip(results, outcomes, strict=True))
    for style, kind in sorted({key[:2] for key in totals}):
        right, outdated, wrong = (totals[style, kind, outcome] for outcome in ("right", "outdated", "wrong"))
        note = f"; {outdated} more pass only with no dual stack in the aws-iso partitions" if outdated else ""
        print(f"{style}: {right} of {right + outdated + wrong} {kind} cases pass{note}")
    return int(any(outcome == "wrong" for _, _, outcome in totals))


if __name__ == "__main__":
    sys.exit(main())
