"""Step 1: joins the command line and smithy-build.json into the settings of a run."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any, Literal

import attrs
import click

from csgen._flags import GENERATE, MAPPING
from csgen._report import WarningRules, WrongCallError
from csgen._warning_codes import unknown_codes
from csmap.diagnostics import Diagnostic, InputError, Location, did_you_mean, error, warning
from csmap.options import Options
from csmap.smithy.build_file import BuildFile, Transform, read_build_file, read_builds

BUILD_FILE = "smithy-build.json"


@attrs.frozen
class Layout:
    """How trees become text."""

    width: int = 120
    indent: str = "    "
    line_ending: str = "lf"
    verify: bool = True

    @property
    def newline(self) -> str:
        return "\r\n" if self.line_ending == "crlf" else "\n"


@attrs.frozen
class Settings:
    """What to generate, and where. `named` is what the user pointed at, which may be a build file that lists `paths`.

    The `repr` holds all that decides what is generated, besides the content of files, and is part of the fingerprint.
    """

    command: Literal["generate", "dynamo"]
    named: tuple[str, ...] = attrs.field(repr=False)
    paths: tuple[str, ...]
    dependencies: tuple[str, ...] = ()
    projection: str | None = None
    transforms: tuple[Transform, ...] = ()
    references: tuple[str, ...] = ()
    options: Options = attrs.Factory(Options)
    hooks: tuple[str, ...] = ()
    project: str | None = None
    layout: Layout = Layout()
    output: str = attrs.field(default="", repr=False)
    label: str = attrs.field(default="", repr=False)
    rules: WarningRules = attrs.field(factory=WarningRules, repr=False)
    warnings: tuple[Diagnostic, ...] = attrs.field(default=(), repr=False)


@attrs.frozen
class Mode:
    """The flags that say how to run, and leave what is generated alone."""

    check: bool = False
    force: bool = False
    replace: bool = False
    rebuild: bool = False
    explain: bool = False
    jobs: int | None = None


def generate_settings(arguments: Sequence[str], flags: Mapping[str, Any]) -> list[Settings]:
    """The settings of each run that `csgen generate` makes."""
    runs = _with_own_place(model_settings(arguments, flags))
    return [
        attrs.evolve(each, warnings=(*each.warnings, *_without_effect(each.options)))
        for each in _referenced_first(runs)
    ]


def dynamo_settings(arguments: Sequence[str], flags: Mapping[str, Any]) -> list[Settings]:
    settings = _with_values(Settings("dynamo", tuple(arguments), tuple(arguments)), flags)
    _require_output(settings)
    return [attrs.evolve(settings, warnings=(*settings.warnings, *_left_out_of_project(settings)))]


def model_settings(arguments: Sequence[str], flags: Mapping[str, Any], *, single: bool = False) -> list[Settings]:
    """The settings for a model, or for each of its projections unless it must be `single`. They need no output."""
    build_file, paths = _split(arguments)
    if build_file is None:
        if "projection" in flags:
            raise click.UsageError(f"--projection needs a build file: name {BUILD_FILE}, or name no MODEL.")
        warnings = tuple(_unread_build_files(paths))
        return [_with_values(Settings("generate", tuple(paths), tuple(paths), warnings=warnings), flags)]

    def read(projection: str | None) -> list[tuple[BuildFile, dict[str, Any]]]:
        builds = [read_build_file(build_file, projection)] if single else read_builds(build_file, projection)
        return [(each, _from_build_file(each.settings, os.path.dirname(build_file))) for each in builds]

    builds = read(flags.get("projection"))
    first, top = builds[0]
    if first.projection is None and "projection" not in flags and "projection" in top:
        builds = [(build, top | keys) for build, keys in read(top["projection"])]

    def precedence(build: tuple[BuildFile, dict[str, Any]]) -> tuple[bool, bool]:
        """Where only one can be used, it is the one whose folder -o names, or `source`, or the first."""
        outputs = [values["output"] for values in (build[1], flags) if "output" in values]
        is_named = len(outputs) == 2 and os.path.realpath(outputs[0]) == os.path.realpath(outputs[1])
        return not is_named, build[0].projection != "source"

    runs, warnings = [], builds[0][0].warnings
    for build, keys in sorted(builds, key=precedence):
        models, dependencies = (*map(os.fspath, build.models), *paths), tuple(map(os.fspath, build.dependencies))
        found = Settings("generate", (build_file, *paths), models, dependencies, build.projection, build.transforms)
        silenced = {"no_warn": (*keys.get("no_warn", ()), *flags.get("no_warn", ()))}
        runs.append(_with_values(attrs.evolve(found, warnings=warnings), keys | dict(flags) | silenced))
    return runs


def _require_output(settings: Settings) -> None:
    if not settings.output:
        raise WrongCallError(f"Say where to write: -o DIR{_other_way_to_say(settings)}.", settings.warnings)


def _with_own_place(runs: Sequence[Settings]) -> list[Settings]:
    """Leaves out, with a warning, each projection that has no output or would replace an earlier one's files."""
    _require_output(runs[0])
    writers: dict[tuple[str, str], Settings] = {}
    warnings = []
    for settings in runs:
        if not settings.output:
            reason = "it has no output"
        elif (first := writers.setdefault((os.path.realpath(settings.output), settings.label), settings)) is settings:
            continue
        else:
            reason = f"{first.projection} is written to {settings.output}"
        message = f"the projection {settings.projection} is not built, since {reason}"
        hint = "choose one with --projection, or give each its own output or label"
        warnings.append(warning("CSG1403", message, Location(settings.named[0]), hint))
    return [attrs.evolve(each, warnings=(*each.warnings, *warnings)) for each in writers.values()]


