"""What each operation tells the endpoint rules, and what those take over from its request."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import attrs

import csast as cs
from csmap.codegen.endpoints._parameters import PARAMETERS, Parameter, RuleError, constant, entry
from csmap.codegen.endpoints._rules import OperationBindings, RuleSet, Target, compile_rules
from csmap.codegen.jmespath import PathError, Paths
from csmap.diagnostics import Diagnostic, warning
from csmap.smithy.model import Model, Shape

_SIGV4 = "aws.auth#sigv4"
_STATIC = "smithy.rules#staticContextParams"
_FROM_PATH = "smithy.rules#operationContextParams"
_FROM_MEMBER = "smithy.rules#contextParam"


def compile_endpoints(
    service: Shape, operations: list[Shape], target: Target, paths: Paths, warnings: list[Diagnostic]
) -> RuleSet | None:
    """A service's rules with its operations' bindings. If it has some that cannot be used, a warning says why."""
    rules = compile_rules(paths.model, service, target, warnings)
    if rules is None:
        return None
    by_name = {parameter.name: parameter for parameter in rules.parameters}
    found = []
    for operation in operations:
        try:
            from_input = list(_from_input(operation, by_name, rules.used, target, paths))
            fixed = list(_fixed(operation, by_name))
        except (RuleError, PathError) as fault:
            message = f"the endpoint rules cannot be used, because of what {operation.name} binds: {fault}"
            hint = "change the binding; until then, give the client its URL"
            warnings.append(warning("CSG3202", message, paths.model.locate(operation.id), hint))
            return None
        if from_input or fixed:
            found.append(OperationBindings(operation, [*_assignments(from_input), *fixed], bool(from_input)))
    for_paths = paths.folders(statement for each in found for statement in each.statements)
    return attrs.evolve(rules, bindings=tuple(found), folders=(*rules.folders, *for_paths))


def among(name: cs.Expression, operations: list[Shape], holds: Callable[[Shape], bool]) -> cs.Expression | None:
    """The shorter test of whether `name` is that of an operation for which something holds, if there is any."""
    chosen = [operation.name for operation in operations if holds(operation)]
    others = sorted({operation.name for operation in operations}.difference(chosen))
    if not chosen or not others:
        return cs.literal(True) if chosen else None
    return name.is_(cs.or_pattern(*chosen)) if len(chosen) <= len(others) else name.is_not(cs.or_pattern(*others))


def takes_bucket(model: Model, service: Shape, operation: Shape) -> bool:
    """Whether S3's rules put the first label of the operation's path into the endpoint."""
    member = model[operation.input].members.get("Bucket")
    path = operation.traits.get("smithy.api#http", {}).get("uri", "").partition("?")[0]
    is_bound = member is not None and _FROM_MEMBER in member.traits
    return is_bound and path.split("/")[1:2] == ["{Bucket}"] and is_s3(service)


def takes_account_id(service: Shape, operation: Shape) -> bool:
    """Whether S3 Control's rules put the operation's host prefix into the endpoint."""
    prefix = operation.traits.get("smithy.api#endpoint", {}).get("hostPrefix")
    return prefix == "{AccountId}." and is_s3(service)


def is_s3(service: Shape) -> bool:
    """S3's models leave some of its ways for each client to know."""
    names = (service.traits.get("aws.api#service", {}).get("arnNamespace"), service.traits.get(_SIGV4, {}).get("name"))
    return "s3" in names


def _from_input(
    operation: Shape, parameters: Mapping[str, Parameter], used: set[str], target: Target, paths: Paths
) -> Iterator[tuple[Parameter, cs.Expression]]:
    """The weaker bindings come first."""
    input = paths.model[operation.input]
    root = paths.root(cs.name("request"), operation, "input")
    for name, binding in operation.traits.get(_FROM_PATH, {}).items():
        parameter = _named(parameters, name)
        yield parameter, paths.as_parameter(paths.search(entry(binding, "path", str), root), parameter.kind)
    for member in input.members.values():
        if _FROM_MEMBER in member.traits:
            parameter = _named(parameters, entry(member.traits[_FROM_MEMBER], "name", str))
            value = paths.as_parameter(paths.field(root, member.name), parameter.kind)
            # S3 binds a key that its rules never read, and a key may be a space.
            if parameter.kind == "string" and parameter.name in used and "smithy.api#required" in member.traits:
                value = target.functions.invoke("NotBlank", value, member.name)
            yield parameter, value


def _assignments(values: list[tuple[Parameter, cs.Expression]]) -> Iterator[cs.Expression]:
    seen = set()
    for parameter, value in values:
        property = PARAMETERS.member(parameter.property)
        may_be_set = parameter.is_setting or parameter.default is not None or parameter.name in seen
        seen.add(parameter.name)
        yield property.assign(value.coalesce(property) if may_be_set else value)


def _fixed(operation: Shape, parameters: Mapping[str, Parameter]) -> Iterator[cs.Expression]:
    for name, binding in operation.traits.get(_STATIC, {}).items():
        parameter = _named(parameters, name)
        value: Any = binding.get("value") if isinstance(binding, Mapping) else None
        yield PARAMETERS.member(parameter.property).assign(constant(value, parameter.kind, name))


def _named(parameters: Mapping[str, Parameter], name: str) -> Parameter:
    if name not in parameters:
        raise RuleError(f"the rules have no parameter {name}")
    return parameters[name]
