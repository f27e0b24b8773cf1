"""Every setting, declared once as a flag and a key in smithy-build.json, and the flags that commands share."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from typing import Any, Literal, TypeVar

import attrs
import click

from csgen._report import Console

_F = TypeVar("_F", bound=Callable[..., Any])
_IDENTIFIER = r"[^\W\d]\w*"


@attrs.frozen
class Setting:
    """`name` is the Python name, from which the flag and the key are spelled. `allows` is a pattern and its meaning.

    `style` is the only style in which the setting has an effect, and `sides` the values of `only` that leave it one.
    """

    name: str
    help: str
    kind: Literal["text", "switch", "number", "list"] = "text"
    metavar: str | None = None
    choices: tuple[str, ...] = ()
    allows: tuple[str, str] = (r".+", "text that is not empty")
    short_flag: str | None = None
    style: str | None = None
    sides: tuple[str, ...] = ()

    @property
    def flag(self) -> str:
        # A flag for a list is given once for each item.
        return "--" + self.name.replace("_", "-").removesuffix("s" if self.kind == "list" else "")

    @property
    def key(self) -> str:
        return re.sub("_(.)", lambda match: match[1].upper(), self.name)

    def fault(self, value: Any) -> str | None:
        """What the value must be, if it is not that."""
        if self.kind == "switch":
            return None if isinstance(value, bool) else "true or false"
        if self.choices:
            return None if value in self.choices else f"one of {', '.join(self.choices)}"
        if self.kind == "list":
            fits = isinstance(value, list | tuple) and all(isinstance(item, str) and item for item in value)
            return (
                next(filter(None, map(self._item_fault, value)), None)
                if fits
                else "a list of strings that are not empty"
            )
        return self._item_fault(value)

    def _item_fault(self, value: object) -> str | None:
        pattern, meaning = self.allows
        typed = isinstance(value, str) or (self.kind == "number" and type(value) is int)
        return None if typed and re.fullmatch(pattern, str(value)) and "\0" not in str(value) else meaning


_NAMESPACE = (rf"{_IDENTIFIER}(\.{_IDENTIFIER})*", "a C# namespace, such as Acme.Shop")

OUTPUT = Setting("output", "The folder to write to.", metavar="DIR", short_flag="-o")
MAPPING = (
    Setting("style", "Records (the default), or the style of the AWS SDK.", choices=("records", "aws")),
    Setting("service", "Generate only this service, by shape id or name.", metavar="ID"),
    Setting(
        "only",
        "Only the types, all that both sides share, or that and one side.",
        choices=("types", "contracts", "client", "server"),
    ),
    Setting("operations", "Keep only this operation and what it needs. Repeatable.", "list", "NAME"),
    Setting("protocol", "The protocol, such as restJson1, for a service with none or several.", metavar="NAME"),
    Setting(
        "base_namespace",
        "Put before every generated namespace.",
        metavar="NAME",
        allows=(f"({_NAMESPACE[0]})?", _NAMESPACE[1]),
    ),
    Setting(
        "support_namespace",
        "The support library's namespace (NSmithy.Core).",
        metavar="NAME",
        allows=_NAMESPACE,
        style="records",
    ),
    Setting("support", "Write the support library, unless another project has it.", "switch", style="records"),
    Setting("namespace", "AWS style: in place of Amazon.<Service>.", metavar="NAME", allows=_NAMESPACE, style="aws"),
    Setting(
        "base_name",
        "AWS style: in place of the name from the sdkId.",
        metavar="NAME",
        allows=(_IDENTIFIER, "a C# name"),
        style="aws",
    ),
    Setting("string_enums", "AWS style: strings in place of ConstantClass types.", "switch", style="aws"),
    Setting("strict_nullability", "AWS style: honour @required and @default.", "switch", style="aws"),
    Setting(
        "dynamo_mappers", "Write a DynamoDB mapper for this structure. Repeatable.", "list", "SHAPE", style="records"
    ),
    Setting(
        "dependency_injection",
        "With --only client: write Add<Service>Client too, which needs a package.",
        "switch",
        style="records",
        sides=("client", "server"),
    ),
    Setting(
        "openapi", "Embed the service's OpenAPI document in its server.", "switch", style="records", sides=("server",)
    ),
    Setting(
        "fakes",
        "Write a fake of each service, which answers from @examples.",
        "switch",
        style="records",
        sides=("client", "server"),
    ),
)
"""One for each field of `csmap.Options`."""
WRITING = (
    Setting(
        "hooks",
        "Pass each tree through a Python transformer: FILE.py[:NAME] or MODULE[:NAME]. Repeatable.",
        "list",
        "HOOK",
    ),
    Setting("csproj", "Write a project file, named for the output folder.", "switch"),
    Setting(
        "width",
        "Wrap lines at this column (120).",
        "number",
        "N",
        allows=(r"[4-9][0-9]|[1-9][0-9]{2,3}", "a number from 40 to 9999"),
    ),
    Setting("indent", "Spaces for each level (4), or tab.", "number", "N|tab", allows=("[1-8]|tab", "1 to 8, or tab")),
    Setting("line_ending", "What ends a line (lf).", choices=("lf", "crlf")),
    Setting("verify", "Re-parse each file before anything is written (on).", "switch"),
    Setting("label", "Tell this run's files from others' in the same folder.", metavar="TEXT"),
)
WARNINGS = (
    Setting("warnings_as_errors", "Fail on a warning, and write nothing.", "switch"),
    Setting(
        "no_warn",
        "Silence the warning with this code. Repeatable.",
        "list",
        "CODE",
        allows=("(CSG|DM)[0-9]{4}", "the code of a warning, such as CSG1403"),
    ),
)
PROJECTION = Setting("projection", "Use this projection of smithy-build.json.", metavar="NAME")
_OUTPUTS = Setting(
    "references", "The output of a referenced project, which is used and not written again. Repeatable.", "list", "DIR"
)
_SOURCES = Setting(
    "references",
    "Sources of another project: their types are known, and their mappers are not generated. Repeatable.",
    "list",
    "PATH",
)
READING = (PROJECTION, *WARNINGS)
OPENAPI = (*(setting for setting in MAPPING if setting.name in ("service", "operations", "protocol")), *READING)
GENERATE = (OUTPUT, PROJECTION, _OUTPUTS, *MAPPING, *WRITING, *WARNINGS)
DYNAMO = (OUTPUT, _SOURCES, *(setting for setting in MAPPING if setting.name == "support"), *WRITING, *WARNINGS)


def _all_of(decorators: Iterable[Callable[[_F], _F]]) -> Callable[[_F], _F]:
    def decorate(function: _F) -> _F:
        for decorator in reversed(list(decorators)):
            function = decorator(function)
        return function

    return decorate


def setting_flags(*settings: Setting) -> Callable[[_F], _F]:
    """A flag for each setting. One that is not given is None, so that smithy-build.json can supply it."""
    return _all_of(map(_setting_flag, settings))


def given(flags: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in flags.items() if value is not None}


def _setting_flag(setting: Setting) -> Callable[[_F], _F]:
    def checked(context: click.Context, parameter: click.Parameter, value: object) -> object:
        if value is None or value == ():
            return None
        if expected := setting.fault(value):
            raise click.BadParameter(f"it must be {expected}.")
        return value

    if setting.kind == "switch":
        return click.option(f"{setting.flag}/--no-{setting.flag[2:]}", setting.name, default=None, help=setting.help)
    is_path = setting.metavar in ("DIR", "HOOK", "PATH")
    completes = click.Path(file_okay=setting is not OUTPUT, readable=False) if is_path else None
    return click.option(
        *filter(None, (setting.short_flag, setting.flag, setting.name)),
        type=click.Choice(setting.choices) if setting.choices else completes,
        metavar=setting.metavar,
        multiple=setting.kind == "list",
        callback=checked,
        help=setting.help,
    )


def run_flags(function: _F) -> _F:
    flags: list[Callable[[_F], _F]] = [
        click.option("--check", is_flag=True, help="Write nothing; exit 1 with a diff if the output is stale."),
        click.option("--watch", is_flag=True, help="Run again whenever an input is saved."),
        click.option("--force", is_flag=True, help="Back up and replace files in the way that csgen did not write."),
        click.option("--replace", is_flag=True, help="Remove what csgen wrote in the folder from other inputs."),
        click.option("--rebuild", is_flag=True, help="Generate even if nothing seems to have changed."),
        click.option(
            "-j", "--jobs", type=click.IntRange(1, 61), metavar="N", help="Processes to use (as many as pay)."
        ),
    ]
    return _all_of(flags)(function)


def console_flags(function: Callable[..., None]) -> Callable[..., None]:
    """Adds the flags for what is printed, and passes the command a `console` in their place."""

    @wraps(function)
    def with_console(diagnostics: str, quiet: bool, **arguments: Any) -> None:
        function(console=Console(diagnostics, quiet=quiet), **arguments)

    flags = [
        click.option("-q", "--quiet", is_flag=True, help="Print no summary and no progress."),
        click.option(
            "--diagnostics",
            type=click.Choice(("text", "short", "json")),
            default="text",
            help="With source lines (the default), on one line each, or as one JSON object a line.",
        ),
    ]
    return _all_of(flags)(with_console)
