"""`csgen.write`: the build and write steps, for the trees of any generator."""

import os
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path, PurePath
from typing import Any, Literal

import attrs

import csast as cs
from csgen._build import verified
from csgen._settings import Layout
from csgen._write.changes import Output, StagedFile, Staging, diff_lines
from csgen._write.folder import Folder
from csgen._write.manifest import Source
from csgen._write.update import compare, update
from csmap.diagnostics import Diagnostic


@attrs.frozen
class WriteResult:
    """What `write` did, or under `check` would do. Paths are sorted and relative to the folder, with `/`.

    `diff` is filled only under `check`.
    """

    written: tuple[str, ...]
    removed: tuple[str, ...]
    unchanged: tuple[str, ...]
    warnings: tuple[Diagnostic, ...]
    diff: str = attrs.field(default="", repr=False)

    @property
    def changed(self) -> bool:
        return bool(self.written or self.removed)


def write(
    trees: Mapping[str, cs.File | str] | Mapping[Path, cs.File | str],
    folder: str | os.PathLike[str],
    *,
    check: bool = False,
    force: bool = False,
    label: str = "",
    known: cs.TypeIndex | None = None,
    width: int = 120,
    indent: str = "    ",
    newline: Literal["\n", "\r\n"] = "\n",
    verify: bool = True,
) -> WriteResult:
    """Keep `folder` in step with `trees`, which holds a file, or its finished text, for each relative `.cs` path.

    Every file is printed and verified before any is moved into place. Files that an earlier call with this `label`
    wrote, and this one does not, are removed. `check` writes nothing. `force` backs up and replaces someone else's
    file. `known` is by default the types that the trees declare. Nothing is printed: faults raise `csmap.InputError`.
    """
    files = _checked(trees)
    if newline not in ("\n", "\r\n"):
        raise ValueError(f"newline must be LF or CRLF, not {newline!r}")
    for name, text in (("label", label), ("indent", indent)):
        if not isinstance(text, str):
            raise TypeError(f"{name} must be a str, not {type(text).__name__}")
    if not os.fspath(folder):
        raise ValueError("folder is empty; '.' is the current folder")
    layout = Layout(width, indent, "lf" if newline == "\n" else "crlf", verify)
    if known is None:
        known = cs.TypeIndex(
            name for tree in files.values() if isinstance(tree, cs.File) for name in _types(tree.members)
        )

    def content(path: str) -> bytes:
        tree = files[path]
        try:
            if isinstance(tree, str):
                text = tree if "\r" in tree else tree.replace("\n", newline)
            else:
                text = cs.render(tree, width=width, indent=indent, newline=newline, known=known)
        except cs.TreeError as fault:
            fault.add_note(f"while printing {path}")
            raise
        return verified(path, text, layout, "verify=False writes the file anyway")

    def build(staging: Staging) -> list[StagedFile]:
        return [staging.add(number, path, content(path)) for number, path in enumerate(sorted(files))]

    output = Output(Folder(os.fspath(folder)), Source("write", (), label), layout.line_ending, force)
    changes = (compare if check else update)(output, files, build)
    written = tuple(file.path for file in changes.writes)
    warnings = (*(() if check else changes.diagnostics), *changes.moved_parameters)
    diff = "".join(f"{line}\n" for line in diff_lines(output.folder, changes, content)) if check else ""
    return WriteResult(written, tuple(changes.removals), tuple(sorted(files.keys() - written)), warnings, diff)


def _checked(trees: Mapping[Any, cs.File | str]) -> dict[str, cs.File | str]:
    if not isinstance(trees, Mapping):
        raise TypeError(f"trees must map paths to files, as in {{'Order.g.cs': tree}}, but is a {type(trees).__name__}")
    files = {}
    for key, tree in trees.items():
        path = key.as_posix() if isinstance(key, PurePath) else key
        if not isinstance(path, str):
            raise TypeError(f"{path!r} must be a path, such as 'Shop/Order.g.cs'")
        if not isinstance(tree, cs.File | str):
            raise TypeError(f"{path} is a {type(tree).__name__}, not a file; put it in csast.file(...)")
        if path in files:
            raise ValueError(f"{path} is given twice")
        files[path] = tree
    return files


def _types(members: Iterable[cs.Node], prefix: str = "") -> Iterator[str]:
    """The full names of the types that are declared directly in a file's namespaces."""
    for member in members:
        if isinstance(member, cs.Namespace):
            yield from _types(member.members, f"{prefix}{member.name}.")
        elif isinstance(member, cs.TypeDeclaration | cs.EnumDeclaration | cs.DelegateDeclaration):
            arity = len(getattr(member, "type_parameters", ()))
            if cs.FILE not in member.modifiers:
                yield f"{prefix}{member.name}" + (f"`{arity}" if arity else "")
