"""Recognises attributes on the user's declarations, and works out their arguments."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import csast as cs
from csmap.diagnostics import InputError, did_you_mean, error
from csmap.dynamo._constants import ForeignMember, evaluate
from csmap.dynamo._declarations import Scope
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._types import Resolved
from csmap.dynamo.library import EPOCH_FORMATS

# An option's type. An enum is the names of its members, in order.
Kind: TypeAlias = type | tuple[str, ...]
_LIBRARIES = ("DynamoMapper.Runtime", "Amazon.DynamoDBv2.DataModel")


def attribute_name(attribute: cs.Attribute, scope: Scope, resolver: Resolver) -> str:
    """The name of an attribute's class, without its suffix and behind any alias."""
    name = attribute.type.name
    if attribute.type.container is None:
        name = resolver.alias_target(name, scope) or resolver.alias_target(f"{name}Attribute", scope) or name
    return name.removesuffix("Attribute")


def own_attribute(attribute: cs.Attribute, scope: Scope, resolver: Resolver) -> Resolved | None:
    """An attribute's class, if it is one of the user's, and not the support library's or the SDK's."""
    type = attribute.type
    found = resolver.try_resolve(type.with_changes(name=f"{type.name}Attribute"), scope)
    if found is None and (type.name.endswith("Attribute") or resolver.alias_target(type.name, scope)):
        found = resolver.try_resolve(type, scope)
    return found if found and found.declared and not found.declared.namespace.endswith(_LIBRARIES) else None


def is_attribute(attribute: cs.Attribute, name: str, scope: Scope, resolver: Resolver) -> bool:
    """Whether this is a library's attribute, and not the user's own of the same name."""
    return attribute_name(attribute, scope, resolver) == name and own_attribute(attribute, scope, resolver) is None


def written_arguments(attribute: cs.Attribute) -> Iterator[tuple[str | None, cs.Expression, cs.Node]]:
    """Each argument's name, if it has one, its value, and the whole of it."""
    for argument in attribute.arguments:
        match argument:
            case cs.Assignment(cs.Name(name), "=", value) | cs.Argument(value, str(name)):
                yield name, value, argument
            case _:
                yield None, argument.value if isinstance(argument, cs.Argument) else argument, argument


def read_arguments(
    attribute: cs.Attribute, scope: Scope, options: Mapping[str, Kind], positional: Sequence[str], resolver: Resolver
) -> dict[str, Any]:
    """The arguments that are not null, by name."""
    arguments = {}
    for position, (given, value, argument) in enumerate(written_arguments(attribute)):
        name = given or next(iter(positional[position:]), f"at position {position + 1}")
        if name not in options:
            message = f"{attribute.type.name} has no option {name}"
            raise InputError(error("DM1007", message, scope.source.locate(argument), did_you_mean(name, options)))
        if (constant := read_option(name, value, options[name], scope, resolver)) is not None:
            arguments[name] = constant
    return arguments


def read_option(name: str, value: cs.Expression, kind: Kind, scope: Scope, resolver: Resolver) -> Any:
    location = scope.source.locate(value)
    if kind is Resolved and value != cs.NULL:
        if not isinstance(value, cs.TypeOf):
            raise InputError(error("DM1007", f"{name} must be a typeof(…)", location))
        if value.find(cs.OmittedType):
            raise InputError(error("DM1007", f"{name} needs its type arguments", location, "declare each one you use"))
        return resolver.resolve(value.type, scope).not_null()
    constant = evaluate(value, scope, resolver)
    if isinstance(kind, tuple):
        if isinstance(constant, ForeignMember) and constant.name in kind:
            return constant.name
        if type(constant) is int and constant < len(kind):
            return kind[constant]
        raise InputError(error("DM1007", f"{name} must be one of {', '.join(kind)}", location))
    if isinstance(constant, ForeignMember):
        if name.endswith("Format") and constant.name in EPOCH_FORMATS:
            return EPOCH_FORMATS[constant.name]
        hint = "add the source file that declares it to the command"
        raise InputError(error("DM1006", f"cannot find the constant {cs.render(value)}", location, hint))
    if type(constant) is not kind and not (constant is None and kind is not bool):
        raise InputError(error("DM1007", f"{name} must be {'a string' if kind is str else 'true or false'}", location))
    return constant
