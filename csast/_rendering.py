"""The text of a tree: formatted, or with the source that it was parsed from."""

from csast._depth import with_headroom
from csast._editing import edited
from csast._editing.style import Style
from csast._nodes.base import Node
from csast._nodes.declarations import File
from csast._printing.layout import lay_out
from csast._printing.printer import Printer
from csast._printing.scope import Scope
from csast._type_index import TypeIndex

_NO_TYPES = TypeIndex()


def render(
    node: Node,
    *,
    width: int = 120,
    indent: str = "    ",
    newline: str = "\n",
    known: TypeIndex | None = None,
    keep_source: bool = False,
) -> str:
    """The C# for `node`. A `File` gets its using directives and a final line ending; other nodes get neither.

    Lines wrap at `width` where they can. `indent` is spaces or a tab, and `newline` is LF or CRLF. `known` lists the
    types that other files declare, so that a name is qualified where one of those would hide it.

    With `keep_source`, all that was parsed and has not been changed keeps its text, byte for byte. What is new takes
    the file's own indentation and line ending, or `indent` and `newline` where the file shows none.
    """
    if newline not in ("\n", "\r\n"):
        raise ValueError(f"newline must be LF or CRLF, not {newline!r}")
    if not indent or indent.strip(" \t"):
        raise ValueError(f"indent must be spaces or a tab, not {indent!r}")
    if keep_source and (text := edited(node, known or _NO_TYPES, Style(indent, newline, width))) is not None:
        return text
    arguments = (node, known or _NO_TYPES, width, len(indent.expandtabs(4)))
    return lay_out(with_headroom(lambda: _print(*arguments)), width, indent, newline)


def _print(node: Node, known: TypeIndex, width: int, tab: int) -> str:
    printer = Printer(Scope(known), width, tab)
    text = printer.print(node)
    return text if isinstance(node, File) or printer.scope.settle() else printer.print(node)
