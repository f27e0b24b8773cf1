"""Compiles and runs C# for the tests: with the .NET SDK where one is installed, else with what install.py lays out."""

import atexit
import functools
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path

STRICT = ("-langversion:12", "-nullable:enable", "-warnaserror", "-warn:9999", "-nowarn:1701,1702")

# Keeps AWSSDK.Core and boto3 from looking for credentials anywhere, and HTTP clients from using a proxy.
ISOLATED = {
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_ACCESS_KEY_ID": "testing",
    "AWS_SECRET_ACCESS_KEY": "testing",
    "AWS_REGION": "us-east-1",
    "AWS_DEFAULT_REGION": "us-east-1",
    "NO_PROXY": "*,127.0.0.1,localhost",
    "no_proxy": "*,127.0.0.1,localhost",
    "DOTNET_CLI_TELEMETRY_OPTOUT": "1",
}


class UnavailableError(Exception):
    """There is no C# compiler here, and none can be installed."""


class WarmCompiler:
    """The fallback's compiler, kept running from its first use until this process ends."""

    def __init__(self, root):
        self._root = root
        self._lock = threading.Lock()

    @functools.cached_property
    def _server(self):
        # It lies beside the compiler, whose assemblies and runtime settings it needs.
        folder = self._root / "roslyn"
        handle, program = tempfile.mkstemp(".dll", "server", folder)
        os.close(handle)
        source = Path(__file__).with_name("CompileServer.cs")
        subprocess.run([self._root / "csc", f"-out:{program}", source], check=True)
        for path in (Path(program), Path(program).with_suffix(".runtimeconfig.json")):
            atexit.register(path.unlink)
        command = [self._root / "dotnet", program, self._root]
        settings = {"DOTNET_TieredPGO": "0", "DOTNET_gcConcurrent": "0", "DOTNET_GCgen0size": "4000000"}
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
        return subprocess.Popen(command, env=os.environ | settings, **pipes)

    def run(self, response):
        with self._lock:
            print(json.dumps(str(response.resolve())), file=self._server.stdin, flush=True)
            status, printed = json.loads(self._server.stdout.readline())
        return subprocess.CompletedProcess(response, status, printed, "")


@dataclass(frozen=True)
class Toolchain:
    compiler: tuple[str, ...]
    dotnet: str
    roslyn_folder: Path
    runtime_config: str | None = None
    aws_folder: Path | None = None
    warm: WarmCompiler | None = None

    def roslyn(self):
        """The paths of the compiler's own assemblies."""
        return [self.roslyn_folder / f"Microsoft.CodeAnalysis{part}.dll" for part in ("", ".CSharp")]

    def aws(self, *names):
        """The paths of AWS SDK assemblies, such as "Core" and "SQS"."""
        return [self.aws_folder / f"AWSSDK.{name}.dll" for name in names]

    def try_compile(self, sources, output, *, program=False, references=(), flags=STRICT):
        """Compile files and folders to `output`. Returns the finished process, whose stdout holds the diagnostics."""
        output = Path(output).resolve()
        output.parent.mkdir(parents=True, exist_ok=True)
        files = [file for source in map(Path, sources) for file in _cs_files(source.resolve())]
        options = [f"-t:{'exe' if program else 'library'}", f'-out:"{output}"', *flags]
        options += [f'-r:"{Path(reference).resolve()}"' for reference in references]
        if not program:
            options.append(f'-doc:"{output.with_suffix(".xml")}"')
        response = output.with_suffix(".rsp")
        response.write_text("\n".join([*options, *(f'"{file}"' for file in files)]), encoding="utf-8")
        if self.warm:
            return self.warm.run(response)
        return subprocess.run([*self.compiler, f"@{response}"], capture_output=True, encoding="utf-8", check=False)

    def compile(self, sources, output, *, program=False, references=(), flags=STRICT):
        """Compile or fail. A library is compiled with its XML docs, and a program gets its references beside it."""
        output = Path(output)
        result = self.try_compile(sources, output, program=program, references=references, flags=flags)
        assert result.returncode == 0, (result.stdout + result.stderr)[:6000]
        if program:
            for reference in map(Path, references):
                if reference.parent != output.parent:
                    shutil.copyfile(reference, output.parent / reference.name)
            if self.runtime_config:
                output.with_suffix(".runtimeconfig.json").write_text(self.runtime_config)
        return output

    def start(self, program, *arguments, env=None, **options):
        """Start a compiled program, such as a server. The caller ends it."""
        command = [self.dotnet, str(program), *map(str, arguments)]
        return subprocess.Popen(command, env=os.environ | ISOLATED | (env or {}), encoding="utf-8", **options)

    def run(self, program, *arguments, env=None, timeout=300):
        """Run a compiled program to success, and return what it printed."""
        with self.start(program, *arguments, env=env, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            try:
                printed, complaints = process.communicate(timeout=timeout)
            finally:
                process.kill()
        assert process.returncode == 0, f"exit {process.returncode}\n{printed[-4000:]}\n{complaints[:4000]}"
        return printed


def _cs_files(source):
    return sorted(source.rglob("*.cs")) if source.is_dir() else [source]


def _newest(folders):
    def version(folder):
        return [int(part) for part in folder.name.partition("-")[0].split(".") if part.isdigit()]

    return max(folders, key=version, default=None)


def sdk():
    """The .NET SDK's compiler, where version 8 or later is installed with its ASP.NET Core references."""
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        return None
    root = Path(dotnet).resolve().parent
    newest = _newest(path.parents[2] for path in root.glob("sdk/*/Roslyn/bincore/csc.dll"))
    packs = [_newest(root.glob(f"packs/Microsoft.{name}.App.Ref/*")) for name in ("NETCore", "AspNetCore")]
    if newest is None or None in packs or int(packs[0].name.partition(".")[0]) < 8:
        return None
    cache = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "csgen-tests"
    cache.mkdir(parents=True, exist_ok=True)
    references = cache / f"references-{os.getpid()}.rsp"
    lines = [f'-r:"{dll}"' for pack in packs for dll in sorted(pack.glob("ref/*/*.dll"))]
    references.write_text("\n".join(lines), encoding="utf-8")
    references = references.replace(cache / "references.rsp")
    compiler = (dotnet, str(newest / "Roslyn/bincore/csc.dll"), "-nologo", "-noconfig", "-utf8output", f"@{references}")
    framework = f'{{"name": "Microsoft.AspNetCore.App", "version": "{packs[1].name.partition(".")[0]}.0.0"}}'
    runtime_config = f'{{"runtimeOptions": {{"rollForward": "Major", "framework": {framework}}}}}'
    return Toolchain(compiler, dotnet, newest / "Roslyn/bincore", runtime_config)


@functools.cache
def fallback():
    """The toolchain that install.py lays out, which also has the AWS SDK's assemblies."""
    if (sys.platform, platform.machine()) != ("linux", "x86_64"):
        raise UnavailableError("the fallback C# toolchain, which holds the AWS SDK, runs only on Linux x64")
    import fcntl

    installer = Path(__file__).with_name("install.py")
    with installer.open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        result = subprocess.run([sys.executable, installer], capture_output=True, text=True, check=False)
    if result.returncode != 0:
        reason = result.stderr.strip().rpartition("\n")[2]
        raise UnavailableError(f"the fallback C# toolchain could not be installed (it needs npm and pip): {reason}")
    root = Path(result.stdout.strip())
    return Toolchain(
        (str(root / "csc"),), str(root / "dotnet"), root / "roslyn", None, root / "aws", WarmCompiler(root)
    )


@functools.cache
def find():
    return sdk() or fallback()
