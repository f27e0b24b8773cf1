"""`<Service>CallSteps.g.cs`: what a client's options add to each call: endpoint rules, checksums and a signature."""

from collections.abc import Callable, Iterator

import csast as cs
from csmap.codegen import endpoints
from csmap.codegen.checksums import checksum_groups
from csmap.codegen.endpoints import PARAMETERS, Parameter
from csmap.codegen.framework import DICTIONARY
from csmap.codegen.http_bindings import REST_PROTOCOLS
from csmap.codegen.naming import unique_names
from csmap.diagnostics import Diagnostic
from csmap.records.services._api import INPUT, SIGV4, Api
from csmap.records.services._paths import record_paths
from csmap.records.source import source_file
from csmap.smithy.model import Shape

_OPERATION, _SECTION, _STEPS = map(cs.name, ("operation", "section", "steps"))
_NAME = _OPERATION.member("Name")
_SIGV4A = "aws.auth#sigv4a"
_OTHER_SCHEMES = ("smithy.api#httpApiKeyAuth", "smithy.api#httpBasicAuth", "smithy.api#httpBearerAuth")
_OPTION_NAMES = {endpoints.REGION: "Region", "AWS::UseFIPS": "UseFips", "AWS::UseDualStack": "UseDualStack"}
_TAKEN_BY_OPTIONS = """
    ApiKey BasicCredentials BearerToken BearerTokenProvider BeforeSend Bind Credentials Endpoint GuardSecrets
    IdempotencyTokenProvider MaxAttempts MaxDepth MaxRetryDelay MinCompressionSize Protocol ResolveEndpoint
    RetryDelay SendChecksums StepsFor TimeProvider Timeout UseHostPrefix ValidateChecksums
"""
_CHECKSUM_OPTIONS = {
    "SendChecksums": "Whether to send a checksum where neither the service nor the input asks for one.",
    "ValidateChecksums": "Whether to ask for a response's checksum, and check it, where the input does not say.",
}


