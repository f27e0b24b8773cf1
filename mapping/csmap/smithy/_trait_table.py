"""The traits that need no definition: the form of each one's value, and where it may stand.

A value is described by a name below, a tuple of the strings allowed, a range of integers, `[element]`,
`{"*": value}` for a map, or `{"key": value}` for a structure, in which "key!" is required. Traits that no generator
reads are described only as an OBJECT or an ARRAY.
"""

from typing import Any

import attrs

STRING, TEXT, BOOLEAN, NUMBER = "a string", "a string that is not empty", "true or false", "a number"
OBJECT, ARRAY, ANY = "an object", "an array", "anything"
_FLAG: dict[str, Any] = {}
_INTEGER, _LONG, _STATUS = range(-(2**31), 2**31), range(-(2**63), 2**63), range(100, 1000)
_SHAPE_TYPES: dict[type, str] = {dict: "structure", list: "list", tuple: "string", range: "integer"}

# Places are shape types, or `container>target` for members. Either side of the > may list types or be empty.
NUMBERS = "byte,short,integer,long,float,double,bigInteger,bigDecimal"
_SCALARS = f"string,boolean,timestamp,{NUMBERS}"
_DATA = f"{_SCALARS},blob,document,list,map"
_FIELD = "structure>"


@attrs.frozen
class Trait:
    value: Any = _FLAG
    places: str = ""


def _also_members(types: str) -> str:
    return f"{types} >{types}"


def _namespace(namespace: str, **traits: Trait) -> dict[str, Trait]:
    return {f"{namespace}#{name}": trait for name, trait in traits.items()}


def _all(trait: Trait, names: str) -> dict[str, Trait]:
    return dict.fromkeys(names.split(), trait)


_SERVICE_FLAG, _OPERATION_FLAG = Trait(_FLAG, "service"), Trait(_FLAG, "operation")
_ENUM_ENTRY = {"value!": TEXT, "name": STRING, "documentation": STRING, "tags": [STRING], "deprecated": BOOLEAN}
_EXAMPLE = {
    "title!": STRING,
    "documentation": STRING,
    "input": ANY,
    "output": ANY,
    "error": OBJECT,
    "allowConstraintErrors": BOOLEAN,
}
_CORS = {
    "origin": TEXT,
    "origins": ANY,
    "maxAge": _INTEGER,
    "additionalAllowedHeaders": [TEXT],
    "additionalExposedHeaders": [TEXT],
}
_DEFINITION = {
    "selector": STRING,
    "structurallyExclusive": ("member", "target"),
    "conflicts": [STRING],
    "breakingChanges": ARRAY,
}

