"""Which of AWSSDK.Core's authentication schemes an operation uses."""

from collections.abc import Iterator

from csmap.diagnostics import Diagnostic, warning
from csmap.smithy.model import Model, Shape

_SUPPORTED = ("aws.auth#sigv4", "aws.auth#sigv4a", "smithy.api#httpBearerAuth")
_ANONYMOUS = "smithy.api#noAuth"


def auth_schemes(service: Shape, operation: Shape | None = None) -> list[str]:
    """The ids of the schemes to try, best first, for an operation or by default."""
    traits = operation.traits if operation else {}
    modelled = traits.get("smithy.api#auth", service.traits.get("smithy.api#auth"))
    if modelled is None:
        modelled = [scheme for scheme in _SUPPORTED if scheme in service.traits]
    schemes = [scheme for scheme in modelled if scheme in _SUPPORTED]
    return [*schemes, _ANONYMOUS] if not schemes or "smithy.api#optionalAuth" in traits else schemes


def unsupported_schemes(model: Model, service: Shape) -> Iterator[Diagnostic]:
    for trait in service.traits:
        definition = model.shapes.get(trait)
        if definition and "smithy.api#authDefinition" in definition.traits and trait not in _SUPPORTED:
            message = f"AWSSDK.Core has no {definition.name} scheme, so the client of {service.name} does not use it"
            hint = "add the header yourself, in a handler of the client's BeforeRequestEvent"
            yield warning("CSG4006", message, model.locate(service.id, trait), hint)
