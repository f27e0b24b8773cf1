"""Warns of bindings that are well formed, but under which HTTP loses data or takes an error for a success."""

from csmap.smithy._syntax import PRELUDE
from csmap.smithy._validation.subject import Subject
from csmap.smithy.model import Member, Shape

_HTTP, _HTTP_ERROR = PRELUDE + "http", PRELUDE + "httpError"
_OUTSIDE_REQUEST_BODY = [f"{PRELUDE}http{to}" for to in ("Header", "PrefixHeaders", "Label", "Query", "QueryParams")]
_OUTSIDE_RESPONSE_BODY = [f"{PRELUDE}http{to}" for to in ("Header", "PrefixHeaders", "ResponseCode")]
_STATUSES_WITHOUT_BODY = (204, 205, 304)


def check(subject: Subject, service: Shape, operations: list[Shape]) -> None:
    """Checks the operations of a REST service that have a sound `@http`."""
    for operation in operations:
        _check_bodies(subject, operation)
    for error_id in (error_id for shape in (service, *operations) for error_id in shape.errors):
        error = subject.shapes[error_id]
        status = error.traits.get(_HTTP_ERROR)
        if status in range(200, 300) and not subject.is_suppressed("HttpResponseCodeSemantics", error):
            message = f"clients take the status {status} for a success"
            subject.warning("CSG2135", error.id, _HTTP_ERROR, message, "give an error a status from 400 to 599")


def _check_bodies(subject: Subject, operation: Shape) -> None:
    method, status = operation.traits[_HTTP]["method"].upper(), operation.traits[_HTTP].get("code")
    sent = _in_body(subject.shapes[operation.input], _OUTSIDE_REQUEST_BODY)
    answered = _in_body(subject.shapes[operation.output], _OUTSIDE_RESPONSE_BODY)
    checks_method = not subject.is_suppressed("HttpMethodSemantics", operation)
    checks_status = not subject.is_suppressed("HttpResponseCodeSemantics", operation)
    if sent and method in ("GET", "HEAD") and checks_method:
        message = f"{sent.name} is in the body of a {method} request, which browsers and proxies drop or refuse"
        subject.warning("CSG2135", operation.id, _HTTP, message, "bind it with @httpQuery, or use POST")
    if answered and method == "HEAD" and checks_method:
        message = f"{answered.name} is never sent, since the response to HEAD has no body"
        subject.warning("CSG2135", operation.id, _HTTP, message, "bind it with @httpHeader, or use GET")
    elif answered and status in _STATUSES_WITHOUT_BODY and checks_status:
        message = f"{answered.name} is never sent, since a response with the status {status} has no body"
        subject.warning("CSG2135", operation.id, _HTTP, message, "bind it with @httpHeader, or use the code 200")


def _in_body(structure: Shape, elsewhere: list[str]) -> Member | None:
    return next((member for member in structure.members.values() if member.traits.keys().isdisjoint(elsewhere)), None)
