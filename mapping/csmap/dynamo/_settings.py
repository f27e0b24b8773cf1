"""What the attributes on a mapper say."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, Location, did_you_mean, error
from csmap.dynamo._constants import ForeignMember, evaluate
from csmap.dynamo._declarations import Declaration, Scope
from csmap.dynamo._resolution import Resolver


def _pascal_case(name: str) -> str:
    return re.sub(r"(?:_+|^)(.)", lambda match: _same_length(match[1], match[1].upper()), name)


def _camel_case(name: str) -> str:
    name = _pascal_case(name)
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
    "CamelCase": _camel_case,
    "PascalCase": _pascal_case,
    "SnakeCase": _snake_case,
    "KebabCase": lambda name: _snake_case(name).replace("_", "-"),
}

# Each option's type. An enum is the names of its members, in order.
_Options = Mapping[str, type | tuple[str, ...]]
_FORMATS = ("DateTimeFormat", "DateOnlyFormat", "TimeOnlyFormat", "TimeSpanFormat", "EnumFormat", "GuidFormat")
_MAPPER: _Options = {
    "Convention": tuple(CONVENTIONS),
    "DefaultRequiredness": ("InferFromNullability", "Required", "Optional"),
    **dict.fromkeys(("IncludeBaseClassProperties", "OmitNullValues", "OmitNullStrings", "OmitEmptyStrings"), bool),
    **dict.fromkeys(_FORMATS, str),
}
_FIELD: _Options = {
    **dict.fromkeys(("memberName", "AttributeName", "ToMethod", "FromMethod", "Format"), str),
    **dict.fromkeys(("Required", "OmitIfNull", "OmitIfEmptyString"), bool),
    "Kind": ("S", "N", "BOOL", "B", "M", "L", "NULL", "SS", "NS", "BS"),
}
_IGNORE: _Options = {"memberName": str, "Ignore": ("All", "ToModel", "FromModel")}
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
class Settings:
    """`options` are the arguments of `[DynamoMapper]` that were given."""

    options: Mapping[str, Any]
    overrides: Overrides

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


def is_attribute(attribute: cs.Attribute, name: str, scope: Scope, resolver: Resolver) -> bool:
    """Whether this is one of the support library's attributes, and not the user's own of the same name."""
    type = attribute.type
    full = f"{type.name}Attribute"
    aliased = None if type.container else resolver.alias_target(type.name, scope) or resolver.alias_target(full, scope)
    if (aliased or type.name).removesuffix("Attribute") != name:
        return False
    own = resolver.try_resolve(type if aliased or type.name != name else type.with_changes(name=full), scope)
    return own is None or own.declared is None or own.declared.namespace.endswith("DynamoMapper.Runtime")


def read_settings(attributes: Iterable[tuple[cs.Attribute, Scope]], resolver: Resolver) -> Settings:
    options: dict[str, Any] = {}
    overrides = Overrides()
    faults: list[Diagnostic] = []
    for attribute, scope in attributes:
        written = Declaration(attribute, scope)
        try:
            if is_attribute(attribute, "DynamoMapper", scope, resolver):
                options = _arguments(attribute, scope, _MAPPER, resolver)
                for type in _LETTERS:
                    check_format(type, options.get(f"{type}Format"), written.locate)
            elif is_attribute(attribute, "DynamoField", scope, resolver):
                arguments = _arguments(attribute, scope, _FIELD, resolver)
                _add_field(_at_path(overrides, arguments, written), arguments, written)
            elif is_attribute(attribute, "DynamoIgnore", scope, resolver):
                arguments = _arguments(attribute, scope, _IGNORE, resolver)
                _at_path(overrides, arguments, written).ignored.add(arguments.get("Ignore", "All"))
        except InputError as fault:
            faults += fault.diagnostics
    if faults:
        raise InputError(*faults)
    return Settings(options, overrides)


def check_format(type: str, format: str | None, locate: Callable[[], Location | None]) -> None:
    """Enums and GUIDs have a few formats, each a letter. Dates and times have patterns, which .NET checks."""
    if format and type in _LETTERS and format.upper() not in tuple(_LETTERS[type]):
        hint = "the formats are " + ", ".join(_LETTERS[type])
        raise InputError(error("DM1007", f'"{format}" is not a format for {type} values', locate(), hint))


def _at_path(overrides: Overrides, arguments: dict[str, Any], written: Declaration) -> Overrides:
    if "memberName" not in arguments:
        raise InputError(error("DM1007", "this attribute needs the name of a property", written.locate()))
    for name in arguments.pop("memberName").split("."):
        overrides = overrides.inner.setdefault(name, Overrides(written))
    return overrides


def _add_field(field: Overrides, arguments: dict[str, Any], written: Declaration) -> None:
    if arguments.get("AttributeName") == "":
        raise InputError(error("DM1007", "an attribute's name cannot be empty", written.locate()))
    for name, value in arguments.items():
        if field.options.setdefault(name, value) != value:
            raise InputError(error("DM1007", f"this property has another {name} already", written.locate()))
    field.written = written


def _arguments(attribute: cs.Attribute, scope: Scope, options: _Options, resolver: Resolver) -> dict[str, Any]:
    arguments = {}
    for argument in attribute.arguments:
        match argument:
            case cs.Assignment(cs.Name(name), "=", value) | cs.Argument(value, str(name)):
                pass
            case _:
                name, value = "memberName", argument.value if isinstance(argument, cs.Argument) else argument
        if name not in options:
            message = f"{attribute.type.name} has no option {name}"
            raise InputError(error("DM1007", message, scope.source.locate(argument), did_you_mean(name, options)))
        if (constant := _option(name, value, options[name], scope, resolver)) is not None:
            arguments[name] = constant
    return arguments


def _option(name: str, value: cs.Expression, kind: type | tuple[str, ...], scope: Scope, resolver: Resolver) -> Any:
    constant = evaluate(value, scope, resolver)
    if isinstance(kind, tuple):
        if isinstance(constant, ForeignMember) and constant.name in kind:
            return constant.name
        if type(constant) is int and constant < len(kind):
            return kind[constant]
        raise InputError(error("DM1007", f"{name} must be one of {', '.join(kind)}", scope.source.locate(value)))
    if isinstance(constant, ForeignMember):
        hint = "add the source file that declares it to the command"
        raise InputError(
            error("DM1006", f"cannot find the constant {cs.render(value)}", scope.source.locate(value), hint)
        )
    if type(constant) is not kind and not (constant is None and kind is str):
        expected = "a string" if kind is str else "true or false"
        raise InputError(error("DM1007", f"{name} must be {expected}", scope.source.locate(value)))
    return constant
