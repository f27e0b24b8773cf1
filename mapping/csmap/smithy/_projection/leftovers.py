"""What removed shapes leave behind, and would be published by: the shapes that they used, and mentions."""

from contextlib import suppress
from typing import Any

from csmap.smithy._model_file import Node, Report
from csmap.smithy._projection.draft import WAITABLE, Draft
from csmap.smithy._syntax import PRELUDE, SERVICE_TYPES, shown

_EXAMPLES, _ENUM, _ENUM_VALUE = PRELUDE + "examples", PRELUDE + "enum", PRELUDE + "enumValue"


class Original:
    """What a model had before its transforms."""

    def __init__(self, draft: Draft) -> None:
        # Finding what is served fixes the graph's edges, so they outlast the edits of its nodes.
        self.graph = draft.graph
        self.served = _served(draft)
        # Unlike a structure, these are not types, and what they lead to is there for their sake.
        self.users = draft.graph.trait_definitions() | {
            shape_id for shape_id, node in draft.nodes.items() if node["type"] in SERVICE_TYPES
        }
        self.enum_values = {shape_id: _enum_values(shape) for shape_id, shape in draft.graph.shapes.items()}


def _enum_values(shape: Node) -> list[Any]:
    """Those of either form, as a transform may turn one into the other."""
    if shape["type"] in ("enum", "intEnum"):
        return [member.get("traits", {}).get(_ENUM_VALUE) for member in shape.get("members", {}).values()]
    return [entry["value"] for entry in shape.get("traits", {}).get(_ENUM, ())]


def _served(draft: Draft) -> set[str]:
    return draft.graph.closure(draft.services(), with_traits=True)


def disown_orphans(draft: Draft, original: Original, exported: set[str]) -> None:
    """What a service no longer leads to stays in the model, as in Smithy, but is generated only where it is used.

    So is what a removed operation, resource or trait led to, though no service had it.
    A model that has no service left is one of types, and all of them are generated.
    """
    if served := _served(draft):
        removed = original.users - set(map(draft.first_id, draft.nodes))
        lost = (original.served | original.graph.closure(removed)) - exported
        draft.definitions.own -= {each for each in draft.definitions.own - served if draft.first_id(each) in lost}


class _UnfitError(Exception):
    """A value means nothing without something that is removed."""


class Mentions:
    """Finds removed members, enum values and errors in the values of traits that reach generated code."""

    def __init__(self, draft: Draft, original: Original) -> None:
        self._draft = draft
        self._shapes = draft.graph.shapes
        self._removed = original.graph.nodes.keys() - set(map(draft.first_id, draft.graph.nodes))
        self._lost_values: dict[str, list[Any]] = {}
        for shape_id, shape in self._shapes.items():
            had, left = original.enum_values[draft.first_id(shape_id)], _enum_values(shape)
            # A shape that is no longer an enum takes any value.
            if 0 < len(left) < len(had):
                self._lost_values[shape_id] = [each for each in had if each not in left]
        self._has_losses = bool(self._removed or self._lost_values)

    def cut_from_examples(self) -> None:
        for shape_id, operation in self._having(_EXAMPLES):
            examples = operation["traits"][_EXAMPLES]
            kept = [each for example in examples if (each := self._example(operation, example))]
            if kept != examples:
                traits = self._draft.flatten(shape_id)["traits"]
                traits[_EXAMPLES] = kept
                if not kept:
                    del traits[_EXAMPLES]

    def cut_from_own_traits(self) -> None:
        """OpenAPI prints some as extensions. Validation finds a value that cannot do without what is removed."""
        for part in self._draft.parts() if self._has_losses else ():
            for trait_id in part.get("traits", {}).keys() & self._draft.definitions.homes.keys():
                with suppress(_UnfitError):
                    part["traits"][trait_id] = self._without_removed(trait_id, part["traits"][trait_id])

    def report_in_waiters(self, report: Report) -> None:
        """A waiter would behave otherwise without an acceptor, so none is cut."""
        names = {each.partition("#")[2] for each in self._removed} - {each.partition("#")[2] for each in self._shapes}
        for shape_id, operation in self._having(WAITABLE):
            reached = self._draft.graph.closure({shape_id})
            values = {str(value) for each in reached for value in self._lost_values.get(each, ())}
            waiters = operation["traits"][WAITABLE]
            errors = {each.rpartition("#")[2] for each in _texts(waiters, "errorType")}
            for each in sorted((errors & names) | (_texts(waiters, "expected") & values)):
                message = f"{shape_id}: a waiter still names {shown(each)}, which the projection removes"
                hint = f"take it out of the waiter, or give {WAITABLE} to excludeTraits"
                report.warning("CSG1410", message, self._draft.definitions.locate(shape_id, WAITABLE), hint)

    def _having(self, trait_id: str) -> list[tuple[str, Node]]:
        return [each for each in self._shapes.items() if self._has_losses and trait_id in each[1].get("traits", ())]

    def _example(self, operation: Node, example: Node) -> Node | None:
        """An answer can do without a member. A call that sets one can no longer be made."""
        example, error = dict(example), example.get("error", {})
        try:
            if (given := example.get("input")) and (
                "input" not in operation or self._without_removed(operation["input"]["target"], given) != given
            ):
                return None
            if (answer := example.pop("output", None)) is not None and "output" in operation:
                example["output"] = self._without_removed(operation["output"]["target"], answer)
            if isinstance(error_id := error.get("shapeId"), str):
                if error_id not in self._shapes:
                    return None
                if "content" in error:
                    example["error"] = error | {"content": self._without_removed(error_id, error["content"])}
        except _UnfitError:
            return None
        return example

    def _without_removed(self, shape_id: str, value: Any) -> Any:
        """What never fitted its shape is left as it is, for generators to report."""
        shape, first_id = self._shapes.get(shape_id, {}), self._draft.first_id(shape_id)
        targets = {name: member["target"] for name, member in shape.get("members", {}).items()}
        match shape.get("type"), value:
            case _ if value in self._lost_values.get(shape_id, ()):
                raise _UnfitError
            case "list", list():
                return [self._without_removed(targets["member"], item) for item in value]
            case "map", dict():
                return {
                    self._without_removed(targets["key"], key): self._without_removed(targets["value"], item)
                    for key, item in value.items()
                }
            case "structure" | "union", dict():
                kept = [name for name in value if f"{first_id}${name}" not in self._removed]
                if shape["type"] == "union" and len(kept) < len(value):
                    raise _UnfitError
                return {name: self._without_removed(targets.get(name, ""), value[name]) for name in kept}
        return value


def _texts(value: Any, key: str) -> set[str]:
    """The strings that stand under `key`, at any depth."""
    if isinstance(value, dict):
        return ({value[key]} if isinstance(value.get(key), str) else set()) | _texts(list(value.values()), key)
    return {text for item in value for text in _texts(item, key)} if isinstance(value, list) else set()
