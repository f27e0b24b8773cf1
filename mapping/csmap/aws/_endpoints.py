"""A service's endpoint provider and its parameters, and the handlers that bind those and take checksums."""

from collections.abc import Iterator

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._files import Output, source_file
from csmap.aws._library import Library, service_id
from csmap.aws._paths import class_paths
from csmap.codegen import endpoints
from csmap.codegen.checksums import checksum_groups
from csmap.codegen.endpoints import PARAMETERS, Parameter
from csmap.codegen.naming import unique_names
from csmap.diagnostics import Diagnostic, warning
from csmap.smithy.model import Shape

_ANY_PARAMETERS = cs.named("Amazon.Runtime.Endpoints.EndpointParameters")
_CONTEXT, _CONFIG, _INPUT, _PIPELINE = map(cs.name, ("context", "config", "input", "pipeline"))
_BUILT_INS = {
    endpoints.REGION: _CONTEXT.member("Region"),
    endpoints.ENDPOINT: _CONTEXT.member("ServiceUrl"),
    "AWS::UseFIPS": _CONTEXT.member("Config").member("UseFIPSEndpoint"),
    "AWS::UseDualStack": _CONTEXT.member("Config").member("UseDualstackEndpoint"),
    "AWS::Auth::AccountId": _CONTEXT.member("AccountId"),
    endpoints.ACCOUNT_ID_MODE: _CONTEXT.member("AccountIdEndpointMode"),
}
# Where the SDK's own S3 configuration has another name than the rules.
_SDK_NAMES = {
    "AWS::S3::Accelerate": "UseAccelerateEndpoint",
    "AWS::S3::DisableMultiRegionAccessPoints": "DisableMultiregionAccessPoints",
}
_TAKEN_BY_CONFIG = """
    AWSTokenProvider AccountIdEndpointMode AllowAutoRedirect AuthSchemePreference AuthenticationRegion
    AuthenticationServiceName BufferSize CacheHttpClient ClientAppId ConnectTimeout DefaultAWSCredentials
    DefaultConfigurationMode DisableHostPrefixInjection DisableLogging DisableRequestCompression
    EndpointDiscoveryCacheLimit EndpointDiscoveryEnabled EndpointProvider FastFailRequests HttpClientCacheSize
    HttpClientFactory IdentityResolverConfiguration IgnoreConfiguredEndpointUrls Initialize IsMaxErrorRetrySet
    LogMetrics LogResponse MaxConnectionsPerServer MaxErrorRetry Profile ProgressUpdateInterval ProxyCredentials
    ProxyHost ProxyPort RegionEndpoint RegionEndpointServiceName RequestChecksumCalculation
    RequestMinCompressionSizeBytes ResignRetries ResponseChecksumValidation RetryMode ServiceId ServiceURL
    ServiceVersion SigV4aSigningRegionSet SignatureMethod TelemetryProvider ThrottleRetries Timeout
    UseAlternateUserAgentHeader UseDualstackEndpoint UseFIPSEndpoint UseHttp UserAgent Validate
"""


