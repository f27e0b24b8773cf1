"""A user's C# files: read, skimmed for the names that they declare, and parsed only if a mapper needs one of those."""

import os
import re
from collections.abc import Iterable

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, Location, error, warning
from csmap.projects import Project, projects_of
from csmap.sources import location_at, read_text

_UNDECODABLE = "CSG1003"
# Stands for each byte beyond ASCII in a file of an unknown code page. It is a letter with no case, and seldom used.
UNKNOWN_LETTER = "\u4db5"
_GAP = r"(?:\s|/\*.{0,200}?\*/|//[^\n]{0,200}\n){1,200}+"
# These also match in comments and strings, which costs no more than a needless parse.
_DECLARATION = re.compile(rf"(?:class|struct|interface|enum|record)(?={_GAP}@?(\w+)\s*(<[^<>]*>)?)")
_DELEGATE = re.compile(r"delegate\s[^(){};]*?(\w+)\s*(<[^<>]*>)?\s*\(")
_NAMESPACE = re.compile(rf"namespace{_GAP}(@?\w+(?:\s*\.\s*@?\w+)*)(?:{_GAP})?[;{{#]")
_GLOBAL_USING = re.compile(r"global\s+using\s")
COMMENT_OR_STRING = re.compile(r'(?s)//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"')
PARSER_HINT = "if the compiler accepts this, the cause is csgen's parser: move the construct to a file of its own"


@attrs.frozen
class Source:
    """A C# file. If it has a `fault`, which is an error only where a mapper needs the file, its text is a guess.

    One with a `legacy_fault` is in an unknown code page, which matters only where a mapper uses an `UNKNOWN_LETTER`.
    """

    path: str
    text: str
    fault: Diagnostic | None = None
    legacy_fault: Diagnostic | None = None
    project: Project | None = None
    is_reference: bool = False

    def locate(self, node: cs.Node | None) -> Location:
        span = node and node.span
        if not span:
            return Location(self.path)
        line = self.text.split("\n", span.line)[span.line - 1].rstrip("\r")
        return Location(
            self.path, span.line, span.column, line.replace(UNKNOWN_LETTER, "\ufffd") if self.legacy_fault else line
        )

    def sees_internals_of(self, other: "Source") -> bool:
        mine, theirs = self.project, other.project
        if mine and theirs and mine.is_friend_of(theirs):
            return True
        if self.is_reference != other.is_reference:
            return False
        return mine is None or theirs is None or mine.folder == theirs.folder or mine.links_files


def read_sources(paths: Iterable[str | os.PathLike[str]]) -> list[Source]:
    """Read C# files, and the project files above them. Raises `InputError` for those that cannot be opened."""
    sources = []
    faults: list[Diagnostic] = []
    for path in dict.fromkeys(os.fspath(path) for path in paths):
        try:
            sources.append(Source(path, read_text(path)))
        except InputError as fault:
            if fault.diagnostics[0].code == _UNDECODABLE:
                sources.append(_undecodable(path, fault.diagnostics[0]))
            else:
                faults += fault.diagnostics
    if faults:
        raise InputError(*faults)
    projects = projects_of({source.path: source.text for source in sources})
    return [
        attrs.evolve(each, text=re.sub(r"\r(?!\n)", "\n", each.text), project=projects[each.path]) for each in sources
    ]


def _undecodable(path: str, fault: Diagnostic) -> Source:
    with open(path, encoding="latin-1", newline="") as file:
        text = file.read().removeprefix("\xef\xbb\xbf")
    if "\0" in text:
        return Source(path, text.replace("\0", ""), fault)
    return Source(path, re.sub(r"[\x80-\xff]", UNKNOWN_LETTER, text), legacy_fault=fault)


def legacy_use(sources: Iterable[Source], used: str, *, in_errors: bool) -> Diagnostic | None:
    """The fault of a file in an unknown code page, if `used` holds a name or string of it that is not ASCII.

    A name `in_errors` may have been spelt out by another file, and not found for that reason.
    """
    legacy = [source for source in sources if source.legacy_fault]
    for word in dict.fromkeys(
        re.findall(
            rf"[^\W_]*{UNKNOWN_LETTER}[^\W_]*", used if not in_errors else re.sub(r"[^\0-\x7f]", UNKNOWN_LETTER, used)
        )
    ):
        for source in legacy:
            if found := re.search(word, COMMENT_OR_STRING.sub(blank_if_comment, source.text), re.IGNORECASE):
                offset = source.text.index(UNKNOWN_LETTER, found.start())
                location = location_at(source.path, source.text.replace(UNKNOWN_LETTER, "\ufffd"), offset)
                message = "a mapper uses this text, but the file is not UTF-8: it seems to be in a legacy code page"
                return error(_UNDECODABLE, message, location, "save the file with the encoding UTF-8")
    return legacy[0].legacy_fault if UNKNOWN_LETTER in used else None


def blank_if_comment(match: re.Match[str]) -> str:
    return " " * len(match[0]) if match[0].startswith("/") else match[0]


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
        if self.source.legacy_fault and UNKNOWN_LETTER in place.source_line:
            return self.source.legacy_fault
        location = Location(self.source.path, place.line, place.column, place.source_line)
        return error("DM1002", message, location, PARSER_HINT)


def as_skipped(fault: Diagnostic) -> Diagnostic:
    return warning("DM1003", f"{fault.message}; no mapper needs this file, so it is skipped", fault.location)
