"""The prelude, and the shapes of the libraries that models use most, so that none has to be downloaded."""

from csmap.smithy._model_file import Node
from csmap.smithy._syntax import PRELUDE
from csmap.smithy._trait_table import AUTH_SCHEMES, PROTOCOLS, TRAITS, shape_type
from csmap.smithy.model import UNIT

_PRIMITIVES = ("boolean", "byte", "short", "integer", "long", "float", "double")
_ALLOY_FORMATS = {
    "UUID": ("string", "uuidFormat"),
    "LocalDate": ("string", "dateFormat"),
    "LocalTime": ("string", "localTimeFormat"),
    "LocalDateTime": ("string", "localDateTimeFormat"),
    "OffsetDateTime": ("timestamp", "offsetDateTimeFormat"),
    "OffsetTime": ("string", "offsetTimeFormat"),
    "ZoneId": ("string", "zoneIdFormat"),
    "ZoneOffset": ("string", "zoneOffsetFormat"),
    "ZonedDateTime": ("string", "zonedDateTimeFormat"),
    "Year": ("integer", "yearFormat"),
    "YearMonth": ("string", "yearMonthFormat"),
    "MonthDay": ("string", "monthDayFormat"),
    "Duration": ("bigDecimal", "durationSecondsFormat"),
}
_DAYS = "MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY"
_MONTHS = "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER"
_GRPC_CODES = """OK CANCELLED UNKNOWN INVALID_ARGUMENT DEADLINE_EXCEEDED NOT_FOUND ALREADY_EXISTS PERMISSION_DENIED
    RESOURCE_EXHAUSTED FAILED_PRECONDITION ABORTED OUT_OF_RANGE UNIMPLEMENTED INTERNAL UNAVAILABLE DATA_LOSS
    UNAUTHENTICATED"""


def definitions() -> dict[str, Node]:
    """New nodes on each call, since a model may apply traits to them."""
    return _prelude() | _traits() | _framework() | _alloy() | _test_parameters()


def _prelude() -> dict[str, Node]:
    shapes: dict[str, Node] = {UNIT: {"type": "structure", "traits": {PRELUDE + "unitType": {}}}}
    for kind in (*_PRIMITIVES, "string", "blob", "bigInteger", "bigDecimal", "timestamp", "document"):
        shapes[PRELUDE + kind[0].upper() + kind[1:]] = {"type": kind}
    for kind in _PRIMITIVES:
        zero = False if kind == "boolean" else 0
        shapes[f"{PRELUDE}Primitive{kind.title()}"] = {"type": kind, "traits": {PRELUDE + "default": zero}}
    return shapes


def _traits() -> dict[str, Node]:
    """A trait's shape has only its type and role. Its values are checked against the table."""
    shapes: dict[str, Node] = {
        trait_id: {"type": shape_type(trait.value), "traits": {PRELUDE + "trait": {}}}
        for trait_id, trait in TRAITS.items()
    }
    for role, trait_ids in (("protocolDefinition", PROTOCOLS), ("authDefinition", AUTH_SCHEMES)):
        for trait_id in trait_ids:
            shapes[trait_id]["traits"][PRELUDE + role] = {}
    return shapes


def _framework() -> dict[str, Node]:
    field, fields = "smithy.framework#ValidationExceptionField", "smithy.framework#ValidationExceptionFieldList"
    exception = _structure(
        message=_described(_required("String"), "A summary of what is wrong."),
        fieldList=_described({"target": fields}, "Each member that breaks a constraint."),
    )
    exception["traits"] = {PRELUDE + "error": "client"}
    failure = _structure(
        path=_described(_required("String"), "A JSON pointer to the member."),
        message=_described(_required("String"), "What is wrong with the member's value."),
    )
    return {
        "smithy.framework#ValidationException": _described(exception, "The input breaks the model's constraints."),
        field: _described(failure, "A member of the input that breaks a constraint."),
        fields: _list(field),
    }


def _alloy() -> dict[str, Node]:
    shapes: dict[str, Node] = {
        f"alloy#{name}": {"type": kind, "traits": {f"alloy#{trait}": {}}}
        for name, (kind, trait) in _ALLOY_FORMATS.items()
    }
    shapes["alloy#OffsetDateTime"]["traits"][PRELUDE + "timestampFormat"] = "date-time"
    for name, values in (("DayOfWeek", _DAYS), ("Month", _MONTHS)):
        shapes[f"alloy#{name}"] = {"type": "enum", "members": {value: {"target": UNIT} for value in values.split()}}
    codes = {
        name: {"target": UNIT, "traits": {PRELUDE + "enumValue": code}} for code, name in enumerate(_GRPC_CODES.split())
    }
    details = "alloy.proto#ProtobufAnyList"
    return shapes | {
        "alloy.proto#GrpcStatusCode": {"type": "intEnum", "members": codes, "traits": {"alloy#openEnum": {}}},
        "alloy.proto#ProtobufAny": _structure(typeUrl=_optional("String"), value=_optional("Blob")),
        details: _list("alloy.proto#ProtobufAny"),
        "alloy.proto#GoogleRpcStatus": _structure(
            code=_optional("Integer"), message=_optional("String"), details={"target": details}
        ),
    }


def _test_parameters() -> dict[str, Node]:
    """Shapes that test cases name in their values, and that no member targets."""
    names = (
        "smithy.test#InitialHttpRequest",
        "smithy.test#InitialHttpResponse",
        "aws.test#AwsVendorParams",
        "aws.test#S3VendorParams",
    )
    return {name: _structure() for name in names}


def _structure(**members: Node) -> Node:
    return {"type": "structure", "members": members}


def _list(target: str) -> Node:
    return {"type": "list", "members": {"member": {"target": target}}}


def _optional(prelude_name: str) -> Node:
    return {"target": PRELUDE + prelude_name}


def _required(prelude_name: str) -> Node:
    return {"target": PRELUDE + prelude_name, "traits": {PRELUDE + "required": {}}}


def _described(node: Node, documentation: str) -> Node:
    node.setdefault("traits", {})[PRELUDE + "documentation"] = documentation
    return node
