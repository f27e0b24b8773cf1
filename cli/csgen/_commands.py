"""The commands. A command's own module is imported when it runs, so that none waits for another's libraries."""

import sys
from collections.abc import Callable
from typing import Any

import attrs
import click
from click.shell_completion import get_completion_class

from csgen._flags import DYNAMO, GENERATE, OPENAPI, READING, console_flags, given, run_flags, setting_flags
from csgen._report import Console, succeeds
from csgen._run import run_all
from csgen._settings import Mode, Settings, dynamo_settings, generate_settings

# A path that cannot be read is a fault in the input, which gets a diagnostic, and not a wrong call.
_PATH = click.Path(readable=False)
_INTERRUPTED = 130


def _examples(*lines: str) -> str:
    return "\n".join(["\b", "Examples:", *(f"  {line}" for line in lines)])


def _finish(action: Callable[[], object], console: Console) -> None:
    sys.exit(0 if succeeds(action, console) else 1)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            sys.exit(_INTERRUPTED)  # click would exit with 1, which means a fault in the input


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120},
    epilog=_examples("csgen init Shop", "csgen generate model.smithy -o Generated", "csgen dynamo src -o src/Mappers"),
)
@click.version_option(package_name="csast", message="csgen %(version)s")
def csgen() -> None:
    """Generate C# from Smithy models, and DynamoDB mappers from C# classes.

    Exits with 0 on success, 1 for faults in the input or a failed --check, and 2 for a wrong call.
    """


@csgen.command(
    epilog=_examples(
        "csgen generate model.smithy -o Generated",
        "csgen generate sqs.json -o Sqs --style aws --csproj",
        "csgen generate --watch      (models and settings from smithy-build.json)",
        "csgen generate --check      (in CI)",
    )
)
@click.argument("models", metavar="[MODEL]...", nargs=-1, type=_PATH)
@setting_flags(*GENERATE)
@run_flags
@console_flags
def generate(models: tuple[str, ...], **flags: Any) -> None:
    """Generate C# types, clients and servers from a Smithy model.

    MODEL is a .smithy, .json or .jar file, a folder of them, or a smithy-build.json. With none, the build file in the
    current folder is read. Flags override its settings.
    """
    _write_output(generate_settings, models, flags)


@csgen.command(epilog=_examples("csgen dynamo src -o src/Mappers", "csgen dynamo Order.cs Mappers.cs -o out --explain"))
@click.argument("sources", metavar="SOURCE...", nargs=-1, required=True, type=_PATH)
@setting_flags(*DYNAMO)
@click.option("--explain", is_flag=True, help="Print which constructor each mapper uses, and by which rule.")
@run_flags
@console_flags
def dynamo(sources: tuple[str, ...], **flags: Any) -> None:
    """Generate the methods of [DynamoMapper] classes.

    SOURCE is a C# file or a folder of them. bin/, obj/, hidden folders and csgen's own mappers are left out.
    """
    _write_output(dynamo_settings, sources, flags)


def _write_output(
    read_settings: Callable[[tuple[str, ...], dict[str, Any]], list[Settings]],
    paths: tuple[str, ...],
    flags: dict[str, Any],
) -> None:
    console = flags.pop("console")
    mode = Mode(**{name: flags.pop(name) for name in attrs.fields_dict(Mode) if name in flags})
    watching = flags.pop("watch")
    if not watching:
        return _finish(lambda: run_all(read_settings(paths, given(flags)), mode, console, {}), console)
    if mode.check:
        raise click.UsageError("--check and --watch cannot be used together.")
    from csgen._watch import watch

    try:
        return watch(lambda: read_settings(paths, given(flags)), paths, mode, console)
    except KeyboardInterrupt:
        return None  # the usual way to end it


@csgen.command(epilog=_examples("csgen validate model", "csgen validate --diagnostics json"))
@click.argument("models", metavar="[MODEL]...", nargs=-1, type=_PATH)
@setting_flags(*READING)
@console_flags
def validate(models: tuple[str, ...], console: Console, **flags: Any) -> None:
    """Report all the faults in a Smithy model.

    MODEL is as for generate.
    """
    from csgen import _model

    _finish(lambda: _model.validate(models, given(flags), console), console)


