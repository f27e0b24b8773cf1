"""One run of `generate` or `dynamo`, from its settings on: load, build, write and report."""

import gc
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial

from csgen._freshness import HookFiles, fingerprint, remember, unchanged_since
from csgen._inputs import input_files
from csgen._report import Console, counted
from csgen._settings import Mode, Settings
from csgen._write.changes import Changes, Output, diff_lines
from csgen._write.folder import Folder
from csgen._write.manifest import Source
from csmap.diagnostics import InputError, Location, error


def run(settings: Settings, mode: Mode, console: Console, hook_files: HookFiles) -> None:
    """Raises InputError for faults in the input or the folder, and for a failed check.

    `hook_files` collects the files that hooks depend on, for --watch.
    """
    started = time.monotonic()
    folder = Folder(settings.output)
    source = Source(settings.command, tuple(sorted({*map(folder.relative, settings.named)})), settings.label)
    inputs = input_files(settings)
    # Taken before the inputs are read, so that an edit made during this run shows in the next.
    before = fingerprint(settings, inputs)
    console.report(settings.warnings)

    def summarize(count: int, outcome: str) -> None:
        console.status(f"{folder.name}: {counted(count, 'file')}, {outcome} ({time.monotonic() - started:.2f} s)")

    must_run = mode.rebuild or mode.replace or mode.explain
    if before and not must_run and (last := unchanged_since(folder, source, before)):
        hook_files.update(last.hook_files)
        console.report(last.warnings)
        return summarize(last.file_count, "up to date")

    # These bring csast and the mappers, which a run that has nothing to do must not wait for.
    from csgen._build import Builder
    from csgen._hooks import Hooks
    from csgen._load import load
    from csgen._workers import Workers
    from csgen._write.update import compare, update

    with closing(Workers(settings, inputs, before, mode.jobs)) as workers, _collector_off():
        hooks = Hooks(settings.hooks, hook_files)
        plan, explanations = load(settings, inputs)
        if before != fingerprint(settings, inputs):
            # An input was saved meanwhile, so there is no telling which version this process or a worker has read.
            before = None
            workers.close()
        console.report(plan.warnings)
        console.result(explanations if mode.explain else ())

        builder = Builder(plan, settings, hooks)
        build = partial(workers.build, builder, console.progress)
        gc.freeze()

        output = Output(folder, source, settings.layout.line_ending, mode.force, mode.replace)
        if mode.check:
            _refuse_stale(folder, changes := compare(output, builder.paths, build), console)
        else:
            waiting = partial(console.status, f"{folder.name}: waiting for another run of csgen to finish")
            changes = update(output, builder.paths, build, waiting, console.report)
            if before:
                remember(folder, changes.sets[-1], before, hook_files, plan.warnings)

    counts = {"written": len(changes.writes), "removed": len(changes.removals)}
    outcome = ", ".join(f"{count:,} {verb}" for verb, count in counts.items() if count)
    return summarize(len(builder.paths), outcome or "up to date")


def _refuse_stale(folder: Folder, changes: Changes, console: Console) -> None:
    if changes.touch_files:
        console.result(diff_lines(folder, changes), diff=True)
        message = (
            f"the output is stale: {counted(len(changes.writes), 'file')} to write, {len(changes.removals)} to remove"
        )
        raise InputError(error("CSG0210", message, Location(folder.name), "run again without --check"))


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
