"""Located, coded reports about a user's input."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Literal, NamedTuple


class Location(NamedTuple):
    """A place in a user's file. Lines and columns count characters from 1; line 0 means the file as a whole."""

    path: str
    line: int = 0
    column: int = 0
    source_line: str | None = None

    def __str__(self) -> str:
        return f"{self.path}({self.line},{self.column})" if self.line else self.path


class Diagnostic(NamedTuple):
    """One fault or warning. `code` is stable; `hint` says how to mend it."""

    severity: Literal["error", "warning"]
    code: str
    message: str
    location: Location | None = None
    hint: str | None = None

    def __str__(self) -> str:
        return f"{self.location or 'csgen'}: {self.severity} {self.code}: {self.message}"


def error(code: str, message: str, location: Location | None = None, hint: str | None = None) -> Diagnostic:
    return Diagnostic("error", code, message, location, hint)


def warning(code: str, message: str, location: Location | None = None, hint: str | None = None) -> Diagnostic:
    return Diagnostic("warning", code, message, location, hint)


def has_errors(diagnostics: Iterable[Diagnostic]) -> bool:
    return any(diagnostic.severity == "error" for diagnostic in diagnostics)


def did_you_mean(name: str, candidates: Iterable[str]) -> str | None:
    """A hint naming the candidate nearest to `name`, if one is near."""
    by_folded = {candidate.casefold(): candidate for candidate in sorted(candidates)}
    nearest = get_close_matches(name.casefold(), by_folded, n=1, cutoff=0.7)
    return f"did you mean {by_folded[nearest[0]]}?" if nearest else None


class InputError(Exception):
    """The input has faults. `diagnostics` holds all that were found, warnings included."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))
