"""System.Text.Json on types that were not written for it, and in a minimal API. See also SystemTextJsonFacts.cs."""

from pathlib import Path

from csmap import records, smithy
from csmap.options import Options
from tests.conformance.cases import suites
from tests.generated import write_plan

HERE = Path(__file__).parent
MINIMAL_API = """
using System;
using System.Linq;
using System.Net.Http;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NSmithy.Core;
using Test.Shop;

foreach (var isWire in new[] { false, true })
{
    var builder = WebApplication.CreateSlimBuilder();
    builder.Logging.ClearProviders();
    builder.Services.ConfigureHttpJsonOptions(json => _ = isWire ? json.SerializerOptions.UseSmithyWireFormat() : null);
    await using var app = builder.Build();
    app.Urls.Add("http://127.0.0.1:0");
    app.MapPost("/", (Entry entry) => entry);
    await app.StartAsync();
    using var http = new HttpClient { BaseAddress = new(app.Urls.First()) };
    foreach (var body in new[] { args[isWire ? 1 : 0], "{}" })
    {
        var response = await http.PostAsync("/", new StringContent(body, Encoding.UTF8, "application/json"));
        Console.WriteLine($"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}".Trim());
    }
}
"""


def test_a_minimal_api_takes_and_returns_a_union(dotnet, tmp_path):
    write_plan(records.plan(smithy.load([HERE / "shop.smithy"]).model, Options(only="types")), tmp_path)
    (tmp_path / "Program.cs").write_text(MINIMAL_API)
    program = dotnet.compile([tmp_path], tmp_path / "bin/api.dll", program=True)
    own, wire = '{"at":"2024-02-29T12:00:00+02:00"}', '{"at":1709200800}'
    assert dotnet.run(program, own, wire).splitlines() == [f"200 {own}", "400", f"200 {wire}", "400"]


def test_random_values_of_public_models_come_back(dotnet, corpus, tmp_path):
    awkward = smithy.load([corpus / "awkward/names.smithy"]).model
    for index, model in enumerate([awkward, *suites(corpus)]):
        options = Options(only="types", base_namespace=f"Model{index}", support=index == 0)
        write_plan(records.plan(model, options), tmp_path / str(index))
    program = dotnet.compile([tmp_path, HERE / "RandomValues.cs"], tmp_path / "bin/random.dll", program=True)
    *faults, count = dotnet.run(program).splitlines()
    assert not faults, "\n".join(faults)
    assert int(count.split()[0]) > 500
