"""One run at a time in an output folder. The operating system holds the lock, so it dies with its process."""

import errno
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from csgen._output.folder import STATE, Folder

_LOCK = f"{STATE}/lock"
_IGNORE = f"{STATE}/.gitignore"

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _take(descriptor: int) -> None:
        # Unlike flock, this kind of lock is not inherited by forked workers.
        fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def locked(folder: Folder, on_wait: Callable[[], None]) -> Iterator[None]:
    """Hold the folder's lock, creating the folder if need be. A folder that is created and left empty goes again."""
    created = _absent_folders(folder.resolve(STATE))
    descriptor = _try_lock(folder)
    if descriptor is None:
        on_wait()
    while descriptor is None:
        time.sleep(0.05)
        descriptor = _try_lock(folder)
    with open(descriptor, "rb") as lock:
        try:
            if not folder.has_file(_IGNORE):
                folder.write(_IGNORE, b"*\n")
            yield
        except BaseException:
            if created:
                if sys.platform == "win32":
                    lock.close()  # an open file cannot be removed there, which also protects a rival that has it open
                _undo(folder, created)
            raise


def _try_lock(folder: Folder) -> int | None:
    folder.has_file(_LOCK)  # refuses a link
    folder.make_parents(_LOCK)
    path = folder.resolve(_LOCK)
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
    try:
        _take(descriptor)
        # The last holder may have removed the file that this process opened.
        if os.path.samestat(os.fstat(descriptor), os.stat(path)):
            return descriptor
    except OSError as fault:
        if fault.errno in (errno.ENOLCK, errno.ENOTSUP, errno.ENOSYS):
            return descriptor  # some network drives have no locks, which is no reason to refuse them
        if fault.errno not in (errno.EACCES, errno.EAGAIN, errno.EDEADLK, errno.ENOENT):
            os.close(descriptor)
            raise
    os.close(descriptor)
    return None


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
