"""XML, forms and event streams beyond the conformance cases. Each check is a method in one of the C# files here."""

import json
import re
from pathlib import Path

import pytest

from csmap import records, smithy
from csmap.options import Options
from tests.generated import write_plan

HERE = Path(__file__).parent
CHECK_FILES = [HERE / f"{name}Checks.cs" for name in ("Xml", "Frame", "Stream")]
CHECKS = [name for file in CHECK_FILES for name in re.findall(r"public async Task (\w+)\(\)", file.read_text("utf-8"))]


@pytest.fixture(scope="module")
def faults(dotnet, tmp_path_factory):
    folder = tmp_path_factory.mktemp("protocols")
    model = smithy.load([str(HERE / "chat.smithy"), str(HERE / "ledger.smithy")]).model
    sources = [
        write_plan(records.plan(model, Options()), folder),
        *CHECK_FILES,
        HERE.parent / "Checks.cs",
        HERE / "Canned.cs",
        HERE / "ChatHost.cs",
    ]
    return json.loads(dotnet.run(dotnet.compile(sources, folder / "bin" / "Checks.dll", program=True)))


@pytest.mark.parametrize("check", CHECKS)
def test_check(faults, check):
    assert faults[check] is None, faults[check]
