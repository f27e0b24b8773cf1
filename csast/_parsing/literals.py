"""Lifting literals."""

from tree_sitter import Node as Syntax

from csast._errors import TreeError
from csast._nodes.literals import InterpolatedString, Interpolation, Literal, read_number
from csast._parsing.lifter import EXPRESSIONS, Lifter, NoNodeError, child, parts
from csast._parsing.operands import expression, first_value
from csast._parsing.spelling import HOLE, raw_content, unescape
from csast._printing.literals import allows_style, number_text


@EXPRESSIONS.lifts("null_literal")
def _null(lf: Lifter, syntax: Syntax) -> Literal:
    return Literal(None, "null")


@EXPRESSIONS.lifts("boolean_literal")
def _boolean(lf: Lifter, syntax: Syntax) -> Literal:
    return Literal(lf.text(syntax) == "true", "bool")


@EXPRESSIONS.lifts("integer_literal", "real_literal")
def _number(lf: Lifter, syntax: Syntax) -> Literal:
    text = lf.text(syntax)
    value, kind = read_number(text)
    plain = Literal(value, kind)
    return plain if number_text(value, kind) == text else Literal(value, kind, text)


@EXPRESSIONS.lifts("character_literal")
def _character(lf: Lifter, syntax: Syntax) -> Literal:
    return Literal(unescape(lf.text(syntax)[1:-1]), "char")


def _content(text: str) -> tuple[str, str | None]:
    """What stands between a string's quotes, and its style. Only backslash escapes are left to read."""
    prefix, quote, rest = text.partition('"')
    text = quote + rest
    if "@" in prefix:
        return text[1:-1].replace('""', '"'), "verbatim"
    if text.startswith('"""'):
        quotes = len(text) - len(text.lstrip('"'))
        return raw_content(text[quotes:-quotes]), "raw"
    if "\n" in text:
        raise TreeError("a string must end on the line where it starts")
    return text[1:-1], None


@EXPRESSIONS.lifts("string_literal", "verbatim_string_literal", "raw_string_literal")
def _string(lf: Lifter, syntax: Syntax) -> Literal:
    text = lf.text(syntax)
    kind = "string" if text.endswith('"') else "utf8"
    value, style = _content(text if kind == "string" else text[:-2])
    if style is None:
        return Literal(unescape(value), kind)
    return Literal(value, kind, None, style if allows_style([value]) else None)


@EXPRESSIONS.lifts("interpolated_string_expression")
def _interpolated(lf: Lifter, syntax: Syntax) -> InterpolatedString:
    holes = [part for part in syntax.children if part.type == "interpolation"]
    edges = [syntax.start_byte, *[edge for hole in holes for edge in _edges(lf, hole)], syntax.end_byte]
    pieces = [lf.data[start:end].decode() for start, end in zip(edges[::2], edges[1::2], strict=True)]
    content, style = _content(HOLE.join(pieces))
    lifted: list[str | Interpolation] = []
    for index, text in enumerate(content.split(HOLE)):
        if index:
            lifted.append(_hole(lf, holes[index - 1], style))
        if style != "raw":
            text = text.replace("{{", "{").replace("}}", "}")
        lifted += [text if style else unescape(text)] if text else []
    return InterpolatedString(tuple(lifted), style if allows_style(lifted) else None)


def _edges(lf: Lifter, hole: Syntax) -> tuple[int, int]:
    # White space before a brace can be counted as part of it, but is the string's text.
    return lf.data.index(b"{", hole.start_byte), hole.end_byte


def _hole(lf: Lifter, syntax: Syntax, style: str | None) -> Interpolation:
    pieces = parts(syntax)
    clause = child(syntax, "interpolation_format_clause")
    format = None
    if clause is not None:
        format = lf.data[clause.start_byte : syntax.end_byte].decode()[1:].rstrip("}")
        format = unescape(format) if style is None else format.replace('""', '"') if style == "verbatim" else format
        if not format.strip() or "{" in format or "}" in format:
            raise NoNodeError
    value = expression(lf, pieces[1])
    alignment = first_value(lf, child(syntax, "interpolation_alignment_clause"))
    return lf.placed(Interpolation(value, format, alignment), syntax)
