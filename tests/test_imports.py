"""The examples use only what is public. `lint-imports` checks the product's own imports."""

import re
from pathlib import Path

EXAMPLES = Path(__file__).parents[1] / "examples"


def test_examples_import_only_the_packages_themselves():
    sources = [path.read_text(encoding="utf-8") for path in EXAMPLES.rglob("*.py")]
    imported = {name for text in sources for name in re.findall(r"^\s*(?:from|import) (cs\S+)", text, re.MULTILINE)}
    assert {"csast"} <= imported <= {"csast", "csmap", "csgen"}