class CallSteps:
    """The steps of one service. `folders` is the support code that they need, and empty if there are none."""

    def __init__(self, api: Api, warnings: list[Diagnostic]) -> None:
        self._api = api
        self._support = api.symbols.support
        self._operations = [operation.shape for operation in api.operations]
        self._is_signed = SIGV4 in api.service.traits
        paths = record_paths(api.symbols)
        self._checksums = checksum_groups(self._operations, paths, self._input, api.protocols[0] in REST_PROTOCOLS)
        self._rules = None
        if endpoints.has_rules(api.service):
            self._owner, self._rules_type = (
                api.symbols.declare(api.types.namespace, f"{api.types.name}Endpoint{kind}")
                for kind in ("Parameters", "Rules")
            )
            self._rules = endpoints.compile_endpoints(api.service, self._operations, self._target(), paths, warnings)
        self._settings = self._name_settings()
        self.folders = tuple(self._folders())

    def file(self) -> cs.File:
        members = [*self._properties(), self._bind(), self._steps_for(), self._resolve()]
        options = cs.class_(self._api.client_options.name, members, modifiers=cs.PUBLIC | cs.SEALED | cs.PARTIAL)
        return source_file(self._api.symbols, self._api.types.namespace, options, *self._rule_classes())

    def _folders(self) -> Iterator[str]:
        if self._rules or self._is_signed or self._checksums:
            yield "routing"
        if self._rules:
            yield from self._rules.folders
        if self._is_signed:
            yield "signing"
        if self._checksums:
            yield from ("checksums", "checksums/client")

    def _input(self, operation: Shape) -> cs.Expression:
        return INPUT.cast(self._api.symbols.named(operation.input))

    def _target(self) -> endpoints.Target:
        return endpoints.Target(
            endpoint=self._support("ResolvedEndpoint"),
            bag=DICTIONARY.of(cs.STRING, cs.OBJECT),
            exception=self._support("EndpointResolutionException"),
            functions=self._support("RuleFunctions"),
            owner=self._owner,
            read=lambda parameter: PARAMETERS.member(parameter.property),
        )

    def _name_settings(self) -> list[tuple[Parameter, str]]:
        """Each parameter that is set on the client, and its option."""
        settings = [each for each in self._rules.parameters if each.is_setting] if self._rules else []
        standard = _OPTION_NAMES | {endpoints.ENDPOINT: "Endpoint"}
        taken = [self._api.client_options.name, *_TAKEN_BY_OPTIONS.split(), *(["Region"] * self._is_signed)]
        taken += [standard[each.built_in] for each in settings if each.built_in in standard]
        others = iter(unique_names([each.property for each in settings if each.built_in not in standard], taken))
        return [(each, standard.get(each.built_in or "") or next(others)) for each in settings]

    def _own_settings(self) -> dict[str, Parameter]:
        inherited = ("Endpoint", "Region") if self._is_signed else ("Endpoint",)
        return {name: parameter for parameter, name in self._settings if name not in inherited}

    def _properties(self) -> Iterator[cs.Property]:
        for name, parameter in self._own_settings().items():
            value = "preferred" if parameter.built_in == endpoints.ACCOUNT_ID_MODE else None
            yield cs.property_(
                name, parameter.type(), cs.GET, cs.SET, value=value, modifiers=cs.PUBLIC, doc=parameter.doc()
            )
        for name, summary in _CHECKSUM_OPTIONS.items() if self._checksums else ():
            yield cs.property_(name, cs.BOOL, cs.GET, cs.SET, value=True, modifiers=cs.PUBLIC, doc=summary)

    def _bind(self) -> cs.Method | None:
        kinds = {name: parameter.kind for name, parameter in self._own_settings().items()}
        kinds |= dict.fromkeys(_CHECKSUM_OPTIONS if self._checksums else (), "boolean")
        readers = {"string": _SECTION.member("Text"), "boolean": _SECTION.member("Parse", cs.BOOL)}
        reads = [
            cs.name(name).assign(readers[kind].call(cs.nameof(name)).coalesce(cs.name(name)))
            for name, kind in kinds.items()
            if kind in readers
        ]
        parameters = [cs.parameter("section", self._support("OptionsSection"))]
        body = [cs.BASE.invoke("Bind", _SECTION), *reads]
        return _override("Bind", cs.VOID, parameters, body) if reads else None

    def _call_parameters(self) -> list[cs.Parameter]:
        return [
            cs.parameter("operation", self._support("OperationSchema")),
            cs.parameter("input", self._support("ISerializableShape")),
        ]

    def _steps_for(self) -> cs.Method:
        settings = dict(self._step_settings()) or None
        if self._is_signed:
            name = self._api.service.traits[SIGV4]["name"]
            steps = cs.new(self._support("SigningSteps"), cs.THIS, _OPERATION, name, init=settings)
        else:
            steps = cs.new(self._support("RoutingSteps"), cs.THIS, init=settings)
        body = [cs.var("steps", steps), *self._with_checksums()] if self._checksums else steps
        return _override("StepsFor", self._support("CallSteps"), self._call_parameters(), body)

    def _step_settings(self) -> Iterator[tuple[str, cs.Expression]]:
        service, model = self._api.service, self._api.symbols.model
        if self._rules:
            rules = cs.lambda_([], cs.call("ResolveEndpoint", _OPERATION, INPUT))
            has_no_url = cs.name("Endpoint").is_(cs.NULL)
            yield "Rules", rules if self._rules.reads_url else cs.conditional(has_no_url, rules, cs.NULL)
            yield from self._flag("RulesTakeBucket", lambda each: endpoints.takes_bucket(model, service, each))
            yield from self._flag("RulesTakeHostPrefix", lambda each: endpoints.takes_account_id(service, each))
        if self._is_signed:
            yield from self._flag("IsAnonymous", lambda each: {SIGV4, _SIGV4A}.isdisjoint(self._listed(each)))
            yield from self._flag("NeedsSigV4a", lambda each: {SIGV4, _SIGV4A} & {*self._listed(each)} == {_SIGV4A})
            yield from self._flag("YieldsToOtherScheme", lambda each: self._schemes(each)[:1] not in ([SIGV4], []))
            yield from self._flag("LeavesPayloadUnsigned", lambda each: "aws.auth#unsignedPayload" in each.traits)

    def _listed(self, operation: Shape) -> list[str]:
        traits = self._api.service.traits
        listed = operation.traits.get("smithy.api#auth", traits.get("smithy.api#auth"))
        return sorted(traits) if listed is None else list(listed)

    def _schemes(self, operation: Shape) -> list[str]:
        return [each for each in self._listed(operation) if each in (SIGV4, *_OTHER_SCHEMES)]

    def _flag(self, name: str, holds: Callable[[Shape], bool]) -> Iterator[tuple[str, cs.Expression]]:
        if test := endpoints.among(_NAME, self._operations, holds):
            yield name, test

    def _with_checksums(self) -> Iterator[cs.Statement]:
        arms = [cs.arm(_names(group.operations), group.settings) for group in self._checksums]
        chosen = cs.switch_expression(_NAME, [*arms, cs.arm(cs.DISCARD, cs.NULL)])
        yield cs.local("checksum", self._support("HttpChecksum").nullable(), chosen)
        settings: dict[str, cs.Value] = {
            "SendsByDefault": cs.name("SendChecksums"),
            "ValidatesByDefault": cs.name("ValidateChecksums"),
        }
        if endpoints.is_s3(self._api.service):
            settings["HasTrailers"] = True
        checksum = cs.name("checksum")
        checked = cs.new(self._support("ChecksumSteps"), _STEPS, _OPERATION, checksum, init=settings)
        yield cs.return_(cs.conditional(checksum.is_(cs.NULL), _STEPS, checked))

    def _resolve(self) -> cs.Method | None:
        if self._rules is None:
            return None
        values = {
            each.property: cs.name(name).member("OriginalString", conditional=True)
            if name == "Endpoint"
            else cs.name(name)
            for each, name in self._settings
        }
        cases = [
            cs.case(
                each.operation.name,
                cs.block(
                    cs.var("request", self._input(each.operation)) if each.need_input else None,
                    each.statements,
                    cs.BREAK,
                ),
            )
            for each in self._rules.bindings
        ]
        region = next((each.property for each, _ in self._settings if each.built_in == endpoints.REGION), None)
        body = [
            cs.var("parameters", cs.new(self._owner, init=values or None)),
            cs.switch(_NAME, cases) if cases else None,
            cs.var("endpoint", self._rules_type.invoke("Resolve", PARAMETERS)),
            self._support("RoutingSteps").invoke("CheckRegion", PARAMETERS.member(region)) if region else None,
            cs.return_(cs.name("endpoint")),
        ]
        returns = self._support("ResolvedEndpoint")
        return cs.method("ResolveEndpoint", returns, self._call_parameters(), body, modifiers=cs.PRIVATE)

    def _rule_classes(self) -> Iterator[cs.TypeDeclaration]:
        if self._rules is None:
            return
        name = self._api.service.name
        properties = [
            cs.property_(each.property, each.type(), cs.GET, cs.SET, modifiers=cs.PUBLIC)
            for each in self._rules.parameters
        ]
        summary = f"What the endpoint of {name} depends on."
        yield cs.class_(self._owner.name, properties, modifiers=cs.INTERNAL | cs.SEALED, doc=summary)
        resolve = cs.method(
            "Resolve",
            self._support("ResolvedEndpoint"),
            [cs.parameter("parameters", self._owner)],
            self._rules.body,
            modifiers=cs.PUBLIC | cs.STATIC,
        )
        members, summary = [resolve, *self._rules.methods], f"The endpoint rules of {name}."
        yield cs.class_(self._rules_type.name, members, modifiers=cs.INTERNAL | cs.STATIC, doc=summary)


def _names(operations: list[Shape]) -> cs.Pattern:
    return cs.or_pattern(*(operation.name for operation in operations))


def _override(name: str, returns: cs.Type, parameters: list[cs.Parameter], body: cs.Body) -> cs.Method:
    return cs.method(name, returns, parameters, body, modifiers=cs.PUBLIC | cs.OVERRIDE, doc=cs.INHERIT_DOC)
