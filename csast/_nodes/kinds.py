"""What the annotations of a node's fields say that they may hold. Checks and visitors follow from it."""

from collections.abc import Callable, Iterable
from functools import cache
from types import NoneType
from typing import TypeVar

import attrs

from csast._errors import TreeError, calling_builder

_T = TypeVar("_T")

KINDS: dict[str, type] = {}
"""Every node class by its name, which is how an annotation refers to it."""

_HINTS = {
    "Expression": "csast.literal() makes a value into one, and csast.name() a variable",
    "Type": "use csast.named() or one such as csast.INT",
    "NamedType": "use csast.named()",
    "Statement": "csast.ExpressionStatement() makes an expression into one",
    "Parameter": "use csast.parameter()",
    "Attribute": "use csast.attribute()",
    "Doc": "use csast.doc()",
    "Block": "use csast.block()",
}


@attrs.frozen
class Slot:
    """A field that holds nodes. `holds` names the `kinds` that it, or each item of a sequence, may be."""

    name: str
    holds: tuple[str, ...]
    kinds: tuple[type, ...]
    is_sequence: bool
    is_optional: bool
    default: object

    def refusal(self, owner: object, value: object) -> TreeError:
        hint = f"; {_HINTS[self.holds[0]]}" if self.holds[0] in _HINTS else ""
        takes = " or ".join(self.holds)
        return TreeError(
            f"{calling_builder()}{type(owner).__name__}.{self.name} takes {takes}, not {shown(value)}{hint}"
        )


def _slots(kind: type) -> tuple[Slot, ...]:
    """The fields of a kind that hold nodes or names."""
    found = []
    for field in attrs.fields(kind):
        text = str(field.type).removesuffix(" | None")
        inner = text.removeprefix("tuple[").removesuffix(", ...]")
        holds, is_sequence, is_optional = tuple(inner.split(" | ")), inner != text, text != field.type
        if all(held in KINDS or held == "str" for held in holds):
            kinds = [KINDS.get(held, str) for held in holds] + [NoneType] * (is_optional and not is_sequence)
            found.append(Slot(field.name, holds, tuple(kinds), is_sequence, is_optional, field.default))
    return tuple(found)


def _defaults(kind: type) -> dict[str, object]:
    return {field.name: field.default for field in attrs.fields(kind) if field.default is not attrs.NOTHING}


slots: Callable[[type], tuple[Slot, ...]] = cache(_slots)
defaults: Callable[[type], dict[str, object]] = cache(_defaults)


def shown(value: object) -> str:
    return type(value).__name__ if type(value).__name__ in KINDS else repr(value)[:60]


def as_tuple(items: Iterable[_T], role: str) -> tuple[_T, ...]:
    """A str is an iterable of str to a type checker, and would be taken for an item a letter."""
    if type(items) is tuple:
        return items
    if isinstance(items, str):
        raise TreeError(f"{calling_builder()}{role} must be a list, not a str; write [{items!r}]")
    if not hasattr(items, "__iter__") and not hasattr(items, "__getitem__"):
        fix = "; put it in square brackets" * (items is not None)
        raise TreeError(f"{calling_builder()}{role} must be a list or a tuple, not {shown(items)}{fix}")
    return tuple(items)
