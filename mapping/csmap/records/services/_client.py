"""`<Service>Client.g.cs`: the interface, its implementation, its options, and paginators."""

from collections.abc import Iterator

import csast as cs
from csmap.codegen import documentation
from csmap.codegen.framework import KEY_VALUE_PAIR
from csmap.codegen.http_bindings import Pagination
from csmap.codegen.naming import unique_names
from csmap.records.services._api import CANCELLATION_TOKEN, HTTP_CLIENT, INPUT, SIGV4, Api, Operation
from csmap.records.source import source_file
from csmap.smithy.model import Shape

_ASYNC_ENUMERABLE = cs.named("System.Collections.Generic.IAsyncEnumerable")
_CLIENT = cs.name("client")


def client_file(api: Api) -> cs.File:
    return source_file(api.symbols, api.types.namespace, _interface(api), _client(api), _options(api), _paginators(api))


def _interface(api: Api) -> cs.TypeDeclaration:
    methods = [
        cs.method(
            operation.method,
            api.returns(operation),
            api.parameters(operation),
            api.default_body(operation),
            attributes=documentation.obsolete(operation.shape.traits),
            doc=api.doc(operation),
        )
        for operation in api.operations
    ]
    traits = api.service.traits
    doc = documentation.doc(traits.get(documentation.DOCUMENTATION_TRAIT)) or f"Calls {api.service.name}."
    name = api.types.client_interface.name
    return cs.interface(
        name, methods, modifiers=cs.PUBLIC | cs.PARTIAL, attributes=documentation.obsolete(traits), doc=doc
    )


def _client(api: Api) -> cs.TypeDeclaration:
    options = cs.name("options").coalesce(api.client_options.new())
    engine = cs.field(
        "client",
        api.symbols.support("ServiceClient"),
        cs.new(cs.name("httpClient"), options),
        modifiers=cs.PRIVATE | cs.READONLY,
    )
    return cs.class_(
        api.types.client.name,
        [engine, *(_call(api, operation) for operation in api.operations)],
        parameters=[
            cs.parameter("httpClient", HTTP_CLIENT),
            cs.parameter("options", api.client_options.nullable(), cs.NULL),
        ],
        bases=[api.types.client_interface],
        modifiers=cs.PUBLIC | cs.SEALED | cs.PARTIAL,
        attributes=documentation.obsolete(api.service.traits),
        doc=cs.doc(
            f"Calls {api.service.name} over HTTP. It is safe to share between threads.",
            params={
                "httpClient": ["Sends the requests, to its ", cs.xml("c", "BaseAddress"), " if it has one."],
                "options": "The endpoint, credentials, retries and other settings.",
            },
        ),
    )


def _call(api: Api, operation: Operation) -> cs.Method:
    given = INPUT if operation.has_input else api.symbols.support("Unit").member("Value")
    return cs.method(
        operation.method,
        api.returns(operation),
        api.parameters(operation),
        _CLIENT.invoke("CallAsync", api.schema_of(operation), given, CANCELLATION_TOKEN),
        modifiers=cs.PUBLIC,
        attributes=documentation.obsolete(operation.shape.traits),
        doc=cs.INHERIT_DOC,
    )


def _options(api: Api) -> cs.TypeDeclaration:
    return cs.class_(
        api.client_options.name,
        bases=[api.symbols.support("AwsClientOptions" if SIGV4 in api.service.traits else "ServiceClientOptions")],
        modifiers=cs.PUBLIC | cs.SEALED | cs.PARTIAL,
        doc=cs.doc(["The settings of a ", cs.see(api.types.client), "."]),
    )


def _paginators(api: Api) -> cs.TypeDeclaration | None:
    """Extension methods, so that a fake of the interface is paginated too."""
    if api.paginators is None:
        return None
    paged = [(operation, operation.pagination) for operation in api.operations if operation.pagination]
    wanted = [operation.name + kind for operation, _ in paged for kind in ("Pages", "Items")]
    names = iter(unique_names(wanted, [operation.name for operation in api.operations], "Stream"))
    methods = [
        method
        for operation, pagination in paged
        for method in _paginator(api, operation, pagination, next(names) + "Async", next(names) + "Async")
    ]
    summary = f"Reads the paginated operations of {api.service.name} to their end."
    return cs.class_(api.paginators.name, methods, modifiers=cs.PUBLIC | cs.STATIC | cs.PARTIAL, doc=summary)


def _paginator(api: Api, operation: Operation, pagination: Pagination, pages: str, items: str) -> Iterator[cs.Method]:
    def extension(name: str, element: cs.Type, body: cs.Expression, summary: str) -> cs.Method:
        return cs.method(
            name,
            _ASYNC_ENUMERABLE.of(element),
            [cs.parameter("client", api.types.client_interface, modifier="this"), *api.parameters(operation)],
            body,
            modifiers=cs.PUBLIC | cs.STATIC,
            attributes=documentation.obsolete(operation.shape.traits),
            doc=f"{summary} of {operation.shape.name}, fetched as they are needed.",
        )

    symbols = api.symbols
    reader = symbols.support("ServicePages")
    call = _CLIENT.member(operation.method)
    read = reader.invoke("ReadAsync", api.schema_of(operation), call, INPUT, CANCELLATION_TOKEN)
    yield extension(pages, symbols.named(operation.shape.output), read, "The pages")
    if pagination.items and (item := _item_type(api, symbols.model[pagination.items[-1].target])):
        items_of = cs.lambda_("page", _items_of_page(api, operation, pagination), modifiers=cs.STATIC)
        flatten = reader.invoke("ItemsAsync", _CLIENT.invoke(pages, INPUT, CANCELLATION_TOKEN), items_of)
        yield extension(items, item, flatten, "The items on all pages")


def _item_type(api: Api, collection: Shape) -> cs.Type | None:
    if collection.type == "map":
        key = api.symbols.type_of(collection.members["key"].target)
        return KEY_VALUE_PAIR.of(key, api.symbols.element_type(collection))
    return api.symbols.element_type(collection) if collection.type == "list" else None


def _items_of_page(api: Api, operation: Operation, pagination: Pagination) -> cs.Expression:
    """`page.Result?.Items`."""
    value: cs.Expression = cs.name("page")
    owner, may_be_null = operation.shape.output, False
    for member in pagination.items:
        field = api.symbols.field(api.symbols.model[owner], member.name)
        value = value.member(field.name, conditional=may_be_null)
        owner, may_be_null = member.target, field.optional
    return value
