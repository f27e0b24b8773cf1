"""The transforms that remove shapes."""

import re
from datetime import date

from csmap.diagnostics import did_you_mean
from csmap.smithy._projection.draft import Draft
from csmap.smithy._projection.traits import trait_matcher
from csmap.smithy._projection.transform import TransformError
from csmap.smithy._selectors.evaluation import evaluate
from csmap.smithy._selectors.parser import parse
from csmap.smithy._selectors.steps import SelectorError
from csmap.smithy._syntax import PRELUDE, shown

_VERSION = r"([0-9]{1,18}(?:\.[0-9]{1,18})*)(?:-([-.0-9A-Za-z]{1,200}))?(?:\+[-.0-9A-Za-z]+)?"


def exclude_by_selector(draft: Draft, selector: str) -> None:
    draft.remove(_selected(draft, selector))


def include_by_selector(draft: Draft, selector: str) -> None:
    draft.keep(_selected(draft, selector))


def _selected(draft: Draft, text: str) -> set[str]:
    try:
        selector, unknown = parse(text, draft.graph)
        draft.warnings += [(each.message, each.hint) for each in unknown]
        return evaluate(selector, draft.graph)
    except SelectorError as fault:
        raise TransformError(f"at character {fault.offset + 1} of the selector, {fault.message}", fault.hint) from None


def exclude_by_tag(draft: Draft, tags: list[str]) -> None:
    draft.remove(draft.tagged(tags))
    _warn_of_enum_entries(draft, tags)


def _warn_of_enum_entries(draft: Draft, tags: list[str]) -> None:
    for shape_id in sorted(draft.definitions.homes):
        entries = draft.graph.traits(shape_id).get(PRELUDE + "enum", ())
        if tagged := [shown(entry["value"]) for entry in entries if not {*tags}.isdisjoint(entry.get("tags", ()))]:
            message = f"{shape_id} keeps {', '.join(tagged)}, as the values of an @enum trait are no shapes"
            draft.warnings.append((message, "run changeStringEnumsToEnumShapes first"))


def include_by_tag(draft: Draft, tags: list[str]) -> None:
    draft.keep(draft.tagged(tags))


def exclude_by_trait(draft: Draft, traits: list[str]) -> None:
    is_listed = trait_matcher(draft, traits)
    draft.remove({each for each in draft.graph.nodes if any(map(is_listed, draft.graph.traits(each)))})
    if is_listed(PRELUDE + "internal"):
        _warn_of_enum_entries(draft, ["internal"])


def include_namespaces(draft: Draft, namespaces: list[str]) -> None:
    present = {shape_id.partition("#")[0] for shape_id in draft.nodes}
    draft.warnings += [
        (f"the model has no namespace {name}", did_you_mean(name, present))
        for name in namespaces
        if name not in present
    ]
    inside = {each for each in draft.graph.nodes if each.partition("#")[0] in namespaces}
    draft.keep(inside, traits=draft.graph.trait_definitions())


def include_services(draft: Draft, services: list[str]) -> None:
    present = draft.services()
    for service in services:
        if service not in present:
            hint = did_you_mean(service, present) or f"its services are {', '.join(sorted(present)) or 'none'}"
            draft.warnings.append((f"the model has no service {service}", hint))
    draft.remove(present - {*services})


def remove_unused(draft: Draft, export_tagged: list[str]) -> None:
    exported = {each.partition("$")[0] for each in draft.tagged(export_tagged)}
    draft.exported = exported
    used = draft.graph.closure(draft.services() | exported, with_traits=True)
    draft.remove((draft.definitions.homes.keys() | draft.definitions.amended) - used)


def remove_deprecated(draft: Draft, relative_date: str | None, relative_version: str | None) -> None:
    if relative_date is not None and _date(relative_date) is None:
        raise TransformError(f"relativeDate is {shown(relative_date)}, which is no date", "write it as 2024-10-10")
    if relative_version is not None and _version(relative_version) is None:
        raise TransformError(f"relativeVersion is {shown(relative_version)}, which is no version", "write it as 1.1.0")
    if relative_date is None and relative_version is None:
        draft.warnings.append(("nothing is removed", 'give "args" a "relativeDate" or a "relativeVersion"'))
    last_day, last_version = _date(relative_date or ""), _version(relative_version or "")

    def is_old(since: str) -> bool:
        if day := _date(since):
            return last_day is not None and day < last_day
        version = _version(since)
        return version is not None and last_version is not None and version < last_version

    deprecations = ((each, draft.graph.traits(each).get(PRELUDE + "deprecated", {})) for each in draft.graph.nodes)
    draft.remove({each for each, deprecation in deprecations if is_old(deprecation.get("since", ""))})


def _date(text: str) -> date | None:
    try:
        return date.fromisoformat(text) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else None
    except ValueError:
        return None


def _version(text: str) -> tuple[list[int], bool, list[tuple[bool, int, str]]] | None:
    """A key in the order of SemVer, in which 1.0 is 1.0.0 and comes after 1.0.0-rc.1."""
    match = re.fullmatch(_VERSION, text)
    if match is None or re.match(r"\d{4}-\d", text):
        return None
    numbers = [int(part) for part in match[1].split(".")]
    while numbers and not numbers[-1]:
        numbers.pop()
    labels = match[2].split(".") if match[2] else []
    return numbers, not labels, [(False, int(each), "") if each.isdigit() else (True, 0, each) for each in labels]


def flatten_mixins(draft: Draft) -> None:
    mixins = [shape_id for shape_id in draft.graph.shapes if PRELUDE + "mixin" in draft.graph.traits(shape_id)]
    for shape_id in draft.graph.shapes:
        draft.flatten(shape_id)
    for shape_id in mixins:
        draft.delete(shape_id)
