"""Decides what each member becomes in its class: the property's name, and whether it can be null."""

import attrs

import csast as cs
from csmap.aws._defaults import default_value
from csmap.aws._library import Library, ModelClass, upper_first
from csmap.codegen.http_bindings import is_event_stream
from csmap.codegen.naming import unique_names
from csmap.smithy.model import Member, Shape

# The SDK lets a property named Equals hide the method, so that name is not among these.
OBJECT_MEMBERS = frozenset(["Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"])
_EXCEPTION_MEMBERS = """
    Data ErrorCode ErrorType GetBaseException GetObjectData HelpLink HResult InnerException Message RequestId
    SerializeObjectState Source StackTrace StatusCode TargetSite
"""
_REQUEST_MEMBERS = "ChecksumResponseAlgorithms CoreChecksumMode Expect100Continue IncludeSHA256Header"
# What the class of an event stream inherits and declares, beside its events.
_STREAM_MEMBERS = """
    BufferSize ConvertMessageToEvent Decoder Dispose EventMapping EventReceived ExceptionMapping ExceptionReceived
    GetAsyncEnumerator GetEnumerator InitialResponseReceived IsEnumerated IsProcessing NetworkStream Process
    ReadFromStream ReadFromStreamAsync Receive StartProcessing StartProcessingAsync UnknownEventKey WrapException
"""
STREAM_MEMBERS = frozenset(_STREAM_MEMBERS.split())
_INHERITED = {
    "structure": OBJECT_MEMBERS,
    "request": OBJECT_MEMBERS.union(_REQUEST_MEMBERS.split()),
    "response": OBJECT_MEMBERS | {"ContentLength", "Dispose", "HttpStatusCode", "ResponseMetadata"},
    "exception": OBJECT_MEMBERS.union(_EXCEPTION_MEMBERS.split()),
}


@attrs.frozen
class Property:
    """A member in its class. One that `is_inherited` is served by a property of the base class, and not declared.

    Outside the strict mode every property `is_optional` and has no `default`. With `hides_default`, the property
    reads as its default but stays unset, so that the service applies whatever the default is by then.
    """

    name: str
    member: Member
    target: Shape
    is_set_method: str = ""
    is_inherited: bool = False
    is_optional: bool = True
    default: cs.Expression | None = None
    hides_default: bool = False
    publisher: str = ""
    """For an event stream, the name of the property from which a request takes its events."""

    @property
    def is_always_sent(self) -> bool:
        return not self.is_optional and not self.hides_default


def properties(library: Library, owner: ModelClass) -> list[Property]:
    """The properties of a class, in model order."""
    shapes = library.model.shapes
    listed = [Property(upper_first(each.name), each, shapes[each.target]) for each in owner.shape.members.values()]
    declared = [each for each in listed if not _is_inherited(owner, each)]
    reserved = {owner.type.name, *_INHERITED[owner.role]}
    if "smithy.api#retryable" in owner.shape.traits:
        reserved.add("Retryable")
    if is_event_stream(owner.shape):
        reserved |= STREAM_MEMBERS
    names = unique_names([each.name for each in declared], reserved)
    methods = unique_names([f"IsSet{name}" for name in names], {owner.type.name, *names})
    named = {
        each.member.name: Property(name, each.member, each.target, method)
        for each, name, method in zip(declared, names, methods, strict=True)
    }
    for member, each in named.items():
        if is_event_stream(each.target):
            [publisher] = unique_names([f"{each.name}Publisher"], {owner.type.name, *names, *methods})
            named[member] = attrs.evolve(each, publisher=publisher)
    if library.is_strict:
        named = {member: _with_nullability(owner, each) for member, each in named.items()}
    return [named.get(each.member.name) or attrs.evolve(each, is_inherited=True) for each in listed]


def must_be_initialized(owner: ModelClass, each: Property) -> bool:
    """Whether a property is `required` in C#."""
    # The SDK's pipeline needs `new()` of a response, which `required` forbids. C# warns of one that is obsolete.
    can_be_required = owner.role in ("structure", "request") and "smithy.api#deprecated" not in each.member.traits
    return can_be_required and not each.is_optional and each.default is None and not each.publisher


def _is_inherited(owner: ModelClass, each: Property) -> bool:
    if owner.role == "exception":
        return each.name in ("Message", "ErrorCode", "RequestId") and each.target.type in ("string", "enum")
    if owner.role == "response" and each.name == "ContentLength":
        header = each.member.traits.get("smithy.api#httpHeader", "")
        return header.lower() == "content-length" and each.target.type in ("integer", "long")
    return False


def _with_nullability(owner: ModelClass, each: Property) -> Property:
    traits = each.member.traits
    # The client fills in an idempotency token, so callers never need to.
    if "smithy.api#clientOptional" in traits or "smithy.api#idempotencyToken" in traits:
        return each

    default = default_value(each.member, each.target)
    is_required = "smithy.api#required" in traits
    return attrs.evolve(
        each,
        is_optional=default is None and not is_required,
        default=default,
        hides_default=default is not None and not is_required and "smithy.api#input" in owner.shape.traits,
    )
