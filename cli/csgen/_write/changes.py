"""Decides what a run writes, backs up, removes and leaves alone. Nothing here changes its output files."""

import difflib
import os
from collections.abc import Callable, Collection, Iterable, Iterator
from pathlib import PurePosixPath

import attrs

from csgen._write.folder import STATE, Folder, digest, is_output_path
from csgen._write.manifest import FileSet, Source, read_manifest
from csgen._write.parameters import moved_parameters
from csmap.diagnostics import Diagnostic, InputError, error, warning

# difflib takes quadratic time, and nobody reads more than this in a build log.
_MOST_LINES = 2000
_MOST_LINES_COMPARED = 5000


@attrs.frozen
class StagedFile:
    """A built file. `found` is the digest of what is at its path now, and `staged` where its content waits.

    It holds no content, so that a worker's answer fits in its pipe: a pool hangs if a worker dies halfway through one.
    """

    path: str
    digest: str
    found: str | None
    differs: bool = False
    staged: str | None = None
    moved_parameters: tuple[Diagnostic, ...] = ()


@attrs.frozen
class Staging:
    """Where differing files go: into the subfolder `area`, or nowhere when that is None.

    With `exact`, line endings count. The paths in `respelled` always differ: their case has changed, which a file
    system that ignores case would not show.
    """

    folder: Folder
    area: str | None
    exact: bool
    respelled: frozenset[str]

    def add(self, number: int, path: str, content: bytes) -> StagedFile:
        present = self.folder.read(path)
        new = digest(content)
        found = None if present is None else new if present == content else digest(present)
        if (present == content if self.exact else found == new) and path not in self.respelled:
            return StagedFile(path, new, found)
        moved = tuple(moved_parameters(present, content, self.folder.locate(path).path)) if present else ()
        if self.area is None:
            return StagedFile(path, new, found, True, None, moved)
        # A folder for each process, since a file system lets only one at a time add to a folder.
        staged = f"{self.area}/{os.getpid()}/{number}"
        try:
            self.folder.create(staged, content)
        except FileNotFoundError:
            os.mkdir(os.path.dirname(self.folder.resolve(staged)))
            self.folder.create(staged, content)
        return StagedFile(path, new, found, True, staged, moved)


@attrs.frozen
class Output:
    """Where a run writes, under what name in the manifest, and what it may replace there."""

    folder: Folder
    source: Source
    line_ending: str
    force: bool = False
    replace: bool = False
    exports: object = None
    references: tuple[str, ...] = ()


@attrs.frozen
class Changes:
    """`backups` maps a path to where its present content is saved. `sets` is the manifest afterwards.

    With `misleads_references`, the manifest tells other projects of files or shapes that are not those of this run.
    """

    writes: list[StagedFile]
    removals: list[str]
    backups: dict[str, str]
    sets: list[FileSet]
    diagnostics: list[Diagnostic]
    misleads_references: bool

    @property
    def moved_parameters(self) -> list[Diagnostic]:
        return [moved for file in self.writes for moved in file.moved_parameters]

    @property
    def touch_files(self) -> bool:
        return bool(self.writes or self.removals)


def check_paths(paths: Iterable[str], command: str = "generate") -> None:
    """Refuse output that some file system could not hold, on every system alike."""
    faults = []
    seen: dict[str, str] = {}
    for path in paths:
        if not is_output_path(path, command):
            hint = "rename the output folder" if path.endswith(".csproj") else "rename its type"
            hint = (
                "give a path inside the folder that ends in .cs, with / between its parts"
                if command == "write"
                else hint
            )
            faults.append(error("CSG0206", f"{path!r} cannot be a file's name on every system", hint=hint))
        elif path.lower() in seen:
            message = f"{seen[path.lower()]} and {path} would be one file on Windows and macOS"
            faults.append(error("CSG0206", message, hint="rename one of their types"))
        seen[path.lower()] = path
    folders = {parent.as_posix() for path in seen if ".cs/" in path for parent in PurePosixPath(path).parents}
    for path in sorted(folders & seen.keys()):
        faults.append(error("CSG0206", f"{seen[path]} would be both a file and a folder", hint="rename one of them"))
    if faults:
        raise InputError(*faults)


