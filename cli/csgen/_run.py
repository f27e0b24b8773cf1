"""One run of `generate` or `dynamo`, from its request to its summary line."""

import errno
import gc
import os
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, NamedTuple

from csgen._console import Console, counted
from csgen._crew import Crew
from csgen._faults import system_fault
from csgen._freshness import HookFiles, fingerprint, remember, unchanged_since
from csgen._inputs import input_files
from csgen._output.changes import Changes, Succession, check_paths
from csgen._output.commit import commit
from csgen._output.folder import STATE, Folder
from csgen._output.lock import locked
from csgen._output.manifest import MANIFEST, Manifest, Source, read_manifest
from csgen._output.staging import staging_area
from csgen._request import Origin, Request
from csmap.diagnostics import InputError, Location, error, has_errors

if TYPE_CHECKING:
    from csgen._production import Production


class Mode(NamedTuple):
    """The flags that say how to run, and leave what is generated alone."""

    check: bool = False
    force: bool = False
    replace: bool = False
    rebuild: bool = False
    explain: bool = False
    jobs: int | None = None


class Run:
    """`hook_files` collects the files that hooks depend on, for --watch."""

    def __init__(self, request: Request, mode: Mode, console: Console, hook_files: HookFiles) -> None:
        self._started = time.monotonic()
        self._request = request
        self._mode = mode
        self._console = console
        self._hook_files = hook_files
        self._folder = Folder(request.output)
        if os.path.exists(self._folder.root) and not os.path.isdir(self._folder.root):
            raise InputError(error("CSG0203", "the output must be a folder", Location(request.output)))
        inputs = tuple(sorted({self._from_output(path) for path in request.named}))
        self._source = Source(request.recipe.command, inputs, request.label)
        self._inputs = input_files(request)
        # Taken before the inputs are read, so that an edit made during this run shows in the next.
        self._fingerprint = fingerprint(request.recipe, self._inputs)

    def _from_output(self, path: str) -> str:
        try:
            path = os.path.relpath(path, self._request.output)
        except ValueError:  # on another drive
            path = os.path.abspath(path)
        return path.replace(os.sep, "/")

    def carry_out(self) -> None:
        """Raises InputError for faults in the input or the folder, and for a failed check."""
        self._console.report(self._request.warnings)
        if self._is_up_to_date():
            return
        self._crew = Crew(Origin(self._request.recipe, self._inputs, self._fingerprint), self._mode.jobs)
        with closing(self._crew), _collector_off():
            from csgen._production import Production

            production = Production(self._request.recipe, self._inputs, self._hook_files)
            if self._fingerprint != fingerprint(self._request.recipe, self._inputs):
                # An input was saved meanwhile, so there is no telling which version this process or a worker has read.
                self._fingerprint = None
                self._crew.close()
            self._console.report(production.plan.warnings)
            if self._mode.explain:
                self._console.result(production.explanations)
            check_paths(production.paths)
            gc.freeze()
            with self._located_faults():
                (self._check if self._mode.check else self._write_if_allowed)(production)

    def _is_up_to_date(self) -> bool:
        mode = self._mode
        if self._fingerprint is None or mode.rebuild or mode.replace or mode.explain:
            return False
        last = unchanged_since(self._folder, self._source, self._fingerprint)
        if last is not None:
            self._hook_files.update(last.hook_files)
            self._console.report(last.warnings)
            self._summarize(last.file_count, "up to date")
        return last is not None

    def _changes(self, production: "Production", manifest: Manifest, area: str | None) -> Changes:
        recipe, mode = self._request.recipe, self._mode
        succession = Succession(self._folder, manifest, self._source, production.paths, replace=mode.replace)
        stage = succession.stage(area, recipe.line_ending)
        products = self._crew.produce(production, stage, self._console.progress)
        return succession.changes(products, recipe.line_ending, force=mode.force)

    def _check(self, production: "Production") -> None:
        changes = self._changes(production, read_manifest(self._folder), None)
        if not changes.touch_files:
            return self._summarize(len(production.paths), "up to date")
        from csgen._output.diff import diff_lines

        self._console.result(diff_lines(self._folder, changes), diff=True)
        writes, removals = counted(len(changes.writes), "file"), len(changes.removals)
        message = f"the output is stale: {writes} to write, {removals} to remove"
        raise InputError(error("CSG0210", message, Location(self._folder.name), "run again without --check"))

    def _write_if_allowed(self, production: "Production") -> None:
        try:
            self._write(production)
        except OSError as fault:
            # A read-only checkout is no fault when its output is already right.
            if fault.errno not in (errno.EACCES, errno.EPERM, errno.EROFS) or not self._folder.has_file(MANIFEST):
                raise
            if self._changes(production, read_manifest(self._folder), None).touch_files:
                raise
            self._summarize(len(production.paths), "up to date")

    def _write(self, production: "Production") -> None:
        folder = self._folder
        waiting = f"{folder.name}: waiting for another run of csgen to finish"
        with locked(folder, lambda: self._console.status(waiting)), staging_area(folder) as area:
            manifest = read_manifest(folder)
            changes = self._changes(production, manifest, area)
            if has_errors(changes.diagnostics):
                raise InputError(*(each for each in changes.diagnostics if each.severity == "error"))
            self._console.report(changes.diagnostics)
            commit(folder, manifest, changes)
            if self._fingerprint is not None:
                remember(folder, changes.sets[-1], self._fingerprint, self._hook_files, production.plan.warnings)
        counts = {"written": len(changes.writes), "removed": len(changes.removals)}
        outcome = ", ".join(f"{count:,} {verb}" for verb, count in counts.items() if count)
        self._summarize(len(production.paths), outcome or "up to date")

    def _summarize(self, file_count: int, outcome: str) -> None:
        seconds = time.monotonic() - self._started
        self._console.status(f"{self._folder.name}: {counted(file_count, 'file')}, {outcome} ({seconds:.2f} s)")

    @contextmanager
    def _located_faults(self) -> Iterator[None]:
        """Blames the output folder for a fault that names no file, or only one of csgen's own."""
        try:
            yield
        except BrokenPipeError:
            raise
        except OSError as fault:
            path = fault.filename2 or fault.filename
            own = not isinstance(path, str) or STATE in path.split(os.sep)
            raise InputError(system_fault(fault, self._folder.name if own else path)) from fault


@contextmanager
def _collector_off() -> Iterator[None]:
    """Models and trees are millions of objects with few cycles, which the collector would go over again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.unfreeze()
        if was_on:
            gc.enable()
