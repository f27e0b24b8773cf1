"""Worker processes change nothing but the time that a run takes."""

import multiprocessing
from pathlib import Path

import pytest

from tests.csgen.folders import contents, model, write

NAMES = [f"Type{number}" for number in range(80)]
METHODS = [method for method in ("fork", "spawn") if method in multiprocessing.get_all_start_methods()]

# The parent dawdles until a worker has taken a share, however long that takes to start.
HOOK = """
import multiprocessing, os, pathlib, time

def transform(tree):
    if multiprocessing.parent_process():
        pathlib.Path("worker-ran").touch()
        {in_worker}
    elif not pathlib.Path("worker-ran").exists():
        time.sleep(0.3)
    return tree
"""


def _run(start, method, in_worker):
    model(*NAMES)
    write("hook.py", HOOK.format(in_worker=in_worker))
    prelude = f"import multiprocessing; multiprocessing.set_start_method({method!r})"
    process = start("generate", "model.smithy", "-o", "out", "--hook", "hook.py", "-j", "3", prelude=prelude)
    assert process.communicate(timeout=120)[1] == ""
    assert Path("worker-ran").exists()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("in_worker", ["pass", "os._exit(9)"], ids=["sound", "dying"])
def test_workers_give_what_one_process_gives(csgen, start, method, in_worker):
    _run(start, method, in_worker)
    csgen("generate", "model.smithy", "-o", "alone", "-j", "1")
    assert contents() == contents("alone")


def test_a_fault_in_a_workers_share_is_reported_once_and_nothing_is_written(start):
    model(*NAMES)
    write("hook.py", "def transform(tree):\n    assert 'Type9' not in repr(tree)\n    return tree\n")
    process = start("generate", "model.smithy", "-o", "out", "--hook", "hook.py", "-j", "2", "--no-support")
    assert process.communicate(timeout=120)[1].count("error CSG0021") == 1
    assert process.returncode == 1
    assert not Path("out").exists()
