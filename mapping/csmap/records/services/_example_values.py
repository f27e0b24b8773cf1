"""A value from `@examples` as the C# that constructs it."""

from decimal import Decimal
from typing import Any

import attrs

import csast as cs
from csmap.codegen.framework import DICTIONARY, MEMORY_STREAM
from csmap.codegen.naming import enum_values, is_enum
from csmap.records._defaults import simple_value
from csmap.records.symbols import Field, Symbols
from csmap.smithy.model import UNIT, Shape

_STREAMING = "smithy.api#streaming"


class UnfitExampleError(Exception):
    """A value that its shape cannot hold. The message says where."""


def example_value(symbols: Symbols, shape_id: str, node: Any, path: str, *, is_partial: bool = False) -> cs.Expression:
    """`path` names the value in a fault. One that `is_partial` may lack required members."""
    return _Builder(symbols, is_partial).value(shape_id, node, path)


@attrs.frozen
class _Builder:
    symbols: Symbols
    is_partial: bool

    def value(self, shape_id: str, node: Any, path: str) -> cs.Expression:
        shape = self.symbols.model[shape_id]
        try:
            return self._value(shape, node, path)
        except (cs.TreeError, ArithmeticError, TypeError, ValueError) as fault:
            raise UnfitExampleError(f"{path} is not a valid {shape.type}") from fault

    def _value(self, shape: Shape, node: Any, path: str) -> cs.Expression:
        if is_enum(shape):
            return self._enum(shape, _checked(node, int if shape.type == "intEnum" else str))
        match shape.type:
            case "structure":
                return self._structure(shape, _checked(node, dict), path)
            case "union":
                return self._union(shape, _checked(node, dict), path)
            case "list":
                items = enumerate(_checked(node, list))
                return cs.collection(*(self._element(shape, "member", item, f"{path}[{at}]") for at, item in items))
            case "map":
                return self._map(shape, _checked(node, dict), path)
            case "document":
                return self._document(node)
            case "blob" if _STREAMING in shape.traits:
                return MEMORY_STREAM.new(self.value("smithy.api#Blob", node, path))
        return simple_value(self.symbols, shape, node)

    def _enum(self, shape: Shape, node: str | int) -> cs.Expression:
        constants = dict(zip((own.value for own in enum_values(shape)), self.symbols.constants(shape), strict=True))
        if node in constants:
            return self.symbols.static_member(shape.id, constants[node])
        return self.symbols.named(shape.id).new(cs.literal(node, cs.INT) if isinstance(node, int) else node)

    def _structure(self, shape: Shape, node: dict[str, Any], path: str) -> cs.Expression:
        if unknown := [name for name in node if name not in shape.members]:
            raise UnfitExampleError(f"{path} has no member {unknown[0]}")
        if shape.id == UNIT:
            return self.symbols.support("Unit").member("Value")
        is_error = "smithy.api#error" in shape.traits
        names = self.symbols.parameter_names(shape) if is_error else {}
        arguments: dict[str, cs.Expression] = {"message": cs.NULL} if is_error else {}
        for field in self.symbols.fields(shape):
            value = self._member(field, node.get(field.member.name), f"{path}.{field.member.name}")
            if value is not None:
                arguments[names.get(field.member.name, field.name)] = value
        return self.symbols.named(shape.id).new(*(cs.argument(value, name=name) for name, value in arguments.items()))

    def _member(self, field: Field, node: Any, path: str) -> cs.Expression | None:
        if node is not None:
            return self.value(field.member.target, node, path)
        if not field.must_be_given:
            return None
        if field.optional or self.is_partial:
            return cs.DEFAULT.forgive_null()
        raise UnfitExampleError(f"{path} is required")

    def _union(self, shape: Shape, node: dict[str, Any], path: str) -> cs.Expression:
        if _STREAMING in shape.traits:
            raise UnfitExampleError(f"{path} is an event stream")
        [(name, inner)] = node.items()
        case = self.symbols.field(shape, name)
        value = self.value(case.member.target, inner, f"{path}.{name}")
        return self.symbols.named(shape.id).nested(case.name).new(*([] if case.member.target == UNIT else [value]))

    def _map(self, shape: Shape, node: dict[str, Any], path: str) -> cs.Expression:
        keys = shape.members["key"].target
        entries = [
            cs.entry(self.value(keys, key, path), self._element(shape, "value", item, f"{path}[{key!r}]"))
            for key, item in node.items()
        ]
        return cs.new(DICTIONARY.of(self.symbols.type_of(keys), self.symbols.element_type(shape)), init=entries or None)

    def _element(self, collection: Shape, member: str, node: Any, path: str) -> cs.Expression:
        if node is None and "smithy.api#sparse" in collection.traits:
            return cs.NULL
        return self.value(collection.members[member].target, node, path)

    def _document(self, node: Any) -> cs.Expression:
        document = self.symbols.support("Document")
        if isinstance(node, dict):
            return document.invoke("Map", *(cs.tuple_(key, self._document(item)) for key, item in node.items()))
        if isinstance(node, list):
            return document.invoke("List", *map(self._document, node))
        if node is None:
            return document.member("Null")
        is_wide = isinstance(node, Decimal | float) or (isinstance(node, int) and abs(node) >= 2**63)
        return document.invoke("Parse", str(node)) if is_wide else document.invoke("From", node)


def _checked(node: Any, kind: type) -> Any:
    if not isinstance(node, kind) or isinstance(node, bool):
        raise TypeError
    return node
