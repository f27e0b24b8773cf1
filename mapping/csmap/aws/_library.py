"""Sorts a model's shapes into libraries, one for each service, and names each library's types."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Literal

import attrs

import csast as cs
from csmap.aws._known_types import AMAZON_TYPES
from csmap.codegen.naming import check_namespace, is_enum, select_services
from csmap.diagnostics import InputError, error
from csmap.options import Options
from csmap.smithy.model import UNIT, Model, Shape

Role = Literal["structure", "request", "response", "exception"]


@attrs.frozen
class ModelClass:
    """A class in a library's Model namespace. A request or a response has the `operation` that it belongs to."""

    type: cs.NamedType
    role: Role
    shape: Shape
    operation: Shape | None = None


class Library:
    """What the SDK would ship as one assembly: the types of one service, or those that belong to none.

    `classes` and `enums` are keyed by shape id, and `requests` and `responses` by operation id.
    """

    def __init__(self, model: Model, options: Options, service: Shape | None, roots: list[Shape]) -> None:
        self.model = model
        self.service = service
        self.is_strict = options.strict_nullability
        self.base_name = options.base_name or _base_name(service, roots)
        self.namespace = options.namespace or _namespace(self.base_name, options.base_namespace)
        self.model_namespace = f"{self.namespace}.Model"
        self.internal_namespace = f"{self.model_namespace}.Internal"
        if self.namespace.rpartition(".")[2] != self.base_name:
            # The namespace is the user's choice, and another service may be generated into it too.
            self.internal_namespace += f".{self.base_name}Marshalling"
        self.support_namespace = self.internal_namespace
        self.support_folders: list[str] = []

        self.interface = self._own(f"IAmazon{self.base_name}")
        kinds = ("Client", "Config", "DefaultConfiguration", "Request", "Exception")
        own = [self._own(f"Amazon{self.base_name}{kind}") for kind in kinds]
        self.client, self.config, self.defaults, self.base_request, self.base_exception = own
        self.operations_class = cs.named(f"{self.base_name}Operations", namespace=self.internal_namespace)
        # Model.Internal is a namespace.
        self._names = cs.NameAllocator(["Internal", self.interface.name, *(type.name for type in own)])

        self.shapes = model.closure(*(shape.id for shape in roots))
        self.operations = [shape for shape in self.shapes if shape.type == "operation"]
        self.requests = {shape.id: self._operation_class(shape, "request") for shape in self.operations}
        self.responses = {shape.id: self._operation_class(shape, "response") for shape in self.operations}
        self.classes: dict[str, ModelClass] = {}
        self.enums: dict[str, cs.NamedType] = {}
        self._name_shapes(options.string_enums)
        self.event_exception = self._own(self._names.allocate(f"{self.base_name}EventStreamException"))

    def all_classes(self) -> Iterable[ModelClass]:
        """Each class once, though an operation's may also stand for its shape."""
        listed = (*self.requests.values(), *self.responses.values(), *self.classes.values())
        return {each.type.name: each for each in listed}.values()

    def operation_name(self, operation: Shape) -> str:
        return upper_first(operation.name)

    def model_type(self, name: str, *fallbacks: str) -> cs.NamedType:
        """A new type in the Model namespace, under the first of these names that is free."""
        return cs.named(self._names.allocate(name, *fallbacks), namespace=self.model_namespace)

    def own_type(self, name: str) -> cs.NamedType:
        """A new type beside the client."""
        return self._own(self._names.allocate(name))

    def support_type(self, name: str) -> cs.NamedType:
        return cs.named(name, namespace=self.support_namespace)

    def _own(self, name: str) -> cs.NamedType:
        return cs.named(name, namespace=self.namespace)

    def _operation_class(self, operation: Shape, role: Literal["request", "response"]) -> ModelClass:
        shape = self.model[operation.input if role == "request" else operation.output]
        return ModelClass(self.model_type(self.operation_name(operation) + role.capitalize()), role, shape, operation)

    def _name_shapes(self, string_enums: bool) -> None:
        operation_classes = {each.type.name: each for each in (*self.requests.values(), *self.responses.values())}
        only_for_operations = {each.shape.id for each in operation_classes.values()}
        only_for_operations -= {member.target for shape in self.shapes for member in shape.members.values()}
        rename = self.service.rename if self.service else {}
        wanted: list[tuple[str, str, Shape]] = []
        for shape in self.shapes:
            name = upper_first(rename.get(shape.id, shape.name))
            if "smithy.api#error" in shape.traits:
                wanted.append((_exception_name(name), name, shape))
            elif name in operation_classes and operation_classes[name].shape is shape:
                self.classes[shape.id] = operation_classes[name]
            elif _has_type(shape, string_enums) and shape.id not in only_for_operations:
                wanted.append((name, name, shape))

        # Shapes that keep their own name come first, so that a collision never renames a bystander.
        wanted.sort(key=lambda entry: (entry[0] in self._names, entry[0] != entry[1]))
        for name, own_name, shape in wanted:
            if "smithy.api#error" in shape.traits:
                type = self.model_type(name, f"{own_name}Exception", f"{own_name}ErrorException")
                self.classes[shape.id] = ModelClass(type, "exception", shape)
            elif is_enum(shape):
                # An enum stands beside the Model namespace, and cannot be named like its own method.
                choices = [f"{name}Enum"] if name in ("Model", "FindValue") else [name, f"{name}Enum"]
                self.enums[shape.id] = self._own(self._names.allocate(*choices))
            else:
                self.classes[shape.id] = ModelClass(self.model_type(name, f"{name}Data"), "structure", shape)


