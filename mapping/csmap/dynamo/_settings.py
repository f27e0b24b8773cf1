"""What the attributes on a mapper say."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, Location, error
from csmap.dynamo._attributes import Kind, attribute_name, own_attribute, read_arguments
from csmap.dynamo._declarations import Declaration, Scope
from csmap.dynamo._resolution import Resolver, known
from csmap.dynamo._types import Resolved
from csmap.dynamo.library import EPOCH_FORMATS


def _pascal_case(name: str) -> str:
    return re.sub(r"(?:_+|^)(.)", lambda match: _same_length(match[1], match[1].upper()), name)


def lower_first(name: str) -> str:
    return _same_length(name[0], name[0].lower()) + name[1:]


def _snake_case(name: str) -> str:
    letters = []
    for before, letter, after in zip(f" {name}", name, f"{name[1:]} ", strict=False):
        if letter.isupper() and (before.islower() or before.isdecimal() or (before.isupper() and after.islower())):
            letters.append("_")
        letters.append(_same_length(letter, letter.lower()))
    return "".join(letters)


def _same_length(letter: str, changed: str) -> str:
    """.NET changes the case of one character at a time, so that ß stays as it is."""
    return changed if len(changed) == 1 else letter


# These give DynamoMapper's names and not the tidiest ones: ID becomes iD. Stored items depend on them.
CONVENTIONS: dict[str, Callable[[str], str]] = {
    "Exact": str,
    "CamelCase": lambda name: lower_first(_pascal_case(name)),
    "PascalCase": _pascal_case,
    "SnakeCase": _snake_case,
    "KebabCase": lambda name: _snake_case(name).replace("_", "-"),
}

_Options = Mapping[str, Kind]
_FORMATS = ("DateTimeFormat", "DateOnlyFormat", "TimeOnlyFormat", "TimeSpanFormat", "EnumFormat", "GuidFormat")
_MAPPER: _Options = {
    "Convention": tuple(CONVENTIONS),
    "DefaultRequiredness": ("InferFromNullability", "Required", "Optional"),
    **dict.fromkeys(("IncludeBaseClassProperties", "OmitNullValues", "OmitNullStrings", "OmitEmptyStrings"), bool),
    **dict.fromkeys(("AssumeUtc", "RoundDecimals"), bool),
    **dict.fromkeys((*_FORMATS, "DiscriminatorName"), str),
    "Compatibility": ("None", "ContextV1", "ContextV2"),
}
_FIELD: _Options = {
    **dict.fromkeys(("memberName", "AttributeName", "ToMethod", "FromMethod", "Format"), str),
    **dict.fromkeys(("Required", "OmitIfNull", "OmitIfEmptyString"), bool),
    "Kind": ("S", "N", "BOOL", "B", "M", "L", "NULL", "SS", "NS", "BS"),
}
# Each attribute's options, the names of its positional arguments, and what the first of those is.
_ATTRIBUTES: dict[str, tuple[_Options, tuple[str, ...], str]] = {
    "DynamoMapper": (_MAPPER, (), ""),
    "DynamoField": (_FIELD, ("memberName",), "the name of a property"),
    "DynamoIgnore": (
        {"memberName": str, "Ignore": ("All", "ToModel", "FromModel")},
        ("memberName",),
        "the name of a property",
    ),
    "DynamoConverter": ({"type": Resolved, "ToMethod": str, "FromMethod": str}, ("type",), "a type"),
    "DynamoDerivedType": ({"type": Resolved, "discriminator": str}, ("type", "discriminator"), "a type"),
    "DynamoKey": (
        {"attributeName": str, "template": str, "For": Resolved, "Index": str},
        ("attributeName", "template"),
        "the name of an attribute",
    ),
}
# DynamoDBContext has a setting like each of the first two. The third only concerns a Format of the user's.
_CONTEXT_OPTIONS = ("OmitEmptyStrings", "DiscriminatorName", "AssumeUtc", "Compatibility")
_LETTERS = {"Enum": "GFDX", "Guid": "DNBPX"}


class Overrides:
    """The options for one property, by their names in C#, and those for the properties inside it."""

    def __init__(self, written: Declaration | None = None) -> None:
        self.written = written
        self.options: dict[str, Any] = {}
        self.ignored: set[str] = set()
        self.inner: dict[str, Overrides] = {}

    def of(self, name: str) -> Overrides:
        return self.inner.get(name, NO_OVERRIDES)

    def ignores(self, *, writing: bool) -> bool:
        return "All" in self.ignored or ("FromModel" if writing else "ToModel") in self.ignored

    def locate(self) -> Location | None:
        return self.written.locate() if self.written else None


