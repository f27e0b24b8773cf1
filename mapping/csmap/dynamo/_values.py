"""The stored form of each C# type that is not an object."""

import re
from collections.abc import Callable, Iterator
from typing import Literal

import attrs

import csast as cs
from csmap.diagnostics import InputError, error
from csmap.dynamo._declarations import Declaration
from csmap.dynamo._settings import NO_OVERRIDES, Overrides, Settings, check_format
from csmap.dynamo._types import ARRAY, FRAMEWORK, FRAMEWORK_ENUMS, Resolved
from csmap.dynamo.forms import Collection, Converted, Form, Scalar
from csmap.dynamo.library import EPOCH_FORMATS, Spelling

_NUMBERS = "byte sbyte short ushort int uint long ulong nint nuint float double decimal Half Int128 UInt128 BigInteger"
_TIMES = ("DateTime", "DateTimeOffset", "DateOnly", "TimeOnly", "TimeSpan")
_SCALARS = {
    FRAMEWORK.get(type, type): name
    for type, name in {
        **dict.fromkeys(_NUMBERS.split(), "Number"),
        **{name: name for name in (*_TIMES, "Guid", "AttributeValue")},
        "string": "String",
        "char": "Char",
        "bool": "Bool",
        "Stream": "Stream",
        "MemoryStream": "Stream",
    }.items()
}
_OF_BYTES = {ARRAY: "Bytes", FRAMEWORK["Memory"]: "Memory", FRAMEWORK["ReadOnlyMemory"]: "ReadOnlyMemory"}
# The kinds that a scalar can be stored as. The first is its usual one.
_KINDS = {
    "String": ("S", "N", "BOOL"),
    **dict.fromkeys(("Number", "RoundedDecimal"), ("N", "S")),
    "Bool": ("BOOL", "S", "N"),
    **dict.fromkeys(("Enum", "UtcDateTime", *_TIMES), ("S", "N")),
    **dict.fromkeys(("Char", "Guid"), ("S",)),
    **dict.fromkeys(("Stream", *_OF_BYTES.values()), ("B",)),
    "AttributeValue": ("any",),
}
_SET_KINDS = {"String": "SS", "Number": "NS", "RoundedDecimal": "NS", "Bytes": "BS"}

_FRACTIONS = ("float", "double", "decimal", FRAMEWORK["Half"])

_Family = Literal["List", "Set", "Map"]
_NEW = "new"
_FAMILIES: tuple[tuple[_Family, str | None, str], ...] = (
    ("List", None, "List IList ICollection IEnumerable IReadOnlyList IReadOnlyCollection"),
    ("List", "ToArray", ARRAY),
    ("List", _NEW, "Collection ReadOnlyCollection ObservableCollection LinkedList Queue"),
    ("List", "ToImmutableArray", "ImmutableArray"),
    ("List", "ToImmutableList", "ImmutableList IImmutableList"),
    ("Set", None, "HashSet ISet IReadOnlySet"),
    ("Set", _NEW, "SortedSet"),
    ("Set", "ToImmutableHashSet", "ImmutableHashSet IImmutableSet"),
    ("Set", "ToImmutableSortedSet", "ImmutableSortedSet"),
    ("Map", None, "Dictionary IDictionary IReadOnlyDictionary"),
    ("Map", _NEW, "SortedDictionary SortedList ReadOnlyDictionary ConcurrentDictionary"),
    ("Map", "ToImmutableDictionary", "ImmutableDictionary IImmutableDictionary"),
    ("Map", "ToImmutableSortedDictionary", "ImmutableSortedDictionary"),
)
_CONTAINERS = {
    FRAMEWORK.get(name, name): (family, finish) for family, finish, names in _FAMILIES for name in names.split()
}


@attrs.frozen
class Place:
    """The property whose type is being mapped. `object_form` gives the form of a type that is one of the user's.

    `converter` gives that of a type which a method converts. `adapt` can replace the form of a scalar or collection.
    """

    name: str
    written: Declaration
    field: Overrides
    is_nested: bool
    settings: Settings
    spelling: Spelling
    writing: bool
    object_form: Callable[[Resolved], Form | None]
    converter: Callable[[Resolved], Converted | None]
    adapt: Callable[["Place", Resolved, Scalar | Collection], Form] | None = None


def form_of(type: Resolved, place: Place) -> Form:
    """Raises `InputError` if the type has none."""
    kind = place.field.options.get("Kind")
    as_list = kind == "L" and type.name == ARRAY
    form = _form(type, place, is_element=False, as_list=as_list)
    if kind is None or kind == stored_kind(form):
        return form
    if isinstance(form, Collection) and form.family == "Set":
        allowed = ("L", *_SET_KINDS.values()) if isinstance(form.element, Converted) else ("L",)
        if kind in allowed:
            return attrs.evolve(form, kind=kind)
    hint = "remove Kind, or use ToMethod and FromMethod"
    if isinstance(form, Scalar) and kind in _KINDS[form.name] and form.format not in EPOCH_FORMATS.values():
        if form.name == "Enum":
            return attrs.evolve(form, kind=kind, format="D")
        if form.name not in _TIMES or form.format:
            return attrs.evolve(form, kind=kind)
        hint = "give it a Format of digits alone"
        if form.name.startswith("DateTime"):
            hint = "set Format = DynamoFormats.EpochSeconds, which a time to live needs, or EpochMilliseconds"
    message = f"{place.name} cannot be stored as {kind}: a {type.not_null()} is stored as {stored_kind(form)}"
    raise InputError(error("DM0005", message, place.field.locate(), hint))


