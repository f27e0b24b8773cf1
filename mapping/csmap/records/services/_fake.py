"""`Fake<Service>.g.cs`: a client and handler that answers from the model's `@examples`."""

from collections.abc import Iterator, Mapping
from typing import Any

import attrs

import csast as cs
from csmap.codegen import documentation, http_bindings
from csmap.codegen.framework import TASK
from csmap.diagnostics import Diagnostic, warning
from csmap.records.services._api import CANCELLATION_TOKEN, INPUT, Api, Operation
from csmap.records.services._example_values import UnfitExampleError, example_value
from csmap.records.source import source_file
from csmap.smithy.model import UNIT

_EXAMPLES = "smithy.api#examples"
_NOT_IMPLEMENTED = cs.named("System.NotImplementedException")


@attrs.frozen
class _Example:
    """`matches` tests the `member_count` members that the example's input has. `answer` is the task to return."""

    title: str
    matches: cs.Expression | None
    member_count: int
    answer: cs.Expression
    is_error: bool


def fake_file(api: Api, type: cs.NamedType, interfaces: list[cs.NamedType]) -> cs.File:
    doc = cs.doc(
        f"Stands in for {api.service.name}, with the answers of the model's examples.",
        remarks="An input that matches no example gets the first output. Override a method to answer otherwise.",
    )
    methods = [_method(api, operation) for operation in api.operations]
    fake = cs.class_(type.name, methods, bases=interfaces, modifiers=cs.PUBLIC | cs.PARTIAL, doc=doc)
    return source_file(api.symbols, api.types.namespace, fake)


def unfit_examples(api: Api) -> Iterator[Diagnostic]:
    for operation in api.operations:
        yield from (own for own in _examples(api, operation) if isinstance(own, Diagnostic))


def _method(api: Api, operation: Operation) -> cs.Method:
    examples = [own for own in _examples(api, operation) if isinstance(own, _Example)]
    return cs.method(
        operation.method,
        api.returns(operation),
        api.parameters(operation),
        [CANCELLATION_TOKEN.invoke("ThrowIfCancellationRequested"), *_answers(operation, examples)],
        modifiers=cs.PUBLIC | cs.VIRTUAL,
        attributes=documentation.obsolete(operation.shape.traits),
        doc=cs.INHERIT_DOC,
    )


def _answers(operation: Operation, examples: list[_Example]) -> Iterator[cs.Statements]:
    """A test for each example, the one that names the most members first, and then the answer to any other input."""
    outputs = [example for example in examples if not example.is_error]
    fallback = next(iter([own for own in outputs if own.matches is None] or outputs), None)
    tested = sorted((own for own in examples if own.matches is not None), key=lambda own: -own.member_count)
    for example in tested[:-1] if tested and tested[-1] is fallback else tested:
        assert example.matches is not None
        yield cs.comment(" ".join(example.title.split()))
        yield cs.if_(example.matches, cs.return_(example.answer))
    if fallback := fallback or next((own for own in examples if own.matches is None), None):
        yield cs.comment(" ".join(fallback.title.split()))
        yield cs.return_(fallback.answer)
    elif operation.shape.output == UNIT:
        yield cs.return_(TASK.member("CompletedTask"))
    else:
        advice = f"Add one to the model's @examples, or override {operation.method}."
        yield cs.throw(_NOT_IMPLEMENTED.new(f"{operation.shape.name} has no example with an output. {advice}"))


def _examples(api: Api, operation: Operation) -> Iterator[_Example | Diagnostic]:
    for entry in operation.shape.traits.get(_EXAMPLES, ()):
        try:
            yield _example(api, operation, entry)
        except UnfitExampleError as fault:
            message = f"the fake leaves out the example {entry['title']!r} of {operation.shape.name}: {fault}"
            location = api.symbols.model.locate(operation.shape.id, _EXAMPLES)
            yield warning("CSG3150", message, location, "make the example agree with the operation's shapes")


def _example(api: Api, operation: Operation, entry: Mapping[str, Any]) -> _Example:
    symbols, shape = api.symbols, operation.shape
    given = entry.get("input") or {}
    # An example of a broken constraint may lack a required member, and only those that it has are compared.
    input = example_value(symbols, shape.input, given, "input", is_partial=True)
    members = symbols.model[shape.input].members
    compared = [name for name in given if "smithy.api#streaming" not in symbols.model[members[name].target].traits]
    matches = symbols.support("ModelExamples").invoke("Match", INPUT, input, *compared) if compared else None
    return _Example(entry["title"], matches, len(compared), _answer(api, operation, entry), "error" in entry)


def _answer(api: Api, operation: Operation, entry: Mapping[str, Any]) -> cs.Expression:
    symbols, output = api.symbols, operation.shape.output
    results = [] if output == UNIT else [symbols.named(output)]
    if "error" in entry:
        error_id = entry["error"].get("shapeId")
        if all(own.id != error_id for own in http_bindings.errors(symbols.model, api.service, operation.shape)):
            raise UnfitExampleError(f"{error_id} is not one of its errors")
        error = example_value(symbols, error_id, entry["error"].get("content") or {}, "error")
        return TASK.member("FromException", *results).call(error)
    value = example_value(symbols, output, entry.get("output") or {}, "output")
    return TASK.invoke("FromResult", value) if results else TASK.member("CompletedTask")
