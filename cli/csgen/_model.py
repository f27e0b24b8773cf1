"""`csgen validate`, `ast`, `select` and `openapi`, which read a Smithy model and write no file."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import attrs

from csgen._report import Console, counted, succeeds
from csgen._settings import Settings, model_settings
from csmap import openapi, smithy
from csmap.diagnostics import InputError, Location, warning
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
    settings, *others = model_settings(arguments, flags)
    if any(_model_of(other) != _model_of(settings) for other in others):
        message = f"only the projection {settings.projection} is printed, and others have another model"
        chosen = warning("CSG1403", message, Location(settings.named[0]), "choose one with --projection")
        settings = attrs.evolve(settings, warnings=(*settings.warnings, chosen))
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


def _model_of(settings: Settings) -> object:
    return settings.paths, [(each.name, each.args) for each in settings.transforms]


def _load(settings: Settings, console: Console) -> smithy.Loaded:
    console.start(settings.rules, settings.warnings)
    loaded = smithy.load(settings.paths, dependencies=settings.dependencies, transforms=settings.transforms)
    console.report(loaded.warnings)
    console.stop_if_failed()
    return loaded
