"""From C# sources to the plan of their mappers."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

import attrs

import csast as cs
from csmap.codegen.naming import FilePaths
from csmap.codegen.plan import Plan, PlannedFile
from csmap.diagnostics import Diagnostic, InputError, error, has_errors, warning
from csmap.dynamo._construction import describe_reader
from csmap.dynamo._declarations import Declared
from csmap.dynamo._mappers import Mapper, MapperMethod, find_mappers, hook_declarations
from csmap.dynamo._models import Model, path_faults
from csmap.dynamo._objects import Objects
from csmap.dynamo._program import Program
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._sources import Source
from csmap.dynamo._storage import describe_writer
from csmap.dynamo._types import Resolved
from csmap.dynamo.file import mapper_file
from csmap.dynamo.forms import Function, Reader, Writer
from csmap.dynamo.library import EARLIER_NAMESPACE, NAMESPACE, PACKAGES, Spelling, support_folders

_RUNTIME = re.compile(r"(LayeredCraft\s*\.\s*)?\bDynamoMapper\s*\.\s*Runtime\b")
_COMMENT_OR_STRING = re.compile(r'(?s)//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"')


@attrs.frozen
class Planned:
    """`explanations` say which constructor each mapper calls and why, a line each."""

    plan: Plan
    explanations: tuple[str, ...]


def plan(sources: Iterable[Source], *, support: bool = True) -> Planned:
    """A file for each `[DynamoMapper]` class. Raises `InputError`, with every fault that was found."""
    sources = list(sources)
    resolver = Resolver(Program(sources))
    report: list[Diagnostic] = []
    try:
        mappers = find_mappers(resolver, report)
        namespaces = _runtime_namespaces(sources)
        files, explanations = _files(mappers, resolver, namespaces[0], report)
    except RecursionError:
        raise InputError(
            *report, error("DM1015", "the sources nest types, names or paths too deeply to follow")
        ) from None
    report += resolver.program.skipped()
    if not mappers and not has_errors(report):
        report.append(warning("DM1001", "no class in the sources is marked [DynamoMapper]"))
    diagnostics = tuple(dict.fromkeys(report))
    if has_errors(diagnostics):
        raise InputError(*diagnostics)
    folders = support_folders(namespaces) if support and mappers else ()
    known = cs.TypeIndex(resolver.program.known_names())
    return Planned(Plan(tuple(files), known, folders, diagnostics, packages=PACKAGES), tuple(explanations))


def _runtime_namespaces(sources: Sequence[Source]) -> list[str]:
    """The namespaces that the sources expect the attributes in."""
    used = {
        NAMESPACE if prefix else EARLIER_NAMESPACE
        for source in sources
        if "DynamoMapper" in source.text
        for prefix in _RUNTIME.findall(_COMMENT_OR_STRING.sub("", source.text))
    }
    return [namespace for namespace in (NAMESPACE, EARLIER_NAMESPACE) if namespace in used] or [NAMESPACE]


def _files(
    mappers: Sequence[Mapper], resolver: Resolver, support: str, report: list[Diagnostic]
) -> tuple[list[PlannedFile], list[str]]:
    by_model: dict[Resolved, list[Mapper]] = {}
    for mapper in mappers:
        by_model.setdefault(mapper.model, []).append(mapper)
    files, explanations, paths, names = [], [], FilePaths(), resolver.program.names()
    for mapper in mappers:
        declared = mapper.declared
        try:
            spelling = Spelling(declared.namespace, support, set(_visible_members(declared, resolver)), names)
            objects, functions = _describe_mapper(mapper, by_model, resolver, spelling)
        except InputError as fault:
            report += fault.diagnostics
            continue
        report += objects.report
        lines = objects.explanations or ["it has no From method, so no constructor is chosen"]
        explanations += [f"{declared.full_name}: {line}" for line in dict.fromkeys(lines)]
        shells = [_shell(type) for type in declared.outwards()]
        folders = [*filter(None, declared.namespace.split(".")), *(shell.name for shell in reversed(shells[1:]))]
        hooks = list(hook_declarations(declared, resolver, spelling))
        build = partial(mapper_file, shells, functions, spelling, quieted=objects.quieted, declarations=hooks)
        files.append(PlannedFile(paths.allocate(folders, declared.name), build))
    return files, explanations


def _describe_mapper(
    mapper: Mapper, by_model: Mapping[Resolved, list[Mapper]], resolver: Resolver, spelling: Spelling
) -> tuple[Objects, list[Function]]:
    objects = Objects(mapper, by_model, resolver, spelling, _describe)
    objects.report += path_faults(mapper.model, mapper.settings.overrides, mapper, resolver)
    functions: list[Function] = []
    for method in mapper.methods:
        with objects.reporting():
            objects.note_use(method.written, method.node.name)
            model = objects.model(mapper.model, mapper.settings.overrides)
            function = _describe(objects, model, _signature(method, spelling), method.writing)
            functions.append(attrs.evolve(function, hooks=mapper.to_hooks if method.writing else mapper.from_hooks))
    return objects, [*functions, *objects.nested_functions()]


def _describe(objects: Objects, model: Model, signature: cs.Method, writing: bool) -> Writer | Reader:
    return (describe_writer if writing else describe_reader)(objects, model, signature)


def _signature(method: MapperMethod, spelling: Spelling) -> cs.Method:
    """The declared signature, with names that need none of its file's usings. Attributes stay on the declaration."""
    declared = method.node.parameters[0]
    parameter = cs.parameter(declared.name, method.parameter.syntax(spelling), modifier=declared.modifier)
    return cs.method(method.node.name, method.returns.syntax(spelling), [parameter], modifiers=method.node.modifiers)


def _shell(type: Declared) -> cs.TypeDeclaration:
    modifiers = cs.PARTIAL
    for modifier in (cs.PUBLIC, cs.PRIVATE, cs.PROTECTED, cs.INTERNAL, cs.STATIC):
        if type.has(modifier):
            modifiers |= modifier
    return cs.TypeDeclaration(type.kind, type.name, modifiers=modifiers)


def _visible_members(mapper: Declared, resolver: Resolver) -> Iterator[str]:
    """The names that hide a type or a variable of the same name inside a mapper."""
    yield from (using.alias for using in resolver.program.global_usings if using.alias)
    for owner in mapper.outwards():
        for type in resolver.lineage(Resolved(owner.full_name, declared=owner)):
            if type.declared is not None:
                yield from (name for name, _ in type.declared.nested)
                for member in type.declared.members:
                    named = member.node.variables if isinstance(member.node, cs.Field) else [member.node]
                    yield from (getattr(each, "name", "") for each in named)
