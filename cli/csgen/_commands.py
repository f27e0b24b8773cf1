"""The commands. Each imports what it needs when it runs, since start-up is most of a small run."""

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from csgen import _settings
from csgen._console import Console, counted
from csgen._faults import succeeds
from csgen._flags import console_flags, run_flags, setting_flags
from csgen._request import Request, dynamo_request, find_models, generate_request
from csmap.diagnostics import InputError

if TYPE_CHECKING:
    from csmap.smithy import Loaded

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
@setting_flags(*_settings.GENERATE)
@run_flags
@console_flags
def generate(models: tuple[str, ...], **flags: Any) -> None:
    """Generate C# types, clients and servers from a Smithy model.

    MODEL is a .smithy, .json or .jar file, a folder of them, or a smithy-build.json. With none, the build file in the
    current folder is read. Flags override its settings.
    """
    _write_output(generate_request, models, flags)


@csgen.command(epilog=_examples("csgen dynamo src -o src/Mappers", "csgen dynamo Order.cs Mappers.cs -o out --explain"))
@click.argument("sources", metavar="SOURCE...", nargs=-1, required=True, type=_PATH)
@setting_flags(*_settings.DYNAMO)
@click.option("--explain", is_flag=True, help="Print which constructor each mapper uses, and by which rule.")
@run_flags
@console_flags
def dynamo(sources: tuple[str, ...], **flags: Any) -> None:
    """Generate the methods of [DynamoMapper] classes.

    SOURCE is a C# file or a folder of them. bin/, obj/, hidden folders and csgen's own mappers are left out.
    """
    _write_output(dynamo_request, sources, flags)


def _write_output(
    make_request: Callable[[tuple[str, ...], dict[str, Any]], Request], paths: tuple[str, ...], flags: dict[str, Any]
) -> None:
    from csgen._run import Mode, Run

    console = Console(flags.pop("diagnostics"), quiet=flags.pop("quiet"))
    mode = Mode(**{name: flags.pop(name) for name in Mode._fields if name in flags})
    watching = flags.pop("watch")
    given = {name: value for name, value in flags.items() if value is not None}
    if not watching:
        return _finish(lambda: Run(make_request(paths, given), mode, console, {}).carry_out(), console)
    if mode.check:
        raise click.UsageError("--check and --watch cannot be used together.")
    from csgen._watch import watch

    try:
        return watch(lambda: make_request(paths, given), paths, mode, console)
    except KeyboardInterrupt:
        return None  # the usual way to end it


def _load(arguments: tuple[str, ...], console: Console) -> "Loaded":
    from csmap.smithy import load

    models = find_models(arguments)
    console.report(models.warnings)
    loaded = load(models.paths, dependencies=models.dependencies)
    console.report(loaded.warnings)
    return loaded


@csgen.command(epilog=_examples("csgen validate model", "csgen validate --diagnostics json"))
@click.argument("models", metavar="[MODEL]...", nargs=-1, type=_PATH)
@console_flags
def validate(models: tuple[str, ...], diagnostics: str, quiet: bool) -> None:
    """Report all the faults in a Smithy model.

    MODEL is as for generate.
    """
    console = Console(diagnostics, quiet=quiet)

    def action() -> None:
        loaded = _load(models, console)
        console.status(f"Valid: {counted(len(loaded.model.own), 'shape')} in {counted(len(loaded.files), 'file')}")

    _finish(action, console)


@csgen.command(epilog=_examples("csgen ast model > model.json", "csgen ast --flatten weather.smithy"))
@click.argument("models", metavar="[MODEL]...", nargs=-1, type=_PATH)
@click.option("--flatten", is_flag=True, help="Copy mixins into the shapes that use them, and leave the mixins out.")
@console_flags
def ast(models: tuple[str, ...], flatten: bool, diagnostics: str, quiet: bool) -> None:
    """Print a Smithy model as JSON AST.

    MODEL is as for generate.
    """
    from csmap.smithy.json_ast import render

    console = Console(diagnostics, quiet=quiet)
    _finish(lambda: console.document(render(_load(models, console), flatten=flatten)), console)


@csgen.command(epilog=_examples("csgen verify Order.cs", "csgen verify src"))
@click.argument("paths", metavar="FILE.cs...", nargs=-1, required=True, type=_PATH)
@console_flags
def verify(paths: tuple[str, ...], diagnostics: str, quiet: bool) -> None:
    """Check the syntax of C# files, or folders of them."""
    from csgen._csharp import syntax_faults
    from csgen._inputs import csharp_files

    console = Console(diagnostics, quiet=quiet)

    def action() -> None:
        files = csharp_files(paths)
        if faults := syntax_faults(files, paths):
            raise InputError(*faults)
        console.status(f"No syntax errors in {counted(len(files), 'file')}")

    _finish(action, console)


@csgen.command(epilog=_examples("csgen quote Order.cs > make_order.py"))
@click.argument("path", metavar="FILE.cs", type=_PATH)
@console_flags
def quote(path: str, diagnostics: str, quiet: bool) -> None:
    """Print the Python that builds a C# file with csast."""
    from csgen._csharp import quoted

    console = Console(diagnostics, quiet=quiet)
    _finish(lambda: console.document(quoted(path)), console)


@csgen.command(epilog=_examples("csgen init Shop && cd Shop && dotnet run", "csgen init --targets-only"))
@click.argument("folder", metavar="[DIR]", default=".", type=click.Path(file_okay=False, readable=False))
@click.option("--targets-only", is_flag=True, help="Write only csgen.targets, for a project that exists.")
@console_flags
def init(folder: str, targets_only: bool, diagnostics: str, quiet: bool) -> None:
    """Start a project: a model, its settings and a web server.

    The project is named for DIR, which is the current folder by default. No file is overwritten.
    """
    from csgen._init import start_project

    console = Console(diagnostics, quiet=quiet)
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
    from click.shell_completion import get_completion_class

    completer = get_completion_class(shell)
    assert completer is not None
    Console().document(completer(csgen, {}, "csgen", "_CSGEN_COMPLETE").source())
