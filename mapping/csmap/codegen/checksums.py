"""`@httpChecksum`, as the settings of the support library's HttpChecksum."""

from collections.abc import Callable, Iterator

import attrs

import csast as cs
from csmap.codegen.jmespath import Paths
from csmap.smithy.model import Shape

_TRAIT = "aws.protocols#httpChecksum"
_MEMBERS = {"requestAlgorithmMember": "Algorithm", "requestValidationModeMember": "Validation"}


@attrs.frozen
class ChecksumGroup:
    """Operations with the same `settings`, which is a `new` with no type."""

    operations: list[Shape]
    settings: cs.Expression


def checksum_groups(
    operations: list[Shape], paths: Paths, input_of: Callable[[Shape], cs.Expression], has_headers: bool
) -> list[ChecksumGroup]:
    """The operations that have the trait. `has_headers` says whether the protocol binds members to headers."""
    groups: dict[cs.Expression, list[Shape]] = {}
    for operation in operations:
        if _TRAIT in operation.traits:
            settings = cs.new(init=dict(_settings(operation, paths, input_of(operation), has_headers)) or None)
            groups.setdefault(settings, []).append(operation)
    return [ChecksumGroup(shapes, settings) for settings, shapes in groups.items()]


def _settings(
    operation: Shape, paths: Paths, input: cs.Expression, has_headers: bool
) -> Iterator[tuple[str, cs.Value]]:
    trait, members = operation.traits[_TRAIT], paths.model[operation.input].members
    if trait.get("requestChecksumRequired"):
        yield "IsRequired", True
    elif "requestAlgorithmMember" in trait:
        yield "IsSupported", True
    for key, name in _MEMBERS.items():
        member = members.get(trait.get(key))
        if member is None or paths.model[member.target].type not in ("string", "enum"):
            continue
        if has_headers and (header := member.traits.get("smithy.api#httpHeader")):
            yield name + "Header", header
        else:
            yield name, paths.field(paths.root(input, operation, "input"), member.name).code
    if algorithms := trait.get("responseAlgorithms"):
        yield "ResponseAlgorithms", cs.collection(*(str(algorithm).upper() for algorithm in algorithms))
