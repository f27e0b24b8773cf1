"""Checks C# text with tree-sitter."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import tree_sitter
import tree_sitter_c_sharp

from csast._conditionals import Branch, Conditionals

LANGUAGE = tree_sitter.Language(tree_sitter_c_sharp.language())
RARE_LINE_ENDS = re.compile("\x85|\u2028|\u2029".encode())
_LONGEST_EXCERPT = 60
# Contextual keywords that the grammar does not take for names, where what follows shows that they are.
_WORD_AS_NAME = (
    rb"\b(?=(?:async|await)\s*(?:[,.:;?)\]}=<>|%/*&^]|[-+!]=|(?:\+\+|--)\s*[;),]|(?:is|as|in|switch|with)\b)"
    rb"|async\s*(?:[-+!\[]|\((?![^;{}]*=>)))\w(\w+)"
)
GRAMMAR_HINT = (
    "If the C# compiler accepts this, the parser is the cause: its grammar rejects some valid C#, such as a directive "
    "or the newest syntax in an unusual place"
)


class SyntaxFault(NamedTuple):
    """A place that the grammar rejects. `text` is what stands there, or what is `missing`. Positions count from 1."""

    line: int
    column: int
    text: str
    missing: bool
    source_line: str

    @property
    def message(self) -> str:
        """The fault in words, without its position."""
        if self.missing:
            return f"missing {self.text!r}"
        return f"cannot parse {self.text!r}" if self.text else "the text ends too soon"

    def __str__(self) -> str:
        return f"({self.line},{self.column}): {self.message}"


def concrete_tree(source: bytes) -> tree_sitter.Tree:
    """The tree of `source`. Read text from `source` by offset, since the tree may be of a masked copy."""
    parser = tree_sitter.Parser(LANGUAGE)
    tree = parser.parse(source)
    if tree.root_node.has_error and (renamed := _masked(source)) != source:
        second = parser.parse(renamed)
        if not second.root_node.has_error or _first_fault_at(second, source) > _first_fault_at(tree, source):
            return second
    return tree


def _masked(source: bytes) -> bytes:
    """Without what the grammar refuses and C# allows: keywords as names, any text in a `#pragma`, NUL and Ctrl-Z."""
    source = source.replace(b"\0", b"\1").replace(b"\x1a", b" ")
    return re.sub(rb"#pragma\b", b"//ragma", re.sub(_WORD_AS_NAME, rb"_\1", source))


def _first_fault_at(tree: tree_sitter.Tree, source: bytes) -> int:
    return next(_faults(tree.root_node, source, len(source)))[0]


def verify(text: str) -> list[SyntaxFault]:
    """Parse `text` as a C# file and return its syntax faults in order, which is none for good code.

    Each branch of an `#if` is checked together with the branches that are compiled with it.
    """
    if not isinstance(text, str):
        raise TypeError(f"the C# to verify must be a str, not {type(text).__name__}")
    # The grammar wants a line ending after a last directive, which C# does not.
    source = text.removeprefix("\ufeff").encode("utf-8", "replace") + b"\n"
    conditionals = Conditionals(plain_line_ends(source))

    @cache
    def faults_in(live: frozenset[Branch]) -> list[tuple[int, str, bool]]:
        return list(_faults(concrete_tree(conditionals.showing(live)).root_node, source, len(source) - 1))

    faults = list(conditionals.faults)
    checked: set[Branch] = set()
    for branch in conditionals.branches:
        if branch not in checked and (readings := list(conditionals.readings(branch))):
            # A file need not compile under every choice of symbols, so one good reading is enough.
            live = next((reading for reading in readings if not faults_in(reading)), readings[0])
            faults += faults_in(live)
            checked |= live
    if not checked:
        faults += faults_in(frozenset())
    return [_fault(source, *found) for found in sorted(set(faults))]


def without_lone_cr(data: bytes) -> bytes:
    """The text with a line feed for each CR that none follows."""
    return re.sub(rb"\r(?!\n)", b"\n", data) if b"\r" in data else data


def plain_line_ends(data: bytes) -> bytes:
    """The text with a line feed for each line ending that the grammar does not know, and all else where it was."""
    data = without_lone_cr(data)
    return data if data.isascii() else RARE_LINE_ENDS.sub(lambda found: b"\n".ljust(len(found[0])), data)


def first_fault(root: tree_sitter.Node, source: bytes, end: int) -> tuple[int, str]:
    """The offset of the first fault in a text that ends at `end`, and its message."""
    found = next(_faults(root, source, end))
    return found[0], _fault(source, *found).message


def _faults(root: tree_sitter.Node, source: bytes, end: int) -> Iterator[tuple[int, str, bool]]:
    pending = [root] if root.has_error else []
    while pending:
        node = pending.pop()
        broken = [] if node.is_error else [child for child in node.children if child.has_error or child.is_missing]
        if broken:
            pending += reversed(broken)
        elif node.is_missing or node.start_byte == node.end_byte:
            yield min(node.start_byte, end), node.type, True
        else:
            start = min(_stumbling_block(node, source), end)
            stop = min(node.end_byte if start < node.end_byte else end, end, start + 4 * _LONGEST_EXCERPT)
            yield (
                start,
                source[start:stop].decode(errors="ignore").partition("\n")[0].rstrip()[:_LONGEST_EXCERPT],
                False,
            )


def _stumbling_block(error: tree_sitter.Node, source: bytes) -> int:
    """Where the parser gave up. An error node can start far earlier, with all that was left open at that point."""
    if error.start_point[0] == error.end_point[0]:
        return error.start_byte
    # Each token records the state that it was read in. The first that its state has no use for is the one.
    pending = [error]
    while pending:
        node = pending.pop()
        if node.is_missing or (node.is_error and node != error and node.start_byte > error.start_byte):
            return node.start_byte
        if node.has_error:
            pending += reversed(node.children)
        elif node.parse_state == 0 and not node.is_extra:
            return node.start_byte
    return error.children[-1].start_byte if error.children else error.start_byte


def _fault(source: bytes, start: int, text: str, missing: bool) -> SyntaxFault:
    line_start = source.rfind(b"\n", 0, start) + 1
    line = source[line_start : source.find(b"\n", start)].decode("utf-8", "replace").rstrip("\r")
    before = source[line_start:start].decode("utf-8", "replace")
    return SyntaxFault(source.count(b"\n", 0, start) + 1, len(before) + 1, text, missing, line)