NO_OVERRIDES = Overrides()


@attrs.frozen
class DerivedType:
    """A class that is stored whole where a base of it is declared."""

    type: Resolved
    discriminator: str | None
    written: Declaration = attrs.field(eq=False)


@attrs.frozen
class KeyDeclaration:
    """A key of the table, or of an `index`. With no `template`, a property is stored as the attribute."""

    attribute: str
    written: Declaration
    template: str | None = None
    only_for: Resolved | None = None
    index: str | None = None


@attrs.frozen
class Settings:
    """`options` are the arguments of `[DynamoMapper]` that were given. `converters` are by their types."""

    options: dict[str, Any] = attrs.Factory(dict)
    overrides: Overrides = attrs.Factory(Overrides)
    converters: dict[Resolved, Overrides] = attrs.Factory(dict)
    derived_types: list[DerivedType] = attrs.Factory(list)
    keys: list[KeyDeclaration] = attrs.Factory(list)

    @property
    def conversion(self) -> str | None:
        """V1 or V2 for a mapper that follows DynamoDBContext."""
        compatibility: str = self.options.get("Compatibility", "None")
        return None if compatibility == "None" else compatibility.removeprefix("Context")

    @property
    def discriminator(self) -> str:
        return str(self.options.get("DiscriminatorName", "$type"))

    def dynamo_mapper_name(self, name: str, field: Overrides) -> str | None:
        """DynamoMapper's name for a property, if that is another: it changes nothing but before an ASCII letter."""
        convention = self.options.get("Convention", "CamelCase")
        if "AttributeName" in field.options or convention not in ("CamelCase", "PascalCase"):
            return None
        theirs = re.sub(r"(?:_+|^)([a-zA-Z])", lambda match: match[1].upper(), name)
        theirs = lower_first(theirs) if convention == "CamelCase" else theirs
        return None if theirs == self.attribute_name(name, field) else theirs

    def as_converted(self, type: Resolved) -> Resolved:
        """The type, with each part that is in no source but has a converter as the converter names it."""
        if not self.converters:
            return type
        if type.written is None:
            return attrs.evolve(type, arguments=tuple(map(self.as_converted, type.arguments)))
        mine = type.written
        for converted in self.converters:
            theirs = converted.written
            if theirs is not None and (theirs.name, theirs.arguments) == (mine.name, mine.arguments):
                return attrs.evolve(converted, nullable=type.nullable)
        return type

    def attribute_name(self, name: str, field: Overrides) -> str:
        given: str | None = field.options.get("AttributeName")
        return given or CONVENTIONS[self.options.get("Convention", "CamelCase")](name)

    def omits_null(self, field: Overrides) -> bool | None:
        """None where nothing says, and so nulls are omitted."""
        default = self.options.get("OmitNullValues", self.options.get("OmitNullStrings"))
        omits: bool | None = field.options.get("OmitIfNull", default)
        return omits

    def keeps_null(self, field: Overrides) -> bool:
        """Unless told otherwise, an attribute that reading demands is written even for a null."""
        omits = self.omits_null(field)
        return bool(self.demands(field)) if omits is None else not omits

    def demands(self, field: Overrides) -> bool | None:
        """Whether an attribute is required, or None where that is left to the property's declaration."""
        demands: bool | None = field.options.get(
            "Required", self.options.get("DefaultRequiredness") == "Required" or None
        )
        return demands

    @property
    def infers_requiredness(self) -> bool:
        return self.options.get("DefaultRequiredness") != "Optional"

    def omits_empty(self, field: Overrides) -> bool:
        return bool(field.options.get("OmitIfEmptyString", self.options.get("OmitEmptyStrings")))


