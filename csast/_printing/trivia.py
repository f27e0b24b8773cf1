"""Printing comments and directives. No text can leave the comment that it is in."""

import re
from collections.abc import Sequence
from itertools import takewhile

from csast._nodes import trivia
from csast._printing.layout import FRESH_LINE, MARGIN, PULLED_UP, protect
from csast._printing.literals import escape_character
from csast._printing.printer import Printer, prints

LINE_ENDS = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
# Controls, what XML or UTF-8 cannot hold, and the marks that reorder text on screen.
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]")


def visible(line: str) -> str:
    """One line of text, with each unsafe character spelt out as an escape."""
    if line.isprintable():
        return line
    return _UNSAFE.sub(lambda found: escape_character(found[0]), line.expandtabs(4))


@prints(trivia.Comment)
def _comment(p: Printer, node: trivia.Comment) -> str:
    lines = [visible(line).rstrip() for line in LINE_ENDS.split(node.text)]
    if node.block:
        # A banner's rule of stars or slashes runs on from the marker.
        opening = "/* " if lines[0] and not lines[0].startswith("****") else "/*"
        return opening + "\n".join(lines).replace("*/", "* /") + ("*/" if lines[-1].endswith("****") else " */")
    if node.documentation:
        return "\n".join([f"/// {line}" if line else "///" for line in lines])
    return "\n".join([f"// {line}" if line and not line.startswith("////") else "//" + line for line in lines])


def commented(p: Printer, before: Sequence[trivia.Trivia], text: str, after: Sequence[trivia.Trivia]) -> str:
    """`text` with comments around it. One that runs to the end of its line is always followed by a line break."""
    opening = "".join([p.print(item) + " " if _is_block(item) else _on_a_line(p, item) for item in before])
    text = opening + text
    for previous, item in zip([None, *after], after, strict=False):
        if isinstance(previous, (trivia.PragmaWarning, trivia.NullableDirective)) and _is_trailing(item):
            text = text.removesuffix(FRESH_LINE)
        text += " " + p.print(item) if _is_block(item) else _on_a_line(p, item)
    return text


def comments_in_run(p: Printer, after: Sequence[trivia.Trivia], line: str) -> str:
    """The comments after a link of a chain or an operand. `line` is the run's break, which indents those below it."""
    blocks = len(list(takewhile(_is_block, after)))
    return commented(p, (), "", after[:blocks]) + commented(p, (), line if after[blocks:] else "", after[blocks:])


def _is_trailing(node: trivia.Trivia) -> bool:
    return type(node) is trivia.Comment and node.trailing and not node.block


def _is_block(node: trivia.Trivia) -> bool:
    return type(node) is trivia.Comment and node.block


def _on_a_line(p: Printer, node: trivia.Trivia) -> str:
    return (PULLED_UP if _is_trailing(node) else FRESH_LINE) + p.print(node) + FRESH_LINE


@prints(trivia.BlankLine)
def _blank_line(p: Printer, node: trivia.BlankLine) -> str:
    return ""


@prints(trivia.NullableDirective)
def _nullable(p: Printer, node: trivia.NullableDirective) -> str:
    return f"{MARGIN}#nullable {node.setting} {node.target or ''}".rstrip()


@prints(trivia.PragmaWarning)
def _pragma_warning(p: Printer, node: trivia.PragmaWarning) -> str:
    return f"{MARGIN}#pragma warning {node.action} {', '.join(node.codes)}".rstrip()


@prints(trivia.Directive)
def _directive(p: Printer, node: trivia.Directive) -> str:
    margin = "" if node.keyword.endswith("region") else MARGIN
    return f"{margin}#{node.keyword} {protect(node.text)}".rstrip()


@prints(trivia.Verbatim)
def _verbatim(p: Printer, node: trivia.Verbatim) -> str:
    return protect(node.text)
