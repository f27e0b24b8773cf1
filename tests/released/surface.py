"""Lists what programs depend on, a fact a line. At a release, `python -m tests.released.surface` records it."""

import enum
import inspect
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import csast
import csgen
import csmap
from tests import toolchain

HERE = Path(__file__).parent
_VARIADIC = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}


def python_surface():
    for package in (csast, csmap, csgen):
        for name in getattr(package, "__all__", ()):
            yield from _facts(f"{package.__name__}.{name}", getattr(package, name))


def _facts(name, value):
    yield name
    if inspect.isclass(value):
        if issubclass(value, tuple):
            yield f"{name} is a tuple"
        for member in dir(value):
            # What a class has from Python's own, or from a public base, is listed there.
            owner = next((base for base in value.__mro__ if member in vars(base)), value)
            is_own = owner is value or (owner.__module__.startswith("cs") and owner.__name__ not in csast.__all__)
            if is_own and not member.startswith("_"):
                found = getattr(value, member)
                yield from _facts(f"{name}.{member}", found) if inspect.isroutine(found) else [f"{name}.{member}"]
        yield from (f"{name} is a {base.__name__}" for base in value.__mro__[1:] if base.__name__ in csast.__all__)
        if not issubclass(value, (enum.Enum, Exception)):
            yield from _parameters(name, value)
    elif inspect.isroutine(value):
        yield from _parameters(name, value)


def _parameters(name, function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return
    for position, each in enumerate(parameters):
        if each.kind in _VARIADIC:
            yield f"{name}({_VARIADIC[each.kind]})"
        elif each.name != "self":
            place = "" if each.kind is each.KEYWORD_ONLY else f" at {position}"
            yield f"{name}({each.name}{place}{'' if each.default is each.empty else ', optional'})"


def _csgen(*arguments, check=True, cwd=None):
    command = [sys.executable, "-m", "csgen", *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=cwd, check=False)
    assert not check or result.returncode == 0, result.stderr
    return result.stdout + result.stderr


def command_surface():
    listed = _csgen("--help").partition("Commands:")[2].partition("\n\n")[0]
    for command in re.findall(r"^  (\w+)", listed, re.MULTILINE):
        yield f"csgen {command}"
        for spelling in re.findall(r"^  (-\S.*?)(?:  |$)", _csgen(command, "--help"), re.MULTILINE):
            flags = re.findall(r"(?<!\S)--?[\w-]+", spelling)
            yield from (f"csgen {command} {flag}" for flag in flags)
            for choices in re.findall(r"\[([\w|]+)\]", spelling):
                yield from (f"csgen {command} {flags[-1]} {choice}" for choice in choices.split("|"))
    with tempfile.TemporaryDirectory() as folder:
        # An unknown setting is answered with all that there are.
        Path(folder, "smithy-build.json").write_text(json.dumps({"version": "1.0", "plugins": {"csgen": {"?": 1}}}))
        Path(folder, "model").mkdir()
        Path(folder, "model/a.smithy").write_text('$version: "2"\nnamespace a\n')
        settings = _csgen("generate", check=False, cwd=folder).partition("the settings are")[2].partition("\n")[0]
        yield from (f"setting {key}" for key in re.findall(r"\w+", settings))
        _csgen("init", "--targets-only", cwd=folder)
        targets = Path(folder, "csgen.targets").read_text(encoding="utf-8")
        yield from (f"csgen.targets {name}" for name in re.findall(r"\bCsgen\w*", targets))


def csharp_surface(dotnet, folder):
    """The support library, and what both styles and the mappers make of the inputs beside this file."""
    inputs, core = HERE / "inputs", dotnet.aws("Core")
    sdk = ("--style", "aws", "--namespace", "Amazon.DynamoDBv2", "--only", "types")
    _csgen("generate", inputs / "dynamodb.smithy", *sdk, "-o", folder / "sdk")
    _csgen("generate", inputs / "weather.smithy", inputs / "shop.smithy", "-o", folder / "source/records")
    _csgen("generate", inputs / "weather.smithy", "--style", "aws", "-o", folder / "source/aws")
    _csgen("dynamo", inputs / "dynamo", "-o", folder / "source/dynamo")
    sources = [folder / "sdk", folder / "source", inputs / "dynamo"]
    flags = (*toolchain.STRICT, "-nowarn:1591")
    library = dotnet.compile(sources, folder / "Generated.dll", references=core, flags=flags)
    lister = dotnet.compile([HERE / "Surface.cs"], folder / "surface.dll", program=True, references=core)
    return dotnet.run(lister, library).splitlines()


def recorded(name):
    return set((HERE / f"{name}.txt").read_text(encoding="utf-8").splitlines())


def main():
    with tempfile.TemporaryDirectory() as folder:
        csharp = csharp_surface(toolchain.fallback(), Path(folder))
    for name, facts in {"python": python_surface(), "command": command_surface(), "csharp": csharp}.items():
        (HERE / f"{name}.txt").write_text("".join(f"{fact}\n" for fact in sorted(set(facts))), encoding="utf-8")


if __name__ == "__main__":
    main()
