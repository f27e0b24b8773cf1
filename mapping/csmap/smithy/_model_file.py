"""One model file as the readers hand it to the assembler, and the faults found on the way."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import accumulate
from typing import Any

import attrs

from csmap.diagnostics import Diagnostic, Location, did_you_mean, error, warning
from csmap.smithy._syntax import printable

# A shape in the form of the JSON AST, except that lists and maps have "members" too. From the IDL, a member whose
# target is elided has none yet, and "for" refers to the resource that may give it one.
Node = dict[str, Any]

# Details besides traits and targets: where an apply statement names its owner, and the prefix of a renamed id.
APPLIED_TO, RENAMED = "(apply)", "(rename)"

_MAX_COMPARISONS = 200_000


class Source:
    """A file's text with LF line ends. Lines are counted only once a location is needed."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text

    def location(self, offset: int) -> Location:
        lines, starts = self._lines
        index = min(bisect_right(starts, offset), len(lines)) - 1
        return Location(self.name, index + 1, offset - starts[index] + 1, lines[index])

    @cached_property
    def _lines(self) -> tuple[list[str], list[int]]:
        lines = self.text.split("\n")
        return lines, list(accumulate((len(line) + 1 for line in lines), initial=0))


class ModelFile:
    """`find(owner, detail)` gives the offset of a shape or member or, with `detail`, of a trait or target in it.

    Metadata has the owner "", and its key as the detail.
    """

    def __init__(self, source: Source, find: Callable[[str, str | None], int | None]) -> None:
        self.source = source
        self.find = find
        self.version = 1
        self.is_idl = False
        self.is_dependency = False
        self.metadata: list[tuple[str, Any]] = []
        self.shapes: list[tuple[str, Node]] = []
        self.applied: list[tuple[str, str, Any]] = []
        # Shapes that are written here, but too badly to be read. Referring to one is not a further fault.
        self.broken: set[str] = set()

    def locate(self, owner: str, detail: str | None = None) -> Location:
        offset = self.find(owner, detail)
        if offset is None and detail is not None:
            offset = self.find(owner, None)
        return Location(self.source.name) if offset is None else self.source.location(offset)


@attrs.frozen
class Mention:
    """An id that no file defines, and its `role`: "use", "trait" or, when unquoted in a value, "value"."""

    shape_id: str
    role: str
    is_relative: bool
    source: Source
    offset: int

    @property
    def location(self) -> Location:
        return self.source.location(self.offset)


class Report:
    """The diagnostics of one load."""

    def __init__(self) -> None:
        self.diagnostics: list[Diagnostic] = []
        self._comparisons = 0

    def error(self, code: str, message: str, location: Location | None, hint: str | None = None) -> None:
        self.diagnostics.append(error(code, printable(message), location, hint and printable(hint)))

    def warning(self, code: str, message: str, location: Location | None, hint: str | None = None) -> None:
        self.diagnostics.append(warning(code, printable(message), location, hint and printable(hint)))

    def in_order(self) -> tuple[Diagnostic, ...]:
        """Each diagnostic once, in the order of the text."""
        distinct = dict.fromkeys(self.diagnostics)
        return tuple(sorted(distinct, key=lambda diagnostic: (diagnostic.location or Location(""))[:3]))

    def suggest(self, name: str, candidates: Iterable[str]) -> str | None:
        """A "did you mean" hint. They are rationed, since each compares a name with all the others."""
        if self._comparisons > _MAX_COMPARISONS or len(name) > 200:
            return None
        names = list(candidates)
        self._comparisons += len(names)
        return did_you_mean(name, names)

    def suggest_id(self, shape_id: str, candidates: Iterable[str]) -> str | None:
        """A hint that compares names without their namespaces, which would make any two ids look alike."""
        if self._comparisons > _MAX_COMPARISONS:
            return None
        namespace, _, name = shape_id.rpartition("#")
        near = {namespace: 2, "smithy.api": 1}
        ranked = sorted(candidates, key=lambda candidate: (near.get(candidate.partition("#")[0], 0), candidate))
        by_name = {candidate.partition("#")[2]: candidate for candidate in ranked}
        hint = self.suggest(name, by_name)
        return hint and f"did you mean {by_name[hint.removeprefix('did you mean ').removesuffix('?')]}?"
