"""Reads a model file in the JSON AST."""

from collections.abc import Iterator
from typing import Any

from csmap.diagnostics import InputError, Location, error
from csmap.smithy import _json
from csmap.smithy._model_file import RENAMED, ModelFile, Node, Report, Source
from csmap.smithy._syntax import (
    FIXED_MEMBERS,
    JSON_TYPES,
    NAMED_MEMBER_TYPES,
    PROPERTIES,
    SHAPE_TYPES,
    VERSIONS,
    is_absolute_id,
    is_identifier,
    shown,
)

_Path = tuple[str | int, ...]
_MEMBER_KEYS = frozenset({"target", "traits"})
_SHAPE_KEYS = {
    kind: frozenset({"type", "traits", "mixins", *PROPERTIES.get(kind, ()), *FIXED_MEMBERS.get(kind, ())})
    | ({"members"} if kind in NAMED_MEMBER_TYPES else set())
    for kind in SHAPE_TYPES
} | {"apply": frozenset({"type", "traits"})}


def read_json(source: Source, report: Report) -> ModelFile:
    """Reports faults in single shapes, and raises InputError for those that spoil the whole file."""
    repeated_keys = Report()
    # Settings files have comments. What is wrong with one is that it is no model, and not that it has them.
    document, positions = _json.parse(source, repeated_keys, comments='"smithy"' not in source.text)
    if not isinstance(document, dict) or "smithy" not in document:
        message = 'not a Smithy model: it has no "smithy" version at its top level'
        raise InputError(error("CSG1004", message, source.location(positions.start), _what_it_is(document)))
    report.diagnostics += repeated_keys.diagnostics
    return _Reader(source, positions, report).read(document)


def _what_it_is(document: Any) -> str | None:
    keys = document.keys() if isinstance(document, dict) else set()
    if keys & {"openapi", "swagger"}:
        return "this is an OpenAPI document; convert it to Smithy first"
    if keys & {"sources", "imports", "plugins", "projections", "maven"}:
        return "this is a build file; run csgen in its folder with no model"
    if {"operations", "shapes"} <= keys:
        return "this is an AWS SDK service description; the Smithy models of AWS are in aws/api-models-aws"
    return 'add "smithy": "2.0"' if "shapes" in keys else None


class _MalformedError(Exception):
    def __init__(self, path: _Path, message: str, hint: str | None = None) -> None:
        self.path, self.message, self.hint = path, message, hint


