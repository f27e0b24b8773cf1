"""The `[DynamoMapper]` classes of a program, with the methods to write and the hooks to call."""

from collections.abc import Iterator, Sequence

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, error, warning
from csmap.dynamo._attributes import is_attribute
from csmap.dynamo._declarations import Declaration, Declared, unread
from csmap.dynamo._resolution import Resolver, known
from csmap.dynamo._settings import Settings, read_settings
from csmap.dynamo._types import ITEM, Resolved
from csmap.dynamo.forms import Hooks
from csmap.dynamo.library import Spelling

_ITEM = "Dictionary<string, AttributeValue>"
_HOOKS = {
    "BeforeToItem": ("model", "item"),
    "AfterToItem": ("model", "item"),
    "BeforeFromItem": ("item",),
    "AfterFromItem": ("item", "ref model"),
}


@attrs.frozen
class MapperMethod:
    """A partial method that has no body yet. One that is `writing` makes an item."""

    node: cs.Method
    written: Declaration
    writing: bool
    parameter: Resolved
    returns: Resolved

    @property
    def model(self) -> Resolved:
        return (self.parameter if self.writing else self.returns).not_null()


@attrs.frozen
class Mapper:
    declared: Declared
    model: Resolved
    methods: tuple[MapperMethod, ...]
    settings: Settings
    to_hooks: Hooks
    from_hooks: Hooks

    @property
    def is_static(self) -> bool:
        return any(cs.STATIC in method.node.modifiers for method in self.methods)

    def method(self, *, writing: bool) -> MapperMethod | None:
        return next((each for each in self.methods if each.writing == writing), None)


def find_mappers(resolver: Resolver, report: list[Diagnostic]) -> list[Mapper]:
    """Every mapper whose own declaration has no faults, by name. The faults go into `report`."""
    mappers = []
    for declared in resolver.program.types_mentioning("DynamoMapper", report):
        start = len(report)
        attributes = [(attribute, scope) for node, scope in declared.parts for attribute in node.attributes]
        report += unread(declared.members, r"\bDynamoMapper(?:Attribute)?\s*[](,]")
        try:
            if any(is_attribute(attribute, "DynamoMapper", scope, resolver) for attribute, scope in attributes):
                _check_partial(declared)
                report += unread(declared.members, r"\b(?:To|From|Before|After)\w*\s*\(")
                methods = _methods(declared, resolver)
                attributes += [(each, method.written.scope) for method in methods for each in method.node.attributes]
                model, settings = methods[0].model, read_settings(attributes, resolver)
                hooks = [_hook(name, declared, model, resolver, report) for name in _HOOKS]
                report += _misnamed_hooks(declared, methods)
                mappers.append(Mapper(declared, model, methods, settings, Hooks(*hooks[:2]), Hooks(*hooks[2:])))
        except InputError as fault:
            report += fault.diagnostics
        if declared.source.is_reference:
            # Its own project's run reports its faults. Here they only mean that no object is handed to it.
            report[start:] = [_passed_over(declared, each) for each in report[start:] if each.severity == "error"]
    return sorted(mappers, key=lambda mapper: mapper.declared.full_name)


def _passed_over(mapper: Declared, fault: Diagnostic) -> Diagnostic:
    message = f"{fault.message}; so the referenced {mapper.name} may be passed over, and its model mapped in place"
    return warning("DM1039", message, fault.location, fault.hint)


def _check_partial(mapper: Declared) -> None:
    for type in mapper.outwards():
        if not type.has(cs.PARTIAL):
            fault = "must be partial"
        elif type.has(cs.FILE):
            fault = "cannot be file-local"
        elif type.type_parameters:
            fault = "cannot be generic"
        else:
            continue
        role = "is a mapper" if type is mapper else f"holds the mapper {mapper.name}"
        raise InputError(error("DM1008", f"{type.name} {role}, so it {fault}", type.locate()))


def _methods(mapper: Declared, resolver: Resolver) -> tuple[MapperMethod, ...]:
    partial = [
        (member.node, member)
        for member in mapper.members
        if isinstance(member.node, cs.Method)
        and cs.PARTIAL in member.node.modifiers
        and member.node.name.startswith(("To", "From"))
    ]

    def key(node: cs.Method, member: Declaration) -> tuple[str, list[str]]:
        return node.name, [str(resolver.resolve(each.type or cs.OBJECT, member.scope)) for each in node.parameters]

    implemented = [key(node, member) for node, member in partial if node.body is not None]
    wanted = [
        (node, member) for node, member in partial if node.returns != cs.VOID and key(node, member) not in implemented
    ]
    methods = [method for node, member in wanted if (method := _method(node, member, resolver))]
    if not methods and implemented:
        written = next(member for node, member in partial if node.body is not None)
        hint = "if an earlier run wrote this file into another folder, delete it"
        message = f"every partial To… and From… method of {mapper.name} has a body already"
        raise InputError(error("DM0101", message, written.locate(), hint))
    if not methods:
        hint = f"declare `public static partial {_ITEM} ToItem(Model source);` or a From… method like it"
        message = f"{mapper.name} has no partial method whose name starts with To or From"
        raise InputError(error("DM0101", message, mapper.locate(), hint))
    for method in methods:
        if method.model != methods[0].model:
            message = f"{methods[0].node.name} maps {methods[0].model}, but {method.node.name} maps {method.model}"
            raise InputError(error("DM0102", message, method.written.locate(), "give each model a mapper of its own"))
    return tuple(methods)


