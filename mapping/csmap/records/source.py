"""What every generated file of the records style starts with."""

import csast as cs
from csmap.file_header import USE_OF_OBSOLETE, file_header

_MISSING_DOCS = ("CS1573", "CS1591")
_HEADER = file_header(*_MISSING_DOCS)
_HEADER_FOR_DEPRECATED = file_header(*USE_OF_OBSOLETE, *_MISSING_DOCS)


def source_file(namespace: str, *declarations: cs.Member | None, deprecated: bool = True) -> cs.File:
    """A file of declarations. `deprecated` says whether they may use something that is `[Obsolete]`."""
    return cs.file(*declarations, namespace=namespace, header=_HEADER_FOR_DEPRECATED if deprecated else _HEADER)
