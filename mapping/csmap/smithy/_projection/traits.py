"""The transforms that remove or add traits, tags, metadata and suppressions."""

from collections.abc import Callable
from itertools import filterfalse
from typing import Any

from csmap.smithy._model_file import Node
from csmap.smithy._projection.draft import TAGS, Draft
from csmap.smithy._projection.transform import TransformError
from csmap.smithy._selectors.graph import missing_trait
from csmap.smithy._syntax import PRELUDE
from csmap.smithy._validation.subject import SUPPRESSIBLE


def trait_matcher(draft: Draft, names: list[str]) -> Callable[[str], bool]:
    """A name is an id, a trait of the prelude, or a namespace with a `#` after it. A misspelt one is warned of."""
    wanted = {name + "#" if name == "smithy.api" else name if "#" in name else PRELUDE + name for name in names}
    known = draft.graph.trait_ids | {trait_id.partition("#")[0] + "#" for trait_id in draft.graph.trait_ids}
    draft.warnings += [missing_trait(name, known) for name in sorted(wanted - known)]
    return lambda trait_id: trait_id in wanted or trait_id.partition("#")[0] + "#" in wanted


def _remove(draft: Draft, trait_ids: set[str]) -> None:
    draft.remove(trait_ids & draft.definitions.homes.keys())
    draft.remove_uses(trait_ids.__contains__)


def exclude_traits(draft: Draft, traits: list[str]) -> None:
    _remove(draft, set(filter(trait_matcher(draft, traits), draft.graph.trait_ids)))


def include_traits(draft: Draft, traits: list[str]) -> None:
    _remove(draft, set(filterfalse(trait_matcher(draft, traits), draft.graph.trait_ids)))


def exclude_by_tag(draft: Draft, tags: list[str]) -> None:
    _remove(draft, draft.graph.trait_definitions() & draft.tagged(tags))


def include_by_tag(draft: Draft, tags: list[str]) -> None:
    _remove(draft, {each for each in draft.graph.trait_ids - draft.tagged(tags) if not each.startswith(PRELUDE)})


def remove_definitions(draft: Draft, export_tagged: list[str]) -> None:
    for trait_id in (draft.graph.trait_definitions() & draft.definitions.homes.keys()) - draft.tagged(export_tagged):
        draft.delete(trait_id)


def exclude_tags(draft: Draft, tags: list[str]) -> None:
    _filter_lists(draft, TAGS, lambda tag: tag not in tags)


def include_tags(draft: Draft, tags: list[str]) -> None:
    _filter_lists(draft, TAGS, lambda tag: tag in tags)


def _filter_lists(draft: Draft, trait_id: str, is_kept: Callable[[str], bool]) -> None:
    # An emptied list must go on hiding that of a mixin.
    heirs = [shape_id for shape_id, node in draft.nodes.items() if node.get("mixins")]
    for shape_id in heirs:
        own = (draft.nodes[shape_id], *draft.nodes[shape_id].get("members", {}).values())
        if any(trait_id in _traits(part) and not any(map(is_kept, _traits(part)[trait_id])) for part in own):
            draft.flatten(shape_id)
    for traits in map(_traits, draft.parts()):
        if kept := list(filter(is_kept, traits.get(trait_id, ()))):
            traits[trait_id] = kept
        else:
            traits.pop(trait_id, None)


def _traits(part: Node) -> dict[str, Any]:
    traits: dict[str, Any] = part.get("traits", {})
    return traits


def make_tokens_optional(draft: Draft) -> None:
    for member_id in draft.graph.nodes.keys() - draft.graph.shapes.keys():
        if {PRELUDE + "idempotencyToken", PRELUDE + "required"} <= draft.graph.traits(member_id).keys():
            shape_id, _, name = member_id.partition("$")
            members = draft.nodes[shape_id].setdefault("members", {})
            member = members.setdefault(name, {"target": draft.graph.nodes[member_id]["target"]})
            member.setdefault("traits", {})[PRELUDE + "clientOptional"] = {}


def exclude_metadata(draft: Draft, keys: list[str]) -> None:
    for key in keys:
        draft.definitions.metadata.pop(key, None)


def include_metadata(draft: Draft, keys: list[str]) -> None:
    exclude_metadata(draft, [key for key in draft.definitions.metadata if key not in keys])


def filter_suppressions(
    draft: Draft,
    remove_unused: bool,
    remove_reasons: bool,
    allowed_events: list[str],
    denied_events: list[str],
    allowed_namespaces: list[str],
    denied_namespaces: list[str],
) -> None:
    if (allowed_events and denied_events) or (allowed_namespaces and denied_namespaces):
        raise TransformError("an allow list cannot be given with its deny list", "keep one of the two")

    def passes(name: Any, allowed: list[str], denied: list[str]) -> bool:
        return name in allowed if allowed else name not in denied

    def is_kept(event: Any) -> bool:
        return passes(event, allowed_events, denied_events) and (event in SUPPRESSIBLE or not remove_unused)

    _filter_lists(draft, PRELUDE + "suppress", is_kept)
    metadata = draft.definitions.metadata
    if isinstance(metadata.get("suppressions"), list):
        metadata["suppressions"] = [
            {key: value for key, value in entry.items() if key != "reason" or not remove_reasons}
            for entry in metadata["suppressions"]
            if isinstance(entry, dict)
            and is_kept(entry.get("id"))
            and passes(entry.get("namespace"), allowed_namespaces, denied_namespaces)
        ]
        if not metadata["suppressions"]:
            del metadata["suppressions"]
