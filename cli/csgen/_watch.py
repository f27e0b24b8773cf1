"""Runs again whenever an input changes.

It polls, since change notifications do not arrive from network drives, containers' mounts or across WSL.
"""

import gc
import os
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

import click

from csgen._console import Console
from csgen._faults import succeeds
from csgen._freshness import HookFiles, are_unchanged
from csgen._inputs import input_files
from csgen._request import BUILD_FILE, NoOutputError, Request
from csgen._run import Mode, Run
from csmap.diagnostics import InputError, error

_SHORTEST_PAUSE = 0.1
_SETTLING_PAUSE = 0.03

_Snapshot = dict[str, tuple[int, int, int, int] | None]


def watch(make_request: Callable[[], Request], arguments: Sequence[str], mode: Mode, console: Console) -> None:
    """Never returns. A fault is reported and leaves the last good output in place."""
    hook_files: HookFiles = {}
    request: Request | None = None
    first = True
    seen: _Snapshot = {}
    # These are watched even when they cannot be read, and so lead to no other file.
    named = [path for path in arguments or [BUILD_FILE] if not os.path.isdir(path)]

    def snapshot() -> _Snapshot:
        paths = [*named, *hook_files]
        with suppress(InputError, OSError, click.UsageError):
            # A build file that was refused may be waiting for a source to appear, anywhere.
            paths += input_files(request or make_request())
        return _statuses(paths)

    def run_once() -> None:
        nonlocal request, seen
        request, arguments_seen = None, _statuses(named)
        try:
            request = make_request()
        except click.UsageError as fault:
            if first:
                raise
            causes = fault.warnings if isinstance(fault, NoOutputError) else ()
            raise InputError(*causes, error("CSG0012", fault.message)) from None
        finally:
            seen = (snapshot() if request else {}) | arguments_seen
        Run(request, mode, console, hook_files).carry_out()

    while True:
        hook_files.clear()
        succeeds(run_once, console)
        if first:
            console.status("Watching for changes. Ctrl-C ends this.")
        first = False
        gc.collect()
        seen |= _statuses(hook_files)
        if are_unchanged(hook_files):
            _wait_for_change(snapshot, seen)


def _statuses(paths: Iterable[str]) -> _Snapshot:
    snapshot: _Snapshot = dict.fromkeys(paths)
    for path in snapshot:
        with suppress(OSError):
            status = os.stat(path)
            snapshot[path] = status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
    return snapshot


def _wait_for_change(snapshot: Callable[[], _Snapshot], seen: _Snapshot) -> None:
    """Return once the files differ from `seen` and have stopped changing, since editors save in several steps."""
    while True:
        start = time.monotonic()
        if (now := snapshot()) != seen:
            break
        time.sleep(max(_SHORTEST_PAUSE, 20 * (time.monotonic() - start)))
    while now != seen:
        time.sleep(_SETTLING_PAUSE)
        seen, now = now, snapshot()
