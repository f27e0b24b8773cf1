"""Names that both Smithy styles need: of services, enum values and files, and the rule for names that collide."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from typing import Any

import attrs

import csast as cs
from csmap.diagnostics import InputError, did_you_mean, error
from csmap.smithy.model import Model, Shape

_WORD = re.compile(r"[^\W_]+")
_WINDOWS_DEVICES = frozenset(
    ["con", "prn", "aux", "nul", *(port + digit for port in ("com", "lpt") for digit in "0123456789")]
)
# File systems allow 255 bytes, and the writer needs some for the extension and for its temporary name.
_LONGEST_FILE_STEM = 180


def unique_names(wanted: Sequence[str], reserved: Collection[str] = (), suffix: str = "Value") -> list[str]:
    """The collision rule: a name that is reserved, or wanted earlier, gets `suffix`, and then a number from 2.

    Names that collide with nothing are handed out first, so that a collision never renames a bystander.
    """
    distinct = set(wanted)
    if len(distinct) == len(wanted) and distinct.isdisjoint(reserved):
        return list(wanted)
    allocator = cs.NameAllocator(reserved)
    kept = [None if name in allocator else allocator.allocate(name) for name in wanted]
    return [own or allocator.allocate(name + suffix) for own, name in zip(kept, wanted, strict=True)]


@lru_cache(maxsize=4096)
def constant_name(text: str) -> str:
    """`EN_US` and `en-us` give `EnUs`. A word in mixed case keeps its capitals, and `_` keeps two numbers apart."""
    name = ""
    for word in _WORD.findall(text):
        if name[-1:].isdigit() and word[0].isdigit():
            name += "_"
        name += word[0].upper() + (word[1:].lower() if word.isupper() else word[1:])
    return cs.legal_name(name or "Empty")


@attrs.frozen
class EnumValue:
    """One value of an enum. `name` is as modelled, or the value itself where the model gives none."""

    name: str
    value: str | int
    traits: Mapping[str, Any]


def is_enum(shape: Shape) -> bool:
    """Whether a shape is an enum, an intEnum, or a string with the old `@enum` trait."""
    return shape.type in ("enum", "intEnum") or (shape.type == "string" and "smithy.api#enum" in shape.traits)


def enum_values(shape: Shape) -> list[EnumValue]:
    """The values of a shape that `is_enum`, in model order."""
    if shape.type == "string":
        return [_old_enum_value(entry) for entry in shape.traits["smithy.api#enum"]]
    return [
        EnumValue(member.name, member.traits["smithy.api#enumValue"], member.traits)
        for member in shape.members.values()
    ]


def _old_enum_value(entry: Mapping[str, Any]) -> EnumValue:
    traits: dict[str, Any] = {}
    if "documentation" in entry:
        traits["smithy.api#documentation"] = entry["documentation"]
    if entry.get("deprecated"):
        traits["smithy.api#deprecated"] = {}
    if "internal" in entry.get("tags", ()):
        traits["smithy.api#internal"] = {}
    return EnumValue(entry.get("name") or entry["value"], entry["value"], traits)


def full_name(type: cs.NamedType) -> str:
    return f"{type.namespace}.{type.name}"


class FilePaths:
    """Hands out output paths that are distinct and legal on Windows and macOS too."""

    def __init__(self) -> None:
        self._folders: dict[tuple[str, ...], tuple[str, cs.NameAllocator, cs.NameAllocator]] = {
            (): ("", _entries("Support"), _entries())
        }

    def allocate(self, folders: Sequence[str], stem: str) -> str:
        """`Folder/Folder/Stem.g.cs`. A part that is a device's name, or differs from another by case, is numbered."""
        prefix, _, files = self._folder(tuple(folders))
        return f"{prefix}{files.allocate(_shortened(stem))}.g.cs"

    def _folder(self, parts: tuple[str, ...]) -> tuple[str, cs.NameAllocator, cs.NameAllocator]:
        if parts not in self._folders:
            prefix, folders, _ = self._folder(parts[:-1])
            self._folders[parts] = (f"{prefix}{folders.allocate(_shortened(parts[-1]))}/", _entries(), _entries())
        return self._folders[parts]


def _entries(*reserved: str) -> cs.NameAllocator:
    # A project leaves the bin and obj beside it out of the build.
    top = ("bin", "obj", *reserved) if reserved else ()
    return cs.NameAllocator((*_WINDOWS_DEVICES, *top), ignore_case=True)


def _shortened(name: str) -> str:
    return name.encode()[:_LONGEST_FILE_STEM].decode(errors="ignore")


def select_services(model: Model, wanted: str | None) -> list[Shape]:
    """Every service of the model, or the one that `wanted` names by its id or its name."""
    services = model.services()
    if wanted is None:
        return services
    matches = [service for service in services if wanted in (service.id, service.name)]
    if not matches:
        # It may be in a model that the user's depends on.
        matches = [own for own in model.shapes.values() if own.type == "service" and wanted in (own.id, own.name)]
    if len(matches) == 1:
        return matches
    if matches:
        hint = "give one of " + ", ".join(service.id for service in matches)
        raise InputError(error("CSG3002", f"several services are named {wanted}", hint=hint))
    ids = [service.id for service in services]
    nearest = did_you_mean(wanted, ids if "#" in wanted else [service.name for service in services])
    listed = "its services are " + ", ".join(ids) if ids else "it has no services at all"
    raise InputError(error("CSG3001", f"the model has no service {wanted}", hint=nearest or listed))


def check_namespace(text: str, setting: str) -> None:
    """Refuse a namespace from the settings that C# would not take."""
    if not all(part and cs.is_identifier(part) for part in text.split(".")):
        hint = "write identifiers joined by dots, such as Acme.Orders"
        raise InputError(error("CSG3003", f"{setting} {text!r} is not a C# namespace", hint=hint))