def _own_paths(paths: Iterable[str]) -> set[str]:
    return {path for path in paths if not path.startswith("Support/") and not path.endswith(".csproj")}


def _replaces(source: Source, paths: Collection[str], earlier: FileSet) -> bool:
    """Whether a run is a later version of an earlier one: it has the same inputs, or makes much the same files."""
    if (source.command, source.label) != (earlier.source.command, earlier.source.label):
        return False
    if source.inputs == earlier.source.inputs or source.label:
        return True
    ours, theirs = _own_paths(paths), _own_paths(earlier.files)
    return 2 * len(ours & theirs) >= max(min(len(ours), len(theirs)), 1)


def _described(source: Source) -> str:
    if source.command == "write":
        return f"csgen.write(label={source.label!r})" if source.label else "csgen.write"
    label = f" --label {source.label}" if source.label else ""
    return f"`csgen {source.command}{label}` on {', '.join(path.lstrip('./') or path for path in source.inputs)}"


class Comparison:
    """Compares a run's `paths` with the sets of files in its folder: the ones it replaces, and the ones it leaves."""

    def __init__(self, output: Output, paths: Collection[str]) -> None:
        source, replace = output.source, output.replace
        self._output = output
        self._folder = output.folder
        self._manifest = manifest = read_manifest(output.folder)
        self._source = source
        self._paths = paths
        self._replaced = [each for each in manifest.sets if replace or _replaces(source, paths, each)]
        self._kept = [each for each in manifest.sets if each not in self._replaced]
        self._written = {
            (path.lower(), content)
            for pairs in (manifest.salvaged, *(each.files.items() for each in manifest.sets))
            for path, content in pairs
        }

    def staging(self, area: str | None) -> Staging:
        """Line endings count only when the setting has changed, and not when a checkout has changed them."""
        exact = any(each.line_ending != self._output.line_ending for each in self._replaced)
        gone = {path.lower() for path in self._no_longer_needed()}
        return Staging(self._folder, area, exact, frozenset(path for path in self._paths if path.lower() in gone))

    def _no_longer_needed(self) -> list[str]:
        earlier = {path for each in self._replaced for path in each.files}
        return sorted(earlier.difference(self._paths, *(each.files for each in self._kept)))

    def changes(self, built: list[StagedFile]) -> Changes:
        output, digests = self._output, {file.path: file.digest for file in built}
        files = FileSet(self._source, output.line_ending, digests, output.exports, output.references)
        writes = [file for file in built if file.differs]
        offers = [(each.exports, each.files) for each in self._replaced if each.exports]
        misleads = any(offer != (files.exports, files.files) for offer in offers)
        changes = Changes(writes, [], {}, [*self._kept, files], [*self._manifest.warnings], misleads)
        self._check_shared_files(built, changes)
        self._protect_edits(changes)
        self._find_removals(changes)
        self._mention_other_sources(changes)
        return changes

    def _check_shared_files(self, built: list[StagedFile], changes: Changes) -> None:
        """Sets may share a file, and either may then update it. A newcomer has to agree with what is there."""
        by_path = {file.path.lower(): file for file in built}
        ours = {path for each in self._replaced for path in each.files}
        for index, other in enumerate(self._kept):
            shared = {path: by_path[path.lower()] for path in other.files if path.lower() in by_path}
            differing = {
                path: new for path, new in shared.items() if (new.path, new.digest) != (path, other.files[path])
            }
            if disputed := [path for path, new in differing.items() if new.path != path or path not in ours]:
                more = f", and in {len(disputed) - 1} more files" if disputed[1:] else ""
                message = f"{_described(other.source)} wrote other content here{more}"
                hint = "give each its own folder, bring that run up to date, or pass --replace to remove its files"
                changes.diagnostics.append(error("CSG0207", message, self._folder.locate(disputed[0]), hint))
            elif differing:
                changes.sets[index] = attrs.evolve(
                    other, files=other.files | {path: new.digest for path, new in differing.items()}
                )
                message = f"files that are shared with {_described(other.source)} have changed"
                hint = "run that again too, with matching settings"
                changes.diagnostics.append(warning("CSG0208", message, self._folder.locate(""), hint))

    def _protect_edits(self, changes: Changes) -> None:
        known = {path for path, _ in self._written}
        for file in changes.writes:
            path, found = file.path, file.found
            if found is None or found == file.digest or (path.lower(), found) in self._written:
                continue
            if path.lower() in known or self._output.force:
                changes.backups[path] = backup = f"{STATE}/backup/{found[:12]}/{path[-200:].rpartition('/')[2]}.bak"
                message = f"csgen replaced content that it did not write, and saved it as {self._folder.locate(backup)}"
                hint = "keep your own code in another file; generated types are partial"
                changes.diagnostics.append(warning("CSG0201", message, self._folder.locate(path), hint))
            else:
                message = "csgen needs to write here, but did not write the file that is here"
                hint = "move it away, or pass --force to have it backed up and replaced"
                changes.diagnostics.append(error("CSG0200", message, self._folder.locate(path), hint))

    def _find_removals(self, changes: Changes) -> None:
        # Where case is ignored, a stale file may be the very one that is backed up under its new spelling.
        backed_up = {(each.path.lower(), each.found) for each in changes.writes if each.path in changes.backups}
        for path in self._no_longer_needed():
            try:
                content = self._folder.read(path)
            except InputError as obstacle:
                changes.diagnostics.extend(each._replace(severity="warning") for each in obstacle.diagnostics)
                continue
            if content is None:
                continue
            if (found := (path.lower(), digest(content))) in self._written or found in backed_up:
                changes.removals.append(path)
            else:
                message = "this file is no longer generated, but it was edited, so it stays"
                changes.diagnostics.append(warning("CSG0202", message, self._folder.locate(path), "it is yours now"))

    def _mention_other_sources(self, changes: Changes) -> None:
        """Say what becomes of another model's files, on the one run where that may come as a surprise."""
        source = self._source
        if self._output.replace or source.label or any(each.source == source for each in self._manifest.sets):
            return
        for other in self._replaced:
            if removed := len(other.files.keys() & changes.removals):
                message = f"this run takes the place of {_described(other.source)}, and removes {removed} of its files"
                hint = "to keep both in one folder, give each a --label"
                changes.diagnostics.append(warning("CSG0209", message, self._folder.locate(""), hint))
        for other in self._kept:
            if other.source.command == source.command and not other.source.label and not self._replaced:
                message = f"the files from {_described(other.source)} stay in this folder"
                hint = "pass --replace to remove them"
                changes.diagnostics.append(warning("CSG0209", message, self._folder.locate(""), hint))


