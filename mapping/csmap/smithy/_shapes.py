"""Turns a definition into the Shape that mappers read."""

from csmap.smithy._model_file import Node
from csmap.smithy._syntax import FIXED_MEMBERS, LIFECYCLE, SERVICE_TYPES, id_order
from csmap.smithy.model import UNIT, Member, Shape


def build_shape(shape_id: str, node: Node) -> Shape:
    kind, traits = node["type"], node.get("traits", {})
    if kind in SERVICE_TYPES:
        return _service_shape(shape_id, node)
    written = node.get("members")
    if not written:
        return Shape(shape_id, kind, traits)
    if kind == "map":
        written = {name: written[name] for name in FIXED_MEMBERS["map"] if name in written}
    members = {
        name: Member(f"{shape_id}${name}", name, member["target"], member.get("traits", {}))
        for name, member in written.items()
    }
    return Shape(shape_id, kind, traits, members)


def targets(node: Node, key: str) -> tuple[str, ...]:
    """A list of references is a set: its order in a file means nothing, and so must not reach the output."""
    return tuple(sorted({reference["target"] for reference in node[key]}, key=id_order)) if key in node else ()


def _service_shape(shape_id: str, node: Node) -> Shape:
    return Shape(
        shape_id,
        node["type"],
        node.get("traits", {}),
        input=node["input"]["target"] if "input" in node else UNIT,
        output=node["output"]["target"] if "output" in node else UNIT,
        errors=targets(node, "errors"),
        version=node.get("version", ""),
        operations=targets(node, "operations"),
        resources=targets(node, "resources"),
        rename=node.get("rename", {}),
        identifiers={name: reference["target"] for name, reference in node.get("identifiers", {}).items()},
        properties={name: reference["target"] for name, reference in node.get("properties", {}).items()},
        lifecycle={key: node[key]["target"] for key in LIFECYCLE if key in node},
        collection_operations=targets(node, "collectionOperations"),
    )
