"""The parts of a declaration's head: attributes, parameters and type parameters."""

from __future__ import annotations

from attrs import frozen

from csast._errors import TreeError
from csast._names import check_identifier
from csast._nodes.base import Node, check_choice
from csast._nodes.expressions import Argument
from csast._nodes.operands import Expression, Type
from csast._nodes.trivia import Comment, Trivia
from csast._nodes.types import NamedType

_TARGETS = frozenset(
    ["assembly", "module", "field", "event", "method", "param", "property", "return", "type", "typevar"]
)
_PASSING = ("ref", "out", "in", "ref readonly")
_PARAMETER_MODIFIERS = frozenset(
    [*_PASSING, "params", "this", "scoped", *(f"{first} {way}" for first in ("this", "scoped") for way in _PASSING)]
) | {"this scoped", "this scoped ref", "this scoped in", "this scoped ref readonly", "params scoped"}
_VARIANCES = frozenset(["in", "out"])
_LEADING_CONSTRAINTS = frozenset(["class", "class?", "struct", "unmanaged", "notnull", "default"])
_CONSTRAINTS = _LEADING_CONSTRAINTS | {"new()", "allows ref struct"}


@frozen(eq=False, repr=False)
class Attribute(Node):
    """`[target: type(arguments)]`. An assignment among the arguments sets a property.

    `after` holds the comments and directives between this attribute and the rest of its declaration.
    """

    type: NamedType
    arguments: tuple[Expression | Argument, ...] = ()
    target: str | None = None
    after: tuple[Trivia, ...] = ()

    def _check(self) -> None:
        if self.target is not None:
            check_choice(self.target, _TARGETS, "an attribute target")


@frozen(eq=False, repr=False)
class Parameter(Node):
    """`[attributes] modifier type name = default`. Only a lambda's parameter may leave out its type.

    Comments may stand `before` and `after` it.
    """

    name: str
    type: Type | None = None
    default: Expression | None = None
    modifier: str | None = None
    attributes: tuple[Attribute, ...] = ()
    before: tuple[Comment, ...] = ()
    after: tuple[Comment, ...] = ()

    def _check(self) -> None:
        check_identifier(self.name, "parameter")
        if self.modifier is not None:
            check_choice(self.modifier, _PARAMETER_MODIFIERS, "a parameter modifier")
            if self.default is not None and self.modifier in ("ref", "out", "params", "this"):
                raise TreeError(f"{self.modifier} parameter {self.name} cannot have a default")


@frozen(eq=False, repr=False)
class TypeParameter(Node):
    """`variance name`, with the `constraints` of its where clause: types, or words such as "class" and "new()"."""

    name: str
    constraints: tuple[Type | str, ...] = ()
    variance: str | None = None
    attributes: tuple[Attribute, ...] = ()

    def _check(self) -> None:
        check_identifier(self.name, "type parameter")
        if self.variance is not None:
            check_choice(self.variance, _VARIANCES, "a variance")
        for position, constraint in enumerate(self.constraints):
            if not isinstance(constraint, str):
                continue
            check_choice(constraint, _CONSTRAINTS, "a constraint keyword")
            if position > 0 and constraint in _LEADING_CONSTRAINTS:
                raise TreeError(f"the {constraint} constraint of {self.name} must come first")
            if constraint == "new()" and self.constraints[position + 1 :] not in ((), ("allows ref struct",)):
                raise TreeError(f"the new() constraint of {self.name} must come last")


def check_parameters(
    parameters: tuple[Parameter, ...], owner: str, *, typed: bool = True, is_anonymous: bool = False
) -> None:
    names: set[str] = set()
    optional = None
    for parameter in parameters:
        name, modifier = parameter.name, parameter.modifier
        if name in names and not (name == "_" and is_anonymous):
            raise TreeError(f"{owner} has two parameters named {name}")
        if typed and parameter.type is None:
            raise TreeError(f"parameter {name} of {owner} needs a type")
        if modifier is not None and modifier.startswith("this") and names:
            raise TreeError(f"the this parameter {name} of {owner} must come first")
        names.add(name)
        if modifier is not None and modifier.startswith("params"):
            if parameter is not parameters[-1]:
                raise TreeError(f"the params parameter {name} of {owner} must come last")
        elif parameter.default is not None:
            optional = name
        elif optional is not None:
            raise TreeError(f"required parameter {name} of {owner} comes after optional parameter {optional}")


def check_type_parameters(type_parameters: tuple[TypeParameter, ...], owner: str, *, variant: bool = False) -> None:
    names = {owner}
    for parameter in type_parameters:
        if parameter.name in names:
            raise TreeError(f"type parameter {parameter.name} of {owner} repeats a name")
        if parameter.variance is not None and not variant:
            raise TreeError(f"{owner} cannot have variant type parameters: only interfaces and delegates can")
        names.add(parameter.name)
