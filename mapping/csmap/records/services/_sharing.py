"""The parts of a service that lie in different projects: what this run offers, and whether a reference's part fits."""

from collections.abc import Collection, Iterator, Mapping

import csast as cs
from csmap.codegen.exports import Export, Exports, Reference, part_key
from csmap.codegen.naming import full_name
from csmap.diagnostics import Diagnostic, Location, error, warning
from csmap.records.services._api import Api
from csmap.records.symbols import SERVICE_PARTS

_SETTINGS = {"client": ("dependency_injection", "dependencyInjection"), "server": ("openapi", "openapi")}


def exports(api: Api, written: set[str], fakes: Mapping[str, cs.NamedType]) -> Exports:
    """The types of the parts that are written or referenced. Their digest is the protocols that they speak."""
    options, referenced = api.symbols.options, api.symbols.referenced_parts(api.service)
    types = {role: getattr(api.types, role) for part in sorted(written | referenced) for role in SERVICE_PARTS[part]}
    protocols = ",".join(api.protocols)
    entries = {
        part_key(api.service.id, role): Export(protocols, full_name(each)) for role, each in {**types, **fakes}.items()
    }
    for part in written - referenced:
        entries |= _own_operations(api, part)
    return Exports(options.support_namespace, entries)


def part_faults(api: Api, faked: Collection[str]) -> Iterator[Diagnostic]:
    """Why this run's code would not compile against a referenced part, or would call the wrong operation."""
    for part, reference in _holders(api, ["operations", *sorted(faked)]):
        ours, theirs = _own_operations(api, part), _operations_in(api, part, reference)
        for operation, (key, export) in zip(api.operations, ours.items(), strict=True):
            name, where = operation.shape.name, api.symbols.model.locate(operation.shape.id)
            if key in theirs and theirs[key].digest != export.digest:
                message = f"{name} is {export.digest} in this run, and {theirs[key].digest} in {reference.folder}"
                hint = "another operation has the same name in C#: keep both of them in both runs, or rename one"
                yield error("CSG3006", message, where, hint)
            elif key not in theirs and part == "operations":
                message = f"the reference {reference.folder} is stale: it has {api.service.id} without {name}"
                yield error("CSG3007", message, where, reference.stale_hint)
        if part != "operations" and (extra := sorted(theirs.keys() - ours.keys())):
            name = extra[0].rpartition("/")[2]
            message = f"the {part} of {api.service.name} in this reference has {name}, which this run's fake would lack"
            hint = "keep all of its operations here, or give --fakes to the run that wrote it"
            yield error("CSG3006", message, Location(reference.folder), hint)


def side_warnings(api: Api, wanted: Collection[str]) -> Iterator[Diagnostic]:
    """What this run asks of a side and does not get, since a reference has that side already."""
    for side, reference in _holders(api, sorted(wanted)):
        where, taken = Location(reference.folder), f"the {side} of {api.service.name} is taken from this reference"
        if lacking := sorted(_own_operations(api, side).keys() - _operations_in(api, side, reference).keys()):
            message = f"{taken}, where it lacks {lacking[0].rpartition('/')[2]}"
            yield warning("CSG3010", message, where, "generate it with every operation that this run keeps")
        option, setting = _SETTINGS[side]
        if getattr(api.symbols.options, option):
            message = f"the setting {setting} has no effect: {taken}"
            yield warning("CSG0013", message, where, f"set it where the {side} is generated")


def _holders(api: Api, parts: list[str]) -> Iterator[tuple[str, Reference]]:
    """Each of the parts that a reference has, with the one that wrote it if that is at hand."""
    for part in parts:
        key = part_key(api.service.id, part)
        if holders := [each for each in api.symbols.references if key in each.exports.entries]:
            yield part, min(holders, key=lambda each: each.exports.entries[key].is_inherited)


def _own_operations(api: Api, part: str) -> dict[str, Export]:
    """A part has only the operations that its own run kept. The digest of each is its name in C#."""
    return {
        part_key(api.service.id, part, each.shape.name): Export(each.field if part == "operations" else each.name)
        for each in api.operations
    }


def _operations_in(api: Api, part: str, reference: Reference) -> dict[str, Export]:
    prefix = part_key(api.service.id, part, "")
    return {key: each for key, each in reference.exports.entries.items() if key.startswith(prefix)}
