"""Builders for members and the parts of their heads."""

from collections.abc import Iterable

from csast._builders import expressions
from csast._builders.bodies import Body, optional_body, optional_expression, to_body
from csast._builders.trivia import DocLike, to_doc
from csast._builders.types import VOID
from csast._nodes import members as mb
from csast._nodes.expressions import Call
from csast._nodes.kinds import as_tuple
from csast._nodes.modifiers import NONE, Modifiers
from csast._nodes.operands import Type, Value
from csast._nodes.signatures import Attribute, Parameter, TypeParameter
from csast._nodes.statements import Variable
from csast._nodes.types import NamedType
from csast._nodes.values import ArgumentLike, to_arguments

GET = mb.Accessor("get")
SET = mb.Accessor("set")
INIT = mb.Accessor("init")


def attribute(
    type: NamedType, /, *arguments: ArgumentLike, target: str | None = None, **properties: Value
) -> Attribute:
    """`[target: type(arguments, Property = value)]`."""
    assignments = [expressions.name(name).assign(value) for name, value in properties.items()]
    return Attribute(type, (*to_arguments(arguments), *assignments), target)


def parameter(
    name: str,
    type: Type,
    default: Value | None = None,
    *,
    modifier: str | None = None,
    attributes: Iterable[Attribute] = (),
) -> Parameter:
    """`modifier type name = default`. For a default of null, pass `csast.NULL`."""
    return Parameter(name, type, optional_expression(default), modifier, as_tuple(attributes, "attributes"))


def type_parameter(name: str, *constraints: Type | str, variance: str | None = None) -> TypeParameter:
    """`variance name`, with `where name : constraints`. A constraint is a type, or a word such as "class"."""
    return TypeParameter(name, constraints, variance)


def to_type_parameters(items: Iterable[TypeParameter | str]) -> tuple[TypeParameter, ...]:
    return (
        tuple([TypeParameter(item) if isinstance(item, str) else item for item in as_tuple(items, "type_parameters")])
        if items
        else ()
    )


def field(
    name: str,
    type: Type,
    value: Value | None = None,
    *,
    modifiers: Modifiers = NONE,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> mb.Field:
    """`type name = value;`."""
    return mb.Field(
        type, (Variable(name, optional_expression(value)),), modifiers, as_tuple(attributes, "attributes"), to_doc(doc)
    )


def accessor(
    keyword: str, body: Body = None, *, modifiers: Modifiers = NONE, attributes: Iterable[Attribute] = ()
) -> mb.Accessor:
    """A get, set, init, add or remove accessor. `csast.GET`, `SET` and `INIT` are the automatic ones."""
    return mb.Accessor(keyword, optional_body(body), modifiers, as_tuple(attributes, "attributes"))


def property_(
    name: str,
    type: Type,
    *accessors: mb.Accessor,
    body: Value | None = None,
    value: Value | None = None,
    interface: NamedType | None = None,
    modifiers: Modifiers = NONE,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> mb.Property:
    """`type name { accessors } = value;`, or `type name => body;`."""
    expression, initial = optional_expression(body), optional_expression(value)
    return mb.Property(
        name,
        type,
        accessors,
        expression,
        initial,
        interface,
        modifiers,
        as_tuple(attributes, "attributes"),
        to_doc(doc),
    )


def indexer(
    type: Type,
    parameters: Iterable[Parameter],
    *accessors: mb.Accessor,
    body: Value | None = None,
    interface: NamedType | None = None,
    modifiers: Modifiers = NONE,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> mb.Indexer:
    """`type this[parameters] { accessors }`, or with `=> body`."""
    expression = optional_expression(body)
    return mb.Indexer(
        type,
        as_tuple(parameters, "parameters"),
        accessors,
        expression,
        interface,
        modifiers,
        as_tuple(attributes, "attributes"),
        to_doc(doc),
    )


def event(
    name: str,
    type: Type,
    *accessors: mb.Accessor,
    value: Value | None = None,
    interface: NamedType | None = None,
    modifiers: Modifiers = NONE,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> mb.Event:
    """`event type name;`, or with add and remove accessors."""
    initial = optional_expression(value)
    return mb.Event(
        name, type, accessors, initial, interface, modifiers, as_tuple(attributes, "attributes"), to_doc(doc)
    )


def method(
    name: str,
    returns: Type = VOID,
    parameters: Iterable[Parameter] = (),
    body: Body = None,
    *,
    type_parameters: Iterable[TypeParameter | str] = (),
    interface: NamedType | None = None,
    modifiers: Modifiers = NONE,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> mb.Method:
    """A method, or in a body a local function. An expression as `body` gives `=>`, a list a block, and None `;`."""
    return mb.Method(
        name,
        returns,
        as_tuple(parameters, "parameters"),
        optional_body(body),
        to_type_parameters(type_parameters),
        interface,
        modifiers,
        as_tuple(attributes, "attributes"),
        to_doc(doc),
    )


def constructor(
    parameters: Iterable[Parameter] = (),
    body: Body = (),
    *,
    chain: Call | None = None,
    modifiers: Modifiers = NONE,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> mb.Constructor:
    """A constructor of the enclosing type. `chain` is `csast.BASE.call(...)` or `csast.THIS.call(...)`."""
    return mb.Constructor(
        as_tuple(parameters, "parameters"),
        to_body(body),
        chain,
        modifiers,
        as_tuple(attributes, "attributes"),
        to_doc(doc),
    )


def operator(
    symbol: str,
    returns: Type,
    parameters: Iterable[Parameter],
    body: Body = None,
    *,
    modifiers: Modifiers = Modifiers.PUBLIC | Modifiers.STATIC,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> mb.Operator:
    """An operator, or with the symbol "implicit" or "explicit" a conversion to `returns`."""
    return mb.Operator(
        symbol,
        returns,
        as_tuple(parameters, "parameters"),
        optional_body(body),
        False,
        None,
        modifiers,
        as_tuple(attributes, "attributes"),
        to_doc(doc),
    )
