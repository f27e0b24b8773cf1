"""A service's interface, its client and the client's configuration."""

from collections.abc import Iterator

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._endpoints import Endpoints
from csmap.aws._files import source_file
from csmap.aws._library import Library, service_id
from csmap.aws._operations import Operations
from csmap.aws._paginators import PaginatorFactory
from csmap.codegen import documentation, framework
from csmap.codegen.http_bindings import errors, has_event_stream
from csmap.smithy.model import Shape

_PUBLIC_PARTIAL = cs.PUBLIC | cs.PARTIAL
_OVERRIDE = cs.PUBLIC | cs.OVERRIDE
_REQUEST = cs.name("request")
_ENDPOINT_METHOD = "DetermineServiceOperationEndpoint"
_DEFAULTS_MODES = ("Standard", "InRegion", "CrossRegion", "Mobile", "Auto")
_ANY_REQUEST = (cs.parameter("request", known.WEB_SERVICE_REQUEST),)


def interface_file(
    library: Library, service: Shape, operations: list[Shape], factory: PaginatorFactory | None
) -> cs.File:
    paginators_doc = "Reads paginated operations to their end."
    endpoint_doc = "The endpoint that a request would be sent to."
    members = [
        cs.property_("Paginators", factory.interface, cs.GET, doc=paginators_doc) if factory else None,
        *(_declaration(library, service, each) for each in operations),
        cs.method(_ENDPOINT_METHOD, known.ENDPOINT, _ANY_REQUEST, doc=endpoint_doc),
        *_factory_methods(library),
    ]
    declaration = cs.interface(
        library.interface.name,
        members,
        bases=[known.SERVICE, framework.DISPOSABLE],
        modifiers=_PUBLIC_PARTIAL,
        attributes=documentation.obsolete(service.traits),
        doc=documentation.doc(service.traits.get(documentation.DOCUMENTATION_TRAIT))
        or f"The operations of {service_id(service)}.",
    )
    return source_file(library.namespace, declaration, nullable=library.is_strict)


def client_file(calls: Operations, endpoints: Endpoints, factory: PaginatorFactory | None) -> cs.File:
    library, service = calls.library, calls.service
    pipeline = library.support_type("ServicePipeline")
    metadata = pipeline.invoke("Metadata", library.config.member("ServiceId"))
    endpoint = cs.name("Config").invoke(_ENDPOINT_METHOD, cs.new(_REQUEST))
    members = [
        *_constructors(library.config),
        cs.property_("Paginators", factory.interface, body=factory.type.new(cs.THIS), modifiers=cs.PUBLIC)
        if factory
        else None,
        cs.property_(
            "ServiceMetadata", known.SERVICE_METADATA, cs.GET, value=metadata, modifiers=cs.PROTECTED | cs.OVERRIDE
        ),
        *(_implementation(calls, operation) for operation in calls.operations),
        cs.method(_ENDPOINT_METHOD, known.ENDPOINT, _ANY_REQUEST, endpoint, modifiers=cs.PUBLIC),
        cs.method(
            "CustomizeRuntimePipeline",
            parameters=[cs.parameter("pipeline", known.RUNTIME_PIPELINE)],
            body=[
                pipeline.invoke("Customize", cs.name("pipeline"), cs.THIS, endpoints.resolver()),
                *endpoints.checksum_handler(),
            ],
            modifiers=cs.PROTECTED | cs.OVERRIDE,
        ),
    ]
    declaration = cs.class_(
        library.client.name,
        members,
        bases=[known.SERVICE_CLIENT, library.interface],
        modifiers=_PUBLIC_PARTIAL,
        attributes=documentation.obsolete(service.traits),
        doc=f"Calls {service_id(service)}. Without credentials or a region, it finds them as any AWS SDK client does.",
    )
    return source_file(library.namespace, declaration, nullable=library.is_strict)


def config_file(library: Library, service: Shape, endpoints: Endpoints) -> cs.File:
    pipeline = library.support_type("ServicePipeline")
    prefix = service.traits.get("aws.api#service", {}).get("endpointPrefix") or _arn_namespace(service)
    signing = service.traits.get("aws.auth#sigv4") or service.traits.get("aws.auth#sigv4a") or {}
    setup = [
        cs.BASE.member("ServiceId").assign(cs.name("ServiceId")),
        cs.name("AuthenticationServiceName").assign(signing.get("name") or _arn_namespace(service)),
        cs.name("EndpointProvider").assign(endpoints.provider()),
    ]
    defaults = known.DEFAULTS_PROVIDER.new(library.defaults.invoke("GetAllConfigurations"))
    user_agent = pipeline.invoke("UserAgent", cs.name("ServiceId"))
    resolve = endpoints.resolver().invoke("Resolve", cs.THIS, cs.name("parameters"))
    parameters = [cs.parameter("parameters", known.ENDPOINT_PARAMETERS)]
    members = [
        cs.constructor(body=setup, chain=cs.BASE.call(defaults), modifiers=cs.PUBLIC),
        cs.property_("ServiceId", cs.STRING, body=service_id(service), modifiers=cs.PUBLIC | cs.STATIC | cs.NEW),
        cs.property_("RegionEndpointServiceName", cs.STRING, body=prefix, modifiers=_OVERRIDE),
        cs.property_("ServiceVersion", cs.STRING, body=service.version, modifiers=_OVERRIDE),
        cs.property_("UserAgent", cs.STRING, cs.GET, value=user_agent, modifiers=_OVERRIDE),
        *endpoints.config_properties(),
        cs.method(_ENDPOINT_METHOD, known.ENDPOINT, parameters, resolve, modifiers=_OVERRIDE),
    ]
    doc = cs.doc(["The settings of an ", cs.see(library.client), "."])
    declaration = cs.class_(
        library.config.name, members, bases=[known.CLIENT_CONFIG], modifiers=_PUBLIC_PARTIAL, doc=doc
    )
    return source_file(library.namespace, declaration, nullable=library.is_strict)


