"""`csgen dynamo` on a project of 500 files with 50 mappers, against a bare parse of its input and output."""

import shutil
import sys
import tempfile
from pathlib import Path

from benchmarks.timing import CSGEN, best_times, report, run

_MAPPERS = 50
_FILES = 500
_USINGS = "using System;\nusing System.Collections.Generic;\nusing System.Linq;\nusing System.Threading.Tasks;\n"
_FLOOR = """
import pathlib, sys, attrs, click, tree_sitter, tree_sitter_c_sharp
parser = tree_sitter.Parser(tree_sitter.Language(tree_sitter_c_sharp.language()))
for folder in sys.argv[1:]:
    for path in pathlib.Path(folder).rglob("*.cs"):
        assert not parser.parse(path.read_bytes()).root_node.has_error
"""


def _model(number: int) -> str:
    return f"""{_USINGS}
namespace Shop.Area{number};

/// <summary>An order, as it is stored.</summary>
public record Order{number}(Guid Id, string Customer, DateTime PlacedAt)
{{
    public Status{number} Status {{ get; set; }}
    public string? Note {{ get; init; }}
    public int Attempts {{ get; set; }} = 1;
    public HashSet<string> Labels {{ get; set; }} = [];
    public required IReadOnlyList<Line{number}> Lines {{ get; init; }}
    public Dictionary<string, string>? Extras {{ get; set; }}
    public decimal Total => Lines.Sum(line => line.Price * line.Quantity);
}}

public record Line{number}(string Sku, int Quantity, decimal Price);

public enum Status{number} {{ Open, Paid, Shipped }}
"""


def _mapper(number: int) -> str:
    return f"""{_USINGS}using Amazon.DynamoDBv2.Model;
using LayeredCraft.DynamoMapper.Runtime;

namespace Shop.Area{number};

[DynamoMapper]
[DynamoField(nameof(Order{number}.Id), AttributeName = "pk")]
public static partial class Order{number}Mapper
{{
    public static partial Dictionary<string, AttributeValue> ToItem(Order{number} source);
    public static partial Order{number} FromItem(Dictionary<string, AttributeValue> item);
}}
"""


def _service(number: int) -> str:
    area = number % _MAPPERS
    methods = "".join(
        f"""
    /// <summary>Sums the orders that have enough lines.</summary>
    public async Task<decimal> Sum{least}Async(IEnumerable<Guid> ids)
    {{
        var total = 0m;
        foreach (var id in ids.Distinct())
        {{
            var order = await load(id) ?? throw new InvalidOperationException($"There is no order {{id}}.");
            total += order.Lines.Count > {least} ? order.Total : 0;
        }}

        return total;
    }}
"""
        for least in range(4)
    )
    head = f"public class Service{number}(Func<Guid, Task<Order{area}?>> load)"
    return f"{_USINGS}\nnamespace Shop.Area{area};\n\n{head}\n{{{methods}}}\n"


def write_project(folder: Path) -> None:
    folder.mkdir()
    for kind, count in ((_model, _MAPPERS), (_mapper, _MAPPERS), (_service, _FILES - 2 * _MAPPERS)):
        for number in range(count):
            (folder / f"{kind.__name__[1:]}{number}.cs").write_text(kind(number), encoding="utf-8")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        sources, output = Path(scratch, "sources"), Path(scratch, "output")
        write_project(sources)

        def generate() -> None:
            shutil.rmtree(output, ignore_errors=True)
            run([*CSGEN, "dynamo", sources, "-o", output])

        ours, floor = best_times(generate, lambda: run([sys.executable, "-c", _FLOOR, sources, output]))
        detail = f"{ours:.2f} s against {floor:.2f} s"
        report(f"dynamo, {_FILES} files with {_MAPPERS} mappers / floor", ours / floor, at_most=3, detail=detail)


if __name__ == "__main__":
    main()