_PRELUDE = _namespace(
    "smithy.api",
    **_all(Trait(), "internal private unstable notProperty"),
    **_all(Trait(STRING), "documentation since title"),
    **_all(Trait(_FLAG, _FIELD), "required clientOptional addedDefault nestedProperties httpPayload"),
    **_all(Trait(_FLAG, "structure"), "input output unitType"),
    **_all(_OPERATION_FLAG, "readonly optionalAuth httpChecksumRequired"),
    **_all(_SERVICE_FLAG, "httpBasicAuth httpDigestAuth httpBearerAuth"),
    **_all(Trait(ANY), "createsResources putsResources readsResources updatesResources deletesResources"),
    **_all(Trait(OBJECT), "metadata traitValidators unstableFeatures"),
    auth=Trait([TEXT], "service operation"),
    authDefinition=Trait({"traits": [STRING]}, "structure"),
    box=Trait(_FLAG, _also_members("boolean,byte,short,integer,long,float,double")),
    cors=Trait(_CORS, "service"),
    default=Trait(ANY, f"{_DATA} structure>{_DATA}"),
    deprecated=Trait({"message": STRING, "since": STRING}),
    endpoint=Trait({"hostPrefix!": TEXT}, "operation"),
    enum=Trait([_ENUM_ENTRY], "string"),
    enumValue=Trait(ANY, "enum,intEnum>"),
    error=Trait(("client", "server"), "structure"),
    eventHeader=Trait(_FLAG, "structure>boolean,byte,short,integer,long,blob,string,timestamp"),
    eventPayload=Trait(_FLAG, "structure>blob,string,structure,union"),
    examples=Trait([_EXAMPLE], "operation"),
    externalDocumentation=Trait({"*": TEXT}),
    hostLabel=Trait(_FLAG, "structure>string"),
    http=Trait({"method!": TEXT, "uri!": TEXT, "code": _STATUS}, "operation"),
    httpApiKeyAuth=Trait({"name!": TEXT, "in!": ("header", "query"), "scheme": TEXT}, "service"),
    httpError=Trait(_STATUS, "structure"),
    httpHeader=Trait(TEXT, f"structure>{_SCALARS},list"),
    httpLabel=Trait(_FLAG, f"structure>{_SCALARS}"),
    httpPrefixHeaders=Trait(STRING, "structure>map"),
    httpQuery=Trait(TEXT, f"structure>{_SCALARS},list"),
    httpQueryParams=Trait(_FLAG, "structure>map"),
    httpResponseCode=Trait(_FLAG, "structure>integer"),
    idempotencyToken=Trait(_FLAG, "structure>string"),
    idempotent=Trait(OBJECT, "operation"),
    idRef=Trait({"selector": STRING, "failWhenMissing": BOOLEAN, "errorMessage": STRING}, _also_members("string")),
    jsonName=Trait(STRING, "structure,union>"),
    length=Trait({"min": _LONG, "max": _LONG}, _also_members("string,blob,list,map")),
    longPoll=Trait({"timeoutMillis": _INTEGER}, "operation"),
    mediaType=Trait(STRING, "string blob"),
    mixin=Trait({"localTraits": [STRING]}),
    noReplace=Trait(_FLAG, "resource"),
    paginated=Trait(dict.fromkeys(("inputToken", "outputToken", "items", "pageSize"), TEXT), "service operation"),
    pattern=Trait(STRING, _also_members("string")),
    property=Trait({"name": STRING}, _FIELD),
    protocolDefinition=Trait({"traits": [STRING], "noInlineDocumentSupport": BOOLEAN}, "structure"),
    range=Trait({"min": NUMBER, "max": NUMBER}, _also_members(NUMBERS)),
    recommended=Trait({"reason": STRING}, _FIELD),
    references=Trait([{"resource!": TEXT, "ids": {"*": TEXT}, "service": TEXT, "rel": TEXT}], "structure string"),
    requestCompression=Trait({"encodings!": [STRING]}, "operation"),
    requiresLength=Trait(_FLAG, "blob"),
    resourceIdentifier=Trait(TEXT, "structure>string"),
    retryable=Trait({"throttling": BOOLEAN}, "structure"),
    sensitive=Trait(_FLAG, f"{_DATA} structure union"),
    sparse=Trait(_FLAG, "list map"),
    streaming=Trait(_FLAG, "blob union"),
    suppress=Trait([TEXT]),
    tags=Trait([STRING]),
    timestampFormat=Trait(("date-time", "epoch-seconds", "http-date"), _also_members("timestamp")),
    trait=Trait(_DEFINITION, f"{_DATA} structure union"),
    uniqueItems=Trait(_FLAG, "list"),
    xmlAttribute=Trait(_FLAG, f"structure>{_SCALARS}"),
    xmlFlattened=Trait(_FLAG, "structure,union>list,map"),
    xmlName=Trait(TEXT, "structure union >"),
    xmlNamespace=Trait({"uri!": TEXT, "prefix": TEXT}, f"{_DATA} structure union service >"),
)

