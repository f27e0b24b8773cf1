"""`Fake<Service>.g.cs`: a client and handler that answers from the model's `@examples`."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import attrs

import csast as cs
from csmap.codegen import documentation, http_bindings
from csmap.codegen.framework import TASK
from csmap.codegen.http_bindings import Pagination
from csmap.diagnostics import Diagnostic, warning
from csmap.records.services._api import CANCELLATION_TOKEN, INPUT, Api, Operation
from csmap.records.services._example_values import UnfitExampleError, example_value
from csmap.records.source import source_file
from csmap.smithy.model import UNIT, Member

_EXAMPLES = "smithy.api#examples"
_NOTHING: Mapping[str, Any] = {"list": [], "map": {}, "string": ""}
_NOT_IMPLEMENTED = cs.named("System.NotImplementedException")


@attrs.frozen
class _Example:
    """`matches` tests the `member_count` members that the example's input has. `answer` is the task to return.

    `token` is the page token of its input, and `output` is None if it answers with an error.
    """

    title: str
    matches: cs.Expression | None
    member_count: int
    answer: cs.Expression
    output: Mapping[str, Any] | None
    token: Any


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
        [
            CANCELLATION_TOKEN.invoke("ThrowIfCancellationRequested"),
            *_later_pages(api, operation, examples),
            *_answers(operation, examples),
        ],
        modifiers=cs.PUBLIC | cs.VIRTUAL,
        attributes=documentation.obsolete(operation.shape.traits),
        doc=cs.INHERIT_DOC,
    )


def _later_pages(api: Api, operation: Operation, examples: list[_Example]) -> Iterator[cs.Statements]:
    """A token leads to the example that has it, or else to an empty last page, so that no page comes twice."""
    pagination = operation.pagination
    page = next((own.output for own in examples if own.output is not None), None)
    if pagination is None or page is None:
        return
    later = [own for own in examples if own.token and own.token != _at(own.output, pagination.output_token)]
    last = _answer(api, operation, {"output": _last_page(api, operation, pagination, page)})
    has_token = api.symbols.support("ModelExamples").invoke("HasToken", INPUT, pagination.input_token.name)
    yield cs.if_(has_token, [*_tests(_most_members_first(later)), cs.comment("No more pages"), cs.return_(last)])


def _last_page(api: Api, operation: Operation, pagination: Pagination, page: Mapping[str, Any]) -> Any:
    """`page` with no token and no items. Where the model does not say which the items are, any list or map may be."""
    model = api.symbols.model
    members = model[operation.shape.output].members.values()
    for path in [pagination.items] if pagination.items else [(member,) for member in members]:
        if (kind := model[path[-1].target].type) in ("list", "map"):
            page = _replaced(page, path, _NOTHING[kind])
    token = pagination.output_token[-1]
    if "smithy.api#required" not in token.traits:
        return _replaced(page, pagination.output_token, None)
    # A token that cannot be empty stays: a paginator stops when it gets the one that it sent.
    kind = model[token.target].type
    return _replaced(page, pagination.output_token, _NOTHING[kind]) if kind in _NOTHING else page


def _at(node: Any, path: Sequence[Member]) -> Any:
    return _at(node.get(path[0].name), path[1:]) if node and path else node


def _replaced(node: Any, path: Sequence[Member], value: Any) -> Any:
    if node is None or not path:
        return node if node is None else value
    return {**node, path[0].name: _replaced(node.get(path[0].name), path[1:], value)}


def _most_members_first(examples: list[_Example]) -> list[_Example]:
    return sorted((own for own in examples if own.matches is not None), key=lambda own: -own.member_count)


def _tests(examples: list[_Example]) -> Iterator[cs.Statements]:
    for example in examples:
        assert example.matches is not None
        yield cs.comment(" ".join(example.title.split()))
        yield cs.if_(example.matches, cs.return_(example.answer))


def _answers(operation: Operation, examples: list[_Example]) -> Iterator[cs.Statements]:
    """A test for each example, and then the answer to any other input."""
    outputs = [example for example in examples if example.output is not None]
    fallback = min(outputs, key=lambda own: (own.matches is not None, bool(own.token)), default=None)
    tested = _most_members_first([own for own in examples if not (own.token and outputs)])
    yield from _tests(tested[:-1] if tested and tested[-1] is fallback else tested)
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
    output = None if "error" in entry else entry.get("output") or {}
    token = None
    if operation.pagination:
        member = operation.pagination.input_token
        token = None if given.get(member.name) == member.traits.get("smithy.api#default") else given.get(member.name)
    return _Example(entry["title"], matches, len(compared), _answer(api, operation, entry), output, token)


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
