"""Decides whether a service gets a client, and with which operations and files."""

from collections.abc import Iterator
from functools import partial

from csmap.aws._auth import unsupported_schemes
from csmap.aws._client import client_file, config_file, defaults_file, interface_file
from csmap.aws._files import Output
from csmap.aws._library import Library
from csmap.aws._marshalling import marshallers_file, unmarshallers_file
from csmap.aws._operations import CONTENT_TYPES, Operations
from csmap.aws._paginators import paginators, paginators_file
from csmap.codegen import http_bindings
from csmap.diagnostics import Diagnostic
from csmap.smithy.model import Shape


def client_outputs(
    library: Library, service: Shape, wanted_protocol: str | None, warnings: list[Diagnostic]
) -> Iterator[Output]:
    """The files of a service's client, if it can have one. What is left out is added to `warnings`."""
    served = http_bindings.serve(library.model, service, wanted_protocol, CONTENT_TYPES)
    protocol, operations = served.protocol, served.operations
    warnings += served.warnings
    if protocol is None:
        return
    warnings += unsupported_schemes(library.model, service)

    factory = paginators(library, service, operations, warnings)
    if factory is not None:
        build = partial(paginators_file, library, factory)
        yield Output(("Model",), f"{library.base_name}Paginators", factory.types(), build)
    yield Output.of(library.interface, partial(interface_file, library, service, operations, factory))
    yield Output.of(library.client, partial(client_file, library, service, operations, factory))
    yield Output.of(library.config, partial(config_file, library, service))
    yield Output.of(library.defaults, partial(defaults_file, library))

    calls = Operations(library, service, protocol, operations)
    sent = [library.requests[operation.id] for operation in operations]
    received = [*(library.responses[operation.id] for operation in operations), *calls.errors]
    folders = ("Model", "Internal")
    yield Output.of(library.operations_class, calls.file, *folders)
    yield Output.of(library.marshallers, partial(marshallers_file, library, protocol, sent), *folders)
    yield Output.of(library.unmarshallers, partial(unmarshallers_file, library, protocol, received), *folders)
