"""The transforms that change the type of a shape."""

import re
from typing import Any

from csmap.diagnostics import did_you_mean
from csmap.smithy._model_file import Node
from csmap.smithy._projection.draft import TAGS, Draft
from csmap.smithy._projection.names import check_exists
from csmap.smithy._projection.transform import TransformError
from csmap.smithy._syntax import PRELUDE, SHAPE_TYPES, SIMPLE_TYPES, a, is_identifier, shown
from csmap.smithy.model import UNIT

_ENUM, _ENUM_VALUE, _DOCUMENTATION = PRELUDE + "enum", PRELUDE + "enumValue", PRELUDE + "documentation"


def change_string_enums(draft: Draft, synthesize_names: bool) -> None:
    for shape_id in draft.definitions.homes:
        traits = draft.graph.traits(shape_id)
        if _ENUM in traits and PRELUDE + "mixin" not in traits and _enum_members(traits[_ENUM], synthesize_names):
            _to_enum(shape_id, draft.flatten(shape_id), synthesize_names)


def change_types(draft: Draft, shape_types: dict[str, str], synthesize_names: bool) -> None:
    for shape_id, new in shape_types.items():
        check_exists(draft, shape_id)
        if new not in SHAPE_TYPES:
            raise TransformError(f"{shown(new)} is not a type of shape", did_you_mean(new, SHAPE_TYPES))
        node = draft.flatten(shape_id)
        old = node["type"]
        if old == "list" and new == "set":
            node.setdefault("traits", {})[PRELUDE + "uniqueItems"] = {}
        elif old == "string" and new == "enum":
            _to_enum(shape_id, node, synthesize_names)
        elif {old, new} == {"structure", "union"}:
            node["type"] = new
        elif old in SIMPLE_TYPES and new in SIMPLE_TYPES - {"enum", "intEnum"}:
            members, node["type"] = node.pop("members", {}), new
            if old == "enum" and new == "string":
                node.setdefault("traits", {})[_ENUM] = [_enum_entry(*each) for each in members.items()]
        elif old != new:
            hint = "a simple type can become another, a list a set, a structure a union and back, and a string an enum"
            raise TransformError(f"{shape_id} is {a(old)}, which cannot become {a(new)}", hint)


def _to_enum(shape_id: str, node: Node, synthesize_names: bool) -> None:
    members = _enum_members(node.get("traits", {}).pop(_ENUM, []), synthesize_names)
    if not members:
        hint = "it needs an @enum with a name for each value, or synthesizeEnumNames and values that make names"
        raise TransformError(f"{shape_id} cannot become an enum", hint)
    node |= {"type": "enum", "members": members}


def _enum_members(entries: list[dict[str, Any]], synthesize_names: bool) -> dict[str, Node]:
    """None at all, unless every value has a name of its own."""
    members = {}
    for entry in entries:
        name = entry.get("name") or (re.sub(r"[-.:/\s]", "_", entry["value"]) if synthesize_names else "")
        if not is_identifier(name):
            return {}
        traits = {_ENUM_VALUE: entry["value"]}
        traits |= {
            trait: entry[key] for key, trait in (("documentation", _DOCUMENTATION), ("tags", TAGS)) if entry.get(key)
        }
        flags = {"deprecated": entry.get("deprecated"), "internal": "internal" in entry.get("tags", ())}
        members[name] = {"target": UNIT, "traits": traits | {PRELUDE + flag: {} for flag in flags if flags[flag]}}
    return members if len(set(map(str.lower, members))) == len(entries) else {}


def _enum_entry(name: str, member: Node) -> dict[str, Any]:
    traits = member["traits"]
    entry = {"name": name, "value": traits[_ENUM_VALUE]}
    entry |= {
        key: traits[trait] for key, trait in (("documentation", _DOCUMENTATION), ("tags", TAGS)) if trait in traits
    }
    if PRELUDE + "internal" in traits and "internal" not in entry.get("tags", ()):
        entry["tags"] = [*entry.get("tags", ()), "internal"]
    return entry | ({"deprecated": True} if PRELUDE + "deprecated" in traits else {})
