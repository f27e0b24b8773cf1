"""Carries out a run's changes, in an order that a kill at any point leaves repairable."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager

from csgen._output.changes import Changes
from csgen._output.folder import Folder, digest
from csgen._output.manifest import JOURNAL, MANIFEST, Manifest, manifest_content


def commit(folder: Folder, manifest: Manifest, changes: Changes) -> None:
    """Move the staged files into place and remove the stale ones. The caller holds the lock."""
    for path, backup in changes.backups.items():
        if (edited := folder.read(path)) is not None:
            folder.write(backup, edited)
    content = manifest_content(changes.sets)
    if not changes.touch_files and digest(folder.read(MANIFEST) or b"") == digest(content):
        folder.remove(JOURNAL)
        return
    # The journal of an earlier unfinished run is carried along, since some of its files may still be in place.
    unfinished = [each for each in manifest.sets if each not in changes.sets] if folder.has_file(JOURNAL) else []
    with _interrupts_deferred():
        folder.write(JOURNAL, manifest_content(unfinished + changes.sets) if unfinished else content)
        # Removals come first: where case is ignored, a stale Old.g.cs and a new OLD.g.cs are one file.
        for path in changes.removals:
            folder.remove(path)
            folder.remove_empty_parents(path)
        for product in changes.writes:
            assert product.staged is not None
            folder.move(product.staged, product.path)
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
