"""The outputs that `generate --reference` names: what they offer, and whether they are whole.

The mappers judge whether what a reference offers fits the model and the settings.
"""

import glob
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress

from csgen._settings import Settings
from csgen._write.folder import Folder, digest
from csgen._write.manifest import JOURNAL, MANIFEST, FileSet, read_manifest
from csmap.codegen.exports import Exports, Reference
from csmap.diagnostics import Diagnostic, InputError, Location, error, warning

_AGAIN = "run `csgen generate` for that project first"


def referenced_files(settings: Settings) -> Iterator[str]:
    """The files whose change may change this run, or make it fail."""
    for name in _with_indirect(settings.references):
        yield os.path.join(name, MANIFEST)
        with suppress(InputError, OSError):  # `read_references` reports it
            folder = Folder(name)
            yield from (folder.locate(path).path for each in _sets(folder) for path in each.files)
    if settings.project:
        yield from filter(None, (_project_of(name, settings.output) for name in settings.references))


def read_references(settings: Settings) -> list[Reference]:
    """Raises InputError, with a fault for each folder that cannot serve."""
    references: list[Reference] = []
    faults: list[Diagnostic] = []
    for name in _with_indirect(settings.references):
        try:
            references += _read(name, settings.output)
        except InputError as fault:
            faults += fault.diagnostics
    if faults:
        raise InputError(*faults)
    return references


def _with_indirect(named: Sequence[str]) -> list[str]:
    """The compiler also sees what a referenced project references, so two of those may clash or be stale too.

    One that is not at hand, as after a move, is known well enough from the exports of the output that references it.
    """
    names = list(named)
    seen = set(map(os.path.realpath, names))
    for name in names:  # it grows as it is read
        with suppress(InputError, OSError, ValueError):
            for path in (path for each in _sets(Folder(name)) for path in each.references):
                indirect = os.path.normpath(os.path.join(name, path))
                if os.path.realpath(indirect) not in seen and os.path.isfile(os.path.join(indirect, MANIFEST)):
                    seen.add(os.path.realpath(indirect))
                    names.append(indirect)
    return names


def _sets(folder: Folder) -> list[FileSet]:
    return [each for each in read_manifest(folder).sets if each.source.command == "generate"]


def _read(name: str, output: str) -> list[Reference]:
    def refusal(code: str, message: str, hint: str) -> InputError:
        return InputError(error(code, message, Location(name), hint))

    if os.path.normcase(os.path.realpath(name)) == os.path.normcase(os.path.realpath(output)):
        message = "an output cannot reference itself, directly or through another"
        raise refusal("CSG0061", message, "runs that share a folder need only a --label each")
    if not os.path.exists(name):
        raise refusal("CSG0061", "the referenced folder does not exist", _AGAIN)
    if not os.path.isfile(os.path.join(name, MANIFEST)):
        project = name if os.path.isdir(name) else os.path.dirname(name)
        inner = sorted(glob.glob(os.path.join(glob.escape(project), "*", MANIFEST)))
        hint = f"did you mean {os.path.dirname(inner[0])}?" if inner else f"name its output folder, and {_AGAIN}"
        raise refusal("CSG0061", f"the reference is not an output of csgen: it has no {MANIFEST}", hint)
    folder = Folder(name)
    if read_manifest(folder).warnings or folder.has_file(JOURNAL):
        raise refusal("CSG0062", "the reference is stale: its manifest is damaged, or a run has not finished", _AGAIN)
    sets = _sets(folder)
    if not sets or any(each.exports is None for each in sets):
        message = "the reference does not say what it offers: it is from an earlier csgen, or not in the records style"
        raise refusal("CSG0063", message, "generate it again with this csgen, in the records style")
    for each in sets:
        for path, written in each.files.items():
            if path.endswith(".cs") and digest(content := folder.read(path) or b"") != written:
                message = f"the reference is stale: {path} {'was edited' if content else 'is missing'}"
                raise refusal("CSG0062", message, _AGAIN)
    try:
        return [Reference(name, Exports.from_json(each.exports)) for each in sets]
    except ValueError:
        message = "this csgen cannot read what the reference offers"
        raise refusal("CSG0063", message, "generate both projects with the same csgen") from None


def referenced_projects(settings: Settings) -> tuple[list[str], list[Diagnostic]]:
    """For --csproj: the project of each reference, from the output folder, and a warning for each that is unfit."""
    names = settings.references if settings.project and settings.command == "generate" else ()
    projects = {name: _project_of(name, settings.output) for name in names}
    message = f"{settings.project}.csproj does not reference this output, for which no single project was found"
    hint = "generate it with --csproj too, or add the reference in a Directory.Build.props"
    warnings = [warning("CSG0064", message, Location(name), hint) for name, path in projects.items() if not path]
    for name, path in projects.items():
        if path and os.path.basename(path).casefold() == f"{settings.project}.csproj".casefold():
            message = f"the project of this reference is named {settings.project} too, so their assemblies clash"
            hint = "--csproj names a project after its output folder, so give each folder a name of its own"
            warnings.append(warning("CSG0064", message, Location(name), hint))
    return sorted({Folder(settings.output).relative(path) for path in projects.values() if path}), warnings


def _project_of(name: str, output: str) -> str | None:
    """The nearest project in or above a folder. One that lies above the output too would compile both."""
    folder, inside = os.path.abspath(name), os.path.join(os.path.abspath(output), "")
    while not inside.startswith(os.path.join(folder, "")) and folder != os.path.dirname(folder):
        if found := glob.glob(os.path.join(glob.escape(folder), "*.csproj")):
            return None if found[1:] else found[0]
        folder = os.path.dirname(folder)
    return None
