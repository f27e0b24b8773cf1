"""Checks C# text with tree-sitter."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import tree_sitter

_LONGEST_EXCERPT = 60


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
        return f"missing {self.text!r}" if self.missing else f"cannot parse {self.text!r}"

    def __str__(self) -> str:
        return f"({self.line},{self.column}): {self.message}"


@cache
def _language() -> tree_sitter.Language:
    import tree_sitter
    import tree_sitter_c_sharp

    return tree_sitter.Language(tree_sitter_c_sharp.language())


def concrete_tree(source: bytes) -> tree_sitter.Tree:
    import tree_sitter

    return tree_sitter.Parser(_language()).parse(source)


def verify(text: str) -> list[SyntaxFault]:
    """Parse `text` as a C# file and return its syntax faults in order, which is none for good code."""
    # The grammar wants a line ending after a last directive, which C# does not.
    source = text.removeprefix("\ufeff").encode("utf-8", "replace") + b"\n"
    return faults_in(concrete_tree(source).root_node, source)


def faults_in(root: tree_sitter.Node, source: bytes) -> list[SyntaxFault]:
    faults = []
    pending = [root] if root.has_error else []
    while pending:
        node = pending.pop()
        broken = [] if node.is_error else [child for child in node.children if child.has_error or child.is_missing]
        if broken:
            pending += reversed(broken)
        else:
            faults.append(_fault(node, source))
    return faults


def _fault(node: tree_sitter.Node, source: bytes) -> SyntaxFault:
    start = node.start_byte
    line_start = source.rfind(b"\n", 0, start) + 1
    line_end = source.find(b"\n", start)
    line = source[line_start : len(source) if line_end < 0 else line_end].decode("utf-8", "replace").rstrip("\r")
    before = source[line_start:start].decode("utf-8", "replace")
    excerpt = source[start : node.end_byte].decode("utf-8", "replace").partition("\n")[0].rstrip()[:_LONGEST_EXCERPT]
    missing = node.is_missing or not excerpt
    return SyntaxFault(node.start_point[0] + 1, len(before) + 1, node.type if missing else excerpt, missing, line)
