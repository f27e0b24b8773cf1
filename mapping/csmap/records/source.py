"""What every generated file of the records style starts with."""

import csast as cs
from csmap.codegen.file_header import USE_OF_OBSOLETE, file_header
from csmap.records.symbols import Symbols

_MISSING_DOCS = ("CS1573", "CS1591")
_HEADER = file_header(*_MISSING_DOCS)
_HEADER_FOR_DEPRECATED = file_header(*USE_OF_OBSOLETE, *_MISSING_DOCS)


def source_file(symbols: Symbols, namespace: str, *declarations: cs.Member | None, deprecated: bool = True) -> cs.File:
    """A file of declarations. `deprecated` says whether they may use something that is `[Obsolete]`."""
    # Imported inside the namespace, the support library wins over what the rest of a project has around it: a
    # namespace Acme.Schemas, a class Acme.Document, a global using.
    support = symbols.options.support_namespace
    using = None if support == namespace else cs.UsingDirective(support, qualified=True)
    return cs.file(using, *declarations, namespace=namespace, header=_HEADER_FOR_DEPRECATED if deprecated else _HEADER)
