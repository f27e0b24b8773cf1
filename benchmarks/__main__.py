"""Runs every benchmark, or those named: `python -m benchmarks [NAME...]`."""

import argparse
import subprocess
import sys
from pathlib import Path

from benchmarks.timing import ROOT

# Each module beside this one is a benchmark, but for the one that they all use.
NAMES = sorted(path.stem for path in Path(__file__).parent.glob("[a-z]*.py") if path.stem != "timing")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    names = parser.parse_args().names or NAMES
    for name in names:
        if name not in NAMES:
            parser.error(f"no benchmark is named {name}; the names are {', '.join(NAMES)}")
    # A process each, so that none inherits another's heap or caches.
    results = [subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], cwd=ROOT, check=False) for name in names]
    return int(any(result.returncode for result in results))


if __name__ == "__main__":
    sys.exit(main())
