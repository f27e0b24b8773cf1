"""`<Service>Server.g.cs`: the handler's interface, and the methods that register it and map it to endpoints."""

import csast as cs
from csmap.openapi import Document
from csmap.records.services._api import INPUT, SERVICE_FIELD, Api, Operation
from csmap.records.services._registrations import handler_registrations
from csmap.records.source import source_file

_ROUTE_BUILDER = cs.named("Microsoft.AspNetCore.Routing.IEndpointRouteBuilder")
_SERVER = cs.name("server")
_TOKEN = cs.name("token")


def server_file(api: Api, document: Document | None) -> cs.File:
    summary = f"Serves {api.service.name} from ASP.NET Core."
    methods = [*handler_registrations(api), _map(api), _map_openapi(api, document) if document else None]
    server = cs.class_(api.types.server.name, methods, modifiers=cs.PUBLIC | cs.STATIC | cs.PARTIAL, doc=summary)
    return source_file(api.symbols, api.types.namespace, _handler(api), server)


def _handler(api: Api) -> cs.TypeDeclaration:
    methods = [
        cs.method(
            operation.method,
            api.returns(operation),
            api.parameters(operation),
            api.default_body(operation),
            doc=api.doc(operation),
        )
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


def _map_openapi(api: Api, document: Document) -> cs.Method:
    text = cs.utf8(document.render(compact=True))
    return cs.method(
        f"Map{api.types.name}OpenApi",
        cs.named("Microsoft.AspNetCore.Builder.IEndpointConventionBuilder"),
        [cs.parameter("endpoints", _ROUTE_BUILDER, modifier="this"), cs.parameter("path", cs.STRING, "/openapi.json")],
        api.symbols.support("OpenApiEndpoint").invoke("Map", cs.name("endpoints"), cs.name("path"), text),
        modifiers=cs.PUBLIC | cs.STATIC,
        doc=f"Serves the OpenAPI document of {api.service.name}. Map it in the same route group as the operations.",
    )


def _dispatch(operation: Operation) -> cs.Lambda:
    arguments = (INPUT, _TOKEN) if operation.has_input else (_TOKEN,)
    call = cs.name("handler").invoke(operation.method, *arguments)
    return cs.lambda_(["handler", "input" if operation.has_input else "_", "token"], call, modifiers=cs.STATIC)
