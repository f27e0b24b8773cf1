"""Evaluates a selector on whole sets of shapes, so that each step costs one pass over the model at most.

A predicate such as `:test(~> string)` is run backwards, once, from every shape to those that it holds for. Only
variables and `:in` need to know which shape a result came from, and so take one shape at a time.
"""

from collections import defaultdict
from collections.abc import Iterable

from csmap.smithy._selectors import steps
from csmap.smithy._selectors.attributes import Attributes, Variables
from csmap.smithy._selectors.graph import BINDINGS, Edges, Graph
from csmap.smithy._selectors.steps import Selector, SelectorError, Step
from csmap.smithy._syntax import SERVICE_TYPES

# How often a selector may visit each shape. The least allowance is for small models.
MAX_VISITS, _LEAST_ALLOWANCE = 1000, 200_000


def evaluate(selector: Selector, graph: Graph) -> set[str]:
    """The ids of the shapes and members that match. Raises SelectorError."""
    return _Search(graph).from_everywhere(selector, is_backward=False)


class _Search:
    """What all the walks of one evaluation share."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._known: dict[Selector, set[str]] = {}
        self._allowance = max(MAX_VISITS * len(graph.nodes), _LEAST_ALLOWANCE)

    def from_everywhere(self, selector: Selector, *, is_backward: bool) -> set[str]:
        if selector not in self._known:
            self._known[selector] = _Walk(self, {}, is_backward=is_backward).run(selector, set(self.graph.nodes))
        return self._known[selector]

    def spend(self, visits: int) -> None:
        self._allowance -= visits
        if self._allowance < 0:
            message = f"the selector visits each shape more than {MAX_VISITS} times"
            raise SelectorError(message, hint="narrow the shapes before a variable or :in, or use :root in its place")


class _Walk:
    """One run through a selector. A backward one yields the shapes from which a forward one would reach its input."""

    def __init__(self, search: _Search, variables: Variables, *, is_backward: bool = False) -> None:
        self._search = search
        self._graph = search.graph
        self._variables = variables
        self._is_backward = is_backward
        # A :recursive within another gets its input in parts, and need not follow any shape twice.
        self._followed: defaultdict[Selector, set[str]] = defaultdict(set)

    def run(self, selector: Selector, shapes: set[str]) -> set[str]:
        return self._run(selector.steps[::-1] if self._is_backward else selector.steps, shapes)

    def _run(self, sequence: tuple[Step, ...], shapes: set[str]) -> set[str]:
        for index, step in enumerate(sequence):
            if not shapes:
                break
            self._search.spend(len(shapes))
            if isinstance(step, steps.SetVariable):
                return self._with_variable(step, sequence[index + 1 :], shapes)
            shapes = self._step(step, shapes)
        return shapes

    def _with_variable(self, step: steps.SetVariable, rest: tuple[Step, ...], shapes: set[str]) -> set[str]:
        found: set[str] = set()
        for shape_id in shapes:
            variables = {**self._variables, step.name: self._yield_of(step.value, shape_id)}
            found |= _Walk(self._search, variables)._run(rest, {shape_id})
        return found

    def _yield_of(self, selector: Selector, shape_id: str) -> set[str]:
        return _Walk(self._search, self._variables).run(selector, {shape_id})

    def _step(self, step: Step, shapes: set[str]) -> set[str]:
        match step:
            case steps.OfType():
                return {shape_id for shape_id in shapes if self._graph.type_of(shape_id) in step.types}
            case steps.Attribute():
                attributes = Attributes(self._graph, self._variables)
                return {shape_id for shape_id in shapes if attributes.match(step, shape_id)}
            case steps.Neighbours():
                return _neighbours(self._edges(is_reverse=step.is_reverse), shapes, step.relationships)
            case steps.Closure():
                return self._closure(shapes)
            case steps.GetVariable():
                return self._variables.get(step.name, set())
            case steps.Function():
                return self._function(step, shapes)
        raise AssertionError(step)

    def _edges(self, *, is_reverse: bool) -> Edges:
        return self._graph.outgoing if is_reverse == self._is_backward else self._graph.incoming

    def _function(self, step: steps.Function, shapes: set[str]) -> set[str]:
        first = step.arguments[0]
        match step.name:
            case "is":
                return _union(self.run(selector, shapes) for selector in step.arguments)
            case "test":
                return _union(self._passing(selector, shapes) for selector in step.arguments)
            case "not":
                return shapes - self._passing(first, shapes)
            case "in" if _ignores_its_input(first.steps[0]):
                return shapes & _Walk(self._search, self._variables).run(first, shapes)
            case "in":
                return {shape_id for shape_id in shapes if shape_id in self._yield_of(first, shape_id)}
            case "root" if self._is_backward:
                is_reached = not shapes.isdisjoint(self._search.from_everywhere(first, is_backward=False))
                return set(self._graph.nodes) if is_reached else set()
            case "root":
                return self._search.from_everywhere(first, is_backward=False)
            case "recursive":
                return self._repeated(first, shapes)
            case "topdown" if self._is_backward:
                starts = (shape_id for shape_id, node in self._graph.shapes.items() if node["type"] in SERVICE_TYPES)
                return {start for start in starts if not shapes.isdisjoint(self._top_down(step, {start}))}
            case "topdown":
                return self._top_down(step, shapes)
        return set()

    def _passing(self, predicate: Selector, shapes: set[str]) -> set[str]:
        if predicate.has_variables:
            return {shape_id for shape_id in shapes if self._yield_of(predicate, shape_id)}
        return shapes & self._search.from_everywhere(predicate, is_backward=True)

    def _repeated(self, selector: Selector, shapes: set[str]) -> set[str]:
        found: set[str] = set()
        while fresh := shapes - self._followed[selector]:
            self._followed[selector] |= fresh
            shapes = self.run(selector, fresh)
            found |= shapes
        return found

    def _closure(self, shapes: set[str]) -> set[str]:
        """A shape counts if another leads to it. Two origins for each are enough to tell."""
        edges = self._edges(is_reverse=False)
        origins = {shape_id: [shape_id] for shape_id in shapes}
        pending = [(shape_id, shape_id) for shape_id in shapes]
        while pending:
            shape_id, origin = pending.pop()
            for name, target in edges.get(shape_id, ()):
                if name != "trait" and len(known := origins.setdefault(target, [])) < 2 and origin not in known:
                    known.append(origin)
                    pending.append((target, origin))
        self._search.spend(len(origins))
        return {shape_id for shape_id, known in origins.items() if known != [shape_id]}

    def _top_down(self, step: steps.Function, shapes: set[str]) -> set[str]:
        qualifier, *disqualifiers = step.arguments
        pending = [(shape_id, False) for shape_id in shapes if self._graph.type_of(shape_id) in SERVICE_TYPES]
        found, seen = set(), set(pending)
        while pending:
            shape_id, is_match = pending.pop()
            is_match = is_match or bool(self._passing(qualifier, {shape_id}))
            if is_match := is_match and not any(self._passing(each, {shape_id}) for each in disqualifiers):
                found.add(shape_id)
            below = {(bound, is_match) for bound in _neighbours(self._graph.outgoing, {shape_id}, BINDINGS)} - seen
            seen |= below
            pending += below
        self._search.spend(len(seen))
        return found


def _neighbours(edges: Edges, shapes: set[str], relationships: frozenset[str] | None) -> set[str]:
    leaving = (edge for shape_id in shapes for edge in edges.get(shape_id, ()))
    if relationships is None:
        return {target for name, target in leaving if name != "trait"}
    return {target for name, target in leaving if name in relationships}


def _ignores_its_input(step: Step) -> bool:
    return isinstance(step, steps.GetVariable) or (isinstance(step, steps.Function) and step.name == "root")


def _union(sets: Iterable[set[str]]) -> set[str]:
    return set().union(*sets)
