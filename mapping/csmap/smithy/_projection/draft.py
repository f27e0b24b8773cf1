"""A model while it is transformed. Its edits leave no reference behind that can be mended."""

from collections.abc import Callable, Collection, Iterator, Mapping
from copy import deepcopy
from functools import cached_property
from typing import Any

from csmap.diagnostics import did_you_mean
from csmap.smithy import _mixins
from csmap.smithy._definitions import Definitions
from csmap.smithy._model_file import Node
from csmap.smithy._selectors.graph import Graph, references
from csmap.smithy._syntax import FIXED_MEMBERS, PRELUDE, PROPERTIES, shown
from csmap.smithy._trait_table import TRAITS

TRAIT, TAGS, WAITABLE = PRELUDE + "trait", PRELUDE + "tags", "smithy.waiters#waitable"
_REFERENCES = PRELUDE + "references"
# These say what a shape is. Without its value, a member of an enum would travel under another.
_STRUCTURAL = {TRAIT, PRELUDE + "mixin", PRELUDE + "enumValue", PRELUDE + "unitType"}


class Draft:
    """One transform's view. It asks `graph`, which is the flattened model as it was, and edits `nodes`."""

    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.nodes = definitions.nodes
        self.warnings: list[tuple[str, str | None]] = []
        self.exported: set[str] = set()

    @cached_property
    def graph(self) -> Graph:
        return Graph(_mixins.flatten_all(self.definitions))

    def tagged(self, tags: Collection[str]) -> set[str]:
        """A build may list tags that are not in use, so only one that is all but another is taken for misspelt."""
        worn = {each: self.graph.traits(each).get(TAGS, ()) for each in self.graph.nodes}
        present = {tag for own in worn.values() for tag in own}
        for tag in tags:
            if tag not in present and (hint := did_you_mean(tag, present - {*tags})):
                self.warnings.append((f"no shape has the tag {shown(tag)}", hint))
        return {each for each, own in worn.items() if any(tag in tags for tag in own)}

    def services(self) -> set[str]:
        services = (shape_id for shape_id, node in self.nodes.items() if node["type"] == "service")
        return {shape_id for shape_id in services if not _mixins.is_mixin(self.nodes[shape_id])}

    def first_id(self, shape_id: str) -> str:
        """The id that a shape or member had before any renaming."""
        root, dollar, member = shape_id.partition("$")
        return self.definitions.former_ids.get(root, root) + dollar + member

    def parts(self) -> Iterator[Node]:
        """Each shape and member as it is written, but for those of the prelude and of built-in traits."""
        for shape_id, node in self.nodes.items():
            if not shape_id.startswith(PRELUDE) and (shape_id not in TRAITS or shape_id in self.definitions.homes):
                yield from (node, *node.get("members", {}).values())

    def flatten(self, shape_id: str) -> Node:
        """Gives a shape all that it inherits, in place of its mixins, so that it can be edited alone."""
        if "mixins" in self.nodes[shape_id]:
            node = self.nodes[shape_id] = deepcopy(self.graph.shapes[shape_id])
            del node["mixins"]
            for member in node["members"].values():
                member.pop("inherited", None)
        return self.nodes[shape_id]

    def keep(self, ids: set[str], *, traits: Collection[str] = TRAITS.keys()) -> None:
        """Removes all but `ids`, and the definitions of `traits`, which by default are the well-known ones."""
        kept = ids | self.graph.closure({trait_id for trait_id in traits if trait_id in self.graph.shapes})
        self.remove(self.graph.nodes.keys() - kept)

    def remove(self, ids: set[str]) -> None:
        """Removes shapes and members, with the members that target them and all uses of those that are traits.

        The prelude stays, and so does the member of a list or map, which validation finds if its target is gone.
        """
        graph = self.graph
        gone = {each for each in ids if not each.startswith(PRELUDE)}
        # The user cannot mend a built-in list.
        lists = (each for each in graph.shapes.keys() - self.definitions.homes.keys() if graph.type_of(each) == "list")
        gone |= {each for each in lists if graph.nodes.get(f"{each}$member", {}).get("target") in gone}
        for shape_id in graph.shapes.keys() - gone:
            if graph.type_of(shape_id) not in FIXED_MEMBERS:
                self._remove_members(shape_id, gone)
            self._unlink(self.nodes[shape_id], gone)
        traits = gone & self.graph.trait_definitions()
        self.remove_uses(traits.__contains__)
        for shape_id in gone & graph.shapes.keys():
            self.delete(shape_id)

    def remove_uses(self, is_removed: Callable[[str], bool]) -> None:
        for part in self.parts():
            if traits := part.get("traits"):
                part["traits"] = {
                    key: value for key, value in traits.items() if key in _STRUCTURAL or not is_removed(key)
                }

    def delete(self, shape_id: str) -> None:
        """Drops a definition and no more. A well-known trait stays known, as generators read it."""
        self.definitions.own.discard(shape_id)
        self.definitions.amended.discard(shape_id)
        self.definitions.homes.pop(shape_id, None)
        if shape_id in TRAITS:
            self.nodes[shape_id] = {key: self.nodes[shape_id][key] for key in ("type", "traits")}
        else:
            del self.nodes[shape_id]

    def _remove_members(self, shape_id: str, gone: set[str]) -> None:
        shape = self.graph.shapes[shape_id]
        for name, member in list(shape.get("members", {}).items()):
            mixins = [each["target"] for each in shape.get("mixins", ())]
            givers = [mixin for mixin in mixins if f"{mixin}${name}" in self.graph.nodes]
            is_given = any(self._survives(mixin, name, gone) for mixin in givers)
            if f"{shape_id}${name}" in gone or member["target"] in gone or (givers and not is_given):
                if is_given and member["target"] not in gone:
                    self._flatten_without(shape_id, gone)
                    return
                self.nodes[shape_id].get("members", {}).pop(name, None)

    def _flatten_without(self, shape_id: str, gone: set[str]) -> None:
        """A shape cannot have a mixin and lack one of its members."""
        members = self.flatten(shape_id)["members"]
        for name in [
            name for name in members if members[name]["target"] in gone or not self._survives(shape_id, name, gone)
        ]:
            del members[name]

    def _survives(self, shape_id: str, name: str, gone: set[str]) -> bool:
        """Whether a member is still there by some line of mixins."""
        pending, seen = [shape_id], set()
        while pending:
            current = pending.pop()
            if current not in seen and current not in gone and f"{current}${name}" not in gone:
                seen.add(current)
                mixins = (each["target"] for each in self.graph.shapes[current].get("mixins", ()))
                givers = [mixin for mixin in mixins if f"{mixin}${name}" in self.graph.nodes]
                if not givers:
                    return True
                pending += givers
        return False

    @staticmethod
    def _unlink(node: Node, gone: set[str]) -> None:
        for key, form in (("mixins", "list"), *PROPERTIES.get(node["type"], {}).items()):
            if key in node and form == "list":
                node[key] = [each for each in node[key] if each["target"] not in gone]
            elif key in node and form == "map":
                node[key] = {name: each for name, each in node[key].items() if each["target"] not in gone}
            elif key in node and form == "one" and node[key]["target"] in gone:
                del node[key]
        if listed := node.get("traits", {}).get(_REFERENCES):
            node["traits"][_REFERENCES] = [each for each in listed if each["resource"] not in gone]

    def rename(self, names: Mapping[str, str]) -> None:
        """Gives shapes other ids, also where a trait's value names them."""
        definitions = self.definitions
        for part in self.parts():
            for reference in [part] if "target" in part else [each for _, each in references(part)]:
                reference["target"] = names.get(reference["target"], reference["target"])
            for key in part.keys() & {"traits", "rename"}:
                part[key] = _renamed(part[key], names)
        homeless = names.keys() - definitions.homes.keys()
        definitions.amended = {names.get(each, each) for each in definitions.amended | homeless}
        definitions.own = {names.get(each, each) for each in definitions.own}
        definitions.homes = {names.get(each, each): home for each, home in definitions.homes.items()}
        definitions.former_ids |= {new: definitions.former_ids.get(old, old) for old, new in names.items()}
        self.nodes |= {new: self.nodes.pop(old) for old, new in names.items()}


def _renamed(value: Any, names: Mapping[str, str]) -> Any:
    if isinstance(value, str):
        root, dollar, member = value.partition("$")
        return names[root] + dollar + member if root in names else value
    if isinstance(value, dict):
        return {_renamed(key, names): _renamed(item, names) for key, item in value.items()}
    return [_renamed(item, names) for item in value] if isinstance(value, list) else value
