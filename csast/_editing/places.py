"""Where parsed nodes stood, and what they were before they were changed."""

import re
from typing import Any, TypeVar

from csast._nodes.base import Node
from csast._nodes.creation import Tuple
from csast._nodes.expressions import Argument, Declaration
from csast._nodes.members import LocalFunction
from csast._nodes.signatures import Attribute, Parameter
from csast._nodes.statements import Local
from csast._nodes.trivia import Doc, Trivia
from csast._parsing.source import Source

_N = TypeVar("_N", bound=Node)
_ASIDE_AHEAD = re.compile(rb"\s*(?:/[/*]|#)")


def _place(node: Node) -> Any:
    return getattr(node, "_span", None)


def source_of(node: Node) -> Source | None:
    place = _place(node)
    return place[0] if place else None


def start_of(node: Node) -> int:
    return int(_place(node)[1])


def placed(node: _N, source: Source, start: int, end: int) -> _N:
    object.__setattr__(node, "_span", (source, start, end))
    return node


def original(node: _N) -> _N:
    """The node as it was parsed, or itself if it was built."""
    place = _place(node)
    return place[3] if place and len(place) > 3 else node


def is_untouched(node: Node) -> bool:
    place = _place(node)
    return bool(place) and len(place) == 3


def is_as_parsed(leaf: Node) -> bool:
    return bool(_place(leaf)) and leaf == original(leaf)


def has_text(node: Node) -> bool:
    """Whether a node was parsed from text that could stand for it elsewhere too."""
    place, old = _place(node), original(node)
    if not place:
        return False
    # The parts of `var (a, b)` share its `var`, and a declaration in `for` or `using` has no semicolon of its own.
    if type(old) is Declaration:
        return bool(_place(old.type))
    if type(old) is Tuple and place[0].data.startswith(b"(", place[1]):
        return all(has_text(item) for item in old.items if isinstance(item, (Declaration, Tuple)))
    return type(old) is not Local or bool(place[0].data.endswith(b";", 0, place[2]))


def extent(node: Node) -> tuple[int, int]:
    """A parsed node's span, with the doc and the comments that it holds but that stand just outside it."""
    node = original(node)
    source, start, end = _place(node)
    if isinstance(node, (Argument, Attribute, Doc, Parameter, Trivia)):
        return start, end
    outside = []
    is_followed = _ASIDE_AHEAD.match(source.data, end) is not None
    pending = [node.method if type(node) is LocalFunction else node]
    while pending:
        for child in pending.pop().children():
            place = _place(child)
            if place and isinstance(child, (Trivia, Doc)):
                outside += [place[1:]] if place[1] < start or place[2] > end else []
            elif is_followed and (not place or place[2] >= end):
                pending.append(child)
    for first, last in sorted(outside):
        end = last if first >= end and not source.data[end:first].strip() else end
    for first, last in sorted(outside, reverse=True):
        start = first if last <= start and not source.data[last:start].strip() else start
    return start, end


def with_heirs(new: _N, old: _N) -> _N:
    """`new`, with each built child that holds part of a child of `old` made a change of that one, if of its kind."""
    built = [child for child in new.children() if not _place(child)]
    if not built:
        return new
    kept = {id(original(child)) for child in new.children()}
    gone = [child for child in old.children() if id(child) not in kept and has_text(child)]
    holders = {id(part): child for child in gone for part in child.children() if _place(part)}
    heirs = {}
    for child in built:
        holding = [holders[key] for part in child.children() if (key := id(original(part))) in holders]
        for earlier in [each for each in holding if type(each) is type(child) and id(each) not in kept][:1]:
            kept.add(id(earlier))
            heirs[id(child)] = earlier.with_changes(**{name: getattr(child, name) for name in child.__match_args__})
    if not heirs:
        return new
    values = {name: getattr(new, name) for name in new.__match_args__}
    return new.with_changes(
        **{
            name: tuple([heirs.pop(id(item), item) for item in value])
            if type(value) is tuple
            else heirs.pop(id(value), value)
            for name, value in values.items()
        }
    )
