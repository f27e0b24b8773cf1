"""Reads smithy-build.json: which files make the model, and csgen's settings."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import attrs

from csmap.diagnostics import Diagnostic, InputError, Location, has_errors
from csmap.smithy import _files, _json, _maven
from csmap.smithy._model_file import Report, Source
from csmap.smithy._syntax import JSON_TYPES, shown
from csmap.sources import read_text

__all__ = ["BuildFile", "Setting", "read_build_file"]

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
_Path = tuple[str | int, ...]


@attrs.frozen
class Setting:
    value: Any
    location: Location


@attrs.frozen
class BuildFile:
    """`models` and `dependencies` are for `load`. `settings` are as written: their keys and types are not checked."""

    models: tuple[Path, ...]
    dependencies: tuple[Path, ...]
    settings: Mapping[str, Setting]
    files: tuple[Path, ...]
    warnings: tuple[Diagnostic, ...]


def read_build_file(path: str | os.PathLike[str]) -> BuildFile:
    """Raises InputError with every fault found. What csgen does not carry out is named in the warnings."""
    return _Reader(Path(path)).read()


class _Reader:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._report = Report()
        self._source = Source(str(path), read_text(path))
        self._document, self._positions = _json.parse(self._source, self._report, comments=True)

    def read(self) -> BuildFile:
        for key in self._get((), dict):
            if key not in _KEYS:
                self._warn("CSG1104", f"the property {shown(key)} is ignored", (key,), self._report.suggest(key, _KEYS))
        projection = self._projection()
        models = [*self._paths(("sources",)), *self._paths(("imports",))]
        if projection:
            models += self._paths((*projection, "imports"))
        if not self._get(("sources",), list) and os.path.isdir(self._path.parent / "model"):
            models.insert(0, self._path.parent / "model")
        dependencies = self._dependencies()
        if not models and not has_errors(self._report.diagnostics):
            # With no files of its own, a project is about the models that it depends on.
            models, dependencies = [jar for jar in dependencies if _holds_models(jar)], []
            if not models:
                hint = 'list them in "sources", or put them in a folder named model'
                self._report.error("CSG1402", "the build file names no model files", self._at(()), hint)
        settings = self._settings(projection)
        diagnostics = self._report.in_order()
        if has_errors(diagnostics):
            raise InputError(*diagnostics)
        return BuildFile(tuple(models), tuple(dependencies), settings, (self._path,), diagnostics)

    def _projection(self) -> _Path:
        """The projection that holds our plugin, if the top level does not. The others are only reported."""
        projections = [("projections", name) for name in self._get(("projections",), dict)]
        chosen: _Path = ()
        for plugin in (_PLUGIN, _OTHER_PLUGIN):
            holders = [path for path in ((), ("projections", "source"), *projections) if self._blocks(path, plugin)]
            if holders:
                chosen = holders[0]
                break
        if not chosen and ("projections", "source") in projections:
            chosen = ("projections", "source")
        for path in projections:
            transforms = [self._transform_name(entry) for entry in self._get((*path, "transforms"), list)]
            listed = f" ({', '.join(transforms)})" if transforms else ""
            if path != chosen:
                self._warn("CSG1403", f"the projection {shown(path[1])} is not built{listed}", path)
            elif transforms:
                message = f"the transforms of the projection {shown(path[1])} are not carried out{listed}"
                hint = (
                    "code is generated from the whole model; to have them, give csgen the model.json that Smithy builds"
                )
                self._warn("CSG1403", message, (*path, "transforms"), hint)
        return chosen

    @staticmethod
    def _transform_name(entry: Any) -> str:
        return str(entry["name"]) if isinstance(entry, dict) and "name" in entry else shown(entry)

    def _blocks(self, holder: _Path, plugin: str) -> list[_Path]:
        """A plugin's id may carry an artifact's name, as in `csgen::client`."""
        plugins = self._get((*holder, "plugins"), dict)
        return [(*holder, "plugins", name) for name in plugins if name.partition("::")[0] == plugin]

    def _settings(self, projection: _Path) -> dict[str, Setting]:
        settings, used = {}, []
        holders = dict.fromkeys(((), projection))
        for plugin in (_OTHER_PLUGIN, _PLUGIN):
            for block in (block for holder in holders for block in self._blocks(holder, plugin)[:1]):
                used.append(block)
                for key in self._get(block, dict):
                    if plugin == _PLUGIN or key in _SHARED_SETTINGS:
                        settings[key] = Setting(self._expanded((*block, key)), self._at((*block, key)))
                    else:
                        self._warn("CSG1403", f"the setting {shown(key)} of {plugin} is not read", (*block, key))
        for holder in holders:
            for name in self._get((*holder, "plugins"), dict):
                if (*holder, "plugins", name) not in used:
                    hint = self._report.suggest(name, [_PLUGIN]) if not used else None
                    self._warn("CSG1403", f"the plugin {shown(name)} is not run", (*holder, "plugins", name), hint)
        if self._get(("outputDirectory",), str):
            self._warn(
                "CSG1403", "outputDirectory is not used", ("outputDirectory",), "csgen writes to its own output folder"
            )
        return settings

    def _paths(self, key: _Path) -> list[Path]:
        paths = []
        for entry, text in self._strings(key):
            # Build files are shared between systems, and may have been written on Windows.
            path = self._path.parent / text.replace("\\", "/")
            if os.path.exists(path):
                paths.append(path)
            else:
                siblings = (
                    os.listdir(path.parent) if os.path.isdir(path.parent) and os.access(path.parent, os.R_OK) else []
                )
                hint = self._report.suggest(path.name, siblings) or "paths are relative to the build file"
                self._report.error("CSG1402", f"{path} does not exist", self._at(entry), hint)
        return paths

    def _dependencies(self) -> list[Path]:
        coordinates = self._strings(("maven", "dependencies"))
        if not coordinates:
            return []
        return _maven.resolve([(text, self._at(entry)) for entry, text in coordinates], self._report)

    def _strings(self, key: _Path) -> list[tuple[_Path, str]]:
        entries = [(*key, index) for index in range(len(self._get(key, list)))]
        texts = [(entry, self._expanded(entry)) for entry in entries if self._get(entry, str)]
        return [(entry, text) for entry, text in texts if text is not None]

    def _expanded(self, path: _Path) -> Any:
        """The value at `path`, with environment variables put for ${NAME}. None if one of them is not set."""
        value = self._get(path, object)
        if not isinstance(value, str) or "${" not in value:
            return value
        try:
            return re.sub(
                r"(\\?)\$\{([^}]+)\}", lambda found: found[0][1:] if found[1] else os.environ[found[2]], value
            )
        except (KeyError, UnicodeError) as unset:
            self._report.error("CSG1401", f"the environment variable {unset.args[0]} is not set", self._at(path))
            return None

    def _get(self, path: _Path, kind: type) -> Any:
        """The value at `path`, or an empty one if it is absent or of another type. The latter is reported."""
        value = self._document
        if path:
            parent = self._get(path[:-1], dict if isinstance(path[-1], str) else list)
            if isinstance(parent, dict) and path[-1] not in parent:
                return kind()
            value = parent[path[-1]]
        if isinstance(value, kind):
            return value
        name = "a build file" if not path else shown(path[-1]) if isinstance(path[-1], str) else "an entry"
        self._report.error("CSG1401", f"{name} must be {JSON_TYPES[kind]}, but is {shown(value)}", self._at(path))
        return kind()

    def _warn(self, code: str, message: str, path: _Path, hint: str | None = None) -> None:
        self._report.warning(code, message, self._at(path), hint)

    def _at(self, path: _Path) -> Location:
        return self._source.location(self._positions.find(path) or 0)


def _holds_models(jar: Path) -> bool:
    return bool(_files.read(jar))
