"""Imports go csgen -> csmap -> csast and never back, and use only what csast makes public."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def imported_modules(folder):
    for path in sorted((ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("csast", ("csmap", "csgen")),
        ("mapping", ("csgen", "csast._")),
        ("cli", ("csast._",)),
        ("examples", ("csast._", "csmap._", "csgen._")),
    ],
)
def test_imports_go_one_way(folder, forbidden):
    assert [(path, module) for path, module in imported_modules(folder) if module.startswith(forbidden)] == []
