"""The form that DynamoDBContext gives each value."""

import attrs

from csmap.diagnostics import InputError, error
from csmap.dynamo._context_attributes import Member
from csmap.dynamo._types import ARRAY, FRAMEWORK, Resolved
from csmap.dynamo._values import Place
from csmap.dynamo.forms import Collection, Form, Scalar

_INTEGERS = ("byte", "sbyte", "short", "ushort", "int", "uint", "long", "ulong")
# By the last word of a type's name: how it is written, and how it is read. None is as the mappers' own form.
_SCALARS: dict[str, tuple[str | None, str | None]] = {
    **dict.fromkeys((*_INTEGERS, "decimal"), (None, "ContextNumber")),
    "float": ("ContextFloat", "ContextNumber"),
    "double": ("ContextDouble", "ContextNumber"),
    "string": (None, "ContextString"),
    "char": (None, "ContextChar"),
    "bool": (None, "ContextBool"),
    "Guid": (None, None),
    ARRAY: (None, None),
    "MemoryStream": ("ContextStream", None),
    "DateTime": ("ContextDateTime", "ContextDateTime"),
    "DateOnly": (None, "ContextDateOnly"),
    "TimeOnly": (None, "ContextTimeOnly"),
}
# The SDK's converters that only ask for the form that conversion V1 has.
_V1_CONVERTERS = ("BoolAsNConverter", "ListToSetPropertyConverter", "ArrayToSetPropertyConverter")


def last_word(type: Resolved) -> str:
    return type.written.name if type.written else type.name.rpartition(".")[2]


def asks_for_v1(member: Member) -> bool:
    """Whether its converter is one of those in the SDK."""
    if member.converter is None:
        return False
    type = member.converter[0]
    return last_word(type) in _V1_CONVERTERS and (type.declared is None or type.name.startswith("Amazon."))


def as_context_stores(conversion: str, place: Place, type: Resolved, form: Scalar | Collection) -> Form:
    """DynamoDBContext's form for a type, from the mappers' own."""
    if isinstance(form, Collection):
        return _collection(conversion, place, type, form)
    if form.name == "Enum":
        if not place.writing:
            return Scalar("ContextEnum", form.type)
        return Scalar("ContextNullableEnum") if type.nullable else Scalar("Enum", form.type, "D", "N")
    name = last_word(type)
    if name not in _SCALARS:
        message = (
            f"{place.name} holds a {type.not_null()}, which DynamoDBContext has no form for that a mapper can give"
        )
        hint = "declare a [DynamoConverter] for the type that stores it as your table does"
        raise InputError(error("DM0001", message, place.written.locate(), hint))
    if own := _SCALARS[name][0 if place.writing else 1]:
        return Scalar(own, form.type)
    if name == "string" and place.field.options.get(
        "OmitIfEmptyString", place.settings.options.get("OmitEmptyStrings", True)
    ):
        return Scalar("ContextString")
    if name == "bool" and conversion == "V1":
        return Scalar("Bool", kind="N")
    return Scalar("TimeOnly", format="HH:mm:ss.fff") if name == "TimeOnly" else form


def as_set(form: Collection) -> Collection:
    """Which of SS, NS and BS it is follows from the elements. A set keeps an empty string, and holds no map or BOOL."""
    element = form.element
    if isinstance(element, Scalar):
        plain = {"ContextString": Scalar("String"), "Bool": Scalar("Bool", kind="N")}
        element = {**plain, "ContextNullableEnum": Scalar("Enum", format="D", kind="N")}.get(element.name, element)
    return attrs.evolve(form, kind="SS", element=element)


def _collection(conversion: str, place: Place, type: Resolved, form: Collection) -> Collection:
    element = type.arguments[-1]
    # The SDK reads NULL as zero into an array or a set, and refuses it for a list or a dictionary.
    takes_null = not element.is_value_type or (not place.writing and (type.name == ARRAY or form.family == "Set"))
    form = attrs.evolve(form, is_context=True, takes_null=takes_null, kind="M" if form.family == "Map" else "L")
    name = last_word(element)
    is_primitive = (
        isinstance(form.element, Scalar) and element.declared is None and name in _SCALARS and not name.endswith("Only")
    )
    sets = (FRAMEWORK["HashSet"], FRAMEWORK["List"], ARRAY) if conversion == "V1" else (FRAMEWORK["HashSet"],)
    if not (place.writing and is_primitive and type.name in sets) or (element.nullable and element.is_value_type):
        return form
    return as_set(form)


def as_epoch(member: Member, place: Place, form: Form) -> Form:
    """The form of an item's own attribute that is marked as an epoch."""
    if form != Scalar("ContextDateTime"):
        message = f"{place.name} has {member.epoch}, which csgen follows only for a DateTime with no converter"
        raise InputError(error("DM1031", message, place.written.locate(), "remove it, or use ToMethod and FromMethod"))
    return Scalar("ContextEpochLong" if place.writing and member.epoch == "StoreAsEpochLong" else "ContextEpoch")
