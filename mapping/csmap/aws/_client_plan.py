"""Decides whether a service gets a client, and with which operations and files."""

from collections.abc import Callable, Iterator
from functools import partial

import attrs

import csast as cs
from csmap.aws._auth import unsupported_schemes
from csmap.aws._client import client_file, config_file, defaults_file, interface_file
from csmap.aws._endpoints import Endpoints
from csmap.aws._events import EventStreams
from csmap.aws._files import Output
from csmap.aws._library import Library
from csmap.aws._operations import Operations
from csmap.aws._paginators import paginators, paginators_file
from csmap.aws._waiters import waiter_outputs
from csmap.codegen import http_bindings
from csmap.codegen.protocols import support_folders
from csmap.diagnostics import Diagnostic
from csmap.smithy.model import Shape

_PROTOCOLS = ("awsJson1_0", "awsJson1_1", "restJson1", "restXml", "awsQuery", "ec2Query")


def client_outputs(
    library: Library, service: Shape, wanted_protocol: str | None, warnings: list[Diagnostic]
) -> Iterator[Output]:
    """The files of a service's client, if it can have one. What is left out is added to `warnings`."""
    for output in _outputs(library, service, wanted_protocol, warnings):
        yield attrs.evolve(output, build=partial(_with_own_usings, library, output.build))


def _with_own_usings(library: Library, build: Callable[[], cs.File]) -> cs.File:
    """Import the library's namespaces inside the file's, where they win over a project's global usings."""
    file = build()
    (namespace,) = file.members
    assert isinstance(namespace, cs.Namespace)
    own = [library.model_namespace] if library.operations else []
    own.append(library.support_namespace)
    outside = (name for name in sorted(own) if not f"{namespace.name}.".startswith(f"{name}."))
    usings = (cs.UsingDirective(name, qualified=True) for name in outside)
    return attrs.evolve(file, members=(attrs.evolve(namespace, members=(*usings, *namespace.members)),))


def _outputs(
    library: Library, service: Shape, wanted_protocol: str | None, warnings: list[Diagnostic]
) -> Iterator[Output]:
    served = http_bindings.serve(library.model, service, wanted_protocol, _PROTOCOLS)
    protocol, operations = served.protocol, served.operations
    warnings += served.warnings
    if protocol is None:
        return
    warnings += unsupported_schemes(library.model, service)

    calls = Operations(library, service, protocol, operations)
    endpoints = Endpoints(library, service, operations, protocol in http_bindings.REST_PROTOCOLS, warnings)
    factory = paginators(library, service, operations, warnings)
    if factory is not None:
        build = partial(paginators_file, calls, factory)
        yield Output(("Model",), f"{library.base_name}Paginators", factory.types(), build)
    yield Output.of(library.interface, partial(interface_file, library, service, operations, factory))
    yield Output.of(library.client, partial(client_file, calls, endpoints, factory))
    yield Output.of(library.config, partial(config_file, library, service, endpoints))
    yield Output.of(library.defaults, partial(defaults_file, library))

    folders = ("Model", "Internal")
    yield Output.of(library.operations_class, calls.file, *folders)
    yield Output(folders, f"{library.base_name}Schemas", tuple(calls.schemas.types.values()), calls.schemas.file)
    yield from EventStreams(calls).outputs()
    yield from endpoints.outputs()
    yield from waiter_outputs(library, service, operations, warnings)

    library.support_folders += ["aws", "core", *support_folders(library.model, [protocol], operations)]
    if "events" in library.support_folders:
        library.support_folders.append("aws/events")