class _Reader:
    def __init__(self, source: Source, positions: _json.Positions, report: Report) -> None:
        self._positions = positions
        self._report = report
        self._file = ModelFile(source, self._find)
        self._written: dict[str, Node] = {}
        self._targets: dict[_Path, dict[str, _Path]] = {}

    def read(self, document: dict[str, Any]) -> ModelFile:
        file = self._file
        try:
            version = _expect(document["smithy"], str, ("smithy",))
            file.metadata += _expect(document.get("metadata", {}), dict, ("metadata",)).items()
            shapes = _expect(document.get("shapes", {}), dict, ("shapes",))
        except _MalformedError as fault:
            raise InputError(error("CSG1103", fault.message, self._at(fault.path))) from None
        if version not in VERSIONS:
            message = f"Smithy version {shown(version)} is not supported"
            raise InputError(error("CSG1006", message, self._at(("smithy",)), 'csgen reads "2.0" and "1.0"'))
        file.version = VERSIONS[version]
        self._without_extras(document, frozenset({"smithy", "metadata", "shapes"}), ())
        for shape_id, node in shapes.items():
            try:
                self._shape(shape_id, node, ("shapes", shape_id))
            except _MalformedError as fault:
                self._report.error("CSG1103", f"{shape_id}: {fault.message}", self._at(fault.path), fault.hint)
                file.broken.add(shape_id)
        return file

    def _shape(self, shape_id: str, node: Any, path: _Path) -> None:
        kind = _field(_expect(node, dict, path), "type", path)
        if kind not in _SHAPE_KEYS:
            hint = self._report.suggest(kind, _SHAPE_KEYS)
            raise _MalformedError((*path, "type"), f"{shown(kind)} is not a shape type", hint)
        root, dollar, member = shape_id.partition("$")
        if not is_absolute_id(root) or (dollar and not (kind == "apply" and is_identifier(member))):
            raise _MalformedError(path, "this is not an absolute shape id", "write it as namespace#Name")
        if not node.keys() <= _SHAPE_KEYS[kind]:
            node = self._without_extras(node, _SHAPE_KEYS[kind], path)
        if "traits" in node:
            _expect(node["traits"], dict, (*path, "traits"))
        if "mixins" in node:
            _property(node["mixins"], "list", (*path, "mixins"))
        if kind in FIXED_MEMBERS:
            node["members"] = {name: node.pop(name) for name in FIXED_MEMBERS[kind] if name in node}
            self._members(node["members"], path)
        elif "members" in node:
            self._members(_expect(node["members"], dict, (*path, "members")), (*path, "members"))
        elif kind in PROPERTIES:
            for key, form in PROPERTIES[kind].items():
                if key in node:
                    _property(node[key], form, (*path, key))
        self._written[shape_id] = node
        if kind == "apply":
            self._file.applied += [(shape_id, trait, value) for trait, value in node.get("traits", {}).items()]
        else:
            self._file.shapes.append((shape_id, node))

    def _members(self, members: dict[str, Any], path: _Path) -> None:
        for name, member in members.items():
            if not is_identifier(name):
                raise _MalformedError((*path, name), f"{shown(name)} is not a valid member name")
            if type(member) is not dict or type(member.get("target")) is not str:
                _reference(member, (*path, name))
            if len(member) > 1 and (len(member) > 2 or type(member.get("traits")) is not dict):
                _expect(member.get("traits", {}), dict, (*path, name, "traits"))
                members[name] = self._without_extras(member, _MEMBER_KEYS, (*path, name))

    def _without_extras(self, node: Node, known: frozenset[str], path: _Path) -> Node:
        for key in node:
            if key not in known:
                message = f"the property {shown(key)} means nothing here and is ignored"
                self._report.warning("CSG1104", message, self._at((*path, key)), self._report.suggest(key, known))
        return {key: value for key, value in node.items() if key in known}

    def _at(self, path: _Path) -> Location:
        return self._file.source.location(self._positions.find(path) or 0)

    def _find(self, owner: str, detail: str | None) -> int | None:
        if not owner:
            return self._positions.find(("metadata", detail or ""))
        root, _, name = owner.partition("$")
        places: list[tuple[_Path, Node]] = []
        if name and name in self._written.get(root, {}).get("members", ()):
            shape = self._written[root]
            inside = () if shape["type"] in FIXED_MEMBERS else ("members",)
            places.append((("shapes", root, *inside, name), shape["members"][name]))
        if owner in self._written:
            places.append((("shapes", owner), self._written[owner]))
        for path, node in places:
            offset = self._positions.find(path if detail is None else (*path, *self._path_to(detail, path, node)))
            if offset is not None:
                return offset
        return None

    def _path_to(self, detail: str, path: _Path, node: Node) -> _Path:
        """The way from a shape or member to one of its traits, targets or renamed shapes."""
        if detail.startswith(RENAMED):
            return ("rename", detail.removeprefix(RENAMED))
        if path not in self._targets:
            self._targets[path] = dict(_targets(node))
        return self._targets[path].get(detail, ("traits", detail))


def _targets(node: Node) -> Iterator[tuple[str, _Path]]:
    if "target" in node:
        yield node["target"], ("target",)
    for key, form in {"mixins": "list", **PROPERTIES.get(node.get("type", ""), {})}.items():
        if key in node and form == "one":
            yield node[key]["target"], (key, "target")
        elif key in node and form in ("list", "map"):
            for index, reference in enumerate(node[key]) if form == "list" else node[key].items():
                yield reference["target"], (key, index, "target")


def _property(value: Any, form: str, path: _Path) -> None:
    if form == "one":
        _reference(value, path)
    elif form == "text":
        _expect(value, str, path)
    elif form == "list":
        for index, reference in enumerate(_expect(value, list, path)):
            _reference(reference, (*path, index))
    else:
        for key, entry in _expect(value, dict, path).items():
            _property(entry, "one" if form == "map" else "text", (*path, key))


def _reference(value: Any, path: _Path) -> None:
    if type(value) is not dict:
        raise _MalformedError(path, f'expected {{"target": "namespace#Name"}}, but found {shown(value)}')
    _field(value, "target", path)


def _field(node: dict[str, Any], key: str, path: _Path) -> str:
    if key not in node:
        raise _MalformedError(path, f'"{key}" is missing')
    value: str = _expect(node[key], str, (*path, key))
    return value


def _expect(value: Any, kind: type, path: _Path) -> Any:
    if type(value) is not kind:
        raise _MalformedError(path, f"{shown(path[-1])} must be {JSON_TYPES[kind]}, but is {shown(value)}")
    return value
