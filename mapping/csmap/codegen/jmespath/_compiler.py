"""Walks the tree that the jmespath package parses, and gives each node a type and an expression."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import jmespath
from jmespath.exceptions import JMESPathError

import csast as cs
from csmap.codegen.jmespath import _functions
from csmap.codegen.jmespath._values import (
    BOOLEAN,
    NOTHING,
    NULL,
    NUMBER,
    STRING,
    Kind,
    PathError,
    Role,
    TypeAccess,
    Value,
    array,
    plain_boolean,
)
from csmap.smithy.model import UNIT, Member, Model, Shape

_Node = Mapping[str, Any]
_ORDERINGS = {"lt": "Less", "lte": "LessOrEqual", "gt": "Greater", "gte": "GreaterOrEqual"}
_NUMBERS = frozenset(
    ["byte", "short", "integer", "intEnum", "long", "float", "double", "bigInteger", "bigDecimal", "timestamp"]
)
_PARAMETER_KINDS = {"string": STRING, "boolean": BOOLEAN, "stringarray": array(STRING)}
_LONGEST = 1000


class Paths:
    """Compiles expressions for one style. `support` is its JmesPath class.

    `missing` lists the members that the last search named and the model lacks. They are null, as JMESPath has it.
    """

    def __init__(self, model: Model, access: TypeAccess, support: cs.Type) -> None:
        self.model = model
        self.support = support
        self.missing: list[str] = []
        self._access = access
        self._depth = 0

    def root(self, code: cs.Expression, operation: Shape, role: Role) -> Value:
        shape = self.model[operation.input if role == "input" else operation.output]
        return Value(code, Kind("structure", shape=shape), is_certain=True, operation=(operation, role))

    def search(self, expression: str, root: Value | Mapping[str, Value]) -> Value:
        """The value of an expression, on one root or on several by name. Raises `PathError`."""
        if len(expression) > _LONGEST:
            raise PathError(f"a path has more than {_LONGEST} characters")
        self.missing, self._depth = [], 0
        current = root if isinstance(root, Value) else Value(cs.NULL, Kind("input and output"), parts=root)
        try:
            return self._value(jmespath.compile(expression).parsed, current)
        except (JMESPathError, RecursionError):
            raise PathError(f"{expression!r} is not a JMESPath expression") from None

    def as_parameter(self, value: Value, kind: str) -> cs.Expression:
        """A value for an endpoint parameter."""
        if value.kind != _PARAMETER_KINDS[kind]:
            raise PathError(f"a {kind} is needed, and the input gives {value.kind}")
        return self.support.invoke("Strings", value.code) if value.kind.item else value.nullable()

    def field(self, owner: Value, name: str) -> Value:
        shape = owner.kind.shape
        if owner.parts is not None and name in owner.parts:
            return owner.parts[name]
        if shape is not None and shape.type == "map":
            entries = self.support.invoke(
                "Filter", owner.code, self._lambda(lambda entry: self._key(entry, shape).eq(name))
            )
            return self._index(self._entries(Value(entries, owner.kind), "value"), 0)
        if shape is not None and name in shape.members:
            member = shape.members[name]
            return self._of_shape(self._access.member(owner, member), self.model[member.target])
        if owner.kind != NULL:
            self.missing.append(f"{owner.kind} has no member {name}")
        return NOTHING

    def _value(self, node: _Node, current: Value) -> Value:
        children = node["children"]
        match node["type"]:
            case "field":
                return self.field(current, node["value"])
            case "current" | "identity":
                return current
            case "literal":
                return self._literal(node["value"])
            case "subexpression" | "index_expression" | "pipe":
                for child in children:
                    current = self._value(child, current)
                return current
            case "index":
                return self._index(current, _small(node["value"]))
            case "slice":
                return self._slice(current, children)
            case "flatten":
                return self._flatten(self._value(children[0], current))
            case "projection":
                return self._project(self._value(children[0], current), children[1])
            case "value_projection":
                return self._project(self._values(self._value(children[0], current)), children[1])
            case "filter_projection":
                return self._project(self._filter(self._value(children[0], current), children[2]), children[1])
            case "multi_select_list":
                return self._list(current, [self._value(child, current) for child in children])
            case "comparator":
                return self._compare(node["value"], *(self._value(child, current) for child in children))
            case "not_expression":
                return plain_boolean(self._test(node, current))
            case "and_expression" | "or_expression":
                return self._choose(node["type"], *(self._value(child, current) for child in children))
            case "function_expression":
                return self._call(node["value"], children, current)
        raise PathError(
            "a multiselect hash is not supported" if node["type"] != "expref" else "& is not supported here"
        )

    def _test(self, node: _Node, current: Value) -> cs.Expression:
        """Whether a value is one that JMESPath takes for true."""
        if node["type"] == "not_expression":
            return self._test(node["children"][0], current).not_()
        if node["type"] in ("and_expression", "or_expression"):
            tests = [self._test(child, current) for child in node["children"]]
            return cs.joined("&&" if node["type"] == "and_expression" else "||", tests)
        return self._is_true(self._value(node, current))

    def _is_true(self, value: Value) -> cs.Expression:
        is_plain = value.kind == BOOLEAN and value.is_certain
        return value.code if is_plain else self.support.invoke("IsTrue", value.nullable())

    def _choose(self, operator: str, left: Value, right: Value) -> Value:
        is_and = operator == "and_expression"
        if left.kind == right.kind == BOOLEAN and left.is_certain and right.is_certain:
            return plain_boolean(left.code.binary("&&" if is_and else "||", right.code))
        if left.kind == NULL:
            return left if is_and else right
        if left.kind != right.kind:
            raise PathError(f"{'&&' if is_and else '||'} between {left.kind} and {right.kind} has no one type")
        return Value(self.support.invoke("And" if is_and else "Or", left.nullable(), right.nullable()), left.kind)

    def _compare(self, operator: str, left: Value, right: Value) -> Value:
        if operator in _ORDERINGS:
            if left.kind == right.kind == NUMBER:
                return Value(self.support.invoke(_ORDERINGS[operator], left.code, right.code), BOOLEAN)
            if NULL in (left.kind, right.kind):
                return NOTHING
        elif NULL in (left.kind, right.kind):
            other = (right if left.kind == NULL else left).nullable()
            return plain_boolean(other.eq(cs.NULL) if operator == "eq" else other.ne(cs.NULL))
        elif left.kind == right.kind and left.kind in (STRING, NUMBER, BOOLEAN):
            return plain_boolean(left.code.binary("==" if operator == "eq" else "!=", right.code))
        elif left.kind == right.kind and left.kind.item in (STRING, NUMBER, BOOLEAN):
            same = self.support.invoke("SameItems", left.code, right.code)
            return plain_boolean(same if operator == "eq" else same.not_())
        raise PathError(f"{left.kind} and {right.kind} cannot be compared")

    def _call(self, name: str, children: list[_Node], current: Value) -> Value:
        if name == "map" and [child["type"] == "expref" for child in children] == [True, False]:
            return self._project(self._value(children[1], current), children[0]["children"][0], "Map")
        arguments = [self._value(child, current) for child in children]
        if name in ("keys", "values") and [argument.kind.name for argument in arguments] == ["map"]:
            return self._entries(arguments[0], name[:-1])
        return _functions.call(self.support, name, arguments)

    def _literal(self, value: Any) -> Value:
        if value is None:
            return NOTHING
        if isinstance(value, str):
            return Value(cs.literal(value), STRING, is_certain=True)
        if isinstance(value, bool):
            return plain_boolean(cs.literal(value))
        if isinstance(value, int | float) and abs(value) < 1e308 and math.isfinite(value):
            number = cs.literal(value if isinstance(value, int) and abs(value) < 2**31 else float(value))
            return Value(number, NUMBER, is_certain=True, is_loose=True)
        if isinstance(value, list) and value:
            return self._list(plain_boolean(cs.literal(True)), [self._literal(item) for item in value])
        raise PathError(f"the literal {value!r} is not supported")

    def _list(self, current: Value, items: list[Value]) -> Value:
        """`[a, b]`, which is null where the current value is."""
        kinds = {item.kind for item in items} - {NULL}
        if not kinds:
            return NOTHING
        if len(kinds) > 1:
            raise PathError(f"a list of {' and '.join(sorted(map(str, kinds)))} has no one type")
        code: cs.Expression = self.support.invoke(
            "List", *(cs.NULL if item.kind == NULL else item.nullable() for item in items)
        )
        if not current.is_certain and current.parts is None:
            code = cs.conditional(current.nullable().eq(cs.NULL), cs.NULL, code)
        return Value(code, array(kinds.pop()))

    def _index(self, items: Value, index: int) -> Value:
        return Value(self.support.invoke("At", items.code, index), items.kind.item) if items.kind.item else NOTHING

    def _slice(self, items: Value, bounds: list[int | None]) -> Value:
        if bounds[2] == 0:
            raise PathError("the step of a slice cannot be 0")
        limits = [cs.literal(bound and _small(bound)) for bound in bounds[:2]]
        code = self.support.invoke("Slice", items.code, *limits, _small(bounds[2] or 1))
        return Value(code, items.kind) if items.kind.item else NOTHING

    def _flatten(self, items: Value) -> Value:
        if items.kind.item is None:
            return NOTHING
        return Value(self.support.invoke("Flatten", items.code), items.kind.item) if items.kind.item.item else items

    def _filter(self, items: Value, condition: _Node) -> Value:
        if (item := items.kind.item) is None:
            return NOTHING
        test = self._lambda(lambda code: self._test(condition, Value(code, item)))
        return Value(self.support.invoke("Filter", items.code, test), items.kind)

    def _project(self, items: Value, node: _Node, method: str = "Project") -> Value:
        if (item := items.kind.item) is None:
            return NOTHING
        return self._each(method, items.code, lambda code: self._value(node, Value(code, item)))

    def _values(self, owner: Value) -> Value:
        if owner.kind.name == "structure" and owner.kind.shape is not None:
            return self._list(owner, [self.field(owner, name) for name in owner.kind.shape.members])
        return self._entries(owner, "value") if owner.kind.name == "map" else NOTHING

    def _entries(self, map: Value, part: str) -> Value:
        """The keys or the values of a map."""
        shape = map.kind.shape
        assert shape is not None
        member = shape.members[part]
        return self._each("Map", map.code, lambda entry: self._element(entry.member(part.title()), shape, member))

    def _key(self, entry: cs.Expression, map: Shape) -> cs.Expression:
        return self._element(entry.member("Key"), map, map.members["key"]).code

    def _element(self, code: cs.Expression, collection: Shape, member: Member) -> Value:
        return self._of_shape(self._access.element(code, collection, member), self.model[member.target])

    def _of_shape(self, code: cs.Expression, shape: Shape) -> Value:
        """A value of the model as the JMESPath value that the waiter specification makes of it."""
        if shape.type in _NUMBERS:
            return Value(self.support.invoke("Number", code), NUMBER)
        match shape.type:
            case "string" | "enum":
                return Value(code, STRING)
            case "boolean":
                return Value(code, BOOLEAN, is_loose=True)
            case "blob" if "smithy.api#streaming" not in shape.traits:
                return Value(self.support.invoke("Base64", code), STRING)
            case "list":
                return self._each("Map", code, lambda item: self._element(item, shape, shape.members["member"]))
            case "map":
                return Value(code, Kind("map", shape=shape))
            case "structure" | "union" if shape.id != UNIT and "smithy.api#streaming" not in shape.traits:
                return Value(code, Kind("structure", shape=shape))
        raise PathError(f"a path cannot look into {shape.name}, which is a {shape.type}")

    def _each(self, method: str, items: cs.Expression, convert: Callable[[cs.Expression], Value]) -> Value:
        results: list[Value] = []

        def body(item: cs.Expression) -> cs.Expression:
            results.append(convert(item))
            return results[0].nullable()

        function = self._lambda(body)
        changes_nothing = method == "Map" and function.body == cs.name(function.parameters[0].name)
        return Value(items if changes_nothing else self.support.invoke(method, items, function), array(results[0].kind))

    def _lambda(self, body: Callable[[cs.Expression], cs.Expression]) -> cs.Lambda:
        self._depth += 1
        name = "item" if self._depth == 1 else f"item{self._depth}"
        function = cs.lambda_(name, body(cs.name(name)))
        self._depth -= 1
        return function


def _small(index: int) -> int:
    """No array is so long that this changes a result."""
    return max(-(2**30), min(index, 2**30))
