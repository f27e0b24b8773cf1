"""One run of `generate` or `dynamo`, from its settings on: load, build, write and report."""

import gc
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial

from csgen._freshness import HookFiles, fingerprint, remember, unchanged_since
from csgen._inputs import input_files
from csgen._report import Console, counted, succeeds
from csgen._settings import Mode, Settings
from csgen._write.folder import Folder
from csgen._write.manifest import Source
from csmap.diagnostics import InputError


def run_all(runs: Sequence[Settings], mode: Mode, console: Console, hook_files: HookFiles) -> None:
    """Make each run, even where another has failed, so that all faults are reported at once.

    `hook_files` collects the files that hooks depend on, for --watch.
    """
    # Each notes the files of its own hooks.
    reads: list[HookFiles] = [{} for _ in runs]
    passed = [
        succeeds(partial(_run, each, mode, console, read), console) for each, read in zip(runs, reads, strict=True)
    ]
    for read in reads:
        hook_files.update(read)
    if not all(passed):
        raise InputError


def _run(settings: Settings, mode: Mode, console: Console, hook_files: HookFiles) -> None:
    """Raises InputError for faults in the input or the folder, and for a failed check."""
    started = time.monotonic()
    folder = Folder(settings.output)
    source = Source(settings.command, tuple(sorted({*map(folder.relative, settings.named)})), settings.label)
    inputs = input_files(settings)
    # Taken before the inputs are read, so that an edit made during this run shows in the next.
    before = fingerprint(settings, inputs)
    console.start(settings.rules, settings.warnings)

    def summarize(count: int, outcome: str) -> None:
        console.status(f"{folder.name}: {counted(count, 'file')}, {outcome} ({time.monotonic() - started:.2f} s)")

    must_run = mode.rebuild or mode.replace or mode.explain
    if before and not must_run and (last := unchanged_since(folder, source, before)):
        hook_files.update(last.hook_files)
        console.report(last.warnings)
        console.stop_if_failed()
        return summarize(last.file_count, "up to date")

    # These bring csast and the mappers, which a run that has nothing to do must not wait for.
    from csgen._build import Builder
    from csgen._hooks import Hooks
    from csgen._load import load
    from csgen._workers import Workers
    from csgen._write.changes import Output
    from csgen._write.update import announce, compare, refuse_stale, update

    with closing(Workers(settings, inputs, before, mode.jobs)) as workers, _collector_off():
        hooks = Hooks(settings.hooks, hook_files)
        loaded = load(settings)
        plan = loaded.plan
        if before != fingerprint(settings, inputs):
            # An input was saved meanwhile, so there is no telling which version this process or a worker has read.
            before = None
            workers.close()
        console.report(plan.warnings)
        console.result(loaded.explanations if mode.explain else ())
        console.stop_if_failed()

        builder = Builder(plan, loaded.projects, settings, hooks)
        build = partial(workers.build, builder, console.progress)
        gc.freeze()

        exports = plan.exports.to_json() if plan.exports else None
        references = tuple(sorted(map(folder.relative, settings.references))) if exports else ()
        output = Output(folder, source, settings.layout.line_ending, mode.force, mode.replace, exports, references)
        if mode.check:
            changes = compare(output, builder.paths, build)
            refuse_stale(folder, changes, builder.content, console)
        else:
            waiting = partial(console.status, f"{folder.name}: waiting for another run of csgen to finish")
            changes = update(output, builder.paths, build, waiting, partial(announce, console))
            if before:
                remember(folder, changes.sets[-1], before, hook_files, plan.warnings)

    counts = {"written": len(changes.writes), "removed": len(changes.removals)}
    outcome = ", ".join(f"{count:,} {verb}" for verb, count in counts.items() if count)
    return summarize(len(builder.paths), outcome or "up to date")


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
