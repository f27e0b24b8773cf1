"""The tokens of one node, in an outline or in the source, where each child counts as one token."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import groupby

import attrs

from csast._lexing import next_passage
from csast._nodes.base import Node
from csast._nodes.modifiers import Modifiers
from csast._nodes.signatures import Attribute
from csast._nodes.trivia import Trivia

CHILD = "__csast"
"""With a number, this stands for a child in an outline."""
PARTED = "\x12"
"""In an outline, this stands before what a `BlankLine` parts from the line above."""
START, END = "\x02", "\x03"

_TOKEN = re.compile(r"@?[\w\\]+|\?\?=?|<<=?|>>>?=?|[-+*/%&|^!=<>]=|&&|\|\||\+\+|--|=>|::|\.\.|[^\s\ufeff]")
_MODIFIERS = frozenset(name.lower() for name in Modifiers.__members__ if name != "NONE")


@attrs.define(eq=False)
class Child:
    """A node with its text: as the printer holds it, and as it is `written` for its old place, if it has one."""

    node: Node
    printed: str = ""
    written: str | None = None
    is_enclosed: bool = False  # whether the printer puts it in parentheses


@attrs.define(eq=False)
class Token:
    """`key` is a word or a sign, or for a child the id of the node that was parsed. `gap` is all before it."""

    key: str | int
    text: str = ""
    gap: str = ""
    child: Child | None = None
    is_parted: bool = False
    # In the source, the parentheses around a child that the tree has no node for.
    opening: str = ""
    closing: str = ""

    @property
    def node(self) -> Node | None:
        return None if self.child is None else self.child.node

    @property
    def is_trivia(self) -> bool:
        return isinstance(self.node, Trivia)


def add_tokens(tokens: list[Token], text: str) -> str:
    """Add those of `text`, and return what follows the last. Comments and directives are parts of gaps."""
    done = position = 0
    while found := _TOKEN.search(text, position):
        start, position = found.span()
        if text[start] in "/#$@\"'" and (passage := next_passage(text, start)) and passage[0] == start:
            position = passage[1]
            if text[start] in "/#":
                continue
        word = text[start:position]
        tokens.append(Token(word.removeprefix("@") if word[-1] != '"' else word, word, text[done:start]))
        done = position
    return text[done:]


def outline_tokens(outline: str, children: Sequence[tuple[int, Child]]) -> list[Token]:
    listed: list[Token] = []
    last = add_tokens(listed, outline)
    tokens = [Token(START)]
    for token in [*listed, Token(END, "", last)]:
        if tokens[-1].key == PARTED:
            token.gap, token.is_parted = tokens.pop().gap, True
        if token.text.startswith(CHILD):
            token.key, token.child = children[int(token.text.removeprefix(CHILD))]
        tokens.append(token)
    return tokens


def matches(old: Sequence[Token], new: Sequence[Token]) -> list[tuple[int, int]]:
    """The positions of the tokens that the two have in common, in order. Children count for more than words."""
    pairs = [(0, 0)]
    for first, second in [*_children_in_order(old, new), (len(old) - 1, len(new) - 1)]:
        start, other_start = pairs[-1][0] + 1, pairs[-1][1] + 1
        keys, other_keys = [each.key for each in old[start:first]], [each.key for each in new[other_start:second]]
        if keys == other_keys:
            pairs += zip(range(start, first), range(other_start, second), strict=True)
        else:
            pairs += [(start + i, other_start + j) for i, j in _common(keys, other_keys)]
        pairs.append((first, second))
    return pairs


def _common(old: list[str | int], new: list[str | int]) -> list[tuple[int, int]]:
    if len(old) == len(new) and all(a == b or type(a) is type(b) is int for a, b in zip(old, new, strict=True)):
        return [(index, index) for index, key in enumerate(old) if key == new[index]]
    blocks = SequenceMatcher(None, old, new).get_matching_blocks()
    return [(block.a + step, block.b + step) for block in blocks for step in range(block.size)]


def _children_in_order(old: Sequence[Token], new: Sequence[Token]) -> list[tuple[int, int]]:
    """The longest run of children that stand in the same order in both."""
    places = {token.key: index for index, token in enumerate(old) if token.child is not None}
    ends: list[int] = []
    runs: list[tuple[tuple[int, int], object]] = []
    for index, token in enumerate(new):
        if (place := places.pop(token.key, None)) is not None:
            length = bisect_left(ends, place)
            ends[length : length + 1] = [place]
            runs[length : length + 1] = [((place, index), runs[length - 1] if length else None)]
    found, run = [], runs[-1] if runs else None
    while isinstance(run, tuple):
        found.append(run[0])
        run = run[1]  # type: ignore[assignment]
    return found[::-1]


def in_written_form(outline: list[Token], written: list[Token]) -> list[Token]:
    """An outline with the source's choices where C# has two ways to say one thing."""
    _order_modifiers(outline, written)
    _place_brace(outline, written)
    _match_last_comma(outline, written)
    return _share_brackets(outline, written)


def _order_modifiers(outline: list[Token], written: list[Token]) -> None:
    order = [token.key for token in written if token.text in _MODIFIERS]
    for is_modifier, run in groupby(outline, lambda token: token.text in _MODIFIERS):
        if is_modifier:
            old = [token for token in run if token.key in order]
            for token, key in zip(old, sorted((token.key for token in old), key=order.index), strict=True):
                token.key, token.text = key, str(key)


def _place_brace(outline: list[Token], written: list[Token]) -> None:
    """Comments before a brace are in the tree as if they stood after it."""
    keys = [token.key for token in written]
    if "{" in keys:
        early = set(keys[: keys.index("{")])
        at = next((index for index, token in enumerate(outline) if token.key == "{"), None)
        while at is not None and outline[at + 1].is_trivia and outline[at + 1].key in early:
            outline[at], outline[at + 1] = outline[at + 1], outline[at]
            at += 1


def _last_item(tokens: list[Token]) -> int | None:
    """The position of what ends the list in a node's last brackets."""
    closings = [index for index, token in enumerate(tokens) if token.key in ("}", "]")]
    if not closings:
        return None
    return next(index for index in range(closings[-1] - 1, -1, -1) if not tokens[index].is_trivia)


def _match_last_comma(outline: list[Token], written: list[Token]) -> None:
    ours, theirs = _last_item(outline), _last_item(written)
    if ours is None or theirs is None or written[theirs].key in ("{", "[") or outline[ours].key in ("{", "["):
        return
    if written[theirs].key == "," and outline[ours].child is not None:
        outline.insert(ours + 1, Token(",", ","))
    elif written[theirs].key != "," and outline[ours].key == "," and outline[ours - 1].child is not None:
        del outline[ours]


def _share_brackets(outline: list[Token], written: list[Token]) -> list[Token]:
    """`[A] [B]` is written `[A, B]` where the source has both in one list."""
    lists, number = {}, 0
    for token in written:
        number += token.key == "["
        if type(token.node) is Attribute:
            lists[token.key] = number
    tokens: list[Token] = []
    last = None
    for token in outline:
        if type(token.node) is Attribute:
            between: list[Token] = [] if last is None else tokens[last + 1 :]
            is_plain = bool(between) and between[0].key == "]" and not any(each.child for each in between)
            if last is not None and is_plain and lists.get(tokens[last].key, -1) == lists.get(token.key):
                tokens[last + 1 :], token.gap = [Token(",", ",")], " "
            last = len(tokens)
        tokens.append(token)
    return tokens
