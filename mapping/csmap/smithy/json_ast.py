"""Prints a model as JSON AST, in the order and layout of Smithy's own `ast` command."""

from typing import Any

from csmap.smithy import _mixins
from csmap.smithy._loader import Loaded
from csmap.smithy._model_file import Node, Report
from csmap.smithy._shapes import targets
from csmap.smithy._syntax import FIXED_MEMBERS, NAMED_MEMBER_TYPES, PRELUDE, PROPERTIES
from csmap.smithy.json_text import json_text
from csmap.smithy.model import UNIT

__all__ = ["render"]


def render(loaded: Loaded, *, flatten: bool = False) -> str:
    """The shapes of the model's files, and the well-known shapes outside the prelude that they target."""
    definitions = loaded.definitions
    nodes = _mixins.flatten(definitions, Report()) if flatten else definitions.nodes
    written = definitions.homes.keys() | definitions.amended
    reached = {shape.id for shape in loaded.model.closure(*(written & loaded.model.shapes.keys()))}
    shapes: dict[str, Node] = {}
    for shape_id in (written & nodes.keys()) | {other for other in reached if not other.startswith(PRELUDE)}:
        shapes |= _entries(shape_id, nodes[shape_id])
    document: Node = {"smithy": "2.0"}
    if definitions.metadata:
        document["metadata"] = _deeply_sorted(definitions.metadata)
    document["shapes"] = dict(sorted(shapes.items()))
    return json_text(document, "    ") + "\n"


def _entries(shape_id: str, node: Node) -> dict[str, Node]:
    """A shape, and an `apply` for each inherited member to which it adds traits."""
    kind = node["type"]
    shape: Node = {"type": kind}
    entries = {shape_id: shape}
    if node.get("mixins"):
        shape["mixins"] = [{"target": mixin} for mixin in dict.fromkeys(entry["target"] for entry in node["mixins"])]
    members = {}
    for name, member in node.get("members", {}).items():
        if not (member.get("inherited") and "mixins" in shape):
            members[name] = {"target": member["target"], **_traits(member)}
        elif member.get("traits"):
            entries[f"{shape_id}${name}"] = {"type": "apply", **_traits(member)}
    if kind in NAMED_MEMBER_TYPES:
        shape["members"] = members
    shape |= {name: members[name] for name in FIXED_MEMBERS.get(kind, ()) if name in members}
    shape |= _properties(node) | _traits(node)
    return entries


def _properties(node: Node) -> Node:
    properties: Node = {"input": {"target": UNIT}, "output": {"target": UNIT}} if node["type"] == "operation" else {}
    for key, form in PROPERTIES.get(node["type"], {}).items():
        if node.get(key):
            properties[key] = [{"target": target} for target in targets(node, key)] if form == "list" else node[key]
    return properties


def _traits(node: Node) -> Node:
    return {"traits": dict(sorted(node["traits"].items()))} if node.get("traits") else {}


def _deeply_sorted(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _deeply_sorted(value[key]) for key in sorted(value)}
    return [_deeply_sorted(item) for item in value] if isinstance(value, list) else value
