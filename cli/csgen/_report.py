"""Step 5: all that csgen prints. Diagnostics and progress go to standard error, and results to standard output."""

import errno
import json
import os
import re
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, TextIO
from unicodedata import combining, east_asian_width

import attrs
import click

from csmap.diagnostics import Diagnostic, InputError, Location, error

if TYPE_CHECKING:
    from csgen._terminal import Terminal

_STYLES = {"error": "bold red", "warning": "bold yellow", "+": "green", "-": "red", "@": "cyan"}
_WIDEST_EXCERPT = 120
_PROGRESS_DELAY = 0.5
_HINTS = {
    errno.ENOSPC: "free some space and run again",
    errno.EACCES: "check its permissions, and that no other program holds it open",
    errno.EPERM: "check its permissions",
    errno.EROFS: "choose a folder that can be written",
}


class WrongCallError(click.UsageError):
    """A wrong call that `warnings` may explain, such as one about a misspelt plugin."""

    def __init__(self, message: str, warnings: Sequence[Diagnostic]) -> None:
        super().__init__(message)
        self.warnings = warnings


@attrs.frozen
class WarningRules:
    """The settings `warnings_as_errors` and `no_warn`."""

    as_errors: bool = False
    silenced: tuple[str, ...] = ()


class Console:
    """`form` is how diagnostics look: text, short or json. `quiet` leaves out summaries and progress."""

    def __init__(self, form: str = "text", *, quiet: bool = False) -> None:
        self._form = form
        self._quiet = quiet
        self._rules = WarningRules()
        self._promoted: list[str] = []
        self._printed: set[Diagnostic] = set()
        self._has_bar = False
        self._next_draw = 0.0

    @cached_property
    def _terminal(self) -> "Terminal":
        # rich takes a tenth of a small run to import, so it waits until there is a colour or a bar to show.
        from csgen._terminal import Terminal

        return Terminal()

    def start(self, rules: WarningRules, warnings: Iterable[Diagnostic] = ()) -> None:
        """Begin a run under these rules, with the warnings about its settings."""
        self._rules, self._promoted = rules, []
        self.report(warnings)

    def forget(self) -> None:
        """A diagnostic is printed once, however many projections meet it, until this is called."""
        self._printed.clear()

    def stop_if_failed(self) -> None:
        """Raises InputError if a warning of this run was reported as an error."""
        if self._promoted:
            flags = " ".join(f"--no-warn {code}" for code in dict.fromkeys(self._promoted))
            message = f"stopped by {counted(len(self._promoted), 'warning')}, since warnings are errors"
            raise InputError(error("CSG0060", message, hint=f"mend the cause, or accept it with {flags}"))

    def report(self, diagnostics: Iterable[Diagnostic], *, promote: bool = True) -> None:
        for diagnostic in dict.fromkeys(diagnostics):
            if diagnostic.severity == "warning" and diagnostic.code in self._rules.silenced:
                continue
            if diagnostic.severity == "warning" and promote and self._rules.as_errors:
                self._promoted.append(diagnostic.code)
                diagnostic = diagnostic._replace(severity="error")
            if diagnostic in self._printed:
                continue
            self._printed.add(diagnostic)
            self._print([(_as_json(diagnostic), "")] if self._form == "json" else self._as_text(diagnostic), sys.stderr)

    def _as_text(self, diagnostic: Diagnostic) -> list[tuple[str, str]]:
        severity, code, message, location, hint = diagnostic
        place, style = _printable(str(location or "csgen")), _STYLES[severity]
        parts = [(f"{place}: ", ""), (f"{severity} {code}", style), (f": {_printable(message)}", "")]
        if self._form == "short":
            return [*parts, (f" ({_printable(hint)})" if hint else "", "")]
        if location and location.source_line and location.source_line.strip():
            excerpt, offset = _excerpt(location)
            parts += [(f"\n    {excerpt}\n    {' ' * offset}", ""), ("^", style)]
        if hint:
            parts += [("\n    ", ""), ("hint:", "cyan"), (f" {_printable(hint)}", "")]
        return parts

    def status(self, text: str) -> None:
        """A line about how the run is going, or how it went."""
        if not self._quiet:
            self._print([(_printable(text), "")], sys.stdout)

    def result(self, lines: Iterable[str], *, diff: bool = False) -> None:
        """Lines that the user asked for."""
        for line in lines:
            text = "\t".join(map(_printable, line.split("\t")))
            self._print([(text, _STYLES.get(text[:1], "") if diff else "")], sys.stdout)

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
            self._has_bar = True
            self._terminal.draw_bar(done, total)

    def clear_progress(self) -> None:
        if self._has_bar:
            self._has_bar = False
            self._terminal.erase_bar()

    def _print(self, parts: list[tuple[str, str]], stream: TextIO) -> None:
        """Print a line, given as texts with their styles."""
        self.clear_progress()
        if any(style for _, style in parts) and _has_colour(stream):
            self._terminal.print(parts, stream)
        else:
            print("".join(text for text, _ in parts), file=stream, flush=True)


def succeeds(action: Callable[[], object], console: Console) -> bool:
    """Run an action, and report its failure. With CSGEN_TRACEBACK set, an unexpected exception is left to Python."""
    try:
        action()
    except InputError as fault:
        console.report(fault.diagnostics)
    except WrongCallError as fault:
        console.report(fault.warnings)
        raise
    except (click.ClickException, BrokenPipeError):
        raise  # a wrong call, or a reader that has gone: click ends both
    except OSError as fault:
        console.report([system_fault(fault, fault.filename2 or fault.filename)])
    except MemoryError:
        console.report([error("CSG0002", "csgen ran out of memory", hint="try --jobs 1, or --service")])
    except Exception as fault:
        if os.environ.get("CSGEN_TRACEBACK"):
            raise
        console.report([_internal_error(fault)])
    else:
        return True
    finally:
        console.clear_progress()
    return False


def system_fault(fault: OSError, path: object) -> Diagnostic:
    location = Location(path) if isinstance(path, str) else None
    return error("CSG0002", fault.strerror or str(fault), location, _HINTS.get(fault.errno or 0))


def _internal_error(fault: Exception) -> Diagnostic:
    frame = traceback.extract_tb(fault.__traceback__)[-1]
    place = " ".join([*getattr(fault, "__notes__", ()), f"at {os.path.basename(frame.filename)}:{frame.lineno}"])
    message = f"internal error {place}: {type(fault).__name__}: {str(fault)[:300]}"
    return error("CSG0001", message, hint="this is a bug in csgen; CSGEN_TRACEBACK=1 gives the details for a report")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _printable(text: str) -> str:
    """A model's text cannot start a line of its own in a build log, or steer the terminal."""
    if text.isprintable():
        return text
    return re.sub("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]", lambda m: ascii(m[0])[1:-1], text)


def _cells(text: str) -> int:
    """How many columns of a terminal the text fills."""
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
    return bool(os.environ.get("FORCE_COLOR")) or stream.isatty()


def _as_json(diagnostic: Diagnostic) -> str:
    severity, code, message, location, hint = diagnostic
    path, line, column, _ = location or (None, 0, 0, None)
    place = {"path": path, "line": line or None, "column": column or None}
    return json.dumps({"severity": severity, "code": code, "message": message, **place, "hint": hint})
