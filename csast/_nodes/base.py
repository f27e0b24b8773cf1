"""What all nodes share. Equality, hash and repr stand here, not with attrs, so that none recurses in a deep tree."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, ClassVar, NamedTuple, Self, TypeVar

import attrs

from csast._errors import TreeError
from csast._nodes.kinds import KINDS, as_tuple, defaults, slots

_N = TypeVar("_N", bound="Node")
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

    def __init_subclass__(cls) -> None:
        if "__slots__" in vars(cls) and not cls.__name__.startswith("_"):
            KINDS[cls.__name__] = cls

    def __attrs_post_init__(self) -> None:
        # One loop here takes half the time of a validator and a converter on each field. The commonest kinds first
        # see whether they are plainly right, and come here only if not.
        for slot in slots(type(self)):
            value = getattr(self, slot.name)
            if value is slot.default:
                continue
            if not slot.is_sequence:
                if not isinstance(value, slot.kinds):
                    raise slot.refusal(self, value)
            elif value is not None or not slot.is_optional:
                for item in value if type(value) is tuple else self._make_tuple(slot.name, value):
                    if not isinstance(item, slot.kinds):
                        raise slot.refusal(self, item)
        self._check()

    def _make_tuple(self, field: str, items: Any) -> tuple[object, ...]:
        listed = as_tuple(items, f"{type(self).__name__}.{field}")
        object.__setattr__(self, field, listed)
        return listed

    def _check(self) -> None:
        """Raise `TreeError` for what this kind cannot have, beyond children of the wrong kind."""

    @property
    def span(self) -> Span | None:
        """Where the parser found this node, or None for one that was built. It takes no part in equality."""
        place = getattr(self, "_span", None)
        # The parser leaves byte offsets, since few spans are ever asked for.
        return None if place is None else place[0].span(place[1], place[2])

    def with_changes(self, **changes: Any) -> Self:
        """A copy with some fields replaced, checked as a new node is. It keeps this one's span."""
        unknown = changes.keys() - self.__match_args__
        if unknown:
            fields = ", ".join(self.__match_args__)
            raise TreeError(f"{type(self).__name__} has no field {min(unknown)!r}; its fields are {fields}")
        changed = type(self)(**{name: getattr(self, name) for name in self.__match_args__} | changes)
        if place := getattr(self, "_span", None):
            # The node as it was parsed comes fourth, so that `keep_source` can tell what has changed.
            object.__setattr__(changed, "_span", (*place, self)[:4])
        return changed

    def children(self) -> Iterator[Node]:
        """The nodes directly below this one, in field order."""
        for value in _values(self):
            if isinstance(value, Node):
                yield value
            elif isinstance(value, tuple):
                yield from (item for item in value if isinstance(item, Node))

    def walk(self) -> Iterator[Node]:
        """This node and all below it, each before its children."""
        pending = [self]
        while pending:
            found = pending.pop()
            yield found
            pending += reversed(list(found.children()))

    def find_all(self, kind: type[_N], where: Callable[[_N], object] | None = None) -> list[_N]:
        """The nodes of a `kind` in this tree, itself included, for which `where` holds, in the order of `walk`."""
        return list(self._matches(kind, where))

    def find(self, kind: type[_N], where: Callable[[_N], object] | None = None) -> _N | None:
        """The first node that `find_all` would give, or None."""
        return next(self._matches(kind, where), None)

    def _matches(self, kind: type[_N], where: Callable[[_N], object] | None) -> Iterator[_N]:
        return (found for found in self.walk() if isinstance(found, kind) and (where is None or where(found)))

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

    def __reduce__(self) -> tuple[Callable[..., Node], tuple[object, ...]]:
        steps: list[tuple[type | None, object]] = []
        pending: list[object] = [self]
        while pending:
            value = pending.pop()
            if isinstance(value, (Node, tuple)):
                inner = _values(value) if isinstance(value, Node) else value
                steps.append((type(value), len(inner)))
                pending += inner
            else:
                steps.append((None, value))
        return _rebuild, (steps,)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


def _values(node: Node) -> list[object]:
    return [getattr(node, name) for name in node.__match_args__]


def _rebuild(steps: list[tuple[Any, Any]]) -> Any:
    """Unpickle a tree from its flat form: each step is a plain value, or a kind and how many values it takes."""
    values: list[Any] = []
    for kind, operand in reversed(steps):
        if kind is not None:
            start = len(values) - operand
            values[start:] = [tuple(values[start:]) if kind is tuple else kind(*values[start:])]
        else:
            values.append(operand)
    return values[0]


def _describe(value: object, depth: int) -> str:
    if isinstance(value, tuple):
        return "(" + ", ".join(_describe(item, depth) for item in value) + (",)" if len(value) == 1 else ")")
    if not isinstance(value, Node):
        return repr(value)
    if depth == 0:
        return f"{type(value).__name__}(...)"
    shown = [
        f"{name}={_describe(item, depth - 1)}"
        for name, item in zip(value.__match_args__, _values(value), strict=True)
        if item != defaults(type(value)).get(name, attrs.NOTHING)
    ]
    return f"{type(value).__name__}({', '.join(shown)})"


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
