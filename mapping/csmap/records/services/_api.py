"""The names and signatures that a service's client and server share."""

import attrs

import csast as cs
from csmap.codegen import documentation, http_bindings
from csmap.codegen.framework import CANCELLATION_PARAMETER, TASK
from csmap.codegen.http_bindings import PROTOCOLS, REST_PROTOCOLS, SERVER_PROTOCOLS, Pagination, Served
from csmap.codegen.naming import unique_names
from csmap.records.symbols import ServiceTypes, Symbols
from csmap.smithy.model import UNIT, Shape

INPUT = cs.name("input")
CANCELLATION_TOKEN = cs.name("cancellationToken")
HTTP_CLIENT = cs.named("System.Net.Http.HttpClient")
SERVICE_FIELD = "Service"
SIGV4 = "aws.auth#sigv4"

_OBJECT_MEMBERS = ("Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString")


@attrs.frozen
class Operation:
    """An operation, with the name that its `method` starts with and the `field` that holds its schema."""

    shape: Shape
    name: str
    field: str
    pagination: Pagination | None

    @property
    def method(self) -> str:
        return self.name + "Async"

    @property
    def has_input(self) -> bool:
        return self.shape.input != UNIT


@attrs.frozen
class Api:
    """A service that has a protocol. `schemas` is the class that describes its operations."""

    symbols: Symbols
    service: Shape
    protocols: list[str]
    operations: list[Operation]
    types: ServiceTypes
    schemas: cs.NamedType
    client_options: cs.NamedType
    paginators: cs.NamedType | None

    def schema_of(self, operation: Operation) -> cs.Expression:
        return self.schemas.member(operation.field)

    def parameters(self, operation: Operation) -> list[cs.Parameter]:
        if not operation.has_input:
            return [CANCELLATION_PARAMETER]
        return [cs.parameter("input", self.symbols.named(operation.shape.input)), CANCELLATION_PARAMETER]

    def returns(self, operation: Operation) -> cs.Type:
        output = operation.shape.output
        return TASK if output == UNIT else TASK.of(self.symbols.named(output))

    def default_body(self, operation: Operation) -> cs.Expression | None:
        """A handler or fake that was written before its operation with an event stream was generated still compiles."""
        if not http_bindings.has_event_stream(self.symbols.model, operation.shape):
            return None
        return cs.throw(cs.named("System.NotImplementedException").new(f"{operation.shape.name} is not implemented."))

    def doc(self, operation: Operation) -> cs.Doc | None:
        errors = http_bindings.errors(self.symbols.model, self.service, operation.shape)
        thrown = [cs.xml("exception", cref=self.symbols.named(error.id)) for error in errors]
        return documentation.doc(operation.shape.traits.get(documentation.DOCUMENTATION_TRAIT), *thrown)


def name_api(symbols: Symbols, service: Shape, served: Served) -> Api:
    types = symbols.service(service)
    schemas = types.operations
    names = unique_names([cs.pascal_case(shape.name) for shape in served.operations], suffix="Operation")
    fields = unique_names(names, (SERVICE_FIELD, schemas.name, *_OBJECT_MEMBERS), "Operation")
    operations = [
        Operation(shape, name, field, http_bindings.pagination(symbols.model, service, shape))
        for shape, name, field in zip(served.operations, names, fields, strict=True)
    ]
    client_options = symbols.declare(types.namespace, types.client.name + "Options")
    has_pages = any(operation.pagination for operation in operations)
    paginators = symbols.declare(types.namespace, types.name + "Paginators") if has_pages else None
    protocols = _protocols(service, served, is_chosen=symbols.options.protocol is not None)
    return Api(symbols, service, protocols, operations, types, schemas, client_options, paginators)


def _protocols(service: Shape, served: Served, is_chosen: bool) -> list[str]:
    """A server speaks all of a service's protocols, unless one was chosen. The REST ones share their routes."""
    assert served.protocol is not None
    if is_chosen or served.protocol not in SERVER_PROTOCOLS:
        return [served.protocol]
    listed = [name for name in SERVER_PROTOCOLS if PROTOCOLS[name] in service.traits]
    shadowed = [name for name in listed if name in REST_PROTOCOLS][1:]
    return [name for name in listed if name not in shadowed]
