"""A model as selectors see it: shapes, members and mixins by id, and the named relationships between them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from csmap.diagnostics import did_you_mean
from csmap.smithy._model_file import Node
from csmap.smithy._syntax import LIFECYCLE, PRELUDE, PROPERTIES
from csmap.smithy.model import UNIT

_NAMES = {
    "operations": "operation",
    "collectionOperations": "collectionOperation",
    "resources": "resource",
    "errors": "error",
    "identifiers": "identifier",
    "properties": "property",
    "mixins": "mixin",
    **{name: name for name in ("input", "output", *LIFECYCLE)},
}
RELATIONSHIPS = (*_NAMES.values(), "member", "trait")
BINDINGS = frozenset({"operation", "collectionOperation", "resource", *LIFECYCLE})

# A relationship's name and the shape at its other end. That from a member to its target has the name "".
Edges = Mapping[str, list[tuple[str, str]]]


class Graph:
    """`shapes` are flattened, and have the mixins among them. A reference to a shape that is absent is no edge."""

    def __init__(self, shapes: Mapping[str, Node]) -> None:
        self.shapes = shapes
        self.nodes = dict(shapes)
        for shape_id, shape in shapes.items():
            for name, member in shape.get("members", {}).items():
                self.nodes[f"{shape_id}${name}"] = member

    def type_of(self, shape_id: str) -> str:
        kind: str = self.nodes[shape_id].get("type", "member")
        return kind

    def traits(self, shape_id: str) -> Mapping[str, Any]:
        traits: Mapping[str, Any] = self.nodes[shape_id].get("traits", {})
        return traits

    def trait_definitions(self) -> set[str]:
        return {shape_id for shape_id in self.shapes if PRELUDE + "trait" in self.traits(shape_id)}

    @cached_property
    def trait_ids(self) -> set[str]:
        """The traits that are defined, and those that are only applied."""
        return self.trait_definitions().union(*map(self.traits, self.nodes))

    @cached_property
    def outgoing(self) -> Edges:
        return {
            shape_id: [edge for edge in self._edges(shape_id, node) if edge[1] in self.nodes]
            for shape_id, node in self.nodes.items()
        }

    @cached_property
    def incoming(self) -> Edges:
        edges = defaultdict(list)
        for shape_id, leaving in self.outgoing.items():
            for name, target in leaving:
                edges[target].append((name, shape_id))
        return edges

    def closure(self, roots: set[str], *, with_traits: bool = False) -> set[str]:
        """The roots and all that they lead to."""
        seen, pending = set(roots), list(roots)
        while pending:
            for name, target in self.outgoing[pending.pop()]:
                if target not in seen and (with_traits or name != "trait"):
                    seen.add(target)
                    pending.append(target)
        return seen

    def _edges(self, shape_id: str, node: Node) -> Iterator[tuple[str, str]]:
        for trait_id in node.get("traits", ()):
            yield "trait", trait_id
        if "type" not in node:
            if self.type_of(shape_id.partition("$")[0]) not in ("enum", "intEnum"):
                yield "", node["target"]
            return
        for name in node.get("members", ()):
            yield "member", f"{shape_id}${name}"
        for key, reference in references(node):
            if reference["target"] != UNIT:
                yield _NAMES[key], reference["target"]


def missing_trait(trait_id: str, known: set[str]) -> tuple[str, str | None]:
    """A message and a hint. A bare name is one of the prelude, which is easily forgotten."""
    short = trait_id.removeprefix(PRELUDE)
    same = sorted(other for other in known if other.endswith("#" + short))
    near = did_you_mean(short, (other.removeprefix(PRELUDE) for other in known))
    return f"the model has no trait {trait_id}", f"did you mean {same[0]}?" if same else near


def references(node: Node) -> Iterator[tuple[str, Node]]:
    """Each `{"target": ...}` of a shape but for its members, with the property that holds it."""
    for key, form in (("mixins", "list"), *PROPERTIES.get(node["type"], {}).items()):
        if key in node and form in ("one", "list", "map"):
            held = [node[key]] if form == "one" else node[key] if form == "list" else node[key].values()
            yield from ((key, reference) for reference in held)
