"""The entry point of the csgen command."""

import gc
import io
import sys


def main() -> None:
    """Run csgen on `sys.argv`, and exit with its status."""
    # Start-up makes no garbage to speak of, and most runs are over before a collection would pay.
    gc.disable()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        from csgen._commands import csgen

        csgen.main(prog_name="csgen")
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()  # spares the collection that Python makes as it exits
