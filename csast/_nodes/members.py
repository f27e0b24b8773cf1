"""The members of a type, and lambdas and local functions, which have the same parts.

A `body` is a `Block`, an expression to follow `=>`, or None for a semicolon. `interface` names the interface of an
explicit implementation.
"""

from __future__ import annotations

from attrs import frozen

from csast._errors import TreeError
from csast._names import check_identifier
from csast._nodes.base import Member, Node, Statement, check_choice
from csast._nodes.expressions import Base, Call, This
from csast._nodes.modifiers import NONE, Modifiers, check_modifiers, modifier_words
from csast._nodes.operands import Expression, Type
from csast._nodes.operators import BINARY_OPERATORS
from csast._nodes.signatures import Attribute, Parameter, TypeParameter, check_parameters, check_type_parameters
from csast._nodes.statements import Block, Variable
from csast._nodes.trivia import Comment, Doc
from csast._nodes.types import NamedType, check_value_type

_ACCESSORS = frozenset(["get", "set", "init", "add", "remove"])
_ACCESSOR_LISTS: tuple[list[str], ...] = (
    ["get", "set"],
    ["get", "init"],
    [],
    ["get"],
    ["set"],
    ["init"],
    ["set", "get"],
    ["init", "get"],
)
OPERATORS = BINARY_OPERATORS - {"&&", "||", "??"} | {"!", "~", "++", "--", "true", "false", "implicit", "explicit"}


@frozen(eq=False, repr=False)
class Field(Member):
    """`type variables;`, a field or a constant."""

    type: Type
    variables: tuple[Variable, ...]
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None

    def _check(self) -> None:
        if not self.variables:
            raise TreeError("a field declaration needs a variable")
        check_value_type(self.type, "a field's type")
        check_modifiers(self.modifiers, "field", self.variables[0].name)
        for variable in self.variables:
            if variable.value is None and "const" in modifier_words(self.modifiers):
                raise TreeError(f"constant {variable.name} needs a value")


@frozen(eq=False, repr=False)
class Accessor(Node):
    """One `keyword` of get, set, init, add or remove, with its `body`, and any comments `before` and `after` it."""

    keyword: str
    body: Block | Expression | None = None
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    before: tuple[Comment, ...] = ()
    after: tuple[Comment, ...] = ()

    def _check(self) -> None:
        check_choice(self.keyword, _ACCESSORS, "an accessor")
        check_modifiers(self.modifiers, "accessor", self.keyword)


def _check_accessors(accessors: tuple[Accessor, ...], body: Expression | None, owner: str) -> None:
    if bool(accessors) == (body is not None):
        raise TreeError(f"{owner} needs either accessors or an expression body")
    keywords = [accessor.keyword for accessor in accessors]
    if keywords not in _ACCESSOR_LISTS:
        raise TreeError(f"{owner} cannot have the accessors {', '.join(sorted(keywords))}")


@frozen(eq=False, repr=False)
class Property(Member):
    """`type name { accessors } = value;`, or `type name => body;`."""

    name: str
    type: Type
    accessors: tuple[Accessor, ...] = ()
    body: Expression | None = None
    value: Expression | None = None
    interface: NamedType | None = None
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None

    def _check(self) -> None:
        check_identifier(self.name, "property")
        check_value_type(self.type, "a property's type")
        check_modifiers(self.modifiers, "property", self.name)
        _check_accessors(self.accessors, self.body, f"property {self.name}")
        if self.value is not None and self.body is not None:
            raise TreeError(f"property {self.name} cannot have both an expression body and an initial value")


@frozen(eq=False, repr=False)
class Indexer(Member):
    """`type this[parameters] { accessors }`, or with an expression `body`."""

    type: Type
    parameters: tuple[Parameter, ...]
    accessors: tuple[Accessor, ...] = ()
    body: Expression | None = None
    interface: NamedType | None = None
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None

    def _check(self) -> None:
        if not self.parameters:
            raise TreeError("an indexer needs a parameter")
        check_value_type(self.type, "an indexer's type")
        check_modifiers(self.modifiers, "indexer", "this[]")
        check_parameters(self.parameters, "an indexer")
        _check_accessors(self.accessors, self.body, "an indexer")


