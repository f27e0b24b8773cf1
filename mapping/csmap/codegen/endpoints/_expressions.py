"""The expressions of endpoint rules: references, templates and the calls of both function libraries."""

import re
from collections.abc import Mapping
from typing import Any

import attrs

import csast as cs
from csmap.codegen.endpoints._parameters import RuleError, entry

TRUE, FALSE = cs.literal(True), cs.literal(False)

_TEMPLATE_PART = re.compile(r"\{\{|\}\}|\{[^{}]*\}|[^{}]+|.")
_PATH_STEP = re.compile(r"([^\[\]]*)(?:\[(-?\d{1,9})\])?")

# The method, the kinds of the arguments, the kind of the result, and whether that can be absent.
_FUNCTIONS = {
    "aws.isVirtualHostableS3Bucket": ("IsVirtualHostableS3Bucket", ("string", "boolean"), "boolean", False),
    "aws.parseArn": ("ParseArn", ("string",), "ARN", True),
    "aws.partition": ("Partition", ("string",), "partition", True),
    "isValidHostLabel": ("IsValidHostLabel", ("string", "boolean"), "boolean", False),
    "parseURL": ("ParseUrl", ("string",), "URL", True),
    "split": ("Split", ("string", "string", "integer"), "stringarray", True),
    "substring": ("Substring", ("string", "integer", "integer", "boolean"), "string", True),
    "uriEncode": ("UriEncode", ("string",), "string", True),
}
_ATTRIBUTES = {
    "ARN": dict.fromkeys(("partition", "service", "region", "accountId"), "string") | {"resourceId": "stringarray"},
    "URL": dict.fromkeys(("scheme", "authority", "path", "normalizedPath"), "string") | {"isIp": "boolean"},
    "partition": dict.fromkeys(("name", "dnsSuffix", "dualStackDnsSuffix", "implicitGlobalRegion"), "string")
    | dict.fromkeys(("supportsFIPS", "supportsDualStack"), "boolean"),
}


@attrs.frozen
class Value:
    """An expression and its kind. One that `is_optional` has a nullable type."""

    code: cs.Expression
    kind: str
    is_optional: bool = False

    def is_true(self) -> cs.Expression:
        return self.code.is_(TRUE) if self.is_optional else self.code


Scope = Mapping[str, Value]


