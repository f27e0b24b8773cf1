"""What the clients and servers do beyond their protocols. Each check is a method in one of the C# files here."""

import json
import re
from pathlib import Path

import pytest

from csmap import smithy
from csmap.options import Options

HERE = Path(__file__).parent
CHECK_FILES = [HERE / f"{name}Checks.cs" for name in ("Client", "Server", "Delivery", "Hosting", "Telemetry")]
CHECKS = [name for file in CHECK_FILES for name in re.findall(r"public async Task (\w+)\(\)", file.read_text("utf-8"))]


@pytest.fixture(scope="module")
def faults(dotnet, build):
    settings = {"depot": Options(), "library": Options(openapi=True, fakes=True)}
    generated = [(smithy.load([str(HERE / f"{name}.smithy")]).model, options) for name, options in settings.items()]
    sources = [*CHECK_FILES, *(HERE / f"{name}.cs" for name in ("CheckProgram", "DepotHost", "Site"))]
    sources.append(HERE.parents[1] / "Checks.cs")
    return json.loads(dotnet.run(build(generated, sources)))


@pytest.mark.parametrize("check", CHECKS)
def test_check(faults, check):
    assert faults[check] is None, faults[check]
