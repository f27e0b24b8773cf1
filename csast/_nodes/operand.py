"""What types and expressions share: either can stand before a dot."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from csast._nodes.base import Node

if TYPE_CHECKING:
    from csast._nodes.types import Type


class Operand(Node):
    """A type or an expression."""

    __slots__ = ()

    def member(self, name: str, *type_arguments: Type, conditional: bool = False) -> expressions.MemberAccess:
        """`this.name`, or `this?.name` when `conditional`."""
        return expressions.MemberAccess(self, name, type_arguments, conditional)

    def invoke(
        self,
        method: str,
        /,
        *arguments: expressions.ArgumentLike,
        type_arguments: Iterable[Type] = (),
        conditional: bool = False,
        using: str | None = None,
    ) -> expressions.Call:
        """`this.method(arguments)`. For an extension method, `using` is the namespace that the file must import."""
        target = expressions.MemberAccess(self, method, tuple(type_arguments), conditional, using)
        return expressions.Call(target, expressions.to_arguments(arguments))


# Expressions are operands, and operands build expressions.
from csast._nodes import expressions  # noqa: E402
