"""`<Service>Operations`: what the model says of a service and its operations, for the support library to act on."""

from collections.abc import Iterable, Iterator

import csast as cs
from csmap.codegen import http_bindings
from csmap.codegen.protocols import Setting, operation_settings, protocol_value, service_settings
from csmap.records.services._api import SERVICE_FIELD, Api, Operation
from csmap.records.source import source_file

_CONSTANT = cs.PUBLIC | cs.STATIC | cs.READONLY
_API_KEY = "smithy.api#httpApiKeyAuth"
_FIXED_SCHEMES = {"smithy.api#httpBasicAuth": "Basic", "smithy.api#httpBearerAuth": "Bearer"}


def schemas_file(api: Api) -> cs.File:
    fields = [_service_schema(api), *(_operation_schema(api, operation) for operation in api.operations)]
    summary = f"The model of {api.service.name}, as its client and server need it."
    access = cs.PUBLIC if api.symbols.options.only == "contracts" else cs.INTERNAL
    schemas = cs.class_(api.schemas.name, fields, modifiers=access | cs.STATIC, doc=summary)
    return source_file(api.symbols, api.types.namespace, schemas)


def _service_schema(api: Api) -> cs.Field:
    support = api.symbols.support
    create_exception = cs.lambda_(
        ["message", "cause"], api.types.exception.new(cs.name("message"), cs.name("cause")), modifiers=cs.STATIC
    )
    protocols = [protocol_value(name, api.symbols.options.support_namespace) for name in api.protocols]
    schema = cs.new(api.service.id, create_exception, *protocols, init=dict(_service_settings(api)) or None)
    return cs.field(SERVICE_FIELD, support("ServiceSchema"), schema, modifiers=_CONSTANT)


def _service_settings(api: Api) -> Iterator[Setting]:
    traits = api.service.traits
    if api.service.errors:
        yield "Errors", cs.collection(*map(api.symbols.schema_of, api.service.errors))
    # Without @auth, Smithy orders the schemes by their ids.
    if schemes := _auth_schemes(api, traits.get("smithy.api#auth", sorted(traits))):
        yield "Auth", cs.collection(*schemes)
    if _requires_auth(api):
        yield "RequiresAuth", True
    yield from service_settings(api.service, api.protocols)


def _operation_schema(api: Api, operation: Operation) -> cs.Field:
    symbols, shape = api.symbols, operation.shape
    errors = [symbols.schema_of(error) for error in shape.errors if error not in api.service.errors]
    settings = dict(_operation_settings(api, operation))
    schema = cs.new(cs.name(SERVICE_FIELD), shape.name, *errors, init=settings or None)
    type = symbols.support("OperationSchema", symbols.named(shape.input), symbols.named(shape.output))
    return cs.field(operation.field, type, schema, modifiers=_CONSTANT)


def _operation_settings(api: Api, operation: Operation) -> Iterator[Setting]:
    traits = operation.shape.traits
    yield from operation_settings(operation.shape, api.protocols)
    for setting, structure in (("InputEvents", operation.shape.input), ("OutputEvents", operation.shape.output)):
        if stream := http_bindings.event_stream(api.symbols.model, structure):
            yield setting, api.symbols.support("EventStreamBinding", api.symbols.named(stream.target)).new()
    if "smithy.api#readonly" in traits or "smithy.api#idempotent" in traits:
        yield "IsIdempotent", True
    if "smithy.api#auth" in traits:
        yield "Auth", cs.collection(*_auth_schemes(api, traits["smithy.api#auth"]))
    if (required := _requires_auth(api, operation)) != _requires_auth(api):
        yield "RequiresAuth", required
    if "gzip" in map(str.lower, traits.get("smithy.api#requestCompression", {}).get("encodings", ())):
        yield "AcceptsGzip", True
    if "smithy.api#httpChecksumRequired" in traits:
        yield "RequiresChecksum", True
    if pages := operation.pagination:
        yield "PageTokens", cs.tuple_(pages.input_token.name, ".".join(member.name for member in pages.output_token))


def _requires_auth(api: Api, operation: Operation | None = None) -> bool:
    """Whether callers must use a scheme of any kind, in an operation or by default."""
    traits = operation.shape.traits if operation else {}
    if "smithy.api#optionalAuth" in traits:
        return False
    listed = traits.get("smithy.api#auth", api.service.traits.get("smithy.api#auth"))
    if listed is not None:
        return bool(listed)
    definitions = (api.symbols.model.shapes.get(trait) for trait in api.service.traits)
    return any(own and "smithy.api#authDefinition" in own.traits for own in definitions)


def _auth_schemes(api: Api, trait_ids: Iterable[str]) -> list[cs.Expression]:
    """Those of the traits that are schemes which a client can carry out by itself."""
    scheme = api.symbols.support("HttpAuthScheme")
    schemes: list[cs.Expression] = []
    for trait_id in trait_ids:
        if trait_id in _FIXED_SCHEMES:
            schemes.append(scheme.member(_FIXED_SCHEMES[trait_id]))
        elif trait_id == _API_KEY and (key := api.service.traits.get(_API_KEY)):
            if key["in"] == "query":
                schemes.append(scheme.invoke("ApiKeyQuery", key["name"]))
            else:
                schemes.append(scheme.invoke("ApiKeyHeader", key["name"], *filter(None, [key.get("scheme")])))
    return schemes
