"""Locks the folder, stages the files, and moves them into place in an order that leaves any kill repairable."""

import errno
import os
import shutil
import signal
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress

import filelock

from csgen._report import Console, counted, system_fault
from csgen._write.changes import Changes, Comparison, Output, StagedFile, Staging, check_paths, diff_lines
from csgen._write.folder import STATE, Folder, digest
from csgen._write.manifest import JOURNAL, MANIFEST, manifest_content, read_manifest
from csmap.diagnostics import InputError, Location, error, has_errors

_LOCK = f"{STATE}/lock"
_IGNORE = f"{STATE}/.gitignore"

Build = Callable[[Staging], list[StagedFile]]
"""Adds every file of a run to the staging area."""


def compare(output: Output, paths: Collection[str], build: Build, area: str | None = None) -> Changes:
    """What `update` would change. Without an `area`, nothing is written."""
    check_paths(paths, output.source.command)
    comparison = Comparison(output, paths)
    return comparison.changes(build(comparison.staging(area)))


def refuse_stale(folder: Folder, changes: Changes, content: Callable[[str], bytes], console: Console) -> None:
    """For --check: print the diff and raise InputError if `changes` touch a file, or what a reference reads."""
    if changes.touch_files:
        console.result(diff_lines(folder, changes, content), diff=True)
        console.report(changes.moved_parameters)
        writes, removals = counted(len(changes.writes), "file"), len(changes.removals)
        message = f"the output is stale: {writes} to write, {removals} to remove"
        raise InputError(error("CSG0210", message, Location(folder.name), "run again without --check"))
    if changes.misleads_references:
        message = "the output is stale: its C# is right, but not what the manifest offers to a --reference"
        raise InputError(error("CSG0210", message, folder.locate(MANIFEST), "run again without --check"))


def announce(console: Console, changes: Changes) -> None:
    """Give the warnings for changes that are about to be made. Those that only tell what is done never stop a run."""
    console.report(changes.moved_parameters)
    console.stop_if_failed()
    console.report(changes.diagnostics, promote=False)


def update(
    output: Output,
    paths: Collection[str],
    build: Build,
    on_wait: Callable[[], None] = lambda: None,
    before_commit: Callable[[Changes], None] = lambda _: None,
) -> Changes:
    """Write every file that differs and remove the stale ones, or raise InputError and change nothing."""
    folder = output.folder
    try:
        with _locked(folder, on_wait), _staging_area(folder) as area:
            changes = compare(output, paths, build, area)
            if has_errors(changes.diagnostics):
                raise InputError(*(each for each in changes.diagnostics if each.severity == "error"))
            before_commit(changes)
            _commit(folder, changes)
            return changes
    except BrokenPipeError:
        raise
    except OSError as fault:
        # A read-only checkout is no fault when its output is already right.
        refused = fault.errno in (errno.EACCES, errno.EPERM, errno.EROFS) and folder.has_file(MANIFEST)
        if refused and not (changes := compare(output, paths, build)).touch_files:
            return changes
        path = fault.filename2 or fault.filename
        own = not isinstance(path, str) or STATE in path.split(os.sep)
        raise InputError(system_fault(fault, folder.name if own else path)) from fault


def _commit(folder: Folder, changes: Changes) -> None:
    for path, backup in changes.backups.items():
        if (edited := folder.read(path)) is not None:
            folder.write(backup, edited)
    content = manifest_content(changes.sets)
    if not changes.touch_files and digest(folder.read(MANIFEST) or b"") == digest(content):
        folder.remove(JOURNAL)
        return
    # The journal of an earlier unfinished run is carried along, since some of its files may still be in place.
    earlier = read_manifest(folder).sets if folder.has_file(JOURNAL) else ()
    unfinished = [each for each in earlier if each not in changes.sets]
    with _interrupts_deferred():
        folder.write(JOURNAL, manifest_content(unfinished + changes.sets) if unfinished else content)
        # Removals come first: where case is ignored, a stale Old.g.cs and a new OLD.g.cs are one file.
        for path in changes.removals:
            folder.remove(path)
            folder.remove_empty_parents(path)
        for file in changes.writes:
            assert file.staged is not None
            folder.move(file.staged, file.path)
        if unfinished:
            folder.write(MANIFEST, content)
            folder.remove(JOURNAL)
        else:
            folder.move(JOURNAL, MANIFEST)


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Let the last few milliseconds of a run finish, so that Ctrl-C leaves the folder all old or all new."""
    interrupts: list[int] = []
    try:
        handler = signal.signal(signal.SIGINT, lambda number, frame: interrupts.append(number))
    except ValueError:  # only the main thread gets signals
        yield
        return
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
    if interrupts:
        signal.raise_signal(signal.SIGINT)


@contextmanager
def _staging_area(folder: Folder) -> Iterator[str]:
    """An empty subfolder for one run. The caller holds the lock."""
    # Named for the run, so that a worker that outlives a killed run cannot write into the next one's.
    area = f"{STATE}/staging/{os.getpid()}"
    parent = os.path.dirname(folder.resolve(area))
    shutil.rmtree(parent, ignore_errors=True)
    os.makedirs(folder.resolve(area), exist_ok=True)
    try:
        yield area
    finally:
        shutil.rmtree(parent, ignore_errors=True)


@contextmanager
def _locked(folder: Folder, on_wait: Callable[[], None]) -> Iterator[None]:
    """Hold the folder's lock, creating the folder if need be. A folder that is created and left empty goes again."""
    created = _absent_folders(folder.resolve(STATE))
    folder.has_file(_LOCK)  # refuses a link
    folder.make_parents(_LOCK)
    # The operating system holds this kind of lock, so it dies with its process.
    lock = filelock.FileLock(folder.resolve(_LOCK), fallback_to_soft=False)
    try:
        lock.acquire(blocking=False)
    except filelock.Timeout:
        on_wait()
        lock.acquire()
    except OSError as fault:
        if fault.errno not in (errno.ENOLCK, errno.ENOTSUP, errno.ENOSYS):
            raise  # some network drives have no locks, which is no reason to refuse them
    try:
        if not folder.has_file(_IGNORE):
            folder.write(_IGNORE, b"*\n")
        yield
    except BaseException:
        if created:
            if os.name == "nt":
                lock.release()  # an open file cannot be removed there, which also protects a rival that has it open
            _undo(folder, created)
        raise
    finally:
        lock.release()


def _absent_folders(path: str) -> list[str]:
    absent: list[str] = []
    while not os.path.lexists(path) and path not in absent:
        absent.append(path)
        path = os.path.dirname(path)
    return absent


def _undo(folder: Folder, created: list[str]) -> None:
    with suppress(OSError):
        if set(os.listdir(created[0])) <= {"lock", ".gitignore"}:
            folder.remove(_LOCK)
            folder.remove(_IGNORE)
            for path in created:
                os.rmdir(path)
