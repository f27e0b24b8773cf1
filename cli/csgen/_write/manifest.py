"""The record of which files csgen wrote in a folder. Its format, in docs/command.md, stays readable for good."""

import json
import re
from typing import Any

import attrs

from csgen._write.folder import STATE, Folder, is_output_path
from csmap.diagnostics import Diagnostic, InputError, error, warning

MANIFEST = ".csgen-manifest.json"
JOURNAL = f"{STATE}/journal.json"
"""The manifest to be, written before any file is moved, so that the files of a killed run are known as ours."""

_VERSION = 1


@attrs.frozen(order=True)
class Source:
    """What a set of files was generated from. `inputs` are sorted, and relative to the output folder."""

    command: str
    inputs: tuple[str, ...]
    label: str = ""


@attrs.frozen
class FileSet:
    """The files from one source: each path with the digest of what was written there.

    `exports` is the JSON of what they offer to a project that references them, if anything.
    `references` are the outputs that they use in their turn, sorted and relative to the folder.
    """

    source: Source
    line_ending: str
    files: dict[str, str]
    exports: object = None
    references: tuple[str, ...] = ()


@attrs.frozen
class Manifest:
    """`salvaged` holds the (path, digest) pairs that could still be made out in a damaged manifest."""

    sets: tuple[FileSet, ...] = ()
    salvaged: frozenset[tuple[str, str]] = frozenset()
    warnings: tuple[Diagnostic, ...] = ()


def manifest_content(sets: list[FileSet]) -> bytes:
    entries = [
        {**attrs.asdict(each.source), "lineEnding": each.line_ending, "files": dict(sorted(each.files.items()))}
        | ({"exports": each.exports} if each.exports else {})
        | ({"references": each.references} if each.references else {})
        for each in sorted(sets, key=lambda file_set: file_set.source)
    ]
    return json.dumps({"version": _VERSION, "sets": entries}, indent=2).encode() + b"\n"


def read_manifest(folder: Folder) -> Manifest:
    """The folder's manifest, with the journal of an unfinished run added to it."""
    written, unfinished = _read(folder, MANIFEST), _read(folder, JOURNAL)
    return attrs.evolve(written, sets=(*written.sets, *(each for each in unfinished.sets if each not in written.sets)))


def _read(folder: Folder, path: str) -> Manifest:
    content = folder.read(path)
    if content is None:
        return Manifest()
    try:
        document = json.loads(content)
        if document["version"] > _VERSION:
            message = f"this manifest has version {document['version']}, and this csgen reads version {_VERSION}"
            raise InputError(error("CSG0204", message, folder.locate(path), "upgrade csgen"))
        return Manifest(tuple(map(_file_set, document["sets"])))
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
        # A merge conflict is the usual cause, and leaves every digest in place.
        pairs = re.findall(r'"([^"\n]+)": "([0-9a-f]{32})"', content.decode(errors="replace"))
        message = "the manifest is damaged, so no file is removed on its word"
        hint = "csgen writes a new one; remove by hand any generated file that is no longer needed"
        return Manifest((), frozenset(pairs), (warning("CSG0205", message, folder.locate(path), hint),))


def _file_set(entry: dict[str, Any]) -> FileSet:
    source = Source(entry["command"], tuple(entry["inputs"]), entry["label"])
    references = tuple(entry.get("references", ()))
    texts = [source.command, source.label, *source.inputs, *references, entry["lineEnding"], *entry["files"].values()]
    if not all(isinstance(text, str) for text in texts) or not all(
        is_output_path(path, source.command) for path in entry["files"]
    ):
        raise ValueError(entry)
    return FileSet(source, entry["lineEnding"], entry["files"], entry.get("exports"), references)
