"""A rule set as the statements of one method, which returns an endpoint or throws."""

from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from typing import Any

import attrs

import csast as cs
from csmap.codegen.endpoints._expressions import FALSE, TRUE, Expressions, Scope, Value
from csmap.codegen.endpoints._parameters import ENDPOINT, Parameter, RuleError, entry, read_parameters
from csmap.codegen.framework import DICTIONARY, LIST
from csmap.diagnostics import Diagnostic, warning
from csmap.smithy.model import Model, Shape

RULE_SET = "smithy.rules#endpointRuleSet"
_BDD = "smithy.rules#endpointBdd"
_HEADERS = DICTIONARY.of(cs.STRING, cs.named("System.Collections.Generic.IList", cs.STRING))
_DEEPEST = 60
_NO_MATCH = "No endpoint rule matches these parameters."


@attrs.frozen
class Target:
    """A style's types.

    An `endpoint` is made from a URL, and has `Headers` and `Attributes`, which are a `bag` of values by name. `owner`
    is the class of the parameters, and `read` gives the value of one.
    """

    endpoint: cs.Type
    bag: cs.Type
    exception: cs.Type
    functions: cs.Type
    owner: cs.NamedType
    read: Callable[[Parameter], cs.Expression]


@attrs.frozen
class OperationBindings:
    """The statements that set `parameters` for an operation. They read `request` if they `need_input`."""

    operation: Shape
    statements: list[cs.Expression]
    need_input: bool


@attrs.frozen
class RuleSet:
    """Compiled rules: the `body` of a method, and the private `methods` that it calls.

    It reads the `used` names, and needs those `folders` of the support library.
    """

    parameters: list[Parameter]
    body: list[cs.Statement | cs.Expression | cs.Trivia]
    methods: list[cs.Method]
    used: set[str]
    bindings: tuple[OperationBindings, ...] = ()
    folders: tuple[str, ...] = ("rules",)

    @property
    def reads_url(self) -> bool:
        """If not, a URL that the client is given must pass the rules by, or it would be ignored."""
        return any(each.built_in == ENDPOINT and each.name in self.used for each in self.parameters)


def has_rules(service: Shape) -> bool:
    """Whether the model says where a service is, in a form that can be compiled or not."""
    return RULE_SET in service.traits or _BDD in service.traits


def compile_rules(model: Model, service: Shape, target: Target, warnings: list[Diagnostic]) -> RuleSet | None:
    if not has_rules(service):
        return None
    hint = "until then, give the client its URL"
    if RULE_SET not in service.traits:
        message = f"{service.name} has its endpoint rules only as @endpointBdd, which is not supported"
        warnings.append(warning("CSG3201", message, model.locate(service.id, _BDD), f"add @endpointRuleSet; {hint}"))
        return None
    try:
        return _Compiler(target).compile(service)
    except RuleError as fault:
        message = f"the endpoint rules of {service.name} cannot be used: {fault}"
        warnings.append(warning("CSG3200", message, model.locate(service.id, RULE_SET), f"change the rule; {hint}"))
        return None