def _referenced_first(runs: Sequence[Settings]) -> list[Settings]:
    """A projection may reference the output of one that stands after it."""
    outputs = [os.path.realpath(each.output) for each in runs]
    waits_for = {
        index: [
            other
            for other, output in enumerate(outputs)
            if other != index and output in map(os.path.realpath, each.references)
        ]
        for index, each in enumerate(runs)
    }
    try:
        return [runs[index] for index in TopologicalSorter(waits_for).static_order()]
    except CycleError as circle:
        names = " -> ".join(str(runs[index].projection) for index in circle.args[1])
        raise click.UsageError(f"Projections reference each other in a circle: {names}.") from None


def _with_values(settings: Settings, values: Mapping[str, Any]) -> Settings:
    project = os.path.basename(os.path.abspath(values.get("output", ""))).strip(". ") or "Generated"
    indent = "\t" if values.get("indent") == "tab" else " " * int(values.get("indent", 4))
    layout = Layout(int(values.get("width", 120)), indent, values.get("line_ending", "lf"), values.get("verify", True))
    return attrs.evolve(
        settings,
        options=Options(**{name: values[name] for name in Options._fields if name in values}),
        project=project if values.get("csproj") else None,
        layout=layout,
        references=tuple({os.path.realpath(path): path for path in values.get("references", ())}.values()),
        rules=WarningRules(values.get("warnings_as_errors", False), values.get("no_warn", ())),
        warnings=(*settings.warnings, *unknown_codes(values.get("no_warn", ()))),
        **{name: values[name] for name in ("output", "hooks", "label") if name in values},
    )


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


def _left_out_of_project(settings: Settings) -> Iterator[Diagnostic]:
    """The two parts of a partial class must be in one project, which compiles what lies in its folder."""
    inside = os.path.normcase(os.path.join(os.path.abspath(settings.output), ""))
    for path in settings.named if settings.project else ():
        if not os.path.normcase(os.path.join(os.path.abspath(path), "")).startswith(inside):
            message = f"{settings.project}.csproj does not compile this source, which is outside its folder"
            hint = "mappers belong in the project of their classes: write to a folder in it, without --csproj"
            yield warning("CSG0015", message, Location(path), hint)


def _other_way_to_say(settings: Settings) -> str:
    if settings.command == "dynamo":
        return ""
    if any(map(_is_build_file, settings.named)):
        holder = f"projections.{settings.projection}." if settings.projection else ""
        return f', or "output" under {holder}plugins.csgen in {settings.named[0]}'
    return f". {BUILD_FILE} is read only when it is named, or when no MODEL is" if os.path.exists(BUILD_FILE) else ""


def _from_build_file(block: Mapping[str, Any], folder: str) -> dict[str, Any]:
    """Check the plugin's settings, and return them by name, with their paths taken from the build file's folder."""
    by_key = {setting.key: setting for setting in GENERATE}
    faults = []
    values: dict[str, Any] = {}
    for key, written in block.items():
        value, location = written.value, written.location
        if key not in by_key:
            hint = did_you_mean(key, by_key) or f"the settings are {', '.join(by_key)}"
            faults.append(error("CSG0010", f"csgen has no setting {key!r}", location, hint))
        elif value is None:
            continue
        elif expected := by_key[key].fault(value):
            near = did_you_mean(value, by_key[key].choices) if isinstance(value, str) else None
            faults.append(error("CSG0011", f"the setting {key} must be {expected}", location, near))
        else:
            values[by_key[key].name] = tuple(value) if isinstance(value, list) else value
    if faults:
        raise InputError(*faults)

    def placed(path: str) -> str:
        return os.path.normpath(os.path.join(folder, path.replace("\\", "/")))

    if "output" in values:
        values["output"] = placed(values["output"])
    if "references" in values:
        values["references"] = tuple(map(placed, values["references"]))
    if "hooks" in values:
        values["hooks"] = tuple(placed(hook) if names_file(hook) else hook for hook in values["hooks"])
    return values


def _without_effect(options: Options) -> Iterator[Diagnostic]:
    for setting in MAPPING:
        given = getattr(options, setting.name) != Options._field_defaults[setting.name]
        if given and setting.style not in (None, options.style):
            hint = "--base-namespace sets the namespace of records" if setting.name == "namespace" else None
            yield warning("CSG0013", f"the setting {setting.key} has no effect in the {options.style} style", hint=hint)
        elif given and setting.sides and options.only not in (None, *setting.sides):
            hint = f"set it where the {' or '.join(setting.sides)} is generated"
            yield warning("CSG0013", f"the setting {setting.key} has no effect with --only {options.only}", hint=hint)


def names_file(hook: str) -> bool:
    """Whether a hook is given as FILE.py[:NAME], and not as MODULE[:NAME]."""
    return re.search(r"\.py(:\w*)?$", hook, re.IGNORECASE) is not None
