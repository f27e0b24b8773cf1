"""The flags that several commands share."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import click

from csgen._settings import Setting

_F = TypeVar("_F", bound=Callable[..., Any])


def _all_of(decorators: Iterable[Callable[[_F], _F]]) -> Callable[[_F], _F]:
    def decorate(function: _F) -> _F:
        for decorator in reversed(list(decorators)):
            function = decorator(function)
        return function

    return decorate


def setting_flags(*settings: Setting) -> Callable[[_F], _F]:
    """A flag for each setting. One that is not given is None, so that smithy-build.json can supply it."""
    return _all_of(map(_setting_flag, settings))


def _setting_flag(setting: Setting) -> Callable[[_F], _F]:
    def checked(context: click.Context, parameter: click.Parameter, value: object) -> object:
        if value is None or value == ():
            return None
        if expected := setting.fault(value):
            raise click.BadParameter(f"it must be {expected}.")
        return value

    if setting.kind == "switch":
        return click.option(f"{setting.flag}/--no-{setting.flag[2:]}", setting.name, default=None, help=setting.help)
    completes = {"DIR": click.Path(file_okay=False, readable=False), "HOOK": click.Path(readable=False)}
    return click.option(
        *filter(None, (setting.short_flag, setting.flag, setting.name)),
        type=click.Choice(setting.choices) if setting.choices else completes.get(setting.metavar or ""),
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


def console_flags(function: _F) -> _F:
    flags: list[Callable[[_F], _F]] = [
        click.option("-q", "--quiet", is_flag=True, help="Print no summary and no progress."),
        click.option(
            "--diagnostics",
            type=click.Choice(("text", "short", "json")),
            default="text",
            help="With source lines (the default), on one line each, or as one JSON object a line.",
        ),
    ]
    return _all_of(flags)(function)
