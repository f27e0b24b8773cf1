"""What a mapper returns."""

from collections.abc import Callable

import attrs

import csast as cs
from csmap.codegen.exports import Exports
from csmap.diagnostics import Diagnostic


@attrs.frozen
class PlannedFile:
    """A file to write. `path` is relative, with `/` between its parts. `build` makes its tree.

    Trees are built on demand, so that a large model never holds them all, and processes can share the work.
    """

    path: str
    build: Callable[[], cs.File]


@attrs.frozen
class Support:
    """One folder of the C# support library, and the namespace to give it.

    With `inside`, the copy is internal, and is written below the folder of that name.
    """

    folder: str
    namespace: str
    inside: str | None = None


@attrs.frozen
class Plan:
    """A mapper's result. `known` lists every type in it, for `csast.render`. `warnings` says what was left out.

    `frameworks` and `packages` are what a project must reference to compile it: names, and (name, version) pairs.
    `exports` is what another run can reference, which only the records style offers.
    """

    files: tuple[PlannedFile, ...]
    known: cs.TypeIndex
    support: tuple[Support, ...] = ()
    warnings: tuple[Diagnostic, ...] = ()
    frameworks: tuple[str, ...] = ()
    packages: tuple[tuple[str, str], ...] = ()
    exports: Exports | None = None
