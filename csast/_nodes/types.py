"""References to types."""

from __future__ import annotations

from attrs import frozen

from csast._errors import TreeError
from csast._names import check_dotted_name, check_identifier
from csast._nodes.base import Node, check_choice
from csast._nodes.operands import Type

_KEYWORDS = "bool byte sbyte char decimal double float int uint nint nuint long ulong short ushort object string"
TYPE_KEYWORDS = frozenset([*_KEYWORDS.split(), "void", "var", "dynamic"])


@frozen(eq=False, repr=False)
class KeywordType(Type):
    """A type that C# names by `keyword`: `int`, `string`, `void`, `var`."""

    keyword: str

    def __attrs_post_init__(self) -> None:
        if type(self.keyword) is not str or self.keyword not in TYPE_KEYWORDS:
            super().__attrs_post_init__()

    def _check(self) -> None:
        check_choice(self.keyword, TYPE_KEYWORDS, "a type keyword")


@frozen(eq=False, repr=False)
class NamedType(Type):
    """`Name<arguments>`.

    With a `namespace` (empty for the global one) the printer imports or qualifies it; with None it is written as it is.
    `container` is what stands before the dot in `Outer.Name`. `alias` is what stands before `::`, so "global" asks for
    the full name always. The arguments of an unbound type, as in `typeof(List<>)`, are `OmittedType`.
    """

    name: str
    arguments: tuple[Type, ...] = ()
    namespace: str | None = None
    container: NamedType | None = None
    alias: str | None = None

    def __attrs_post_init__(self) -> None:
        name = self.name
        is_plain = type(name) is str and name.isascii() and name.isidentifier() and self.arguments == ()
        if not (is_plain and self.namespace is None and self.container is None and self.alias is None):
            super().__attrs_post_init__()

    def _check(self) -> None:
        check_identifier(self.name, "type")
        if self.namespace:
            check_dotted_name(self.namespace, "namespace")
        if self.alias is not None:
            check_identifier(self.alias, "alias")
        if self.container is not None and (self.namespace is not None or self.alias is not None):
            raise TreeError(f"nested type {self.name} takes its namespace and alias from its container")
        for argument in self.arguments:
            check_value_type(argument, f"a type argument of {self.name}")

    def of(self, *arguments: Type) -> NamedType:
        """This generic type with `arguments`."""
        return NamedType(self.name, arguments, self.namespace, self.container, self.alias)

    def nested(self, name: str, *arguments: Type) -> NamedType:
        """`This.Name`, a type declared inside this one."""
        return NamedType(name, arguments, None, self)

    def qualified(self) -> NamedType:
        """This type, always written from `global::`. For a name hidden by something the printer cannot see."""
        if self.container is not None:
            return self.with_changes(container=self.container.qualified())
        return self.with_changes(alias="global")


@frozen(eq=False, repr=False)
class OmittedType(Type):
    """The gap in `List<>`."""


@frozen(eq=False, repr=False)
class NullableType(Type):
    """`element?`."""

    element: Type

    def _check(self) -> None:
        check_value_type(self.element, "made nullable")
        if isinstance(self.element, NullableType):
            raise TreeError("a nullable type cannot be made nullable again")


@frozen(eq=False, repr=False)
class ArrayType(Type):
    """An array of `element` with `rank` dimensions."""

    element: Type
    rank: int = 1

    def _check(self) -> None:
        check_value_type(self.element, "an array's element")
        if self.rank < 1:
            raise TreeError(f"an array has at least one dimension, not {self.rank}")


@frozen(eq=False, repr=False)
class PointerType(Type):
    """`element*`."""

    element: Type


@frozen(eq=False, repr=False)
class RefType(Type):
    """`ref element` or `ref readonly element`, for a return value, a local or a field."""

    element: Type
    readonly: bool = False


@frozen(eq=False, repr=False)
class TupleElement(Node):
    """One position of a tuple type, with its optional `name`."""

    type: Type
    name: str | None = None

    def _check(self) -> None:
        check_value_type(self.type, "a tuple's element")
        if self.name is not None:
            check_identifier(self.name, "tuple element")


@frozen(eq=False, repr=False)
class TupleType(Type):
    """`(int Count, string)`."""

    elements: tuple[TupleElement, ...]

    def _check(self) -> None:
        if len(self.elements) < 2:
            raise TreeError("a tuple type has at least two elements")


def check_value_type(value: Type, role: str) -> None:
    """Refuse the two keywords that no declared value can have."""
    if type(value) is KeywordType and value.keyword in ("void", "var"):
        raise TreeError(f"{value.keyword} cannot be {role}")
