"""`<Service>Operations`: what the model says of a service and its operations, for the support library to act on."""

from collections.abc import Iterator
from urllib.parse import quote

import csast as cs
from csmap.aws._auth import auth_schemes
from csmap.aws._files import source_file
from csmap.aws._library import Library, ModelClass
from csmap.aws._properties import OBJECT_MEMBERS
from csmap.aws._schemas import Schemas
from csmap.codegen.http_bindings import XML_PROTOCOLS, wire_name
from csmap.codegen.naming import unique_names
from csmap.codegen.protocols import Setting, operation_settings, protocol_value, service_settings
from csmap.smithy.model import Shape

_SERVICE = "Service"


class Operations:
    """A service's `operations` in a `protocol`, with the `schemas` of their classes."""

    def __init__(self, library: Library, service: Shape, protocol: str, operations: list[Shape]) -> None:
        self.library = library
        self.service = service
        self.protocol = protocol
        self.operations = operations
        self.schemas = Schemas(library, service, protocol, operations)
        reserved = {_SERVICE, "FindError", "Equals", library.operations_class.name, *OBJECT_MEMBERS}
        names = unique_names([library.operation_name(each) for each in operations], reserved, suffix="Operation")
        self._names = {each.id: name for each, name in zip(operations, names, strict=True)}

    def of(self, operation: Shape) -> cs.Expression:
        """The `SdkOperation`."""
        return self.library.operations_class.member(self._names[operation.id])

    def of_service(self) -> cs.Expression:
        """The `SdkService`."""
        return self.library.operations_class.qualified().member(_SERVICE)

    def file(self) -> cs.File:
        members = [
            self._service_field(),
            *(
                cs.field(self._field(each), self._type(each), modifiers=cs.PRIVATE | cs.STATIC)
                for each in self.operations
            ),
            *map(self._operation, self.operations),
            self._find_error() if self.schemas.errors else None,
        ]
        doc = f"The model of {self.service.name}, as its client needs it. Each operation is described on first use."
        declaration = cs.class_(self.library.operations_class.name, members, modifiers=cs.INTERNAL | cs.STATIC, doc=doc)
        return source_file(self.library.internal_namespace, declaration)

    def _service_field(self) -> cs.Field:
        library, service = self.library, self.service
        type = library.support_type("SdkService")
        schema = cs.new(
            service.id,
            type.member("NoException"),
            protocol_value(self.protocol, library.support_namespace),
            init=dict(service_settings(service, [self.protocol])) or None,
        )
        exception = library.base_exception.new(cs.name("message"), cs.name("cause"))
        settings: dict[str, cs.Value] = {
            "Name": library.namespace,
            "Schema": schema,
            "AuthSchemes": cs.collection(*auth_schemes(service)),
            "CreateException": cs.lambda_(["message", "cause"], exception),
        }
        if self.schemas.errors:
            settings["FindError"] = cs.name("FindError")
        if service.version and self.protocol not in XML_PROTOCOLS:
            settings["VersionHeader"] = quote(service.version, safe="", errors="replace")
        return cs.field(_SERVICE, type, cs.new(init=settings), modifiers=cs.PUBLIC | cs.STATIC | cs.READONLY)

    def _field(self, operation: Shape) -> str:
        name = self._names[operation.id]
        return f"s_{name[0].lower()}{name[1:]}"

    def _type(self, operation: Shape) -> cs.NamedType:
        return self.library.support_type("SdkOperation").of(self.library.responses[operation.id].type)

    def _operation(self, operation: Shape) -> cs.Property:
        library = self.library
        errors = (library.classes[error] for error in dict.fromkeys((*operation.errors, *self.service.errors)))
        schemas = map(self.schemas.of, (library.requests[operation.id], library.responses[operation.id], *errors))
        created = cs.new(cs.name(_SERVICE), operation.name, *schemas, init=dict(self._settings(operation)) or None)
        return cs.property_(
            self._names[operation.id],
            library.support_type("SdkOperation"),
            body=cs.name(self._field(operation)).assign(created, "??="),
            modifiers=cs.PUBLIC | cs.STATIC,
        )

    def _settings(self, operation: Shape) -> Iterator[Setting]:
        yield from operation_settings(operation, [self.protocol])
        traits = operation.traits
        schemes = auth_schemes(self.service, operation)
        if schemes != auth_schemes(self.service):
            yield "AuthSchemes", cs.collection(*schemes)
        if "aws.auth#unsignedPayload" in traits:
            yield "HasUnsignedPayload", True
        if "smithy.api#httpChecksumRequired" in traits:
            yield "RequiresChecksum", True
        if "gzip" in map(str.lower, traits.get("smithy.api#requestCompression", {}).get("encodings", ())):
            yield "AcceptsGzip", True

    def _find_error(self) -> cs.Method:
        taken = {wire_name(self.service, error.shape) for error in self.schemas.errors}
        arms = [
            cs.arm(cs.or_pattern(*self._error_names(error, taken)), self.schemas.of(error))
            for error in self.schemas.errors
        ]
        return cs.method(
            "FindError",
            self.library.support_type("Schema"),
            [cs.parameter("name", cs.STRING)],
            cs.switch_expression(cs.name("name"), [*arms, cs.arm(cs.DISCARD, cs.NULL)]),
            modifiers=cs.PRIVATE | cs.STATIC,
        )

    def _error_names(self, error: ModelClass, taken: set[str]) -> Iterator[str]:
        """An error's name, and its code in the query protocol, which some servers send in other protocols too."""
        yield wire_name(self.service, error.shape)
        code = error.shape.traits.get("aws.protocols#awsQueryError", {}).get("code")
        if code and code not in taken:
            taken.add(code)
            yield code
