"""Walks the tree that the jmespath package parses, and gives each node a type and an expression."""

from collections.abc import Iterable, Mapping
from typing import Any

import jmespath
from jmespath.exceptions import JMESPathError

import csast as cs
from csmap.codegen.jmespath import _functions
from csmap.codegen.jmespath._reading import Reader
from csmap.codegen.jmespath._values import (
    ANY,
    BOOLEAN,
    NOTHING,
    NULL,
    NUMBER,
    OBJECT,
    STRING,
    Kind,
    PathError,
    Role,
    TypeAccess,
    Value,
    array,
    plain_boolean,
)
from csmap.smithy.model import Model, Shape

_Node = Mapping[str, Any]
_KINDS = {"string": STRING, "boolean": BOOLEAN, "stringarray": array(STRING)}
_ITSELF: _Node = {"type": "current", "children": []}
_LONGEST = 1000


class Paths:
    """Compiles expressions for one style. `support` is its JmesPath class.

    `doubts` lists what the last search asked for and cannot find, such as a member that the model lacks.
    """

    def __init__(self, model: Model, access: TypeAccess, support: cs.Type) -> None:
        self.model = model
        self.support = support
        self._access = access
        self._reader = Reader(model, access, support)
        self._may_fail = False

    @property
    def doubts(self) -> list[str]:
        return self._reader.doubts

    def folders(self, code: Iterable[cs.Node]) -> tuple[str, ...]:
        """The support folders that compiled `code` needs. A path that only names members needs none."""
        return ("jmespath",) if any(self.support in node.find_all(cs.NamedType) for node in code) else ()

    def root(self, code: cs.Expression, operation: Shape, role: Role) -> Value:
        shape = self.model[operation.input if role == "input" else operation.output]
        return Value(code, Kind("structure", shape=shape), is_certain=True, operation=(operation, role))

    def search(self, expression: str, root: Value | Mapping[str, Value]) -> Value:
        """The value of an expression, on one root or on several by name. Raises `PathError`.

        It is null wherever JMESPath has an error, as it has for the length of an absent list.
        """
        if len(expression) > _LONGEST:
            raise PathError(f"a path has more than {_LONGEST} characters")
        self._reader, self._may_fail = Reader(self.model, self._access, self.support), False
        current = root if isinstance(root, Value) else Value(cs.NULL, Kind("input and output"), True, parts=root)
        try:
            value = self._value(jmespath.compile(expression).parsed, current)
        except (JMESPathError, RecursionError):
            raise PathError(f"{expression!r} is not a JMESPath expression") from None
        if not self._may_fail or value.kind == NULL:
            return value
        return Value(self.support.invoke("OrNull", cs.lambda_([], value.nullable())), value.kind)

    def field(self, owner: Value, name: str) -> Value:
        return self._reader.field(owner, name)

    def narrowed(self, value: Value, kind: str) -> Value | None:
        """A value as a string, boolean or stringarray, or None if it can never be one."""
        return None if value.kind == NULL else self._reader.narrowed(value, _KINDS[kind])

    def as_parameter(self, value: Value, kind: str) -> cs.Expression:
        """A value for an endpoint parameter."""
        if (found := self.narrowed(value, kind)) is None:
            raise PathError(f"a {kind} is needed, and the input gives {value.kind}")
        return self.support.invoke("Strings", found.code) if found.kind.item else found.nullable()

    def _value(self, node: _Node, current: Value) -> Value:
        children, reader = node["children"], self._reader
        match node["type"]:
            case "field":
                return reader.field(current, node["value"])
            case "current" | "identity":
                return current
            case "literal":
                return self._literal(node["value"])
            case "subexpression" | "index_expression" | "pipe":
                for child in children:
                    current = self._value(child, current)
                return current
            case "index":
                return self._index(reader.items(current), _small(node["value"]))
            case "slice":
                return self._slice(reader.items(current), children)
            case "flatten":
                return self._flatten(self._items(children[0], current))
            case "projection":
                return self._project(self._items(children[0], current), children[1])
            case "value_projection":
                return self._project(self._values(self._value(children[0], current)), children[1])
            case "filter_projection":
                return self._project(self._filter(self._items(children[0], current), children[2]), children[1])
            case "multi_select_list":
                return self._if_present(current, self._list([self._value(child, current) for child in children]))
            case "multi_select_dict":
                members = {child["value"]: self._value(child["children"][0], current) for child in children}
                return self._if_present(current, reader.object(members))
            case "comparator":
                return _functions.compare(reader, node["value"], *(self._value(child, current) for child in children))
            case "not_expression":
                return plain_boolean(self._test(node, current))
            case "and_expression" | "or_expression":
                return self._choose(node["type"], *(self._value(child, current) for child in children))
            case "function_expression":
                self._may_fail = True
                return self._call(node["value"], children, current)
        raise PathError("& can only be an argument of map, max_by, min_by or sort_by")

    def _items(self, node: _Node, current: Value) -> Value:
        return self._reader.items(self._value(node, current))

    def _test(self, node: _Node, current: Value) -> cs.Expression:
        """Whether a value is one that JMESPath takes for true."""
        if node["type"] == "not_expression":
            return self._test(node["children"][0], current).not_()
        if node["type"] in ("and_expression", "or_expression"):
            tests = [self._test(child, current) for child in node["children"]]
            return cs.joined("&&" if node["type"] == "and_expression" else "||", tests)
        return self._reader.is_true(self._value(node, current))

    def _choose(self, operator: str, left: Value, right: Value) -> Value:
        is_and = operator == "and_expression"
        if left.kind == right.kind == BOOLEAN and left.is_certain and right.is_certain:
            return plain_boolean(left.code.binary("&&" if is_and else "||", right.code))
        if left.kind == NULL:
            return left if is_and else right
        left, right = self._reader.alike([left, right])
        if left.kind.name == "structure":
            codes = (right.code, left.code) if is_and else (left.code, right.code)
            return Value(cs.conditional(self._reader.is_true(left), *codes), left.kind)
        later = cs.lambda_([], right.nullable())
        return Value(self.support.invoke("And" if is_and else "Or", left.nullable(), later), left.kind)

    def _call(self, name: str, children: list[_Node], current: Value) -> Value:
        match name, children:
            case "map", [{"type": "expref", "children": [result]}, listed]:
                return self._project(self._given_items(name, listed, current), result, "Map")
            case "max_by" | "min_by" | "sort_by", [listed, {"type": "expref", "children": [key]}]:
                return self._order(name, self._given_items(name, listed, current), key)
            case "max" | "min" | "sort", [listed]:
                return self._order(name, self._given_items(name, listed, current), _ITSELF)
        return _functions.call(self._reader, name, [self._value(child, current) for child in children])

    def _given_items(self, function: str, node: _Node, current: Value) -> Value:
        if (items := self._items(node, current)).kind.item is None:
            raise PathError(f"{function} needs an array, and is given {items.kind}")
        return Value(self.support.invoke("Given", items.code), items.kind)

    def _order(self, function: str, items: Value, key: _Node) -> Value:
        item = items.kind.item or NULL

        def key_of(code: cs.Expression) -> cs.Expression:
            if (value := self._value(key, Value(code, item))).kind not in (STRING, NUMBER, ANY):
                raise PathError(f"{function} orders strings or numbers, and is given {value.kind}")
            return value.nullable()

        method = function.removesuffix("_by").title()
        code = self.support.invoke(method + "By", items.code, self._reader.lambda_(key_of))
        return Value(code, items.kind if method == "Sort" else item)

    def _literal(self, value: Any) -> Value:
        if value is None:
            return NOTHING
        if isinstance(value, str):
            return Value(cs.literal(value), STRING, is_certain=True)
        if isinstance(value, bool):
            return plain_boolean(cs.literal(value))
        if isinstance(value, list):
            return self._list([self._literal(item) for item in value])
        if isinstance(value, dict):
            return self._reader.object({name: self._literal(item) for name, item in value.items()})
        if not abs(value) < 1e308:
            raise PathError("a number in it is too large")
        number = cs.literal(value if isinstance(value, int) and abs(value) < 2**31 else float(value))
        return Value(number, NUMBER, is_certain=True, is_loose=True)

    def _list(self, items: list[Value]) -> Value:
        if not items:
            return Value(self.support.member("List", cs.OBJECT.nullable()).call(), array(ANY))
        items = self._reader.alike(items)
        kind = ANY if items[0].kind == NULL else items[0].kind
        return Value(self.support.invoke("List", *(item.nullable() for item in items)), array(kind))

    def _if_present(self, current: Value, value: Value) -> Value:
        """`[a, b]` and `{a: b}` are null where the current value is."""
        if current.is_certain:
            return value
        if current.kind == NULL:
            return NOTHING
        return Value(cs.conditional(current.nullable().is_(cs.NULL), cs.NULL, value.code), value.kind)

    def _index(self, items: Value, index: int) -> Value:
        return Value(self.support.invoke("At", items.code, index), items.kind.item) if items.kind.item else NOTHING

    def _slice(self, items: Value, bounds: list[int | None]) -> Value:
        if bounds[2] == 0:
            raise PathError("the step of a slice cannot be 0")
        limits = [cs.literal(bound and _small(bound)) for bound in bounds[:2]]
        code = self.support.invoke("Slice", items.code, *limits, _small(bounds[2] or 1))
        return Value(code, items.kind) if items.kind.item else NOTHING

    def _flatten(self, items: Value) -> Value:
        if (item := items.kind.item) is None:
            return NOTHING
        if item == ANY:
            nested = self.support.invoke("Map", items.code, self.support.member("ToArray"))
            return Value(self.support.invoke("Flatten", nested), items.kind)
        return Value(self.support.invoke("Flatten", items.code), item) if item.item else items

    def _filter(self, items: Value, condition: _Node) -> Value:
        if (item := items.kind.item) is None:
            return NOTHING
        test = self._reader.lambda_(lambda code: self._test(condition, Value(code, item)))
        return Value(self.support.invoke("Filter", items.code, test), items.kind)

    def _project(self, items: Value, node: _Node, method: str = "Project") -> Value:
        if (item := items.kind.item) is None:
            return NOTHING
        return self._reader.each(method, items.code, lambda code: self._value(node, Value(code, item)))

    def _values(self, owner: Value) -> Value:
        reader, shape = self._reader, owner.kind.shape
        if owner.kind.name == "structure" and shape is not None:
            return self._if_present(owner, self._list([reader.field(owner, name) for name in shape.members]))
        whole = owner if shape is not None else reader.narrowed(owner, OBJECT)
        return NOTHING if whole is None else reader.entries(whole, "value")


def _small(index: int) -> int:
    """No array is so long that this changes a result."""
    return max(-(2**30), min(index, 2**30))
