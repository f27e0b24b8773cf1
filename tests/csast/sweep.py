"""Tries csast on random trees and on any folders of C#, with Roslyn as the judge: `python -m tests.csast.sweep`.

Each file must parse, verify, come back byte for byte, group as Roslyn groups it, mean the same when formatted, and
take random edits. Files that are not UTF-8, or that Roslyn refuses, are counted and left out.
"""

import argparse
import random
import sys
import tempfile
from collections import Counter
from pathlib import Path

import csast as cs
from tests import toolchain
from tests.csast.oracle import INVALID, running_oracle
from tests.csast.properties import edit_fault, forms, grouping_fault, printing_fault, unchanged_fault
from tests.csast.random_edits import Edits
from tests.csast.random_trees import Trees


def text_faults(roslyn, text, rng, edits, counts):
    yield "verify", "".join(map(str, cs.verify(text)[:1]))
    try:
        tree = cs.parse(text)
    except cs.ParseError as error:
        yield "parse", f"line {error.line}: {error.reason}: {error.source_line.strip()}"
        return
    counts["parts kept verbatim"] += len(cs.verbatim_parts(tree))
    yield "format", roslyn.difference(text, cs.render(tree, width=rng.randint(40, 200)))
    yield "grouping", grouping_fault(roslyn, tree, text)
    yield "keep_source", unchanged_fault(text, tree)
    other = forms(text)[1]
    yield "keep_source with CRLF, a mark and tabs", "differs" * (cs.render(cs.parse(other), keep_source=True) != other)
    maker = Edits(tree, rng)
    for edit in filter(None, [maker.one() for _ in range(edits)]):
        counts["edits"] += 1
        yield edit.description, edit_fault(roslyn, text, edit)


def faults(roslyn, arguments, counts):
    for seed in range(arguments.seed, arguments.seed + (0 if arguments.folders else arguments.trees)):
        counts["trees"] += 1
        rng = random.Random(seed)
        tree, width = Trees(rng).file(), rng.randint(40, 200)
        yield f"tree {seed}", "print", printing_fault(roslyn, tree, width)
        text = cs.render(tree, width=width)
        if not cs.verify(text):
            yield from ((f"tree {seed}", *found) for found in text_faults(roslyn, text, rng, arguments.edits, counts))
    for path in [path for folder in arguments.folders for path in sorted(folder.rglob("*.cs")) or [folder]]:
        try:
            text = path.read_bytes().decode()
        except UnicodeDecodeError:
            counts["files that are not UTF-8"] += 1
            continue
        if roslyn.difference(text, text) == INVALID:
            counts["files that Roslyn refuses"] += 1
            continue
        counts["files"] += 1
        rng = random.Random(f"{arguments.seed} {path.name}")
        yield from ((path, *found) for found in text_faults(roslyn, text, rng, arguments.edits, counts))


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.csast.sweep", description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, metavar="FOLDER", help="C# to try, in place of random trees")
    parser.add_argument("--trees", type=int, default=2000, help="how many random trees")
    parser.add_argument("--edits", type=int, default=5, help="how many random edits of each file or tree")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    for folder in arguments.folders:
        if not (folder.is_file() or any(folder.rglob("*.cs"))):
            parser.error(f"there is no C# at {folder}")
    counts = Counter(faults=0)
    with tempfile.TemporaryDirectory() as folder, running_oracle(toolchain.find(), folder) as roslyn:
        for subject, check, fault in faults(roslyn, arguments, counts):
            if fault:
                counts["faults"] += 1
                print(f"{subject}: {check}: {fault}", flush=True)
    print(", ".join(f"{count:,} {name}" for name, count in reversed(counts.items())))
    return int(counts["faults"] > 0)


if __name__ == "__main__":
    sys.exit(main())
