"""How long models take to load and validate: JSON against `json.load`, and IDL and selectors against the size."""

import json
import re
import tempfile
from pathlib import Path

from benchmarks.timing import CORPUS, best_times, report, skip
from csmap.smithy import load, select

_COPIES = 10
# A plain selector, and those that take quadratic time where each shape is tried alone.
_SELECTORS = (
    "operation -[input]-> structure > member [trait|required]",
    ":test(~> enum :test(< member :not(~> blob)))",
    ":recursive(:recursive(:is(<, >))) :not(:in(:root(operation -[output]-> ~>)))",
    "service $service(*) ~> :not([@: @{id|namespace} = @{var|service|id|namespace}])",
)


def main() -> None:
    if not CORPUS.is_dir():
        skip("Smithy loading", f"the public models are not at {CORPUS}")
        return
    _json_model(CORPUS / "aws" / "sagemaker.json")
    _selectors(CORPUS / "aws" / "sagemaker.json")
    _idl_suite(CORPUS / "smithy" / "protocol-tests")


def _json_model(path: Path) -> None:
    ours, parsing = best_times(lambda: load([path]), lambda: json.loads(path.read_bytes()))
    report(f"load {path.name} / json.load", ours / parsing, at_most=8, detail=f"{ours * 1000:.0f} ms")


def _selectors(path: Path, copies: int = 4) -> None:
    text = path.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        for copy in range(copies):
            renamed = text.replace('"com.amazonaws.sagemaker#', f'"copy{copy}#')
            Path(folder, f"{copy}.json").write_text(renamed, encoding="utf-8")
        one, many = load([path]), load([folder])
    once, manifold = best_times(
        lambda: [select(one, selector) for selector in _SELECTORS],
        lambda: [select(many, selector) for selector in _SELECTORS],
        rounds=3,
    )
    detail = f"{once / len(_SELECTORS) * 1000:.0f} ms a selector on one"
    report(f"select in {copies} copies of {path.stem} / one", manifold / once, at_most=1.5 * copies, detail=detail)


def _idl_suite(suite: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        size = _write_copies(suite, Path(folder))
        once, tenfold = best_times(lambda: load([suite]), lambda: load([folder]), rounds=3)
    report("load the protocol tests, in seconds", once, at_most=1, detail=f"{size / 1e6:.1f} MB of IDL")
    report(f"load {_COPIES} copies of them / one", tenfold / once, at_most=1.3 * _COPIES, detail=f"{tenfold:.2f} s")


def _write_copies(suite: Path, folder: Path) -> int:
    """Each copy has namespaces of its own, so that the model really grows. Returns the size of one."""
    texts = [path.read_text(encoding="utf-8") for path in suite.rglob("*.smithy")]
    namespaces = {name for text in texts for name in re.findall(r"(?m)^namespace (\S+)", text)}
    mention = re.compile(rf"(?<![\w.])(?:{'|'.join(map(re.escape, namespaces))})(?![\w.])")
    for copy in range(_COPIES):
        for index, text in enumerate(texts):
            renamed = mention.sub(rf"copy{copy}.\g<0>", text)
            (folder / f"{copy}-{index}.smithy").write_text(renamed, encoding="utf-8")
    return sum(len(text.encode()) for text in texts)


if __name__ == "__main__":
    main()
