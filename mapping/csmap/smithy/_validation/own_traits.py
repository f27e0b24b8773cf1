"""Warns where a trait that the model defines stands against its `@trait`: selector, conflicts and exclusiveness."""

from collections.abc import Callable
from functools import cache
from typing import Any

from csmap.smithy import _mixins
from csmap.smithy._selectors.evaluation import evaluate
from csmap.smithy._selectors.graph import Graph
from csmap.smithy._selectors.parser import parse
from csmap.smithy._selectors.steps import SelectorError
from csmap.smithy._syntax import PRELUDE, shown, trait_name
from csmap.smithy._validation.subject import Subject

_TRAIT = PRELUDE + "trait"


def check(subject: Subject) -> None:
    graph = cache(lambda: Graph(_mixins.flatten_all(subject.definitions)))
    for site, definition in subject.having("trait"):
        if definition.get("selector", "*") != "*":
            _check_selector(subject, site.id, definition["selector"], graph)
        _check_conflicts(subject, site.id, definition)
        if "structurallyExclusive" in definition:
            _check_exclusive(subject, site.id, by_target=definition["structurallyExclusive"] == "target")


def _check_selector(subject: Subject, trait_id: str, text: str, graph: Callable[[], Graph]) -> None:
    sites = subject.sites[trait_id]
    try:
        selector, unknown = parse(text)
        if unknown:
            raise unknown[0]
        matches = evaluate(selector, graph()) if sites else set()
    except SelectorError as fault:
        message = (
            f"where the trait stands is not checked: at character {fault.offset + 1} of its selector, {fault.message}"
        )
        subject.warning("CSG1501", trait_id, _TRAIT, message, fault.hint)
        return
    for site in sites:
        if site.id not in matches and not subject.is_suppressed("TraitTarget", site.container or site.shape):
            message = f"{trait_name(trait_id)} is not meant for this {'member' if site.container else site.shape.type}"
            subject.warning("CSG2136", site.id, trait_id, message, f"its selector is {shown(' '.join(text.split()))}")


def _check_conflicts(subject: Subject, trait_id: str, definition: dict[str, Any]) -> None:
    for name in definition.get("conflicts", ()):
        other = name if "#" in name else PRELUDE + name
        for site in subject.sites[trait_id]:
            if other in site.traits:
                message = f"{trait_name(trait_id)} conflicts with {trait_name(other)}"
                subject.warning("CSG2136", site.id, trait_id, message, "remove one of them")


def _check_exclusive(subject: Subject, trait_id: str, *, by_target: bool) -> None:
    holders = {site.id for site in subject.sites[trait_id]}
    for shape in subject.written if holders else ():
        members = [each for each in shape.members.values() if (each.target if by_target else each.id) in holders]
        for member in members[1:] if shape.type == "structure" else ():
            verb = "target a shape with" if by_target else "have"
            message = f"only one member can {verb} {trait_name(trait_id)}, and {members[0].name} does too"
            subject.warning("CSG2136", member.id, trait_id, message, "keep it for one of them")
