"""Maps a Smithy model to C# in the style of the AWS SDK for .NET, version 4."""

from collections.abc import Iterator
from functools import partial

import csast as cs
from csmap.aws._classes import base_exception_file, base_request_file, class_file
from csmap.aws._client_plan import client_outputs
from csmap.aws._defaults import unusable_defaults
from csmap.aws._enums import enumerations_file
from csmap.aws._files import Output
from csmap.aws._known_types import CORE_TYPES
from csmap.aws._library import Library, libraries
from csmap.aws._type_mapping import nesting_faults
from csmap.codegen.naming import FilePaths
from csmap.codegen.plan import Plan, PlannedFile, Support
from csmap.diagnostics import Diagnostic, InputError, error, has_errors
from csmap.options import Options
from csmap.smithy.model import Model
from csmap.support import declared_types

__all__ = ["plan"]

_PACKAGES = (("AWSSDK.Core", "[4.0.3.3,5.0)"),)


def plan(model: Model, options: Options) -> Plan:
    """The types of each service, and its client unless `options.only` is "types". Raises `InputError`."""
    if options.only == "server":
        raise InputError(
            error("CSG4005", "the AWS style has no servers", hint="generate a server with --style records")
        )
    if options.only == "contracts":
        hint = "give --only types for the model classes alone, or use --style records"
        raise InputError(error("CSG4008", "the AWS style has no contracts project", hint=hint))
    found = libraries(model, options)
    paths = FilePaths()
    files: list[PlannedFile] = []
    types: list[cs.NamedType | str] = [*CORE_TYPES]
    diagnostics: list[Diagnostic] = []
    clients: list[Library] = []
    for library in found:
        diagnostics += _type_diagnostics(library)
        outputs = list(_type_outputs(library))
        if library.service is not None and options.only != "types":
            # The support library is written once, where the first client would have it.
            library.support_namespace = (clients[0] if clients else library).internal_namespace
            if client := list(client_outputs(library, library.service, options.protocol, diagnostics)):
                outputs += client
                clients.append(library)
        top = [library.base_name] if len(found) > 1 else []
        files += (PlannedFile(paths.allocate([*top, *each.folders], each.stem), each.build) for each in outputs)
        types += (type for each in outputs for type in each.types)
    if has_errors(diagnostics):
        raise InputError(*diagnostics)
    folders = dict.fromkeys(folder for library in clients for folder in library.support_folders)
    support = tuple(Support(folder, clients[0].support_namespace, inside="aws") for folder in folders)
    types += (f"{each.namespace}.{name}" for each in support for name in declared_types(each.folder))
    return Plan(tuple(files), cs.TypeIndex(types), support, tuple(diagnostics), (), _PACKAGES)


def _type_diagnostics(library: Library) -> Iterator[Diagnostic]:
    yield from nesting_faults(library)
    if library.is_strict:
        yield from unusable_defaults(library)


def _type_outputs(library: Library) -> Iterator[Output]:
    classes = library.all_classes()
    if library.service is not None or library.operations:
        yield Output.of(library.base_request, partial(base_request_file, library))
    if library.service is not None or any(each.role == "exception" for each in classes):
        yield Output.of(library.base_exception, partial(base_exception_file, library))
    if library.enums:
        yield Output((), "ServiceEnumerations", tuple(library.enums.values()), partial(enumerations_file, library))
    for each in classes:
        yield Output.of(each.type, partial(class_file, library, each), "Model")
