"""One worker process: the parent's handle on it, and its own loop."""

import gc
import multiprocessing
import signal
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any

from csgen._freshness import HookFiles, fingerprint
from csgen._output.staging import Product, Stage
from csgen._request import Origin

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

    from csgen._production import Production


class Worker:
    """Forked when it is given its parent's `Production`, and spawned when it is given an `Origin` to make its own."""

    def __init__(self, work: "Production | Origin", others: Sequence["Worker"]) -> None:
        forked = not isinstance(work, Origin)
        context: Any = multiprocessing.get_context("fork" if forked else "spawn")
        self.connection, theirs = context.Pipe()
        self.batches: deque[range] = deque()
        self.ready = forked
        self._has_stage = False
        inherited = [worker.connection for worker in (*others, self)] if forked else []
        self._process = context.Process(target=_serve, args=(theirs, work, inherited), daemon=True)
        with _deaf_to_interrupts():
            self._process.start()
        theirs.close()

    def give(self, batch: range, stage: Stage) -> None:
        self.batches.append(batch)
        with suppress(OSError):  # it has died, which `collect` finds
            if not self._has_stage:
                self.connection.send(stage)
                self._has_stage = True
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
        self._process.kill()
        self._process.join()
        self.connection.close()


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


def _serve(connection: "Connection", work: "Production | Origin", inherited: "list[Connection]") -> None:
    """Make batches until the parent goes. A fault just ends the process: the parent meets it again and reports it."""
    gc.disable()
    # Copies of the parent's ends would keep a worker from seeing that its parent has died.
    for each in inherited:
        each.close()
    with suppress(Exception):
        if isinstance(work, Origin):
            from csgen._production import Production

            origin, work = work, Production(work.recipe, work.inputs, {}, validate=False)
            if fingerprint(origin.recipe, origin.inputs) != origin.fingerprint:
                return  # an input has changed since the parent read it
            gc.freeze()
            connection.send(([], work.hook_files))
        stage = connection.recv()
        while True:
            products = work.make(connection.recv(), stage)
            if sys.stdout:
                sys.stdout.flush()  # what a hook printed
            connection.send((products, work.hook_files))
