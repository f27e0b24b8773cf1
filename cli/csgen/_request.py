"""Joins the command line and smithy-build.json into one description of a run."""

import os
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple

import click

from csgen._settings import from_build_file, without_effect
from csmap.diagnostics import Diagnostic, Location, warning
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


class NoOutputError(click.UsageError):
    """A wrong call that `warnings` may explain, such as one about a misspelt plugin."""

    def __init__(self, message: str, warnings: Sequence[Diagnostic]) -> None:
        super().__init__(message)
        self.warnings = warnings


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


def _unread_build_files(paths: Sequence[str]) -> Iterator[Diagnostic]:
    """`dotnet build DIR` reads the project in DIR, so a user may expect the same here."""
    for folder in paths:
        if os.path.isfile(path := os.path.normpath(os.path.join(folder, BUILD_FILE))):
            message = "this file is not read, since a folder stands only for the models in it"
            yield warning("CSG0014", message, Location(path), "name this file in place of its folder")


def find_models(arguments: Sequence[str]) -> Models:
    build_file, paths = _split(arguments)
    if build_file is None:
        return Models(tuple(paths), tuple(paths), warnings=tuple(_unread_build_files(paths)))
    from csmap.smithy.build_file import read_build_file

    build = read_build_file(build_file)
    return Models(
        (build_file, *paths),
        (*map(os.fspath, build.models), *paths),
        tuple(map(os.fspath, build.dependencies)),
        from_build_file(
            {key: (each.value, each.location) for key, each in build.settings.items()}, os.path.dirname(build_file)
        ),
        tuple(build.warnings),
    )


def generate_request(arguments: Sequence[str], flags: Mapping[str, Any]) -> Request:
    models = find_models(arguments)
    request = _request("generate", models, {**models.settings, **flags})
    return request._replace(warnings=(*request.warnings, *without_effect(request.recipe.options)))


def dynamo_request(arguments: Sequence[str], flags: Mapping[str, Any]) -> Request:
    request = _request("dynamo", Models(tuple(arguments), tuple(arguments)), flags)
    return request._replace(warnings=tuple(_left_out_of_project(request)))


def _left_out_of_project(request: Request) -> Iterator[Diagnostic]:
    """The two parts of a partial class must be in one project, which compiles what lies in its folder."""
    inside = os.path.normcase(os.path.join(os.path.abspath(request.output), ""))
    for path in request.named if request.recipe.project else ():
        if not os.path.normcase(os.path.join(os.path.abspath(path), "")).startswith(inside):
            message = f"{request.recipe.project}.csproj does not compile this source, which is outside its folder"
            hint = "mappers belong in the project of their classes: write to a folder in it, without --csproj"
            yield warning("CSG0015", message, Location(path), hint)


def _other_way_to_say(command: str, models: Models) -> str:
    if command == "dynamo":
        return ""
    if any(map(_is_build_file, models.named)):
        return f', or "output" under plugins.csgen in {models.named[0]}'
    return f". {BUILD_FILE} is read only when it is named, or when no MODEL is" if os.path.exists(BUILD_FILE) else ""


def _request(command: Literal["generate", "dynamo"], models: Models, settings: Mapping[str, Any]) -> Request:
    if "output" not in settings:
        raise NoOutputError(f"Say where to write: -o DIR{_other_way_to_say(command, models)}.", models.warnings)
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
