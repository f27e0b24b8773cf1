"""Prints a parsed tree with its own text, changed only where the tree has changed.

Nodes hold no white space. A parsed node knows where it stood, and a changed one also what it was. For each changed
node the printer gives two outlines, before and after, with a word in place of each child. What differs between their
tokens is then done to the source (`merging`), so editing knows no syntax that the printer does not.
"""

from csast._conditionals import Conditionals
from csast._depth import MAX_DEPTH, with_headroom
from csast._editing.editor import Editor
from csast._editing.places import is_untouched, source_of
from csast._editing.style import Style
from csast._editing.usings import with_usings
from csast._errors import TreeError
from csast._nodes.base import Node
from csast._nodes.declarations import File
from csast._printing.printer import Printer
from csast._printing.scope import Scope
from csast._type_index import TypeIndex
from csast._verify import plain_line_ends


def edited(tree: Node, known: TypeIndex, default: Style) -> str | None:
    """The text of `tree`, or None if no part of it was parsed."""
    source = next(filter(None, map(source_of, tree.walk())), None)
    if source is None:
        return None
    mark = source.mark if type(tree) is File else ""
    if type(tree) is File and is_untouched(tree):
        return mark + source.written[:-1].decode()

    def edit() -> str:
        first = Editor(Scope(known), source, default)
        text = first.finished(tree)
        if not first.scope.is_needed():
            return text
        # Some new type knows its namespace. How to write it depends on the whole file, which plain printing finds out.
        scope = Scope(known)
        Printer(scope, default.width, first.tab).print(tree)
        if type(tree) is not File:
            scope.settle()
        return Editor(scope, source, default).finished(with_usings(tree, scope) if type(tree) is File else tree)

    # Each link of a changed chain is a level here, and takes at least two bytes.
    text = with_headroom(edit, MAX_DEPTH + min(len(source.data) // 2, 100_000))
    if type(tree) is File:
        _check_directives(text.encode(errors="replace"), source.data)
    return mark + text


def _check_directives(new: bytes, old: bytes) -> None:
    faults = Conditionals(plain_line_ends(new)).faults
    if faults and not Conditionals(old).faults:
        offset, directive, is_missing = faults[0]
        line = new.count(b"\n", 0, offset) + 1
        raise TreeError(
            f"the edit leaves {'no' if is_missing else 'a stray'} {directive} for line {line} of the new text; keep or "
            "remove a directive together with its partners, which an attribute's `after` or a verbatim part may hold"
        )