def upper_first(name: str) -> str:
    """The SDK's rule for names, which keeps their underscores and their other capitals."""
    return name[:1].upper() + name[1:]


def libraries(model: Model, options: Options) -> list[Library]:
    """One library for each chosen service. Other shapes join a service where one is near, or else make their own."""
    _check_names(options)
    services = select_services(model, options.service)
    groups: dict[str | None, list[Shape]] = {service.id: [service] for service in services}
    if options.service is None:
        by_namespace = {service.namespace: service.id for service in reversed(services)}
        fallback = services[0].id if len(services) == 1 else None
        for shape in _shapes_outside(model, services):
            groups.setdefault(by_namespace.get(shape.namespace, fallback), []).append(shape)
    found = [Library(model, options, model[owner] if owner else None, roots) for owner, roots in groups.items()]
    _check_distinct(found)
    return found


def _shapes_outside(model: Model, services: list[Shape]) -> list[Shape]:
    outside = model.own - {shape.id for shape in model.closure(*(service.id for service in services))}
    return [
        shape
        for shape in map(model.__getitem__, sorted(outside))
        if (shape.type == "operation" or _has_type(shape, string_enums=False))
        and shape.traits.keys().isdisjoint(("smithy.api#mixin", "smithy.api#trait"))
    ]


def _has_type(shape: Shape, string_enums: bool) -> bool:
    if is_enum(shape):
        return not string_enums and shape.type != "intEnum"
    return shape.type in ("structure", "union") and shape.id != UNIT


def _exception_name(name: str) -> str:
    return name if name.endswith("Exception") else name.removesuffix("Fault") + "Exception"


def _base_name(service: Shape | None, roots: list[Shape]) -> str:
    if service is None:
        [(namespace, _)] = Counter(shape.namespace for shape in roots).most_common(1)
        return cs.pascal_case(namespace.rpartition(".")[2])
    # The client's name starts with Amazon already.
    return re.sub(r"^(?:Amazon|AWS)(?=[A-Z])", "", cs.pascal_case(service_id(service)))


def service_id(service: Shape) -> str:
    sdk_id: str = service.traits.get("aws.api#service", {}).get("sdkId") or service.name
    return sdk_id


def _namespace(base_name: str, base_namespace: str) -> str:
    if base_namespace:
        return f"{base_namespace}.{base_name}"
    return f"Amazon.{base_name}Service" if base_name in AMAZON_TYPES else f"Amazon.{base_name}"


def _check_names(options: Options) -> None:
    for setting, namespace in (("namespace", options.namespace), ("base namespace", options.base_namespace)):
        if namespace:
            check_namespace(namespace, setting)
    if options.base_name and not cs.is_identifier(options.base_name):
        hint = "write one word, such as Orders, to get AmazonOrdersClient"
        raise InputError(error("CSG4001", f"base name {options.base_name!r} is not a C# identifier", hint=hint))


def _check_distinct(found: list[Library]) -> None:
    seen: dict[str, Library] = {}
    for library in found:
        first = seen.setdefault(library.namespace.casefold(), library)
        if first is not library and first.service is not None:
            second = library.service.id if library.service else "the shapes outside any service"
            message = f"{first.service.id} and {second} would both be generated in namespace {library.namespace}"
            hint = "choose one service for each run with --service, and name it with --namespace or --base-name"
            raise InputError(error("CSG4002", message, first.model.locate(first.service.id), hint))