def diff_lines(folder: Folder, changes: Changes, content: Callable[[str], bytes]) -> Iterator[str]:
    """The diff of the first files, whose `content` is built again, and the names of the rest."""
    files = dict.fromkeys(changes.removals) | {file.path: file for file in changes.writes}
    shown = 0
    for path, file in sorted(files.items()):
        name = folder.locate(path).path
        lines = _file_diff(name, folder.read(path), content(path) if file else None) if shown < _MOST_LINES else []
        yield from lines[:_MOST_LINES]
        if len(lines) > _MOST_LINES:
            yield f"... and {len(lines) - _MOST_LINES} more lines"
        elif file and file.found == file.digest:
            yield f"{name} differs only in its line endings"
        elif not lines:
            yield f"{name} would be {'removed' if file is None else 'rewritten' if file.found else 'added'}"
        shown += len(lines)


def _file_diff(name: str, old: bytes | None, new: bytes | None) -> list[str]:
    before, after = ([line.decode(errors="replace") for line in (each or b"").splitlines()] for each in (old, new))
    old_name, new_name = ("/dev/null" if content is None else name for content in (old, new))
    if before and after and len(set(before) ^ set(after)) > _MOST_LINES_COMPARED:
        return []
    return list(difflib.unified_diff(before, after, old_name, new_name, lineterm=""))
