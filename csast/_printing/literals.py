"""Printing literals. No character of a value can end its literal, or hide from a reader."""

from decimal import Decimal

from csast._nodes.literals import InterpolatedString, Interpolation, Literal
from csast._printing.layout import flatten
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
        return f'"{_escape(value)}"' if kind == "string" else f'"{_escape(value)}"u8'
    if value is None:
        return "null"
    if kind == "bool":
        return "true" if value else "false"
    if node.spelling is not None:
        return node.spelling
    if isinstance(value, Decimal):
        return f"{value:f}m" if abs(value.adjusted()) < 40 else f"{value:e}m"
    return repr(value) + _SUFFIXES[kind]


@prints(Interpolation)
def _interpolation(p: Printer, node: Interpolation) -> str:
    text = _hole(p.print(node.value))
    if node.alignment is not None:
        text += "," + _hole(p.print(node.alignment))
    if node.format is not None:
        text += ":" + _escape(node.format)
    return "{" + text + "}"


def _hole(text: str) -> str:
    """A colon outside brackets and literals, from `?:` or `global::`, would start the hole's format."""
    text = flatten(text)
    if ":" not in text:
        return text
    if '"' in text or "'" in text:
        return text if _is_enclosed(text) else f"({text})"
    depth = 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == ":" and depth == 0:
            return f"({text})"
    return text


def _is_enclosed(text: str) -> bool:
    return text[0] == "(" and text.find(")") == len(text) - 1


@prints(InterpolatedString)
def _interpolated_string(p: Printer, node: InterpolatedString) -> str:
    parts = [
        _escape(part).replace("{", "{{").replace("}", "}}") if isinstance(part, str) else p.print(part)
        for part in node.parts
    ]
    return '$"' + "".join(parts) + '"'
