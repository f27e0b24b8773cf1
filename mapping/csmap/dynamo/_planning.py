"""From C# sources to the plan of their mappers."""

import os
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
from csmap.dynamo._keys import composed_keys, key_builders
from csmap.dynamo._mappers import Mapper, MapperMethod, find_mappers, hook_declarations
from csmap.dynamo._models import Model
from csmap.dynamo._objects import ITEM_PLACEMENT, Objects
from csmap.dynamo._program import Program
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._sources import COMMENT_OR_STRING, Source, legacy_use
from csmap.dynamo._storage import describe_writer
from csmap.dynamo._types import Resolved
from csmap.dynamo.file import attribute_names, mapper_file
from csmap.dynamo.forms import Function, Hierarchy, Reader, Writer
from csmap.dynamo.library import EARLIER_NAMESPACE, NAMESPACE, PACKAGES, Spelling, support_folders

_RUNTIME = re.compile(r"(LayeredCraft\s*\.\s*)?\bDynamoMapper\s*\.\s*Runtime\b")
# A mapper may extend another, which has generated members of the same names.
_HIDES_INHERITED = "CS0108"


@attrs.frozen
class Planned:
    """`explanations` say which constructor each mapper calls and why, a line each."""

    plan: Plan
    explanations: tuple[str, ...]


def plan(sources: Iterable[Source], *, references: Iterable[Source] = (), support: bool = True) -> Planned:
    """A file for each `[DynamoMapper]` class of `sources`. Raises `InputError`, with every fault that was found.

    `references` are the sources of other projects: their types are known, and their mappers can be called.
    """
    referenced = {os.path.abspath(each.path): attrs.evolve(each, is_reference=True) for each in references}
    sources = [*(each for each in sources if os.path.abspath(each.path) not in referenced), *referenced.values()]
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
    if not files and not has_errors(report):
        report.append(warning("DM1001", "no class in the sources is marked [DynamoMapper]"))
    if any(source.legacy_fault for source in sources):
        errors = [each.message for each in report if each.severity == "error"]
        used = errors or [cs.render(file.build()) for file in files]
        report = [fault] if (fault := legacy_use(sources, " ".join(used), in_errors=bool(errors))) else report
    diagnostics = tuple(dict.fromkeys(report))
    if has_errors(diagnostics):
        raise InputError(*diagnostics)
    folders = support_folders(namespaces) if support and files else ()
    known = cs.TypeIndex(resolver.program.known_names())
    return Planned(Plan(tuple(files), known, folders, diagnostics, packages=PACKAGES), tuple(explanations))


def _runtime_namespaces(sources: Sequence[Source]) -> list[str]:
    """The namespaces that the sources expect the attributes in."""
    used = {
        NAMESPACE if prefix else EARLIER_NAMESPACE
        for source in sources
        if "DynamoMapper" in source.text
        for prefix in _RUNTIME.findall(COMMENT_OR_STRING.sub("", source.text))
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
        if declared.source.is_reference:
            continue
        try:
            spelling = Spelling(declared.namespace, support, set(_visible_members(declared, resolver)), names)
            objects, functions, constants = _describe_mapper(mapper, by_model, resolver, spelling)
        except InputError as fault:
            report += fault.diagnostics
            continue
        report += objects.report
        lines = objects.explanations or ["it has no From method, so no constructor is chosen"]
        explanations += [f"{declared.full_name}: {line}" for line in dict.fromkeys(lines)]
        shells = [_shell(type) for type in declared.outwards()]
        folders = [*filter(None, declared.namespace.split(".")), *(shell.name for shell in reversed(shells[1:]))]
        others = [*hook_declarations(declared, resolver, spelling), *objects.property_converters.members(), *constants]
        if resolver.bases(Resolved(declared.full_name, declared=declared)):
            objects.quieted.add(_HIDES_INHERITED)
        build = partial(
            mapper_file,
            shells,
            functions,
            spelling,
            quieted=objects.quieted,
            declarations=others,
            usings=list(objects.usings),
        )
        files.append(PlannedFile(paths.allocate(folders, declared.name), build))
    return files, explanations


def _describe_mapper(
    mapper: Mapper, by_model: Mapping[Resolved, list[Mapper]], resolver: Resolver, spelling: Spelling
) -> tuple[Objects, list[Function], list[cs.TypeDeclaration]]:
    objects, settings = Objects(mapper, by_model, resolver, spelling, _describe), mapper.settings
    functions: list[Function] = []
    for method in mapper.methods:
        with objects.reporting():
            objects.note_use(method.written, method.node.name)
            signature = _signature(method, spelling)
            function = objects.function(mapper.model, settings.overrides, ITEM_PLACEMENT, method.writing, signature)
            assert isinstance(function, Writer | Reader | Hierarchy)
            functions.append(attrs.evolve(function, hooks=mapper.to_hooks if method.writing else mapper.from_hooks))
            if method.writing:
                objects.note_slicing(
                    mapper.model, ITEM_PLACEMENT, f"what {method.node.name} takes", method.written.locate()
                )
    constants = []
    with objects.reporting():
        models = objects.item_models()
        functions += key_builders(objects, models)
        names = [(cs.pascal_case(key.attribute) or "Key", key.attribute) for key in settings.keys if key.template]
        names += [("Discriminator", settings.discriminator) for model in models if model.placement.discriminator]
        own = [(property.name, name) for model in models for property, name in objects.attributes(model)]
        if mapper.declared.kind != "interface":
            neighbours = resolver.program.code_mentioning("AttributeNames", mapper.declared.name)
            constants = attribute_names([*own, *names], spelling, neighbours)
    return objects, [*functions, *objects.nested.finish()], constants


def _describe(objects: Objects, model: Model, signature: cs.Method, writing: bool) -> Writer | Reader:
    if not writing:
        return describe_reader(objects, model, signature)
    return attrs.evolve(describe_writer(objects, model, signature), keys=composed_keys(objects, model))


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
                yield from (
                    each.name for node, _ in type.declared.parts for each in getattr(node, "parameters", ()) or ()
                )
                for member in type.declared.members:
                    named = member.node.variables if isinstance(member.node, cs.Field) else [member.node]
                    yield from (getattr(each, "name", "") for each in named)