def _method(node: cs.Method, member: Declaration, resolver: Resolver) -> MapperMethod | None:
    if len(node.parameters) == 1 and not node.type_parameters and node.parameters[0].modifier != "out":
        parameter = resolver.resolve(node.parameters[0].type or cs.OBJECT, member.scope)
        returns = resolver.resolve(node.returns, member.scope)
        if (returns.not_null() == ITEM) != (parameter.not_null() == ITEM):
            method = MapperMethod(node, member, returns.not_null() == ITEM, known(parameter), known(returns))
            if method.model.declared is None or method.model.declared.kind in ("enum", "delegate"):
                message = f"{method.model} cannot be an item: it is not one of your classes, structs or records"
                raise InputError(error("DM0001", message, member.locate()))
            return method
    # Another source generator may write the body.
    if any(each.type.name.startswith(("Generated", "Library", "Logger")) for each in node.attributes):
        return None
    hint = f"it takes a model and returns a {_ITEM}, or the reverse"
    raise InputError(
        error("DM1009", f"{node.name} does not have the signature of a mapper's method", member.locate(), hint)
    )


def hook_declarations(mapper: Declared, resolver: Resolver, spelling: Spelling) -> Iterator[cs.Method]:
    """The other half of each partial hook that has only its body, as those in DynamoMapper's manual do."""
    hooks = [
        (member.node, [resolver.resolve(each.type or cs.OBJECT, member.scope) for each in member.node.parameters])
        for member in mapper.members
        if isinstance(member.node, cs.Method) and cs.PARTIAL in member.node.modifiers and member.node.name in _HOOKS
        if member.condition is None and member.node.returns == cs.VOID and not member.node.type_parameters
    ]
    declared = [(node.name, [type.not_null() for type in types]) for node, types in hooks if node.body is None]
    for node, types in hooks:
        if (node.name, [type.not_null() for type in types]) not in declared and not any(type.fault for type in types):
            parameters = [
                cs.parameter(each.name, type.syntax(spelling), modifier=each.modifier)
                for each, type in zip(node.parameters, types, strict=True)
            ]
            yield cs.method(node.name, cs.VOID, parameters, modifiers=node.modifiers & ~cs.ASYNC)


def _misnamed_hooks(mapper: Declared, methods: Sequence[MapperMethod]) -> Iterator[Diagnostic]:
    """A warning for a method such as AfterFromModel, which is named after one of the mapper's but is no hook."""
    written = {member.node.name: member for member in mapper.members if isinstance(member.node, cs.Method)}
    for method in methods:
        for time in ("Before", "After"):
            name, hook = time + method.node.name, time + ("ToItem" if method.writing else "FromItem")
            if name in written and name not in _HOOKS and hook not in written:
                message = f"{name} is not called: its name is not a hook's"
                yield warning("DM0401", message, written[name].locate(), f"name it {hook}")


def _hook(name: str, mapper: Declared, model: Resolved, resolver: Resolver, report: list[Diagnostic]) -> str | None:
    written = [
        (member.node, member)
        for member in mapper.members
        if isinstance(member.node, cs.Method) and member.node.name == name
    ]
    faults = [_hook_fault(node, member, mapper, model, resolver) for node, member in written]
    if None in faults:
        return name
    report += filter(None, faults[:1])
    return None


def _hook_fault(
    node: cs.Method, member: Declaration, mapper: Declared, model: Resolved, resolver: Resolver
) -> Diagnostic | None:
    roles = _HOOKS[node.name]
    expected = ", ".join(
        f"{_ITEM} item" if role == "item" else role.replace("model", f"{model} model") for role in roles
    )
    hint = f"declare it as `static void {node.name}({expected})`"
    modifiers = ["ref" if role.startswith("ref ") else None for role in roles]
    if node.returns != cs.VOID or node.type_parameters or [each.modifier for each in node.parameters] != modifiers:
        return warning("DM0401", f"{node.name} is not called: its signature is not a hook's", member.locate(), hint)
    has_static_method = any(
        isinstance(each.node, cs.Method)
        and each.node.name.startswith(("To", "From"))
        and cs.STATIC | cs.PARTIAL in each.node.modifiers
        for each in mapper.members
    )
    if cs.STATIC not in node.modifiers and has_static_method:
        return warning("DM0402", f"{node.name} is not called: it is not static", member.locate(), hint)
    types = [resolver.resolve(each.type or cs.OBJECT, member.scope).not_null() for each in node.parameters]
    if types != [ITEM if role == "item" else model for role in roles]:
        return warning("DM0403", f"{node.name} is not called: its parameters have other types", member.locate(), hint)
    return None
