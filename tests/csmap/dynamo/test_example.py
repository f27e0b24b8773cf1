import shutil
import subprocess
import sys

from tests.csmap.dynamo.planning import HERE

ROOT = HERE.parents[2]


def test_the_example_generates_and_runs_as_the_manual_says(aws_dotnet, sdk, tmp_path):
    left_over = shutil.ignore_patterns("Generated", "bin", "obj")
    project = shutil.copytree(ROOT / "examples" / "dynamo", tmp_path / "Shop", ignore=left_over)
    command = [sys.executable, "-m", "csgen", "dynamo", ".", "-o", "Generated"]
    explained = subprocess.run([*command, "--explain"], cwd=project, capture_output=True, text=True, check=True).stdout
    subprocess.run([*command, "--check"], cwd=project, capture_output=True, check=True)

    program = aws_dotnet.compile([project], tmp_path / "Shop.dll", program=True, references=sdk)
    assert aws_dotnet.run(program).splitlines() == [
        "Order has pk, placedAt, lines: OrderLine { Sku = PEN, Quantity = 2 }",
        "Warehouse has city, docks, isLarge: Leeds",
        "Article { Sku = PEN, Title = Fountain pen, Price = 25, Currency = EUR }",
        "Attribute 'lines[0].quantity': It is required, but missing.",
        "CUSTOMER#c1 ORDER#2024-07-15#0007 is a purchase that expires at 1723636800",
        "Its key is CUSTOMER#c1 ORDER#2024-07-15#0007",
        "Attribute 'pk': A part of the key holds the separator '#', which would be ambiguous.",
        "The stream holds Customer { Id = c1, Name = Ada }",
    ]

    manual = (ROOT / "docs" / "dynamo.md").read_text("utf-8")
    generated = (project / "Generated" / "Shop" / "ArticleMapper.g.cs").read_text("utf-8")
    assert generated[generated.index("public static partial class") :] in manual
    for name in ("SingleTable.cs", "StreamHandler.cs"):
        source = (project / name).read_text("utf-8").partition("namespace Shop;")[2].strip()
        assert source in (ROOT / "docs" / "dynamo-tables.md").read_text("utf-8")
    assert next(line for line in explained.splitlines() if "Warehouse(" in line) in manual
