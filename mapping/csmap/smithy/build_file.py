"""Reads smithy-build.json: which files make the model, how projections transform it, and csgen's settings."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import attrs

from csmap.diagnostics import Diagnostic, InputError, Location, error, has_errors
from csmap.smithy import _files, _maven
from csmap.smithy._build_document import BuildDocument, Key
from csmap.smithy._projection.transform import Transform
from csmap.smithy._syntax import shown

__all__ = ["BuildFile", "Setting", "Transform", "read_build_file", "read_builds"]

_PLUGIN, _OTHER_PLUGIN = "csgen", "csharp-codegen"
_SHARED_SETTINGS = ("baseNamespace", "service")
_KEYS = (
    "$schema",
    "version",
    "sources",
    "imports",
    "maven",
    "plugins",
    "projections",
    "outputDirectory",
    "ignoreMissingPlugins",
)
_PROJECTION_KEYS = ("abstract", "imports", "transforms", "plugins")
# The projection that every build has, be it written or not.
_SOURCE = "source"
_MAX_TRANSFORMS = 1000


@attrs.frozen
class Setting:
    value: Any
    location: Location


@attrs.frozen
class BuildFile:
    """One projection of a build file. `models`, `dependencies` and `transforms` are for `load`.

    `settings` are as written: their keys and types are not checked. `projection` is None for the top level alone.
    """

    models: tuple[Path, ...]
    dependencies: tuple[Path, ...]
    settings: Mapping[str, Setting]
    files: tuple[Path, ...]
    warnings: tuple[Diagnostic, ...]
    projection: str | None = None
    transforms: tuple[Transform, ...] = ()


def read_builds(path: str | os.PathLike[str], projection: str | None = None) -> tuple[BuildFile, ...]:
    """The projection that is named, or else the top level if it holds csgen, or else each projection that does.

    Raises InputError with every fault found. What csgen does not carry out is named in the warnings of the first.
    """
    return _Reader(BuildDocument(Path(path))).read(projection)


def read_build_file(path: str | os.PathLike[str], projection: str | None = None) -> BuildFile:
    """The first of `read_builds`, for a command that needs one model. The others must have the same."""
    first, *others = read_builds(path, projection)

    def model_of(build: BuildFile) -> object:
        return build.models, [(each.name, each.args) for each in build.transforms]

    if any(model_of(other) != model_of(first) for other in others):
        hint = f"give --projection one of {', '.join(str(build.projection) for build in (first, *others))}"
        message = "several projections hold csgen, and their models differ"
        raise InputError(error("CSG1405", message, Location(str(path)), hint))
    return first


class _Reader:
    def __init__(self, document: BuildDocument) -> None:
        self._document = document
        self._report = document.report
        self._projections = list(document.get(("projections",), dict))

    def read(self, wanted: str | None) -> tuple[BuildFile, ...]:
        document = self._document
        for key in document.get((), dict):
            if key not in _KEYS:
                document.warn(
                    "CSG1104", f"the property {shown(key)} is ignored", (key,), self._report.suggest(key, _KEYS)
                )
        if document.get(("outputDirectory",), str):
            hint = "csgen writes to its own output folder"
            document.warn("CSG1403", "outputDirectory is not used", ("outputDirectory",), hint)
        chosen = self._unasked() if wanted is None else self._named(wanted)
        dependencies = self._dependencies()
        builds = [self._build(name, dependencies) for name in chosen]
        diagnostics = self._report.in_order()
        if has_errors(diagnostics):
            raise InputError(*diagnostics)
        return (attrs.evolve(builds[0], warnings=diagnostics), *builds[1:])

    def _named(self, name: str) -> list[str | None]:
        if name in self._projections and not self._is_abstract(name):
            return [name]
        if name == _SOURCE and name not in self._projections:
            return [None]
        concrete = [other for other in self._projections if not self._is_abstract(other)]
        hint = f"give one of {', '.join(dict.fromkeys([*concrete, _SOURCE]))}"
        if name in self._projections:
            message = f"the projection {shown(name)} is abstract: others apply it, and it is not built"
            self._document.error("CSG1405", message, ("projections", name), hint)
        else:
            hint = self._report.suggest(name, concrete) or hint
            self._document.error("CSG1405", f"there is no projection {shown(name)}", ("projections",), hint)
        return []

    def _unasked(self) -> list[str | None]:
        """The projections to build when none is named. The others are reported."""
        concrete = [name for name in self._projections if not self._is_abstract(name)]
        chosen: list[str | None] = [_SOURCE if _SOURCE in concrete else None]
        for plugin in (_PLUGIN, _OTHER_PLUGIN):
            if self._blocks((), plugin):
                break
            if holders := [name for name in concrete if self._blocks(("projections", name), plugin)]:
                # The other plugin's settings name no output folder, so only one of its projections can be built.
                chosen = [*holders] if plugin == _PLUGIN else [_SOURCE if _SOURCE in holders else holders[0]]
                break
        for name in concrete:
            if name not in chosen:
                message, hint = f"the projection {shown(name)} is not built", f"to build it, give --projection {name}"
                self._document.warn("CSG1403", message, ("projections", name), hint)
        return chosen

    def _is_abstract(self, name: str) -> bool:
        projection = ("projections", name)
        if not self._document.get((*projection, "abstract"), bool):
            return False
        for key in ("imports", "plugins"):
            if self._document.get(projection, dict).get(key):
                hint = "move them to the projections that apply it"
                self._document.error("CSG1401", f"an abstract projection cannot have {key}", (*projection, key), hint)
        return True

    def _build(self, name: str | None, dependencies: list[Path]) -> BuildFile:
        document, projection = self._document, () if name is None else ("projections", name)
        models = [*self._paths(("sources",)), *self._paths(("imports",))]
        if projection:
            models += self._paths((*projection, "imports"))
        if not document.get(("sources",), list) and os.path.isdir(document.path.parent / "model"):
            models.insert(0, document.path.parent / "model")
        if not models and not has_errors(self._report.diagnostics):
            # With no files of its own, a project is about the models that it depends on.
            models, dependencies = [jar for jar in dependencies if _files.read(jar)], []
            if not models:
                hint = 'list them in "sources", or put them in a folder named model'
                document.error("CSG1402", "the build file names no model files", (), hint)
        transforms = () if name is None else self._transforms(name)
        return BuildFile(
            tuple(models), tuple(dependencies), self._settings(projection), (document.path,), (), name, transforms
        )

    def _transforms(self, name: str) -> tuple[Transform, ...]:
        """Those of a projection, with those of others in place of each `apply`."""
        found: list[Transform] = []
        pending = self._entries(name, ())
        for _ in range(_MAX_TRANSFORMS):
            if not pending:
                break
            entry, within = pending.pop()
            transform = self._transform(entry)
            if transform.name == "apply":
                pending += [
                    each for applied in self._applied(entry, within)[::-1] for each in self._entries(applied, within)
                ]
            else:
                found.append(transform)
        if pending:
            message = f"the projection {shown(name)} has more than {_MAX_TRANSFORMS} transforms"
            self._document.error("CSG1406", message, ("projections", name), "apply each projection once")
        return tuple(found)

    def _entries(self, name: str, within: tuple[str, ...]) -> list[tuple[Key, tuple[str, ...]]]:
        """A projection's transforms, the last first, each with the projections that led to it."""
        projection = ("projections", name)
        for key in self._document.get(projection, dict):
            if key not in _PROJECTION_KEYS:
                near = self._report.suggest(key, _PROJECTION_KEYS)
                # Under another spelling, transforms would be passed over, and what they hide be published.
                if near == "did you mean transforms?":
                    self._document.error(
                        "CSG1401", f"a projection has no property {shown(key)}", (*projection, key), near
                    )
                else:
                    self._document.warn("CSG1104", f"the property {shown(key)} is ignored", (*projection, key), near)
        return [(entry, (*within, name)) for entry in self._document.entries((*projection, "transforms"))[::-1]]

    def _transform(self, entry: Key) -> Transform:
        document = self._document
        written = document.get(entry, dict)
        if isinstance(document.get(entry, object), dict) and "name" not in written:
            hint = 'write it as {"name": "excludeShapesByTag", "args": {"tags": ["internal"]}}'
            document.error("CSG1401", 'a transform needs a "name"', entry, hint)
        for key in written.keys() - {"name", "args"}:
            hint = 'the arguments of a transform go in "args"'
            document.warn("CSG1104", f"the property {shown(key)} is ignored", (*entry, key), hint)
        name = document.expanded((*entry, "name")) if document.get((*entry, "name"), str) else ""
        has_args = isinstance(written.get("args"), list) or document.get((*entry, "args"), dict)
        return Transform(name or "", (has_args and document.expanded((*entry, "args"))) or {}, document.at(entry))

    def _applied(self, entry: Key, within: tuple[str, ...]) -> list[str]:
        document, args = self._document, (*entry, "args")
        given = document.get(args, object)
        listed = document.strings(args if isinstance(given, list) else (*args, "projections"))
        for key in given if listed and isinstance(given, dict) else ():
            if key != "projections":
                message = f"apply: there is no argument {shown(key)}"
                document.error("CSG1408", message, (*args, key), "its one argument is projections")
        if not listed:
            hint = 'give it "args": {"projections": ["name"]}'
            document.error("CSG1406", "apply names no projection", entry, hint)
        names = []
        for key, name in listed:
            if name in within:
                message = f"projections apply each other in a circle: {', '.join((*within, name))}"
                document.error("CSG1406", message, key, "remove one of these")
            elif name not in self._projections:
                hint = self._report.suggest(name, self._projections) or 'define it under "projections"'
                document.error("CSG1406", f"there is no projection {shown(name)} to apply", key, hint)
            else:
                names.append(name)
        return names

    def _blocks(self, holder: Key, plugin: str) -> list[Key]:
        """A plugin's id may carry an artifact's name, as in `csgen::client`."""
        plugins = self._document.get((*holder, "plugins"), dict)
        return [(*holder, "plugins", name) for name in plugins if name.partition("::")[0] == plugin]

    def _settings(self, projection: Key) -> dict[str, Setting]:
        document, settings, known = self._document, {}, []
        holders = list(dict.fromkeys(((), projection)))
        for plugin in (_OTHER_PLUGIN, _PLUGIN):
            blocks = [block for holder in holders for block in self._blocks(holder, plugin)[:1]]
            known += blocks
            # As in Smithy, a projection's block takes the place of the top level's. That of `source` adds to it.
            for block in blocks if projection[1:] == (_SOURCE,) else blocks[-1:]:
                for key in document.get(block, dict):
                    if plugin == _PLUGIN or key in _SHARED_SETTINGS:
                        settings[key] = Setting(document.expanded((*block, key)), document.at((*block, key)))
                    else:
                        document.warn("CSG1403", f"the setting {shown(key)} of {plugin} is not read", (*block, key))
        for holder in holders:
            for name in document.get((*holder, "plugins"), dict):
                if (*holder, "plugins", name) not in known:
                    hint = self._report.suggest(name, [_PLUGIN]) if not known else None
                    document.warn("CSG1403", f"the plugin {shown(name)} is not run", (*holder, "plugins", name), hint)
        return settings

    def _paths(self, key: Key) -> list[Path]:
        paths = []
        for entry, text in self._document.strings(key):
            # Build files are shared between systems, and may have been written on Windows.
            path = self._document.path.parent / text.replace("\\", "/")
            if os.path.exists(path):
                paths.append(path)
            else:
                siblings = (
                    os.listdir(path.parent) if os.path.isdir(path.parent) and os.access(path.parent, os.R_OK) else []
                )
                hint = self._report.suggest(path.name, siblings) or "paths are relative to the build file"
                self._document.error("CSG1402", f"{path} does not exist", entry, hint)
        return paths

    def _dependencies(self) -> list[Path]:
        coordinates = self._document.strings(("maven", "dependencies"))
        return _maven.resolve([(text, self._document.at(entry)) for entry, text in coordinates], self._report)
