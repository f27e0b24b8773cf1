"""Flattens mixins, and gives elided members their targets."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from csmap.smithy._definitions import Definitions
from csmap.smithy._model_file import APPLIED_TO, Node, Report
from csmap.smithy._syntax import PRELUDE, PROPERTIES, a
from csmap.smithy.model import UNIT

MIXIN = PRELUDE + "mixin"


def flatten(definitions: Definitions, report: Report) -> dict[str, Node]:
    """The shapes that are not mixins, each with all that it inherits.

    In `definitions` every member gets its target, and is marked "inherited" if a mixin has it too.
    """
    flat = _Flattener(definitions, report, keeps_mixins=False).run()
    return {shape_id: flat[shape_id] for shape_id, node in definitions.nodes.items() if not is_mixin(node)}


def flatten_all(definitions: Definitions) -> dict[str, Node]:
    """Every shape with all that it inherits, be it a mixin, and with the list of its own mixins."""
    flat = _Flattener(definitions, Report(), keeps_mixins=True).run()
    for shape_id, node in definitions.nodes.items():
        if "mixins" in node:
            flat[shape_id]["mixins"] = node["mixins"]
    return flat


def is_mixin(node: Node) -> bool:
    return MIXIN in node.get("traits", ())


class _Flattener:
    def __init__(self, definitions: Definitions, report: Report, *, keeps_mixins: bool) -> None:
        self._keeps_mixins = keeps_mixins
        self._definitions = definitions
        self._nodes = definitions.nodes
        self._report = report
        self._flat: dict[str, Node] = {}

    def run(self) -> dict[str, Node]:
        parents = {
            shape_id: self._parents(shape_id, node) for shape_id, node in self._nodes.items() if "mixins" in node
        }
        users = Counter(parent for mixins in parents.values() for parent in mixins)
        for shape_id, node in self._nodes.items():
            if shape_id not in parents:
                self._flat[shape_id] = node
                if "members" in node:
                    self._complete_members(shape_id, node, {})
            if is_mixin(node):
                self._check_mixin(shape_id, node)
        for shape_id in self._parents_first(parents):
            self._flat[shape_id] = self._inherit(shape_id, parents[shape_id])
            # Keeping every link of a long chain would take memory that grows with the square of its length.
            for parent in parents[shape_id]:
                users[parent] -= 1
                if not users[parent] and not self._keeps_mixins:
                    self._flat.pop(parent, None)
        return self._flat

    def _parents(self, shape_id: str, node: Node) -> list[str]:
        parents = []
        for parent_id in dict.fromkeys(reference["target"] for reference in node["mixins"]):
            parent = self._nodes.get(parent_id)
            if parent is not None and is_mixin(parent) and parent["type"] == node["type"]:
                parents.append(parent_id)
                continue
            self._definitions.broken.add(shape_id)
            if parent_id in self._definitions.broken:
                continue
            if parent is None:
                mixins = (other for other, candidate in self._nodes.items() if is_mixin(candidate))
                reason, hint = "is not defined", self._report.suggest_id(parent_id, mixins)
            elif parent["type"] != node["type"]:
                reason, hint = f"is {a(parent['type'])}, not {a(node['type'])}", None
            else:
                reason, hint = "is not a mixin", "give it the @mixin trait"
            self._error("CSG1305", f"{shape_id} mixes in {parent_id}, which {reason}", shape_id, parent_id, hint)
        return parents

    def _parents_first(self, parents: dict[str, list[str]]) -> Iterator[str]:
        done: set[str] = set()
        for root in parents:
            path = {} if root in done else {root: iter(parents[root])}
            while path:
                current = next(reversed(path))
                parent = next(path[current], None)
                if parent is None:
                    path.popitem()
                    done.add(current)
                    yield current
                elif parent in path:
                    message = f"{current} mixes in {parent}, which leads back to it"
                    self._error("CSG1305", message, current, parent)
                    self._definitions.broken.add(current)
                elif parent in parents and parent not in done:
                    path[parent] = iter(parents[parent])

    def _check_mixin(self, shape_id: str, node: Node) -> None:
        if node["type"] == "resource":
            given = [key for key in PROPERTIES["resource"] if node.get(key)]
        else:
            given = [key for key in ("input", "output") if key in node and node[key]["target"] != UNIT]
        if given:
            message = f"{shape_id} is {a(node['type'])} mixin, which cannot have {' or '.join(given)}"
            self._error("CSG1305", message, shape_id)

    def _inherit(self, shape_id: str, parent_ids: list[str]) -> Node:
        node = self._nodes[shape_id]
        if not self._definitions.broken.isdisjoint(parent_ids):
            self._definitions.broken.add(shape_id)
        flat: Node = {"type": node["type"], "traits": {}, "members": {}}
        for parent in (self._flat[parent_id] for parent_id in parent_ids if parent_id in self._flat):
            local = _local_traits(parent["traits"][MIXIN])
            flat["traits"] |= {key: value for key, value in parent["traits"].items() if key not in local}
            self._add(shape_id, flat, parent)
        self._complete_members(shape_id, node, flat["members"])
        flat["traits"] |= node.get("traits", {})
        self._add(shape_id, flat, node)
        return flat

    def _add(self, shape_id: str, flat: Node, layer: Node) -> None:
        """Lays the members and properties of `layer` over those of `flat`."""
        members, added = flat["members"], layer.get("members", {})
        overridden = {name: members[name] for name in members.keys() & added.keys()} if members else {}
        members |= added
        for name, old in sorted(overridden.items()):
            new = added[name]
            if new["target"] != old["target"]:
                message = f"{shape_id}${name} targets {new['target']}, which conflicts with {old['target']} in a mixin"
                own = name in self._nodes[shape_id].get("members", ())
                self._error("CSG1306", message, f"{shape_id}${name}" if own else shape_id)
            members[name] = {"target": new["target"], "traits": old.get("traits", {}) | new.get("traits", {})}
        for key, form in PROPERTIES.get(flat["type"], {}).items():
            if layer.get(key) and form == "list":
                flat[key] = list({entry["target"]: entry for entry in (*flat.get(key, ()), *layer[key])}.values())
            elif layer.get(key) and form == "names":
                flat[key] = flat.get(key, {}) | layer[key]
            elif layer.get(key):
                flat[key] = layer[key]

    def _complete_members(self, shape_id: str, node: Node, inherited: dict[str, Node]) -> None:
        members = node.get("members", {})
        bound = self._resource_targets(shape_id, node["for"]["target"]) if "for" in node else {}
        for name, member in list(members.items()):
            if name in inherited:
                member["inherited"] = True
            elif node["type"] == "enum":
                member.setdefault("traits", {}).setdefault(PRELUDE + "enumValue", name)
            if "target" in member:
                continue
            origin = (None if "applied" in member else bound.get(name)) or inherited.get(name)
            if origin is not None:
                member["target"] = origin["target"]
            else:
                del members[name]
                self._report_missing_member(shape_id, name, member, [*members, *inherited, *bound])

    def _report_missing_member(self, shape_id: str, name: str, member: Node, known: list[str]) -> None:
        if shape_id in self._definitions.broken:
            return
        member_id, hint = f"{shape_id}${name}", self._report.suggest(name, known)
        if "applied" in member:
            message = f"traits are applied to {member_id}, but {shape_id} has no such member"
            self._report.error("CSG1304", message, member["applied"].locate(member_id, APPLIED_TO), hint)
        else:
            self._error(
                "CSG1307", f"{member_id} elides its target, but no resource or mixin has it", member_id, None, hint
            )

    def _resource_targets(self, shape_id: str, resource_id: str) -> dict[str, Node]:
        resource = self._nodes.get(resource_id)
        if resource is not None and resource["type"] == "resource":
            return {**resource.get("properties", {}), **resource.get("identifiers", {})}
        if resource_id not in self._definitions.broken:
            reason = "is not defined" if resource is None else f"is {a(resource['type'])}, not a resource"
            resources = (other for other, candidate in self._nodes.items() if candidate["type"] == "resource")
            hint = self._report.suggest_id(resource_id, resources)
            self._error("CSG1307", f"{shape_id} is for {resource_id}, which {reason}", shape_id, resource_id, hint)
        self._definitions.broken.add(shape_id)
        return {}

    def _error(self, code: str, message: str, owner: str, detail: str | None = None, hint: str | None = None) -> None:
        self._report.error(code, message, self._definitions.locate(owner, detail), hint)


def _local_traits(mixin: Any) -> list[Any]:
    """The traits that a mixin keeps to itself. Its value is not validated yet."""
    local = mixin.get("localTraits") if isinstance(mixin, dict) else None
    return [MIXIN, *local] if isinstance(local, list) else [MIXIN]