_PROTOCOL = Trait({"http": [STRING], "eventStreamHttp": [STRING]}, "service")
_AWS_SERVICE = {"sdkId!": STRING} | dict.fromkeys(
    ("arnNamespace", "cloudFormationName", "cloudTrailEventSource", "docId", "endpointPrefix", "cloudWatchNamespace"),
    STRING,
)
_CHECKSUM = {
    "requestAlgorithmMember": STRING,
    "requestChecksumRequired": BOOLEAN,
    "requestValidationModeMember": STRING,
    "responseAlgorithms": [STRING],
}
_AWS = {
    **_namespace(
        "aws.api",
        **_all(Trait(OBJECT), "arn arnReference clientDiscoveredEndpoint clientEndpointDiscovery tagEnabled taggable"),
        **_all(Trait(), "clientEndpointDiscoveryId controlPlane dataPlane"),
        data=Trait(STRING),
        service=Trait(_AWS_SERVICE, "service"),
    ),
    **_namespace(
        "aws.auth",
        **_all(Trait({"name!": TEXT}, "service"), "sigv4 sigv4a"),
        cognitoUserPools=Trait({"providerArns!": [STRING]}, "service"),
        unsignedPayload=_OPERATION_FLAG,
    ),
    **_namespace(
        "aws.protocols",
        **_all(_PROTOCOL, "awsJson1_0 awsJson1_1 restJson1"),
        **_all(_SERVICE_FLAG, "awsQuery ec2Query awsQueryCompatible"),
        awsQueryError=Trait({"code!": STRING, "httpResponseCode!": _INTEGER}, "structure"),
        ec2QueryName=Trait(STRING, ">"),
        httpChecksum=Trait(_CHECKSUM, "operation"),
        restXml=Trait(_PROTOCOL.value | {"noErrorWrapping": BOOLEAN}, "service"),
    ),
    **_namespace(
        "aws.apigateway",
        **_all(Trait(STRING), "apiKeySource authorizer requestValidator"),
        **_all(Trait(OBJECT), "authorizers integration mockIntegration"),
    ),
    **_namespace(
        "aws.cloudformation",
        **_all(Trait(), "cfnAdditionalIdentifier cfnDefaultValue cfnExcludeProperty"),
        **_all(Trait(STRING), "cfnMutability cfnName"),
        cfnResource=Trait(OBJECT),
    ),
    **_namespace("aws.customizations", s3UnwrappedXmlOutput=_OPERATION_FLAG),
    **_namespace(
        "aws.endpoints",
        **_all(Trait(), "dualStackOnlyEndpoints endpointsModifier rulesBasedEndpoints"),
        **_all(Trait(OBJECT), "standardPartitionalEndpoints standardRegionalEndpoints"),
    ),
    **_namespace(
        "aws.iam",
        **_all(Trait(STRING), "actionName actionPermissionDescription conditionKeyValue"),
        **_all(Trait([STRING]), "conditionKeys requiredActions serviceResolvedConditionKeys supportedPrincipalTypes"),
        **_all(Trait(OBJECT), "defineConditionKeys iamAction iamResource"),
        disableConditionKeyInference=Trait(),
    ),
}

_SMITHY = {
    **_namespace("smithy.protocols", **_all(_PROTOCOL, "rpcv2Cbor rpcv2Json")),
    **_namespace(
        "smithy.test",
        **_all(Trait([OBJECT], "operation"), "eventStreamTests httpMalformedRequestTests httpRequestTests smokeTests"),
        httpResponseTests=Trait([OBJECT], "operation structure"),
    ),
    **_namespace(
        "smithy.rules",
        **_all(Trait(OBJECT, "service"), "clientContextParams endpointBdd endpointRuleSet endpointTests"),
        **_all(Trait(OBJECT, "operation"), "operationContextParams staticContextParams"),
        contextParam=Trait({"name!": STRING}, _FIELD),
    ),
    **_namespace("smithy.waiters", waitable=Trait({"*": OBJECT}, "operation")),
    **_namespace("smithy.mqtt", **_all(Trait(STRING), "publish subscribe"), mqttJson=_SERVICE_FLAG, topicLabel=Trait()),
    **_namespace("smithy.openapi", specificationExtension=Trait(OBJECT)),
    **_namespace("smithy.contracts", conditions=Trait(ANY)),
}

