"""examples/weather, built and run as its README says."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

EXAMPLE = Path(__file__).parents[4] / "examples" / "weather"
# What each project's SDK imports by itself.
USINGS = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading"]
WEB_USINGS = [
    *(f"Microsoft.AspNetCore.{name}" for name in ("Builder", "Hosting", "Http", "Routing")),
    *(f"Microsoft.Extensions.{name}" for name in ("Configuration", "DependencyInjection", "Hosting", "Logging")),
]


def compile_project(dotnet, folder, built):
    """Compile a project as its .csproj says. `built` has the assemblies of each project so far, its own first."""
    project = ElementTree.parse(folder / f"{folder.name}.csproj").getroot()
    is_web = project.get("Sdk").endswith(".Web")
    lines = [f"global using {name};\n" for name in (*USINGS, *(WEB_USINGS if is_web else ()), "System.Threading.Tasks")]
    (folder / "Usings.cs").write_text("".join(lines))
    names = [Path(each.get("Include")).stem for each in project.iter("ProjectReference")]
    references = sorted({assembly for name in names for assembly in built[name]})
    program = is_web or project.findtext("*/OutputType") == "Exe"
    output = dotnet.compile([folder], folder / "bin" / f"{folder.name}.dll", program=program, references=references)
    built[folder.name] = [output, *references]
    return output


def test_the_client_prints_what_the_readme_shows(dotnet, tmp_path):
    folder = shutil.copytree(EXAMPLE, tmp_path / "weather", ignore=shutil.ignore_patterns("bin", "obj", "Generated"))
    readme = (folder / "README.md").read_text(encoding="utf-8")
    for command in re.findall(r"^csgen .*", readme, re.MULTILINE):
        subprocess.run([sys.executable, "-m", *shlex.split(command)], cwd=folder, check=True)
    built = {}
    contracts, server, client, tests = (
        compile_project(dotnet, folder / name, built) for name in ("Contracts", "Server", "Client", "Tests")
    )
    assert dotnet.run(tests).count("Passed") == 2
    # An assembly holds the name of each one that it refers to.
    assert b"Microsoft.AspNetCore" in server.read_bytes()
    assert b"Microsoft.AspNetCore" not in client.read_bytes()
    assert b"Microsoft.AspNetCore" not in contracts.read_bytes()
    assert b"Microsoft.Extensions" not in contracts.read_bytes()

    with dotnet.start(server, "--urls", "http://127.0.0.1:0", stdout=subprocess.PIPE, cwd=server.parent) as process:
        try:
            url = next(found[0] for line in process.stdout if (found := re.search(r"http://127\.0\.0\.1:\d+", line)))
            printed = dotnet.run(client, url)
        finally:
            process.kill()
    assert f"```text\n{printed}```" in readme
