"""Which names exist in which namespaces, beyond the file being printed."""

import os
from collections.abc import Iterable
from functools import cache

from csast._errors import TreeError
from csast._names import check_not_one_name
from csast._nodes.types import NamedType

_NOTHING: frozenset[str] = frozenset()


def type_key(name: str, arity: int) -> str:
    """Types with one name but different numbers of type parameters do not collide."""
    return f"{name}`{arity}" if arity else name


class TypeIndex:
    """The types that other files declare, so that the printer can tell when a short name would mean one of them.

    Each of `types` is a `NamedType` with a namespace, or a full name such as "Shop.Order" or "Shop.Page`1".
    The common .NET and ASP.NET Core namespaces are always known.
    """

    __slots__ = ("_names",)

    def __init__(self, types: Iterable[NamedType | str] = ()) -> None:
        check_not_one_name(types, "types")
        self._names: dict[str, set[str]] = {}
        for type in types:
            if isinstance(type, str):
                namespace, _, key = type.rpartition(".")
            elif type.namespace is None:
                raise TreeError(f"type {type.name} needs a namespace to be in a TypeIndex")
            else:
                namespace, key = type.namespace, type_key(type.name, len(type.arguments))
            self._add(namespace, key)

    def _add(self, namespace: str, key: str) -> None:
        while namespace not in self._names:
            self._names[namespace] = {key}
            if not namespace:
                return
            namespace, _, key = namespace.rpartition(".")
        self._names[namespace].add(key)

    def _has(self, namespace: str, key: str) -> bool:
        """Whether `namespace` holds a type or a namespace of this name."""
        return key in self._names.get(namespace, _NOTHING)


@cache
def _framework_lines() -> dict[str, str]:
    with open(os.path.join(os.path.dirname(__file__), "framework_types.txt"), encoding="ascii") as table:
        return {namespace: names for namespace, _, names in (line.partition(":") for line in table)}


@cache
def framework_types(namespace: str) -> frozenset[str]:
    return frozenset(_framework_lines().get(namespace, "").split())
