"""Decides what a run writes, backs up, removes and leaves alone. Nothing here changes the folder."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from csgen._output.folder import STATE, Folder, digest, is_output_path
from csgen._output.manifest import FileSet, Manifest, Source
from csgen._output.staging import Product, Stage
from csmap.diagnostics import Diagnostic, InputError, error, warning


class Changes(NamedTuple):
    """`backups` maps a path to where its present content is saved. `sets` is the manifest afterwards."""

    writes: list[Product]
    removals: list[str]
    backups: dict[str, str]
    sets: list[FileSet]
    diagnostics: list[Diagnostic]

    @property
    def touch_files(self) -> bool:
        return bool(self.writes or self.removals)


def check_paths(paths: Iterable[str]) -> None:
    """Refuse output that some file system could not hold, on every system alike."""
    faults = []
    seen: dict[str, str] = {}
    for path in paths:
        if not is_output_path(path):
            hint = "rename the output folder" if path.endswith(".csproj") else "rename its type"
            faults.append(error("CSG0206", f"{path!r} cannot be a file's name on every system", hint=hint))
        elif path.lower() in seen:
            message = f"{seen[path.lower()]} and {path} would be one file on Windows and macOS"
            faults.append(error("CSG0206", message, hint="rename one of their types"))
        seen[path.lower()] = path
    if faults:
        raise InputError(*faults)


def _own_paths(paths: Iterable[str]) -> set[str]:
    return {path for path in paths if not path.startswith("Support/") and not path.endswith(".csproj")}


def _succeeds(source: Source, paths: Collection[str], earlier: FileSet) -> bool:
    """Whether a run is a later version of an earlier one: it has the same inputs, or makes much the same files."""
    if (source.command, source.label) != (earlier.source.command, earlier.source.label):
        return False
    if source.inputs == earlier.source.inputs or source.label:
        return True
    ours, theirs = _own_paths(paths), _own_paths(earlier.files)
    return 2 * len(ours & theirs) >= max(min(len(ours), len(theirs)), 1)


def _described(source: Source) -> str:
    label = f" --label {source.label}" if source.label else ""
    return f"`csgen {source.command}{label}` on {', '.join(path.lstrip('./') or path for path in source.inputs)}"


class Succession:
    """A run's place among the sets of files in its folder: the ones it replaces, and the ones it leaves."""

    def __init__(
        self, folder: Folder, manifest: Manifest, source: Source, paths: Collection[str], *, replace: bool
    ) -> None:
        self._folder = folder
        self._manifest = manifest
        self._source = source
        self._paths = paths
        self._replaced = [each for each in manifest.sets if replace or _succeeds(source, paths, each)]
        self._kept = [each for each in manifest.sets if each not in self._replaced]
        self._asked_to_replace = replace
        self._written = {
            (path.lower(), content)
            for pairs in (manifest.salvaged, *(each.files.items() for each in manifest.sets))
            for path, content in pairs
        }

    def stage(self, area: str | None, line_ending: str) -> Stage:
        """Line endings count only when the setting has changed, and not when a checkout has changed them."""
        exact = any(each.line_ending != line_ending for each in self._replaced)
        gone = {path.lower() for path in self._no_longer_needed()}
        return Stage(self._folder, area, exact, frozenset(path for path in self._paths if path.lower() in gone))

    def _no_longer_needed(self) -> list[str]:
        earlier = {path for each in self._replaced for path in each.files}
        return sorted(earlier.difference(self._paths, *(each.files for each in self._kept)))

    def changes(self, products: list[Product], line_ending: str, *, force: bool) -> Changes:
        files = FileSet(self._source, line_ending, {product.path: product.digest for product in products})
        writes = [product for product in products if product.differs]
        changes = Changes(writes, [], {}, [*self._kept, files], [*self._manifest.warnings])
        self._check_shared_files(products, changes)
        self._protect_edits(changes, force)
        self._find_removals(changes)
        self._mention_other_sources(changes)
        return changes

    def _check_shared_files(self, products: list[Product], changes: Changes) -> None:
        """Sets may share a file, and either may then update it. A newcomer has to agree with what is there."""
        by_path = {product.path.lower(): product for product in products}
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
                changes.sets[index] = other._replace(
                    files=other.files | {path: new.digest for path, new in differing.items()}
                )
                message = f"files that are shared with {_described(other.source)} have changed"
                hint = "run that again too, with matching settings"
                changes.diagnostics.append(warning("CSG0208", message, self._folder.locate(""), hint))

    def _protect_edits(self, changes: Changes, force: bool) -> None:
        known = {path for path, _ in self._written}
        for path, new, found, *_ in changes.writes:
            if found is None or found == new or (path.lower(), found) in self._written:
                continue
            if path.lower() in known or force:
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
        if self._asked_to_replace or source.label or any(each.source == source for each in self._manifest.sets):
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
