"""Describes a restJson1 or simpleRestJson service as an OpenAPI 3.1 document."""

from typing import Any

import attrs

from csmap.codegen import http_bindings
from csmap.codegen.naming import select_services
from csmap.diagnostics import Diagnostic, InputError, error
from csmap.openapi._annotations import Json, described, extensions, external_docs
from csmap.openapi._operations import Operations
from csmap.openapi._paths import lay_out
from csmap.openapi._schemas import Schemas
from csmap.openapi._security import Security
from csmap.options import Options
from csmap.smithy.json_text import json_text
from csmap.smithy.model import Model, Shape

__all__ = ["Document", "document", "service_document"]

_PROTOCOLS = {"restJson1": "aws.protocols#restJson1", "simpleRestJson": "alloy#simpleRestJson"}


@attrs.frozen
class Document:
    """`content` is JSON, with numbers as int or Decimal. `warnings` says what OpenAPI could not express."""

    content: dict[str, Any]
    warnings: tuple[Diagnostic, ...]

    def render(self, *, compact: bool = False) -> str:
        return json_text(self.content) if compact else json_text(self.content, "  ") + "\n"


def document(model: Model, options: Options) -> Document:
    """The document of the service that `options` names, or of the model's only one. Raises InputError."""
    services = select_services(model, options.service)
    if len(services) > 1:
        services = [each for each in services if not each.traits.keys().isdisjoint(_PROTOCOLS.values())] or services
    if not services:
        raise InputError(error("CSG1601", "the model has no service to describe", hint="add a service shape"))
    if len(services) > 1:
        hint = f"give --service one of {', '.join(service.id for service in services)}"
        raise InputError(error("CSG1601", "an OpenAPI document describes one service, not several", hint=hint))
    return service_document(model, services[0], options.protocol)


def service_document(model: Model, service: Shape, protocol: str | None = None) -> Document:
    """The document of one service. `protocol` is the `--protocol` flag. Raises InputError."""
    protocol = _protocol(model, service, protocol)
    served = http_bindings.serve(model, service, protocol)
    placed, path_warnings = lay_out(model, served.operations)
    schemas, security = Schemas(model, service, protocol), Security(model, service)
    operations = Operations(model, service, schemas, security)
    paths: dict[str, Json] = {}
    for place in placed:
        paths.setdefault(place.path, {})[place.method] = operations.describe(place)
    components = {
        "schemas": schemas.components(),
        "responses": operations.responses,
        "securitySchemes": security.schemes,
    }
    title = service.traits.get("smithy.api#title", service.name)
    content = {
        "openapi": "3.1.0",
        "info": {"title": title, "version": service.version or "unversioned", **described(service.traits)},
        **external_docs(service.traits),
        **({"security": security.of(service)} if security.of(service) else {}),
        "paths": dict(sorted(paths.items())),
        "components": {key: dict(sorted(entries.items())) for key, entries in components.items() if entries},
        **extensions(model, service.traits),
    }
    return Document(content, (*served.warnings, *path_warnings, *security.warnings))


def _protocol(model: Model, service: Shape, wanted: str | None) -> str:
    for name, trait in _PROTOCOLS.items():
        if wanted in (name, trait) or (wanted is None and trait in service.traits):
            return name
    definitions = (model.shapes[trait] for trait in service.traits if trait in model.shapes)
    own = [definition.name for definition in definitions if "smithy.api#protocolDefinition" in definition.traits]
    spoken = wanted or " and ".join(own) or "no protocol"
    message = f"service {service.name} has {spoken}, but OpenAPI is written only for restJson1 and simpleRestJson"
    hint = "give the service @aws.protocols#restJson1, and each operation an @http trait"
    if wanted:
        hint = "leave out --protocol, or give it one of those two"
    raise InputError(error("CSG1602", message, model.locate(service.id), hint))
