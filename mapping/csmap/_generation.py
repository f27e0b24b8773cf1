"""Runs the Smithy mappers."""

import os
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import attrs

import csast as cs
from csmap.codegen.exports import Reference
from csmap.codegen.plan import Plan
from csmap.diagnostics import Diagnostic, InputError, error
from csmap.options import Options
from csmap.smithy import keep_operations, load
from csmap.smithy.build_file import Transform
from csmap.smithy.model import Model
from csmap.support import support_files

_Path = str | os.PathLike[str]
_DEFAULTS = Options()


class Generated(NamedTuple):
    """What the mappers made. Each path is relative, with `/` between its parts.

    `trees` holds a tree for each generated file, and `support` the text of each file of the support library.
    `known` lists the generated types: pass it to `csast.render`, so that no name is hidden by one in another file.
    """

    trees: dict[str, cs.File]
    support: dict[str, str]
    known: cs.TypeIndex
    warnings: tuple[Diagnostic, ...]

    def render(self) -> dict[str, str]:
        """The text of every file, as `csgen generate` writes it by default."""
        return {path: cs.render(tree, known=self.known) for path, tree in self.trees.items()} | self.support


def generate(
    models: _Path | Iterable[_Path], options: Options = _DEFAULTS, *, dependencies: Iterable[_Path] = ()
) -> Generated:
    """Read a Smithy model and map it to C# trees. Nothing is written or printed.

    `models` is a .smithy, .json or .jar file, a folder of them, or several of those. The shapes in `dependencies` are
    generated only where the model uses them. Raises `InputError`, with every fault that was found.
    """
    if options.style not in ("records", "aws"):
        raise ValueError(f"style must be 'records' or 'aws', not {options.style!r}")
    if options.only not in (None, "types", "contracts", "client", "server"):
        raise ValueError(f"only must be 'types', 'contracts', 'client', 'server' or None, not {options.only!r}")
    plan = plan_smithy([models] if isinstance(models, str | os.PathLike) else models, options, dependencies)
    trees = {file.path: file.build() for file in plan.files}
    support = dict(file for folder in plan.support for file in support_files(folder))
    return Generated(trees, support, plan.known, plan.warnings)


def plan_smithy(
    paths: Iterable[_Path],
    options: Options,
    dependencies: Iterable[_Path],
    *,
    transforms: Sequence[Transform] = (),
    references: Sequence[Reference] = (),
    validate: bool = True,
) -> Plan:
    """Load a model and plan it in the chosen style. The loader's warnings come before the mapper's."""
    loaded = load(paths, dependencies=dependencies, transforms=transforms, validate=validate)
    try:
        planned = plan_model(loaded.model, options, references)
    except InputError as fault:
        raise InputError(*loaded.warnings, *fault.diagnostics) from None
    return attrs.evolve(planned, warnings=(*loaded.warnings, *planned.warnings))


def plan_model(model: Model, options: Options, references: Sequence[Reference] = ()) -> Plan:
    model = keep_operations(model, options.operations, options.service)
    # Each mapper is a package of its own, and a run imports only those that it uses.
    if options.style == "aws":
        from csmap import aws

        if references:
            hint = "its support code is internal, so several outputs can share a project without one"
            raise InputError(error("CSG3006", "the AWS style takes no references", hint=hint))
        return aws.plan(model, options)

    from csmap import records

    if not options.dynamo_mappers:
        return records.plan(model, options, references=references)

    from csmap._record_mappers import plan_record_mappers

    return records.plan(model, options, plan_record_mappers, references=references)
