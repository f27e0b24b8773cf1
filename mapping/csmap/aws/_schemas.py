"""The schema of each class that is sent or received, through which the support library's formats reach its members."""

from collections.abc import Iterable, Mapping
from typing import Any

import csast as cs
from csmap.aws._empty_values import empty_value
from csmap.aws._files import source_file
from csmap.aws._library import Library, ModelClass
from csmap.aws._properties import Property, properties
from csmap.aws._type_mapping import VALUE_TYPES, element_type, is_collection, is_stream, is_value_type
from csmap.codegen import framework
from csmap.codegen.http_bindings import REST_PROTOCOLS, XML_PROTOCOLS, event_stream, is_event_stream, wire_name
from csmap.codegen.traits import trait_arguments
from csmap.smithy.model import UNIT, Member, Shape
from csmap.support import declared_types


def _traits(names: str) -> frozenset[str]:
    return frozenset(name if "#" in name else f"smithy.api#{name}" for name in names.split())


# The classes see to @required and @default themselves, and the service to the constraints.
_COMMON_TRAITS = _traits(
    "error eventHeader eventPayload hostLabel mediaType sensitive streaming timestampFormat aws.protocols#awsQueryError"
)
_HTTP_TRAITS = _traits("httpHeader httpLabel httpPayload httpPrefixHeaders httpQuery httpQueryParams httpResponseCode")
_XML_TRAITS = _traits("xmlAttribute xmlFlattened xmlName xmlNamespace aws.protocols#ec2QueryName")

# The folders of the support library that have types named as these are.
_SCHEMA_FOLDERS = ("aws", "core", "events", "http")
_SCHEMAS = {"enum": "String", "intEnum": "Integer", "bigInteger": "Long"}
# The shapes whose values have another type in the SDK than in the support library.
_CONVERTED = {"timestamp": "Timestamp", "blob": "Blob", "document": "Document"}
_OVERRIDE = cs.PROTECTED | cs.OVERRIDE
_MEMBERS, _VALUE, _MESSAGE, _CAUSE = map(cs.name, ("members", "value", "message", "cause"))


