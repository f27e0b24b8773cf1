"""The assembled Smithy model that mappers read: mixins flattened, `apply` done, the prelude included.

Shape and trait ids are absolute strings. Trait values are JSON values, with numbers as int or Decimal.
"""

from collections.abc import Callable, Iterator, Mapping
from types import MappingProxyType
from typing import Any

import attrs

from csmap.diagnostics import Location

UNIT = "smithy.api#Unit"
_EMPTY: Mapping[str, Any] = MappingProxyType({})


@attrs.frozen
class Member:
    """A member of a structure, union, list, map or enum. Its `id` is `namespace#Shape$name`."""

    id: str
    name: str
    target: str
    traits: Mapping[str, Any] = _EMPTY


@attrs.frozen
class Shape:
    """A shape of any `type`, as the JSON AST names types.

    A list's member is named "member", and a map's "key" and "value". Each member of an enum or intEnum has an
    `enumValue` trait. An operation always has an `input` and an `output`, which may be `UNIT`. For a resource,
    `lifecycle` maps create, put, read, update, delete and list to their operations.
    """

    id: str
    type: str
    traits: Mapping[str, Any] = _EMPTY
    members: Mapping[str, Member] = _EMPTY
    input: str = UNIT
    output: str = UNIT
    errors: tuple[str, ...] = ()
    version: str = ""
    operations: tuple[str, ...] = ()
    resources: tuple[str, ...] = ()
    rename: Mapping[str, str] = _EMPTY
    identifiers: Mapping[str, str] = _EMPTY
    properties: Mapping[str, str] = _EMPTY
    lifecycle: Mapping[str, str] = _EMPTY
    collection_operations: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return self.id.partition("#")[2]

    @property
    def namespace(self) -> str:
        return self.id.partition("#")[0]


class Model:
    """Shapes by id. `own` holds the ids that the user's files define, as opposed to the prelude and well-known ones."""

    def __init__(
        self,
        shapes: Mapping[str, Shape],
        own: frozenset[str],
        metadata: Mapping[str, Any],
        locate: Callable[[str, str | None], Location | None],
    ) -> None:
        self.shapes = shapes
        self.own = own
        self.metadata = metadata
        self._locate = locate

    def __getitem__(self, shape_id: str) -> Shape:
        return self.shapes[shape_id]

    def locate(self, shape_id: str, trait: str | None = None) -> Location | None:
        """Where a shape or member, or one of its traits, is written. Costly: call it only for a diagnostic."""
        return self._locate(shape_id, trait)

    def trait(self, member: Member, trait_id: str) -> Any:
        """A trait of the member or else of its target, or None."""
        value = member.traits.get(trait_id)
        return self.shapes[member.target].traits.get(trait_id) if value is None else value

    def services(self) -> list[Shape]:
        """The user's services, by id."""
        own = (self.shapes[shape_id] for shape_id in sorted(self.own))
        return [shape for shape in own if shape.type == "service" and "smithy.api#mixin" not in shape.traits]

    def operations(self, service: Shape) -> list[Shape]:
        """Every operation of a service, those of its resources included, by id."""
        return [shape for shape in self._reach([service.id], _bindings) if shape.type == "operation"]

    def closure(self, *roots: str) -> list[Shape]:
        """The roots and every shape that they refer to, by id. Traits' own shapes are not followed."""
        return self._reach(list(roots), _references)

    def _reach(self, pending: list[str], neighbours: Callable[[Shape], Iterator[str]]) -> list[Shape]:
        seen = set(pending)
        while pending:
            for neighbour in neighbours(self.shapes[pending.pop()]):
                if neighbour not in seen:
                    seen.add(neighbour)
                    pending.append(neighbour)
        return [self.shapes[shape_id] for shape_id in sorted(seen)]


def _bindings(shape: Shape) -> Iterator[str]:
    yield from (*shape.operations, *shape.resources, *shape.collection_operations, *shape.lifecycle.values())


def _references(shape: Shape) -> Iterator[str]:
    if shape.type == "operation":
        yield from (shape.input, shape.output, *shape.errors)
    elif shape.type in ("service", "resource"):
        yield from (*_bindings(shape), *shape.errors, *shape.identifiers.values(), *shape.properties.values())
    else:
        for member in shape.members.values():
            yield member.target
