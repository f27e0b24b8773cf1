"""Maps Smithy models and C# classes to csast trees. `generate` runs the Smithy mappers from Python.

Only the names in `__all__` are public. The modules below are internal, and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from csmap.diagnostics import Diagnostic, InputError, Location
from csmap.options import Options

if TYPE_CHECKING:
    from csmap._generation import Generated, generate

__all__ = ["Diagnostic", "Generated", "InputError", "Location", "Options", "generate"]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # These bring csast with them, which a run that has nothing to do must not wait for.
        if name in ("Generated", "generate"):
            return getattr(import_module("csmap._generation"), name)
        raise AttributeError(f"module 'csmap' has no attribute {name!r}")