class Expressions:
    """Compiles expressions. `functions` is the support class, and `used` collects the names that are referred to."""

    def __init__(self, functions: cs.Type) -> None:
        self._functions = functions
        self.used: set[str] = set()

    def compile(self, node: Any, scope: Scope) -> Value:
        if isinstance(node, str):
            return self._template(node, scope)
        if isinstance(node, bool):
            return Value(TRUE if node else FALSE, "boolean")
        if isinstance(node, int) and 0 <= node < 2**31:
            return Value(cs.literal(node), "integer")
        if isinstance(node, list):
            return Value(cs.new_array(cs.STRING, [self.text(item, scope) for item in node]), "stringarray")
        if isinstance(node, Mapping) and "ref" in node:
            return self._reference(entry(node, "ref", str), scope)
        return self._call(entry(node, "fn", str), entry(node, "argv", list), scope)

    def text(self, node: Any, scope: Scope) -> cs.Expression:
        """A string that is there."""
        value = _expect(self.compile(node, scope), "string", "a URL, a header or a message")
        return value.code.coalesce("") if value.is_optional else value.code

    def _reference(self, name: str, scope: Scope) -> Value:
        if name not in scope:
            raise RuleError(f"{name} is neither a parameter nor assigned by an earlier condition")
        self.used.add(name)
        return scope[name]

    def _template(self, text: str, scope: Scope) -> Value:
        if "{" not in text and "}" not in text:
            return Value(cs.literal(text), "string")
        parts: list[str | cs.Expression] = []
        for part in _TEMPLATE_PART.findall(text):
            if part == "{":
                raise RuleError(f"the template {text!r} has a brace that is not closed")
            if part in ("{{", "}}") or part[0] != "{":
                parts.append(part[0] if part in ("{{", "}}") else part)
                continue
            name, _, path = part[1:-1].partition("#")
            value = self._reference(name, scope)
            value = _expect(self._attribute(value, path) if path else value, "string", "a template")
            if part == text:
                return value
            parts.append(value.code)
        return Value(cs.interpolated(*parts), "string")

    def _call(self, name: str, argv: list[Any], scope: Scope) -> Value:
        if name == "getAttr" and len(argv) == 2 and isinstance(argv[1], str):
            return self._attribute(self.compile(argv[0], scope), argv[1])
        arguments = [self.compile(argument, scope) for argument in argv]
        if name in _FUNCTIONS:
            return self._library_call(name, arguments)
        match name, arguments:
            case "isSet", [value]:
                return Value(value.code.is_not(cs.NULL) if value.is_optional else TRUE, "boolean")
            case "not", [value]:
                return Value(_negated(_expect(value, "boolean", name).is_true()), "boolean")
            case "booleanEquals", [left, right]:
                return Value(_equals(_expect(left, "boolean", name), _expect(right, "boolean", name)), "boolean")
            case "stringEquals", [left, right]:
                return Value(_equals(_expect(left, "string", name), _expect(right, "string", name)), "boolean")
            case "coalesce", [first, _, *_]:
                return _coalesced([_expect(each, first.kind, name) for each in arguments])
            case "ite", [condition, left, right]:
                test = _expect(condition, "boolean", name).is_true()
                code = cs.conditional(test, left.code, _expect(right, left.kind, name).code)
                return Value(code, left.kind, left.is_optional or right.is_optional)
            case "getAttr" | "isSet" | "not" | "booleanEquals" | "stringEquals" | "coalesce" | "ite", _:
                raise RuleError(f"{name} is given the wrong arguments")
        raise RuleError(f"the function {name} is not known")

    def _library_call(self, name: str, arguments: list[Value]) -> Value:
        method, kinds, result, is_optional = _FUNCTIONS[name]
        if len(arguments) != len(kinds):
            raise RuleError(f"{name} takes {len(kinds)} arguments, not {len(arguments)}")
        checked = [_expect(value, kind, name) for value, kind in zip(arguments, kinds, strict=True)]
        codes = [value.is_true() if value.kind == "boolean" else value.code for value in checked]
        return Value(self._functions.invoke(method, *codes), result, is_optional)

    def _attribute(self, value: Value, path: str) -> Value:
        for step in path.split("."):
            parsed = _PATH_STEP.fullmatch(step)
            if parsed is None or not step:
                raise RuleError(f"{path!r} is not a path")
            key, index = parsed.groups()
            if key:
                if key not in _ATTRIBUTES.get(value.kind, ()):
                    raise RuleError(f"a {value.kind} has no attribute {key}")
                code = value.code.member(cs.pascal_case(key.replace("FIPS", "Fips")), conditional=value.is_optional)
                value = Value(code, _ATTRIBUTES[value.kind][key], value.is_optional)
            if index:
                items = _expect(value, "stringarray", "an index")
                value = Value(self._functions.invoke("ItemAt", items.code, int(index)), "string", is_optional=True)
        return value


def _expect(value: Value, kind: str, user: str) -> Value:
    if value.kind != kind:
        raise RuleError(f"{user} needs a {kind}, and is given a {value.kind}")
    return value


def _negated(test: cs.Expression) -> cs.Expression:
    match test:
        case cs.Literal():
            return FALSE if test is TRUE else TRUE
        case cs.Is(operand, cs.NotPattern(pattern)):
            return operand.is_(pattern)
        case cs.Binary(left, "==", right):
            return left.ne(right)
    return test.not_()


def _equals(left: Value, right: Value) -> cs.Expression:
    # C# warns of a comparison whose outcome it can see.
    if isinstance(left.code, cs.Literal) and isinstance(right.code, cs.Literal):
        return TRUE if left.code == right.code else FALSE
    if left.code is right.code:
        return TRUE
    if left.code is TRUE or left.code is FALSE:
        left, right = right, left
    if not left.is_optional and (right.code is TRUE or right.code is FALSE):
        return left.code if right.code is TRUE else _negated(left.code)
    return left.code.eq(right.code)


def _coalesced(values: list[Value]) -> Value:
    last = next((index for index, value in enumerate(values) if not value.is_optional), len(values) - 1)
    code = cs.joined("??", [value.code for value in values[: last + 1]])
    return Value(code, values[0].kind, values[last].is_optional)
