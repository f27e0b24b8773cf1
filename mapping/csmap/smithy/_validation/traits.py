"""Checks each trait's value and place, and the traits that exclude one another."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from typing import Any

from csmap.smithy import _trait_table as table
from csmap.smithy._syntax import PRELUDE, a, is_absolute_id, shown, trait_name
from csmap.smithy._validation import values
from csmap.smithy._validation.subject import MISSING, Site, Subject, kind
from csmap.smithy._validation.values import Fault
from csmap.smithy.model import Shape

_DOCUMENTATION = PRELUDE + "documentation"
_TYPES: dict[str, tuple[type, ...]] = {
    table.STRING: (str,),
    table.TEXT: (str,),
    table.BOOLEAN: (bool,),
    table.NUMBER: (int, Decimal),
    table.OBJECT: (dict,),
    table.ARRAY: (list,),
}
_EXCLUSIVE_GROUPS = (
    "httpLabel httpHeader httpQuery httpQueryParams httpPrefixHeaders httpPayload httpResponseCode",
    "input output error",
    "readonly idempotent",
    "eventHeader eventPayload",
    "sparse uniqueItems",
    "alloy#discriminated alloy#untagged",
    "alloy#jsonUnknown jsonName",
)
_ONCE_IN_A_SHAPE = (
    "httpPayload httpPrefixHeaders httpQueryParams httpResponseCode idempotencyToken eventPayload alloy#jsonUnknown"
)
_NEEDS = {
    "httpError": "error",
    "retryable": "error",
    "aws.protocols#awsQueryError": "error",
    "httpLabel": "required",
    "hostLabel": "required",
    "requiresLength": "streaming",
    "addedDefault": "default",
}


def check(subject: Subject) -> None:
    """Fills `subject.sites`. A faulty value is replaced by None, so that no later check trips on it."""
    for mixin in subject.mixins:
        _check_shape(subject, mixin)
    subject.sites.clear()
    for shape in subject.written:
        _check_shape(subject, shape)
    _check_combinations(subject)


def _check_shape(subject: Subject, shape: Shape) -> None:
    # Most shapes and members have documentation and nothing else.
    traits = shape.traits
    if len(traits) > (type(traits.get(_DOCUMENTATION)) is str):
        _check_site(subject, Site(shape.id, traits, shape))
    for member in shape.members.values():
        traits = member.traits
        if len(traits) > (type(traits.get(_DOCUMENTATION)) is str):
            _check_site(subject, Site(member.id, traits, subject.shapes[member.target], shape))


def _check_site(subject: Subject, site: Site) -> None:
    container = site.container.type if site.container else None
    for trait_id, value in site.traits.items():
        if trait_id == _DOCUMENTATION and type(value) is str:
            continue
        if value is None and (id(site.traits), trait_id) in subject.refused:
            continue
        if trait_id not in table.TRAITS or trait_id in subject.definitions.homes:
            is_sound = _check_defined_trait(subject, site, trait_id, value)
        elif not _may_stand(trait_id, container, site.shape.type):
            is_sound = _report_misplaced(subject, site, trait_id)
        else:
            form = table.TRAITS[trait_id].value
            is_sound = form == value == {} or _report(subject, site, trait_id, _faults(value, form, ""))
        if is_sound:
            subject.sites[trait_id].append(site)
        elif isinstance(site.traits, dict) and trait_id not in subject.unchecked_traits:
            site.traits[trait_id] = None
            subject.refused.add((id(site.traits), trait_id))


def _check_defined_trait(subject: Subject, site: Site, trait_id: str, value: Any) -> bool:
    definition = subject.shapes[trait_id]
    if not is_absolute_id(trait_id):
        hint = subject.report.suggest_id(trait_id, table.TRAITS) or "write it as namespace#name"
        subject.error("CSG2101", site.id, trait_id, f"the trait {shown(trait_id)} is not an absolute shape id", hint)
        return False
    if trait_id not in subject.definitions.nodes or trait_id in subject.definitions.broken:
        subject.undefined_traits.setdefault(trait_id, []).append(site.id)
        subject.unchecked_traits.add(trait_id)
        return False
    if PRELUDE + "trait" not in definition.traits:
        hint = f"give {trait_id} the @trait trait"
        subject.warning("CSG2101", site.id, trait_id, f"{trait_id} is used as a trait, but is not one", hint)
        subject.unchecked_traits.add(trait_id)
        return False
    if not _report(subject, site, trait_id, values.faults(subject, value, definition)):
        return False
    if trait_id not in table.READ_BY_GENERATORS:
        return True
    # The model's definition decides what is valid, but a generator still has to be able to read the value.
    if not _may_stand(trait_id, site.container.type if site.container else None, site.shape.type):
        return _report_misplaced(subject, site, trait_id)
    unreadable = (fault for fault in _faults(value, table.TRAITS[trait_id].value, "") if fault.is_error)
    return _report(subject, site, trait_id, unreadable)


def _report(subject: Subject, site: Site, trait_id: str, faults: Iterator[Fault]) -> bool:
    is_sound = True
    for fault in faults:
        what = f"{fault.path.lstrip('.')} of {trait_name(trait_id)}" if fault.path else trait_name(trait_id)
        hint = subject.report.suggest(*fault.near) if fault.near else None
        if site.traits[trait_id] is None and subject.is_in_idl(site.id):
            hint = f"give it a value, as in {what}(...)"
        if fault.is_error:
            is_sound = False
            if not (fault.near and subject.lacks_quotes(fault.near[0])):
                subject.error("CSG2103", site.id, trait_id, f"{what} {fault.message}", hint)
        elif hint or subject.is_in_idl(site.id):
            # Published JSON models carry stray properties, which their users cannot mend.
            subject.warning("CSG2104", site.id, trait_id, f"{what} {fault.message}", hint)
    return is_sound


def _faults(value: Any, form: Any, path: str) -> Iterator[Fault]:
    """What is wrong with `value`, by a description from the table of traits."""
    if isinstance(form, str):
        if form != table.ANY and (type(value) not in _TYPES[form] or (form == table.TEXT and not value)):
            yield values.expected(form, value, path)
    elif isinstance(form, tuple):
        if value not in form:
            yield values.not_one_of(form, value, path)
    elif isinstance(form, range):
        if type(value) is not int or value not in form:
            yield values.expected(f"an integer from {form.start} to {form.stop - 1}", value, path)
    elif type(value) is not type(form):
        yield values.expected(table.ARRAY if isinstance(form, list) else table.OBJECT, value, path)
    elif isinstance(form, list):
        for index, item in enumerate(value):
            yield from _faults(item, form[0], f"{path}[{index}]")
    else:
        for key, item in value.items():
            item_form = form.get(key + "!", form.get("*" if key.endswith("!") else key, form.get("*")))
            if item_form is None:
                yield values.unknown_key(key, [name.rstrip("!") for name in form], path)
            else:
                yield from _faults(item, item_form, f"{path}.{key}")
        yield from (Fault(path, f'needs "{key[:-1]}"') for key in form if key[-1] == "!" and key[:-1] not in value)


@cache
def _may_stand(trait_id: str, container: str | None, shape_type: str) -> bool:
    if trait_id == PRELUDE + "box":
        # Those of 1.0 files are upgraded and gone by now.
        return False
    places = table.TRAITS[trait_id].places.split()
    types = {shape_type, kind(Shape("", shape_type))}
    if container is None:
        return not places or any(types.intersection(place.split(",")) for place in places if ">" not in place)
    return not places or any(
        (not containers or container in containers.split(","))
        and (not targets or shape_type == MISSING or types.intersection(targets.split(",")))
        for containers, targets in (place.split(">") for place in places if ">" in place)
    )


def _report_misplaced(subject: Subject, site: Site, trait_id: str) -> bool:
    here = (
        f"{a(site.container.type)} member that targets {a(site.shape.type)}" if site.container else a(site.shape.type)
    )
    message = f"{trait_name(trait_id)} cannot be applied to {here}"
    hint = "it is for " + ", or ".join(map(_described, table.TRAITS[trait_id].places.split()))
    if trait_id == PRELUDE + "box":
        hint = "@box is for the booleans and numbers of Smithy 1.0; in 2.0 a member is optional unless it has a default"
    subject.error("CSG2102", site.id, trait_id, message, hint)
    return False


def _described(place: str) -> str:
    containers, arrow, targets = place.replace(table.NUMBERS, "number").replace(",", "/").partition(">")
    if not arrow:
        return a(containers)
    return a(f"{containers} member".lstrip()) + (f" that targets {a(targets)}" if targets else "")


def _check_combinations(subject: Subject) -> None:
    for group in _EXCLUSIVE_GROUPS:
        trait_ids = list(map(_trait_id, group.split()))
        for index, trait_id in enumerate(trait_ids):
            for site in subject.sites[trait_id]:
                for other in site.traits.keys() & trait_ids[:index]:
                    message = f"{trait_name(trait_id)} conflicts with {trait_name(other)}"
                    subject.error("CSG2105", site.id, trait_id, message)
    for trait_id in map(_trait_id, _ONCE_IN_A_SHAPE.split()):
        first: dict[str, str] = {}
        for site in subject.sites[trait_id]:
            other = first.setdefault(site.id.partition("$")[0], site.id)
            if other != site.id:
                message = f"only one member can have {trait_name(trait_id)}, and {other.partition('$')[2]} has it too"
                subject.error("CSG2105", site.id, trait_id, message)
    for name, needed in _NEEDS.items():
        for site in subject.sites[_trait_id(name)]:
            if PRELUDE + needed not in site.traits:
                subject.error("CSG2105", site.id, _trait_id(name), f"@{name} needs @{needed} beside it")


def _trait_id(name: str) -> str:
    return name if "#" in name else PRELUDE + name