@csgen.command(epilog=_examples("csgen ast model > model.json", "csgen ast --flatten weather.smithy"))
@click.argument("models", metavar="[MODEL]...", nargs=-1, type=_PATH)
@click.option("--flatten", is_flag=True, help="Copy mixins into the shapes that use them, and leave the mixins out.")
@setting_flags(*READING)
@console_flags
def ast(models: tuple[str, ...], flatten: bool, console: Console, **flags: Any) -> None:
    """Print a Smithy model as JSON AST.

    MODEL is as for generate.
    """
    from csgen import _model

    _finish(lambda: _model.print_ast(models, given(flags), console, flatten=flatten), console)


@csgen.command(
    epilog=_examples(
        "csgen select 'operation[trait|readonly]' model", "csgen select '[trait|internal]' --projection public"
    )
)
@click.argument("selector")
@click.argument("models", metavar="[MODEL]...", nargs=-1, type=_PATH)
@setting_flags(*READING)
@console_flags
def select(selector: str, models: tuple[str, ...], console: Console, **flags: Any) -> None:
    """Print the ids of the shapes that a Smithy selector matches.

    MODEL is as for generate.
    """
    from csgen import _model

    _finish(lambda: _model.print_selection(selector, models, given(flags), console), console)


@csgen.command(
    epilog=_examples("csgen openapi model > openapi.json", "csgen openapi --service Shop --projection public")
)
@click.argument("models", metavar="[MODEL]...", nargs=-1, type=_PATH)
@setting_flags(*OPENAPI)
@console_flags
def openapi(models: tuple[str, ...], console: Console, **flags: Any) -> None:
    """Print a REST service as an OpenAPI 3.1 document.

    MODEL is as for generate. The service's protocol must be restJson1 or simpleRestJson.
    """
    from csgen import _model

    _finish(lambda: _model.print_openapi(models, given(flags), console), console)


@csgen.command(epilog=_examples("csgen verify Order.cs", "csgen verify src"))
@click.argument("paths", metavar="FILE.cs...", nargs=-1, required=True, type=_PATH)
@console_flags
def verify(paths: tuple[str, ...], console: Console) -> None:
    """Check the syntax of C# files, or folders of them."""
    from csgen import _csharp

    _finish(lambda: _csharp.verify(paths, console), console)


@csgen.command(epilog=_examples("csgen quote Order.cs > make_order.py"))
@click.argument("path", metavar="FILE.cs", type=_PATH)
@console_flags
def quote(path: str, console: Console) -> None:
    """Print the Python that builds a C# file with csast."""
    from csgen._csharp import quoted

    _finish(lambda: console.document(quoted(path)), console)


@csgen.command(epilog=_examples("csgen init Shop && cd Shop && dotnet run", "csgen init --targets-only"))
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(file_okay=False, readable=False))
@click.option("--targets-only", is_flag=True, help="Write only csgen.targets, for a project that exists.")
@console_flags
def init(folder: str, targets_only: bool, console: Console) -> None:
    """Start a project: a model, its settings and a web server.

    The project is named for DIR, which is the current folder by default. No file is overwritten.
    """
    from csgen._init import start_project

    _finish(lambda: start_project(folder, console, targets_only=targets_only), console)


@csgen.command(
    epilog=_examples(
        'eval "$(csgen completion bash)"                                (in ~/.bashrc)',
        'eval "$(csgen completion zsh)"                                 (in ~/.zshrc, after compinit)',
        "csgen completion fish | source                                 (in config.fish)",
        "csgen completion powershell | Out-String | Invoke-Expression   (in $PROFILE)",
    )
)
@click.argument("shell", type=click.Choice(("bash", "zsh", "fish", "powershell")))
def completion(shell: str) -> None:
    """Print the script for tab completion in a shell."""
    completer = get_completion_class(shell)
    assert completer is not None
    Console().document(completer(csgen, {}, "csgen", "_CSGEN_COMPLETE").source())
