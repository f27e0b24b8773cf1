"""Step 2: reads the model or the C# sources, and has a mapper plan the files."""

from collections.abc import Sequence

import attrs

from csgen._inputs import source_files
from csgen._references import read_references, referenced_projects
from csgen._settings import Settings
from csmap._generation import plan_smithy
from csmap.codegen.plan import Plan
from csmap.diagnostics import warning


@attrs.frozen
class Loaded:
    """`explanations` are the lines that --explain prints, and `projects` those that the .csproj references."""

    plan: Plan
    explanations: Sequence[str] = ()
    projects: Sequence[str] = ()


def load(settings: Settings, *, validate: bool = True) -> Loaded:
    return _load_sources(settings) if settings.command == "dynamo" else _load_model(settings, validate)


def _load_model(settings: Settings, validate: bool) -> Loaded:
    references = read_references(settings)
    plan = plan_smithy(
        settings.paths,
        settings.options,
        settings.dependencies,
        transforms=settings.transforms,
        references=references,
        validate=validate,
    )
    projects, warnings = referenced_projects(settings)
    if not plan.files:
        hint = "its references have it all" if references else "C# is made for services, structures, unions and enums"
        warnings.append(warning("CSG0016", "the model has nothing to generate", hint=hint))
    return Loaded(attrs.evolve(plan, warnings=(*plan.warnings, *warnings)), projects=projects)


def _load_sources(settings: Settings) -> Loaded:
    from csmap import dynamo  # this subcommand's package, which `generate` must not wait for

    own, referenced = (source_files(paths, settings.output) for paths in (settings.paths, settings.references))
    planned = dynamo.plan(
        dynamo.read_sources(own), references=dynamo.read_sources(referenced), support=settings.options.support
    )
    return Loaded(planned.plan, planned.explanations)
