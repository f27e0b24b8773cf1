"""From a recipe to the bytes of each file: plan, build, transform, print and verify."""

import gc
import re
from collections.abc import Callable, Sequence

import attrs

import csast as cs
from csgen._freshness import HookFiles
from csgen._output.staging import Product, Stage
from csgen._request import Recipe
from csmap.codegen.plan import Plan, PlannedFile
from csmap.diagnostics import InputError, Location, error, warning
from csmap.support import support_files


class Production:
    """The files of one run, by number. Those that are built from trees come first, and then those that are copied.

    `inputs` are the files that the recipe's paths stand for. `hook_files` collects the files that hooks depend on.
    A worker passes `validate=False`, since its parent checks the same model.
    """

    def __init__(self, recipe: Recipe, inputs: Sequence[str], hook_files: HookFiles, *, validate: bool = True) -> None:
        self._recipe = recipe
        self._newline = "\r\n" if recipe.line_ending == "crlf" else "\n"
        self._hooks: Callable[[cs.File, str], cs.File] | None = None
        if recipe.hooks:
            from csgen._hooks import Hooks

            self._hooks = Hooks(recipe.hooks, hook_files)
        self.hook_files = hook_files
        self.explanations: Sequence[str] = ()
        self.plan = self._dynamo_plan(inputs) if recipe.command == "dynamo" else self._smithy_plan(validate)
        self._copies = [file for support in dict.fromkeys(self.plan.support) for file in support_files(support)]
        if recipe.project:
            from csgen._project_file import project_file

            self._copies.append((f"{recipe.project}.csproj", project_file(self.plan)))
        self.paths = [*(file.path for file in self.plan.files), *(path for path, _ in self._copies)]

    def _smithy_plan(self, validate: bool) -> Plan:
        from csmap._generation import plan_smithy

        plan = plan_smithy(self._recipe.paths, self._recipe.options, self._recipe.dependencies, validate=validate)
        if plan.files:
            return plan
        hint = "C# is made for services, structures, unions and enums"
        empty = warning("CSG0016", "the model has nothing to generate", hint=hint)
        return attrs.evolve(plan, warnings=(*plan.warnings, empty))

    def _dynamo_plan(self, inputs: Sequence[str]) -> Plan:
        from csmap import dynamo

        planned = dynamo.plan(dynamo.read_sources(inputs), support=self._recipe.options.support)
        self.explanations = planned.explanations
        return planned.plan

    def make(self, batch: range, stage: Stage) -> list[Product]:
        products = [stage.add(number, self.paths[number], self._content(number)) for number in batch]
        gc.collect(0)  # the collector is off, and all that is older than this batch is frozen or has survived it
        return products

    def _content(self, number: int) -> bytes:
        planned = self.plan.files
        if number < len(planned):
            return self._generated(planned[number]).encode()
        path, text = self._copies[number - len(planned)]
        if self._recipe.indent != "    " and path.endswith(".cs"):
            text = re.sub(r"(?m)^(?: {4})+", lambda match: self._recipe.indent * (len(match[0]) // 4), text)
        return text.replace("\n", self._newline).encode()

    def _generated(self, file: PlannedFile) -> str:
        recipe = self._recipe
        try:
            tree = self._hooks(file.build(), file.path) if self._hooks else file.build()
            text = cs.render(
                tree, width=recipe.width, indent=recipe.indent, newline=self._newline, known=self.plan.known
            )
        except cs.TreeError as fault:
            raise InputError(error("CSG0031", f"{file.path} cannot be built: {fault}", hint=self._blame())) from fault
        except Exception as fault:
            fault.add_note(f"while building {file.path}")
            raise
        if recipe.verify and (faults := cs.verify(text)):
            first = faults[0]
            location = Location(file.path, first.line, first.column, first.source_line)
            hint = f"{self._blame()}; --no-verify writes the file anyway"
            raise InputError(error("CSG0030", f"the generated C# does not parse: {first.message}", location, hint))
        return text

    def _blame(self) -> str:
        return "the cause is in a hook or in csgen" if self._hooks else "this is a bug in csgen"
