"""What the clients and servers do beyond their protocols. Each check is a method in one of the C# files here."""

import json
import re
from pathlib import Path

import pytest

from csmap import smithy
from csmap.options import Options

HERE = Path(__file__).parent
CHECK_FILES = [HERE / "ClientChecks.cs", HERE / "ServerChecks.cs"]
CHECKS = [name for file in CHECK_FILES for name in re.findall(r"public async Task (\w+)\(\)", file.read_text("utf-8"))]


@pytest.fixture(scope="module")
def faults(dotnet, build):
    model = smithy.load([str(HERE / "depot.smithy")]).model
    return json.loads(
        dotnet.run(build([(model, Options())], [*CHECK_FILES, HERE / "Checks.cs", HERE / "DepotHost.cs"]))
    )


@pytest.mark.parametrize("check", CHECKS)
def test_check(faults, check):
    assert faults[check] is None, faults[check]
