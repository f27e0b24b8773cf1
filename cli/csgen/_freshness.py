"""Tells that a run would change nothing, before anything heavy is imported.

Inputs and outputs are judged by their content, since times survive some edits and do not survive a checkout.
"""

import hashlib
import json
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib.machinery import PathFinder

import attrs

from csgen._settings import Settings
from csgen._write.folder import STATE, Folder, digest
from csgen._write.manifest import JOURNAL, FileSet, Source, read_manifest
from csmap.diagnostics import Diagnostic, InputError, Location
from csmap.sources import MAX_BYTES

_PACKAGES = ("csgen", "csmap", "csast", "tree_sitter_c_sharp")

HookFiles = dict[str, str | None]
"""Each file that hooks have read or looked for, with its `content_digest`."""


@attrs.frozen
class LastRun:
    """What a run that is skipped has to say again."""

    fingerprint: str
    file_count: int
    files_digest: str
    hook_files: HookFiles
    warnings: tuple[Diagnostic, ...]


def fingerprint(settings: Settings, files: Iterable[str]) -> str | None:
    """Identifies the settings, the inputs and csgen itself. None where an input cannot be read twice, as a pipe."""
    contents = [(path, content_digest(path)) for path in files]
    if any(content is None for _, content in contents):
        return None
    return _digest_of(settings, contents, _installation())


def content_digest(path: str) -> str | None:
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode) or status.st_size > MAX_BYTES:
            return None
        with open(path, "rb", buffering=0) as file:
            return hashlib.sha256(file.read()).hexdigest()
    except (OSError, ValueError):
        return None


def are_unchanged(hook_files: HookFiles) -> bool:
    return all(content_digest(path) == content for path, content in hook_files.items())


def _digest_of(*values: object) -> str:
    return hashlib.sha256(ascii(values).encode()).hexdigest()


@cache
def _installation() -> str:
    specs = [getattr(sys.modules.get(name), "__spec__", None) or PathFinder.find_spec(name) for name in _PACKAGES]
    folders = [folder for spec in specs if spec for folder in spec.submodule_search_locations or ()]
    return _digest_of(sys.version, [sorted(_statuses(folder)) for folder in folders])


def _statuses(folder: str) -> Iterator[tuple[str, int, int, int]]:
    for entry in os.scandir(folder):
        if not entry.is_dir():
            status = entry.stat()
            yield entry.name, status.st_size, status.st_mtime_ns, status.st_ctime_ns
        elif entry.name != "__pycache__":
            yield from _statuses(entry.path)


def _note_path(source: Source) -> str:
    return f"{STATE}/run-{_digest_of(source)[:16]}"


def _files_digest(files: FileSet) -> str:
    return _digest_of(sorted(files.files.items()), files.line_ending, files.exports, files.references)


def remember(
    folder: Folder, files: FileSet, fingerprint: str, hook_files: HookFiles, warnings: tuple[Diagnostic, ...]
) -> None:
    """Note a finished run. This needs no lock: a note that is torn, late or missing only costs a full run."""
    read = dict(sorted(hook_files.items()))
    last = LastRun(fingerprint, len(files.files), _files_digest(files), read, warnings)
    path, content = _note_path(files.source), json.dumps(attrs.astuple(last, recurse=False)).encode()
    with suppress(OSError):
        if folder.read(path) != content:
            folder.remove(path)
            folder.create(path, content)


def unchanged_since(folder: Folder, source: Source, fingerprint: str) -> LastRun | None:
    """The last run from this source, if nothing that it read or wrote has changed."""
    try:
        last = LastRun(*json.loads(folder.read(_note_path(source)) or b""))
        if last.fingerprint != fingerprint or folder.has_file(JOURNAL):
            return None
        (files,) = (each for each in read_manifest(folder).sets if each.source == source)
        if (
            last.files_digest == _files_digest(files)
            and are_unchanged(last.hook_files)
            and all(digest(folder.read(path) or b"") == content for path, content in files.files.items())
        ):
            warnings = [Diagnostic(*fields) for fields in last.warnings]
            located = (each._replace(location=each.location and Location(*each.location)) for each in warnings)
            return attrs.evolve(last, warnings=tuple(located))
    except (InputError, OSError, ValueError, TypeError, AttributeError):
        pass  # a full run says what is wrong, if anything is
    return None
