"""Lifting comments and directives, in the form that printing them and lifting them again gives."""

import re
import textwrap

from csast._errors import TreeError
from csast._nodes.trivia import Comment, Directive, NullableDirective, PragmaWarning, Trivia, Verbatim
from csast._parsing.lifter import Lifter, extent
from csast._parsing.source import Aside
from csast._printing.trivia import LINE_ENDS, visible

_DIRECTIVE = re.compile(r"#\s*(\w*)\s*(.*)", re.DOTALL)
_PRAGMA = re.compile(r"warning\s+(disable|restore)(?:\s+(\w+(?:\s*,\s*\w+)*))?")
_NULLABLE = re.compile(r"(enable|disable|restore)(?:\s+(annotations|warnings))?")


def lift_aside(lf: Lifter, aside: Aside) -> list[Trivia]:
    text = lf.data[aside.start : aside.end].decode()
    if aside.is_comment:
        line_start = lf.data.rfind(b"\n", 0, aside.start) + 1
        comment = _comment(text, trailing=bool(lf.data[line_start : aside.start].strip()))
        return [lf.placed_at(comment, aside.start, aside.end)]
    line, _, hidden = text.partition("\n")
    directive, *remark = _directive(line.rstrip())
    code = line.partition("//")[0] if remark else line
    nodes = [lf.placed_at(directive, aside.start, aside.start + len(code.rstrip().encode()))]
    nodes += [lf.placed_at(comment, aside.start + len(code.encode()), aside.end) for comment in remark]
    if hidden := hidden.lstrip():
        nodes.append(lf.placed_at(Verbatim(hidden.replace("\r\n", "\n")), aside.end - len(hidden.encode()), aside.end))
    return nodes


def _comment(text: str, trailing: bool) -> Comment:
    if text.startswith("/*"):
        return Comment(_block_text(text[2:-2]), True, trailing)
    is_doc = text.startswith("///") and not text.startswith("////")
    return Comment(visible(text[2 + is_doc :].removeprefix(" ")).rstrip(), False, trailing, is_doc)


def _block_text(text: str) -> str:
    first, *others = [visible(line).rstrip() for line in LINE_ENDS.split(text)]
    others = textwrap.dedent("\n".join(others)).split("\n") if others else []
    if all(line.startswith("*") for line in others if line):
        others = [line and " " + line for line in others]
    return "\n".join([first.lstrip(), *others])


def _directive(line: str) -> list[Trivia]:
    found = _DIRECTIVE.fullmatch(line)
    assert found is not None
    keyword, text = found.groups()
    code, slashes, remark = text.partition("//")
    comments = [_comment(slashes + remark, trailing=True)] if slashes else []
    try:
        if keyword == "pragma" and (pragma := _PRAGMA.fullmatch(code.strip())):
            return [PragmaWarning(pragma[1], tuple(re.findall(r"\w+", pragma[2] or ""))), *comments]
        if keyword == "nullable" and (setting := _NULLABLE.fullmatch(code.strip())):
            return [NullableDirective(setting[1], setting[2]), *comments]
        return [Directive(keyword, text)]
    except TreeError:
        return [Verbatim(line)]


def inline(lf: Lifter, start: int, end: int) -> tuple[Trivia, ...]:
    """Take the asides of a range for a place in the middle of a statement or a member."""
    nodes: list[Trivia] = []
    for aside in lf.asides.take(start, end):
        for node in lift_aside(lf, aside):
            if type(node) is Comment and node.block and node.trailing:
                node = lf.placed_at(node.with_changes(trailing=False), *extent(node))
            nodes.append(node)
    return tuple(nodes)


def comments_before(lf: Lifter, position: int) -> tuple[Comment, ...]:
    """Take the comments that stand directly before `position`."""
    if position not in lf.asides.code_after:
        return ()
    return inline(lf, lf.asides.start_of_asides_before(position), position)  # type: ignore[return-value]


def comments_after(lf: Lifter, position: int) -> tuple[Comment, ...]:
    """Take the comments that stand directly after `position`."""
    if position not in lf.asides.code_before:
        return ()
    return inline(lf, position, lf.asides.end_of_asides_after(position))  # type: ignore[return-value]
