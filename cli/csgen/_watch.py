"""Runs again whenever an input changes."""

import gc
import os
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

import click
import watchfiles

from csgen._freshness import HookFiles, are_unchanged
from csgen._inputs import input_files
from csgen._report import Console, WrongCallError, succeeds
from csgen._run import run_all
from csgen._settings import BUILD_FILE, Mode, Settings
from csmap.diagnostics import InputError, error

_Snapshot = dict[str, tuple[int, int, int, int] | None]


def watch(read_settings: Callable[[], list[Settings]], arguments: Sequence[str], mode: Mode, console: Console) -> None:
    """Never returns. A fault is reported and leaves the last good output in place."""
    hook_files: HookFiles = {}
    settings: list[Settings] | None = None
    first = True
    seen: _Snapshot = {}
    # These are watched even when they cannot be read, and so lead to no other file.
    named = [path for path in arguments or [BUILD_FILE] if not os.path.isdir(path)]

    def snapshot() -> _Snapshot:
        paths = [*named, *hook_files]
        with suppress(InputError, OSError, click.UsageError):
            # A build file that was refused may be waiting for a source to appear, anywhere.
            paths += (path for each in settings or read_settings() for path in input_files(each))
        return _statuses(paths)

    def run_once() -> None:
        nonlocal settings, seen
        settings, arguments_seen = None, _statuses(named)
        try:
            settings = read_settings()
        except click.UsageError as fault:
            if first:
                raise
            causes = fault.warnings if isinstance(fault, WrongCallError) else ()
            raise InputError(*causes, error("CSG0012", fault.message)) from None
        finally:
            seen = (snapshot() if settings else {}) | arguments_seen
        run_all(settings, mode, console, hook_files)

    while True:
        hook_files.clear()
        console.forget()
        succeeds(run_once, console)
        if first:
            console.status("Watching for changes. Ctrl-C ends this.")
        first = False
        gc.collect()
        seen |= _statuses(hook_files)
        # What one projection has just written for another to reference is no reason to run again.
        if own := _referenced_outputs(settings or ()):
            seen = {path: status for path, status in seen.items() if not path.startswith(own)}
            seen |= {path: status for path, status in snapshot().items() if path.startswith(own)}
        if are_unchanged(hook_files):
            _wait_for_change(snapshot, seen)


def _referenced_outputs(runs: Sequence[Settings]) -> tuple[str, ...]:
    """The references that these runs write themselves, each with a separator at its end."""
    outputs = {os.path.realpath(each.output) for each in runs if each.command == "generate"}
    names = (name for each in runs for name in each.references)
    return tuple(os.path.join(name, "") for name in names if os.path.realpath(name) in outputs)


def _statuses(paths: Iterable[str]) -> _Snapshot:
    snapshot: _Snapshot = dict.fromkeys(paths)
    for path in snapshot:
        with suppress(OSError):
            status = os.stat(path)
            snapshot[path] = status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
    return snapshot


def _wait_for_change(snapshot: Callable[[], _Snapshot], seen: _Snapshot) -> None:
    """Return once the files differ from `seen`, and their editor has paused.

    They are also compared every second, since no notification comes from a network drive, a container's mount or a
    folder that is new.
    """
    while snapshot() == seen:
        folders = filter(os.path.isdir, {os.path.dirname(os.path.abspath(path)) for path in seen})
        try:
            for _ in watchfiles.watch(*folders, recursive=False, rust_timeout=1000, yield_on_timeout=True):
                if snapshot() != seen:
                    return
        except (OSError, RuntimeError, ValueError):  # a folder has gone, or the system allows no more watchers
            time.sleep(1)
