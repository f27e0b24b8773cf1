"""Parses the text of a selector."""

import re
from collections.abc import Callable, Collection
from typing import TypeVar

from csmap.diagnostics import did_you_mean
from csmap.smithy._selectors import steps
from csmap.smithy._selectors.graph import RELATIONSHIPS, Graph, missing_trait
from csmap.smithy._selectors.steps import Assertion, Path, Selector, SelectorError, Step
from csmap.smithy._syntax import (
    IDENTIFIER,
    NAMESPACE,
    NUMBER_TYPES,
    PRELUDE,
    SERVICE_TYPES,
    SHAPE_TYPES,
    SIMPLE_TYPES,
    printable,
    shown,
)

MAX_DEPTH = 32

_T = TypeVar("_T")
_AGGREGATES = {"list", "map", "structure", "union"}
_TYPES: dict[str, Collection[str]] = {
    **{name: {name} for name in (*SHAPE_TYPES, "member")},
    **dict.fromkeys(("set", "collection"), ("list",)),
    "string": {"string", "enum"},
    "integer": {"integer", "intEnum"},
    "number": NUMBER_TYPES,
    "simpleType": SIMPLE_TYPES,
    "aggregateType": _AGGREGATES,
    "dataType": SIMPLE_TYPES | _AGGREGATES,
    "serviceType": SERVICE_TYPES,
}
# The most selectors that each function takes, where there is a limit.
_FUNCTIONS = {"test": None, "is": None, "each": None, "not": 1, "in": 1, "root": 1, "recursive": 1, "topdown": 2}
_PROPERTIES = {"id": ("namespace", "name", "member", "(length)"), "service": ("id", "version"), "trait": (), "var": ()}
_GAP = re.compile(r"(?:\s++|//[^\n]*+)*+")
_COMPARATOR = r"[\^$*!?<>]?=|[<>]|\{(?:=|!=|<<?)\}"
_VALUE = rf"""'[^']*+'|"[^"]*+"|-?[0-9]++(?:\.[0-9]++)?(?:[eE][-+]?[0-9]++)?|{NAMESPACE}(?:#{IDENTIFIER})?"""


def parse(text: str, graph: Graph | None = None) -> tuple[Selector, list[SelectorError]]:
    """The selector, and the unknown names in it, which Smithy tolerates. Raises SelectorError.

    The names of traits are checked if there is a `graph`.
    """
    parser = _Parser(text, graph)
    selector = parser.selector(0)
    parser.expect(r"\Z", "a selector")
    return selector, parser.unknown


