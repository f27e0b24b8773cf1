"""Runs csgen in a folder of its own, as a user would."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from csgen._commands import csgen as commands


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    for name in ("FORCE_COLOR", "NO_COLOR", "CSGEN_TRACEBACK"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def csgen():
    """Run csgen in this process, and check its exit status."""

    def run(*arguments, status=0):
        result = CliRunner().invoke(commands, list(map(str, arguments)), prog_name="csgen", catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


@pytest.fixture
def start():
    """Start csgen as a process, after some lines of Python if `prelude` has any."""
    processes = []

    def run(*arguments, prelude="", env=None, **options):
        program = f"{prelude}\nfrom csgen.main import main\nmain()"
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"} | options
        command = [sys.executable, "-c", program, *map(str, arguments)]
        processes.append(subprocess.Popen(command, env=os.environ | (env or {}), **streams))
        return processes[-1]

    yield run
    for process in processes:
        with process:
            process.kill()


@pytest.fixture
def link():
    """Make a symbolic link, which Windows allows only to some users."""

    def make(path, target):
        try:
            Path(path).symlink_to(Path(target).absolute(), target_is_directory=Path(target).is_dir())
        except OSError:
            pytest.skip("symbolic links are not allowed here")

    return make
