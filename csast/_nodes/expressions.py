"""The simplest expressions: names, member accesses and calls."""

from __future__ import annotations

from attrs import frozen

from csast._errors import TreeError
from csast._names import check_dotted_name, check_identifier
from csast._nodes.base import Node, check_choice
from csast._nodes.operands import Expression, Operand, Type
from csast._nodes.trivia import Comment

_ARGUMENT_MODIFIERS = frozenset(["ref", "out", "in"])


@frozen(eq=False, repr=False)
class Argument(Node):
    """An argument with a `name:` or a `ref`, `out` or `in` modifier. A plain argument is just its expression.

    Comments may stand `before` it.
    """

    value: Expression
    name: str | None = None
    modifier: str | None = None
    before: tuple[Comment, ...] = ()

    def _check(self) -> None:
        if self.name is not None:
            check_identifier(self.name, "parameter")
        if self.modifier is not None:
            check_choice(self.modifier, _ARGUMENT_MODIFIERS, "an argument modifier")


@frozen(eq=False, repr=False)
class Name(Expression):
    """A variable, parameter, member or method by its bare `identifier`."""

    identifier: str
    type_arguments: tuple[Type, ...] = ()

    def __attrs_post_init__(self) -> None:
        name = self.identifier
        if not (type(name) is str and name.isascii() and name.isidentifier() and self.type_arguments == ()):
            super().__attrs_post_init__()

    def _check(self) -> None:
        check_identifier(self.identifier, "variable or member")


@frozen(eq=False, repr=False)
class This(Expression):
    """`this`."""


@frozen(eq=False, repr=False)
class Base(Expression):
    """`base`."""


@frozen(eq=False, repr=False)
class MemberAccess(Expression):
    """`target.name`, or `target?.name` when `conditional`. `using` is the namespace of an extension method."""

    target: Operand
    name: str
    type_arguments: tuple[Type, ...] = ()
    conditional: bool = False
    using: str | None = None

    def __attrs_post_init__(self) -> None:
        name = self.name
        is_plain = type(name) is str and name.isascii() and name.isidentifier()
        if not (is_plain and isinstance(self.target, Operand) and self.type_arguments == () and self.using is None):
            super().__attrs_post_init__()

    def _check(self) -> None:
        check_identifier(self.name, "member")
        if self.using is not None:
            check_dotted_name(self.using, "namespace")


@frozen(eq=False, repr=False)
class ElementAccess(Expression):
    """`target[arguments]`, or `target?[arguments]` when `conditional`."""

    target: Expression
    arguments: tuple[Expression | Argument, ...]
    conditional: bool = False

    def _check(self) -> None:
        if not self.arguments:
            raise TreeError("an element access needs an index")


@frozen(eq=False, repr=False)
class Call(Expression):
    """`target(arguments)`."""

    target: Expression
    arguments: tuple[Expression | Argument, ...] = ()


@frozen(eq=False, repr=False)
class Parenthesized(Expression):
    """Parentheses kept for their own sake. The printer adds the ones that precedence needs."""

    inner: Expression


@frozen(eq=False, repr=False)
class TypeOf(Expression):
    """`typeof(type)`."""

    type: Type


@frozen(eq=False, repr=False)
class SizeOf(Expression):
    """`sizeof(type)`."""

    type: Type


@frozen(eq=False, repr=False)
class Default(Expression):
    """`default(type)`, or `default`."""

    type: Type | None = None


@frozen(eq=False, repr=False)
class Declaration(Expression):
    """`type name`, declared in an `out` argument or a deconstruction."""

    type: Type
    name: str

    def _check(self) -> None:
        check_identifier(self.name, "variable")


@frozen(eq=False, repr=False)
class Commented(Expression):
    """A `value` with comments `before` and `after` it, in the middle of an expression or among arguments."""

    value: Expression
    before: tuple[Comment, ...] = ()
    after: tuple[Comment, ...] = ()


def uncommented(node: Node) -> Node:
    return node.value if type(node) is Commented else node


@frozen(eq=False, repr=False)
class VerbatimExpression(Expression):
    """Source `text` that has no node, printed unchanged and unchecked."""

    text: str
