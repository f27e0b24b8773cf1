"""Parses the sections of an IDL file, and carries on after a shape that has a syntax error."""

import re
from typing import Any

from csmap.diagnostics import InputError, error
from csmap.smithy._idl.parsed import ParsedFile
from csmap.smithy._idl.scanner import IdlSyntaxError, Scanner
from csmap.smithy._idl.shapes import NotAShapeError, ShapeParser
from csmap.smithy._model_file import Report, Source
from csmap.smithy._syntax import SHAPE_TYPES, VERSIONS, is_absolute_id, is_identifier, printable, shown

_SHAPE_LINE = rf"(?m)^[ \t]*+(?:@[^\n]*?[ \t])?(?:{'|'.join(sorted(SHAPE_TYPES))})[ \t]++(\w++)"
_STATEMENT_LINE = rf"\n(?=@|///|(?:apply|{'|'.join(sorted(SHAPE_TYPES))})[ \t]++\w)"


def parse(source: Source, report: Report) -> ParsedFile:
    """Reports faults in single shapes, and raises InputError for those before the first shape."""
    parsed, scanner = ParsedFile(source), Scanner(source.text)
    try:
        scanner.gap()
        suffixes = _controls(scanner, parsed, report)
        scanner.unquoted = parsed.unquoted_in_metadata
        _metadata(scanner, parsed)
        scanner.unquoted = parsed.unquoted
        if scanner.at_end():
            return parsed
        _namespace(scanner, parsed)
        _uses(scanner, parsed)
    except IdlSyntaxError as fault:
        location = source.location(fault.offset)
        raise InputError(error(fault.code, printable(fault.message), location, fault.hint)) from None
    _statements(scanner, ShapeParser(scanner, parsed, suffixes, report), parsed, report)
    return parsed


def _controls(scanner: Scanner, parsed: ParsedFile, report: Report) -> dict[str, str]:
    """Reads the control section, and gives the suffixes of inline input and output."""
    suffixes = {"operationInputSuffix": "Input", "operationOutputSuffix": "Output"}
    values: dict[str, Any] = {}
    while scanner.take("$"):
        start = scanner.offset - 1
        key = scanner.key()
        if key in values:
            raise IdlSyntaxError(start, f"the control statement ${key} is given twice", code="CSG1202")
        scanner.spaces()
        scanner.expect(":")
        scanner.spaces()
        offset = scanner.offset
        scanner.value(values, key)
        value = values[key]
        if key == "version":
            if not isinstance(value, str) or value not in VERSIONS:
                hint = 'csgen reads "2.0" and "1.0", written in quotes'
                raise IdlSyntaxError(offset, f"Smithy version {shown(value)} is not supported", hint, "CSG1006")
            parsed.file.version = VERSIONS[value]
        elif key in suffixes:
            if not isinstance(value, str) or not is_identifier("A" + value):
                raise IdlSyntaxError(offset, f"${key} must be a string of letters, digits and _")
            suffixes[key] = value
        else:
            message, location = f"the control statement ${key} is ignored", parsed.file.source.location(start)
            report.warning("CSG1104", message, location, report.suggest(key, ["version", *suffixes]))
        scanner.expect_line_end()
        scanner.gap()
    return {"input": suffixes["operationInputSuffix"], "output": suffixes["operationOutputSuffix"]}


def _metadata(scanner: Scanner, parsed: ParsedFile) -> None:
    while scanner.take_keyword("metadata"):
        scanner.expect_spaces("metadata")
        start = scanner.offset
        key = scanner.key()
        parsed.offsets["", key] = start
        scanner.spaces()
        scanner.expect("=")
        scanner.spaces()
        holder = [None]
        scanner.value(holder, 0)
        parsed.metadata.append((key, holder))
        scanner.expect_line_end()
        scanner.gap()


def _namespace(scanner: Scanner, parsed: ParsedFile) -> None:
    if not scanner.take_keyword("namespace"):
        hints = {"$": "control statements come first in a file", "{": "a JSON model needs the extension .json"}
        hint = hints.get(scanner.text[scanner.offset])
        if scanner.peek_word() == "use":
            hint = "use statements come after the namespace"
        raise scanner.expected("a namespace statement", hint)
    scanner.expect_spaces("namespace")
    parsed.namespace = scanner.peek_word()
    if not all(map(is_identifier, parsed.namespace.split("."))):
        raise scanner.expected("a namespace, such as example.weather")
    scanner.take(parsed.namespace)
    scanner.expect_line_end()
    scanner.skip_line()


def _uses(scanner: Scanner, parsed: ParsedFile) -> None:
    while True:
        before = scanner.offset
        scanner.gap()
        if not scanner.take_keyword("use"):
            scanner.offset = before
            return
        scanner.expect_spaces("use")
        start, shape_id = scanner.offset, scanner.peek_word()
        if is_absolute_id(shape_id.partition("$")[0]) and "$" in shape_id:
            raise IdlSyntaxError(start, "a use statement cannot name a member")
        if not is_absolute_id(shape_id):
            raise scanner.expected("an absolute shape id, such as example.weather#City")
        scanner.take(shape_id)
        earlier, _ = parsed.uses.setdefault(shape_id.partition("#")[2], (shape_id, start))
        if earlier != shape_id:
            raise IdlSyntaxError(start, f"{shape_id} conflicts with the use of {earlier}", code="CSG1204")
        scanner.expect_line_end()
        scanner.skip_line()


def _statements(scanner: Scanner, shapes: ShapeParser, parsed: ParsedFile, report: Report) -> None:
    recovering = False
    while True:
        gap = scanner.gap()
        if scanner.at_end():
            return
        start = scanner.offset
        lists: tuple[list[Any], ...] = (parsed.file.shapes, parsed.references, parsed.traits, parsed.unquoted)
        lengths = [len(entries) for entries in lists]
        try:
            shapes.statement(gap)
            recovering = False
        except IdlSyntaxError as fault:
            # What seemed the next statement may be the inside of the broken one.
            if not (recovering and isinstance(fault, NotAShapeError)):
                report.error(fault.code, fault.message, parsed.file.source.location(fault.offset), fault.hint)
            for entries, length in zip(lists, lengths, strict=True):
                del entries[length:]
            _skip_statement(scanner, parsed, start, fault)
            recovering = True


def _skip_statement(scanner: Scanner, parsed: ParsedFile, start: int, fault: IdlSyntaxError) -> None:
    """Moves to the next line that starts a statement, and notes the shapes that were passed over."""
    text, shape_line = scanner.text, re.compile(_SHAPE_LINE)
    line_start = text.rfind("\n", 0, start) + 1
    resume = max(start, fault.offset - 1)
    if text.startswith("@", start) and not isinstance(fault, NotAShapeError):
        # The shape goes with its broken trait: without that trait it would seem to have more faults.
        header = shape_line.search(text, line_start)
        resume = max(resume, header.end()) if header else len(text)
    following = re.compile(_STATEMENT_LINE).search(text, resume)
    scanner.offset = following.start() if following else len(text)
    names = shape_line.findall(text, line_start, scanner.offset)
    if isinstance(fault, NotAShapeError):
        names += re.findall(r"\w+", text[fault.offset : fault.offset + 200].partition("\n")[0])[:2]
    parsed.file.broken.update(f"{parsed.namespace}#{name}" for name in names)
