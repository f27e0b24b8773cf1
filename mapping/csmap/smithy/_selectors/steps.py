"""A parsed selector. Each step takes shapes and yields shapes. Steps compare by identity, so that they key caches."""

import attrs

Path = tuple[str, ...]


class SelectorError(Exception):
    def __init__(self, message: str, offset: int = 0, hint: str | None = None) -> None:
        super().__init__(message)
        self.message, self.offset, self.hint = message, offset, hint


@attrs.frozen(eq=False)
class OfType:
    types: frozenset[str]


@attrs.frozen
class Assertion:
    """A side is a literal, or a path from the attribute in scope."""

    left: str | Path
    comparator: str
    right: tuple[str | Path, ...]
    ignores_case: bool = False


@attrs.frozen(eq=False)
class Attribute:
    """With no assertions, the attribute only has to exist. In a scoped one, a single value must meet them all."""

    path: Path
    assertions: tuple[Assertion, ...]
    is_scoped: bool


@attrs.frozen(eq=False)
class Neighbours:
    """With no `relationships`, all are followed but that to a trait."""

    relationships: frozenset[str] | None
    is_reverse: bool


@attrs.frozen(eq=False)
class Closure:
    """`~>`, which never yields the shape that it starts from."""


@attrs.frozen(eq=False)
class Function:
    name: str
    arguments: tuple["Selector", ...]


@attrs.frozen(eq=False)
class SetVariable:
    name: str
    value: "Selector"


@attrs.frozen(eq=False)
class GetVariable:
    name: str


Step = OfType | Attribute | Neighbours | Closure | Function | SetVariable | GetVariable


@attrs.frozen(eq=False)
class Selector:
    steps: tuple[Step, ...]
    has_variables: bool
