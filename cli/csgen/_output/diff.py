"""Shows what a run would change, as a unified diff."""

import difflib
from collections.abc import Iterator

from csgen._output.changes import Changes
from csgen._output.folder import Folder

# difflib takes quadratic time, and nobody reads more than this in a build log.
_MOST_LINES = 2000
_MOST_LINES_COMPARED = 5000


def diff_lines(folder: Folder, changes: Changes) -> Iterator[str]:
    """The diff of the first files, and the names of the rest."""
    wanted = dict.fromkeys(changes.removals) | {product.path: product.content for product in changes.writes}
    shown = 0
    for path, new in sorted(wanted.items()):
        name = folder.locate(path).path
        old = folder.read(path)
        lines = _file_diff(name, old, new) if shown < _MOST_LINES else []
        yield from lines[:_MOST_LINES]
        if len(lines) > _MOST_LINES:
            yield f"... and {len(lines) - _MOST_LINES} more lines"
        elif old and new and old.splitlines() == new.splitlines():
            yield f"{name} differs only in its line endings"
        elif not lines:
            yield f"{name} would be {'added' if old is None else 'removed' if new is None else 'rewritten'}"
        shown += len(lines)


def _file_diff(name: str, old: bytes | None, new: bytes | None) -> list[str]:
    before, after = ([line.decode(errors="replace") for line in (each or b"").splitlines()] for each in (old, new))
    old_name, new_name = ("/dev/null" if content is None else name for content in (old, new))
    if before and after and len(set(before) ^ set(after)) > _MOST_LINES_COMPARED:
        return []
    return list(difflib.unified_diff(before, after, old_name, new_name, lineterm=""))