@frozen(eq=False, repr=False)
class Event(Member):
    """`event type name = value;`, or with add and remove `accessors`."""

    name: str
    type: Type
    accessors: tuple[Accessor, ...] = ()
    value: Expression | None = None
    interface: NamedType | None = None
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None

    def _check(self) -> None:
        check_identifier(self.name, "event")
        check_value_type(self.type, "an event's type")
        check_modifiers(self.modifiers, "event", self.name)
        if sorted(accessor.keyword for accessor in self.accessors) not in ([], ["add", "remove"]):
            raise TreeError(f"event {self.name} needs both add and remove, or neither")
        if self.accessors and self.value is not None:
            raise TreeError(f"event {self.name} cannot have both accessors and an initial value")


@frozen(eq=False, repr=False)
class Method(Member):
    """`returns name<type_parameters>(parameters) body`."""

    name: str
    returns: Type
    parameters: tuple[Parameter, ...] = ()
    body: Block | Expression | None = None
    type_parameters: tuple[TypeParameter, ...] = ()
    interface: NamedType | None = None
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None

    def _check(self) -> None:
        check_identifier(self.name, "method")
        check_modifiers(self.modifiers, "method", self.name)
        check_parameters(self.parameters, self.name)
        if self.type_parameters:
            check_type_parameters(self.type_parameters, self.name)
        words = modifier_words(self.modifiers)
        if self.body is None:
            if "async" in words:
                raise TreeError(f"async method {self.name} needs a body")
        elif "abstract" in words or "extern" in words:
            raise TreeError(f"method {self.name} is abstract or extern, so it cannot have a body")


@frozen(eq=False, repr=False)
class Constructor(Member):
    """A constructor, named by the type it stands in. `chain` is a call of `this` or `base`."""

    parameters: tuple[Parameter, ...] = ()
    body: Block | Expression | None = None
    chain: Call | None = None
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None

    def _check(self) -> None:
        check_modifiers(self.modifiers, "constructor", "of a type")
        check_parameters(self.parameters, "a constructor")
        if self.chain is not None and not (type(self.chain) is Call and isinstance(self.chain.target, (This, Base))):
            raise TreeError("a constructor can chain only to csast.THIS.call(...) or csast.BASE.call(...)")
        if "static" in modifier_words(self.modifiers) and (self.parameters or self.chain):
            raise TreeError("a static constructor has no parameters and chains to nothing")


@frozen(eq=False, repr=False)
class Finalizer(Member):
    """`~Type() body`."""

    body: Block | Expression
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None


@frozen(eq=False, repr=False)
class Operator(Member):
    """`returns operator symbol(parameters) body`. The symbols "implicit" and "explicit" convert to `returns`."""

    symbol: str
    returns: Type
    parameters: tuple[Parameter, ...]
    body: Block | Expression | None = None
    checked: bool = False
    interface: NamedType | None = None
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None

    def _check(self) -> None:
        check_choice(self.symbol, OPERATORS, "an operator that can be declared")
        check_modifiers(self.modifiers, "operator", self.symbol)
        check_parameters(self.parameters, f"operator {self.symbol}")
        counts = (1, 2) if self.symbol in ("+", "-") else (2,) if self.symbol in BINARY_OPERATORS else (1,)
        if len(self.parameters) not in counts:
            raise TreeError(f"operator {self.symbol} cannot have {len(self.parameters)} parameters")


@frozen(eq=False, repr=False)
class LocalFunction(Statement):
    """A `method` declared in a block."""

    method: Method

    def _check(self) -> None:
        check_modifiers(self.method.modifiers, "local function", self.method.name)


@frozen(eq=False, repr=False)
class Lambda(Expression):
    """`(parameters) => body`."""

    parameters: tuple[Parameter, ...]
    body: Block | Expression
    modifiers: Modifiers = NONE
    returns: Type | None = None
    attributes: tuple[Attribute, ...] = ()

    def _check(self) -> None:
        check_modifiers(self.modifiers, "lambda", "expression")
        check_parameters(self.parameters, "a lambda", typed=False, is_anonymous=True)
        if len(self.parameters) > 1 and len({parameter.type is None for parameter in self.parameters}) > 1:
            raise TreeError("a lambda's parameters all have types, or none has")


@frozen(eq=False, repr=False)
class AnonymousMethod(Expression):
    """`delegate (parameters) { body }`. With None for `parameters` it has no parentheses, and fits any delegate."""

    parameters: tuple[Parameter, ...] | None
    body: Block
    modifiers: Modifiers = NONE

    def _check(self) -> None:
        check_modifiers(self.modifiers, "lambda", "expression")
        check_parameters(self.parameters or (), "an anonymous method", is_anonymous=True)
