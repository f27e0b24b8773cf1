"""Measures functions and processes side by side, and prints each ratio beside its target."""

import gc
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
CORPUS = Path(os.environ.get("CSGEN_CORPUS") or ROOT.parent / "shared" / "corpus")
CSGEN = (sys.executable, "-m", "csgen")

Command = Sequence[str | Path]

# A child's peak counts its parent's size at the fork, so a small process starts the command.
_REPORT_USAGE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
"""


class Usage(NamedTuple):
    """What a command cost: processor time over all its processes, and the peak memory of the largest."""

    cpu_seconds: float
    megabytes: float


def _rounds(contenders: Sequence[Callable[[], object]], rounds: int) -> list[list[float]]:
    """The wall times of each contender, in seconds. They take turns, so that a busy spell hits them alike."""
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(rounds):
        for own, contender in zip(times, contenders, strict=True):
            gc.collect()
            start = time.perf_counter()
            contender()
            own.append(time.perf_counter() - start)
    return times


def best_times(*contenders: Callable[[], object], rounds: int = 5) -> list[float]:
    """The least wall time of each contender, in seconds."""
    return [min(own) for own in _rounds(contenders, rounds)]


def median_times(*contenders: Callable[[], object], rounds: int) -> list[float]:
    """The median wall time of each. Where a machine's speed swings, the least would favour the shorter contender."""
    return [statistics.median(own) for own in _rounds(contenders, rounds)]


def run(command: Command) -> None:
    """Run a command to success, with bytecode cached as it is after an install."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    result = subprocess.run(command, capture_output=True, env=environment, check=False)
    if result.returncode != 0:
        raise SystemExit(f"{command} failed:\n{result.stderr.decode(errors='replace')[-2000:]}")


def usage(command: Command) -> Usage | None:
    """Run a command and return what it cost, or None on Windows, which has no `resource` module."""
    if sys.platform == "win32":
        return None
    printed = subprocess.run([sys.executable, "-c", _REPORT_USAGE, *command], capture_output=True, check=True).stdout
    return Usage(*map(float, printed.split()))


def report(
    name: str, figure: float, *, at_most: float | None = None, at_least: float | None = None, detail: str = ""
) -> None:
    """Print one figure, with its target and whether it is met."""
    target = ""
    if at_most is not None:
        target = f"at most {at_most:g}: {'met' if figure <= at_most else 'MISSED'}"
    elif at_least is not None:
        target = f"at least {at_least:g}: {'met' if figure >= at_least else 'MISSED'}"
    print(f"{name:<52}{figure:>8.2f}  {target:<22}{detail}".rstrip(), flush=True)


def skip(name: str, reason: str) -> None:
    print(f"{name:<52} skipped  {reason}", flush=True)
