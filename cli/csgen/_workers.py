"""Shares the building of files among processes.

Workers only speed things up. Whatever one fails to deliver, for any reason, the parent builds itself, so that every
error is met and reported in one place.
"""

import concurrent.futures
import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import contextmanager, suppress
from functools import partial

from csgen._build import Builder
from csgen._freshness import HookFiles, fingerprint
from csgen._hooks import Hooks
from csgen._load import load
from csgen._settings import Settings
from csgen._write.changes import StagedFile, Staging

if sys.platform == "win32":
    import ctypes

_BATCH = 16
_MOST_PROCESSES = 8
# How much work pays for a process.
_FILES_PER_FORK = 50
_MODEL_BYTES_PER_SPAWN = 250_000

_builder: Builder
"""In a worker, what it builds."""


class Workers:
    """This process and a pool: `jobs` processes in all, or else as many as pay.

    Spawned workers have to start Python and read the model, so they start at once, while the parent does the same.
    Forked ones start when the parent has a plan for them to inherit.
    """

    def __init__(
        self, settings: Settings, inputs: Sequence[str], inputs_fingerprint: str | None, jobs: int | None
    ) -> None:
        self._jobs = jobs
        self._pool: Executor | None = None
        self._processes: set[multiprocessing.process.BaseProcess] = set()
        if not _fork_is_safe() and inputs_fingerprint is not None:
            # Most of the work of `dynamo` is reading, which each worker would repeat.
            size = sum(os.path.getsize(path) for path in inputs if not path.endswith(".cs"))
            self._start(
                "spawn", partial(_load_again, settings, inputs, inputs_fingerprint), size // _MODEL_BYTES_PER_SPAWN
            )

    def _start(self, method: str, get_builder: Callable[[], Builder], worthwhile: int) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        count = (self._jobs or min(cores, _MOST_PROCESSES, worthwhile)) - 1
        if count < 1:
            return
        others = set(multiprocessing.active_children())
        # Some sandboxes allow no second process.
        with suppress(OSError, ImportError, NotImplementedError, BrokenExecutor):
            context = multiprocessing.get_context(method)
            pool = concurrent.futures.ProcessPoolExecutor(count, context, _set_up_worker, (get_builder,))
            with _deaf_to_interrupts():
                try:
                    for _ in range(count):
                        pool.submit(int)  # a pool starts a process only for a task
                finally:
                    self._processes = set(multiprocessing.active_children()) - others
                self._pool = pool

    def close(self) -> None:
        while self._processes:
            self._processes.pop().kill()
        if self._pool:
            self._pool.shutdown()
            self._pool = None

    def build(self, builder: Builder, progress: Callable[[int, int], None], staging: Staging) -> list[StagedFile]:
        """Build and stage every file, and end the workers."""
        planned, total = len(builder.plan.files), len(builder.paths)
        files: list[StagedFile] = []
        progress(0, total)
        try:
            if _fork_is_safe() and not self._pool:
                self._start("fork", lambda: builder, planned // _FILES_PER_FORK)
            for batch in self._share(_batches(planned, total), staging, files, builder.hooks.files):
                files += _build_batch(builder, batch, staging)
                progress(len(files), total)
        finally:
            self.close()
        progress(total, total)
        return sorted(files, key=lambda file: file.path)

    def _share(
        self, batches: list[range], staging: Staging, files: list[StagedFile], hook_files: HookFiles
    ) -> Iterator[range]:
        """Feed the pool from the end of `batches`, add what it delivers to `files`, and yield the parent's share."""
        given: dict[Future[tuple[list[StagedFile], HookFiles]], range] = {}

        def has_room() -> bool:
            """Towards the end a worker gets less ahead, so that all finish together."""
            return sum(map(len, given.values())) < _BATCH * min(3 * len(self._processes), len(batches) - 1)

        while batches or given:
            with suppress(BrokenExecutor):
                while self._pool and has_room():
                    future = self._pool.submit(_build_in_worker, batches[-1], staging)
                    given[future] = batches.pop()
            if batches:
                yield batches.pop(0)
            for future in concurrent.futures.wait(given, 0 if batches else None).done:
                batch = given.pop(future)
                if future.exception():
                    yield batch
                else:
                    built, read = future.result()
                    files += built
                    hook_files |= read | hook_files


def _fork_is_safe() -> bool:
    """It is on Linux with one thread, unless a program that embeds csgen has chosen otherwise."""
    chosen = multiprocessing.get_start_method(allow_none=True)
    return sys.platform == "linux" and threading.active_count() == 1 and chosen in (None, "fork")


def _batches(planned: int, total: int) -> list[range]:
    """A plan ends with its clients and servers, which may each be a tenth of the work. So they go out first, singly."""
    bulk = max(planned - _BATCH // 2, 0)
    spans = ((planned, total, _BATCH), (0, bulk, _BATCH), (bulk, planned, 1))
    return [range(start, min(start + size, end)) for first, end, size in spans for start in range(first, end, size)]


def _build_batch(builder: Builder, batch: range, staging: Staging) -> list[StagedFile]:
    built = zip(batch, builder.contents(batch), strict=True)
    files = [staging.add(number, builder.paths[number], content) for number, content in built]
    gc.collect(0)  # the collector is off, and all that is older than this batch is frozen or has survived it
    return files


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """A process started in here ignores Ctrl-C from its first instruction, and leaves the reaction to its parent."""
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        # The parent gets its signal afterwards, where ignoring it would lose it.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _set_up_worker(get_builder: Callable[[], Builder]) -> None:
    global _builder
    gc.disable()
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    try:
        _builder = get_builder()
    except Exception:
        os._exit(1)  # the parent meets the same fault, and reports it
    gc.freeze()


def _exit_with_parent() -> None:
    """A pool's workers would wait for ever for a parent that was killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _load_again(settings: Settings, inputs: Sequence[str], parents_fingerprint: str) -> Builder:
    hooks = Hooks(settings.hooks, {})
    loaded = load(settings, validate=False)  # the parent checks the same model
    if fingerprint(settings, inputs) != parents_fingerprint:
        raise RuntimeError("an input has changed since the parent read it")
    return Builder(loaded.plan, loaded.projects, settings, hooks)


def _build_in_worker(batch: range, staging: Staging) -> tuple[list[StagedFile], HookFiles]:
    files = _build_batch(_builder, batch, staging)
    if sys.stdout:
        sys.stdout.flush()  # what a hook printed
    return files, _builder.hooks.files