class _Compiler:
    def __init__(self, target: Target) -> None:
        self._target = target
        self._expressions = Expressions(target.functions)
        self._locals = cs.NameAllocator(["parameters", "_"])
        self._method_names = cs.NameAllocator()
        self._methods: dict[str, cs.Method] = {}

    def compile(self, service: Shape) -> RuleSet:
        rule_set = service.traits[RULE_SET]
        parameters = read_parameters(service, rule_set, self._target.owner.name)
        names = {each.name: self._locals.allocate(cs.camel_case(each.name)) for each in parameters}
        scope = {
            each.name: Value(cs.name(names[each.name]), each.kind, not each.is_required and each.default is None)
            for each in parameters
        }
        rules = list(self._rules(entry(rule_set, "rules", list), scope, depth=0))
        needed = [each for each in parameters if each.name in self._expressions.used or each.is_required]
        reads = [cs.var(names[each.name], self._read(each)) for each in needed]
        return RuleSet(parameters, [*reads, *rules], list(self._methods.values()), self._expressions.used)

    def _read(self, parameter: Parameter) -> cs.Expression:
        value = self._target.read(parameter)
        if parameter.default is not None:
            return value.coalesce(parameter.default)
        if parameter.is_required:
            return value.coalesce(self._throw(f"The endpoint parameter {parameter.name} must be set."))
        return value

    def _throw(self, message: cs.Value) -> cs.Expression:
        return cs.throw(self._target.exception.new(message))

    def _rules(self, rules: list[Any], outer: Scope, depth: int) -> Iterator[cs.Statement | cs.Expression | cs.Trivia]:
        """Each path through these statements returns or throws, since a tree that is entered is never left."""
        if depth > _DEEPEST:
            raise RuleError(f"they nest more than {_DEEPEST} deep")
        for rule in rules:
            scope = dict(outer)
            tests = [self._condition(condition, scope) for condition in entry(rule, "conditions", list, [])]
            if any(test is FALSE for test in tests):
                continue
            if description := " ".join(entry(rule, "documentation", str, "").split()):
                yield cs.comment(description)
            outcome = self._outcome(rule, scope, depth)
            if not (tests := [test for test in tests if test is not TRUE]):
                yield from outcome
                return
            yield cs.if_(cs.joined("&&", tests), outcome)
        yield self._throw(_NO_MATCH)

    def _condition(self, condition: Any, scope: dict[str, Value]) -> cs.Expression:
        """The test of a condition. What it assigns, or shows to be set, goes into `scope`."""
        value = self._expressions.compile(condition, scope)
        if assigned := entry(condition, "assign", str, ""):
            if value.kind == "boolean":
                scope[assigned] = Value(TRUE, "boolean")
                return value.is_true()
            name = self._locals.allocate(cs.camel_case(assigned))
            scope[assigned] = Value(cs.name(name), value.kind)
            return value.code.is_(
                cs.property_pattern(name=name) if value.is_optional else cs.type_pattern(cs.VAR, name)
            )
        match condition:
            case {"fn": "isSet", "argv": [{"ref": name}]} if scope[name].kind != "boolean":
                scope[name] = attrs.evolve(scope[name], is_optional=False)
        if value.kind == "boolean":
            return value.is_true()
        return value.code.is_not(cs.NULL) if value.is_optional else TRUE

    def _outcome(self, rule: Any, scope: Scope, depth: int) -> list[cs.Statement | cs.Expression | cs.Trivia]:
        if "endpoint" in rule:
            return [cs.return_(self._endpoint(rule["endpoint"], scope))]
        if "error" in rule:
            return [self._throw(self._expressions.text(rule["error"], scope))]
        return list(self._rules(entry(rule, "rules", list), scope, depth + 1))

    def _endpoint(self, node: Any, scope: Scope) -> cs.Expression:
        settings: dict[str, cs.Expression] = {}
        if properties := entry(node, "properties", dict, {}):
            settings["Attributes"] = self._attributes(properties, scope)
        if headers := entry(node, "headers", dict, {}):
            values = {name: entry(headers, name, list) for name in headers}
            lists = {name: [self._expressions.text(each, scope) for each in values[name]] for name in values}
            settings["Headers"] = cs.new(_HEADERS, init=[cs.entry(name, cs.collection(*lists[name])) for name in lists])
        if "url" not in node:
            raise RuleError("an endpoint has no url")
        return cs.new(self._target.endpoint, self._expressions.text(node["url"], scope), init=settings or None)

    def _attributes(self, properties: Mapping[str, Any], scope: Scope) -> cs.Expression:
        """A call of the method that makes properties of this form: a rule set repeats a few forms many times."""
        texts: list[tuple[str, str]] = []
        form = _form(properties, "", texts)
        if (key := repr(form)) not in self._methods:
            allocator = cs.NameAllocator()
            names = [allocator.allocate(cs.camel_case(name)) for name, _ in texts]
            self._methods[key] = cs.method(
                self._method_names.allocate(_method_name(properties)),
                self._target.bag,
                [cs.parameter(name, cs.STRING) for name in names],
                self._property(form, iter(names)),
                modifiers=cs.PRIVATE | cs.STATIC,
            )
        return cs.call(self._methods[key].name, *(self._expressions.text(text, scope) for _, text in texts))

    def _property(self, form: Any, names: Iterator[str]) -> cs.Expression:
        if isinstance(form, dict):
            return cs.new(self._target.bag, init=[cs.entry(key, self._property(form[key], names)) for key in form])
        if isinstance(form, list):
            return cs.new(LIST.of(cs.OBJECT), init=[self._property(item, names) for item in form] or None)
        return cs.name(next(names)) if form is None else cs.literal(form)


def _form(node: Any, key: str, texts: list[tuple[str, str]]) -> Any:
    """A property with None for each string that may vary. Those are added to `texts`, with their keys."""
    if isinstance(node, Mapping):
        return {name: _form(value, name, texts) for name, value in node.items()}
    if isinstance(node, list):
        return [_form(item, key, texts) for item in node]
    if isinstance(node, str) and (key != "name" or "{" in node or "}" in node):
        texts.append((key, node))
        return None
    if node is None or isinstance(node, Decimal) or (isinstance(node, int) and abs(node) >= 2**31):
        raise RuleError(f"the property {key} of an endpoint cannot be {'null' if node is None else node}")
    return node


def _method_name(properties: Mapping[str, Any]) -> str:
    match properties:
        case {"authSchemes": [{"name": str(name)}, *_]}:
            return "With" + cs.pascal_case(name)
    return "WithProperties"
