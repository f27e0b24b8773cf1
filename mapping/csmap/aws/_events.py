"""Event streams in the shape that the SDK ships: a class that is read or listened to, and a publisher for requests.

Each is a further part of a model class, so that the classes are the same with a client and without one.
"""

from collections.abc import Iterator

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._classes import dispose_methods
from csmap.aws._files import Output, source_file
from csmap.aws._library import ModelClass
from csmap.aws._operations import Operations
from csmap.aws._properties import STREAM_MEMBERS, Property, properties
from csmap.aws._type_mapping import is_stream
from csmap.codegen import framework
from csmap.codegen.http_bindings import event_stream, is_event_stream
from csmap.codegen.naming import unique_names
from csmap.smithy.model import UNIT

_PUBLIC_PARTIAL = cs.PUBLIC | cs.PARTIAL
_PROTECTED_OVERRIDE = cs.PROTECTED | cs.OVERRIDE
_MESSAGE, _RECEIVED, _READER, _CONTEXT = map(cs.name, ("message", "received", "s_reader", "_eventContext"))


class EventStreams:
    """The event streams that a client's operations send and receive."""

    def __init__(self, calls: Operations) -> None:
        self._calls = calls
        self._library = library = calls.library
        self._inputs = self._holders([library.requests[each.id] for each in calls.operations])
        self._outputs = self._holders([library.responses[each.id] for each in calls.operations])
        self._received = {each.target.id: library.classes[each.target.id] for _, each in self._outputs}
        self._sent = {each.target.id: library.classes[each.target.id] for _, each in self._inputs}
        self._interfaces = {id: library.model_type(f"I{union.type.name}Event") for id, union in self._sent.items()}
        self._exception = library.event_exception

    def outputs(self) -> Iterator[Output]:
        library = self._library
        if self._outputs:
            yield Output.of(self._exception, self._exception_file)
        if self._inputs or self._outputs:
            yield Output(("Model",), f"{library.base_name}EventStreams", tuple(self._interfaces.values()), self._file)

    def _holders(self, owners: list[ModelClass]) -> list[tuple[ModelClass, Property]]:
        """Those of the classes that have an event stream, each with its property."""
        library = self._library
        holders = (owner for owner in owners if event_stream(library.model, owner.shape.id))
        return [(one, each) for one in holders for each in properties(library, one) if is_event_stream(each.target)]

    def _exception_file(self) -> cs.File:
        message, inner = cs.parameter("message", cs.STRING), cs.parameter("innerException", framework.EXCEPTION)
        constructors = (
            cs.constructor(own, chain=cs.BASE.call(*(cs.name(each.name) for each in own)), modifiers=cs.PUBLIC)
            for own in ([], [message], [message, inner])
        )
        declaration = cs.class_(
            self._exception.name,
            constructors,
            bases=[known.EVENT_STREAM_EXCEPTION],
            modifiers=_PUBLIC_PARTIAL,
            doc="An event stream has ended in a fault. The inner exception is the service's error, or else the cause.",
        )
        return source_file(self._library.namespace, declaration, nullable=self._library.is_strict)

    def _file(self) -> cs.File:
        types = [
            *map(self._stream_class, self._received.values()),
            *map(self._event_interface, self._sent.values()),
            *(self._request_class(owner, each) for owner, each in self._inputs),
            *self._response_classes(),
            *self._event_classes(),
        ]
        return source_file(self._library.model_namespace, *types, nullable=self._library.is_strict)

    def _optional(self, type: cs.Type) -> cs.Type:
        return type.nullable() if self._library.is_strict else type

    def _stream_class(self, union: ModelClass) -> cs.TypeDeclaration:
        members = properties(self._library, union)
        events = [each for each in members if "smithy.api#error" not in each.target.traits]
        taken = {union.type.name, *STREAM_MEMBERS, *(each.name for each in members)}
        named = dict(zip(unique_names([f"{each.name}Received" for each in events], taken), events, strict=True))
        declared = [
            *self._reading_members(union),
            self._event("EventReceived", known.EVENT, "any event", cs.OVERRIDE),
            self._event("InitialResponseReceived", known.INITIAL_RESPONSE_EVENT, "the initial response"),
            *(
                self._event(name, self._event_type(each), f"the event {each.member.name}")
                for name, each in named.items()
            ),
            self._receive_method(named),
        ]
        declared.sort(key=lambda member: not isinstance(member, cs.Field))
        base = known.EVENT_OUTPUT_STREAM.of(known.EVENT, self._exception)
        return cs.class_(union.type.name, declared, bases=[base], modifiers=_PUBLIC_PARTIAL)

    def _reading_members(self, union: ModelClass) -> Iterator[cs.Member]:
        support, calls = self._library.support_type, self._calls
        wrap = cs.lambda_(["message", "cause"], cs.new(_MESSAGE, cs.name("cause")))
        # The class has a property for each event, in a part that the printer does not see, so types go by full names.
        schema = calls.schemas.types[union.type.name].qualified().member("Instance")
        reader = cs.new(calls.of_service(), schema, cs.name("UnknownEventKey"), wrap)
        modifiers = cs.PRIVATE | cs.STATIC | cs.READONLY
        yield cs.field(_READER.identifier, support("SdkEventReader").of(self._exception), reader, modifiers=modifiers)

        stream = cs.parameter("stream", framework.STREAM)
        decoder = cs.parameter("eventStreamDecoder", self._optional(known.EVENT_STREAM_DECODER))
        framed = support("EventFrameStream").qualified().invoke("Of", cs.name(stream.name))
        receive = cs.lambda_(["_", "args"], cs.call("Receive", cs.name("args").member("Message")))
        empty = cs.THIS.call(framework.STREAM.qualified().member("Null"))
        yield cs.constructor(chain=empty, modifiers=cs.PUBLIC, doc="A stream of no events.")
        yield cs.constructor([stream], chain=cs.THIS.call(cs.name(stream.name), cs.NULL), modifiers=cs.PUBLIC)
        yield cs.constructor(
            [stream, decoder],
            cs.name("Decoder").member("MessageReceived").assign(receive, "+="),
            chain=cs.BASE.call(framed, cs.name(decoder.name)),
            modifiers=cs.PUBLIC,
        )

        for name, type, table in (
            ("EventMapping", known.EVENT, "Events"),
            ("ExceptionMapping", self._exception, "Errors"),
        ):
            mapping = known.ANY_DICTIONARY.of(cs.STRING, known.FUNC.of(known.ANY_EVENT_MESSAGE, type))
            yield cs.property_(name, mapping, body=_READER.member(table), modifiers=_PROTECTED_OVERRIDE)
        flag = cs.name("_isProcessing")
        yield cs.field(flag.identifier, cs.BOOL, modifiers=cs.PRIVATE | cs.VOLATILE)
        accessors = cs.accessor("get", flag), cs.accessor("set", flag.assign(cs.name("value")))
        yield cs.property_("IsProcessing", cs.BOOL, *accessors, modifiers=_PROTECTED_OVERRIDE)

    def _event_type(self, each: Property) -> cs.NamedType:
        return known.UNKNOWN_EVENT if each.target.id == UNIT else self._library.classes[each.target.id].type

    def _event(self, name: str, type: cs.Type, what: str, modifiers: cs.Modifiers = cs.PUBLIC) -> cs.Member:
        handler = self._optional(known.EVENT_HANDLER.of(known.EVENT_RECEIVED_ARGS.of(type)))
        return cs.event(name, handler, modifiers=cs.PUBLIC | modifiers, doc=f"Raised when {what} is received.")

    def _receive_method(self, named: dict[str, Property]) -> cs.Method:
        def raise_(event: str, value: cs.Expression) -> cs.Expression:
            return cs.name(event).invoke("Invoke", cs.THIS, cs.new(value), conditional=True)

        def section(event: str, each: Property) -> cs.SwitchSection:
            value = _RECEIVED.cast(self._event_type(each))
            stored = cs.name(each.name).assign(True if each.target.id == UNIT else value)
            return cs.case([each.member.name], stored, raise_(event, value), cs.BREAK)

        initial = raise_("InitialResponseReceived", _RECEIVED.cast(known.INITIAL_RESPONSE_EVENT))
        sections = [cs.case(["initial-response"], initial, cs.BREAK), *(section(*pair) for pair in named.items())]
        body: list[cs.Statement | cs.Expression] = [
            cs.if_(_READER.invoke("Accepts", _MESSAGE).not_(), [cs.return_()]),
            cs.var("received", cs.call("ConvertMessageToEvent", _MESSAGE)),
            raise_("EventReceived", _RECEIVED),
            cs.switch(_READER.invoke("NameOf", _MESSAGE), sections),
        ]
        return cs.method("Receive", cs.VOID, [cs.parameter("message", known.EVENT_MESSAGE)], body, modifiers=cs.PRIVATE)

    def _event_interface(self, union: ModelClass) -> cs.TypeDeclaration:
        doc = cs.doc(["One of the events of ", cs.see(union.type), ", or that class with one property set."])
        return cs.interface(self._interfaces[union.shape.id].name, bases=[known.EVENT], modifiers=cs.PUBLIC, doc=doc)

    def _request_class(self, request: ModelClass, each: Property) -> cs.TypeDeclaration:
        type = self._optional(known.FUNC.of(framework.TASK.of(self._optional(self._interfaces[each.target.id]))))
        doc = f"Gives the next event to send as {each.name}, or null when there are no more."
        publisher = cs.property_(each.publisher, type, cs.GET, cs.SET, modifiers=cs.PUBLIC, doc=doc)
        return cs.class_(request.type.name, [publisher], modifiers=_PUBLIC_PARTIAL)

    def _response_classes(self) -> Iterator[cs.TypeDeclaration]:
        """Each response that holds a connection open, for its own events or for those of its request."""
        library = self._library
        streams = {owner.type.name: each.name for owner, each in self._outputs}
        sending = {library.responses[owner.operation.id].type.name for owner, _ in self._inputs if owner.operation}
        for name in sorted({*streams, *sending}):
            response = next(each for each in library.responses.values() if each.type.name == name)
            members: list[cs.Member] = []
            bases, held = [], [cs.name(streams[name])] if name in streams else []
            if name in sending:
                members += self._context_members()
                bases.append(known.EVENT_CONTEXT_OWNER)
                held.append(_CONTEXT)
            # One with a streaming blob is disposable already, and that stream ends the call.
            if not any(is_stream(each.target) for each in properties(library, response)):
                members += dispose_methods(held)
                bases.append(framework.DISPOSABLE)
            yield cs.class_(name, members, bases=bases, modifiers=_PUBLIC_PARTIAL)

    def _context_members(self) -> Iterator[cs.Member]:
        yield cs.field(_CONTEXT.identifier, self._optional(known.EVENT_CONTEXT), modifiers=cs.PRIVATE)
        yield cs.method(
            "SetEventInputStreamContext",
            parameters=[cs.parameter("context", known.EVENT_CONTEXT)],
            body=_CONTEXT.assign(cs.name("context")),
            interface=known.EVENT_CONTEXT_OWNER,
        )

    def _event_classes(self) -> Iterator[cs.TypeDeclaration]:
        """The interfaces of each class that is an event."""
        library = self._library
        bases: dict[str, dict[cs.NamedType, None]] = {}
        for union in self._received.values():
            for target in (library.model[member.target] for member in union.shape.members.values()):
                if target.id != UNIT and "smithy.api#error" not in target.traits:
                    bases.setdefault(target.id, {})[known.EVENT] = None
        for union_id, union in self._sent.items():
            for shape_id in (union_id, *(member.target for member in union.shape.members.values())):
                if shape_id != UNIT:
                    bases.setdefault(shape_id, {})[self._interfaces[union_id]] = None
        for shape_id, own in bases.items():
            yield cs.class_(library.classes[shape_id].type.name, bases=list(own), modifiers=_PUBLIC_PARTIAL)
