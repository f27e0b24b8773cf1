"""Access to the files of an output folder, which never leaves that folder."""

import hashlib
import os
import re
import stat
import sys
import time
from collections.abc import Callable
from contextlib import suppress

from csmap.diagnostics import InputError, Location, error

STATE = ".csgen"
"""The subfolder for all that belongs to one machine: the lock, staged files, backups and notes of the last runs."""

_UNPORTABLE_PART = re.compile(
    r"""[<>:"\\|?*\x00-\x1f\ud800-\udfff] | ^\. | ^$ | [. ]$ | ^(con|prn|aux|nul|(com|lpt)[0-9¹²³])[ ]*(\.|$)""",
    re.IGNORECASE | re.VERBOSE,
)
_LONGEST_PART = 255
_NAME_SURROGATE = 0x20000000  # the bit in a Windows reparse tag that marks a symbolic link or a junction


def is_output_path(path: str, command: str) -> bool:
    """Whether csgen could write a file at `path`: one of its kinds, inside the folder, and legal on every system."""
    return path.endswith(".cs" if command == "write" else (".g.cs", ".csproj")) and not any(
        _UNPORTABLE_PART.search(part) or len(part.encode()) > _LONGEST_PART for part in path.split("/")
    )


def digest(content: bytes) -> str:
    """Identifies the content of a text file, whatever a checkout did to its line endings."""
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:32]


def _is_link(status: os.stat_result) -> bool:
    return stat.S_ISLNK(status.st_mode) or bool(getattr(status, "st_reparse_tag", 0) & _NAME_SURROGATE)


def _patiently(change: Callable[..., None], *paths: str) -> None:
    """On Windows, editors and virus scanners hold a file open for a moment, during which it cannot be changed."""
    for pause in (0.05, 0.2, 0.5, 1) if sys.platform == "win32" else ():
        with suppress(PermissionError):
            return change(*paths)
        time.sleep(pause)
    return change(*paths)


class Folder:
    """An output folder. Paths are relative, with `/` between their parts, and may not pass through a link."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.root = os.path.realpath(name)
        if os.path.exists(self.root) and not os.path.isdir(self.root):
            raise InputError(error("CSG0203", "the output must be a folder", Location(name)))
        self._prefix = os.path.join(self.root, "")
        if sys.platform == "win32" and not self.root.startswith("\\\\?\\"):
            # This form lifts the limit of 260 characters.
            self._prefix = "\\\\?\\" + (f"UNC{self._prefix[1:]}" if self.root.startswith("\\\\") else self._prefix)
        self._checked = {""}

    def locate(self, path: str) -> Location:
        """The path as the user knows it."""
        return Location(os.path.join(self.name, *path.split("/")))

    def relative(self, path: str) -> str:
        """The way from this folder to a path outside it."""
        try:
            return os.path.relpath(path, self.name).replace(os.sep, "/")
        except ValueError:  # on another drive
            return os.path.abspath(path).replace(os.sep, "/")

    def resolve(self, path: str) -> str:
        """The path for the operating system. Raises InputError unless the folders on the way are plain or absent."""
        parent = path.rpartition("/")[0]
        if parent not in self._checked:
            self._exists(parent, stat.S_IFDIR)
            self._checked.add(parent)
        return self._prefix + path.replace("/", os.sep)

    def _exists(self, path: str, kind: int) -> bool:
        try:
            status = os.lstat(self.resolve(path))
        except FileNotFoundError:
            return False
        if _is_link(status):
            message = "this is a link, and csgen does not follow links inside its output folder"
            raise InputError(error("CSG0203", message, self.locate(path), "remove it, or choose another folder"))
        if stat.S_IFMT(status.st_mode) != kind:
            message = f"csgen needs a {'folder' if kind == stat.S_IFDIR else 'file'} here, and found something else"
            raise InputError(error("CSG0203", message, self.locate(path), "move it away"))
        return True

    def has_file(self, path: str) -> bool:
        return self._exists(path, stat.S_IFREG)

    def read(self, path: str) -> bytes | None:
        """The content of a file, or None where there is none."""
        if not self.has_file(path):
            return None
        with open(self.resolve(path), "rb", buffering=0) as file:
            return file.read()

    def make_parents(self, path: str) -> None:
        os.makedirs(os.path.dirname(self.resolve(path)), exist_ok=True)

    def create(self, path: str, content: bytes) -> None:
        """Write a file that does not exist yet, in a folder that does."""
        with open(self.resolve(path), "xb") as file:
            file.write(content)

    def write(self, path: str, content: bytes) -> None:
        """Write a file whole or not at all. The caller holds the lock."""
        draft = f"{STATE}/draft"
        self.remove(draft)
        try:
            self.create(draft, content)
            self.move(draft, path)
        except OSError:
            self.remove(draft)
            raise

    def move(self, source: str, target: str) -> None:
        """Put `source` in the place of `target`, in one step."""
        paths = self.resolve(source), self.resolve(target)
        try:
            _patiently(os.replace, *paths)
        except FileNotFoundError:
            self.make_parents(target)
            _patiently(os.replace, *paths)

    def remove(self, path: str) -> None:
        with suppress(FileNotFoundError):
            _patiently(os.remove, self.resolve(path))

    def remove_empty_parents(self, path: str) -> None:
        with suppress(OSError):
            while path := path.rpartition("/")[0]:
                os.rmdir(self.resolve(path))
