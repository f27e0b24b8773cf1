"""The paginators of a service, and their factory."""

from collections.abc import Iterator

import attrs

import csast as cs
from csmap.aws import _known_types as known
from csmap.aws._files import source_file
from csmap.aws._library import Library, ModelClass
from csmap.aws._operations import Operations
from csmap.aws._properties import OBJECT_MEMBERS, Property, properties
from csmap.aws._type_mapping import element_type, is_collection
from csmap.codegen import framework
from csmap.codegen.http_bindings import Pagination, pagination
from csmap.codegen.naming import unique_names
from csmap.diagnostics import Diagnostic, warning
from csmap.smithy.model import Member, Shape

_CLIENT, _REQUEST, _PAGE = map(cs.name, ("client", "request", "page"))
_PAGINATOR_MEMBERS = OBJECT_MEMBERS | {"Advance", "Enumerate", "Equals", "IsNewToken", "PaginateAsync", "Responses"}


@attrs.frozen
class Paginated:
    """An operation, and the `interface` and the class of its paginator."""

    operation: Shape
    pagination: Pagination
    interface: cs.NamedType
    type: cs.NamedType


@attrs.frozen
class PaginatorFactory:
    """The `interface` and the class that make a service's paginators."""

    interface: cs.NamedType
    type: cs.NamedType
    paginated: list[Paginated]

    def types(self) -> tuple[cs.NamedType, ...]:
        return (self.interface, self.type, *(type for each in self.paginated for type in (each.interface, each.type)))


def paginators(
    library: Library, service: Shape, operations: list[Shape], warnings: list[Diagnostic]
) -> PaginatorFactory | None:
    """Name the paginators of these operations, if any is paginated. One that cannot be is added to `warnings`."""
    paginated = []
    for operation in operations:
        found = pagination(library.model, service, operation)
        if found and _tokens_agree(library, found):
            types = _interface_and_class(library, f"{library.operation_name(operation)}Paginator")
            paginated.append(Paginated(operation, found, *types))
        elif found:
            message = f"operation {operation.name} gets no paginator: its tokens must be two strings or two like maps"
            warnings.append(warning("CSG4007", message, library.model.locate(operation.id, "smithy.api#paginated")))
    if not paginated:
        return None
    return PaginatorFactory(*_interface_and_class(library, f"{library.base_name}PaginatorFactory"), paginated)


def paginators_file(calls: Operations, factory: PaginatorFactory) -> cs.File:
    library = calls.library
    types = [type for each in factory.paginated for type in _paginator(calls, each)]
    return source_file(library.model_namespace, *_factory(library, factory), *types, nullable=library.is_strict)


def _tokens_agree(library: Library, found: Pagination) -> bool:
    sent, received = (library.model[member.target] for member in (found.input_token, found.output_token[-1]))
    if sent.type == received.type == "map":
        return element_type(library, sent) == element_type(library, received)
    return sent.type == received.type == "string" or (sent.type == "enum" and sent is received)


def _interface_and_class(library: Library, name: str) -> tuple[cs.NamedType, cs.NamedType]:
    return library.model_type(f"I{name}"), library.model_type(name)


def _factory(library: Library, factory: PaginatorFactory) -> Iterator[cs.TypeDeclaration]:
    interface, paginated = factory.interface, factory.paginated
    signatures = [
        cs.method(
            library.operation_name(each.operation),
            each.interface,
            [cs.parameter("request", library.requests[each.operation.id].type)],
        )
        for each in paginated
    ]
    doc = f"Makes a paginator for each of {library.base_name}'s paginated operations."
    yield cs.interface(interface.name, signatures, modifiers=cs.PUBLIC, doc=doc)

    client = cs.name("_client")
    members = [
        cs.field(client.identifier, library.interface, modifiers=cs.PRIVATE | cs.READONLY),
        cs.constructor([cs.parameter("client", library.interface)], client.assign(_CLIENT), modifiers=cs.INTERNAL),
        *(
            signature.with_changes(body=each.type.new(client, _REQUEST), modifiers=cs.PUBLIC)
            for signature, each in zip(signatures, paginated, strict=True)
        ),
    ]
    yield cs.class_(factory.type.name, members, bases=[interface], modifiers=cs.PUBLIC, doc=cs.INHERIT_DOC)


def _paginator(calls: Operations, paginated: Paginated) -> Iterator[cs.TypeDeclaration]:
    library = calls.library
    name = library.operation_name(paginated.operation)
    request, response = library.requests[paginated.operation.id], library.responses[paginated.operation.id]
    items = _items_property(library, response, paginated)
    yield cs.interface(
        paginated.interface.name,
        [
            cs.property_("Responses", known.PAGINATED_ENUMERABLE.of(response.type), cs.GET, doc="Every page."),
            items and cs.property_(items.name, items.type, cs.GET, doc="The items of every page."),
        ],
        modifiers=cs.PUBLIC,
        doc=f"Calls {name} until there are no more pages. It can be read only once.",
    )
    yield cs.class_(
        paginated.type.name,
        [items, _advance_method(calls, request, response, paginated)],
        parameters=[cs.parameter("client", library.interface), cs.parameter("first", request.type)],
        bases=[library.support_type("Paginator").of(request.type, response.type), paginated.interface],
        base_arguments=[cs.name("first"), _CLIENT.member(f"{name}Async")],
        modifiers=cs.INTERNAL | cs.SEALED,
    )


def _items_property(library: Library, response: ModelClass, paginated: Paginated) -> cs.Property | None:
    if not paginated.pagination.items:
        return None
    items, last = _follow(library, _PAGE, response, paginated.pagination.items)
    if not is_collection(last.target):
        return None
    item = element_type(library, last.target)
    if last.target.type == "map":
        item = framework.KEY_VALUE_PAIR.of(cs.STRING, item)
    [name] = unique_names([last.name], {*_PAGINATOR_MEMBERS, paginated.type.name}, suffix="Items")
    body = cs.call("Enumerate", cs.lambda_("page", items))
    return cs.property_(name, known.PAGINATED_ENUMERABLE.of(item), body=body, modifiers=cs.PUBLIC)


def _advance_method(calls: Operations, request: ModelClass, response: ModelClass, paginated: Paginated) -> cs.Method:
    library = calls.library
    token, slot = _follow(library, _REQUEST, request, (paginated.pagination.input_token,))
    received, _ = _follow(library, _PAGE, response, paginated.pagination.output_token)
    if not slot.is_optional:
        received = received.forgive_null()
    member = [calls.schemas.of(request), cs.literal(slot.member.name)] if slot.target.type == "map" else []
    return cs.method(
        "Advance",
        cs.BOOL,
        [cs.parameter("request", request.type), cs.parameter("page", response.type)],
        cs.call("IsNewToken", token, token.assign(received), *member),
        modifiers=cs.PROTECTED | cs.OVERRIDE,
    )


def _follow(
    library: Library, start: cs.Expression, owner: ModelClass, path: tuple[Member, ...]
) -> tuple[cs.Expression, Property]:
    """`start.A?.B`, and the property at its end."""
    expression = start
    for member in path:
        found = next(each for each in properties(library, owner) if each.member.name == member.name)
        expression = expression.member(found.name, conditional=expression is not start)
        owner = library.classes.get(found.target.id, owner)
    return expression, found
