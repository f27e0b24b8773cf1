"""Checks what code generation relies on. Nothing that Smithy itself accepts is refused."""

from csmap.diagnostics import has_errors
from csmap.smithy._definitions import Definitions
from csmap.smithy._model_file import Mention, Report
from csmap.smithy._validation import (
    constraints,
    http,
    names,
    operations,
    own_traits,
    recursion,
    targets,
    traits,
    undefined,
)
from csmap.smithy._validation.subject import Subject
from csmap.smithy.model import Model


def check_model(model: Model, definitions: Definitions, mentions: list[Mention], report: Report) -> None:
    subject = Subject(model, definitions, mentions, report)
    # Traits come first: the other checks trust the values that it lets stand.
    traits.check(subject)
    undefined.check(subject)
    targets.check(subject)
    names.check(subject)
    recursion.check(subject)
    constraints.check(subject)
    operations.check(subject)
    http.check(subject)
    # Where a shape is missing or misspelt, these would warn of what only follows from that.
    if not has_errors(report.diagnostics):
        operations.check_all_are_bound(subject)
        own_traits.check(subject)
