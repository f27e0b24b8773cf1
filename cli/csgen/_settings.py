"""Every setting, declared once: each is a flag, and a key of the `csgen` plugin in smithy-build.json."""

import os
import re
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

from csmap.diagnostics import Diagnostic, InputError, Location, did_you_mean, error, warning
from csmap.options import Options

_IDENTIFIER = r"[^\W\d]\w*"


class Setting(NamedTuple):
    """`name` is the Python name, from which the flag and the key are spelled. `allows` is a pattern and its meaning.

    `style` is the only style in which the setting has an effect.
    """

    name: str
    help: str
    kind: Literal["text", "switch", "number", "list"] = "text"
    metavar: str | None = None
    choices: tuple[str, ...] = ()
    allows: tuple[str, str] = (r".+", "text that is not empty")
    short_flag: str | None = None
    style: str | None = None

    @property
    def flag(self) -> str:
        # A flag for a list is given once for each item.
        return "--" + self.name.replace("_", "-").removesuffix("s" if self.kind == "list" else "")

    @property
    def key(self) -> str:
        return re.sub("_(.)", lambda match: match[1].upper(), self.name)

    def fault(self, value: object) -> str | None:
        """What the value must be, if it is not that."""
        if self.kind == "switch":
            return None if isinstance(value, bool) else "true or false"
        if self.choices:
            return None if value in self.choices else f"one of {', '.join(self.choices)}"
        if self.kind == "list":
            fits = isinstance(value, list | tuple) and all(isinstance(item, str) and item for item in value)
            return None if fits else "a list of strings that are not empty"
        pattern, meaning = self.allows
        typed = isinstance(value, str) or (self.kind == "number" and type(value) is int)
        return None if typed and re.fullmatch(pattern, str(value)) and "\0" not in str(value) else meaning


_NAMESPACE = (rf"{_IDENTIFIER}(\.{_IDENTIFIER})*", "a C# namespace, such as Acme.Shop")

OUTPUT = Setting("output", "The folder to write to.", metavar="DIR", short_flag="-o")
MAPPING = (
    Setting("style", "Records (the default), or the style of the AWS SDK.", choices=("records", "aws")),
    Setting("service", "Generate only this service, by shape id or name.", metavar="ID"),
    Setting("only", "Only the types, or the types and one side.", choices=("types", "client", "server")),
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
GENERATE = (OUTPUT, *MAPPING, *WRITING)
DYNAMO = (OUTPUT, *(setting for setting in MAPPING if setting.name == "support"), *WRITING)


def from_build_file(block: Mapping[str, tuple[Any, Location]], folder: str) -> dict[str, Any]:
    """Check the plugin's settings, and return them by name, with their paths taken from the build file's folder."""
    by_key = {setting.key: setting for setting in GENERATE}
    faults = []
    values: dict[str, Any] = {}
    for key, (value, location) in block.items():
        if key not in by_key:
            hint = did_you_mean(key, by_key) or f"the settings are {', '.join(by_key)}"
            faults.append(error("CSG0010", f"csgen has no setting {key!r}", location, hint))
        elif value is None:
            continue
        elif expected := by_key[key].fault(value):
            near = did_you_mean(value, by_key[key].choices) if isinstance(value, str) else None
            faults.append(error("CSG0011", f"the setting {key} must be {expected}", location, near))
        else:
            values[by_key[key].name] = tuple(value) if isinstance(value, list) else value
    if faults:
        raise InputError(*faults)

    def placed(path: str) -> str:
        return os.path.normpath(os.path.join(folder, path.replace("\\", "/")))

    if "output" in values:
        values["output"] = placed(values["output"])
    if "hooks" in values:
        values["hooks"] = tuple(placed(hook) if names_file(hook) else hook for hook in values["hooks"])
    return values


def without_effect(options: Options) -> Iterator[Diagnostic]:
    for setting in MAPPING:
        given = getattr(options, setting.name) != Options._field_defaults[setting.name]
        if given and setting.style not in (None, options.style):
            hint = "--base-namespace sets the namespace of records" if setting.name == "namespace" else None
            yield warning("CSG0013", f"the setting {setting.key} has no effect in the {options.style} style", hint=hint)


def names_file(hook: str) -> bool:
    """Whether a hook is given as FILE.py[:NAME], and not as MODULE[:NAME]."""
    return re.search(r"\.py(:\w*)?$", hook, re.IGNORECASE) is not None
