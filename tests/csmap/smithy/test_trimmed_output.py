"""What is generated from a projected and trimmed model holds no more than it should, and compiles."""

import pytest

from csmap import Options
from csmap._generation import plan_smithy
from csmap.smithy.build_file import Transform
from tests.generated import write_plan

MODEL = """$version: "2"
namespace garden

@aws.protocols#awsJson1_0
service Shed { operations: [ListTools, WipeShed], resources: [Tool], rename: { "garden#Page": "ToolPage" } }
resource Tool { operations: [GetTool] }
operation GetTool { output := { name: String, @internal buyingPrice: Price } }
operation ListTools { output: Page }
structure Page {}
structure Price {}
@internal operation WipeShed {}
"""


@pytest.mark.parametrize("style", ["records", "aws"])
def test_a_projected_and_trimmed_client(aws_dotnet, tmp_path, style):
    (tmp_path / "shed.smithy").write_text(MODEL)
    options = Options(style=style, only="client", operations=("GetTool",))
    hide = Transform("excludeShapesByTrait", {"traits": ["internal"]})
    folder = write_plan(plan_smithy([tmp_path], options, (), transforms=[hide]), tmp_path / "out")
    text = "".join(file.read_text(encoding="utf-8") for file in folder.rglob("*.cs"))
    names = ("GetToolAsync", "ListTools", "ToolPage", "WipeShed", "Price")
    assert [name for name in names if name in text] == ["GetToolAsync"]
    aws_dotnet.compile([folder], tmp_path / "Shed.dll", references=aws_dotnet.aws("Core"))
