"""DynamoDB mappers: the bodies of the partial methods of `[DynamoMapper]` classes."""

from csmap.dynamo._planning import Planned, plan
from csmap.dynamo._sources import Source, read_sources

__all__ = ["Planned", "Source", "plan", "read_sources"]
