"""Which neighbours get an empty line between them."""

from collections.abc import Iterable

from csast._nodes import statements as st
from csast._nodes.base import Member, Node, Statement
from csast._nodes.declarations import EnumMember, UsingDirective
from csast._nodes.members import Field, LocalFunction
from csast._nodes.signatures import Attribute
from csast._nodes.trivia import BlankLine, Comment, Directive, NullableDirective, PragmaWarning, Trivia, Verbatim

_BLOCKS = (st.If, st.While, st.DoWhile, st.For, st.ForEach, st.Switch, st.Try, st.Using, st.Lock, LocalFunction)
_DIRECTIVES = (PragmaWarning, NullableDirective)  # these can have a `//` comment after them


def _closes(node: Node) -> bool:
    if type(node) is PragmaWarning:
        return node.action == "restore"
    return type(node) is Directive and node.keyword in ("elif", "else", "endif", "endregion")


def is_spaced(before: Node, after: Node) -> bool:
    """Whether the printer parts these two by itself. A trailing comment counts as part of what it trails."""
    if isinstance(before, Trivia) and type(before) is not Verbatim:
        return type(before) is not Comment and _closes(before) and not _closes(after) and _ends_branches(before)
    if _closes(after) or not isinstance(before, (Statement, Member, Attribute)):
        return False
    if isinstance(before, Statement):
        return isinstance(before, _BLOCKS) or not isinstance(after, Statement) or type(after) is LocalFunction
    if type(before) is not type(after):
        return True
    if isinstance(before, (Field, EnumMember)) and isinstance(after, (Field, EnumMember)):
        return bool(before.doc or before.attributes or after.doc or after.attributes)
    return not isinstance(before, (UsingDirective, Attribute))


def _ends_branches(node: Node) -> bool:
    return not (type(node) is Directive and node.keyword in ("elif", "else"))


def takes_comment(node: Node) -> bool:
    """Whether a trailing comment can share the last line of a statement, member or directive."""
    if type(node) is Verbatim:
        return not node.text.rpartition("\n")[2].lstrip().startswith("#")
    return type(node) in _DIRECTIVES or not isinstance(node, Trivia)


def stack(nodes: Iterable[Node], texts: Iterable[str]) -> str:
    """Printed statements or members, one below another."""
    lines: list[str] = []
    before: Node | None = None
    blank = False
    line_is_open = False
    for node, text in zip(nodes, texts, strict=True):
        if type(node) is BlankLine:
            blank = True
            continue
        if (
            type(node) is Comment
            and node.trailing
            and line_is_open
            and not blank
            and not (node.block and type(before) in _DIRECTIVES)
        ):
            lines[-1] += " " + text
            line_is_open = node.block
            continue
        if before is not None and (blank or is_spaced(before, node)):
            lines.append("")
        lines.append(text)
        before, blank = node, False
        line_is_open = not isinstance(node, Trivia) or takes_comment(node)
    return "\n".join(lines)
