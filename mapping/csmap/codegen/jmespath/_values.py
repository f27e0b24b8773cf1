"""The static types of JMESPath's values, and how a style's C# types are read."""

from collections.abc import Mapping
from typing import Literal, Protocol

import attrs

import csast as cs
from csmap.smithy.model import Member, Shape

Role = Literal["input", "output"]


class PathError(Exception):
    """An expression is not JMESPath, or has no typed counterpart in C#."""


class TypeAccess(Protocol):
    """How a style's types are read. Each method gives an enum as its plain value, and a document as ours."""

    def member(self, owner: "Value", member: Member) -> cs.Expression:
        """A member of a structure or union, which is null where the owner is."""

    def element(self, code: cs.Expression, collection: Shape, member: Member) -> cs.Expression:
        """An item of a list, or a key or value of a map, which `code` holds as the collection does."""


@attrs.frozen
class Kind:
    """A string, number, boolean, null, array (of `item`), map or structure (of a `shape`), or the pair of both roles.

    In C# a string is a `string?`, a number a `double?`, a boolean a `bool?`, and an array an `IEnumerable` of these.
    A value whose kind the model does not give is `any`, an `object?`, and an `object` is a dictionary of such values.
    """

    name: str
    item: "Kind | None" = None
    shape: Shape | None = attrs.field(default=None, eq=lambda shape: shape and shape.id)

    def __str__(self) -> str:
        return f"array of {self.item}" if self.item else self.shape.name if self.shape else self.name


STRING, NUMBER, BOOLEAN, NULL, OBJECT, ANY = map(Kind, ("string", "number", "boolean", "null", "object", "any"))
_LOOSE_TYPES = {BOOLEAN: cs.BOOL, NUMBER: cs.DOUBLE, ANY: cs.OBJECT}


def array(item: Kind) -> Kind:
    return Kind("array", item)


@attrs.frozen
class Value:
    """An expression and its kind.

    One that `is_certain` is never null, and one that `is_loose` may have a narrower C# type. The root of a search
    has the `operation` whose input or output it is, and the root of both has them as its `parts`.
    """

    code: cs.Expression
    kind: Kind
    is_certain: bool = False
    is_loose: bool = False
    operation: tuple[Shape, Role] | None = None
    parts: Mapping[str, "Value"] | None = None

    def nullable(self) -> cs.Expression:
        """The expression, with the one C# type of its kind."""
        if self.kind == NULL:
            return cs.NULL.cast(cs.OBJECT.nullable())
        if self.is_loose:
            return self.code.cast(_LOOSE_TYPES[self.kind].nullable())
        return self.code


NOTHING = Value(cs.NULL, NULL)


def plain_boolean(code: cs.Expression) -> Value:
    return Value(code, BOOLEAN, is_certain=True, is_loose=True)
