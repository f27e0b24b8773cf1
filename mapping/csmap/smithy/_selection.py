"""Picks from a loaded model: shapes by a selector, and operations by name."""

from collections.abc import Sequence

import attrs

from csmap.diagnostics import Diagnostic, InputError, did_you_mean, error, warning
from csmap.smithy import _mixins
from csmap.smithy._loader import Loaded
from csmap.smithy._model_file import Source
from csmap.smithy._selectors.evaluation import evaluate
from csmap.smithy._selectors.graph import Graph
from csmap.smithy._selectors.parser import parse
from csmap.smithy._selectors.steps import Neighbours, SelectorError
from csmap.smithy._syntax import printable
from csmap.smithy.model import Model, Shape


@attrs.frozen
class Selection:
    """The ids of shapes and members, in order."""

    ids: list[str]
    warnings: tuple[Diagnostic, ...]


def select(loaded: Loaded, selector: str) -> Selection:
    """What a selector matches. Of the built-in shapes, only those count that the model uses. Raises InputError."""
    source, definitions = Source("selector", selector), loaded.definitions
    graph = Graph(_mixins.flatten_all(definitions))
    try:
        parsed, unknown = parse(source.text, graph)
        matches = evaluate(parsed, graph)
    except SelectorError as fault:
        raise InputError(error("CSG1501", fault.message, source.location(fault.offset), fault.hint)) from None
    used = graph.closure(definitions.homes.keys() | definitions.amended)
    # A trait is of interest where the selector asks for it, as `service -[trait]->` does, and else is noise.
    if any(isinstance(step, Neighbours) and "trait" in (step.relationships or ()) for step in parsed.steps):
        used |= {trait_id for shape_id in used for trait_id in graph.traits(shape_id)}
    warnings = (warning("CSG1502", each.message, source.location(each.offset), each.hint) for each in unknown)
    return Selection(sorted(matches & used), tuple(warnings))


def keep_operations(model: Model, names: Sequence[str], service: str | None = None) -> Model:
    """The model with only the operations that `names` give by id or name, their services, and what they need.

    `service` is the id or name of the one service to look in. Raises InputError.
    """
    if not names:
        return model
    everywhere = (shape for shape in model.shapes.values() if shape.type == "service")
    services = [shape for shape in everywhere if service in (shape.id, shape.name)] if service else model.services()
    if service and not services:
        # The mapper has the better message for a service that is not there.
        return model
    offered = {shape.id: model.operations(shape) for shape in services}
    _check_names(names, [operation for operations in offered.values() for operation in operations], service)
    trimmed = {}
    for service_id, operations in offered.items():
        if kept := tuple(each.id for each in operations if each.id in names or each.name in names):
            trimmed[service_id] = attrs.evolve(model[service_id], operations=kept, resources=())
    shapes = {**model.shapes, **trimmed}
    needed = {shape.id for shape in Model(shapes, model.own, model.metadata, model.locate).closure(*trimmed)}
    return Model(shapes, model.own & needed, model.metadata, model.locate)


def _check_names(names: Sequence[str], operations: list[Shape], service: str | None) -> None:
    ids, short = {operation.id for operation in operations}, {operation.name for operation in operations}
    faults = []
    for name in dict.fromkeys(names):
        if name not in ids and name not in short:
            where = f"the service {service} has no" if service else "no service of the model has the"
            hint = did_you_mean(name, ids if "#" in name else short) or "`csgen select operation` lists them"
            faults.append(error("CSG1503", printable(f"{where} operation {name}"), hint=hint))
    if faults:
        raise InputError(*faults)
