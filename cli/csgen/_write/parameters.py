"""Warns when the positional parameters of a record or an error move: old calls may compile and mean something else.

The old order is read from the file that is about to be replaced, so it needs no note and survives a checkout.
"""

import re
from collections.abc import Iterator

import csast as cs
from csmap.diagnostics import Diagnostic, Location, warning

# From a name up to its body. Only these few lines are parsed, and only where they have changed.
_SIGNATURE = (
    r"""@?(?P<name>\w+)(?P<rest>(?:<[^(<>]*>)?\((?:"(?:\\.|[^"\\])*+"|'(?:\\.|[^'\\])*+'|//.*|[^"'{;])*+)[{;]"""
)
_RECORD_START = r"^[ \t]*(?:\w+ )*record (?:struct |class )?"
_RECORD = re.compile(_RECORD_START + _SIGNATURE, re.MULTILINE)
_RECORD_NAME = re.compile(rf"{_RECORD_START}@?(\w+)", re.MULTILINE)
_CONSTRUCTOR = re.compile(rf"^[ \t]*public {_SIGNATURE}", re.MULTILINE)
_MOST_NAMED = 8


def moved_parameters(old: bytes, new: bytes, path: str) -> Iterator[Diagnostic]:
    text = new.decode()
    earlier = _signatures(old.decode(errors="replace"))
    for name, now in _signatures(text).items():
        was = earlier.get(name, now)
        if was["rest"] != now["rest"] and (moves := _moves(_parameters(was), _parameters(now))):
            more = f", and {len(moves) - _MOST_NAMED} more" if moves[_MOST_NAMED:] else ""
            message = f"positional parameters of {name} move: {', '.join(moves[:_MOST_NAMED])}{more}"
            hint = "check the calls and deconstructions that go by position; named arguments are safe"
            line, column = text.count("\n", 0, now.start()) + 1, now.start("name") - now.start() + 1
            yield warning("CSG0211", message, Location(path, line, column, now[0].partition("\n")[0]), hint)


def _signatures(text: str) -> dict[str, re.Match[str]]:
    """Those of the records in a file, and of the constructor of an error in the records style.

    A record that C# cannot write by position, as one with a computed default, has a constructor in its place.
    """
    records = set(_RECORD_NAME.findall(text))
    is_error = "IDeserializableShape<" in text and "innerException = null" in text
    constructors = [
        each
        for each in (_CONSTRUCTOR.finditer(text) if records or is_error else ())
        if each["name"] in records or (is_error and "= null" in each["rest"])
    ]
    return {each["name"]: each for each in (*constructors, *_RECORD.finditer(text))}


def _parameters(signature: re.Match[str]) -> list[str]:
    declaration = "record R" if signature.re is _RECORD else "class R { R"
    try:
        tree = cs.parse(f"{declaration}{signature['rest']}\n{{ }}{'}' * declaration.count('{')}")
    except cs.ParseError:  # the file was edited by hand
        return []
    # An error's cause comes last, and takes no argument that was meant for a member.
    return [node.name for node in tree.walk() if isinstance(node, cs.Parameter) and node.name != "innerException"]


def _moves(old: list[str], new: list[str]) -> list[str]:
    """A parameter that is renamed in place, or added or dropped at the end, moves nothing."""
    places = {name: place for place, name in enumerate(new, 1)}
    return [f"{name} from {was} to {places[name]}" for was, name in enumerate(old, 1) if places.get(name, was) != was]
