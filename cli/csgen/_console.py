"""All that csgen prints: diagnostics and progress on standard error, results on standard output."""

import os
import re
import sys
import time
from collections.abc import Iterable
from typing import TextIO

from csmap.diagnostics import Diagnostic, Location

_COLOURS = {"error": "1;31", "warning": "1;33", "hint": "36", "good": "32", "+": "32", "-": "31", "@": "36"}
_WIDEST_EXCERPT = 120
_PROGRESS_DELAY = 0.5
_BAR_WIDTH = 30


def _printable(text: str) -> str:
    """A model's text cannot start a line of its own in a build log, or steer the terminal."""
    if text.isprintable():
        return text
    return re.sub("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]", lambda m: ascii(m[0])[1:-1], text)


def _cells(text: str) -> int:
    """How many columns of a terminal the text fills."""
    if text.isascii():
        return len(text)
    from unicodedata import combining, east_asian_width

    return sum(0 if combining(each) else 2 if east_asian_width(each) in "WF" else 1 for each in text)


def _excerpt(location: Location) -> tuple[str, int]:
    """The part of the source line around the location, and the number of cells before the location."""
    line = (location.source_line or "").rstrip("\r\n")
    index = max(location.column - 1, 0)
    start = max(index - _WIDEST_EXCERPT // 2, 0) if len(line) > _WIDEST_EXCERPT else 0
    end = start + _WIDEST_EXCERPT
    before, after = (_printable(part.replace("\t", "    ")) for part in (line[start:index], line[index:end]))
    before = "..." + before if start else before
    return before + after + ("..." if end < len(line) else ""), _cells(before)


def _has_colour(stream: TextIO) -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    return bool(os.environ.get("FORCE_COLOR")) or (stream.isatty() and _understands_escapes(stream))


def _understands_escapes(stream: TextIO) -> bool:
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        console, mode = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno())), ctypes.c_ulong()
        system, virtual_terminal = ctypes.windll.kernel32, 4
        if not system.GetConsoleMode(console, ctypes.byref(mode)):
            return False
        return bool(system.SetConsoleMode(console, mode.value | virtual_terminal))
    return True


def _painted(text: str, role: str, stream: TextIO) -> str:
    return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if role in _COLOURS and _has_colour(stream) else text


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class Console:
    """`form` is how diagnostics look: text, short or json. `quiet` leaves out summaries and progress."""

    def __init__(self, form: str = "text", *, quiet: bool = False) -> None:
        self._form = form
        self._quiet = quiet
        self._bar = ""
        self._next_draw = 0.0

    def report(self, diagnostics: Iterable[Diagnostic]) -> None:
        for diagnostic in dict.fromkeys(diagnostics):
            self._print(_as_json(diagnostic) if self._form == "json" else self._as_text(diagnostic), sys.stderr)

    def _as_text(self, diagnostic: Diagnostic) -> str:
        severity, code, message, location, hint = diagnostic
        label = _painted(f"{severity} {code}", severity, sys.stderr)
        lines = [f"{_printable(str(location or 'csgen'))}: {label}: {_printable(message)}"]
        if self._form == "short":
            return f"{lines[0]} ({_printable(hint)})" if hint else lines[0]
        if location and location.source_line and location.source_line.strip():
            excerpt, offset = _excerpt(location)
            lines += [f"    {excerpt}", f"    {' ' * offset}{_painted('^', severity, sys.stderr)}"]
        if hint:
            lines.append(f"    {_painted('hint:', 'hint', sys.stderr)} {_printable(hint)}")
        return "\n".join(lines)

    def status(self, text: str) -> None:
        """A line about how the run is going, or how it went."""
        if not self._quiet:
            self._print(_printable(text), sys.stdout)

    def result(self, lines: Iterable[str], *, diff: bool = False) -> None:
        """Lines that the user asked for."""
        for line in lines:
            text = "\t".join(map(_printable, line.split("\t")))
            self._print(_painted(text, text[:1], sys.stdout) if diff else text, sys.stdout)

    def document(self, text: str) -> None:
        """Text for another program, which is UTF-8 whatever the console's code page."""
        sys.stdout.flush()
        sys.stdout.buffer.write(text.encode(errors="backslashreplace").removesuffix(b"\n") + b"\n")
        sys.stdout.buffer.flush()

    def progress(self, done: int, total: int) -> None:
        """Draw a bar on a terminal, once the work since `done` was 0 has taken long enough to need one."""
        now = time.monotonic()
        if done == 0:
            self._next_draw = now + _PROGRESS_DELAY
        if done == total:
            self.clear_progress()
        elif now >= self._next_draw and not self._quiet and self._form == "text" and sys.stderr.isatty():
            self._next_draw = now + 0.1
            self._bar = f"[{'#' * (_BAR_WIDTH * done // total):<{_BAR_WIDTH}}] {done:,} of {counted(total, 'file')}"
            print(f"\r{self._bar}", end="", file=sys.stderr, flush=True)

    def clear_progress(self) -> None:
        if self._bar:
            print(f"\r{' ' * len(self._bar)}\r", end="", file=sys.stderr, flush=True)
            self._bar = ""

    def _print(self, text: str, stream: TextIO) -> None:
        self.clear_progress()
        print(text, file=stream, flush=True)


def _as_json(diagnostic: Diagnostic) -> str:
    import json

    severity, code, message, location, hint = diagnostic
    path, line, column, _ = location or (None, 0, 0, None)
    place = {"path": path, "line": line or None, "column": column or None}
    return json.dumps({"severity": severity, "code": code, "message": message, **place, "hint": hint})