class Endpoints:
    """How the calls of one service find their endpoint and get their checksums."""

    def __init__(
        self, library: Library, service: Shape, operations: list[Shape], is_rest: bool, warnings: list[Diagnostic]
    ) -> None:
        self._library = library
        self._service = service
        self._operations = operations
        # A namespace cannot have the name of a type beside it.
        is_taken = any(type.name == "Endpoints" for type in library.enums.values())
        namespace = f"{library.namespace}.{'EndpointRules' if is_taken else 'Endpoints'}"
        self._owner = cs.named(f"{library.base_name}EndpointParameters", namespace=namespace)
        self._provider, self._resolver = (
            cs.named(f"Amazon{library.base_name}Endpoint{kind}", namespace=f"{library.namespace}.Internal")
            for kind in ("Provider", "Resolver")
        )
        paths = class_paths(library)
        self._checksums = checksum_groups(operations, paths, self._input, is_rest)
        self._rules = endpoints.compile_endpoints(service, operations, self._target(), paths, warnings)
        self._is_regional = "aws.api#service" in service.traits and not endpoints.has_rules(service)
        if self._is_regional:
            message = f"{service.name} has no endpoint rules, so with no ServiceURL its client guesses a host of AWS's"
            hint = "add @smithy.rules#endpointRuleSet, or set the ServiceURL of the client's configuration"
            warnings.append(warning("CSG3205", message, library.model.locate(service.id), hint))
        own = [each for each in self._parameters() if each.is_setting and each.built_in not in _BUILT_INS]
        wanted = [_SDK_NAMES.get(each.built_in or "", each.property) for each in own]
        names = unique_names(wanted, [library.config.name, *_TAKEN_BY_CONFIG.split()])
        self._settings = {each.name: name for each, name in zip(own, names, strict=True)}

    def outputs(self) -> Iterator[Output]:
        if self._checksums:
            self._library.support_folders += ["checksums", "checksums/sdk"]
        if self._rules is not None:
            self._library.support_folders += self._rules.folders
            yield Output.of(self._owner, self._parameters_file)
            yield Output.of(self._provider, self._provider_file, "Internal")
            yield Output.of(self._resolver, self._resolver_file, "Internal")

    def provider(self) -> cs.Expression:
        """Only a service of AWS's that has no rules at all is taken to be at the usual host."""
        if self._rules is not None:
            return self._provider.new()
        prefix = cs.name("RegionEndpointServiceName") if self._is_regional else cs.NULL
        return self._library.support_type("PlainEndpointProvider").new(prefix)

    def resolver(self) -> cs.Expression:
        return (self._library.support_type("ServiceEndpointResolver") if self._rules is None else self._resolver).new()

    def config_properties(self) -> Iterator[cs.Property]:
        for each in self._parameters():
            if name := self._settings.get(each.name):
                type = each.type(nullable=each.kind == "boolean" or self._library.is_strict)
                type = type if each.default is None else each.type(nullable=False)
                yield cs.property_(name, type, cs.GET, cs.SET, value=each.default, modifiers=cs.PUBLIC, doc=each.doc())

    def checksum_handler(self) -> Iterator[cs.Expression]:
        if self._checksums:
            requests = self._library.requests
            arms = [
                cs.arm(cs.or_pattern(*(requests[each.id].type for each in group.operations)), group.settings)
                for group in self._checksums
            ]
            settings = cs.lambda_("input", cs.switch_expression(_INPUT, [*arms, cs.arm(cs.DISCARD, cs.NULL)]))
            yield self._library.support_type("HttpChecksumHandler").invoke("Add", _PIPELINE, settings)

    def _parameters(self) -> list[Parameter]:
        return self._rules.parameters if self._rules else []

    def _input(self, operation: Shape) -> cs.Expression:
        return _INPUT.cast(self._library.requests[operation.id].type)

    def _target(self) -> endpoints.Target:
        return endpoints.Target(
            endpoint=known.ENDPOINT,
            bag=cs.named("Amazon.Runtime.Endpoints.PropertyBag"),
            exception=cs.named("Amazon.Runtime.AmazonClientException"),
            functions=self._library.support_type("RuleFunctions"),
            owner=self._owner,
            read=lambda parameter: PARAMETERS.index(parameter.name).cast(parameter.type()),
        )

    def _parameters_file(self) -> cs.File:
        is_strict = self._library.is_strict
        defaults = [cs.name(each.property).assign(each.default) for each in self._parameters() if each.default]
        members: list[cs.Member] = [cs.constructor(body=defaults, modifiers=cs.PUBLIC)]
        for each in self._parameters():
            slot, type = cs.THIS.index(each.name), each.type(nullable=each.kind == "boolean" or is_strict)
            accessors = cs.accessor("get", slot.cast(type)), cs.accessor("set", slot.assign(cs.name("value")))
            members.append(cs.property_(each.property, type, *accessors, modifiers=cs.PUBLIC, doc=each.doc()))
        summary = f"What the endpoint of {service_id(self._service)} depends on."
        declaration = cs.class_(self._owner.name, members, bases=[_ANY_PARAMETERS], modifiers=cs.PUBLIC, doc=summary)
        return source_file(self._owner.namespace, declaration, nullable=is_strict)

    def _provider_file(self) -> cs.File:
        assert self._rules is not None
        parameters = [cs.parameter("parameters", _ANY_PARAMETERS)]
        given = PARAMETERS.coalesce(cs.throw(_null_argument()))
        endpoint: cs.Expression = cs.call("Apply", given if self._rules.reads_url else PARAMETERS)
        if not self._rules.reads_url:
            has_url = given.index(endpoints.ENDPOINT).is_(cs.type_pattern(cs.STRING, "url"))
            endpoint = cs.conditional(has_url, known.ENDPOINT.new(cs.name("url")), endpoint)
        complete = self._library.support_type("ServiceEndpointResolver").invoke("Complete", endpoint)
        members = [
            cs.method("ResolveEndpoint", known.ENDPOINT, parameters, complete, modifiers=cs.PUBLIC, doc=cs.INHERIT_DOC),
            cs.method("Apply", known.ENDPOINT, parameters, self._rules.body, modifiers=cs.PRIVATE | cs.STATIC),
            *self._rules.methods,
        ]
        declaration = cs.class_(
            self._provider.name,
            members,
            bases=[cs.named("Amazon.Runtime.Endpoints.IEndpointProvider")],
            modifiers=cs.PUBLIC,
            doc=f"The endpoint rules of {service_id(self._service)}.",
        )
        return source_file(self._provider.namespace, declaration, nullable=True)

    def _resolver_file(self) -> cs.File:
        model, service = self._library.model, self._service
        tests = {
            "RulesTakeBucket": lambda each: endpoints.takes_bucket(model, service, each),
            "RulesTakeHostPrefix": lambda each: endpoints.takes_account_id(service, each),
        }
        members = [self._bind()]
        for name, holds in tests.items():
            if test := endpoints.among(cs.name("operation"), self._operations, holds):
                parameters = [cs.parameter("operation", cs.STRING)]
                members.append(cs.method(name, cs.BOOL, parameters, test, modifiers=cs.PROTECTED | cs.OVERRIDE))
        declaration = cs.class_(
            self._resolver.name,
            members,
            bases=[self._library.support_type("ServiceEndpointResolver")],
            modifiers=cs.INTERNAL | cs.SEALED,
            doc="Gives the endpoint rules their parameters, from the configuration and the request.",
        )
        return source_file(self._resolver.namespace, declaration, nullable=True)

    def _bind(self) -> cs.Method:
        assert self._rules is not None
        values = {
            each.property: _BUILT_INS.get(each.built_in or "") or _CONFIG.member(self._settings[each.name])
            for each in self._parameters()
            if each.is_setting
        }
        requests = self._library.requests
        cases = [
            cs.case(
                cs.type_pattern(requests[each.operation.id].type, "request" if each.need_input else None),
                each.statements,
                cs.BREAK,
            )
            for each in self._rules.bindings
        ]
        url = PARAMETERS.index(endpoints.ENDPOINT)
        body = [
            cs.var("config", _CONTEXT.member("Config").cast(self._library.config)) if self._settings else None,
            cs.var("parameters", cs.new(self._owner, init=values or None)),
            None if self._rules.reads_url else url.assign(_BUILT_INS[endpoints.ENDPOINT]),
            cs.switch(_CONTEXT.member("Request"), cases) if cases else None,
            cs.return_(PARAMETERS),
        ]
        parameters = [cs.parameter("context", self._library.support_type("EndpointContext"))]
        return cs.method("Bind", _ANY_PARAMETERS, parameters, body, modifiers=cs.PROTECTED | cs.OVERRIDE)


def _null_argument() -> cs.Expression:
    return cs.named("System.ArgumentNullException").new(cs.nameof("parameters"))
