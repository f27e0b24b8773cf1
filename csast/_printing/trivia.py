"""Printing comments and directives. No text can leave the comment that it is in."""

import re

from csast._nodes import trivia
from csast._printing.layout import MARGIN, protect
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
        return "/* " + "\n".join(lines).replace("*/", "* /") + " */"
    return "\n".join([f"// {line}" if line else "//" for line in lines])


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
