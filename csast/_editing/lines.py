"""Statements and members one below another, where some of them were parsed."""

import re
from collections.abc import Sequence

from csast._editing.places import extent, has_text, is_as_parsed, is_untouched, original, source_of, start_of
from csast._editing.tokens import PARTED
from csast._nodes.base import Node
from csast._nodes.trivia import BlankLine, Comment, Trivia
from csast._printing.layout import protect
from csast._printing.spacing import stack

_JOINED = "\udc00"  # takes the place of the printer's white space before it; no source text can hold it
_SPACES = re.compile(rb"\s*")


def stacked(nodes: Sequence[Node], texts: Sequence[str], elsewhere: list[Node], is_outline: bool) -> str:
    """Comments whose text is inside an item, or `elsewhere`, are left out. Old neighbours keep their distance."""
    hidden = {id(original(comment)) for comment in (*strays(nodes), *elsewhere)}
    shown: list[Node] = []
    lines = []
    for node, text in zip(nodes, texts, strict=True):
        if id(original(node)) in hidden and is_as_parsed(node):
            continue
        is_parted = bool(shown) and type(shown[-1]) is BlankLine
        if is_outline:
            text = PARTED * is_parted + text
        elif len(shown) > is_parted and (gap := _old_gap(shown[-1 - is_parted], node)) is not None:
            text = text if is_parted and "\n\n" not in gap else _JOINED + gap + text
        shown.append(node)
        lines.append(text)
    *parts, last = stack(shown, lines).split(_JOINED)
    return "".join([part.rstrip("\n ") for part in parts]) + last


def _old_gap(before: Node, node: Node) -> str | None:
    source = source_of(node)
    if source is None or source is not source_of(before) or not (has_text(before) and has_text(node)):
        return None
    end, start = extent(before)[1], extent(node)[0]
    if end > start or not _SPACES.fullmatch(source.data, end, start):
        return None
    gap = source.data[end:start].decode()
    return "\n" * gap.count("\n") or (protect(gap) if is_untouched(before) and is_untouched(node) else None)


def strays(nodes: Sequence[Node]) -> list[Node]:
    """Comments that the tree has above an item, because they stood inside it where no node holds one."""
    found: list[Node] = []
    waiting: list[Node] = []
    for node in nodes:
        if type(node) is Comment:
            waiting += [node] if is_as_parsed(node) else []
        elif waiting and (source := source_of(node)) and not isinstance(node, Trivia):
            start, end = extent(node)
            found += [each for each in waiting if source_of(each) is source and start <= start_of(each) < end]
            waiting = []
    return found
