"""Time and memory of `csgen generate` on SageMaker, and on a model ten times its size."""

import json
import tempfile
from pathlib import Path

from benchmarks.timing import CORPUS, CSGEN, report, skip, usage

_STYLES = ("records", "aws")
_GROWTH = 10


def _enlarged(model: Path, scratch: Path) -> Path:
    """One service with many copies of every operation and shape, so that its client and server grow too."""
    text = model.read_text("utf-8")
    original = json.loads(text)
    service_id, service = next(pair for pair in original["shapes"].items() if pair[1]["type"] == "service")
    prefix = service_id.partition("#")[0] + "#"
    for letter in "BCDEFGHIJKLMNOPQRSTUVWXYZ"[: _GROWTH - 1]:
        shapes = json.loads(text.replace(f'"{prefix}', f'"{prefix}Copy{letter}'))["shapes"]
        service["operations"] += shapes.pop(service_id.replace("#", f"#Copy{letter}"))["operations"]
        original["shapes"] |= shapes
    path = scratch / "enlarged.json"
    path.write_text(json.dumps(original, indent=2), "utf-8")
    return path


def _growth(model: Path, scratch: Path) -> None:
    large = _enlarged(model, scratch)
    for style in _STYLES:
        small_cost, large_cost = (
            usage([*CSGEN, "generate", path, "--style", style, "-o", tempfile.mkdtemp(dir=scratch)])
            for path in (model, large)
        )
        if small_cost is None or large_cost is None:
            return skip("memory and growth", "they are not measured on Windows")
        report(f"{model.stem}, {style}: peak MB of a process", small_cost.megabytes, at_most=300)
        # A fifth above proportional allows for noise and for caches that a larger heap outgrows.
        for name, small, grown in zip(("CPU time", "memory"), small_cost, large_cost, strict=True):
            report(f"{_GROWTH} x {model.stem}, {style}: {name} / that of 1", grown / small, at_most=_GROWTH * 1.2)
    return None


def main() -> None:
    model = CORPUS / "aws" / "sagemaker.json"
    if not model.exists():
        return skip("growth", f"the models are not in {CORPUS}; set CSGEN_CORPUS")
    with tempfile.TemporaryDirectory() as name:
        return _growth(model, Path(name))


if __name__ == "__main__":
    main()
