"""The methods that add a client or a handler to dependency injection."""

import csast as cs
from csmap.records.services._api import HTTP_CLIENT, SERVICE_FIELD, Api
from csmap.records.source import source_file

HTTP_FACTORY_PACKAGE = ("Microsoft.Extensions.Http", "8.0.1")

_SERVICE_COLLECTION = cs.named("Microsoft.Extensions.DependencyInjection.IServiceCollection")
_CLIENT_BUILDER = cs.named("Microsoft.Extensions.DependencyInjection.IHttpClientBuilder")
_SERVICES_PARAMETER = cs.parameter("services", _SERVICE_COLLECTION, modifier="this")
_CONFIGURATION_PARAMETER = cs.parameter("configuration", cs.named("Microsoft.Extensions.Configuration.IConfiguration"))
_SERVICES, _CONFIGURATION, _CONFIGURE = cs.name("services"), cs.name("configuration"), cs.name("configure")
_EXTENSION = cs.PUBLIC | cs.STATIC
# Without it, trimming removes the constructor that dependency injection calls.
_KEEPS_CONSTRUCTORS = cs.attribute(
    cs.named("System.Diagnostics.CodeAnalysis.DynamicallyAccessedMembers"),
    cs.named("System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes").member("PublicConstructors"),
)


def client_registration_file(api: Api, type: cs.NamedType) -> cs.File:
    """A file of its own, since it needs a package that the client does not."""
    name, interface, options = f"Add{api.types.name}Client", api.types.client_interface, api.client_options
    registration = api.symbols.support("ServiceClientRegistration")
    create = cs.lambda_(
        ["http", "options"], api.types.client.new(cs.name("http"), cs.name("options")), modifiers=cs.STATIC
    )
    add = registration.member("Add", interface, options)
    bound = registration.member("Bind", options).call(_SERVICES, _CONFIGURATION)
    methods = [
        cs.method(
            name,
            _CLIENT_BUILDER,
            [_SERVICES_PARAMETER, _configure_parameter(options)],
            add.call(_SERVICES, api.schemas.member(SERVICE_FIELD), create, _CONFIGURE),
            modifiers=_EXTENSION,
            doc=cs.doc(["Registers ", cs.see(interface), ", on an HttpClient that follows no redirects."]),
        ),
        cs.method(
            name,
            _CLIENT_BUILDER,
            [_SERVICES_PARAMETER, _CONFIGURATION_PARAMETER, _configure_parameter(options)],
            cs.call(name, bound, _CONFIGURE),
            modifiers=_EXTENSION,
            doc=cs.doc(["Registers ", cs.see(interface), ", with options from a section of the configuration."]),
        ),
    ]
    summary = f"Adds the client of {api.service.name} to dependency injection."
    declaration = cs.class_(type.name, methods, modifiers=_EXTENSION | cs.PARTIAL, doc=summary)
    return source_file(api.symbols, api.types.namespace, declaration, _injected_client(api))


def _injected_client(api: Api) -> cs.TypeDeclaration:
    """The constructor that `AddHttpClient<IClient, Client>()` calls, so that the options pattern works there too.

    It has all the parameters of the other one, or the container would find the two ambiguous. The optional one makes
    `new Client(http, new())` choose the other.
    """
    options = api.client_options
    constructor = cs.constructor(
        [
            cs.parameter("httpClient", HTTP_CLIENT),
            cs.parameter("configured", cs.named("Microsoft.Extensions.Options.IOptionsMonitor", options)),
            cs.parameter("options", options.nullable(), cs.NULL),
        ],
        chain=cs.THIS.call(
            cs.name("httpClient"), cs.name("options").coalesce(cs.name("configured").member("CurrentValue"))
        ),
        modifiers=cs.PUBLIC,
        attributes=[cs.attribute(cs.named("Microsoft.Extensions.DependencyInjection.ActivatorUtilitiesConstructor"))],
        doc="For dependency injection. Options that are registered as a service win over those that are configured.",
    )
    return cs.class_(api.types.client.name, [constructor], modifiers=cs.PUBLIC | cs.SEALED | cs.PARTIAL)


def handler_registrations(api: Api) -> list[cs.Method]:
    registration, handler = api.symbols.support("ServiceHandlerRegistration"), api.types.handler

    def overload(parameter: cs.Parameter, configure: cs.Expression, ending: str) -> cs.Method:
        return cs.method(
            f"Add{api.types.name}Handler",
            _SERVICE_COLLECTION,
            [_SERVICES_PARAMETER, parameter],
            registration.member("Add", handler, cs.named("THandler")).call(_SERVICES, configure),
            type_parameters=[cs.TypeParameter("THandler", ("class", handler), attributes=(_KEEPS_CONSTRUCTORS,))],
            modifiers=_EXTENSION,
            doc=cs.doc(["Registers the ", cs.see(handler), ending]),
        )

    options = api.symbols.support("ServiceServerOptions")
    return [
        overload(_configure_parameter(options), _CONFIGURE, ", which is made anew for each request."),
        overload(
            _CONFIGURATION_PARAMETER,
            registration.invoke("Bind", _CONFIGURATION),
            ", with the server's options from a section of the configuration.",
        ),
    ]


def _configure_parameter(options: cs.Type) -> cs.Parameter:
    return cs.parameter("configure", cs.named("System.Action", options).nullable(), cs.NULL)
