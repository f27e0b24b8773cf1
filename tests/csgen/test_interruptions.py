"""Kills, Ctrl-C, full disks and rival runs lose nothing, and the next run repairs the folder."""

import errno
import os
import pickle
import signal
import sys
from pathlib import Path

import pytest

from csgen._write.changes import Staging
from csgen._write.folder import Folder
from tests.csgen.folders import contents, eventually, model, types, write

GENERATE = ("generate", "model.smithy", "-o", "out", "--no-support")
HEED = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
FORK = "import multiprocessing; multiprocessing.set_start_method('fork')"
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals, limits or permissions")

# Holds a run in the middle of building until the test lets it go.
PAUSING_HOOK = """
import os, pathlib, time

def transform(tree):
    pathlib.Path(f"paused-{os.getpid()}").touch()
    while not pathlib.Path("go").exists():
        time.sleep(0.01)
    return tree
"""


def _paused(count):
    return lambda: len(list(Path().glob("paused-*"))) >= count


def _refuse(code, *path):
    raise OSError(code, os.strerror(code), *path)


class Killed(BaseException):
    """Passes through csgen without being handled."""


def _run_failing_at(step, fault, csgen, monkeypatch):
    """Run with the given change to the folder, and every later one, failing. Returns whether the run got that far."""
    steps = 0

    def failing(method):
        def call(*arguments):
            nonlocal steps
            steps += 1
            if steps > step:
                raise fault
            return method(*arguments)

        return call

    with monkeypatch.context() as patch:
        for name in ("create", "move", "remove"):
            patch.setattr(Folder, name, failing(getattr(Folder, name)))
        try:
            csgen(*GENERATE)
        except Killed:
            return True
    return False


def test_a_run_that_dies_at_any_step_is_repaired_by_the_next_even_with_another_model(csgen, monkeypatch):
    model("Kept", "Last", member="third")
    csgen("generate", "model.smithy", "-o", "expected", "--no-support")
    for step in range(100):
        model("Kept", "Old")
        csgen(*GENERATE)
        model("Kept", "New", member="second")
        if not _run_failing_at(step, Killed(), csgen, monkeypatch):
            break
        assert all(content.endswith(b"}\n") for content in contents().values())
        model("Kept", "Newer", member="again")
        _run_failing_at(step, Killed(), csgen, monkeypatch)
        model("Kept", "Last", member="third")
        assert csgen(*GENERATE).stderr == "", step
        assert contents() == contents("expected"), step
    assert 8 < step < 99


@pytest.mark.parametrize(("code", "hint"), [(errno.ENOSPC, "free some space"), (errno.EROFS, "can be written")])
def test_a_disk_that_refuses_leaves_the_old_output(csgen, monkeypatch, code, hint):
    model("Order", "Item")
    csgen(*GENERATE)
    before = contents(state=True)
    model("Order", "Cart", member="code")
    create = Folder.create

    def refuse_the_second(folder, path, content):
        create(folder, path, content[:10])
        if path.endswith("/1"):
            _refuse(code)

    monkeypatch.setattr(Folder, "create", refuse_the_second)
    message = csgen(*GENERATE, status=1).stderr
    assert message.startswith(f"out: error CSG0002: {os.strerror(code)}")
    assert hint in message
    assert contents(state=True) == before


@posix
def test_a_real_write_failure_leaves_no_folder_behind(start):
    model("Order")
    limit = "import resource, sys; sys.dont_write_bytecode = True; resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99))"
    process = start("generate", "model.smithy", "-o", "new/out", prelude=limit)
    assert "error CSG0002" in process.communicate()[1]
    assert process.returncode == 1
    assert not Path("new").exists()


@posix
def test_a_read_only_folder_is_a_fault_only_when_it_is_stale(csgen, monkeypatch):
    model("Order")
    csgen(*GENERATE)
    before = contents()
    for path in Path("out").glob("**/"):
        path.chmod(0o555)
    if os.geteuid() == 0:  # permissions do not bind root, so the refusal is played
        monkeypatch.setattr("os.makedirs", lambda path, **_: _refuse(errno.EACCES, path))
    assert "up to date" in csgen(*GENERATE, "--rebuild").stdout
    model("Item")
    assert "out: error CSG0002: Permission denied" in csgen(*GENERATE, status=1).stderr
    assert contents() == before


@posix
def test_ctrl_c_ends_the_run_and_its_workers_and_changes_nothing(csgen, start):
    model("Order")
    csgen(*GENERATE)
    before = contents(state=True)
    model(*(f"Type{number}" for number in range(40)))
    write("hook.py", PAUSING_HOOK)
    process = start(*GENERATE, "--hook", "hook.py", "-j", "2", prelude=HEED, start_new_session=True)
    eventually(_paused(2))
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=60) == ("", "")
    assert process.returncode == 130
    assert contents(state=True) == before


@posix
def test_ctrl_c_while_workers_start_is_not_lost(start):
    model(*(f"Type{number}" for number in range(40)))
    prelude = f"{HEED}; import os; os.register_at_fork(after_in_parent=lambda: os.kill(os.getpid(), signal.SIGINT))"
    process = start(*GENERATE, "-j", "2", prelude=f"{prelude}; {FORK}")
    assert process.communicate(timeout=60) == ("", "")
    assert process.returncode == 130
    assert not Path("out").exists()


def test_a_workers_answer_stays_small_under_check_so_that_ctrl_c_cannot_cut_it_in_two():
    staging = Staging(Folder("out"), None, exact=False, respelled=frozenset())
    answer = staging.add(0, "Large.g.cs", b"// large\n" * 10_000)
    assert answer.differs
    assert len(pickle.dumps(answer)) < 512


@posix
def test_ctrl_c_waits_for_files_that_are_being_moved(csgen, monkeypatch):
    model("Order", "Item")
    move = Folder.move

    def interrupted(folder, source, target):
        if target.endswith(".cs"):
            signal.raise_signal(signal.SIGINT)
        move(folder, source, target)

    monkeypatch.setattr(Folder, "move", interrupted)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        csgen(*GENERATE, status=130)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert types() == ["Item", "Order"]


def test_a_second_run_waits_and_goes_on_when_the_first_is_killed(start):
    model(*(f"Type{number}" for number in range(40)))
    write("hook.py", PAUSING_HOOK)
    first = start(*GENERATE, "--hook", "hook.py", "-j", "2")
    try:
        eventually(_paused(2))
        model("Order")
        second = start(*GENERATE)
        assert "waiting for another run" in second.stdout.readline()
        first.kill()
        assert second.communicate(timeout=60)[1] == ""
    finally:
        write("go", "")
    # The orphaned worker holds the pipes, so this returns only once it has ended too.
    assert first.communicate(timeout=60)[1] == ""
    assert second.returncode == 0
    assert types() == ["Order"]
    assert not Path("out/.csgen/staging").exists()
