"""An IDL file between parsing and the resolving of its relative ids."""

from typing import Any

import attrs

from csmap.smithy._idl.scanner import Unquoted
from csmap.smithy._model_file import ModelFile, Source

# The value of a trait that is written without one. The trait's shape decides what that means.
OMITTED = object()


@attrs.frozen
class WrittenTrait:
    name: str
    offset: int
    # Holds the one value, so that an unquoted shape id there can be replaced.
    value: list[Any]


@attrs.frozen
class Reference:
    """A `{"target": id}` in the shape or member `owner`."""

    node: dict[str, Any]
    owner: str
    offset: int


class ParsedFile:
    def __init__(self, source: Source) -> None:
        self.offsets: dict[tuple[str, str | None], int] = {}
        self.file = ModelFile(source, lambda owner, detail: self.offsets.get((owner, detail)))
        self.file.is_idl = True
        self.namespace = ""
        self.uses: dict[str, tuple[str, int]] = {}
        self.metadata: list[tuple[str, list[Any]]] = []
        self.references: list[Reference] = []
        # By the id of a shape or member, as written, and where that is.
        self.traits: list[tuple[str, int, list[WrittenTrait]]] = []
        self.unquoted_in_metadata: list[Unquoted] = []
        self.unquoted: list[Unquoted] = []
