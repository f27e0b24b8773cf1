"""The transforms by name, with their arguments, and the run through a list of them."""

from collections.abc import Callable, Sequence
from typing import Any

import attrs

from csmap.diagnostics import did_you_mean
from csmap.smithy._definitions import Definitions
from csmap.smithy._model_file import Report
from csmap.smithy._projection import leftovers, names, shapes, traits, types
from csmap.smithy._projection.draft import Draft
from csmap.smithy._projection.transform import Transform, TransformError
from csmap.smithy._syntax import shown


@attrs.frozen
class _Form:
    """The form of an argument. A list or object holds strings."""

    type: type
    description: str
    default: Any = None
    is_required: bool = False


_TEXT, _OPTIONAL_TEXT = _Form(str, "a string", is_required=True), _Form(str, "a string")
_LIST, _OPTIONAL_LIST = _Form(list, "an array of strings", is_required=True), _Form(list, "an array of strings", ())
_MAP, _FLAG = _Form(dict, "an object of strings", is_required=True), _Form(bool, "true or false", default=False)
_SUPPRESSION_LISTS = ("eventIdAllowList", "eventIdDenyList", "namespaceAllowList", "namespaceDenyList")

# Each function takes a draft, and then these arguments in order.
TRANSFORMS: dict[str, tuple[Callable[..., None], dict[str, _Form]]] = {
    "changeStringEnumsToEnumShapes": (types.change_string_enums, {"synthesizeNames": _FLAG}),
    "changeTypes": (types.change_types, {"shapeTypes": _MAP, "synthesizeEnumNames": _FLAG}),
    "excludeMetadata": (traits.exclude_metadata, {"keys": _LIST}),
    "excludeShapesBySelector": (shapes.exclude_by_selector, {"selector": _TEXT}),
    "excludeShapesByTag": (shapes.exclude_by_tag, {"tags": _LIST}),
    "excludeShapesByTrait": (shapes.exclude_by_trait, {"traits": _LIST}),
    "excludeTags": (traits.exclude_tags, {"tags": _LIST}),
    "excludeTraits": (traits.exclude_traits, {"traits": _LIST}),
    "excludeTraitsByTag": (traits.exclude_by_tag, {"tags": _LIST}),
    "filterSuppressions": (
        traits.filter_suppressions,
        {"removeUnused": _FLAG, "removeReasons": _FLAG, **dict.fromkeys(_SUPPRESSION_LISTS, _OPTIONAL_LIST)},
    ),
    "flattenAndRemoveMixins": (shapes.flatten_mixins, {}),
    "flattenNamespaces": (
        names.flatten_namespaces,
        {"namespace": _TEXT, "service": _TEXT, "includeTagged": _OPTIONAL_LIST},
    ),
    "includeMetadata": (traits.include_metadata, {"keys": _OPTIONAL_LIST}),
    "includeNamespaces": (shapes.include_namespaces, {"namespaces": _LIST}),
    "includeServices": (shapes.include_services, {"services": _LIST}),
    "includeShapesBySelector": (shapes.include_by_selector, {"selector": _TEXT}),
    "includeShapesByTag": (shapes.include_by_tag, {"tags": _LIST}),
    "includeTags": (traits.include_tags, {"tags": _OPTIONAL_LIST}),
    "includeTraits": (traits.include_traits, {"traits": _LIST}),
    "includeTraitsByTag": (traits.include_by_tag, {"tags": _LIST}),
    "makeIdempotencyTokensClientOptional": (traits.make_tokens_optional, {}),
    "removeDeprecatedShapes": (
        shapes.remove_deprecated,
        {"relativeDate": _OPTIONAL_TEXT, "relativeVersion": _OPTIONAL_TEXT},
    ),
    "removeTraitDefinitions": (traits.remove_definitions, {"exportTagged": _OPTIONAL_LIST}),
    "removeUnusedShapes": (shapes.remove_unused, {"exportTagged": _OPTIONAL_LIST}),
    "renameShapes": (names.rename_shapes, {"renamed": _MAP}),
}


def project(definitions: Definitions, transforms: Sequence[Transform], report: Report) -> None:
    """Changes the definitions of a valid model. After an error in `report` they are of no use."""
    for node in definitions.nodes.values():
        # Every elided member has its target by now, and the resource may go.
        node.pop("for", None)
    draft = Draft(definitions)
    original, exported = leftovers.Original(draft), set[str]()
    for transform in transforms:
        try:
            _function(transform)(draft, *_arguments(transform))
        except TransformError as fault:
            code = "CSG1408" if transform.name in TRANSFORMS else "CSG1407"
            report.error(code, f"{transform.name}: {fault.message}", transform.location, fault.hint)
            return
        for message, hint in draft.warnings:
            report.warning("CSG1409", f"{transform.name}: {message}", transform.location, hint)
        exported |= set(map(draft.first_id, draft.exported))
        draft = Draft(definitions)
    _drop_stale_renames(draft)
    leftovers.disown_orphans(draft, original, exported)
    mentions = leftovers.Mentions(draft, original)
    mentions.report_in_waiters(report)
    mentions.cut_from_examples()
    mentions.cut_from_own_traits()


def _function(transform: Transform) -> Callable[..., None]:
    if transform.name not in TRANSFORMS:
        way_out = "remove it, or give csgen the model.json that `smithy build` writes for this projection"
        raise TransformError("csgen does not have this transform", did_you_mean(transform.name, TRANSFORMS) or way_out)
    return TRANSFORMS[transform.name][0]


def _arguments(transform: Transform) -> list[Any]:
    forms = TRANSFORMS[transform.name][1]
    given = transform.args
    if isinstance(given, list):
        given = {next(iter(forms), "args"): given} if given else {}
    # A misspelt argument that was passed over could publish what it was meant to hide.
    for key in given:
        if key not in forms:
            hint = did_you_mean(key, forms) or f"its arguments are {', '.join(forms) or 'none'}"
            raise TransformError(f"there is no argument {shown(key)}", hint)
    for key, form in forms.items():
        if key not in given and form.is_required:
            raise TransformError(
                f'the argument "{key}" is missing', f'give "args" a "{key}" that is {form.description}'
            )
        if key in given and not _fits(given[key], form):
            raise TransformError(f'"{key}" must be {form.description}')
    return [given.get(key, form.default) for key, form in forms.items()]


def _fits(value: Any, form: _Form) -> bool:
    items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return isinstance(value, form.type) and all(isinstance(item, str) for item in items)


def _drop_stale_renames(draft: Draft) -> None:
    """A service may rename only the shapes that it still has."""
    services = [shape_id for shape_id, node in draft.nodes.items() if node.get("rename")]
    for shape_id in services:
        closure = draft.graph.closure({shape_id})
        draft.nodes[shape_id]["rename"] = {
            old: new for old, new in draft.nodes[shape_id]["rename"].items() if old in closure
        }