class Schemas:
    """The schemas of the classes that a client's `operations` send and receive in a `protocol`."""

    def __init__(self, library: Library, service: Shape, protocol: str, operations: list[Shape]) -> None:
        self._library = library
        self._model = library.model
        self._service = service
        self._is_rest = protocol in REST_PROTOCOLS
        self._kept = _COMMON_TRAITS | (_HTTP_TRAITS if self._is_rest else frozenset())
        self._kept |= _XML_TRAITS if protocol in XML_PROTOCOLS else _traits("jsonName" if self._is_rest else "")

        error_ids = sorted({error for shape in (service, *operations) for error in shape.errors})
        self.errors = [library.classes[error] for error in error_ids]
        self._sent = self._with_held([library.requests[each.id] for each in operations])
        self._received = self._with_held([*(library.responses[each.id] for each in operations), *self.errors])
        self._classes = self._sent | self._received
        names = cs.NameAllocator(name.partition("`")[0] for each in _SCHEMA_FOLDERS for name in declared_types(each))
        self.types = {
            name: cs.named(names.allocate(f"{name}Schema", f"{name}ClassSchema"), namespace=library.internal_namespace)
            for name in self._classes
        }

    def of(self, owner: ModelClass) -> cs.Expression:
        """`ParcelSchema.Instance`."""
        if owner.shape.id == UNIT:
            return self._library.support_type("Unit").member("Schema")
        return self.types[owner.type.name].member("Instance")

    def file(self) -> cs.File:
        return source_file(self._library.internal_namespace, *map(self._schema_class, self._classes.values()))

    def _with_held(self, owners: Iterable[ModelClass]) -> dict[str, ModelClass]:
        """These classes and all that they can hold, by name."""
        owners = [owner for owner in owners if owner.shape.id != UNIT]
        held = self._model.closure(*{member.target for owner in owners for member in owner.shape.members.values()})
        classes = self._library.classes
        return {each.type.name: each for each in (*owners, *(classes[one.id] for one in held if one.id in classes))}

    def _schema_class(self, owner: ModelClass) -> cs.TypeDeclaration:
        support, shape, name = self._library.support_type, owner.shape, owner.type.name
        type, members = self.types[name], properties(self._library, owner)
        listed = cs.collection(*(self._member_schema(each.member) for each in members))
        is_error = owner.role == "exception"
        # An event stream's class is not one of its events, which are read each by its own schema.
        is_received = is_error or (name in self._received and not is_event_stream(shape))
        return cs.class_(
            type.name,
            [
                cs.field("Instance", type, cs.new(), modifiers=cs.PUBLIC | cs.STATIC | cs.READONLY),
                cs.method("ListMembers", support("MemberSchema").array(), (), listed, modifiers=cs.PRIVATE | _OVERRIDE),
                self._send_method(owner, members) if name in self._sent else None,
                self._receive_method(owner, members) if is_received else None,
            ],
            parameters=[],
            bases=[support("ErrorSchema" if is_error else "ClassSchema").of(owner.type)],
            base_arguments=[
                f"{shape.namespace}#{wire_name(self._service, shape)}" if is_error else shape.id,
                *([] if is_error else [support("ShapeKind").member(shape.type.capitalize())]),
                *self._trait_arguments(shape.traits),
            ],
            modifiers=cs.INTERNAL | cs.SEALED,
        )

    def _trait_arguments(self, traits: Mapping[str, Any]) -> list[cs.Expression]:
        kept = {trait: traits[trait] for trait in traits.keys() & self._kept}
        return trait_arguments(self._library.support_namespace, kept) if kept else []

    def _member_traits(self, member: Member) -> list[cs.Expression]:
        """A shape that has no class has no schema to keep its traits, so each member that targets it takes them."""
        target = self._model[member.target]
        has_class = target.type in ("structure", "union")
        return self._trait_arguments(member.traits if has_class else {**target.traits, **member.traits})

    def _member_schema(self, member: Member) -> cs.Expression:
        return cs.new(member.name, self._target_schema(self._model[member.target]), *self._member_traits(member))

    def _target_schema(self, shape: Shape) -> cs.Expression:
        support = self._library.support_type
        if shape.id == UNIT:
            return support("Unit").member("Schema")
        match shape.type:
            case "structure" | "union":
                return self.of(self._library.classes[shape.id])
            case "list":
                item = shape.members["member"]
                return support("Schemas").invoke("List", self._element_schema(shape, item), *self._member_traits(item))
            case "map":
                key, value = shape.members["key"], shape.members["value"]
                traits = {"keyTraits": self._member_traits(key), "valueTraits": self._member_traits(value)}
                return support("Schemas").invoke(
                    "Map",
                    support("Schemas").member("String"),
                    self._element_schema(shape, value),
                    *(cs.argument(cs.collection(*own), name=name) for name, own in traits.items() if own),
                )
        kind = "Stream" if is_stream(shape) else _SCHEMAS.get(shape.type) or cs.pascal_case(shape.type)
        return support("SdkSchemas" if shape.type in ("byte", "short") else "Schemas").member(kind)

    def _element_schema(self, collection: Shape, member: Member) -> cs.Expression:
        support, target = self._library.support_type, self._model[member.target]
        if target.type in _CONVERTED:
            schema: cs.Expression = support("SdkSchemas").member(_CONVERTED[target.type])
        elif is_collection(target):
            schema = support("SdkSchemas").invoke("Nested", self._target_schema(target))
        else:
            schema = self._target_schema(target)
        # The SDK's document has a null of its own, and every collection keeps that.
        if "smithy.api#sparse" not in collection.traits or target.type == "document":
            return schema
        return support("Schemas").invoke("SparseValue" if is_value_type(target) else "Sparse", schema)

    def _members_parameter(self) -> cs.Parameter:
        return cs.parameter("members", self._library.support_type("ClassMembers"))

    def _send_method(self, owner: ModelClass, members: list[Property]) -> cs.Method:
        calls = [self._set(index, each) for index, each in enumerate(members)]
        parameters = [cs.parameter("value", owner.type), self._members_parameter()]
        return cs.method("Send", cs.VOID, parameters, calls[0] if len(calls) == 1 else calls, modifiers=_OVERRIDE)

    def _set(self, index: int, each: Property) -> cs.Statement | cs.Expression:
        """`members.Set(0, value.Name)`."""
        target = each.target
        value: cs.Expression = _VALUE.member(each.name)
        if is_event_stream(target):
            value = self._library.support_type("SdkEventPublisher").invoke("Of", _VALUE.member(each.publisher))
        elif target.id in self._library.enums and not each.is_inherited:
            value = value.member("Value", conditional=True)
        elif "smithy.api#idempotencyToken" in each.member.traits and target.type == "string":
            value = value.coalesce(framework.GUID.invoke("NewGuid").invoke("ToString"))

        if is_collection(target):
            kind = "" if each.is_always_sent else target.type.capitalize()
        else:
            kind = "Unit" if target.id == UNIT else "Stream" if is_stream(target) else _CONVERTED.get(target.type, "")
        call = _MEMBERS.invoke(f"Set{kind}", index, value)
        return cs.if_(_VALUE.invoke(each.is_set_method), [call]) if each.hides_default else call

    def _receive_method(self, owner: ModelClass, members: list[Property]) -> cs.Method:
        values = {each.name: self._get(owner, index, each) for index, each in enumerate(members)}
        parameters, arguments = [self._members_parameter()], []
        if owner.role == "exception":
            parameters += [cs.parameter("message", cs.STRING), cs.parameter("cause", framework.EXCEPTION)]
            arguments = [values.pop("Message").coalesce(_MESSAGE) if "Message" in values else _MESSAGE, _CAUSE]
        return cs.method(
            "Receive", owner.type, parameters, cs.new(*arguments, init=values or None), modifiers=_OVERRIDE
        )

    def _get(self, owner: ModelClass, index: int, each: Property) -> cs.Expression:
        """`members.Get<string>(0)`, or else the default or an empty value for a property that cannot be null."""
        library, target = self._library, each.target
        if is_event_stream(target):
            stream = _MEMBERS.invoke("Get", index, type_arguments=[framework.STREAM])
            return library.classes[target.id].type.new(stream)
        if target.type == "document":
            return _MEMBERS.invoke("GetDocument", index, *filter(None, [each.default]))
        value = self._stored(index, each)
        if each.is_inherited:
            return value.coalesce(0) if is_value_type(target) else value
        if each.is_optional:
            return value
        if each.default is None and event_stream(self._model, owner.shape.id):
            # Smithy has a client refuse an event stream whose initial response is not whole.
            problem = f"The initial response lacks {each.member.name}."
            return value.coalesce(cs.throw(library.support_type("ShapeSerializationException").new(problem)))
        return value.coalesce(each.default or empty_value(library, target))

    def _stored(self, index: int, each: Property) -> cs.Expression:
        library, target = self._library, each.target
        if self._is_rest and "smithy.api#httpPrefixHeaders" in each.member.traits:
            return _MEMBERS.invoke("GetHeaders", index)
        if is_collection(target):
            element = element_type(library, target, annotated=False)
            return _MEMBERS.invoke(f"Get{target.type.capitalize()}", index, type_arguments=[element])
        if target.id == UNIT or (target.type in _CONVERTED and not is_stream(target)):
            return _MEMBERS.invoke(f"Get{_CONVERTED.get(target.type, 'Unit')}", index)
        if target.type in VALUE_TYPES:
            return _MEMBERS.invoke("GetValue", index, type_arguments=[VALUE_TYPES[target.type]])
        owner = library.classes.get(target.id)
        type = owner.type if owner else framework.STREAM if is_stream(target) else cs.STRING
        return _MEMBERS.invoke("Get", index, type_arguments=[type])
