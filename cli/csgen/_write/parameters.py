"""Warns when the positional parameters of a record move, since old calls then compile and mean something else.

The old order is read from the file that is about to be replaced, so it needs no note and survives a checkout.
"""

import re
from collections.abc import Iterator

import csast as cs
from csmap.diagnostics import Diagnostic, Location, warning

# From `record` to its body. Only these few lines are parsed, and only where they have changed.
_HEADER = re.compile(
    r"""^[ \t]*(?:\w+[ ])*(record[ ](?:struct[ ]|class[ ])?@?(\w+)(?:<[^(<>]*>)?\(
        (?:"(?:\\.|[^"\\])*+"|'(?:\\.|[^'\\])*+'|//.*|[^"'{;])*+)[{;]""",
    re.MULTILINE | re.VERBOSE,
)
_MOST_NAMED = 8


def moved_parameters(old: bytes, new: bytes, path: str) -> Iterator[Diagnostic]:
    if b"record " not in old:
        return
    earlier: dict[str, list[str]] = {}
    for header in _HEADER.finditer(old.decode(errors="replace")):
        earlier.setdefault(header[2], []).append(header[1])
    text = new.decode()
    for header in _HEADER.finditer(text):
        # A union and one of its cases may share a name.
        before = earlier[header[2]].pop(0) if earlier.get(header[2]) else header[1]
        if before != header[1] and (moves := _moves(_parameters(before), _parameters(header[1]))):
            more = f", and {len(moves) - _MOST_NAMED} more" if moves[_MOST_NAMED:] else ""
            message = f"positional parameters of {header[2]} move: {', '.join(moves[:_MOST_NAMED])}{more}"
            hint = (
                "check calls and deconstructions that go by position, which may still compile; named arguments are safe"
            )
            line, column = text.count("\n", 0, header.start()) + 1, header.start(2) - header.start() + 1
            yield warning("CSG0211", message, Location(path, line, column, header[0].partition("\n")[0]), hint)


def _parameters(header: str) -> list[str]:
    try:
        record = cs.parse(f"{header}\n;").members[0]
    except cs.ParseError:  # the file was edited by hand
        return []
    return [each.name for each in record.parameters or ()] if isinstance(record, cs.TypeDeclaration) else []


def _moves(old: list[str], new: list[str]) -> list[str]:
    """A parameter that is renamed in place, or added or dropped at the end, moves nothing."""
    places = {name: place for place, name in enumerate(new, 1)}
    return [f"{name} from {was} to {places[name]}" for was, name in enumerate(old, 1) if places.get(name, was) != was]
