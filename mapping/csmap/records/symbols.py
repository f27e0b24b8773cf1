"""What each shape and member is called in C#, and which type it has."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import attrs

import csast as cs
from csmap.codegen.exports import Reference, part_key
from csmap.codegen.framework import STREAM
from csmap.codegen.http_bindings import is_event_stream
from csmap.codegen.naming import FilePaths, constant_name, enum_values, is_enum, select_services, unique_names
from csmap.options import Options
from csmap.records import _reserved
from csmap.records._type_names import TypeNames
from csmap.smithy.model import UNIT, Member, Model, Shape

BIG_INTEGER = cs.named("System.Numerics.BigInteger")
TIMESTAMP = cs.named("System.DateTimeOffset")
_LIST = cs.named("System.Collections.Generic.IReadOnlyList")
_MAP = cs.named("System.Collections.Generic.IReadOnlyDictionary")
_EVENTS = cs.named("System.Collections.Generic.IAsyncEnumerable")
_SIMPLE_TYPES: dict[str, cs.Type] = {
    "blob": cs.BYTE.array(),
    "boolean": cs.BOOL,
    "string": cs.STRING,
    "byte": cs.SBYTE,
    "short": cs.SHORT,
    "integer": cs.INT,
    "long": cs.LONG,
    "float": cs.FLOAT,
    "double": cs.DOUBLE,
    "bigInteger": BIG_INTEGER,
    "bigDecimal": cs.DECIMAL,
    "timestamp": TIMESTAMP,
}
_REFERENCE_KINDS = frozenset(["blob", "string", "document", "list", "map", "structure", "union"])
_SERVICE_TYPES = {
    "exception": "{}Exception",
    "client": "{}Client",
    "client_interface": "I{}Client",
    "handler": "I{}Handler",
    "server": "{}Server",
    "operations": "{}Operations",
}

SERVICE_PARTS = {
    "operations": ("operations",),
    "client": ("client", "client_interface"),
    "server": ("server", "handler"),
}
"""The parts of a service that can lie in different projects, each with its roles in `ServiceTypes`."""


@attrs.frozen
class Field:
    """A member as C# has it. `name` is its property, or in a union its case; `type` is nullable if `optional`.

    `default` is the model's value that a new instance starts with, or None.
    """

    member: Member
    index: int
    name: str
    type: cs.Type
    optional: bool = False
    default: Any = None
    is_message: bool = False

    @property
    def must_be_given(self) -> bool:
        return self.default is None and "smithy.api#required" in self.member.traits


@attrs.frozen
class ServiceTypes:
    """The types that a service gives its name to."""

    name: str
    namespace: str
    exception: cs.NamedType
    client: cs.NamedType
    client_interface: cs.NamedType
    handler: cs.NamedType
    server: cs.NamedType
    operations: cs.NamedType


def parameter_order(fields: Iterable[Field]) -> list[Field]:
    """An error's message, then the members that must be given, then the rest, each in model order."""
    return sorted(fields, key=lambda field: (not field.is_message, not field.must_be_given))


def is_value_type(shape: Shape) -> bool:
    return shape.type not in _REFERENCE_KINDS or is_enum(shape)


def has_own_type(shape: Shape) -> bool:
    """Whether a shape is declared in C#, as opposed to written out where it is used."""
    return shape.type in ("structure", "union") or is_enum(shape)


