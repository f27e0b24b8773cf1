"""Small models in which » marks each place where a diagnostic is due."""

import json

import pytest

from csmap.diagnostics import InputError
from csmap.smithy import loads

HEADER = '$version: "2"\nnamespace ex\n'
API = "smithy.api#"


def model(body):
    loaded = loads(HEADER + body)
    assert loaded.warnings == ()
    return loaded.model


def ast(shapes, version="2.0"):
    return json.dumps({"smithy": version, "shapes": shapes}, indent=2)


def marks(text):
    places = []
    for number, line in enumerate(text.split("\n"), 1):
        parts = line.split("»")
        places += [(number, len("".join(parts[:index])) + 1) for index in range(1, len(parts))]
    return places


def _at_marks(diagnostics, text):
    assert [diagnostic.location[1:3] for diagnostic in diagnostics] == marks(text), diagnostics
    lines = text.replace("»", "").split("\n")
    assert all(diagnostic.location.source_line == lines[diagnostic.location.line - 1] for diagnostic in diagnostics)
    return diagnostics


def refusal(text):
    """The diagnostics of a model that is refused, which are at its marks and nowhere else."""
    with pytest.raises(InputError) as caught:
        loads(text.replace("»", ""))
    return _at_marks(caught.value.diagnostics, text)


def warnings(text):
    return _at_marks(loads(text.replace("»", "")).warnings, text)


def told(diagnostic):
    return f"{diagnostic.code} {diagnostic.message} | {diagnostic.hint}"
