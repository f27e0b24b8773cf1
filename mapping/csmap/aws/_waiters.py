"""A service's waiters, and the exceptions that they throw."""

from collections.abc import Iterator
from functools import partial

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._files import Output, source_file
from csmap.aws._library import Library, service_id
from csmap.aws._paths import class_paths
from csmap.codegen import framework, waiters
from csmap.diagnostics import Diagnostic
from csmap.smithy.model import Shape

_PARAMETERS = (
    cs.parameter("message", cs.STRING),
    cs.parameter("lastResponse", cs.OBJECT.nullable()),
    cs.parameter("lastError", framework.EXCEPTION.nullable()),
)
_EXCEPTIONS = {
    "WaiterException": "A waiter has given up. If its last call failed, that error is the inner exception.",
    "WaiterFailedException": "The state that was waited for can no longer be reached.",
    "WaiterTimeoutException": "The state that was waited for was not reached in time.",
}


def waiter_outputs(
    library: Library, service: Shape, operations: list[Shape], warnings: list[Diagnostic]
) -> Iterator[Output]:
    if not any(waiters.WAITABLE in operation.traits for operation in operations):
        return

    def call(operation: Shape) -> waiters.Call:
        request, response = library.requests[operation.id], library.responses[operation.id]
        return waiters.Call(f"{library.operation_name(operation)}Async", request.type, response.type)

    # The support library is internal and may be there once for each service, so each has exceptions of its own.
    types = tuple(library.own_type(library.base_name + name) for name in ("Waiters", *_EXCEPTIONS))
    target = waiters.Target(
        support=library.support_type,
        interface=library.interface,
        clock=waiters.TIME_PROVIDER.member("System"),
        call=call,
        error=lambda error: library.classes[error.id].type,
        coded=known.SERVICE_EXCEPTION,
        failed=types[2],
        timed_out=types[3],
    )
    paths = class_paths(library)
    if members := waiters.waiter_members(service, operations, target, paths, warnings):
        library.support_folders += ["waiters", *paths.folders(members)]
        yield Output((), types[0].name, types, partial(_file, library, service, types, members))


def _file(library: Library, service: Shape, types: tuple[cs.NamedType, ...], members: list[cs.Member]) -> cs.File:
    summary = f"Waits for the resources of {service_id(service)} to reach a state."
    extensions = cs.class_(types[0].name, members, modifiers=cs.PUBLIC | cs.STATIC | cs.PARTIAL, doc=summary)
    message, response, error = (cs.name(parameter.name) for parameter in _PARAMETERS)
    base_summary, *summaries = _EXCEPTIONS.values()
    last_response = cs.property_(
        "LastResponse",
        known.WEB_SERVICE_RESPONSE.nullable(),
        cs.GET,
        value=response.as_(known.WEB_SERVICE_RESPONSE),
        modifiers=cs.PUBLIC,
        doc="The response to the last call that was answered, or null if that answer was an error.",
    )
    base = cs.class_(
        types[1].name,
        [last_response],
        parameters=_PARAMETERS,
        bases=[cs.named("Amazon.Runtime.AmazonClientException")],
        base_arguments=[message, error],
        modifiers=cs.PUBLIC | cs.ABSTRACT,
        doc=base_summary,
    )
    derived = [
        cs.class_(
            type.name,
            parameters=_PARAMETERS,
            bases=[types[1]],
            base_arguments=[message, response, error],
            modifiers=cs.PUBLIC | cs.SEALED,
            doc=summary,
        )
        for type, summary in zip(types[2:], summaries, strict=True)
    ]
    return source_file(library.namespace, extensions, base, *derived, nullable=True)
