"""Generates and compiles every AWS model in the corpus, and the awkward one: `python -m tests.sweep [STYLE] [NAME...]`.

Models are compiled some megabytes at a time, since most of a small compile is Roslyn starting up.
"""

import argparse
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from tests import toolchain
from tests.public_models import corpus_folder

BATCH_BYTES = 6_000_000


def models(corpus, scratch):
    with tarfile.open(corpus / "aws/more-services.tar.xz") as archive:
        archive.extractall(scratch, filter="data")
    found = [*(corpus / "aws").glob("*.json"), *scratch.rglob("*.json"), corpus / "awkward/names.smithy"]
    return sorted(found, key=lambda path: path.name)


def batches(paths):
    batch = []
    for path in paths:
        batch.append(path)
        if sum(model.stat().st_size for model in batch) >= BATCH_BYTES:
            yield batch
            batch = []
    if batch:
        yield batch


def faults(batch, style, flags):
    """What csgen or Roslyn says against these models, which is nothing when all is well."""
    dotnet = toolchain.fallback() if style == "aws" else toolchain.find()
    with tempfile.TemporaryDirectory() as temporary:
        sources = Path(temporary, "sources")
        for model in batch:
            command = ["generate", model, "-o", sources / model.stem, "--style", style, "--quiet", *flags]
            result = subprocess.run([sys.executable, "-m", "csgen", *command], capture_output=True, text=True)
            if result.returncode != 0:
                return result.stderr
        # The records style writes one support library for each model, and a project takes it once.
        files = {
            file.relative_to(folder)
            if style == "records" and "Support" in file.relative_to(folder).parts[:1]
            else file: file
            for folder in sources.iterdir()
            for file in folder.rglob("*.cs")
        }
        references = dotnet.aws("Core") if style == "aws" else ()
        result = dotnet.try_compile(files.values(), Path(temporary, "all.dll"), references=references)
        return result.stdout + result.stderr or ("" if result.returncode == 0 else f"exit {result.returncode}")


def main():
    parser = argparse.ArgumentParser(description="Other flags are passed to csgen generate.")
    parser.add_argument("style", nargs="?", choices=["records", "aws", "both"], default="both")
    parser.add_argument("names", nargs="*", help="only these models, such as sqs")
    arguments, flags = parser.parse_known_args()
    failed = False
    with tempfile.TemporaryDirectory() as temporary:
        paths = models(corpus_folder(), Path(temporary))
        paths = [path for path in paths if not arguments.names or path.stem in arguments.names]
        for style in ["records", "aws"] if arguments.style == "both" else [arguments.style]:
            clean = 0
            for batch in batches(paths):
                found = faults(batch, style, flags)
                print(f"{style}: {batch[0].stem} to {batch[-1].stem}: {found[:4000] or 'clean'}", flush=True)
                clean += 0 if found else len(batch)
            print(f"{style}: {clean} of {len(paths)} models compile without a warning")
            failed |= clean < len(paths)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
