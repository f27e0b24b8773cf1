"""The entry point of the csgen command."""

import gc
import io
import os
import sys
from typing import TextIO


def main() -> None:
    """Run csgen on `sys.argv`, and exit with its status."""
    # Start-up makes no garbage to speak of, and most runs are over before a collection would pay.
    gc.disable()
    sys.stdout, sys.stderr = _tolerant(sys.stdout), _tolerant(sys.stderr)
    try:
        # Imported here, so that Ctrl-C during start-up gives no traceback.
        from csgen._commands import csgen
        from csgen._report import Console, succeeds

        # click always ends with SystemExit, so this comes back only from a fault outside the commands' own work.
        succeeds(lambda: csgen.main(prog_name="csgen"), Console())
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()  # spares the collection that Python makes as it exits


def _tolerant(stream: TextIO | None) -> TextIO:
    """A stream that takes any character. A program with no console, as under a build service, may have none."""
    if stream is None:
        return open(os.devnull, "w", encoding="utf-8", errors="backslashreplace")
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="backslashreplace")
    return stream
