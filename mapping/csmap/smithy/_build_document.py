"""The JSON of smithy-build.json: values by their path, checked for their type, with variables expanded."""

import os
import re
from pathlib import Path
from typing import Any

from csmap.diagnostics import Location
from csmap.smithy import _json
from csmap.smithy._model_file import Report, Source
from csmap.smithy._syntax import JSON_TYPES, shown
from csmap.sources import read_text

Key = tuple[str | int, ...]

_TYPES = JSON_TYPES | {bool: "true or false"}


class BuildDocument:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.report = Report()
        self._source = Source(str(path), read_text(path))
        self._document, self._positions = _json.parse(self._source, self.report, comments=True)

    def get(self, key: Key, kind: type) -> Any:
        """The value at `key`, or an empty one if it is absent or of another type. The latter is reported."""
        value = self._document
        if key:
            parent = self.get(key[:-1], dict if isinstance(key[-1], str) else list)
            if isinstance(parent, dict) and key[-1] not in parent:
                return kind()
            value = parent[key[-1]]
        if isinstance(value, kind):
            return value
        name = "a build file" if not key else shown(key[-1]) if isinstance(key[-1], str) else "an entry"
        self.error("CSG1401", f"{name} must be {_TYPES[kind]}, but is {shown(value)}", key)
        return kind()

    def entries(self, key: Key) -> list[Key]:
        return [(*key, index) for index in range(len(self.get(key, list)))]

    def strings(self, key: Key) -> list[tuple[Key, str]]:
        texts = [(entry, self.expanded(entry)) for entry in self.entries(key) if self.get(entry, str)]
        return [(entry, text) for entry, text in texts if text is not None]

    def expanded(self, key: Key) -> Any:
        """The value at `key`, with environment variables put for each ${NAME} in it. None if one is not set."""
        try:
            return _expand(self.get(key, object))
        except (KeyError, UnicodeError) as unset:
            hint = "set it, or write \\\\${...} for the text itself"
            self.error("CSG1401", f"the environment variable {unset.args[0]} is not set", key, hint)
            return None

    def error(self, code: str, message: str, key: Key, hint: str | None = None) -> None:
        self.report.error(code, message, self.at(key), hint)

    def warn(self, code: str, message: str, key: Key, hint: str | None = None) -> None:
        self.report.warning(code, message, self.at(key), hint)

    def at(self, key: Key) -> Location:
        return self._source.location(self._positions.find(key) or 0)


def _expand(value: Any) -> Any:
    if isinstance(value, str):
        return re.sub(r"(\\?)\$\{([^}]+)\}", lambda found: found[0][1:] if found[1] else _variable(found[2]), value)
    if isinstance(value, dict):
        return {_expand(key): _expand(item) for key, item in value.items()}
    return list(map(_expand, value)) if isinstance(value, list) else value


def _variable(name: str) -> str:
    """Smithy supplies one itself: the folder where the command was started."""
    return os.environ.get(name) or os.getcwd() if name == "SMITHY_ROOT_DIR" else os.environ[name]
