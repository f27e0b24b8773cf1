"""`<Service>Waiters.g.cs`."""

import csast as cs
from csmap.codegen import waiters
from csmap.codegen.jmespath import Paths
from csmap.diagnostics import Diagnostic
from csmap.records.services._api import Api
from csmap.records.source import source_file
from csmap.smithy.model import UNIT, Shape


def waiter_members(api: Api, paths: Paths, warnings: list[Diagnostic]) -> list[cs.Member]:
    symbols = api.symbols
    methods = {operation.shape.id: operation.method for operation in api.operations}

    def call(operation: Shape) -> waiters.Call:
        input, output = (None if id == UNIT else symbols.named(id) for id in (operation.input, operation.output))
        return waiters.Call(methods[operation.id], input, output)

    own_clock = waiters.CLIENT.as_(api.types.client).member("WaiterClock", conditional=True)
    target = waiters.Target(
        support=symbols.support,
        interface=api.types.client_interface,
        clock=own_clock.coalesce(waiters.TIME_PROVIDER.member("System")),
        call=call,
        error=lambda error: symbols.named(error.id),
        coded=symbols.support("SmithyException"),
        failed=symbols.support("WaiterFailedException"),
        timed_out=symbols.support("WaiterTimeoutException"),
    )
    shapes = [operation.shape for operation in api.operations]
    return waiters.waiter_members(api.service, shapes, target, paths, warnings)


def waiters_file(api: Api, type: cs.NamedType, members: list[cs.Member]) -> cs.File:
    summary = f"Waits for the resources of {api.service.name} to reach a state."
    extensions = cs.class_(type.name, members, modifiers=cs.PUBLIC | cs.STATIC | cs.PARTIAL, doc=summary)
    clock = cs.property_(
        "WaiterClock", waiters.TIME_PROVIDER, body=cs.name("client").member("TimeProvider"), modifiers=cs.INTERNAL
    )
    client = cs.class_(api.types.client.name, [clock], modifiers=cs.PUBLIC | cs.SEALED | cs.PARTIAL)
    return source_file(api.symbols, api.types.namespace, extensions, client)
