"""Finds cycles of shapes that no value could satisfy, in linear time and without recursing."""

from collections import defaultdict
from collections.abc import Iterator

from csmap.smithy._syntax import PRELUDE
from csmap.smithy._validation.subject import Subject

# For each shape, the shapes that it leads to, and the member or shape in which each reference is written.
_Graph = dict[str, dict[str, str]]
_REQUIRED = PRELUDE + "required"


def check(subject: Subject) -> None:
    collections: _Graph = {}
    aggregates: _Graph = {}
    resources: _Graph = {}
    unions = set()
    for shape in subject.written:
        members = shape.members.values()
        if shape.type in ("list", "map"):
            collections[shape.id] = {member.target: member.id for member in members}
        elif shape.type == "structure":
            aggregates[shape.id] = {member.target: member.id for member in members if _REQUIRED in member.traits}
        elif shape.type == "union":
            aggregates[shape.id] = {member.target: member.id for member in members}
            unions.add(shape.id)
        elif shape.type == "resource":
            resources[shape.id] = dict.fromkeys(shape.resources, shape.id)
    for graph, fault, hint in (
        (collections, "a list or map contains itself", "put a structure or union in between"),
        (aggregates, "no value can ever be complete", "make a member optional, or give the union another member"),
        (resources, "a resource contains itself", None),
    ):
        for cycle in _cycles(graph, _endless(graph, unions)):
            steps = [*cycle, cycle[0]]
            listed = steps if len(steps) <= 8 else [*steps[:4], "...", *steps[-2:]]
            subject.error("CSG2030", graph[steps[0]][steps[1]], steps[1], f"{fault}: {' > '.join(listed)}", hint)


def _endless(graph: _Graph, unions: set[str]) -> set[str]:
    """The shapes that never end. A union ends if any of its targets does, and other shapes if all of theirs do."""
    waiting, users = {}, defaultdict(list)
    for shape_id, targets in graph.items():
        inside = [target for target in targets if target in graph]
        waiting[shape_id] = int(0 < len(inside) == len(targets)) if shape_id in unions else len(inside)
        for target in inside:
            users[target].append(shape_id)
    ended = [shape_id for shape_id, count in waiting.items() if not count]
    while ended:
        for user in users.get(ended.pop(), ()):
            waiting[user] -= 1
            if not waiting[user]:
                ended.append(user)
    return {shape_id for shape_id, count in waiting.items() if count > 0}


def _cycles(graph: _Graph, endless: set[str]) -> Iterator[list[str]]:
    """Every endless shape leads to another, so a walk among them ends in a cycle: a new one, or a known one."""
    seen: set[str] = set()
    for shape_id in sorted(endless):
        path = []
        while shape_id not in seen:
            seen.add(shape_id)
            path.append(shape_id)
            shape_id = next(target for target in graph[shape_id] if target in endless)
        if shape_id in path:
            yield path[path.index(shape_id) :]
