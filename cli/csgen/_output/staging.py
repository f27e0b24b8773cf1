"""Compares new files with those in the folder, and sets aside the ones that differ until all are ready."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from csgen._output.folder import STATE, Folder, digest


class Product(NamedTuple):
    """A generated file. `found` is the digest of what is at its path now.

    `staged` is where its content waits, and `content` is that content in a run that may not write. Both are None for a
    file that is already right.
    """

    path: str
    digest: str
    found: str | None
    staged: str | None = None
    content: bytes | None = None

    @property
    def differs(self) -> bool:
        return self.staged is not None or self.content is not None


class Stage(NamedTuple):
    """Where differing files go: into the subfolder `area`, or into memory when that is None.

    With `exact`, line endings count. The paths in `respelled` always differ: their case has changed, which a file
    system that ignores case would not show.
    """

    folder: Folder
    area: str | None
    exact: bool
    respelled: frozenset[str]

    def add(self, number: int, path: str, content: bytes) -> Product:
        present = self.folder.read(path)
        new = digest(content)
        found = None if present is None else new if present == content else digest(present)
        if (present == content if self.exact else found == new) and path not in self.respelled:
            return Product(path, new, found)
        if self.area is None:
            return Product(path, new, found, content=content)
        # A folder for each process, since a file system lets only one at a time add to a folder.
        staged = f"{self.area}/{os.getpid()}/{number}"
        try:
            self.folder.create(staged, content)
        except FileNotFoundError:
            os.mkdir(os.path.dirname(self.folder.resolve(staged)))
            self.folder.create(staged, content)
        return Product(path, new, found, staged)


@contextmanager
def staging_area(folder: Folder) -> Iterator[str]:
    """An empty subfolder for one run. The caller holds the lock."""
    # Named for the run, so that a worker that outlives a killed run cannot write into the next one's.
    area = f"{STATE}/staging/{os.getpid()}"
    parent = os.path.dirname(folder.resolve(area))
    _clear(parent)
    os.makedirs(folder.resolve(area), exist_ok=True)
    try:
        yield area
    finally:
        _clear(parent)


def _clear(path: str) -> None:
    """Remove a folder tree without following links. Importing shutil for this would add 3% to a small run."""
    with suppress(OSError):
        for entry in list(os.scandir(path)):
            if not entry.is_dir(follow_symlinks=False):
                os.remove(entry)
                continue
            try:
                os.rmdir(entry)  # which also takes a junction away, and leaves its target alone
            except OSError:
                _clear(entry.path)
        os.rmdir(path)
