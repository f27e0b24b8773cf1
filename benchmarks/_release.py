"""The command of this checkout and of the first release, for the figures that compare them."""

import io
import subprocess
import sys
import tarfile
from pathlib import Path

from benchmarks.timing import ROOT, Command

RELEASE = "455fe88"


def csgen_at(root: Path) -> Command:
    """The command of the checkout at `root`, whatever is installed."""
    paths = [str(root / folder) for folder in ("", "mapping", "cli")]
    return [sys.executable, "-c", f"import sys; sys.path[:0] = {paths!r}; from csgen.main import main; main()"]


def released_csgen(folder: Path) -> Command | None:
    """The first release's command, unpacked into `folder`, or None where git does not have that commit."""
    try:
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return None
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return csgen_at(folder)
