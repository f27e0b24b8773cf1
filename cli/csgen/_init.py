"""`csgen init`, which copies the starter project under a new name."""

import os
import re
import shutil
from contextlib import ExitStack, suppress
from pathlib import Path

from csast import pascal_case
from csgen._report import Console, system_fault
from csgen._settings import BUILD_FILE
from csmap.diagnostics import InputError, Location, error, warning

_STARTER = Path(__file__).with_name("starter")
_TARGETS = "csgen.targets"
_FILES = (BUILD_FILE, "model/greeter.smithy", "Starter.csproj", _TARGETS, "Program.cs", "GreeterHandler.cs")
# A namespace with one of these names would hide the type from the starter's own code.
_TYPES_IN_USE = frozenset(
    {"Program", "WebApplication", "Task", "CancellationToken"}
    | {"GreeterHandler", "IGreeterHandler", "SayHelloInput", "SayHelloOutput"}
)


def start_project(folder: str, console: Console, *, targets_only: bool) -> None:
    """Write every file or none."""
    name = _project_name(folder)
    files = {
        Path(folder, path.replace("Starter", name)): (_STARTER / path).read_text("utf-8").replace("Starter", name)
        for path in ((_TARGETS,) if targets_only else _FILES)
    }
    in_the_way = [path for path in files if os.path.lexists(path)]
    in_the_way += [] if targets_only else [path for path in sorted(Path(folder).glob("*.csproj")) if path not in files]
    if in_the_way:
        hint = None if targets_only else "name a new folder, or add csgen to this project with --targets-only"
        raise InputError(*(error("CSG0050", "this file exists already", Location(str(p)), hint) for p in in_the_way))
    _create(files)
    if shutil.which("csgen") is None:
        hint = "activate its virtual environment first, or set the property CsgenCommand to its full path"
        console.report([warning("CSG0051", "csgen is not on PATH, where a build will look for it", hint=hint)])
    if targets_only:
        console.status(f'Wrote {_TARGETS}. Add <Import Project="{_TARGETS}" /> at the end of the project file.')
        if not Path(folder, BUILD_FILE).exists():
            example = "<CsgenArguments>generate model --only client</CsgenArguments>"
            console.status(f"There is no {BUILD_FILE}, so say what to run in a property before it: {example}")
    else:
        place = "" if folder == os.curdir else f" in {folder}"
        console.status(f"Started {name}. Next{place}: `dotnet run`, or `csgen generate` for the C# alone.")


def _project_name(folder: str) -> str:
    """The folder's name as a namespace: my-shop.api gives MyShop.Api."""
    parts = os.path.basename(os.path.abspath(folder)).split(".")
    names = [pascal_case(part) for part in parts if re.search(r"[^\W_]", part)]
    return ".".join(f"{name}App" if name in _TYPES_IN_USE else name for name in names) or "App"


def _create(files: dict[Path, str]) -> None:
    with ExitStack() as undo:
        for path, text in files.items():
            try:
                for folder in reversed(path.parents):
                    if not folder.is_dir():
                        folder.mkdir()
                        undo.callback(_remove, folder)
                with path.open("x", encoding="utf-8", newline="\n") as file:
                    undo.callback(_remove, path)
                    file.write(text)
            except OSError as fault:
                raise InputError(system_fault(fault, fault.filename or str(path))) from fault
        undo.pop_all()


def _remove(path: Path) -> None:
    with suppress(OSError):
        (path.rmdir if path.is_dir() else path.unlink)()
