"""Reads, assembles and validates Smithy models."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from csmap.smithy._loader import Loaded, load, loads
    from csmap.smithy._selection import Selection, keep_operations, select

__all__ = ["Loaded", "Selection", "keep_operations", "load", "loads", "select"]


def __getattr__(name: str) -> Any:
    """Imports the loader on first use: a run with nothing to do reads only the build file."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "_loader" if name in ("Loaded", "load", "loads") else "_selection"
    return getattr(import_module(f"{__name__}.{module}"), name)