def read_settings(attributes: Iterable[tuple[cs.Attribute, Scope]], resolver: Resolver) -> Settings:
    settings = Settings()
    faults: list[Diagnostic] = []
    for attribute, scope in attributes:
        name, written = attribute_name(attribute, scope, resolver), Declaration(attribute, scope)
        if name not in _ATTRIBUTES or own_attribute(attribute, scope, resolver):
            continue
        options, positional, first = _ATTRIBUTES[name]
        try:
            arguments = read_arguments(attribute, scope, options, positional, resolver)
            if positional and positional[0] not in arguments:
                raise InputError(error("DM1007", f"this attribute needs {first}", written.locate()))
            if "" in map(arguments.get, ("AttributeName", "attributeName", "DiscriminatorName")):
                raise InputError(error("DM1007", "an attribute's name cannot be empty", written.locate()))
            _add(settings, name, arguments, written)
        except InputError as fault:
            faults += fault.diagnostics
    if faults:
        raise InputError(*faults)
    return settings


def _add(settings: Settings, attribute: str, arguments: dict[str, Any], written: Declaration) -> None:
    match attribute:
        case "DynamoMapper":
            settings.options.update(arguments)
            for option in _FORMATS:
                check_format(option.removesuffix("Format"), arguments.get(option), written.locate)
            if settings.conversion and (others := [name for name in arguments if name not in _CONTEXT_OPTIONS]):
                message = f"{others[0]} cannot be set with Compatibility: DynamoDBContext's rules decide this"
                raise InputError(error("DM1007", message, written.locate(), "[DynamoField] can change one property"))
        case "DynamoField":
            _add_field(_at_path(settings.overrides, arguments.pop("memberName"), written), arguments, written)
        case "DynamoIgnore":
            _at_path(settings.overrides, arguments["memberName"], written).ignored.add(arguments.get("Ignore", "All"))
        case "DynamoConverter":
            type = arguments.pop("type")
            type = attrs.evolve(type, fault=None) if type.written else known(type)
            _add_field(settings.converters.setdefault(type.unannotated(), Overrides(written)), arguments, written)
        case "DynamoDerivedType":
            settings.derived_types.append(
                DerivedType(known(arguments["type"]), arguments.get("discriminator"), written)
            )
        case "DynamoKey":
            only_for = known(arguments["For"]) if "For" in arguments else None
            template, index = arguments.get("template"), arguments.get("Index")
            settings.keys.append(KeyDeclaration(arguments["attributeName"], written, template, only_for, index))


def check_format(type: str, format: str | None, locate: Callable[[], Location | None]) -> None:
    """Enums and GUIDs have a few formats, each a letter. Dates and times have patterns, which .NET checks."""
    if format and type in _LETTERS and format.upper() not in tuple(_LETTERS[type]):
        hint = "the formats are " + ", ".join(_LETTERS[type])
    elif format in EPOCH_FORMATS.values() and not type.startswith("DateTime"):
        hint = "epochs are for DateTime and DateTimeOffset"
    else:
        return
    raise InputError(error("DM1007", f'"{format}" is not a format for {type} values', locate(), hint))


def _at_path(overrides: Overrides, path: str, written: Declaration) -> Overrides:
    for name in path.split("."):
        overrides = overrides.inner.setdefault(name, Overrides(written))
    return overrides


def _add_field(field: Overrides, arguments: dict[str, Any], written: Declaration) -> None:
    for name, value in arguments.items():
        if field.options.setdefault(name, value) != value:
            raise InputError(error("DM1007", f"another attribute gives this a different {name}", written.locate()))
    field.written = written
