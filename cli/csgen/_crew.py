"""Shares the files of a run among processes.

Workers only speed things up. Whatever one fails to deliver, for any reason, the parent makes itself, so that every
error is met and reported in one place.
"""

import os
import sys
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from csgen._output.staging import Product, Stage
from csgen._request import Origin

if TYPE_CHECKING:
    from csgen._production import Production
    from csgen._worker import Worker

_BATCH = 8
_BATCHES_AHEAD = 4
_MOST_PROCESSES = 8
# How much work pays for a process.
_FILES_PER_FORK = 50
_MODEL_BYTES_PER_SPAWN = 250_000


class Crew:
    """This process and its workers: `jobs` in all, or else as many as pay.

    Spawned workers have to start Python and read the model, so they start at once, while the parent does the same.
    Forked ones start when the parent has a plan for them to inherit.
    """

    def __init__(self, origin: Origin, jobs: int | None) -> None:
        self._jobs = jobs
        self._workers: list[Worker] = []
        self._forks = _fork_is_safe()
        if not self._forks and origin.fingerprint is not None:
            # Most of the work of `dynamo` is reading, which each worker would repeat.
            models = origin.inputs if origin.recipe.command == "generate" else ()
            self._start(origin, sum(map(os.path.getsize, models)) // _MODEL_BYTES_PER_SPAWN)

    def _start(self, work: "Production | Origin", worthwhile: int) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        # Some sandboxes allow no second process, and only the main thread may set up signals for one.
        with suppress(OSError, ImportError, ValueError):
            for _ in range((self._jobs or min(cores, _MOST_PROCESSES, worthwhile)) - 1):
                from csgen._worker import Worker

                self._workers.append(Worker(work, self._workers))

    def close(self) -> None:
        while self._workers:
            self._workers.pop().stop()

    def produce(self, production: "Production", stage: Stage, progress: Callable[[int, int], None]) -> list[Product]:
        """Make and stage every file, and end the workers."""
        planned, total = len(production.plan.files), len(production.paths)
        pending = _batches(planned, total)
        products: list[Product] = []
        progress(0, total)
        try:
            if self._forks:
                self._start(production, planned // _FILES_PER_FORK)
            while len(products) < total:
                for worker in self._workers:
                    products += worker.collect(pending, production.hook_files)
                self._deal(pending, stage)
                if pending:
                    products += production.make(pending.popleft(), stage)
                elif busy := [worker.connection for worker in self._workers if worker.batches]:
                    from multiprocessing.connection import wait

                    wait(busy)
                progress(len(products), total)
        finally:
            self.close()
        return sorted(products)

    def _deal(self, pending: deque[range], stage: Stage) -> None:
        """Hand out batches in rounds. Towards the end a worker gets less ahead, so that all finish together."""
        for ahead in range(min(_BATCHES_AHEAD, len(pending) // (len(self._workers) + 1))):
            for worker in self._workers:
                if worker.ready and len(worker.batches) <= ahead:
                    worker.give(pending.pop(), stage)


def _fork_is_safe() -> bool:
    """It is on Linux with one thread, unless a program that embeds csgen has chosen otherwise."""
    multiprocessing = sys.modules.get("multiprocessing")
    chosen = multiprocessing and multiprocessing.get_start_method(allow_none=True)
    return sys.platform == "linux" and threading.active_count() == 1 and chosen in (None, "fork")


def _batches(planned: int, total: int) -> deque[range]:
    """The parent takes these from the left, and workers from the right.

    A plan ends with its clients and servers, which may each be a tenth of the work. So they go out first, and singly.
    """
    bulk = max(planned - _BATCH, 0)
    spans = ((planned, total, _BATCH), (0, bulk, _BATCH), (bulk, planned, 1))
    return deque(
        range(start, min(start + size, end)) for first, end, size in spans for start in range(first, end, size)
    )