class Symbols:
    """The names and types of one run. `services` are the selected ones, and `shapes` those that have a type."""

    def __init__(self, model: Model, options: Options, references: Sequence[Reference] = ()) -> None:
        self.model = model
        self.options = options
        self.references = references
        self.services = select_services(model, options.service)
        closures = {service.id: model.closure(service.id) for service in self.services}
        self.closure = closures[self.services[0].id] if options.service else _whole_model(model)
        self.shapes = [shape for shape in self.closure if has_own_type(shape) and shape.id != UNIT]
        self._users: dict[str, list[Shape]] = {}
        for service in self.services:
            for shape in closures[service.id]:
                self._users.setdefault(shape.id, []).append(service)
        named = [*self.shapes, *self.services]
        offered = {key: each.name for own in references for key, each in own.exports.entries.items() if each.name}
        self._names = TypeNames(named, self._renames(), offered, options.base_namespace, options.support_namespace)
        self._service_types = {service.id: self._name_service(service) for service in self.services}
        self._types: dict[str, cs.Type] = {UNIT: self.support("Unit"), **self._names.of_shapes}
        self._paths = FilePaths()
        self._allocated_paths: dict[tuple[str, str], str] = {}

    @property
    def declared(self) -> Sequence[cs.NamedType]:
        """Every top-level type that has been named so far."""
        return self._names.declared

    @property
    def namespaces(self) -> set[str]:
        return set(self._names.namespaces.values())

    def support(self, name: str, *arguments: cs.Type) -> cs.NamedType:
        """A type of the support library."""
        namespace = self.options.support_namespace
        return cs.NamedType(name, arguments, namespace) if arguments else _support_type(namespace, name)

    def service(self, service: Shape) -> ServiceTypes:
        return self._service_types[service.id]

    def is_referenced(self, shape: Shape) -> bool:
        """Whether a referenced output has the shape's type, or for a service its exception."""
        return shape.id in self._names.referenced

    def referenced_parts(self, service: Shape) -> set[str]:
        """Those of `SERVICE_PARTS` that a referenced output has."""
        return {part for part in SERVICE_PARTS if self.referenced_type(service, part)}

    def referenced_type(self, owner: Shape, role: str) -> cs.NamedType | None:
        """What a referenced output has made for a service or a structure, such as its client or its mapper."""
        return self._names.referenced.get(part_key(owner.id, role))

    def only_service(self, shape: Shape) -> Shape | None:
        """The service that uses a shape, if there is exactly one."""
        users = self._users.get(shape.id, ())
        return users[0] if len(users) == 1 else None

    def declare(self, namespace: str, name: str) -> cs.NamedType:
        """A new top-level type, with a name that is free. Call it while planning, not while building."""
        return self._names.declare(namespace, name)

    def path(self, type: cs.NamedType) -> str:
        """The file of a top-level type. Call it while planning, not while building."""
        namespace, _ = key = (type.namespace or "", type.name)
        if key not in self._allocated_paths:
            folders = namespace.removeprefix(self.options.base_namespace).lstrip(".")
            self._allocated_paths[key] = self._paths.allocate(folders.split(".") if folders else (), type.name)
        return self._allocated_paths[key]

    def named(self, shape_id: str) -> cs.NamedType:
        """The type of a structure, union or enum."""
        return self.support("Unit") if shape_id == UNIT else self._names.of_shapes[shape_id]

    def type_of(self, shape_id: str) -> cs.Type:
        """The type of a shape's values, never nullable."""
        if shape_id not in self._types:
            self._types[shape_id] = self._inline_type(self.model[shape_id])
        return self._types[shape_id]

    def element_type(self, collection: Shape) -> cs.Type:
        """The type of a list's items or a map's values."""
        element = self.type_of(collection.members["member" if collection.type == "list" else "value"].target)
        return element.nullable() if "smithy.api#sparse" in collection.traits else element

    def own_member(self, shape_id: str, name: str) -> str:
        """The name of a member that every such type has, such as `Schema`, which cannot be that of the type."""
        return name + "Value" if self.named(shape_id).name == name else name

    def static_member(self, shape_id: str, name: str, inside: Shape | None = None) -> cs.Expression:
        """`Type.name`, in the code of the shape `inside`, whose inherited members the printer cannot see."""
        is_error = inside is not None and "smithy.api#error" in inside.traits
        type = self.named(shape_id)
        is_hidden = type.name in (_reserved.EXCEPTION_MEMBERS if is_error else _reserved.OBJECT_MEMBERS)
        return (type.qualified() if is_hidden else type).member(name)

    def schema_of(self, shape_id: str, inside: Shape | None = None) -> cs.Expression:
        """`Type.Schema`, for a structure, union or enum."""
        return self.static_member(shape_id, self.own_member(shape_id, "Schema"), inside)

    def fields(self, shape: Shape) -> tuple[Field, ...]:
        """The members of a structure or union, in model order."""
        if shape.type == "union":
            return self._cases(shape)
        members = list(shape.members.values())
        is_error = "smithy.api#error" in shape.traits
        message = self._message(members) if is_error else None
        reserved = _reserved.ERROR_MEMBERS if is_error else _reserved.RECORD_MEMBERS
        wanted = [cs.pascal_case(member.name) for member in members if member is not message]
        names = iter(unique_names(wanted, reserved | self._own_names(shape)))
        return tuple(
            self._field(shape, member, index, "Message" if member is message else next(names), member is message)
            for index, member in enumerate(members)
        )

    def field(self, shape: Shape, member_name: str) -> Field:
        return self.fields(shape)[list(shape.members).index(member_name)]

    def null_flags(self, record: Shape, fields: Sequence[Field]) -> list[tuple[Field, str]]:
        """Each optional `@nullable` member, with the property that tells its null from its absence."""
        nullable = [
            field
            for field in fields
            if "smithy.api#required" not in field.member.traits
            and self.model.trait(field.member, "alloy#nullable") is not None
        ]
        if not nullable:
            return []
        taken = self._own_names(record) | {field.name for field in fields}
        return list(zip(nullable, unique_names([field.name + "IsNull" for field in nullable], taken), strict=True))

    def parameter_names(self, error: Shape) -> dict[str, str]:
        """The constructor parameter of each member of an error."""
        fields = self.fields(error)
        others = [field for field in fields if not field.is_message]
        names = unique_names([cs.camel_case(field.name) for field in others], ("message", "innerException"))
        chosen = {field.member.name: name for field, name in zip(others, names, strict=True)}
        return {field.member.name: chosen.get(field.member.name, "message") for field in fields}

    def constants(self, enum: Shape) -> list[str]:
        """The name of each of `enum_values(enum)`."""
        wanted = [constant_name(value.name) for value in enum_values(enum)]
        return unique_names(wanted, _reserved.ENUM_MEMBERS | self._own_names(enum))

    def _own_names(self, shape: Shape) -> set[str]:
        return {self.named(shape.id).name, self.own_member(shape.id, "Schema")}

    def _field(self, shape: Shape, member: Member, index: int, name: str, is_message: bool) -> Field:
        traits = member.traits
        required = "smithy.api#required" in traits
        # Such a member is left for the server to fill in, so it must be possible to leave it unset.
        left_to_server = not required and ("smithy.api#input" in shape.traits or "smithy.api#clientOptional" in traits)
        default = None if left_to_server else traits.get("smithy.api#default")
        optional = not required or self.model.trait(member, "alloy#nullable") is not None
        type = self.type_of(member.target)
        if is_event_stream(self.model[member.target]):
            type = _EVENTS.of(type)
        return Field(member, index, name, type.nullable() if optional else type, optional, default, is_message)

    def _cases(self, union: Shape) -> tuple[Field, ...]:
        members = union.members.values()
        taken = [name[:-4] for name in (_reserved.UNKNOWN_CASE, self.named(union.id).name) if name.endswith("Case")]
        names = unique_names([cs.pascal_case(member.name) for member in members], taken)
        return tuple(
            Field(member, index, name + "Case", self.type_of(member.target))
            for index, (member, name) in enumerate(zip(members, names, strict=True))
        )

    def _message(self, members: list[Member]) -> Member | None:
        named = (member for member in members if member.name.lower() == "message")
        return next((member for member in named if self.type_of(member.target) is cs.STRING), None)

    def _inline_type(self, shape: Shape) -> cs.Type:
        if shape.type == "list":
            return _LIST.of(self.element_type(shape))
        if shape.type == "map":
            return _MAP.of(self.type_of(shape.members["key"].target), self.element_type(shape))
        if shape.type == "document":
            return self.support("Document")
        return STREAM if "smithy.api#streaming" in shape.traits else _SIMPLE_TYPES[shape.type]

    def _renames(self) -> dict[str, str]:
        """A shape has one type, so it is renamed only where all the services that use it agree."""
        return {
            shape_id: name
            for service in self.services
            for shape_id, name in service.rename.items()
            if all(user.rename.get(shape_id) == name for user in self._users.get(shape_id, ()))
        }

    def _name_service(self, service: Shape) -> ServiceTypes:
        name, namespace = cs.pascal_case(service.name), self._names.namespaces[service.namespace]
        types = {
            role: self._names.referenced.get(service.id if role == "exception" else part_key(service.id, role))
            or self._names.declare(namespace, pattern.format(name), pattern.format(name + "Service"))
            for role, pattern in _SERVICE_TYPES.items()
        }
        return ServiceTypes(name, namespace, **types)


@cache
def _support_type(namespace: str, name: str) -> cs.NamedType:
    return cs.NamedType(name, (), namespace)


def _whole_model(model: Model) -> list[Shape]:
    """The user's shapes and all that they refer to. A trait's definition describes the model, and is no part of it."""
    return model.closure(*[shape_id for shape_id in model.own if "smithy.api#trait" not in model[shape_id].traits])
