"""The project that `csgen init` starts generates, compiles and serves."""

import errno
import json
import os
import re
import shutil
import subprocess
import sys
import urllib.request
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests import toolchain
from tests.csgen.folders import contents, file_of, write

# What <ImplicitUsings> gives a web project.
IMPLICIT_USINGS = """System System.Collections.Generic System.IO System.Linq System.Net.Http System.Net.Http.Json
System.Threading System.Threading.Tasks Microsoft.AspNetCore.Builder Microsoft.AspNetCore.Hosting
Microsoft.AspNetCore.Http Microsoft.AspNetCore.Routing Microsoft.Extensions.Configuration
Microsoft.Extensions.DependencyInjection Microsoft.Extensions.Hosting Microsoft.Extensions.Logging"""


def test_a_new_project_answers_requests(csgen, dotnet):
    csgen("init", "my-shop.api")
    assert csgen("generate", "my-shop.api/smithy-build.json").stderr == ""
    assert "namespace MyShop.Api.Support;" in file_of("Document", "my-shop.api").read_text()
    assert ElementTree.parse("my-shop.api/MyShop.Api.csproj").find("Import").get("Project") == "csgen.targets"
    usings = write("Usings.cs", "".join(f"global using {name};\n" for name in IMPLICIT_USINGS.split()))
    program = dotnet.compile([Path("my-shop.api").absolute(), usings.absolute()], "bin/app.dll", program=True)
    with dotnet.start(program, "--urls", "http://127.0.0.1:0", stdout=subprocess.PIPE) as server:
        try:
            address = next(match[0] for line in server.stdout if (match := re.search(r"http://127[\d.:]+", line)))
            with urllib.request.urlopen(f"{address}/hello/Ada", timeout=60) as response:
                assert json.load(response) == {"message": "Hello, Ada!"}
        finally:
            server.kill()


@pytest.mark.parametrize("present", ["Program.cs", "Other.csproj"])
def test_init_writes_nothing_where_a_project_exists(csgen, present):
    write(f"shop/{present}", "mine")
    assert f"{present}: error CSG0050" in csgen("init", "shop", status=1).stderr
    assert contents("shop") == {present: b"mine"}
    assert "<CsgenArguments>" in csgen("init", "shop", "--targets-only").stdout
    assert set(contents("shop")) == {present, "csgen.targets"}


def test_the_command_in_the_targets_file_writes_the_files_that_it_includes(csgen):
    csgen("init")
    targets = ElementTree.parse("csgen.targets")
    values = {each.tag: each.text for each in targets.find("PropertyGroup")} | {"_CsgenFolder": "Generated"}
    values |= {"_CsgenCommand": "csgen", "CsgenRun.Arguments": values["CsgenArguments"]}

    def expanded(text):
        return re.sub(r"[$%]\(([\w.]+)\)", lambda match: values[match[1]], text)

    csgen(*expanded(targets.find("Target/Exec").get("Command")).replace('"', "").split()[1:])
    included = Path().glob(expanded(targets.find("Target/ItemGroup/Compile[@Include]").get("Include")))
    assert set(included) == set(Path("Generated").rglob("*.cs")) != set()


def test_no_task_in_the_targets_file_stops_an_editors_build(csgen):
    csgen("init", "--targets-only")
    target = ElementTree.parse("csgen.targets").find("Target[@Name='Csgen']")
    tasks = [*target.iter("Exec"), *target.iter("Error")]
    assert [task.get("ContinueOnError") for task in tasks] == ["$(_CsgenOnError)"] * 4


def test_dotnet_build_generates_first_and_follows_added_and_removed_files(csgen):
    if toolchain.sdk() is None:
        pytest.skip("needs the .NET SDK, for MSBuild")
    csgen("init", "Shop")
    version = subprocess.run(["dotnet", "--version"], capture_output=True, text=True, check=True).stdout
    # The installed SDK's own framework needs no download.
    project = Path("Shop/Shop.csproj")
    project.write_text(project.read_text().replace("net8.0", f"net{version.partition('.')[0]}.0"))
    path = os.pathsep.join([os.path.dirname(shutil.which("csgen") or sys.executable), os.environ["PATH"]])

    def build():
        command = ["dotnet", "build", "Shop", "-warnaserror", "--disable-build-servers"]
        result = subprocess.run(command, env=os.environ | {"PATH": path}, capture_output=True, text=True, check=False)
        assert result.returncode == 0, result.stdout

    build()
    for name in ("Added", "Renamed"):
        write("Shop/model/more.smithy", f'$version: "2"\nnamespace greeting\nstructure {name} {{}}\n')
        write("Shop/Use.cs", f"internal sealed record Use(Shop.Greeting.{name} Value);\n")
        build()
    command = ["dotnet", "build", "Shop", "-p:CsgenCommand=csgen-absent", "--disable-build-servers"]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode != 0
    assert "CSG0051" in result.stdout


@pytest.mark.parametrize("found", [None, "bin/csgen"])
def test_init_warns_when_a_build_would_not_find_csgen(csgen, monkeypatch, found):
    monkeypatch.setattr(shutil, "which", lambda _: found)
    assert ("warning CSG0051" in csgen("init").stderr) == (found is None)


def test_a_failed_init_leaves_no_folder_and_names_the_file(csgen, monkeypatch):
    real_open = Path.open

    def full(path, mode="r", *arguments, **options):
        if mode == "x" and path.name == "Program.cs":
            raise OSError(errno.ENOSPC, "No space left on device")
        return real_open(path, mode, *arguments, **options)

    monkeypatch.setattr(Path, "open", full)
    assert "Program.cs: error CSG0002" in csgen("init", "new/Shop", status=1).stderr
    assert os.listdir() == []


def test_a_project_named_like_types_that_it_uses_compiles(csgen, dotnet):
    assert "Started WebApplicationApp.TaskApp." in csgen("init", "WebApplication.task").stdout
    csgen("generate", "WebApplication.task/smithy-build.json")
    usings = write("Usings.cs", "".join(f"global using {name};\n" for name in IMPLICIT_USINGS.split()))
    dotnet.compile([Path("WebApplication.task").absolute(), usings.absolute()], "bin/app.dll", program=True)
