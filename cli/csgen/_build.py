"""Step 3: makes the bytes of each planned file. Its tree is built, passed through the hooks, printed and verified."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import csast as cs
from csgen._csproj import project_file
from csgen._hooks import Hooks
from csgen._settings import Layout, Settings
from csmap.codegen.plan import Plan, PlannedFile
from csmap.diagnostics import InputError, Location, error
from csmap.support import support_files


class Builder:
    """The files of one run, by number. Those that are built from trees come first, and then those that are copied."""

    def __init__(self, plan: Plan, projects: Sequence[str], settings: Settings, hooks: Hooks) -> None:
        self.plan = plan
        self.hooks = hooks
        self._layout = settings.layout
        self._blame = "the cause is in a hook or in csgen" if settings.hooks else "this is a bug in csgen"
        self._copies = [file for support in dict.fromkeys(plan.support) for file in support_files(support)]
        if settings.project:
            self._copies.append((f"{settings.project}.csproj", project_file(plan, projects)))
        self.paths = [*(file.path for file in plan.files), *(path for path, _ in self._copies)]

    def contents(self, numbers: range) -> list[bytes]:
        """The bytes of a run of files."""
        planned = len(self.plan.files)
        copies = [self._copies[number - planned] for number in numbers if number >= planned]
        generated = self._generated(self.plan.files[numbers.start : numbers.stop])
        return [*generated, *(_copied(path, text, self._layout) for path, text in copies)]

    def content(self, path: str) -> bytes:
        number = self.paths.index(path)
        return self.contents(range(number, number + 1))[0]

    def _generated(self, files: Sequence[PlannedFile]) -> list[bytes]:
        # All the files take each step together. Its code then stays in the processor's caches, which saves a sixth.
        trees = [(file.path, self._tree(file)) for file in files]
        texts = [(path, self._text(path, tree)) for path, tree in trees]
        hint = f"{self._blame}; --no-verify writes the file anyway"
        return [verified(path, text, self._layout, hint) for path, text in texts]

    def _tree(self, file: PlannedFile) -> cs.File:
        with self._building(file.path):
            return self.hooks(file.build(), file.path)

    def _text(self, path: str, tree: cs.File) -> str:
        layout, known = self._layout, self.plan.known
        with self._building(path):
            return cs.render(tree, width=layout.width, indent=layout.indent, newline=layout.newline, known=known)

    @contextmanager
    def _building(self, path: str) -> Iterator[None]:
        """Name the file in any fault."""
        try:
            yield
        except cs.TreeError as fault:
            raise InputError(error("CSG0031", f"{path} cannot be built: {fault}", hint=self._blame)) from fault
        except Exception as fault:
            fault.add_note(f"while building {path}")
            raise


def verified(path: str, text: str, layout: Layout, hint: str) -> bytes:
    """Raises InputError, with `hint`, where the text does not parse."""
    if layout.verify and (faults := cs.verify(text)):
        first = faults[0]
        location = Location(path, first.line, first.column, first.source_line)
        raise InputError(error("CSG0030", f"the generated C# does not parse: {first.message}", location, hint))
    return text.encode()


def _copied(path: str, text: str, layout: Layout) -> bytes:
    if layout.indent != "    " and path.endswith(".cs"):
        text = re.sub(r"(?m)^(?: {4})+", lambda match: layout.indent * (len(match[0]) // 4), text)
    return text.replace("\n", layout.newline).encode()
