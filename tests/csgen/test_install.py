"""Installed from a wheel or a git URL, away from the checkout, every command works."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from tests.csgen.folders import contents, write
from tests.csgen.test_commands import MAPPER, ORDER

ROOT = Path(__file__).parents[2]


def _run(*command, cwd=None):
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    result = subprocess.run(command, cwd=cwd, env=env, capture_output=True, encoding="utf-8", check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def _install(requirement):
    """A new environment with the package and only its declared dependencies. Returns its csgen."""
    _run(sys.executable, "-m", "venv", "--without-pip", "env")
    scripts = Path(sysconfig.get_path("scripts", "venv", {"base": os.path.abspath("env")}))
    _run(sys.executable, "-m", "pip", "--python", shutil.which("python", path=scripts), "install", requirement)
    return shutil.which("csgen", path=scripts)


def _wheel():
    _run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", "dist", ROOT)
    return next(Path("dist").glob("*.whl"))


def _git_url():
    """A repository of the working tree, so that what is not committed yet is tested too."""
    if not shutil.which("git") or not (ROOT / ".git").exists():
        pytest.skip("needs git and a checkout")
    _run("git", "init", "--bare", "repository.git")
    git = ("git", "--git-dir", os.path.abspath("repository.git"), "--work-tree", ROOT)
    _run(*git, "add", ".", cwd=ROOT)
    _run(*git, "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "--no-gpg-sign", "-m", "Test")
    return f"git+{Path('repository.git').absolute().as_uri()}"


@pytest.mark.parametrize("requirement", [_wheel, _git_url])
def test_every_command_works_when_installed(csgen, requirement):
    installed = _install(requirement())
    assert {"csast", "csmap"} <= {path.parent.name for path in Path("env").rglob("site-packages/*/py.typed")}
    assert not [path for name in ("cli", "mapping", "tests") for path in Path("env").rglob(f"site-packages/{name}")]
    assert _run(installed, "--version").startswith("csgen ")
    assert "_CSGEN_COMPLETE" in _run(installed, "completion", "fish")
    _run(installed, "init", "Shop")
    assert _run(installed, "validate", cwd="Shop").startswith("Valid")
    assert "greeting#Greeter" in json.loads(_run(installed, "ast", cwd="Shop"))["shapes"]
    assert "import csast" in _run(installed, "quote", "Shop/GreeterHandler.cs")
    write("src/Order.cs", ORDER)
    write("src/Mapper.cs", MAPPER)
    runs = {
        "records": ("generate", "Shop/smithy-build.json"),
        "aws": ("generate", "Shop/smithy-build.json", "--style", "aws"),
        "dynamo": ("dynamo", "src"),
    }
    for name, run in runs.items():
        _run(installed, *run, "-o", f"installed/{name}")
        csgen(*run, "-o", f"checkout/{name}")
        assert contents(f"installed/{name}") == contents(f"checkout/{name}")
    _run(installed, "verify", "installed")
