"""The csgen command, and `write`, which gives other generators its output folder. To map a model, use `csmap`."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from csgen._trees import WriteResult, write

__all__ = ["WriteResult", "write"]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'csgen' has no attribute {name!r}")
        # This brings csast with it, which a run that has nothing to do must not wait for.
        from csgen import _trees

        return getattr(_trees, name)
