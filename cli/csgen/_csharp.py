"""`csgen verify` and `csgen quote`, which read a user's C#."""

from collections.abc import Sequence

import csast as cs
from csgen._inputs import csharp_files, refuse_other_kinds
from csgen._report import Console, counted
from csmap.diagnostics import Diagnostic, InputError, Location, error
from csmap.sources import read_text

_MOST_FAULTS_IN_A_FILE = 20
_PARSER_HINT = "if the compiler accepts this file, the fault is in csgen's parser, which rejects some valid C#"


def verify(named: Sequence[str], console: Console) -> None:
    files = csharp_files(named)
    faults = [] if files else [error("CSG0041", "there is no C# file here", Location(path)) for path in named]
    for path in files:
        try:
            faults += _located(path, cs.verify(read_text(path)))
        except InputError as unreadable:
            faults += unreadable.diagnostics
    if faults:
        raise InputError(*faults)
    console.status(f"No syntax errors in {counted(len(files), 'file')}")


def _located(path: str, faults: Sequence[cs.SyntaxFault]) -> list[Diagnostic]:
    return [
        error(
            "CSG0040",
            each.message,
            Location(path, each.line, each.column, each.source_line),
            None if index else _PARSER_HINT,
        )
        for index, each in enumerate(faults[:_MOST_FAULTS_IN_A_FILE])
    ]


def quoted(path: str) -> str:
    refuse_other_kinds([path])
    try:
        return cs.quote(cs.parse(read_text(path)))
    except cs.ParseError as fault:
        location = Location(path, fault.line, fault.column, fault.source_line)
        raise InputError(error("CSG0040", fault.reason, location, fault.hint)) from None
    except cs.DepthError as fault:
        raise InputError(error("CSG0040", str(fault), Location(path))) from None
