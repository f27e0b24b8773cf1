"""An attribute holds the directives below it, such as an `#endif`. They must outlive it and its declaration."""

from collections.abc import Sequence
from typing import Any

from csast._nodes.base import Node
from csast._nodes.members import LocalFunction
from csast._nodes.signatures import Attribute
from csast._nodes.trivia import Comment, Trivia
from csast._rendering import render


def _held(attribute: Attribute) -> list[Trivia]:
    return [each for each in attribute.after if type(each) is not Comment]


def folded(items: Sequence[Any]) -> tuple[list[Node], list[Attribute]]:
    """The loose directives above the first attribute, and the attributes, which now hold the others."""
    above: list[Node] = []
    attributes: list[Attribute] = []
    for item in items:
        if not isinstance(item, Trivia):
            attributes.append(item)
        elif attributes:
            attributes[-1] = attributes[-1].with_changes(after=(*attributes[-1].after, item))
        else:
            above.append(item)
    return above, attributes


def with_held_directives(old: Node, new: list[Any]) -> list[Any]:
    """What stands in the place of `old`, with the directives that would be lost with it or with its attributes."""
    if type(old) is Attribute:
        if not _held(old) or any(type(each) is Attribute and (_held(each) or _is_copy(each, old)) for each in new):
            return new
        return [*new, *_held(old)]
    attributes = getattr(old.method if type(old) is LocalFunction else old, "attributes", ())
    if not any(type(each) is Attribute and _held(each) for each in attributes):
        return new
    if not new:
        return [directive for attribute in attributes for directive in _held(attribute)]
    kept = getattr(new[0], "attributes", None)
    if len(new) > 1 or kept is None or not _is_copy(new[0], old):
        return new
    is_kept = [any(each is attribute for each in kept) for attribute in attributes]
    if all(is_kept) or sum(is_kept) < len(kept):
        return new
    places = [[each] if stays else _held(each) for each, stays in zip(attributes, is_kept, strict=True)]
    above, attributes = folded([item for place in places for item in place])
    above, changed = below_doc(above, new[0].with_changes(attributes=attributes))
    return [*above, changed]


def below_doc(directives: list[Node], node: Node) -> tuple[list[Node], Node]:
    """A doc must not come under an `#if` that stood below it. As in parsed text, one above a directive is a comment."""
    doc = getattr(node, "doc", None)
    if doc is None or not directives:
        return directives, node
    lines = [line.removeprefix("///").removeprefix(" ") for line in render(doc).split("\n")]
    return [Comment("\n".join(lines), documentation=True), *directives], node.with_changes(doc=None)


def _is_copy(new: Node, old: Node) -> bool:
    return old.span is not None and new.span == old.span
