"""The transforms that give shapes other ids."""

from typing import Any

from csmap.diagnostics import did_you_mean
from csmap.smithy._projection.draft import WAITABLE, Draft
from csmap.smithy._projection.transform import TransformError
from csmap.smithy._shapes import targets
from csmap.smithy._syntax import PRELUDE, is_absolute_id, shown
from csmap.smithy._trait_table import TRAITS


def check_exists(draft: Draft, shape_id: str) -> None:
    if shape_id not in draft.nodes:
        hint = did_you_mean(shape_id, draft.definitions.homes) or "write its absolute id, as in example#Name"
        raise TransformError(f"the model has no shape {shape_id}", hint)
    if shape_id.startswith(PRELUDE) or shape_id in TRAITS:
        raise TransformError(f"{shape_id} is built in, and cannot be changed", "define a shape of your own")


def rename_shapes(draft: Draft, renamed: dict[str, str]) -> None:
    for old, new in renamed.items():
        check_exists(draft, old)
        if not is_absolute_id(new) or new.startswith(PRELUDE):
            raise TransformError(f"{shown(new)} cannot be the id of a shape", "write it as namespace#Name")
    _rename(draft, renamed)


def flatten_namespaces(draft: Draft, namespace: str, service: str, include_tagged: list[str]) -> None:
    check_exists(draft, service)
    if draft.nodes[service]["type"] != "service":
        raise TransformError(f"{service} is not a service", "give the id of the service whose shapes are to move")
    if not is_absolute_id(f"{namespace}#Name") or f"{namespace}#" == PRELUDE:
        raise TransformError(f"{shown(namespace)} cannot be a namespace", "write it as example.shop")
    renames = draft.graph.shapes[service].get("rename", {})
    closure = draft.graph.closure({service}) & draft.graph.shapes.keys()
    renamed = {
        shape_id: f"{namespace}#{renames.get(shape_id) or shape_id.partition('#')[2]}"
        for shape_id in sorted(closure)
        if not shape_id.startswith(PRELUDE)
    }
    taken = {*renamed.values(), *draft.nodes}
    for shape_id in sorted((draft.tagged(include_tagged) & draft.graph.shapes.keys()) - closure):
        if (moved := f"{namespace}#{shape_id.partition('#')[2]}") not in taken:
            renamed[shape_id] = moved
            taken.add(moved)
    if renames:
        draft.flatten(service).pop("rename")
    _rename(draft, renamed)


def _rename(draft: Draft, renamed: dict[str, str]) -> None:
    """Two shapes may come to one id only if nothing is lost by it."""
    holders = {shape_id: shape_id for shape_id in draft.nodes.keys() - renamed.keys()}
    for old, new in renamed.items():
        other = holders.setdefault(new, old)
        if draft.nodes[other] != draft.nodes[old]:
            raise TransformError(
                f"{old} and {other} would both be {new}", "rename one of them first, with renameShapes"
            )
    _rename_in_waiters(draft, renamed)
    draft.rename({old: new for old, new in renamed.items() if old != new})


def _rename_in_waiters(draft: Draft, renamed: dict[str, str]) -> None:
    """A waiter may give an error's bare name, and would never again see that error."""
    shapes = draft.graph.shapes
    common = [error for service in sorted(draft.services()) for error in targets(shapes[service], "errors")]
    for shape_id, shape in shapes.items():
        if waiters := draft.graph.traits(shape_id).get(WAITABLE):
            errors = (*common, *targets(shape, "errors"))
            names = {error.partition("#")[2]: renamed.get(error, error).partition("#")[2] for error in errors}
            if (changed := _with_error_names(waiters, names)) != waiters:
                draft.flatten(shape_id)["traits"][WAITABLE] = changed


def _with_error_names(value: Any, names: dict[str, str]) -> Any:
    match value:
        case {"errorType": str(name)}:
            return {**value, "errorType": names.get(name, name)}
        case dict():
            return {key: _with_error_names(item, names) for key, item in value.items()}
        case list():
            return [_with_error_names(item, names) for item in value]
    return value
