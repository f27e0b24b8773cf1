"""A user's C# files: read, skimmed for the names that they declare, and parsed only if a mapper needs one of those."""

import os
import re
from collections.abc import Iterable

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, Location, error, warning
from csmap.sources import read_text

_UNDECODABLE = "CSG1003"
_GAP = r"(?:\s|/\*.{0,200}?\*/|//[^\n]{0,200}\n){1,200}+"
# These also match in comments and strings, which costs no more than a needless parse.
_DECLARATION = re.compile(rf"(?:class|struct|interface|enum|record)(?={_GAP}@?(\w+)\s*(<[^<>]*>)?)")
_DELEGATE = re.compile(r"delegate\s[^(){};]*?(\w+)\s*(<[^<>]*>)?\s*\(")
_NAMESPACE = re.compile(rf"namespace{_GAP}(@?\w+(?:\s*\.\s*@?\w+)*)(?:{_GAP})?[;{{#]")
_GLOBAL_USING = re.compile(r"global\s+using\s")
PARSER_HINT = "if the compiler accepts this, the cause is csgen's parser: move the construct to a file of its own"


@attrs.frozen
class Source:
    """A C# file. If it has a `fault`, which is an error only where a mapper needs the file, its text is a guess."""

    path: str
    text: str
    fault: Diagnostic | None = None

    def locate(self, node: cs.Node | None) -> Location:
        span = node and node.span
        if not span:
            return Location(self.path)
        return Location(self.path, span.line, span.column, self.text.split("\n", span.line)[span.line - 1].rstrip("\r"))


def read_sources(paths: Iterable[str | os.PathLike[str]]) -> list[Source]:
    """Read C# files in UTF-8, UTF-16 or UTF-32. Raises `InputError` for those that cannot be opened."""
    sources = []
    faults: list[Diagnostic] = []
    for path in dict.fromkeys(os.fspath(path) for path in paths):
        try:
            sources.append(Source(path, re.sub(r"\r(?!\n)", "\n", read_text(path))))
        except InputError as fault:
            if fault.diagnostics[0].code != _UNDECODABLE:
                faults += fault.diagnostics
                continue
            with open(path, encoding="latin-1") as file:
                sources.append(Source(path, file.read().replace("\0", ""), fault.diagnostics[0]))
    if faults:
        raise InputError(*faults)
    return sources


class Skimmed:
    """What a search of the text tells about a file. `names` holds each type's name and number of type parameters."""

    def __init__(self, source: Source) -> None:
        text = source.text
        self.source = source
        found = _DECLARATION.findall(text) + (_DELEGATE.findall(text) if "delegate" in text else [])
        self.names = {(name, parameters.count(",") + 1 if parameters else 0) for name, parameters in found}
        self.has_global_usings = _GLOBAL_USING.search(text) is not None
        self.is_parsed = False
        self.namespaces = {re.sub(r"[\s@]", "", name) for name in _NAMESPACE.findall(text)}

    def may_declare_in(self, namespace: str) -> bool:
        if not namespace or not self.namespaces:
            return True
        return any(f".{namespace}".endswith(f".{own}") for own in self.namespaces)

    def parse(self) -> cs.File | Diagnostic:
        """The file's declarations, or why there are none."""
        self.is_parsed = True
        if self.source.fault is not None:
            return self.source.fault
        try:
            return cs.parse(self.source.text, declarations_only=True)
        except cs.ParseError as fault:
            return self._unparsable(fault.reason, fault)

    def check(self) -> Diagnostic | None:
        """The fault of a file that no mapper needs."""
        if self.source.fault is not None:
            return self.source.fault
        faults = cs.verify(self.source.text)
        return self._unparsable(faults[0].message, faults[0]) if faults else None

    def _unparsable(self, message: str, place: cs.ParseError | cs.SyntaxFault) -> Diagnostic:
        location = Location(self.source.path, place.line, place.column, place.source_line)
        return error("DM1002", message, location, PARSER_HINT)


def as_skipped(fault: Diagnostic) -> Diagnostic:
    return warning("DM1003", f"{fault.message}; no mapper needs this file, so it is skipped", fault.location)
