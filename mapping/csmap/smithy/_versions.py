"""Holds each file to the features of its Smithy version, and upgrades 1.0 shapes to what they mean in 2.0."""

from csmap.smithy._definitions import Definitions
from csmap.smithy._model_file import ModelFile, Node, Report
from csmap.smithy._syntax import PRELUDE, trait_name

_BOX, _DEFAULT = PRELUDE + "box", PRELUDE + "default"
_NEW_TRAITS = (PRELUDE + "mixin", _DEFAULT)
_ZEROS = {"boolean": False} | dict.fromkeys(("byte", "short", "integer", "intEnum", "long", "float", "double"), 0)


def check_features(file: ModelFile, report: Report) -> None:
    """Reports what the file's version lacks. @box in 2.0 is left to the validation of traits."""

    def too_new(feature: str, owner: str, detail: str | None = None) -> None:
        hint = 'set the version to "2": in the IDL, start the file with $version: "2"'
        report.error("CSG1007", f"Smithy 1.0 does not have {feature}", file.locate(owner, detail), hint)

    if file.version == 2:
        for shape_id, node in file.shapes:
            if node["type"] == "set":
                hint = "use a list with @uniqueItems"
                report.error("CSG1007", "Smithy 2.0 does not have set shapes", file.locate(shape_id), hint)
        return
    traits = [(owner, trait_id) for owner, trait_id, _ in file.applied]
    for shape_id, node in file.shapes:
        if node["type"] in ("enum", "intEnum"):
            too_new(f"{node['type']} shapes", shape_id)
        if node.get("mixins"):
            too_new("mixins", shape_id)
        if "properties" in node:
            too_new("resource properties", shape_id)
        traits += [(shape_id, trait_id) for trait_id in node.get("traits", ())]
        for name, member in node.get("members", {}).items():
            traits += [(f"{shape_id}${name}", trait_id) for trait_id in member.get("traits", ())]
    for owner, trait_id in traits:
        if trait_id in _NEW_TRAITS:
            too_new(trait_name(trait_id), owner, trait_id)


def upgrade_sets(file: ModelFile) -> None:
    for _, node in file.shapes:
        if node["type"] == "set":
            node["type"] = "list"
            node.setdefault("traits", {})[PRELUDE + "uniqueItems"] = {}


def upgrade_boxing(definitions: Definitions) -> None:
    """In 1.0 a boolean or number that is not boxed has a zero value. In 2.0 that is a default."""
    old = [definitions.nodes[shape_id] for shape_id, home in definitions.homes.items() if home.version == 1]
    for node in old:
        if node["type"] in _ZEROS and node["type"] != "intEnum":
            traits = node.setdefault("traits", {})
            if traits.pop(_BOX, None) is None:
                traits.setdefault(_DEFAULT, _ZEROS[node["type"]])
    for node in old:
        for member in node.get("members", {}).values():
            target = definitions.nodes.get(member.get("target"))
            is_boxed = member.get("traits", {}).pop(_BOX, None) is not None
            if node["type"] == "structure" and target is not None:
                _upgrade_member(member, target, is_boxed=is_boxed)


def _upgrade_member(member: Node, target: Node, *, is_boxed: bool) -> None:
    traits, target_traits = member.setdefault("traits", {}), target.get("traits", {})
    if is_boxed:
        traits.setdefault(_DEFAULT, None)
    elif target["type"] in _ZEROS and target_traits.get(_DEFAULT) == 0:
        traits.setdefault(_DEFAULT, _ZEROS[target["type"]])
    elif target["type"] == "blob" and PRELUDE + "streaming" in target_traits and PRELUDE + "required" not in traits:
        traits.setdefault(_DEFAULT, "")
