"""Reads, assembles and validates Smithy models."""

from csmap.smithy._loader import Loaded, load, loads

__all__ = ["Loaded", "load", "loads"]
