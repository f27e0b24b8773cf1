"""Turns any exception into diagnostics, so that no user meets a traceback."""

import errno
import os
from collections.abc import Callable

import click

from csgen._console import Console
from csgen._request import NoOutputError
from csmap.diagnostics import Diagnostic, InputError, Location, error

_HINTS = {
    errno.ENOSPC: "free some space and run again",
    errno.EACCES: "check its permissions, and that no other program holds it open",
    errno.EPERM: "check its permissions",
    errno.EROFS: "choose a folder that can be written",
}


def succeeds(action: Callable[[], object], console: Console) -> bool:
    """Run an action, and report its failure. With CSGEN_TRACEBACK set, an unexpected exception is left to Python."""
    try:
        action()
    except InputError as fault:
        console.report(fault.diagnostics)
    except NoOutputError as fault:
        console.report(fault.warnings)
        raise
    except (click.ClickException, BrokenPipeError):
        raise  # a wrong call, or a reader that has gone: click ends both
    except OSError as fault:
        console.report([system_fault(fault, fault.filename2 or fault.filename)])
    except MemoryError:
        console.report([error("CSG0002", "csgen ran out of memory", hint="try --jobs 1, or --service")])
    except Exception as fault:
        if os.environ.get("CSGEN_TRACEBACK"):
            raise
        console.report([_internal_error(fault)])
    else:
        return True
    finally:
        console.clear_progress()
    return False


def system_fault(fault: OSError, path: object) -> Diagnostic:
    location = Location(path) if isinstance(path, str) else None
    return error("CSG0002", fault.strerror or str(fault), location, _HINTS.get(fault.errno or 0))


def _internal_error(fault: Exception) -> Diagnostic:
    import traceback

    frame = traceback.extract_tb(fault.__traceback__)[-1]
    place = " ".join([*getattr(fault, "__notes__", ()), f"at {os.path.basename(frame.filename)}:{frame.lineno}"])
    message = f"internal error {place}: {type(fault).__name__}: {str(fault)[:300]}"
    return error("CSG0001", message, hint="this is a bug in csgen; CSGEN_TRACEBACK=1 gives the details for a report")