def defaults_file(library: Library) -> cs.File:
    pipeline, static = library.support_type("ServicePipeline"), cs.PUBLIC | cs.STATIC
    values = {mode: pipeline.invoke("Defaults", known.DEFAULTS_MODE.member(mode)) for mode in _DEFAULTS_MODES}
    members = [
        *(cs.property_(mode, known.DEFAULTS, cs.GET, value=value, modifiers=static) for mode, value in values.items()),
        cs.method(
            "GetAllConfigurations",
            framework.READ_ONLY_COLLECTION.of(known.DEFAULTS),
            body=cs.new(cs.collection(*map(cs.name, values))),
            modifiers=static,
        ),
    ]
    doc = cs.doc(["The settings of each ", cs.see(known.DEFAULTS_MODE), "."])
    declaration = cs.class_(library.defaults.name, members, modifiers=static, doc=doc)
    return source_file(library.namespace, declaration, nullable=library.is_strict)


def _arn_namespace(service: Shape) -> str:
    name: str = service.traits.get("aws.api#service", {}).get("arnNamespace") or service.name.lower()
    return name


def _signature(library: Library, operation: Shape) -> cs.Method:
    return cs.method(
        f"{library.operation_name(operation)}Async",
        framework.TASK.of(library.responses[operation.id].type),
        [cs.parameter("request", library.requests[operation.id].type), framework.CANCELLATION_PARAMETER],
        attributes=documentation.obsolete(operation.traits),
    )


def _operation_doc(library: Library, service: Shape, operation: Shape) -> cs.Doc | None:
    thrown = errors(library.model, service, operation)
    exceptions = (cs.xml("exception", cref=library.classes[error.id].type) for error in thrown)
    return documentation.doc(operation.traits.get(documentation.DOCUMENTATION_TRAIT), *exceptions)


def _declaration(library: Library, service: Shape, operation: Shape) -> cs.Method:
    method = _signature(library, operation).with_changes(doc=_operation_doc(library, service, operation))
    if not has_event_stream(library.model, operation):
        return method
    # A fake that was written while these operations were left out still compiles.
    return method.with_changes(body=cs.throw(known.NOT_IMPLEMENTED.new(f"{method.name} is not implemented.")))


def _implementation(calls: Operations, operation: Shape) -> cs.Method:
    library = calls.library
    options = calls.of(operation).invoke("For", _REQUEST)
    response = library.responses[operation.id].type
    cancellation = cs.name(framework.CANCELLATION_PARAMETER.name)
    invoke = cs.call("InvokeAsync", _REQUEST, options, cancellation, type_arguments=[response])
    return _signature(library, operation).with_changes(
        body=invoke, modifiers=cs.PUBLIC | cs.VIRTUAL, doc=cs.INHERIT_DOC
    )


def _constructors(config_type: cs.NamedType) -> Iterator[cs.Constructor]:
    """The SDK's twelve: each way to give credentials, with nothing more, with a region, and with a configuration."""
    keys = [cs.parameter("awsAccessKeyId", cs.STRING), cs.parameter("awsSecretAccessKey", cs.STRING)]
    credentials = [cs.parameter("credentials", known.AWS_CREDENTIALS)]
    region = cs.parameter("region", known.REGION_ENDPOINT)
    for identity in ([], credentials, keys, [*keys, cs.parameter("awsSessionToken", cs.STRING)]):
        config = cs.parameter("clientConfig" if identity else "config", config_type)
        for extra, argument in (
            ([], config_type.new()),
            ([region], cs.new(config_type, init={"RegionEndpoint": cs.name(region.name)})),
            ([config], cs.name(config.name)),
        ):
            chain = cs.BASE.call(*(cs.name(parameter.name) for parameter in identity), argument)
            yield cs.constructor([*identity, *extra], chain=chain, modifiers=cs.PUBLIC)


def _factory_methods(library: Library) -> Iterator[cs.Method]:
    """What AWSSDK.Extensions.NETCore.Setup calls for `AddAWSService`."""
    yield cs.method(
        "CreateDefaultClientConfig",
        known.CLIENT_CONFIG,
        body=library.config.new(),
        interface=known.SERVICE,
        modifiers=cs.STATIC,
    )
    yield cs.method(
        "CreateDefaultServiceClient",
        known.SERVICE,
        [cs.parameter("awsCredentials", known.AWS_CREDENTIALS), cs.parameter("clientConfig", known.CLIENT_CONFIG)],
        library.client.new(cs.name("awsCredentials"), cs.name("clientConfig").cast(library.config)),
        interface=known.SERVICE,
        modifiers=cs.STATIC,
    )
