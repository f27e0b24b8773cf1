"""Reads the attributes of a shape, such as `trait|length|min`, and compares them.

A value is JSON or one of the classes here. What does not exist is `_ABSENT`, since null is a value.
"""

import operator
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any

import attrs

from csmap.smithy._selectors.graph import Graph
from csmap.smithy._selectors.steps import Assertion, Attribute, Path
from csmap.smithy._syntax import PRELUDE

Variables = Mapping[str, set[str]]

_ABSENT = object()
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]{1,9})?")
_ON_TEXT: dict[str, Callable[[str, str], bool]] = {
    "=": operator.eq,
    "!=": operator.ne,
    "^=": str.startswith,
    "$=": str.endswith,
    "*=": operator.contains,
}
_ON_NUMBERS = {">": operator.gt, ">=": operator.ge, "<": operator.lt, "<=": operator.le}
_ON_SETS = {"{=}": operator.eq, "{<}": operator.le, "{<<}": operator.lt}


@attrs.frozen
class _OfShape:
    """A shape, with `part` "shape", or its attribute "id", "service", "trait" or "var"."""

    id: str
    part: str


@attrs.frozen
class _Projection:
    values: list[Any]


@attrs.frozen
class Attributes:
    graph: Graph
    variables: Variables

    def match(self, step: Attribute, shape_id: str) -> bool:
        value = self._follow(_OfShape(shape_id, "shape"), step.path)
        if not step.assertions:
            return _exists(value)
        scopes = _values(value) if step.is_scoped else [value]
        return any(all(self._holds(assertion, scope) for assertion in step.assertions) for scope in scopes)

    def _holds(self, assertion: Assertion, scope: Any) -> bool:
        sides = (assertion.left, *assertion.right)
        left, *rights = (side if isinstance(side, str) else self._follow(scope, side) for side in sides)
        return any(_compare(left, assertion, right) for right in rights)

    def _follow(self, value: Any, path: Path) -> Any:
        for key in path:
            value = self._property(value, key)
        return value

    def _property(self, value: Any, key: str) -> Any:
        if isinstance(value, _OfShape):
            return self._of_shape(value, key)
        if isinstance(value, _Projection):
            if key == "(first)":
                return value.values[0] if value.values else _ABSENT
            return _Projection([found for each in value.values for found in _values(self._property(each, key))])
        if key == "(length)" and isinstance(value, str | list | dict):
            return len(value)
        if isinstance(value, dict):
            projected: dict[str, Iterable[Any]] = {"(keys)": value, "(values)": value.values()}
            return _Projection(list(projected[key])) if key in projected else value.get(key, _ABSENT)
        return _Projection(value) if key == "(values)" and isinstance(value, list) else _ABSENT

    def _of_shape(self, owner: _OfShape, key: str) -> Any:
        match owner.part:
            case "shape":
                is_there = key in ("id", "trait", "var") or key == "service" == self.graph.type_of(owner.id)
                return _OfShape(owner.id, key) if is_there else _ABSENT
            case "trait":
                traits = self.graph.traits(owner.id)
                if key == "(keys)":
                    return _Projection([_OfShape(trait_id, "id") for trait_id in traits])
                return self._property(traits, key if "#" in key or key.startswith("(") else PRELUDE + key)
            case "var" if key in self.variables:
                return _Projection([_OfShape(shape_id, "shape") for shape_id in sorted(self.variables[key])])
            case "service":
                version = self.graph.nodes[owner.id].get("version", "")
                return {"id": _OfShape(owner.id, "id"), "version": version}.get(key, _ABSENT)
            case "id":
                namespace, _, rest = owner.id.partition("#")
                name, _, member = rest.partition("$")
                parts = {"namespace": namespace, "name": name, "member": member or _ABSENT, "(length)": len(owner.id)}
                return parts.get(key, _ABSENT)
        return _ABSENT


def _values(value: Any) -> list[Any]:
    return value.values if isinstance(value, _Projection) else [] if value is _ABSENT else [value]


def _exists(value: Any) -> bool:
    return bool(_values(value))


def _text(value: Any) -> str:
    if isinstance(value, _OfShape):
        return value.id if value.part in ("shape", "id", "service") else ""
    if isinstance(value, bool):
        return "true" if value else "false"
    return str(value) if isinstance(value, str | int | Decimal) else ""


def _compare(left: Any, assertion: Assertion, right: Any) -> bool:
    comparator = assertion.comparator
    lefts, rights = (
        {_text(each).lower() if assertion.ignores_case else _text(each) for each in _values(side)}
        for side in (left, right)
    )
    if comparator == "?=":
        return _text(_exists(left)) in rights
    if comparator in _ON_TEXT:
        return any(_ON_TEXT[comparator](one, other) for one in lefts for other in rights)
    if comparator in _ON_NUMBERS:
        numbers, bounds = ([Decimal(text) for text in side if _NUMBER.fullmatch(text)] for side in (lefts, rights))
        return any(_ON_NUMBERS[comparator](number, bound) for number in numbers for bound in bounds)
    are_projections = isinstance(left, _Projection) and isinstance(right, _Projection)
    if comparator == "{!=}":
        return not (are_projections and lefts == rights)
    return are_projections and _ON_SETS[comparator](lefts, rights)
