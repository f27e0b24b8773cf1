"""Loads a model: reads its files, assembles them and validates the result."""

import gc
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import attrs

from csmap.diagnostics import Diagnostic, InputError, Location, has_errors
from csmap.smithy import _files, _mixins, _versions, _well_known
from csmap.smithy._definitions import Definitions
from csmap.smithy._idl.parsed import ParsedFile
from csmap.smithy._idl.parser import parse
from csmap.smithy._idl.resolver import resolve
from csmap.smithy._json_reader import read_json
from csmap.smithy._model_file import Mention, ModelFile, Report, Source
from csmap.smithy._projection.catalog import project
from csmap.smithy._projection.transform import Transform
from csmap.smithy._shapes import build_shape
from csmap.smithy._validation import check_model
from csmap.smithy.model import Model

# Transforms leave traits without a definition, and operations without a service, on purpose.
_MEANT_BY_TRANSFORMS = ("CSG2001", "CSG2002", "CSG2137")


@attrs.frozen
class Loaded:
    """A model with no errors. `files` are those it was read from; `definitions` is for `json_ast`."""

    model: Model
    warnings: tuple[Diagnostic, ...]
    files: tuple[Path, ...]
    definitions: Definitions


def load(
    paths: Iterable[str | os.PathLike[str]],
    *,
    dependencies: Iterable[str | os.PathLike[str]] = (),
    transforms: Sequence[Transform] = (),
    validate: bool = True,
) -> Loaded:
    """The model in the given files, folders and JARs. Raises InputError with every fault found.

    The shapes of `dependencies` can be referred to, but are not the model's own. The model is validated before its
    `transforms` and after them. Turn `validate` off only for files that have passed already.
    """
    loader = _Loader()
    with _collector_paused():
        for path in paths:
            loader.add_path(Path(path), is_dependency=False)
        for path in dependencies:
            loader.add_path(Path(path), is_dependency=True)
        return loader.finish(transforms, validate=validate)


def loads(text: str, name: str = "model.smithy") -> Loaded:
    """The model in `text`, which may be IDL or JSON AST. Diagnostics call it `name`."""
    loader = _Loader()
    loader.add_source(Source(name, text), is_json=text.lstrip().startswith("{"), is_dependency=False)
    return loader.finish((), validate=True)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A model is many small objects and no garbage. Searching them for cycles would be a large part of a load."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class _Loader:
    def __init__(self) -> None:
        self._report = Report()
        self._files: list[ModelFile] = []
        self._idl_files: list[ParsedFile] = []
        self._paths: dict[str, Path] = {}
        # Without one of its files a model would seem to have many more faults.
        self._is_incomplete = False
        self._empty_jars: list[Path] = []

    def add_path(self, path: Path, *, is_dependency: bool) -> None:
        is_folder = os.path.isdir(path)
        try:
            found = [
                self._add_file(file, is_named=not is_folder, is_dependency=is_dependency)
                for file in (_files.find(path) if is_folder else [path])
            ]
        except InputError as fault:
            self._give_up(fault)
            return
        if any(found) or is_dependency:
            return
        if is_folder:
            self._report.error("CSG1004", "the folder holds no Smithy model", Location(str(path)))
        else:
            self._empty_jars.append(path)

    def _add_file(self, path: Path, *, is_named: bool, is_dependency: bool) -> bool:
        """Returns whether the file is a model, sound or not."""
        real = os.path.realpath(path) if "\0" not in str(path) else str(path)
        if real in self._paths:
            return True
        if not is_named and _files.is_other_json(path):
            return False
        try:
            texts = _files.read(path)
            for source in texts:
                self.add_source(source, is_json=_files.is_json(source), is_dependency=is_dependency)
        except InputError as fault:
            if not is_named and fault.diagnostics[0].code == "CSG1004":
                # It looked like a model at first sight, so the user may have meant it as one.
                _, code, message, location, hint = fault.diagnostics[0]
                if hint:
                    self._report.warning(code, f"skipped, as it is {message}", location, hint)
                return False
            self._give_up(fault)
        else:
            if not texts:
                return False
        self._paths[real] = path
        return True

    def _give_up(self, fault: InputError) -> None:
        self._report.diagnostics += fault.diagnostics
        self._is_incomplete = True

    def add_source(self, source: Source, *, is_json: bool, is_dependency: bool) -> None:
        if is_json:
            file = read_json(source, self._report)
        else:
            self._idl_files.append(parse(source, self._report))
            file = self._idl_files[-1].file
        file.is_dependency = is_dependency
        self._files.append(file)

    def finish(self, transforms: Sequence[Transform], *, validate: bool) -> Loaded:
        report = self._report
        # A build may list the JARs of its plugins beside those of its models.
        tell = report.warning if self._files else report.error
        for jar in self._empty_jars:
            tell("CSG1004", "not a Smithy model: no META-INF/smithy in it", Location(str(jar)))
        if self._is_incomplete:
            raise InputError(*report.in_order())
        well_known = _well_known.definitions()
        mentions = self._resolve({shape_id: node["type"] for shape_id, node in well_known.items()})
        for file in self._files:
            _versions.check_features(file, report)
            _versions.upgrade_sets(file)
        definitions = Definitions(self._files, well_known, report)
        _versions.upgrade_boxing(definitions)
        model = _assemble(definitions, report)
        if validate:
            check_model(model, definitions, mentions, report)
        if transforms and not has_errors(report.diagnostics):
            project(definitions, transforms, report)
            if not has_errors(report.diagnostics):
                model = _assemble_projected(definitions, transforms[0].location, report, validate=validate)
        if has_errors(report.diagnostics):
            raise InputError(*report.in_order())
        return Loaded(model, report.in_order(), tuple(self._paths.values()), definitions)

    def _resolve(self, types: dict[str, str]) -> list[Mention]:
        if not self._idl_files:
            return []
        for file in self._files:
            types |= dict.fromkeys(file.broken, "structure")
            types |= {shape_id: node["type"] for shape_id, node in file.shapes}
        return [mention for parsed in self._idl_files for mention in resolve(parsed, types)]


def _assemble(definitions: Definitions, report: Report) -> Model:
    shapes = {shape_id: build_shape(shape_id, node) for shape_id, node in _mixins.flatten(definitions, report).items()}
    return Model(shapes, frozenset(definitions.own & shapes.keys()), definitions.metadata, definitions.locate)


def _assemble_projected(definitions: Definitions, where: Location | None, report: Report, *, validate: bool) -> Model:
    """Reports only what the transforms have brought about, and says so, as the model's files show no fault."""
    again = Report()
    model = _assemble(definitions, again)
    if validate:
        check_model(model, definitions, [], again)
    told = {(each.code, each.location) for each in report.diagnostics}
    hint = f"the model is valid without its transforms{f', which start at {where}' if where else ''}"
    for each in again.diagnostics:
        message = f"after the projection's transforms, {each.message}"
        if each.code in _MEANT_BY_TRANSFORMS:
            continue
        if each.severity == "error":
            report.error(each.code, message, each.location, hint)
        elif (each.code, each.location) not in told:
            report.warning(each.code, message, each.location, each.hint)
    return model
