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
from collections.abc import Callable, Sequence
from contextlib import suppress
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
    pending = deque(range(start, min(start + _BATCH, total)) for start in range(0, total, _BATCH))
    products: list[Product] = []
    workers: list[_Worker] = []
    progress(0, total)
    try:
        with suppress(OSError, ImportError):  # some sandboxes allow no second process
            _start_workers(workers, production, origin, stage, jobs)
        while len(products) < total:
            for worker in workers:
                products += worker.exchange(pending, production.hook_files, len(workers))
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
        self._ready = method == "fork"
        unused = [*inherited, self.connection] if method == "fork" else []
        self._process = context.Process(target=_serve, args=(theirs, work, stage, unused), daemon=True)
        self._process.start()
        theirs.close()

    def exchange(self, pending: deque[range], hook_files: HookFiles, worker_count: int) -> list[Product]:
        """Collect what is finished, and hand out more."""
        products: list[Product] = []
        try:
            while not self.connection.closed and self.connection.poll():
                made, files = self.connection.recv()
                if self._ready:
                    self.batches.popleft()
                self._ready = True
                products += made
                hook_files |= files | hook_files
            # Towards the end a worker gets less ahead, so that all finish together.
            while self._ready and len(self.batches) < min(_BATCHES_AHEAD, len(pending) // (worker_count + 1)):
                self.batches.append(pending.pop())
                self.connection.send(self.batches[-1])
        except (EOFError, OSError):
            pending.extendleft(self.batches)
            self.batches.clear()
            self._ready = False
            self.connection.close()
        return products

    def stop(self) -> None:
        self.connection.close()
        self._process.kill()
        self._process.join()


def _serve(connection: "Connection", work: Production | Origin, stage: Stage, unused: "list[Connection]") -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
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