def stored_kind(form: Form) -> str:
    if isinstance(form, Scalar):
        return "N" if form.format in EPOCH_FORMATS.values() else form.kind or _KINDS[form.name][0]
    return form.kind if isinstance(form, Collection) else "its converter says" if isinstance(form, Converted) else "M"


def lacks_zone(format: str | None) -> bool:
    """Whether the text of a date and time in this format does not tell which instant it is."""
    if not format or format in (*EPOCH_FORMATS.values(), "O", "o", "R", "r", "u", "U"):
        return False
    specifiers = re.sub(r"""'[^']*'|"[^"]*"|\\.""", "", format)
    return not (format.rstrip("'\"").endswith(("Z", "GMT")) or "z" in specifiers or "K" in specifiers)


def elements_in(type: Resolved) -> Iterator[Resolved]:
    """A collection's element type, then that of its elements, and so on."""
    while _container(type) is not None:
        type = type.arguments[-1]
        yield type.not_null()


def element_of(type: Resolved) -> Resolved:
    """What a dotted path goes on into: a collection's elements, however deep, or else the type itself."""
    return [type.not_null(), *elements_in(type)][-1]


def _container(type: Resolved) -> tuple[_Family, str | None] | None:
    container = None if type.declared else _CONTAINERS.get(type.name)
    return container if container and len(type.arguments) == (2 if container[0] == "Map" else 1) else None


def _form(type: Resolved, place: Place, *, is_element: bool, as_list: bool = False) -> Form:
    if converter := place.converter(type.not_null()):
        return converter
    if type.fault is not None:
        raise InputError(type.fault)
    form: Form | None = None if as_list else _scalar(type, place)
    if form is None and (container := _container(type)) is not None:
        form = _collection(type, *container, place)
    if place.adapt and isinstance(form, Scalar | Collection):
        return place.adapt(place, type, form)
    if form is None and type.declared is not None:
        form = place.object_form(type.not_null())
    if form is None:
        code = "DM0003" if is_element else "DM0007" if place.is_nested else "DM0001"
        message = f"{place.name} {'has elements' if is_element else 'is'} of type {type}, which cannot be stored"
        hint = "give it a ToMethod and a FromMethod with [DynamoField] or [DynamoConverter], or a [DynamoIgnore]"
        raise InputError(error(code, message, place.written.locate(), hint))
    return form


def _scalar(type: Resolved, place: Place) -> Scalar | None:
    if type.declared.kind == "enum" if type.declared else type.name in FRAMEWORK_ENUMS:
        name = "Enum"
    elif type.name in _OF_BYTES and type.arguments == (Resolved("byte"),):
        name = _OF_BYTES[type.name]
    elif type.name in _SCALARS and not type.declared:
        name = _SCALARS[type.name]
    else:
        return None
    format = None
    if name in ("Enum", "Guid", *_TIMES):
        format = place.field.options.get("Format") or place.settings.options.get(f"{name.removesuffix('Offset')}Format")
        check_format(name, format, place.field.locate)
    options = place.settings.options
    if (
        options.get("AssumeUtc")
        and lacks_zone(format)
        and (name == "DateTime" or (name == "DateTimeOffset" and place.writing))
    ):
        name = "UtcDateTime"
    elif options.get("RoundDecimals") and type.name == "decimal" and not place.writing:
        name = "RoundedDecimal"
    return Scalar(name, type.not_null().syntax(place.spelling) if name in ("Number", "Enum") else None, format or None)


def _key(type: Resolved, place: Place) -> Scalar | Converted:
    """The form of a dictionary's key that is not a string. A property's own Format is for its values."""
    if not type.nullable and (converter := place.converter(type)):
        return converter
    if type.fault is not None:
        raise InputError(type.fault)
    form = None if type.nullable or type.name in _FRACTIONS else _scalar(type, attrs.evolve(place, field=NO_OVERRIDES))
    if form is None or form.name not in ("Number", "Enum", "Guid"):
        message = f"{place.name} has keys of type {type}, but those of a map can be strings, enums, integers or GUIDs"
        raise InputError(error("DM0004", message, place.written.locate(), "declare a [DynamoConverter] for the type"))
    return attrs.evolve(form, kind="S") if form.name == "Number" else form


def _collection(type: Resolved, family: _Family, finish: str | None, place: Place) -> Collection:
    key = _key(type.arguments[0], place) if family == "Map" and type.arguments[0].name != "string" else None
    element = _form(type.arguments[-1], place, is_element=True)
    kind = "M" if family == "Map" else "L"
    if family == "Set" and isinstance(element, Scalar):
        kind = _SET_KINDS.get(element.name, "L")
    last_step: tuple[str, str | None] | cs.Type | None = None
    if finish == _NEW:
        last_step = type.not_null().syntax(place.spelling)
    elif finish is not None:
        last_step = (finish, None if type.name == ARRAY else type.name.rpartition(".")[0])
    key_type = type.arguments[0].syntax(place.spelling) if key else None
    return Collection(family, kind, element, type.arguments[-1].syntax(place.spelling), last_step, key, key_type)


def form_of_parameter(wanted: Form, stored: Form | None) -> Form | None:
    """How to read a parameter whose type differs from that of its property, or None if there is no way."""
    if stored is None or isinstance(stored, Converted):
        return wanted
    if isinstance(wanted, Collection) and isinstance(stored, Collection):
        element = form_of_parameter(wanted.element, stored.element)
        is_alike = (wanted.kind == "M") == (stored.kind == "M")
        return attrs.evolve(wanted, kind=stored.kind, element=element) if is_alike and element is not None else None
    return wanted if stored_kind(wanted) == stored_kind(stored) else None
