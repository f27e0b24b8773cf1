"""Checks that referenced outputs fit this run, and lists what this run offers in its turn."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import attrs

from csmap.codegen.exports import Export, Exports, Reference
from csmap.codegen.naming import full_name
from csmap.codegen.plan import Plan, Support
from csmap.diagnostics import Diagnostic, Location, error, warning
from csmap.records.symbols import Symbols, has_own_type
from csmap.smithy.model import Model, Shape
from csmap.support import portable_folders, support_files

# These change no code, so two copies of a shape may differ in them.
_PROSE = frozenset(
    [
        *(f"smithy.api#{name}" for name in ("documentation", "examples", "externalDocumentation", "suppress", "tags")),
        *(f"smithy.test#{name}" for name in ("httpRequestTests", "httpResponseTests", "smokeTests")),
        "smithy.rules#endpointTests",
    ]
)
# What a project has whatever its model says, given the same settings as the one that leaves them out.
_USUAL_FOLDERS = ("core", "json", "http", "service", "client", "registration", "server", "dynamo")


def exports(symbols: Symbols, supports: Iterable[Support], parts: Iterable[Plan]) -> Exports:
    """All that this run offers, or takes from its references."""
    model, inline = symbols.model, dict[str, str]()
    entries = {_support_key(each): Export(_digest(list(support_files(each)))) for each in supports}
    for shape in symbols.shapes:
        entries[shape.id] = Export(_shape_digest(model, shape, inline), full_name(symbols.named(shape.id)))
    for service in symbols.services:
        types = symbols.service(service)
        entries[service.id] = Export(_shape_digest(model, service, inline), full_name(types.exception))
        entries |= {each.id: Export(_shape_digest(model, each, inline)) for each in model.operations(service)}
    for part in parts:
        entries |= part.exports.entries if part.exports else {}
    return Exports(symbols.options.support_namespace, entries)


def with_inherited(own: Exports, references: Sequence[Reference]) -> Exports:
    """A project sees its references' references, so their exports are passed on."""
    inherited = {
        key: attrs.evolve(entry, is_inherited=True)
        for reference in references
        for key, entry in reference.exports.entries.items()
    }
    return Exports(own.support_namespace, {**own.entries, **inherited})


def shared_support(symbols: Symbols) -> list[Support]:
    """What contracts hold without using it, since each project that references them would otherwise bring a copy."""
    if symbols.options.only != "contracts":
        return []
    # One service has one client. Otherwise there are several, of which any may need any folder.
    folders = ["fake"] if len(symbols.services) == 1 else portable_folders()
    return [Support(folder, symbols.options.support_namespace) for folder in folders]


def is_referenced(support: Support, references: Sequence[Reference]) -> bool:
    return any(_support_key(support) in reference.exports.entries for reference in references)


def unwritten_support(supports: Iterable[Support], references: Sequence[Reference]) -> Iterator[Diagnostic]:
    """Under --no-support, the folders that the other project has only if its own model needs them."""
    missing = [each for each in supports if each.folder not in _USUAL_FOLDERS and not is_referenced(each, references)]
    if missing:
        listed = ", ".join(f"Support/{each.folder.capitalize()}" for each in missing)
        message = f"this model needs {listed}, which --no-support leaves to a project that may not have them"
        yield warning("CSG3009", message, hint="use --reference in its place: it writes what that project lacks")


def doubled_support(references: Sequence[Reference]) -> Iterator[Diagnostic]:
    """For a run that writes the library: a reference that was left without one has it from somewhere else."""
    if references and not any("support/core" in each.exports.entries for each in references):
        message = "this reference was generated with --no-support, and this run writes a second support library"
        hint = "reference the output that has the library too, or use --no-support here as well"
        yield warning("CSG3009", message, Location(references[0].folder), hint)


