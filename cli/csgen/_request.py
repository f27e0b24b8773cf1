"""Joins the command line and smithy-build.json into one description of a run."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

import click

from csgen._settings import from_build_file, without_effect
from csmap.diagnostics import Diagnostic
from csmap.options import Options

BUILD_FILE = "smithy-build.json"


class Models(NamedTuple):
    """Where a model is. `named` is what the user pointed at, which may be a build file that points at `paths`."""

    named: tuple[str, ...]
    paths: tuple[str, ...]
    dependencies: tuple[str, ...] = ()
    settings: Mapping[str, Any] = {}
    warnings: tuple[Diagnostic, ...] = ()


class Recipe(NamedTuple):
    """All that decides what is generated, besides the content of files. Workers get a copy."""

    command: Literal["generate", "dynamo"]
    paths: tuple[str, ...]
    dependencies: tuple[str, ...] = ()
    options: Options = Options()
    hooks: tuple[str, ...] = ()
    project: str | None = None
    width: int = 120
    indent: str = "    "
    line_ending: str = "lf"
    verify: bool = True


class Origin(NamedTuple):
    """A recipe with the files that its paths stand for, and their `fingerprint` before they were read."""

    recipe: Recipe
    inputs: Sequence[str]
    fingerprint: str | None


class Request(NamedTuple):
    """A recipe, and where its files go."""

    recipe: Recipe
    output: str
    named: tuple[str, ...]
    label: str
    warnings: tuple[Diagnostic, ...]


def _is_build_file(path: str) -> bool:
    name = os.path.basename(path).lower()
    return name.startswith("smithy-build") and name.endswith(".json")


def _split(arguments: Sequence[str]) -> tuple[str | None, list[str]]:
    """The build file to read, if any, and the other paths."""
    if not arguments and not os.path.exists(BUILD_FILE):
        raise click.UsageError(f"Name a model, or run in a folder with {BUILD_FILE}; `csgen init` starts one.")
    build_files = list(filter(_is_build_file, arguments or [BUILD_FILE]))
    if len(build_files) > 1:
        raise click.UsageError(f"Name one build file, not {len(build_files)}.")
    return next(iter(build_files), None), [path for path in arguments if path not in build_files]


def find_models(arguments: Sequence[str]) -> Models:
    build_file, paths = _split(arguments)
    if build_file is None:
        return Models(tuple(paths), tuple(paths))
    from csmap.smithy.build_file import read_build_file

    build = read_build_file(build_file)
    return Models(
        (build_file, *paths),
        (*map(os.fspath, build.models), *paths),
        tuple(map(os.fspath, build.dependencies)),
        from_build_file(build.settings, os.path.dirname(build_file)),
        tuple(build.warnings),
    )


def generate_request(arguments: Sequence[str], flags: Mapping[str, Any]) -> Request:
    models = find_models(arguments)
    request = _request("generate", models, {**models.settings, **flags})
    return request._replace(warnings=(*request.warnings, *without_effect(request.recipe.options)))


def dynamo_request(arguments: Sequence[str], flags: Mapping[str, Any]) -> Request:
    return _request("dynamo", Models(tuple(arguments), tuple(arguments)), flags)


def _request(command: Literal["generate", "dynamo"], models: Models, settings: Mapping[str, Any]) -> Request:
    if "output" not in settings:
        setting = f', or "output" under plugins.csgen in {BUILD_FILE}' if command == "generate" else ""
        raise click.UsageError(f"Say where to write: -o DIR{setting}.")
    output = settings["output"]
    indent = settings.get("indent", 4)
    recipe = Recipe(
        command,
        models.paths,
        models.dependencies,
        Options(**{name: settings[name] for name in Options._fields if name in settings}),
        project=os.path.basename(os.path.abspath(output)).strip(". ") or "Generated"
        if settings.get("csproj")
        else None,
        width=int(settings.get("width", 120)),
        indent="\t" if indent == "tab" else " " * int(indent),
        **{name: settings[name] for name in ("hooks", "line_ending", "verify") if name in settings},
    )
    return Request(recipe, output, models.named, settings.get("label", ""), models.warnings)