class _Parser:
    def __init__(self, text: str, graph: Graph | None) -> None:
        self.unknown: list[SelectorError] = []
        self._graph = graph
        self._text = text
        self._offset = 0
        self._start = 0
        self._variables = 0

    def _take(self, pattern: str) -> str | None:
        gap = _GAP.match(self._text, self._offset)
        self._start = gap.end() if gap else self._offset
        match = re.compile(pattern).match(self._text, self._start)
        if match:
            self._offset = match.end()
        return match[0] if match else None

    def expect(self, pattern: str, what: str) -> str:
        token = self._take(pattern)
        if token is None:
            rest = self._text[self._start :]
            hint = "put the id of a member in quotes" if re.match(r"\$\w+\s*[],]", rest) else None
            raise SelectorError(
                f"expected {what}, but found {shown(rest[:12]) if rest else 'the end'}", self._start, hint
            )
        return token

    def _several(self, item: Callable[[], _T], separator: str = ",") -> tuple[_T, ...]:
        items = [item()]
        while self._take(separator):
            items.append(item())
        return tuple(items)

    def selector(self, depth: int) -> Selector:
        found: list[Step] = []
        variables = self._variables
        while not found or self._take(r"(?=[,)]|\Z)") is None:
            if depth > MAX_DEPTH:
                message = f"functions and variables are nested more than {MAX_DEPTH} deep"
                raise SelectorError(message, self._start, "write it as several simpler selectors")
            found.append(self._step(depth))
            # What follows a variable is evaluated within it.
            depth += isinstance(found[-1], steps.SetVariable)
        return Selector(tuple(found), has_variables=self._variables > variables)

    def _step(self, depth: int) -> Step:
        token = self.expect(rf"\[\s*@|[\[:*>]|~>|-\[|<-\[|<|\$\{{?|{IDENTIFIER}", "a selector")
        match token[0]:
            case "[":
                return self._attribute() if token == "[" else self._scoped_attribute()
            case ":":
                return self._function(depth)
            case "$":
                return self._variable(depth, is_read=token == "${")
            case "~":
                return steps.Closure()
            case ">" | "<" | "-":
                return self._neighbours(token)
            case "*":
                return steps.OfType(SHAPE_TYPES | {"member"})
        if token not in _TYPES:
            hint = did_you_mean(token, _TYPES) or f"to select a shape by its name, write [id|name = {token}]"
            raise SelectorError(f"{shown(token)} is not a type of shape", self._start, hint)
        return steps.OfType(frozenset(_TYPES[token]))

    def _neighbours(self, token: str) -> Step:
        is_reverse = token[0] == "<"
        if len(token) == 1:
            return steps.Neighbours(None, is_reverse)
        names = self._several(lambda: self._name("relationship", RELATIONSHIPS))
        self.expect(*((r"\]-", "]-") if is_reverse else (r"\]->", "]->")))
        return steps.Neighbours(frozenset(names), is_reverse)

    def _name(self, what: str, known: Collection[str]) -> str:
        name = self.expect(IDENTIFIER, f"the name of a {what}")
        if name not in known:
            hint = did_you_mean(name, known) or f"the {what}s are {', '.join(known)}"
            self.unknown.append(SelectorError(f"the {what} {name} is unknown, and yields nothing", self._start, hint))
        return name

    def _function(self, depth: int) -> Step:
        name, start = self._name("function", _FUNCTIONS), self._start
        self.expect(r"\(", "(")
        arguments = self._several(lambda: self.selector(depth + 1))
        self.expect(r"\)", ")")
        most = _FUNCTIONS.get(name)
        if most and len(arguments) > most:
            message = f":{name} takes {'one selector' if most == 1 else 'one or two selectors'}"
            raise SelectorError(message, start, "join selectors with :is(a, b)")
        return steps.Function("is" if name == "each" else name, arguments)

    def _variable(self, depth: int, *, is_read: bool) -> Step:
        self._variables += 1
        name = self.expect(IDENTIFIER, "the name of a variable")
        if is_read:
            self.expect(r"\}", "}")
            return steps.GetVariable(name)
        self.expect(r"\(", "(")
        value = self.selector(depth + 1)
        self.expect(r"\)", ")")
        return steps.SetVariable(name, value)

    def _attribute(self) -> Step:
        path, comparator = self._shape_path(), self._take(_COMPARATOR)
        assertions = (
            (Assertion((), comparator, self._several(self._value), self._ignores_case()),) if comparator else ()
        )
        self.expect(r"\]", "]")
        return steps.Attribute(path, assertions, is_scoped=False)

    def _scoped_attribute(self) -> Step:
        path = () if self._take("(?=:)") is not None else self._shape_path()
        self.expect(":", ":")

        def side() -> str | Path:
            if not self._take(r"@\{"):
                return self._value()
            inner = self._path() if path else self._shape_path()
            self.expect(r"\}", "}")
            return inner

        def assertion() -> Assertion:
            return Assertion(
                side(), self.expect(_COMPARATOR, "a comparator"), self._several(side), self._ignores_case()
            )

        assertions = self._several(assertion, "&&")
        self.expect(r"\]", "]")
        return steps.Attribute(path, assertions, is_scoped=True)

    def _shape_path(self) -> Path:
        start, path = self._offset, self._path()
        for name, known in zip(path, (_PROPERTIES, _PROPERTIES.get(path[0])), strict=False):
            if known and name not in known:
                hint = did_you_mean(name, known) or f"write one of {', '.join(known)}"
                raise SelectorError(f"there is no attribute {shown(name)} here", start, hint)
        if self._graph and path[0] == "trait" and len(path) > 1 and not path[1].startswith("("):
            trait_id = path[1] if "#" in path[1] else PRELUDE + path[1]
            if trait_id not in self._graph.trait_ids:
                message, near = missing_trait(printable(trait_id), self._graph.trait_ids)
                self.unknown.append(SelectorError(message, start, near))
        self._variables += path[0] == "var"
        return path

    def _path(self) -> Path:
        def segment() -> str:
            function = self._take(rf"\(\s*{IDENTIFIER}\s*\)")
            return "".join(function.split()) if function else self._value()

        return self._several(segment, r"\|")

    def _value(self) -> str:
        token = self.expect(_VALUE, "a name, a number or text in quotes")
        return token[1:-1] if token[0] in "'\"" else token

    def _ignores_case(self) -> bool:
        return self._take("i") is not None