def reference_faults(symbols: Symbols, needed: Exports, references: Sequence[Reference]) -> Iterator[Diagnostic]:
    """At most one fault for each reference, since one cause shows in many shapes."""
    for index, reference in enumerate(references):
        faults = [
            *_incompatibilities(needed, reference),
            *_stale_shapes(symbols, needed, reference),
            *(fault for earlier in references[:index] for fault in _overlaps(needed, earlier, reference)),
        ]
        yield from faults[:1]


def _incompatibilities(needed: Exports, reference: Reference) -> Iterator[Diagnostic]:
    theirs, where = reference.exports.support_namespace, Location(reference.folder)
    if theirs != needed.support_namespace:
        message = f"this reference has its support library in {theirs}, and this run in {needed.support_namespace}"
        hint = f"use --support-namespace {theirs} to share it, or leave out the reference to share nothing"
        yield error("CSG3006", message, where, hint)
    if any(key.startswith("support/") for key in _differing(needed, reference)):
        message = "this reference was generated by a csgen with another support library"
        yield error("CSG3006", message, where, "generate it again with this csgen")


def _stale_shapes(symbols: Symbols, needed: Exports, reference: Reference) -> Iterator[Diagnostic]:
    model, offered = symbols.model, reference.exports.entries
    hint = f"generate {reference.folder} again, from the same model"
    for key in _differing(needed, reference):
        if "/" not in key:
            message = f"the reference {reference.folder} is stale: {key} has changed since it was generated"
            yield error("CSG3007", message, model.locate(key), hint)
        elif "#" in key:
            # It follows its service's key, which is the one to differ if the model has changed the protocol.
            message = f"this reference has {key.partition('/')[0]} with another --protocol"
            yield error("CSG3006", message, Location(reference.folder), "give both the same --protocol, or neither")
    for service in symbols.services:
        for operation in model.operations(service) if service.id in offered else ():
            if operation.id not in offered:
                message = f"the reference {reference.folder} is stale: it has {service.id} without {operation.name}"
                yield error("CSG3007", message, model.locate(operation.id), reference.stale_hint)


def _overlaps(needed: Exports, first: Reference, second: Reference) -> Iterator[Diagnostic]:
    """What this run uses and both hold, so that C# could not tell which is meant."""
    # Several runs may have written one folder, and so one project.
    for key in needed.entries if first.folder != second.folder else ():
        one, other = first.exports.entries.get(key), second.exports.entries.get(key)
        if one is None or other is None or not (one.name or "/" in key):
            continue
        if one.name != other.name or not (one.is_inherited or other.is_inherited):
            held = (one.name or key) if one.name == other.name else f"{key}, as {one.name} and as {other.name}"
            message = f"the references {first.folder} and {second.folder} both hold {held}"
            hint = "let one of them reference the other"
            if one.name or key.removeprefix("support/") in portable_folders():
                hint += ", or both an output of --only contracts that holds it"
            yield error("CSG3008", message, Location(second.folder), hint)


def _differing(needed: Exports, reference: Reference) -> list[str]:
    offered = reference.exports.entries
    return [key for key, each in needed.entries.items() if key in offered and offered[key].digest != each.digest]


def _support_key(support: Support) -> str:
    return f"support/{support.folder}"


def _shape_digest(model: Model, shape: Shape, inline: dict[str, str]) -> str:
    """It covers the lists, maps and simple shapes that are written out in the shape's type, which `inline` keeps."""
    members = []
    for member in shape.members.values():
        target = model[member.target]
        if not has_own_type(target) and target.id not in inline:
            inline[target.id] = _shape_digest(model, target, inline)
        members.append((member.name, inline.get(target.id, target.id), _without_prose(member.traits)))
    signature = (shape.input, shape.output, sorted(shape.errors), shape.version)
    return _digest((shape.type, _without_prose(shape.traits), members, signature))


def _without_prose(traits: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in traits.items() if name not in _PROSE}


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True, default=str).encode()).hexdigest()[:16]
