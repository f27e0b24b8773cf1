"""The records style: Smithy shapes as C# records that serialize themselves, and services as clients and servers."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

import csast as cs
from csmap.codegen.exports import Reference
from csmap.codegen.naming import check_namespace, enum_values, is_enum
from csmap.codegen.plan import Plan, PlannedFile, Support
from csmap.diagnostics import Diagnostic, InputError
from csmap.options import Options
from csmap.records import _checks, _references
from csmap.records._enums import enum
from csmap.records._errors import exception, service_exception
from csmap.records._reserved import support_type_names
from csmap.records._structures import record
from csmap.records._unions import union
from csmap.records.services import plan_service
from csmap.records.source import source_file
from csmap.records.symbols import Symbols, has_own_type
from csmap.smithy.model import Model, Shape
from csmap.support import portable_folders

__all__ = ["plan"]

_DEPRECATED = "smithy.api#deprecated"
_FRAMEWORK_FOLDERS = ("registration", "server")


def plan(
    model: Model, options: Options, *additions: Callable[[Symbols], Plan], references: Sequence[Reference] = ()
) -> Plan:
    """The files for a model: one for each structure, union and enum, and those of its services.

    Each of `additions` plans further files that use these types. What `references` hold is used, and left out.
    """
    check_namespace(options.support_namespace, "the support namespace")
    if options.base_namespace:
        check_namespace(options.base_namespace, "the base namespace")
    symbols = Symbols(model, options, references)
    _refuse(_checks.nesting_faults(symbols))
    _refuse(_checks.default_faults(symbols))
    files = _type_files(symbols)
    served = symbols.services if options.only != "types" else ()
    parts = [*(plan_service(symbols, service) for service in served), *(add(symbols) for add in additions)]
    always = [Support(folder, options.support_namespace) for folder in ("core", "json")]
    used = list(dict.fromkeys([*always, *(support for part in parts for support in part.support)]))
    supports = list(dict.fromkeys([*used, *_references.shared_support(symbols)]))
    _refuse(_checks.namespace_faults(symbols, supports))
    copied = supports if options.support else []
    exports = _references.exports(symbols, copied, parts)
    _refuse(_references.reference_faults(symbols, exports, references))
    warnings = [warning for part in parts for warning in part.warnings]
    if options.support:
        warnings += _references.doubled_support(references)
    else:
        warnings += _references.unwritten_support(used, references)
    return Plan(
        (*files, *(file for part in parts for file in part.files)),
        _known_types(symbols, supports),
        tuple(support for support in copied if not _references.is_referenced(support, references)),
        tuple(dict.fromkeys(warnings)),
        tuple(dict.fromkeys(framework for part in parts for framework in part.frameworks)),
        tuple(dict.fromkeys(package for part in parts for package in part.packages)),
        _references.with_inherited(exports, references),
    )


def _refuse(faults: Iterable[Diagnostic]) -> None:
    if found := list(faults):
        raise InputError(*found)


def _type_files(symbols: Symbols) -> list[PlannedFile]:
    types = [(shape, symbols.named(shape.id)) for shape in symbols.shapes]
    types += [(service, symbols.service(service).exception) for service in symbols.services]
    return [
        PlannedFile(symbols.path(type), partial(_file, symbols, shape))
        for shape, type in types
        if not symbols.is_referenced(shape)
    ]


def _known_types(symbols: Symbols, supports: list[Support]) -> cs.TypeIndex:
    # A type in the file's own namespace wins over the support library's. Only one that is imported can be ambiguous.
    own = [*symbols.declared, symbols.support("Schema")]
    if len({type.namespace for type in symbols.declared}) <= 1:
        return cs.TypeIndex(own)
    # The folders that this run does not use count too, since a referenced project may have them.
    others = [Support(each, symbols.options.support_namespace) for each in (*portable_folders(), *_FRAMEWORK_FOLDERS)]
    rivals = dict.fromkeys([*supports, *others])
    library = [f"{support.namespace}.{name}" for support in rivals for name in support_type_names(support)]
    return cs.TypeIndex([*own, *library])


def _file(symbols: Symbols, shape: Shape) -> cs.File:
    if shape.type == "service":
        return source_file(
            symbols, symbols.service(shape).namespace, service_exception(symbols, shape), deprecated=False
        )
    if is_enum(shape):
        declaration = enum(symbols, shape)
    elif shape.type == "union":
        declaration = union(symbols, shape)
    else:
        declaration = (exception if "smithy.api#error" in shape.traits else record)(symbols, shape)
    namespace = symbols.named(shape.id).namespace or ""
    return source_file(symbols, namespace, declaration, deprecated=_uses_deprecated(symbols.model, shape))


def _uses_deprecated(model: Model, shape: Shape) -> bool:
    """Whether a shape's file names anything that is `[Obsolete]`, such as an enum's value as a default."""
    if is_enum(shape):
        return any(_DEPRECATED in value.traits for value in enum_values(shape))
    for member in shape.members.values():
        target = model[member.target]
        if _DEPRECATED in member.traits or _DEPRECATED in target.traits:
            return True
        looks_inside = not has_own_type(target) or (is_enum(target) and "smithy.api#default" in member.traits)
        if looks_inside and _uses_deprecated(model, target):
            return True
    return False
