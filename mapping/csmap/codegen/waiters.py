"""Waiters, as extension methods of a client's interface, for either style."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import attrs

import csast as cs
from csmap.codegen import documentation
from csmap.codegen.framework import CANCELLATION_PARAMETER, TASK
from csmap.codegen.jmespath import PathError, Paths, Value
from csmap.codegen.naming import unique_names
from csmap.diagnostics import Diagnostic, warning
from csmap.smithy.model import Shape

WAITABLE = "smithy.waiters#waitable"
CLIENT = cs.name("client")
TIME_PROVIDER = cs.named("System.TimeProvider")

_INPUT, _OUTPUT, _ERROR, _TOKEN = map(cs.name, ("input", "output", "error", "cancellationToken"))
_STATES = {"success": "Success", "failure": "Failure", "retry": "Retry"}
_COMPARATORS = {
    "stringEquals": "string",
    "booleanEquals": "boolean",
    "allStringEquals": "stringarray",
    "anyStringEquals": "stringarray",
}
_LONGEST_DELAY = 24 * 24 * 3600


@attrs.frozen
class Call:
    """How a client calls an operation. A type is None where the method has no such parameter or result."""

    method: str
    input: cs.Type | None
    output: cs.Type | None


@attrs.frozen
class Target:
    """A style's names.

    `support` names a support type. `clock` is the client's. `coded` is the exception that has an `ErrorCode`, and
    `failed` and `timed_out` are made from a message, the last response and the last error.
    """

    support: Callable[[str], cs.NamedType]
    interface: cs.Type
    clock: cs.Expression
    call: Callable[[Shape], Call]
    error: Callable[[Shape], cs.Type]
    coded: cs.Type
    failed: cs.Type
    timed_out: cs.Type


def waiter_members(
    service: Shape, operations: list[Shape], target: Target, paths: Paths, warnings: list[Diagnostic]
) -> list[cs.Member]:
    """The members of a static class. A waiter that cannot be compiled is left out, with a warning."""
    listed = [(shape, name, node) for shape in operations for name, node in shape.traits.get(WAITABLE, {}).items()]
    names = unique_names([cs.pascal_case(name) for _, name, _ in listed], suffix="Waiter")
    members: list[cs.Member] = []
    for (operation, modelled, definition), name in zip(listed, names, strict=True):
        waiter = _Waiter(service, operation, target, paths)
        try:
            members += waiter.methods(name, definition)
        except PathError as fault:
            message, hint = f"the waiter {modelled} is left out: {fault}", "change the waiter, or poll in your own code"
            warnings.append(warning("CSG3203", message, paths.model.locate(operation.id, WAITABLE), hint))
            continue
        for doubt in dict.fromkeys(waiter.doubts):
            message, hint = f"a path of the waiter {modelled} finds nothing: {doubt}", "correct the path"
            warnings.append(warning("CSG3204", message, paths.model.locate(operation.id, WAITABLE), hint))
    return [_exceptions(target), *members] if members else []


def _exceptions(target: Target) -> cs.Field:
    names = ["message", "response", "error"]
    makers = [cs.lambda_(names, type.new(*map(cs.name, names))) for type in (target.failed, target.timed_out)]
    modifiers = cs.PRIVATE | cs.STATIC | cs.READONLY
    return cs.field("Exceptions", target.support("WaiterExceptions"), cs.new(*makers), modifiers=modifiers)


class _Waiter:
    def __init__(self, service: Shape, operation: Shape, target: Target, paths: Paths) -> None:
        self._service = service
        self._operation = operation
        self._target = target
        self._paths = paths
        self._call = target.call(operation)
        self.doubts: list[str] = []

    def methods(self, name: str, definition: Mapping[str, Any]) -> list[cs.Method]:
        """The method that waits on the client's clock, and the one that is given a clock."""
        call, target, acceptors = self._call, self._target, _acceptors(definition)
        method = f"WaitUntil{name}Async"
        first = [cs.parameter("client", target.interface, modifier="this")]
        first += [cs.parameter("input", call.input)] if call.input else []
        first += [cs.parameter("maxWait", cs.named("System.TimeSpan"))]
        may_end_in_error = any(
            each["state"] == "success" and ("errorType" in each["matcher"] or each["matcher"].get("success") is False)
            for each in acceptors
        )
        returns = TASK.of(call.output.nullable() if may_end_in_error else call.output) if call.output else TASK
        given = [cs.name(parameter.name) for parameter in first]
        description = definition.get("documentation")
        is_deprecated = definition.get("deprecated") is True
        simple = cs.method(
            method,
            returns,
            [*first, CANCELLATION_PARAMETER],
            cs.call(method, *given, target.clock, _TOKEN),
            modifiers=cs.PUBLIC | cs.STATIC,
            attributes=documentation.obsolete(
                {"smithy.api#deprecated": {}} if is_deprecated else self._operation.traits
            ),
            doc=documentation.doc(description if isinstance(description, str) else None, *self._thrown())
            if isinstance(description, str) and description.strip()
            else cs.doc(f"Calls {self._operation.name} until it shows the state {name}.", *self._thrown()),
        )
        clock = cs.parameter("timeProvider", TIME_PROVIDER)
        body = self._body(name, definition, acceptors, may_end_in_error)
        return [simple, simple.with_changes(parameters=(*first, clock, CANCELLATION_PARAMETER), body=cs.block(body))]

    def _thrown(self) -> Iterator[cs.XmlElement]:
        yield cs.xml("exception", "That state can no longer be reached.", cref=self._target.failed)
        yield cs.xml("exception", "It was not reached in time.", cref=self._target.timed_out)

    def _body(
        self, name: str, definition: Mapping[str, Any], acceptors: list[Any], may_end_in_error: bool
    ) -> Iterator[cs.Statement | cs.Expression]:
        call = self._call
        type = self._target.support("Waiter").of(call.output or cs.OBJECT)
        yield cs.var("waiter", type.new(name, *_delays(definition), cs.name("Exceptions")))
        yield from (self._acceptor(each["state"], each["matcher"], each.get("message")) for each in acceptors)
        poll = cs.lambda_("token", CLIENT.invoke(call.method, *([_INPUT] if call.input else []), cs.name("token")))
        run = cs.name("waiter").invoke("RunAsync", poll, cs.name("maxWait"), cs.name("timeProvider"), _TOKEN)
        yield cs.return_(run if may_end_in_error or not call.output else run.forgive_null())

    def _acceptor(self, state: str, matcher: Mapping[str, Any], message: Any) -> cs.Expression:
        arguments: list[cs.Expression] = [self._target.support("WaiterState").member(_STATES[state])]
        match matcher:
            case {"success": bool(succeeds)}:
                method = "OnOutput" if succeeds else "OnError"
            case {"errorType": str(error)}:
                method = "OnError"
                arguments.append(cs.lambda_("error", self._is_error(error.rpartition("#")[2])))
            case {"output": test} | {"inputOutput": test}:
                method, root = "OnOutput", self._root(with_input="output" not in matcher)
                arguments.append(cs.lambda_("output", self._matches(test, root)))
                if isinstance(message, str) and (reason := self._search(message, root)).kind.name != "null":
                    arguments.append(cs.lambda_("output", self._text(reason, message)))
            case _:
                raise PathError("a matcher must have one of output, inputOutput, success and errorType")
        return cs.name("waiter").invoke(method, *arguments)

    def _text(self, reason: Value, path: str) -> cs.Expression:
        if text := self._paths.narrowed(reason, "string"):
            return text.code
        if parts := self._paths.narrowed(reason, "stringarray"):
            return self._paths.support.invoke("Message", parts.code)
        raise PathError(f"its message {path!r} is {reason.kind}, which is not text")

    def _root(self, with_input: bool) -> Value | dict[str, Value]:
        output = self._paths.root(_OUTPUT, self._operation, "output")
        if not with_input:
            return output
        return {"input": self._paths.root(_INPUT, self._operation, "input"), "output": output}

    def _search(self, path: str, root: Value | dict[str, Value]) -> Value:
        value = self._paths.search(path, root)
        self.doubts += self._paths.doubts
        return value

    def _matches(self, test: Any, root: Value | dict[str, Value]) -> cs.Expression:
        match test:
            case {"path": str(path), "expected": str(expected), "comparator": str(comparator)} if (
                comparator in _COMPARATORS
            ):
                found = self._search(path, root)
            case _:
                raise PathError(f"a matcher needs a path, an expected string and one of {', '.join(_COMPARATORS)}")
        if (value := self._paths.narrowed(found, _COMPARATORS[comparator])) is None:
            if not self._paths.doubts:
                needed = _COMPARATORS[comparator].replace("stringarray", "array of string")
                self.doubts.append(f"{comparator} needs {needed}, and {path!r} is {found.kind}")
            return cs.literal(False)
        if comparator == "stringEquals":
            return value.code.eq(expected)
        if comparator != "booleanEquals":
            return self._paths.support.invoke(cs.pascal_case(comparator), value.code, expected)
        if expected not in ("true", "false"):
            raise PathError(f'booleanEquals expects "true" or "false", not {expected!r}')
        if value.is_certain:
            return value.code if expected == "true" else value.code.not_()
        return value.code.eq(expected == "true")

    def _is_error(self, name: str) -> cs.Expression:
        """Models name an error by its shape or by its code, and some name one that they do not define."""
        model = self._paths.model
        errors = [model[error] for error in dict.fromkeys((*self._operation.errors, *self._service.errors))]
        named = [error for error in errors if name in (error.name, self._service.rename.get(error.id))]
        by_code = cs.property_pattern({"ErrorCode": name}, type=self._target.coded)
        coded = [error for error in errors if error.traits.get("aws.protocols#awsQueryError", {}).get("code") == name]
        return _ERROR.is_(cs.or_pattern(*(self._target.error(error) for error in named or coded), by_code))


def _acceptors(definition: Mapping[str, Any]) -> list[Any]:
    acceptors = definition.get("acceptors")
    if not isinstance(acceptors, list) or not all(map(_is_acceptor, acceptors)):
        raise PathError("each of its acceptors needs a matcher, and success, failure or retry as its state")
    if all(acceptor["state"] != "success" for acceptor in acceptors):
        raise PathError("none of its acceptors has the state success")
    return acceptors


def _is_acceptor(node: Any) -> bool:
    return isinstance(node, dict) and node.get("state") in tuple(_STATES) and isinstance(node.get("matcher"), dict)


def _delays(definition: Mapping[str, Any]) -> list[cs.Argument]:
    least, most = definition.get("minDelay", 2), definition.get("maxDelay", 120)
    if type(least) is not int or type(most) is not int or not 1 <= least <= most <= _LONGEST_DELAY:
        raise PathError(f"its delays must be whole seconds, with 1 <= minDelay <= maxDelay <= {_LONGEST_DELAY}")
    return [cs.argument(least, name="minDelay"), cs.argument(most, name="maxDelay")]
