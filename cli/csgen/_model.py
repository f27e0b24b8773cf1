"""`csgen validate` and `csgen ast`, which read a Smithy model and write no file."""

from collections.abc import Mapping, Sequence
from typing import Any

from csgen._report import Console, counted
from csgen._settings import Settings, model_settings
from csmap import smithy
from csmap.smithy import json_ast


def validate(arguments: Sequence[str], flags: Mapping[str, Any], console: Console) -> None:
    for settings in model_settings(arguments, flags):
        loaded = _load(settings, console)
        console.status(f"Valid: {counted(len(loaded.model.own), 'shape')} in {counted(len(loaded.files), 'file')}")


def print_ast(arguments: Sequence[str], flags: Mapping[str, Any], console: Console, *, flatten: bool) -> None:
    (settings,) = model_settings(arguments, flags)
    console.document(json_ast.render(_load(settings, console), flatten=flatten))


def _load(settings: Settings, console: Console) -> smithy.Loaded:
    console.start(settings.rules, settings.warnings)
    loaded = smithy.load(settings.paths, dependencies=settings.dependencies)
    console.report(loaded.warnings)
    console.stop_if_failed()
    return loaded
