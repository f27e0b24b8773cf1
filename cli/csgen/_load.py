"""Step 2: reads the model or the C# sources, and has a mapper plan the files."""

from collections.abc import Sequence

import attrs

from csgen._settings import Settings
from csmap import dynamo
from csmap._generation import plan_smithy
from csmap.codegen.plan import Plan
from csmap.diagnostics import warning


def load(settings: Settings, inputs: Sequence[str], *, validate: bool = True) -> tuple[Plan, Sequence[str]]:
    """The plan, and the lines that --explain prints. `inputs` are the files that the settings' paths stand for."""
    if settings.command == "dynamo":
        planned = dynamo.plan(dynamo.read_sources(inputs), support=settings.options.support)
        return planned.plan, planned.explanations
    plan = plan_smithy(settings.paths, settings.options, settings.dependencies, validate=validate)
    if not plan.files:
        hint = "C# is made for services, structures, unions and enums"
        empty = warning("CSG0016", "the model has nothing to generate", hint=hint)
        plan = attrs.evolve(plan, warnings=(*plan.warnings, empty))
    return plan, ()
