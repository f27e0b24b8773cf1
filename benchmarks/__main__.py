"""Runs every benchmark, or those named: `python -m benchmarks [NAME...]`."""

import argparse
import subprocess
import sys

from benchmarks.timing import ROOT

NAMES = ("generation", "quicktype", "smithy_loading", "tree_building", "dynamo", "json_codec", "server")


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
