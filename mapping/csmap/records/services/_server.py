"""`<Service>Server.g.cs`: the handler's interface, and the method that maps it to ASP.NET Core endpoints."""

import csast as cs
from csmap.records.services._api import INPUT, SERVICE_FIELD, Api, Operation
from csmap.records.source import source_file

_ROUTE_BUILDER = cs.named("Microsoft.AspNetCore.Routing.IEndpointRouteBuilder")
_SERVER = cs.name("server")
_TOKEN = cs.name("token")


def server_file(api: Api) -> cs.File:
    summary = f"Serves {api.service.name} from ASP.NET Core."
    server = cs.class_(api.types.server.name, [_map(api)], modifiers=cs.PUBLIC | cs.STATIC | cs.PARTIAL, doc=summary)
    return source_file(api.symbols, api.types.namespace, _handler(api), server)


def _handler(api: Api) -> cs.TypeDeclaration:
    methods = [
        cs.method(operation.method, api.returns(operation), api.parameters(operation), doc=api.doc(operation))
        for operation in api.operations
    ]
    doc = cs.doc(
        f"Carries out the operations of {api.service.name}.",
        remarks="Each input has met its constraints. To answer with one of an operation's errors, throw it.",
    )
    return cs.interface(api.types.handler.name, methods, modifiers=cs.PUBLIC | cs.PARTIAL, doc=doc)


def _map(api: Api) -> cs.Method:
    support = api.symbols.support
    server = support("ServiceServer", api.types.handler)
    return cs.method(
        "Map" + api.types.name,
        support("ServiceEndpoints"),
        [
            cs.parameter("endpoints", _ROUTE_BUILDER, modifier="this"),
            cs.parameter("options", support("ServiceServerOptions").nullable(), cs.NULL),
        ],
        [
            cs.var("server", server.new(cs.name("endpoints"), api.schemas.member(SERVICE_FIELD), cs.name("options"))),
            [_SERVER.invoke("Add", api.schema_of(operation), _dispatch(operation)) for operation in api.operations],
            cs.return_(_SERVER.invoke("Map")),
        ],
        modifiers=cs.PUBLIC | cs.STATIC,
        doc=cs.doc(["Maps each operation to the ", cs.see(api.types.handler), " from dependency injection."]),
    )


def _dispatch(operation: Operation) -> cs.Lambda:
    arguments = (INPUT, _TOKEN) if operation.has_input else (_TOKEN,)
    call = cs.name("handler").invoke(operation.method, *arguments)
    return cs.lambda_(["handler", "input" if operation.has_input else "_", "token"], call, modifiers=cs.STATIC)
