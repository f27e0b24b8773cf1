"""Gives each operation its place under `paths`, where OpenAPI tells fewer routes apart than Smithy does."""

from collections import Counter
from collections.abc import Iterable

import attrs

from csmap.codegen.http_bindings import Route, route
from csmap.diagnostics import Diagnostic, warning
from csmap.smithy.model import Model, Shape

_METHODS = ("get", "put", "post", "delete", "options", "head", "patch", "trace")


@attrs.frozen
class Place:
    """`labels` gives the name in `path` of each label. `literals` are the query literals that `path` does not hold."""

    operation: Shape
    path: str
    method: str
    labels: dict[str, str]
    literals: tuple[tuple[str, str | None], ...]


def lay_out(model: Model, operations: Iterable[Shape]) -> tuple[list[Place], list[Diagnostic]]:
    routes = [(operation, route(operation)) for operation in operations]
    users = Counter((_outline(own), own.method.lower()) for _, own in routes)
    # Paths that differ only in the names of their labels are one path, which takes the first operation's names.
    models: dict[tuple[str | None, ...], Route] = {}
    places: dict[tuple[str, str], Place] = {}
    warnings = []
    for operation, own in routes:
        first, method = models.setdefault(_outline(own), own), own.method.lower()
        is_ambiguous = bool(own.query) and users[_outline(own), method] > 1
        path = _path(first) + ("?" + own.uri.partition("?")[2] if is_ambiguous else "")
        pairs = zip(own.segments, first.segments, strict=True)
        labels = {mine.text: named.text for mine, named in pairs if mine.kind != "literal"}
        if method not in _METHODS:
            code, outcome = "CSG1603", f"is left out: OpenAPI has no method {own.method}"
        elif (path, method) in places:
            other = places[path, method].operation.name
            code, outcome = "CSG1603", f"is left out: OpenAPI cannot tell its route from that of {other}"
        else:
            places[path, method] = Place(operation, path, method, labels, () if is_ambiguous else own.query)
            if not is_ambiguous:
                continue
            code, outcome = "CSG1604", f"has a query in its path {path}, which some OpenAPI tools do not take"
        location = model.locate(operation.id, "smithy.api#http")
        hint = "give it a path of its own" if method in _METHODS else "give it a standard method"
        warnings.append(warning(code, f"operation {operation.name} {outcome}", location, hint))
    return list(places.values()), warnings


def _outline(own: Route) -> tuple[str | None, ...]:
    return tuple(segment.text if segment.kind == "literal" else None for segment in own.segments)


def _path(own: Route) -> str:
    return "/" + "/".join(part.text if part.kind == "literal" else f"{{{part.text}}}" for part in own.segments)
