"""Parses JSON at the speed of the standard library, and finds places in it only when a diagnostic needs them."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from csmap.diagnostics import InputError, error
from csmap.smithy._model_file import Report, Source
from csmap.smithy._syntax import MAX_NESTING, NumberLimitError, number, shown

# These are compiled on first use, which most runs never come to.
_STRING = r'"(?:[^"\\]++|\\.)*+"'
_TOKEN = rf"({_STRING})(\s*+:)?|[\[\]{{}}]|-?[0-9][-+.0-9eE]*+|NaN|-?Infinity"
# Whatever is left open runs to the end, or each later opener would search the rest of the text again.
_COMMENT = rf"({_STRING}?)|//[^\n]*+|/\*[\s\S]*?(?:\*/|\Z)"


def parse(source: Source, report: Report, *, comments: bool = False) -> tuple[Any, "Positions"]:
    """The value of a JSON file, with exact numbers. Raises InputError."""
    text = re.sub(_COMMENT, lambda match: match[1] or " " * len(match[0]), source.text) if comments else source.text
    suspect = False

    def build_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        nonlocal suspect
        result = dict(pairs)
        if len(result) != len(pairs):
            suspect = True
        return result

    try:
        value = json.loads(
            text, object_pairs_hook=build_object, parse_float=number, parse_int=number, parse_constant=_no_constant
        )
    except json.JSONDecodeError as fault:
        raise _syntax_error(source, text, fault) from None
    except (ValueError, RecursionError):
        _scan(source, text, report)
        raise InputError(error("CSG1005", "values are nested too deeply", source.location(0))) from None
    if suspect or _is_too_deep(value):
        _scan(source, text, report)
    return value, Positions(text)


def _no_constant(name: str) -> None:
    raise ValueError(name)


def _is_too_deep(value: Any) -> bool:
    level = [value]
    for _ in range(MAX_NESTING + 1):
        objects = [item for item in level if type(item) is dict]
        arrays = [item for item in level if type(item) is list]
        if not objects and not arrays:
            return False
        level = [*chain.from_iterable(map(dict.values, objects)), *chain.from_iterable(arrays)]
    return True


def _scan(source: Source, text: str, report: Report) -> None:
    """Finds what the fast parser noticed but could not place."""
    open_keys: list[set[str]] = []
    for match in re.finditer(_TOKEN, text):
        token, start = match[0], match.start()
        if match[2]:
            key = json.loads(match[1])
            if key in open_keys[-1]:
                report.warning("CSG1102", f"{shown(key)} is given twice; this one counts", source.location(start))
            open_keys[-1].add(key)
        elif token in ("[", "{"):
            open_keys.append(set())
            if len(open_keys) > MAX_NESTING:
                message = f"values are nested more than {MAX_NESTING} deep"
                raise InputError(error("CSG1005", message, source.location(start)))
        elif token in ("]", "}"):
            open_keys.pop()
        elif token.endswith(("NaN", "Infinity")):
            hint = f'write it as a string: "{token}"'
            raise InputError(error("CSG1101", f"invalid JSON: {token} is no number", source.location(start), hint))
        elif not match[1]:
            try:
                json.JSONDecoder(parse_float=number, parse_int=number).raw_decode(token)
            except NumberLimitError as fault:
                raise InputError(error("CSG1005", str(fault), source.location(start))) from None


def _syntax_error(source: Source, text: str, fault: json.JSONDecodeError) -> InputError:
    offset, hint = fault.pos, None
    message = fault.msg[0].lower() + fault.msg[1:].removesuffix(" at").removesuffix(" starting")
    before, found = text[:offset].rstrip(), text[offset : offset + 2]
    if not text[offset:].strip() and not message.startswith("invalid control"):
        offset, message = len(before), "the file ends too early" if before else "the file is empty"
    elif "trailing comma" in message or (before.endswith(",") and found[0] in "]}"):
        # Python points at the comma from 3.13 on, and before that at the bracket.
        offset, message, hint = text.rindex(",", 0, offset + 1), "a comma has nothing after it", "remove the comma"
    elif found in ("//", "/*"):
        hint = "a JSON model cannot have comments"
    elif message == "invalid control character":
        hint = r"close the string on its line, and write a line break as \n and a tab as \t"
    elif message.startswith("invalid \\"):
        hint = r"write a backslash as \\"
    return InputError(error("CSG1101", f"invalid JSON: {message}", source.location(offset), hint))


class Positions:
    """Offsets in a valid JSON text."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.start = len(text) - len(text.lstrip()) if text[:1].isspace() else 0
        self._children: dict[int, dict[str | int, tuple[int, int]]] = {}

    def find(self, path: Iterable[str | int]) -> int | None:
        """Where the last key or element of `path` starts, if it is there."""
        found = value = self.start
        for step in path:
            if value not in self._children:
                self._children[value] = dict(self._entries(value))
            if step not in self._children[value]:
                return None
            found, value = self._children[value][step]
        return found

    def _entries(self, start: int) -> Iterator[tuple[str | int, tuple[int, int]]]:
        text, decode, gap = self._text, json.JSONDecoder().raw_decode, re.compile(r"[^\s,:]").search

        def skip(offset: int) -> int:
            match = gap(text, offset)
            return match.start() if match else len(text)

        if text[start] not in "[{":
            return
        offset, index = skip(start + 1), 0
        while text[offset] not in "]}":
            key: str | int = index
            value = offset
            if text[start] == "{":
                key, end = decode(text, offset)
                value = skip(end)
            yield key, (offset, value)
            offset, index = skip(decode(text, value)[1]), index + 1
