"""Reads model files into one model."""

import json
import os
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from csmap.diagnostics import Diagnostic
from csmap.smithy.model import UNIT, Member, Model, Shape
from csmap.sources import read_text


class Loaded(NamedTuple):
    model: Model
    warnings: tuple[Diagnostic, ...]
    files: tuple[Path, ...]


def load(paths: Iterable[str | os.PathLike[str]]) -> Loaded:
    files = tuple(map(Path, paths))
    return Loaded(_assemble([read_text(path) for path in files]), (), files)


def loads(text: str, name: str = "model.smithy") -> Loaded:
    return Loaded(_assemble([text]), (), ())


def _assemble(texts: list[str]) -> Model:
    shapes = {UNIT: Shape(UNIT, "structure", {"smithy.api#unitType": {}})}
    for kind in ("string", "blob", "bigInteger", "bigDecimal", "timestamp", "document"):
        shape_id = f"smithy.api#{kind[0].upper()}{kind[1:]}"
        shapes[shape_id] = Shape(shape_id, kind)
    for kind in ("boolean", "byte", "short", "integer", "long", "float", "double"):
        boxed, primitive = f"smithy.api#{kind.title()}", f"smithy.api#Primitive{kind.title()}"
        shapes[boxed] = Shape(boxed, kind)
        shapes[primitive] = Shape(primitive, kind, {"smithy.api#default": False if kind == "boolean" else 0})
    own = {}
    for text in texts:
        for shape_id, node in json.loads(text, parse_float=Decimal).get("shapes", {}).items():
            own[shape_id] = _shape(shape_id, node)
    return Model(shapes | own, frozenset(own), {}, lambda shape_id, trait: None)


def _shape(shape_id: str, node: dict[str, Any]) -> Shape:
    members = node.get("members") or {name: node[name] for name in ("member", "key", "value") if name in node}

    def targets(key: str) -> tuple[str, ...]:
        return tuple(reference["target"] for reference in node.get(key, ()))

    return Shape(
        shape_id,
        node["type"],
        node.get("traits", {}),
        {name: Member(f"{shape_id}${name}", name, m["target"], m.get("traits", {})) for name, m in members.items()},
        node.get("input", {}).get("target", UNIT),
        node.get("output", {}).get("target", UNIT),
        targets("errors"),
        node.get("version", ""),
        targets("operations"),
        targets("resources"),
        node.get("rename", {}),
        {name: reference["target"] for name, reference in node.get("identifiers", {}).items()},
        {name: reference["target"] for name, reference in node.get("properties", {}).items()},
        {key: node[key]["target"] for key in ("create", "put", "read", "update", "delete", "list") if key in node},
        targets("collectionOperations"),
    )
