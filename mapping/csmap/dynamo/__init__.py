"""DynamoDB mappers: the bodies of the partial methods of `[DynamoMapper]` classes."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from csmap.dynamo._planning import Planned, plan
    from csmap.dynamo._sources import Source, read_sources

__all__ = ["Planned", "Source", "plan", "read_sources"]


def __getattr__(name: str) -> object:
    # Mappers for Smithy structures need none of the code that reads C#.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from csmap.dynamo import _planning, _sources

    return getattr(_sources if name in ("Source", "read_sources") else _planning, name)
