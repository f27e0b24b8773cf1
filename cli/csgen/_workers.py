"""Shares the files of a run among processes.

Workers only speed things up. Whatever one fails to deliver, for any reason, the parent makes itself, so that every
error is met and reported in one place.
"""

import gc
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from csgen._freshness import HookFiles, fingerprint
from csgen._output.staging import Product, Stage
from csgen._production import Production
from csgen._request import Recipe

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

_BATCH = 8
_BATCHES_AHEAD = 4
_MOST_WORKERS = 8
# How many files pay for a process. A spawned one has to start Python and read the model again.
_FILES_PER_PROCESS = {"fork": 50, "spawn": 600}


class Origin(NamedTuple):
    """What a spawned worker needs in order to make the same files as its parent."""

    recipe: Recipe
    inputs: Sequence[str]
    fingerprint: str | None


def produce(
    production: Production, origin: Origin, stage: Stage, jobs: int | None, progress: Callable[[int, int], None]
) -> list[Product]:
    """Make and stage every file, in `jobs` processes or else in as many as pay."""
    total = len(production.paths)
    pending = _batches(len(production.plan.files), total)
    products: list[Product] = []
    workers: list[_Worker] = []
    progress(0, total)
    try:
        # Some sandboxes allow no second process, and only the main thread may set up signals for one.
        with suppress(OSError, ImportError, ValueError):
            _start_workers(workers, production, origin, stage, jobs)
        while len(products) < total:
            for worker in workers:
                products += worker.collect(pending, production.hook_files)
            _deal(pending, workers)
            if pending:
                products += _make(production, stage, pending.popleft())
            elif busy := [worker.connection for worker in workers if worker.batches]:
                from multiprocessing.connection import wait

                wait(busy)
            progress(len(products), total)
    finally:
        for worker in workers:
            worker.stop()
    return sorted(products)


def _batches(planned: int, total: int) -> deque[range]:
    """The parent takes these from the left, and workers from the right.

    A plan ends with its clients and servers, which may each be a tenth of the work. So they go out first, and singly.
    """
    bulk = max(planned - _BATCH, 0)
    spans = ((planned, total, _BATCH), (0, bulk, _BATCH), (bulk, planned, 1))
    return deque(
        range(start, min(start + size, end)) for first, end, size in spans for start in range(first, end, size)
    )


def _deal(pending: deque[range], workers: "list[_Worker]") -> None:
    """Hand out batches in rounds. Towards the end a worker gets less ahead, so that all finish together."""
    for ahead in range(min(_BATCHES_AHEAD, len(pending) // (len(workers) + 1))):
        for worker in workers:
            if worker.ready and len(worker.batches) <= ahead:
                worker.give(pending.pop())


def _make(production: Production, stage: Stage, batch: range) -> list[Product]:
    products = [stage.add(number, production.paths[number], production.content(number)) for number in batch]
    gc.collect(0)  # the collector is off, and all that is older than this batch is frozen or has survived it
    return products


def _start_method() -> str:
    """Fork is safe on Linux with one thread. A program that embeds csgen may have chosen for itself."""
    multiprocessing = sys.modules.get("multiprocessing")
    chosen = multiprocessing and multiprocessing.get_start_method(allow_none=True)
    safe = sys.platform == "linux" and threading.active_count() == 1
    return "fork" if safe and chosen in (None, "fork") else "spawn"


def _start_workers(
    workers: "list[_Worker]", production: Production, origin: Origin, stage: Stage, jobs: int | None
) -> None:
    method = _start_method()
    if jobs is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        jobs = min(cores, _MOST_WORKERS, len(production.plan.files) // _FILES_PER_PROCESS[method])
    if method == "spawn" and origin.fingerprint is None:
        return
    for _ in range(min(jobs, len(production.paths)) - 1):
        inherited = [worker.connection for worker in workers]
        workers.append(_Worker(method, production if method == "fork" else origin, stage, inherited))


class _Worker:
    def __init__(self, method: str, work: Production | Origin, stage: Stage, inherited: "list[Connection]") -> None:
        import multiprocessing

        context: Any = multiprocessing.get_context(method)
        self.connection, theirs = context.Pipe()
        self.batches: deque[range] = deque()
        self.ready = method == "fork"
        unused = [*inherited, self.connection] if method == "fork" else []
        self._process = context.Process(target=_serve, args=(theirs, work, stage, unused), daemon=True)
        with _deaf_to_interrupts():
            self._process.start()
        theirs.close()

    def give(self, batch: range) -> None:
        self.batches.append(batch)
        with suppress(OSError):  # it has died, which `collect` finds
            self.connection.send(batch)

    def collect(self, pending: deque[range], hook_files: HookFiles) -> list[Product]:
        """What is finished. The batches of a worker that has died go back to `pending`."""
        products: list[Product] = []
        try:
            while not self.connection.closed and self.connection.poll():
                made, files = self.connection.recv()
                if self.ready:
                    self.batches.popleft()
                self.ready = True
                products += made
                hook_files |= files | hook_files
        except (EOFError, OSError):
            pending.extendleft(self.batches)
            self.batches.clear()
            self.ready = False
            self.connection.close()
        return products

    def stop(self) -> None:
        self.connection.close()
        self._process.kill()
        self._process.join()


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """A process started in here ignores Ctrl-C from its first instruction, and leaves the reaction to its parent."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, handler)


def _serve(connection: "Connection", work: Production | Origin, stage: Stage, unused: "list[Connection]") -> None:
    gc.disable()
    # Copies of the parent's ends would keep a worker from seeing that its parent has died.
    for each in unused:
        each.close()
    with suppress(Exception):
        if isinstance(work, Origin):
            origin, work = work, Production(work.recipe, work.inputs, {}, validate=False)
            if fingerprint(origin.recipe, origin.inputs) != origin.fingerprint:
                return
            gc.freeze()
            connection.send(([], work.hook_files))
        while True:
            products = _make(work, stage, connection.recv())
            sys.stdout.flush()  # what a hook printed
            connection.send((products, work.hook_files))
