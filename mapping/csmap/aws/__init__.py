"""Maps a Smithy model to C# in the style of the AWS SDK for .NET, version 4."""

from collections.abc import Iterator
from functools import partial

import csast as cs
from csmap.aws._classes import base_exception_file, base_request_file, class_file
from csmap.aws._client_plan import client_outputs
from csmap.aws._defaults import unusable_defaults
from csmap.aws._enums import enumerations_file
from csmap.aws._files import Output
from csmap.aws._known_types import CORE_TYPES, SUPPORT_TYPES
from csmap.aws._library import Library, libraries
from csmap.aws._type_mapping import nesting_faults
from csmap.codegen.naming import FilePaths
from csmap.codegen.plan import Plan, PlannedFile, Support
from csmap.diagnostics import Diagnostic, InputError, error, has_errors
from csmap.options import Options
from csmap.smithy.model import Model

__all__ = ["plan"]

_PACKAGES = (("AWSSDK.Core", "[4.0.3.1,5.0)"),)


def plan(model: Model, options: Options) -> Plan:
    """The types of each service, and its client unless `options.only` is "types". Raises `InputError`."""
    if options.only == "server":
        raise InputError(
            error("CSG4005", "the AWS style has no servers", hint="generate a server with --style records")
        )
    found = libraries(model, options)
    paths = FilePaths()
    files: list[PlannedFile] = []
    types: list[cs.NamedType | str] = [*CORE_TYPES]
    diagnostics: list[Diagnostic] = []
    support: Support | None = None
    for library in found:
        diagnostics += _type_diagnostics(library)
        outputs = list(_type_outputs(library))
        if library.service is not None and options.only != "types":
            # The support library is written once, where the first client would have it.
            library.support_namespace = support.namespace if support else library.internal_namespace
            if client := list(client_outputs(library, library.service, options.protocol, diagnostics)):
                outputs += client
                support = Support("aws", library.support_namespace)
        top = [library.base_name] if len(found) > 1 else []
        files += (PlannedFile(paths.allocate([*top, *each.folders], each.stem), each.build) for each in outputs)
        types += (type for each in outputs for type in each.types)
    if has_errors(diagnostics):
        raise InputError(*diagnostics)
    if support:
        types += (f"{support.namespace}.{name}" for name in SUPPORT_TYPES)
    return Plan(tuple(files), cs.TypeIndex(types), (support,) if support else (), tuple(diagnostics), (), _PACKAGES)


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
