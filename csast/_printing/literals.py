"""Printing literals. No character of a value can end its literal, or hide from a reader."""

import re
from collections.abc import Sequence
from decimal import Decimal

from csast._nodes.base import Node
from csast._nodes.literals import InterpolatedString, Interpolation, Literal
from csast._printing.layout import LITERAL_LINE, flatten, protect, protect_literal
from csast._printing.printer import Printer, prints

_ESCAPES = {"\0": "\\0", "\a": "\\a", "\b": "\\b", "\f": "\\f", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\v": "\\v"}
_SUFFIXES = {"int": "", "uint": "U", "long": "L", "ulong": "UL", "double": "", "float": "f"}


def escape_character(character: str) -> str:
    code = ord(character)
    return _ESCAPES.get(character) or (f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}")


def _escape(text: str, quote: str = '"') -> str:
    text = text.replace("\\", "\\\\").replace(quote, "\\" + quote)
    if text.isprintable():
        return text
    return "".join([character if character.isprintable() else escape_character(character) for character in text])


@prints(Literal)
def _literal(p: Printer, node: Literal) -> str:
    value, kind = node.value, node.kind
    if isinstance(value, str):
        if kind == "char":
            return "'" + _escape(value, "'") + "'"
        text = f'"{_escape(value)}"' if node.style is None else _styled(p, (value,), node.style, "")
        return text if kind == "string" else text + "u8"
    if value is None:
        return "null"
    if kind == "bool":
        return "true" if value else "false"
    if node.spelling is not None:
        return node.spelling
    return number_text(value, kind)


def number_text(value: int | float | Decimal, kind: str) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}m" if abs(value.adjusted()) < 40 else f"{value:e}m"
    return repr(value) + _SUFFIXES[kind]


def allows_style(parts: Sequence[str | Interpolation]) -> bool:
    """Whether a string can be written with no escapes, and still hide nothing from a reader."""
    texts = [part for part in parts if isinstance(part, str)]
    formats = [part.format for part in parts if not isinstance(part, str) and part.format]
    return (
        any(parts)
        and all(re.sub("\r?\n|\t", "", text).isprintable() for text in texts)
        and all(text.isprintable() and '"' not in text for text in formats)
    )


def _styled(p: Printer, parts: Sequence[str | Interpolation], style: str | None, dollar: str) -> str:
    if style is None or not allows_style(parts):
        texts = [_doubled(_escape(part), dollar) if isinstance(part, str) else p.print(part) for part in parts]
        return f'{dollar}"{"".join(texts)}"'
    if style == "raw":
        return _raw(p, parts, dollar)
    texts = [
        protect_literal(_doubled(part, dollar).replace('"', '""'))
        if isinstance(part, str)
        else _interpolation(p, part, escaped=False)
        for part in parts
    ]
    return f'{dollar}@"{"".join(texts)}"'


def _doubled(text: str, dollar: str) -> str:
    return text.replace("{", "{{").replace("}", "}}") if dollar else text


def _raw(p: Printer, parts: Sequence[str | Interpolation], dollar: str) -> str:
    plain = "".join([part if isinstance(part, str) else "_" for part in parts])
    quotes = '"' * max(3, _longest_run('"+', plain) + 1)
    extra = _longest_run("{+|}+", plain) if dollar else 0
    text = "".join(
        [
            LITERAL_LINE.join(map(protect, part.split("\n")))
            if isinstance(part, str)
            else "{" * extra + _interpolation(p, part, escaped=False) + "}" * extra
            for part in parts
        ]
    )
    opening = dollar * (extra + 1) + quotes
    if "\n" in text or plain[0] == '"' or plain[-1] == '"':
        return opening + f"\n{text}\n{quotes}".replace("\n", "\n\t")
    return opening + text + quotes


def _longest_run(pattern: str, text: str) -> int:
    return max(map(len, re.findall(pattern, text)), default=0)


@prints(Interpolation)
def _interpolation(p: Printer, node: Interpolation, escaped: bool = True) -> str:
    text = _hole(p, node.value, node.format is not None)
    if node.alignment is not None:
        text += "," + _hole(p, node.alignment, False)
    if node.format is not None:
        text += ":" + (_escape(node.format) if escaped else node.format)
    return "{" + text + "}"


def _hole(p: Printer, value: Node, has_format: bool) -> str:
    """A colon outside brackets and literals, from `?:` or `global::`, would start the hole's format."""
    text = flatten(p.print(value))
    # With the format's colon after it, `a?[0]` would be a conditional.
    if has_format and "?[" in text and not _is_enclosed(text):
        return p.enclose(value, text)
    if ":" not in text:
        return text
    if '"' in text or "'" in text:
        return text if _is_enclosed(text) else p.enclose(value, text)
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == ":" and depth == 0:
            return p.enclose(value, text)
    return text


def _is_enclosed(text: str) -> bool:
    return text[0] == "(" and text.find(")") == len(text) - 1


@prints(InterpolatedString)
def _interpolated_string(p: Printer, node: InterpolatedString) -> str:
    return _styled(p, node.parts, node.style, "$")
