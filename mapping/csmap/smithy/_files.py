"""Finds the model files among a user's paths, and reads them, from JARs too."""

import os
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from csmap import sources
from csmap.diagnostics import InputError, Location, error
from csmap.smithy._model_file import Source

_EXTENSIONS = (".smithy", ".json", ".jar")
_JAR_FOLDER = "META-INF/smithy/"
_SIGNS_OF_A_MODEL = rb'"smithy"\s*:\s*"?[0-9]|"smithy\.api#'


def find(path: Path) -> list[Path]:
    """The files below a folder that may be models, in an order that is the same on every system."""
    found, seen = [], set()

    def refuse(reason: OSError) -> None:
        raise InputError(error("CSG1001", f"cannot read the folder: {reason.strerror}", Location(reason.filename)))

    for folder, folders, names in os.walk(path, onerror=refuse, followlinks=True):
        real = os.path.realpath(folder)
        if real in seen:
            folders.clear()
            continue
        seen.add(real)
        # Hidden names are version control, and the lock and backup files of editors.
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        # `smithy build` leaves copies of the sources there.
        if os.path.basename(folder) == "build" and folder != os.fspath(path):
            folders[:] = [name for name in folders if name not in ("smithy", "smithyprojections")]
        files = (Path(folder, name) for name in names if name.lower().endswith(_EXTENSIONS) and name[0] != ".")
        # Reading a pipe or a device would wait for ever. A broken link is kept, to be reported.
        found += [file for file in files if os.path.isfile(file) or not os.path.exists(file)]
    return sorted(found, key=lambda file: file.parts)


def is_json(source: Source) -> bool:
    """Whether a file is in the JSON AST as opposed to the IDL. Raises InputError if it is neither."""
    name = source.name.lower()
    if name.endswith((".smithy", ".json")):
        return name.endswith(".json")
    if source.text.lstrip().startswith("{"):
        return True
    if re.search(r"(?m)^\$version\b", source.text):
        return False
    hint = "a model is a .smithy or .json file, a JAR, or a folder of them"
    raise InputError(error("CSG1004", "not a Smithy model", Location(source.name), hint))


def is_other_json(path: Path) -> bool:
    """Whether a file is JSON that shows no sign of being a model. A folder does without it, readable or not."""
    if path.suffix.lower() != ".json":
        return False
    try:
        with path.open("rb") as file:
            end = b""
            while chunk := file.read(2**20):
                # Without its zero bytes, ASCII text is the same in every Unicode encoding.
                text = end + chunk.replace(b"\0", b"")
                if re.search(_SIGNS_OF_A_MODEL, text):
                    return False
                end = text[-100:]
    except OSError:
        return False
    return True


def read(path: Path) -> Iterable[Source]:
    """The text of a file, or of each model in a JAR."""
    if path.suffix.lower() == ".jar":
        return list(_read_jar(path))
    return [Source(str(path), sources.read_text(path))]


def _read_jar(path: Path) -> Iterator[Source]:
    try:
        with zipfile.ZipFile(path) as jar:

            def entry(name: str) -> Source:
                shown_name = f"{path}!/{name}"
                sources.check_size(jar.getinfo(name).file_size, shown_name)
                return Source(shown_name, sources.decode(jar.read(name), shown_name))

            names = sorted({name for name in jar.namelist() if name.startswith(_JAR_FOLDER)})
            sources.check_size(sum(jar.getinfo(name).file_size for name in names), str(path))
            if _JAR_FOLDER + "manifest" not in names:
                yield from (entry(name) for name in names if name.lower().endswith((".smithy", ".json")))
                return
            for line in dict.fromkeys(map(str.strip, entry(_JAR_FOLDER + "manifest").text.split("\n"))):
                if not line or line.startswith("#"):
                    continue
                if _JAR_FOLDER + line not in names:
                    message = f"the JAR's manifest lists {line!r}, which it does not hold"
                    raise InputError(error("CSG1008", message, Location(str(path))))
                yield entry(_JAR_FOLDER + line)
    except OSError as reason:
        raise InputError(
            error("CSG1001", f"cannot read the file: {reason.strerror or reason}", Location(str(path)))
        ) from None
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as reason:
        raise InputError(error("CSG1008", f"cannot read the JAR: {reason}", Location(str(path)))) from None
