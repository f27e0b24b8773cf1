"""The parameters of a rule set, and how its JSON is read."""

from collections.abc import Mapping
from typing import Any, TypeVar

import attrs

import csast as cs
from csmap.codegen import documentation
from csmap.codegen.naming import unique_names
from csmap.smithy.model import Shape

REGION = "AWS::Region"
ENDPOINT = "SDK::Endpoint"
ACCOUNT_ID_MODE = "AWS::Auth::AccountIdEndpointMode"
PARAMETERS = cs.name("parameters")

_T = TypeVar("_T")
_TYPES: dict[str, cs.Type] = {
    "string": cs.STRING,
    "boolean": cs.BOOL,
    "stringarray": cs.named("System.Collections.Generic.IEnumerable", cs.STRING),
}
_JSON_NAMES: dict[type, str] = {str: "a string", list: "a list", dict: "an object"}
_TAKEN = ("Item", "Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString")


class RuleError(Exception):
    """The rules cannot be compiled. The message continues "the rules cannot be used: "."""


@attrs.frozen
class Parameter:
    """A parameter. `name` is the model's, and `property` is C#'s. One that `is_setting` is set on the client."""

    name: str
    property: str
    kind: str
    is_required: bool
    default: cs.Expression | None
    built_in: str | None
    is_setting: bool
    description: str | None

    def type(self, nullable: bool = True) -> cs.Type:
        return _TYPES[self.kind].nullable() if nullable else _TYPES[self.kind]

    def doc(self) -> cs.Doc | None:
        return documentation.doc(self.description)


def entry(node: Any, key: str, type: type[_T], default: _T | None = None) -> _T:
    """A part of the rule set, which nothing has validated yet. Without a `default` it must be there."""
    value = node.get(key, default) if isinstance(node, Mapping) else None
    if not isinstance(value, type):
        raise RuleError(f'"{key}" must be {_JSON_NAMES[type]} in {_shown(node)}')
    return value


def constant(value: Any, kind: str, name: str) -> cs.Expression:
    """A value that the model gives the parameter `name`."""
    if (kind == "string" and isinstance(value, str)) or (kind == "boolean" and isinstance(value, bool)):
        return cs.literal(value)
    if kind == "stringarray" and isinstance(value, list) and all(isinstance(item, str) for item in value):
        return cs.collection(*value)
    raise RuleError(f"the parameter {name} is a {kind}, and cannot be {_shown(value)}")


def read_parameters(service: Shape, rule_set: Mapping[str, Any], owner: str) -> list[Parameter]:
    """The parameters, as properties of the class named `owner`."""
    declared = entry(rule_set, "parameters", dict, {})
    on_client = service.traits.get("smithy.rules#clientContextParams", {})
    names = unique_names([cs.pascal_case(name) for name in declared], (owner, *_TAKEN))
    return [_parameter(name, own, declared[name], on_client) for name, own in zip(declared, names, strict=True)]


def _parameter(name: str, property: str, node: Any, on_client: Mapping[str, Any]) -> Parameter:
    kind = entry(node, "type", str).lower()
    if kind not in _TYPES:
        raise RuleError(f"the parameter {name} has the unknown type {node['type']}")
    default = None if node.get("default") is None else constant(node["default"], kind, name)
    built_in = entry(node, "builtIn", str, "") or None
    if built_in is not None and kind != _built_in_kind(built_in, kind):
        raise RuleError(f"the parameter {name} is a {kind}, which {built_in} is not")
    is_setting = built_in is not None or name in on_client
    description = entry(node, "documentation", str, "") or None
    return Parameter(name, property, kind, node.get("required") is True, default, built_in, is_setting, description)


def _built_in_kind(built_in: str, otherwise: str) -> str:
    if built_in in (REGION, ENDPOINT) or built_in.startswith("AWS::Auth::"):
        return "string"
    return "boolean" if built_in in ("AWS::UseFIPS", "AWS::UseDualStack") else otherwise


def _shown(node: Any) -> str:
    text = repr(node)
    return text if len(text) <= 60 else text[:57] + "..."
