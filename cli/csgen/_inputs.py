"""Lists the files that a run reads, without reading them."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence

from csgen._references import referenced_files
from csgen._settings import Settings
from csgen._write.folder import Folder
from csgen._write.manifest import read_manifest
from csmap.diagnostics import InputError, Location, error
from csmap.projects import project_files

_PROJECT_HINT = "name the C# source, not the project or what it builds"
_MODEL_HINT = "`csgen generate` and `csgen validate` read Smithy models"
_NOT_CSHARP = dict.fromkeys((".csproj", ".sln", ".slnx", ".dll"), _PROJECT_HINT) | dict.fromkeys(
    (".smithy", ".json", ".jar"), _MODEL_HINT
)


def input_files(settings: Settings) -> list[str]:
    """Every file that the run might read."""
    if settings.command == "dynamo":
        sources = [*source_files(settings.paths, settings.output), *source_files(settings.references, settings.output)]
        return [*sources, *project_files(sources)]
    paths = [*settings.paths, *settings.dependencies]
    models = _walk(paths, (".smithy", ".json", ".jar"), lambda name: name.startswith("."))
    return [*models, *referenced_files(settings)]


def refuse_other_kinds(paths: Iterable[str]) -> None:
    """Raises InputError for files that are named where C# is wanted, and are known to be something else."""
    hints = {path: _NOT_CSHARP.get(os.path.splitext(path)[1].lower()) for path in paths if os.path.isfile(path)}
    if faults := [error("CSG0042", "not a C# file", Location(path), hint) for path, hint in hints.items() if hint]:
        raise InputError(*faults)


def csharp_files(paths: Sequence[str]) -> list[str]:
    """The files that are named, and the C# files in the folders that are, build output aside."""
    refuse_other_kinds(paths)
    return list(_walk(paths, (".cs",), lambda name: name.startswith(".") or name.lower() in ("bin", "obj")))


def source_files(paths: Sequence[str], output_name: str) -> list[str]:
    """Leaves out csgen's own output, except for the types from `csgen generate`, which mappers may map."""
    output = Folder(output_name)
    sets = read_manifest(output).sets
    types = {path for each in sets if each.source.command == "generate" for path in each.files}
    prefix = os.path.normcase(os.path.join(output.root, ""))

    def is_own(path: str) -> bool:
        if not path.endswith(".g.cs") or not os.path.normcase(real := os.path.realpath(path)).startswith(prefix):
            return False
        relative = real[len(prefix) :].replace(os.sep, "/")
        return relative not in types or relative.startswith("Support/")

    return [path for path in csharp_files(paths) if not is_own(path)]


def _walk(paths: Iterable[str], suffixes: tuple[str, ...], is_skipped: Callable[[str], bool]) -> Iterator[str]:
    seen = set()
    pending = [(path, os.path.realpath(path), os.path.isdir(path)) for path in paths][::-1]
    while pending:
        path, real, is_folder = pending.pop()
        if os.path.normcase(real) in seen:
            continue
        seen.add(os.path.normcase(real))
        if not is_folder:
            yield path
            continue
        for entry in sorted(os.scandir(path), key=lambda entry: entry.name, reverse=True):
            is_folder = entry.is_dir()
            # Reading a pipe would wait for ever. A broken link is kept, to be reported.
            is_input = entry.name.lower().endswith(suffixes) and (entry.is_file() or not os.path.exists(entry))
            if (is_folder or is_input) and not is_skipped(entry.name):
                linked = is_folder or entry.is_symlink()
                target = os.path.realpath(entry.path) if linked else os.path.join(real, entry.name)
                pending.append((entry.name if path == os.curdir else entry.path, target, is_folder))
