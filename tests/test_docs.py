"""The manual keeps up with the product."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
CODE = re.compile(r"\b(?:CSG|DM)\d{4}\b")


def read(path):
    return path.read_text(encoding="utf-8")


def test_the_documented_codes_are_those_in_the_source():
    sources = [*ROOT.glob("mapping/**/*.py"), *ROOT.glob("cli/**/*.py"), *ROOT.glob("cli/**/*.targets")]
    used = {code for path in sources for code in CODE.findall(read(path))}
    documented = re.findall(rf"^\| ({CODE.pattern}) ", read(ROOT / "docs/diagnostics.md"), re.MULTILINE)
    assert documented == sorted(used)


def test_links_lead_somewhere():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md"), *(ROOT / "examples").rglob("*.md")]
    links = [
        (page, target)
        for page in pages
        for target in re.findall(
            r"\]\(([^)#:\s]+)(?:#[^)]*)?\)", re.sub(r"```.*?```|`[^`\n]*`", "", read(page), flags=re.DOTALL)
        )
    ]
    assert links
    assert [(page.name, target) for page, target in links if not (page.parent / target).exists()] == []