_ALLOY = {
    **_namespace(
        "alloy",
        **_all(
            Trait(_FLAG, _also_members("string")),
            """dateFormat localDateTimeFormat localTimeFormat monthDayFormat offsetTimeFormat uuidFormat
            yearMonthFormat zonedDateTimeFormat zoneIdFormat zoneOffsetFormat""",
        ),
        dataExamples=Trait([OBJECT]),
        defaultValue=Trait(ANY, f"structure>{_DATA}"),
        discriminated=Trait(STRING, "union"),
        durationSecondsFormat=Trait(_FLAG, _also_members("bigDecimal")),
        jsonUnknown=Trait(_FLAG, "structure>map union>document"),
        nullable=Trait(),
        offsetDateTimeFormat=Trait(_FLAG, _also_members("timestamp")),
        openEnum=Trait(_FLAG, "string intEnum"),
        preserveKeyOrder=Trait(_FLAG, _also_members("map,document")),
        simpleRestJson=_SERVICE_FLAG,
        structurePattern=Trait({"pattern!": STRING, "target!": STRING}, "string"),
        uncheckedExamples=Trait([OBJECT], "operation"),
        untagged=Trait(_FLAG, "union"),
        urlFormFlattened=Trait(),
        urlFormName=Trait(STRING),
        yearFormat=Trait(_FLAG, _also_members("integer")),
    ),
    **_namespace(
        "alloy.common",
        **_all(
            Trait(_FLAG, _also_members("string")),
            """cidrFormat countryCodeFormat emailFormat hexColorCodeFormat ipaddressFormat languageCodeFormat
            languageTagFormat""",
        ),
    ),
    **_namespace("alloy.openapi", openapiExtensions=Trait(OBJECT), summary=Trait(TEXT, "operation")),
    **_namespace(
        "alloy.proto",
        **_all(
            Trait(),
            """grpcErrorMessage protoCompactLocalDate protoCompactLocalTime protoCompactMonthDay protoCompactUUID
            protoCompactYearMonth protoEnabled protoInlinedOneOf protoWrapped""",
        ),
        **_all(Trait(STRING), "protoEnumFormat protoNumType protoOffsetDateTimeFormat protoTimestampFormat"),
        grpc=_SERVICE_FLAG,
        grpcError=Trait(OBJECT, "structure"),
        protoIndex=Trait(_INTEGER, ">"),
        protoReservedFields=Trait(ARRAY, "structure"),
    ),
}

TRAITS = _PRELUDE | _AWS | _SMITHY | _ALLOY

PROTOCOLS = (
    *(f"aws.protocols#{name}" for name in ("awsJson1_0", "awsJson1_1", "awsQuery", "ec2Query", "restJson1", "restXml")),
    "smithy.protocols#rpcv2Cbor",
    "smithy.protocols#rpcv2Json",
    "smithy.mqtt#mqttJson",
    "alloy#simpleRestJson",
    "alloy.proto#grpc",
)
AUTH_SCHEMES = (
    *(f"smithy.api#http{name}Auth" for name in ("ApiKey", "Basic", "Bearer", "Digest")),
    *(f"aws.auth#{name}" for name in ("sigv4", "sigv4a", "cognitoUserPools")),
)
# Outside the prelude, the traits whose values generators look into, even where a model has its own definition.
READ_BY_GENERATORS = frozenset(
    {
        "aws.api#service",
        "aws.auth#sigv4",
        "aws.auth#sigv4a",
        "aws.protocols#awsQueryError",
        "aws.protocols#httpChecksum",
        "alloy#defaultValue",
        "alloy#discriminated",
        "alloy#jsonUnknown",
    }
)


def shape_type(value: Any) -> str:
    """The type of shape that has values of the form `value`."""
    if isinstance(value, str):
        return {OBJECT: "structure", ARRAY: "list", ANY: "document"}.get(value, "string")
    return _SHAPE_TYPES[type(value)]
