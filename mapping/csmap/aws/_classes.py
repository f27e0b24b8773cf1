"""The classes of a library's Model namespace, and the two bases that its requests and exceptions share."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._empty_values import empty_factory, empty_value
from csmap.aws._files import source_file
from csmap.aws._library import Library, ModelClass
from csmap.aws._properties import Property, must_be_initialized, properties
from csmap.aws._type_mapping import is_collection, is_stream, is_value_type, member_type
from csmap.codegen import documentation, framework

_PUBLIC_PARTIAL = cs.PUBLIC | cs.PARTIAL
_INITIALIZE_COLLECTIONS = known.AWS_CONFIGS.member("InitializeCollections")
_VALUE = cs.name("value")


def class_file(library: Library, owner: ModelClass) -> cs.File:
    declared = [each for each in properties(library, owner) if not each.is_inherited]
    streams = [each for each in declared if is_stream(each.target)] if owner.role == "response" else []
    names = cs.NameAllocator(name for each in declared for name in (each.name, each.is_set_method))
    names.reserve(owner.type.name)
    members = [member for each in declared for member in _property_members(library, owner, each, names)]
    if owner.role == "exception":
        members = [*_EXCEPTION_CONSTRUCTORS, *members, *_retryable(owner)]
    members.sort(key=lambda member: not isinstance(member, cs.Field))
    bases = {
        "structure": [],
        "request": [library.base_request],
        "response": [known.WEB_SERVICE_RESPONSE, framework.DISPOSABLE] if streams else [known.WEB_SERVICE_RESPONSE],
        "exception": [library.base_exception],
    }
    declaration = cs.class_(
        owner.type.name,
        [*members, empty_factory(library, owner), *dispose_methods([cs.name(each.name) for each in streams])],
        bases=bases[owner.role],
        modifiers=_PUBLIC_PARTIAL,
        attributes=documentation.obsolete(owner.shape.traits),
        doc=_class_doc(library, owner),
    )
    return source_file(library.model_namespace, declaration, nullable=library.is_strict)


def base_request_file(library: Library) -> cs.File:
    doc = f"The base class of {library.base_name} requests."
    declaration = cs.class_(
        library.base_request.name, bases=[known.WEB_SERVICE_REQUEST], modifiers=_PUBLIC_PARTIAL, doc=doc
    )
    return source_file(library.namespace, declaration, nullable=library.is_strict)


def base_exception_file(library: Library) -> cs.File:
    from_inner = cs.BASE.call(cs.name(_INNER.name).member("Message"), cs.name(_INNER.name))
    constructors = [
        each.with_changes(chain=from_inner) if each.parameters == (_INNER,) else each
        for each in _EXCEPTION_CONSTRUCTORS
    ]
    declaration = cs.class_(
        library.base_exception.name,
        constructors,
        bases=[known.SERVICE_EXCEPTION],
        modifiers=_PUBLIC_PARTIAL,
        doc=f"The base class of {library.base_name} errors, and the type of those that the model does not describe.",
    )
    return source_file(library.namespace, declaration, nullable=library.is_strict)


def _class_doc(library: Library, owner: ModelClass) -> cs.Doc | str | None:
    own = documentation.doc(owner.shape.traits.get(documentation.DOCUMENTATION_TRAIT))
    if own is None and owner.operation is not None:
        return f"The {owner.role} of the {library.operation_name(owner.operation)} operation."
    return own


def _property_members(
    library: Library, owner: ModelClass, each: Property, names: cs.NameAllocator
) -> Iterator[cs.Member]:
    """A property with its IsSet method, and the field behind it where it needs one."""
    type = member_type(library, each.target, each.is_optional)
    modifiers, initial = _modifiers(owner, each), _initial_value(library, owner, each, type)
    accessors, stored = (cs.GET, cs.SET), cs.name(each.name)
    if each.hides_default or (is_collection(each.target) and each.is_optional):
        stored = cs.name(names.allocate("_" + cs.camel_case(each.name)))
        yield cs.field(stored.identifier, type.nullable() if each.default else type, initial, modifiers=cs.PRIVATE)
        accessors, initial = (
            (cs.accessor("get", _getter(each, stored)), cs.accessor("set", stored.assign(_VALUE))),
            None,
        )

    attributes = (*documentation.obsolete(each.member.traits), *_aws_property(library, each))
    doc = documentation.doc(library.model.trait(each.member, documentation.DOCUMENTATION_TRAIT))
    yield cs.property_(each.name, type, *accessors, value=initial, modifiers=modifiers, attributes=attributes, doc=doc)

    is_set = _is_set(each, stored)
    if owner.shape.type == "union" and is_collection(each.target):
        is_set = cs.name(names.allocate(f"Is{each.name}Set"))
        yield _is_set_property(is_set.identifier, each, stored)
    yield cs.method(each.is_set_method, cs.BOOL, body=is_set, modifiers=cs.INTERNAL)


def _modifiers(owner: ModelClass, each: Property) -> cs.Modifiers:
    modifiers = cs.PUBLIC
    if each.name == "Equals" or (each.name == "Retryable" and owner.role == "exception"):
        modifiers |= cs.NEW
    if must_be_initialized(owner, each):
        modifiers |= cs.REQUIRED
    return modifiers


def _initial_value(library: Library, owner: ModelClass, each: Property, type: cs.Type) -> cs.Expression | None:
    if each.default is not None:
        return None if each.hides_default else each.default
    if each.is_optional and is_collection(each.target):
        created = type.element if isinstance(type, cs.NullableType) else type
        return cs.conditional(_INITIALIZE_COLLECTIONS, created.new(), cs.NULL)
    is_filled_later = not each.is_optional and not must_be_initialized(owner, each)
    is_reference = not is_value_type(each.target) and each.target.type != "document"
    if not (is_filled_later and is_reference):
        return None
    # What is sent must not gain a value that its caller never gave.
    is_received = owner.role in ("response", "exception")
    return empty_value(library, each.target) if is_received else cs.NULL.forgive_null()


def _getter(each: Property, field: cs.Expression) -> cs.Expression:
    if each.default is None:
        return field
    # A collection or a blob is kept once it is read, since the caller may add to it.
    is_mutable = is_collection(each.target) or each.target.type == "blob"
    return field.assign(each.default, "??=") if is_mutable else field.coalesce(each.default)


def _is_set(each: Property, stored: cs.Expression) -> cs.Expression:
    if is_collection(each.target) and not each.is_always_sent:
        return stored.ne(cs.NULL).and_(stored.member("Count").binary(">", 0).or_(_INITIALIZE_COLLECTIONS.not_()))
    if each.target.type == "document":
        return stored.member("HasValue") if each.hides_default else stored.invoke("IsNull").not_()
    if is_value_type(each.target):
        return cs.TRUE if each.is_always_sent else stored.member("HasValue")
    return stored.is_not(cs.NULL)


def _is_set_property(name: str, each: Property, field: cs.Expression) -> cs.Property:
    """Lets an empty collection be a union's choice even while collections start out empty."""
    return cs.property_(
        name,
        cs.BOOL,
        cs.accessor("get", known.SDK_UTILS.invoke("GetIsSet", field)),
        cs.accessor("set", known.SDK_UTILS.invoke("SetIsSet", _VALUE, cs.argument(field, modifier="ref"))),
        modifiers=cs.PUBLIC,
        doc=f"Whether {each.name} was received or will be sent. Set it to send {each.name} even when it is empty.",
    )


