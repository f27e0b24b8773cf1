"""What every generated file has: its place in the output, and the frame around its types."""

from collections.abc import Callable

import attrs

import csast as cs
from csmap.codegen.file_header import USE_OF_OBSOLETE, file_header

# The library uses its own deprecated shapes, and documents only what the model does.
_HEADERS = {nullable: file_header(*USE_OF_OBSOLETE, "CS1591", nullable=nullable) for nullable in (True, False)}


@attrs.frozen
class Output:
    """A file before it has a path, with the `types` that it declares."""

    folders: tuple[str, ...]
    stem: str
    types: tuple[cs.NamedType, ...]
    build: Callable[[], cs.File]

    @staticmethod
    def of(type: cs.NamedType, build: Callable[[], cs.File], *folders: str) -> "Output":
        """A file with one type, and named for it."""
        return Output(folders, type.name, (type,), build)


def source_file(namespace: str | None, *types: cs.TypeDeclaration, nullable: bool = False) -> cs.File:
    return cs.file(*types, namespace=namespace, header=_HEADERS[nullable])
