"""Reads, assembles and validates Smithy models."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from csmap.smithy._loader import Loaded, load, loads

__all__ = ["Loaded", "load", "loads"]


def __getattr__(name: str) -> Any:
    """Imports the loader on first use: a run with nothing to do reads only the build file."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from csmap.smithy import _loader

    return getattr(_loader, name)