def _aws_property(library: Library, each: Property) -> tuple[cs.Attribute, ...]:
    model, member = library.model, each.member
    bounds = model.trait(member, "smithy.api#length") or model.trait(member, "smithy.api#range") or {}
    return _aws_property_attribute(
        "smithy.api#required" in member.traits and "smithy.api#idempotencyToken" not in member.traits,
        model.trait(member, "smithy.api#sensitive") is not None,
        _whole_number(bounds.get("min")),
        _whole_number(bounds.get("max")),
    )


@lru_cache(maxsize=1024)
def _aws_property_attribute(
    required: bool, sensitive: bool, low: int | None, high: int | None
) -> tuple[cs.Attribute, ...]:
    values = {"Required": required or None, "Sensitive": sensitive or None, "Min": low, "Max": high}
    given = [cs.name(name).assign(value) for name, value in values.items() if value is not None]
    return (cs.attribute(known.AWS_PROPERTY, *given),) if given else ()


def _whole_number(bound: Any) -> int | None:
    """The attribute's bounds are longs, so the SDK leaves out any other."""
    return int(bound) if bound is not None and -(2**63) <= bound < 2**63 and bound == int(bound) else None


def _retryable(owner: ModelClass) -> Iterator[cs.Property]:
    retryable = owner.shape.traits.get("smithy.api#retryable")
    if retryable is not None:
        details = cs.new(cs.argument(bool(retryable.get("throttling")), name="throttling"))
        yield cs.property_(
            "Retryable", known.RETRYABLE_DETAILS, cs.GET, value=details, modifiers=cs.PUBLIC | cs.OVERRIDE
        )


def dispose_methods(streams: Sequence[cs.Expression]) -> Iterator[cs.Method]:
    """The methods of a response that holds these streams open."""
    if streams:
        body = [cs.call("Dispose", True), framework.GC.invoke("SuppressFinalize", cs.THIS)]
        yield cs.method("Dispose", body=body, modifiers=cs.PUBLIC, doc="Closes the response's stream.")
        closing = (stream.invoke("Dispose", conditional=True) for stream in streams)
        yield cs.method(
            "Dispose",
            parameters=[cs.parameter("disposing", cs.BOOL)],
            body=[cs.if_(cs.name("disposing"), closing)],
            modifiers=cs.PROTECTED | cs.VIRTUAL,
        )


def _exception_constructor(*parameters: cs.Parameter) -> cs.Constructor:
    chain = cs.BASE.call(*(cs.name(parameter.name) for parameter in parameters))
    return cs.constructor(parameters, chain=chain, modifiers=cs.PUBLIC)


_MESSAGE = cs.parameter("message", cs.STRING)
_INNER = cs.parameter("innerException", framework.EXCEPTION)
_DETAILS = (
    cs.parameter("errorType", known.ERROR_TYPE),
    cs.parameter("errorCode", cs.STRING),
    cs.parameter("requestId", cs.STRING),
    cs.parameter("statusCode", framework.HTTP_STATUS_CODE),
)
_EXCEPTION_CONSTRUCTORS = (
    cs.constructor(modifiers=cs.PUBLIC),
    _exception_constructor(_MESSAGE),
    _exception_constructor(_MESSAGE, _INNER),
    _exception_constructor(_INNER),
    _exception_constructor(_MESSAGE, *_DETAILS),
    _exception_constructor(_MESSAGE, _INNER, *_DETAILS),
)
