"""What all nodes share. Nothing here recurses, so trees of any depth compare, hash and show."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, ClassVar, NamedTuple, Self, TypeVar, dataclass_transform

import attrs

from csast._errors import TreeError

_REPR_DEPTH = 30


class Span(NamedTuple):
    """Where a parsed node stood. Lines and columns count characters from 1; the end is exclusive."""

    line: int
    column: int
    end_line: int
    end_column: int


class Node:
    """An immutable piece of C# syntax. Two nodes are equal when their kinds and fields are."""

    __slots__ = ("_span",)
    __match_args__: ClassVar[tuple[str, ...]] = ()

    @property
    def span(self) -> Span | None:
        """Where the parser found this node, or None for one that was built. It takes no part in equality."""
        place = getattr(self, "_span", None)
        # The parser leaves byte offsets, since few spans are ever asked for.
        return None if place is None else place[0].span(place[1], place[2])

    def with_changes(self, **changes: Any) -> Self:
        """A copy with some fields replaced, checked as a new node is."""
        unknown = changes.keys() - self.__match_args__
        if unknown:
            fields = ", ".join(self.__match_args__)
            raise TreeError(f"{type(self).__name__} has no field {min(unknown)!r}; its fields are {fields}")
        return type(self)(**{name: getattr(self, name) for name in self.__match_args__} | changes)

    def children(self) -> Iterator[Node]:
        """The nodes directly below this one, in field order."""
        for value in _values(self):
            if isinstance(value, Node):
                yield value
            elif isinstance(value, tuple):
                yield from (item for item in value if isinstance(item, Node))

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        pending: list[tuple[Any, Any]] = [(self, other)]
        while pending:
            left, right = pending.pop()
            if left is right:
                continue
            if type(left) is not type(right):
                return False
            if isinstance(left, Node):
                pending += zip(_values(left), _values(right), strict=True)
            elif isinstance(left, tuple) and len(left) == len(right):
                pending += zip(left, right, strict=True)
            elif isinstance(left, tuple) or left != right:
                return False
        return True

    def __hash__(self) -> int:
        leaves: list[object] = []
        pending: list[object] = [self]
        while pending:
            value = pending.pop()
            if isinstance(value, Node):
                leaves.append(type(value))
                pending += _values(value)
            elif isinstance(value, tuple):
                pending += value
            else:
                leaves.append(value)
        return hash(tuple(leaves))

    def __repr__(self) -> str:
        return _describe(self, _REPR_DEPTH)

    def __reduce__(self) -> tuple[type[Self], tuple[object, ...]]:
        return type(self), tuple(_values(self))

    def __deepcopy__(self, memo: object) -> Self:
        return self


def _values(node: Node) -> list[object]:
    return [getattr(node, name) for name in node.__match_args__]


def _describe(value: object, depth: int) -> str:
    if isinstance(value, tuple):
        return "(" + ", ".join(_describe(item, depth) for item in value) + (",)" if len(value) == 1 else ")")
    if not isinstance(value, Node):
        return repr(value)
    if depth == 0:
        return f"{type(value).__name__}(...)"
    shown = [
        f"{field.name}={_describe(item, depth - 1)}"
        for field, item in zip(attrs.fields(type(value)), _values(value), strict=True)  # type: ignore[arg-type]
        if field.default is attrs.NOTHING or item != field.default
    ]
    return f"{type(value).__name__}({', '.join(shown)})"


def _freeze_sequences(_: type, fields: list[attrs.Attribute[Any]]) -> list[attrs.Attribute[Any]]:
    return [field.evolve(converter=tuple) if _is_sequence(str(field.type)) else field for field in fields]


def _is_sequence(annotation: str) -> bool:
    return annotation.startswith("tuple[") and annotation.endswith("...]")


_N = TypeVar("_N", bound=Node)


@dataclass_transform(frozen_default=True, eq_default=False)
def node(cls: type[_N]) -> type[_N]:
    """Make a class a node kind: frozen, slotted, and usable in `match`."""
    define = attrs.frozen(
        eq=False, repr=False, getstate_setstate=False, weakref_slot=False, field_transformer=_freeze_sequences
    )
    return define(cls)


def check_choice(value: object, choices: frozenset[str], role: str) -> None:
    if value not in choices:
        raise TreeError(f"{value!r} is not {role}; the choices are {', '.join(sorted(choices))}")


class Statement(Node):
    """Anything that can stand in a block."""

    __slots__ = ()


class Member(Node):
    """Anything that can stand in a type, a namespace or a file."""

    __slots__ = ()


class Pattern(Node):
    """What follows `is` or `case`, or starts a switch arm."""

    __slots__ = ()
