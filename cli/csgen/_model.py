"""`csgen validate` and `csgen ast`, which read a Smithy model and write no file."""

from collections.abc import Sequence

from csgen._report import Console, counted
from csgen._settings import find_models
from csmap import smithy
from csmap.smithy import json_ast


def validate(arguments: Sequence[str], console: Console) -> None:
    loaded = _load(arguments, console)
    console.status(f"Valid: {counted(len(loaded.model.own), 'shape')} in {counted(len(loaded.files), 'file')}")


def print_ast(arguments: Sequence[str], console: Console, *, flatten: bool) -> None:
    console.document(json_ast.render(_load(arguments, console), flatten=flatten))


def _load(arguments: Sequence[str], console: Console) -> smithy.Loaded:
    settings, _ = find_models(arguments)
    console.report(settings.warnings)
    loaded = smithy.load(settings.paths, dependencies=settings.dependencies)
    console.report(loaded.warnings)
    return loaded
