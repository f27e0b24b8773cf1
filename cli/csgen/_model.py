"""`csgen validate`, `ast`, `select` and `openapi`, which read a Smithy model and write no file."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from csgen._report import Console, counted, succeeds
from csgen._settings import Settings, model_settings
from csmap import openapi, smithy
from csmap.diagnostics import InputError
from csmap.smithy import json_ast


def validate(arguments: Sequence[str], flags: Mapping[str, Any], console: Console) -> None:
    def check(settings: Settings) -> None:
        loaded = _load(settings, console)
        verdict = f"The projection {settings.projection} is valid" if len(runs) > 1 else "Valid"
        console.status(f"{verdict}: {counted(len(loaded.model.own), 'shape')} in {counted(len(loaded.files), 'file')}")

    runs = model_settings(arguments, flags)
    passed = [succeeds(partial(check, each), console) for each in runs]
    if not all(passed):
        raise InputError


def print_ast(arguments: Sequence[str], flags: Mapping[str, Any], console: Console, *, flatten: bool) -> None:
    (settings,) = model_settings(arguments, flags, single=True)
    console.document(json_ast.render(_load(settings, console), flatten=flatten))


def print_selection(selector: str, arguments: Sequence[str], flags: Mapping[str, Any], console: Console) -> None:
    (settings,) = model_settings(arguments, flags, single=True)
    selection = smithy.select(_load(settings, console), selector)
    console.report(selection.warnings)
    console.stop_if_failed()
    console.result(selection.ids)


def print_openapi(arguments: Sequence[str], flags: Mapping[str, Any], console: Console) -> None:
    (settings,) = model_settings(arguments, flags, single=True)
    options = settings.options
    model = smithy.keep_operations(_load(settings, console).model, options.operations, options.service)
    document = openapi.document(model, options)
    console.report(document.warnings)
    console.stop_if_failed()
    console.document(document.render())


def _load(settings: Settings, console: Console) -> smithy.Loaded:
    console.start(settings.rules, settings.warnings)
    loaded = smithy.load(settings.paths, dependencies=settings.dependencies, transforms=settings.transforms)
    console.report(loaded.warnings)
    console.stop_if_failed()
    return loaded
