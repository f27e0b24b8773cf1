"""Merges the files of a model: shapes that several define, applied traits and metadata."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from csmap.diagnostics import Location
from csmap.smithy._model_file import APPLIED_TO, ModelFile, Node, Report
from csmap.smithy._syntax import PRELUDE, PROPERTIES, same_value, trait_name


class Definitions:
    """The shapes of all files as they are written, mixins not yet flattened, over the well-known ones."""

    def __init__(self, files: Sequence[ModelFile], well_known: dict[str, Node], report: Report) -> None:
        self.nodes = well_known
        self.metadata: dict[str, Any] = {}
        # The file that first defines each shape. Well-known shapes have none.
        self.homes: dict[str, ModelFile] = {}
        self.own: set[str] = set()
        self.broken = {shape_id for file in files for shape_id in file.broken}
        # Well-known shapes to which a file applies traits.
        self.amended: set[str] = set()
        # The id in the files of each shape that a transform has renamed.
        self.former_ids: dict[str, str] = {}
        self._files = files
        self._report = report
        copies = [self._add_shapes(file) for file in files]
        for file, copied in zip(files, copies, strict=True):
            for key, value in file.metadata:
                if not _merge(self.metadata, key, value):
                    report.error("CSG1303", f"the metadata {key} already has another value", file.locate("", key))
            for owner, trait_id, value in file.applied:
                self._apply(file, owner, trait_id, value, is_copy=owner.partition("$")[0] in copied)

    def _add_shapes(self, file: ModelFile) -> set[str]:
        """Returns the ids that an earlier file defined in the same way."""
        copied = set()
        for shape_id, node in file.shapes:
            home = self.homes.get(shape_id)
            if home is None and shape_id.startswith(PRELUDE) and shape_id in self.nodes:
                if not _repeats(node, self.nodes[shape_id]):
                    message = f"{shape_id} is defined by the prelude, in another way"
                    self._report.error("CSG1301", message, file.locate(shape_id), "use a namespace of your own")
                continue
            if home is None:
                self.homes[shape_id], self.nodes[shape_id] = file, node
            elif _outline(node) == _outline(self.nodes[shape_id]):
                if home is file:
                    self._report.warning("CSG1308", f"{shape_id} is defined twice in this file", file.locate(shape_id))
                copied.add(shape_id)
                for owner, trait_id, value in _traits_in(shape_id, node):
                    self._apply(file, owner, trait_id, value, is_copy=True)
            else:
                hint = None if home is file else f"the other definition is at {home.locate(shape_id)}"
                message = f"{shape_id} is defined twice, in different ways"
                self._report.error("CSG1301", message, file.locate(shape_id), hint)
                self.broken.add(shape_id)
            if not file.is_dependency:
                self.own.add(shape_id)
        return copied

    def _apply(self, file: ModelFile, owner: str, trait_id: str, value: Any, *, is_copy: bool) -> None:
        shape_id, _, name = owner.partition("$")
        node = self.nodes.get(shape_id)
        if shape_id in self.broken:
            return
        if shape_id.startswith(PRELUDE) and same_value((node or {}).get("traits", {}).get(trait_id, ...), value):
            return
        if node is None or (shape_id.startswith(PRELUDE) and shape_id not in self.homes):
            reason = "is not defined" if node is None else "is in the prelude"
            hint = self._report.suggest_id(shape_id, self.homes) if node is None else None
            location = file.locate(owner, APPLIED_TO)
            self._report.error(
                "CSG1304", f"{trait_name(trait_id)} is applied to {shape_id}, which {reason}", location, hint
            )
            return
        if shape_id not in self.homes:
            self.amended.add(shape_id)
        if name:
            # Whether a mixin brings this member is known only after flattening.
            node = node.setdefault("members", {}).setdefault(name, {"applied": file})
        traits = node.setdefault("traits", {})
        if is_copy and trait_id in traits and same_value(traits[trait_id], value):
            return
        if not _merge(traits, trait_id, value):
            hint = "a /// comment is documentation too" if trait_id == PRELUDE + "documentation" else None
            message = f"{owner} already has {trait_name(trait_id)} with another value"
            self._report.error("CSG1302", message, file.locate(owner, trait_id), hint)

    def locate(self, owner: str, detail: str | None = None) -> Location | None:
        """Where a shape or member, or a trait or target in it, is written, be that in a mixin."""
        shape_id, dollar, name = owner.partition("$")
        for wanted in dict.fromkeys((detail, None)):
            for ancestor in self._ancestry(shape_id):
                written = self.former_ids.get(ancestor, ancestor)
                for file in self._mentioning.get(written, ()):
                    offset = file.find(written + dollar + name, wanted)
                    if offset is not None:
                        return file.source.location(offset)
        return self.locate(shape_id) if dollar else None

    def _ancestry(self, shape_id: str) -> Iterator[str]:
        pending, seen = [shape_id], set()
        while pending:
            current = pending.pop()
            if current not in seen:
                seen.add(current)
                yield current
                pending += [mixin["target"] for mixin in self.nodes.get(current, {}).get("mixins", ())]

    @cached_property
    def _mentioning(self) -> dict[str, dict[ModelFile, None]]:
        files = {shape_id: {home: None} for shape_id, home in self.homes.items()}
        for file in self._files:
            for owner in [shape_id for shape_id, _ in file.shapes] + [owner for owner, _, _ in file.applied]:
                files.setdefault(owner.partition("$")[0], {})[file] = None
        return files


def _merge(values: dict[str, Any], key: str, value: Any) -> bool:
    """Adds a trait or a metadata entry. Arrays are joined, and other values must agree."""
    if key not in values:
        values[key] = value
    elif isinstance(value, list) and isinstance(values[key], list):
        values[key] = values[key] + value
    else:
        return same_value(values[key], value)
    return True


def _outline(node: Node) -> dict[str, Any]:
    """What two definitions of a shape must agree on: all but their traits."""
    outline = {key: value for key, value in node.items() if value and key not in ("traits", "members")}
    for key, form in PROPERTIES.get(node["type"], {}).items():
        if form == "list":
            outline[key] = {reference["target"] for reference in node.get(key, ())}
        elif key in ("input", "output"):
            outline.setdefault(key, {"target": PRELUDE + "Unit"})
    return outline | {"members": {name: member.get("target") for name, member in node.get("members", {}).items()}}


def _repeats(node: Node, built_in: Node) -> bool:
    traits = {key: value for key, value in node.get("traits", {}).items() if key != PRELUDE + "documentation"}
    return _outline(node) == _outline(built_in) and traits.items() <= built_in.get("traits", {}).items()


def _traits_in(shape_id: str, node: Node) -> Iterator[tuple[str, str, Any]]:
    members = {f"{shape_id}${name}": member for name, member in node.get("members", {}).items()}
    for owner, part in {shape_id: node, **members}.items():
        for trait_id, value in part.get("traits", {}).items():
            yield owner, trait_id, value
