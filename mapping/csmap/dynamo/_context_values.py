"""The form that DynamoDBContext gives each value, and the way to its converters."""

from collections.abc import Iterator

import attrs

import csast as cs
from csmap.diagnostics import InputError, error
from csmap.dynamo._constructors import candidates
from csmap.dynamo._context_attributes import Member
from csmap.dynamo._declarations import Declaration, Declared
from csmap.dynamo._properties import is_type_accessible
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._types import ARRAY, FRAMEWORK, Resolved
from csmap.dynamo._values import Place
from csmap.dynamo.file import NestedFunctions
from csmap.dynamo.forms import Collection, Converted, Form, Scalar
from csmap.dynamo.library import SDK_NAMESPACE, Spelling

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
_DOCUMENTS = "Amazon.DynamoDBv2.DocumentModel"
_ENTRY = "value"


def _last_word(type: Resolved) -> str:
    return type.written.name if type.written else type.name.rpartition(".")[2]


def asks_for_v1(member: Member) -> bool:
    """Whether its converter is one of those in the SDK."""
    if member.converter is None:
        return False
    type = member.converter[0]
    return _last_word(type) in _V1_CONVERTERS and (type.declared is None or type.name.startswith("Amazon."))


def as_context_stores(conversion: str, place: Place, type: Resolved, form: Scalar | Collection) -> Form:
    """DynamoDBContext's form for a type, from the mappers' own."""
    if isinstance(form, Collection):
        return _collection(conversion, place, type, form)
    if form.name == "Enum":
        if not place.writing:
            return Scalar("ContextEnum", form.type)
        return Scalar("ContextNullableEnum") if type.nullable else Scalar("Enum", form.type, "D", "N")
    name = _last_word(type)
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


def _collection(conversion: str, place: Place, type: Resolved, form: Collection) -> Collection:
    element = type.arguments[-1]
    form = attrs.evolve(
        form, is_context=True, takes_null=not element.is_value_type, kind="M" if form.family == "Map" else "L"
    )
    name = _last_word(element)
    is_primitive = (
        isinstance(form.element, Scalar) and element.declared is None and name in _SCALARS and not name.endswith("Only")
    )
    sets = (FRAMEWORK["HashSet"], FRAMEWORK["List"], ARRAY) if conversion == "V1" else (FRAMEWORK["HashSet"],)
    if not (place.writing and is_primitive and type.name in sets) or (element.nullable and element.is_value_type):
        return form
    # Which of SS, NS and BS it is follows from the elements. A set keeps an empty string.
    as_in_a_set = {"string": Scalar("String"), "bool": Scalar("Bool", kind="N")}
    return attrs.evolve(form, kind="SS", element=as_in_a_set.get(name, form.element))


def as_epoch(member: Member, place: Place, form: Form) -> Form:
    """The form of an item's own attribute that is marked as an epoch."""
    if form != Scalar("ContextDateTime"):
        message = f"{place.name} has {member.epoch}, which csgen follows only for a DateTime with no converter"
        raise InputError(error("DM1031", message, place.written.locate(), "remove it, or use ToMethod and FromMethod"))
    return Scalar("ContextEpochLong" if place.writing and member.epoch == "StoreAsEpochLong" else "ContextEpoch")


class PropertyConverters:
    """Gives a mapper a field for each `IPropertyConverter`, and methods that call it."""

    def __init__(
        self,
        mapper: Declared,
        resolver: Resolver,
        spelling: Spelling,
        names: NestedFunctions,
        keeps_empty_strings: bool,
    ) -> None:
        self._mapper = mapper
        self._resolver = resolver
        self._spelling = spelling
        self._names = names
        self._options = [True] if keeps_empty_strings else []
        self._fields: dict[cs.Type, cs.Field] = {}
        self._methods: dict[tuple[cs.Type, cs.Type | str], cs.Method] = {}

    def members(self) -> Iterator[cs.Member]:
        yield from self._fields.values()
        yield from self._methods.values()

    def writer(self, converter: Resolved, written: Declaration, conversion: str) -> Converted:
        type, field = self._field(converter, written)
        if (type, conversion) not in self._methods:
            value, entry = cs.name("value"), cs.name("entry")
            rules = self._spelling.type("Amazon.DynamoDBv2", "DynamoDBEntryConversion").member(conversion)
            document = cs.new(self._spelling.type(_DOCUMENTS, "Document"), init=[cs.entry(_ENTRY, entry)])
            attribute = document.invoke("ToAttributeMap", rules, *self._options).invoke(
                "GetValueOrDefault", _ENTRY, using="System.Collections.Generic"
            )
            body = cs.conditional(
                field.invoke("ToEntry", value).is_(cs.property_pattern(name="entry")), attribute, cs.NULL
            )
            returns = self._spelling.type(SDK_NAMESPACE, "AttributeValue").nullable()
            self._methods[type, conversion] = self._method(
                f"WriteWith{_last_word(converter)}", returns, cs.OBJECT, body
            )
        return Converted(cs.name(self._methods[type, conversion].name), "value")

    def reader(self, converter: Resolved, written: Declaration, result: cs.Type) -> Converted:
        type, field = self._field(converter, written)
        if (type, result) not in self._methods:
            item = cs.new(self._spelling.item(), init=[cs.entry(_ENTRY, cs.name("value"))])
            entry = self._spelling.type(_DOCUMENTS, "Document").invoke("FromAttributeMap", item).index(_ENTRY)
            is_made = field.invoke("FromEntry", entry).is_(cs.property_pattern(name="made"))
            body = cs.conditional(is_made, cs.name("made").cast(result), cs.DEFAULT.forgive_null())
            taken = self._spelling.type(SDK_NAMESPACE, "AttributeValue")
            self._methods[type, result] = self._method(f"ReadWith{_last_word(converter)}", result, taken, body)
        return Converted(cs.name(self._methods[type, result].name), "value", reads_null=True)

    def _method(self, name: str, returns: cs.Type, taken: cs.Type, body: cs.Expression) -> cs.Method:
        parameters = [cs.parameter("value", taken)]
        return cs.method(self._names.free_name(name), returns, parameters, body, modifiers=cs.PRIVATE | cs.STATIC)

    def _field(self, converter: Resolved, written: Declaration) -> tuple[cs.Type, cs.Name]:
        type = converter.syntax(self._spelling)
        if type not in self._fields:
            if converter.declared and not self._can_make(converter.declared):
                message = f"{self._mapper.name} cannot make the converter {converter}"
                hint = "make it public or internal, with a constructor that has no parameters"
                raise InputError(error("DM1029", message, written.locate(), hint))
            name = self._names.free_name(f"Shared{_last_word(converter)}")
            interface = self._spelling.type("Amazon.DynamoDBv2.DataModel", "IPropertyConverter")
            self._fields[type] = cs.field(name, interface, type.new(), modifiers=cs.PRIVATE | cs.STATIC | cs.READONLY)
        return type, cs.name(self._fields[type].variables[0].name)

    def _can_make(self, converter: Declared) -> bool:
        usable, _ = candidates(converter, self._mapper, self._resolver)
        return is_type_accessible(converter, self._mapper) and not all(each.node.parameters for each in usable)
