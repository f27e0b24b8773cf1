"""Projects that reference each other's output share one set of types, and a reference that cannot serve is refused."""

import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.csgen.folders import MANIFEST, build_file, contents, file_of, model, types, write

COMMON = """$version: "2"
namespace common
structure Money { @required cents: Integer, currency: Currency }
enum Currency { EUR, USD }
@error("client")
structure Refused { message: String }
"""
SERVICE = """$version: "2"
namespace %(space)s
@aws.protocols#restJson1
service %(name)s { operations: [Quote] }
@http(method: "POST", uri: "/%(space)s")
operation Quote {
    input := { @required price: common#Money }
    output := { @required price: common#Money }
    errors: [common#Refused]
}
"""
# Shop's handler calls Tax through its client, and passes the same Money and Refused on.
PROGRAM = """
using System;
using System.Linq;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Common;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NSmithy.Core;
using Shopping;
using Taxes;

using var http = new HttpClient();
var builder = WebApplication.CreateBuilder();
builder.Logging.ClearProviders();
builder.Services.AddSingleton<ITaxHandler, Adder>();
builder.Services.AddSingleton<IShopHandler>(_ => new Seller(new TaxClient(http)));
await using var app = builder.Build();
app.Urls.Add("http://127.0.0.1:0");
app.MapTax();
app.MapShop();
await app.StartAsync();
http.BaseAddress = new(app.Urls.Single());

var shop = new ShopClient(http);
Money price = (await shop.QuoteAsync(new(new(100, Currency.Eur)))).Price;
Console.WriteLine(JsonCodec.Serialize(price));
try
{
    await new TaxClient(http).QuoteAsync(new(new(-1)));
}
catch (Refused refusal)
{
    Console.WriteLine(refusal.Message);
}

class Adder : ITaxHandler
{
    public Task<Taxes.QuoteOutput> QuoteAsync(Taxes.QuoteInput input, CancellationToken cancellationToken) =>
        input.Price.Cents < 0
            ? throw new Refused("negative")
            : Task.FromResult(new Taxes.QuoteOutput(input.Price with { Cents = input.Price.Cents + 19 }));
}

class Seller(ITaxClient tax) : IShopHandler
{
    public async Task<Shopping.QuoteOutput> QuoteAsync(Shopping.QuoteInput input, CancellationToken token) =>
        new((await tax.QuoteAsync(new(input.Price), token)).Price);
}
"""
TWO_PACKAGES = """
using System;
using System.Linq;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using A.Taxes;
using B.Shopping;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;

var builder = WebApplication.CreateBuilder();
builder.Logging.ClearProviders();
builder.Services.AddTaxHandler<Echo>().AddShopHandler<Echo>();
await using var app = builder.Build();
app.Urls.Add("http://127.0.0.1:0");
app.MapTax();
app.MapShop();
await app.StartAsync();
using var http = new HttpClient { BaseAddress = new(app.Urls.Single()) };
Console.WriteLine(A.Support.JsonCodec.Serialize((await new TaxClient(http).QuoteAsync(new(new(1)))).Price));
Console.WriteLine(B.Support.JsonCodec.Serialize((await new ShopClient(http).QuoteAsync(new(new(2)))).Price));

class Echo : ITaxHandler, IShopHandler
{
    public Task<A.Taxes.QuoteOutput> QuoteAsync(A.Taxes.QuoteInput input, CancellationToken token) =>
        Task.FromResult(new A.Taxes.QuoteOutput(input.Price));

    public Task<B.Shopping.QuoteOutput> QuoteAsync(B.Shopping.QuoteInput input, CancellationToken token) =>
        Task.FromResult(new B.Shopping.QuoteOutput(input.Price));
}
"""
TAX = ("generate", "common.smithy", "tax.smithy")
SHOP = ("generate", "common.smithy", "shop.smithy")
CLIENT = (*TAX, "--only", "client", "--reference", "Contracts", "-o", "Client")


@pytest.fixture
def contracts(csgen):
    write("common.smithy", COMMON)
    write("tax.smithy", SERVICE % {"space": "taxes", "name": "Tax"})
    write("shop.smithy", SERVICE % {"space": "shopping", "name": "Shop"})
    csgen(*TAX, "--only", "contracts", "-o", "Contracts")


def test_five_assemblies_share_their_types_and_call_each_other(csgen, contracts, dotnet):
    assert csgen(*CLIENT).stderr == ""
    assert csgen(*TAX, "--only", "server", "--reference", "Contracts", "-o", "Server").stderr == ""
    # Another model with common shapes, whose server stands beside the first one's client.
    others = [flag for name in ("Contracts", "Client", "Server") for flag in ("--reference", name)]
    assert csgen(*SHOP, *others, "-o", "Shop").stderr == ""
    needs = {
        "Contracts": [],
        "Client": ["Contracts"],
        "Server": ["Contracts"],
        "Shop": ["Contracts", "Client", "Server"],
    }
    paths = [path for name in needs for path in contents(name) if path != MANIFEST]
    assert len(paths) == len(set(paths))
    built = {}
    for name, references in needs.items():
        built[name] = dotnet.compile([name], f"bin/{name}.dll", references=[built[each] for each in references])
    for name in ("Contracts", "Client"):
        assert b"Microsoft.AspNetCore" not in built[name].read_bytes()
        assert b"Microsoft.Extensions" not in built[name].read_bytes()
    program = dotnet.compile([write("Program.cs", PROGRAM)], "bin/App.dll", program=True, references=built.values())
    assert dotnet.run(program).splitlines() == ['{"cents":119,"currency":"EUR"}', "negative"]


def test_a_server_stands_beside_the_clients_of_two_services_with_common_shapes(csgen, contracts, dotnet):
    write("front.smithy", SERVICE % {"space": "fronts", "name": "Front"})
    csgen("generate", "common.smithy", "--only", "contracts", "-o", "Common")
    built = [dotnet.compile(["Common"], "bin/Common.dll")]
    for name, command in (("Tax", TAX), ("Shop", SHOP)):
        csgen(*command, "--only", "client", "--reference", "Common", "-o", name)
        built.append(dotnet.compile([name], f"bin/{name}.dll", references=built[:1]))
    references = [flag for each in built for flag in ("--reference", each.stem)]
    assert (
        csgen("generate", "common.smithy", "front.smithy", "--only", "server", *references, "-o", "Front").stderr == ""
    )
    assert "Money" not in types("Front")
    dotnet.compile(["Front"], "bin/Front.dll", references=built)


def test_two_packages_with_support_namespaces_of_their_own_work_in_one_application(csgen, contracts, dotnet):
    built = []
    for name, command in (("A", TAX), ("B", SHOP)):
        csgen(*command, "--base-namespace", name, "--support-namespace", f"{name}.Support", "-o", name)
        built.append(dotnet.compile([name], f"bin/{name}.dll"))
    program = dotnet.compile([write("Program.cs", TWO_PACKAGES)], "bin/App.dll", program=True, references=built)
    assert dotnet.run(program).splitlines() == ['{"cents":1}', '{"cents":2}']


def test_a_service_references_an_output_that_has_only_types(csgen, contracts, dotnet):
    csgen("generate", "common.smithy", "-o", "Common")
    assert csgen(*TAX, "--reference", "Common", "-o", "Tax").stderr == ""
    assert "Money" not in types("Tax")
    dotnet.compile(["Tax"], "bin/Tax.dll", references=[dotnet.compile(["Common"], "bin/Common.dll")])


def test_common_contracts_hold_whatever_support_code_the_clients_need(csgen, contracts, dotnet):
    # Waiter is also a support type, which the server does not use and yet sees.
    write("common.smithy", COMMON + "structure Waiter {}\n@streaming union Ticks { price: Money }")
    text = SERVICE.replace("@aws.protocols#restJson1", '@aws.protocols#restJson1 @aws.auth#sigv4(name: "any")')
    text = text.replace("output := { @required price: common#Money", "output := { @httpPayload ticks: common#Ticks")
    text = text.replace("input := {", "input := { waiter: common#Waiter,")
    for space, name in (("taxes", "Tax"), ("shopping", "Shop"), ("fronts", "Front")):
        write(f"{name.lower()}.smithy", text % {"space": space, "name": name})
    csgen("generate", "common.smithy", "--only", "contracts", "-o", "Common")
    built = [dotnet.compile(["Common"], "bin/Common.dll")]
    assert b"Microsoft." not in built[0].read_bytes().replace(b"Microsoft.CodeAnalysis", b"")
    for name, command in (("Tax", TAX), ("Shop", SHOP)):
        csgen(*command, "--only", "client", "--fakes", "--reference", "Common", "-o", name)
        assert not Path(name, "Support").exists()
        built.append(dotnet.compile([name], f"bin/{name}.dll", references=built[:1]))
    references = ("--reference", "Tax", "--reference", "Shop")
    csgen("generate", "common.smithy", "front.smithy", "--only", "server", *references, "-o", "Front")
    dotnet.compile(["Front"], "bin/Front.dll", references=built)


def test_the_clients_of_two_services_of_one_model_share_their_support_code(csgen, contracts):
    both = (*TAX, "shop.smithy")
    csgen(*both, "--only", "contracts", "-o", "Both")
    csgen(*both, "--service", "Tax", "--only", "client", "--reference", "Both", "-o", "Tax")
    assert types("Tax") == ["TaxClient"]
    assert not Path("Tax/Support").exists()


def _edit_manifest(change):
    manifest = json.loads(Path("Contracts", MANIFEST).read_text())
    change(manifest["sets"][0])
    write(f"Contracts/{MANIFEST}", json.dumps(manifest))


FAULTS = {
    "folder gone": (lambda: shutil.rmtree("Contracts"), "CSG0061"),
    "manifest gone": (lambda: Path("Contracts", MANIFEST).unlink(), "CSG0061"),
    "manifest in conflict": (lambda: write(f"Contracts/{MANIFEST}", "<<<<<<<"), "CSG0062"),
    "file gone": (lambda: file_of("Money", "Contracts").unlink(), "CSG0062"),
    "file edited": (lambda: write(file_of("Money", "Contracts"), "// mine"), "CSG0062"),
    "earlier csgen": (lambda: _edit_manifest(lambda files: files.pop("exports")), "CSG0063"),
    "unreadable exports": (lambda: _edit_manifest(lambda files: files.update(exports=[1])), "CSG0063"),
    "model changed": (lambda: write("common.smithy", COMMON.replace("cents", "pence")), "error CSG30"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_reference_that_goes_bad_stops_a_rerun_and_changes_nothing(csgen, contracts, fault):
    csgen(*CLIENT)
    before = contents("Client")
    spoil, code = FAULTS[fault]
    spoil()
    assert code in csgen(*CLIENT, status=1).stderr
    assert contents("Client") == before
    csgen(*TAX, "--only", "contracts", "-o", "Contracts", "--force")
    csgen(*CLIENT)


def test_a_check_fails_where_only_the_manifest_would_mislead_a_reference(csgen, contracts):
    check = (*TAX, "--only", "contracts", "-o", "Contracts", "--check")
    before = contents("Contracts")
    write("common.smithy", COMMON.replace("structure Money", "@unstable\nstructure Money"))
    assert f"{MANIFEST}: error CSG0210" in csgen(*check, status=1).stderr
    assert contents("Contracts") == before
    csgen(*CLIENT, status=1)
    assert "up to date" in csgen(*check[:-1]).stdout
    csgen(*check, "--rebuild")
    csgen(*CLIENT)
    _edit_manifest(lambda entry: entry["files"].update({"Common/Money.g.cs": "0" * 32}))
    csgen(*check, status=1)


def test_what_a_reference_references_is_checked_too(csgen, contracts):
    csgen(*CLIENT)
    csgen(*SHOP, "--only", "client", "-o", "Apart")
    server = (*TAX, "--only", "server", "--reference", "Client", "-o", "Server")
    clash = csgen(*server, "--reference", "Apart", status=1).stderr
    assert "CSG3008: the references Apart and Contracts both hold" in clash
    assert "through another" in csgen(*TAX, "--reference", "Client", "-o", "Contracts", status=1).stderr
    csgen(*server)
    before = contents("Server")
    write(file_of("Money", "Contracts"), "// mine")
    assert "Contracts: error CSG0062" in csgen(*server, status=1).stderr
    shutil.rmtree("Contracts")
    csgen(*server)
    assert contents("Server") == before


def test_other_mistakes_are_named(csgen, contracts):
    assert "error CSG30" in csgen(*CLIENT, "--support-namespace", "Other", status=1).stderr
    assert "reference itself" in csgen(*TAX, "--reference", "Contracts", "-o", "./Contracts", status=1).stderr
    assert "did you mean" in csgen(*TAX, "--reference", ".", "-o", "Client", status=1).stderr


def test_a_rerun_follows_what_the_reference_gains(csgen):
    model("Order", path="a.smithy")
    model("Item", path="b.smithy")
    csgen("generate", "a.smithy", "-o", "Contracts")
    build_file("App/smithy-build.json", ["../a.smithy", "../b.smithy"], output="out", references=["../Contracts"])
    csgen("generate", "App/smithy-build.json")
    assert types("App/out") == ["Item"]
    csgen("generate", "a.smithy", "b.smithy", "-o", "Contracts")
    csgen("generate", "App/smithy-build.json")
    assert types("App/out") == []


def test_the_project_file_references_the_project_of_each_reference(csgen, contracts):
    def projects():
        return [each.get("Include") for each in ElementTree.parse("Client/Client.csproj").iter("ProjectReference")]

    assert "warning CSG0064" in csgen(*CLIENT, "--csproj").stderr
    assert projects() == []
    csgen(*TAX, "--only", "contracts", "-o", "Contracts", "--csproj")
    assert csgen(*CLIENT, "--csproj").stderr == ""
    assert projects() == ["../Contracts/Contracts.csproj"]
    csgen(*TAX, "--only", "contracts", "-o", "Own;$(1)/Generated")
    write("Own;$(1)/Own.csproj", "<Project />")
    csgen(*TAX, "--only", "client", "--reference", "Own;$(1)/Generated", "-o", "Client", "--csproj")
    assert projects() == ["../Own%3B%24(1)/Own.csproj"]


def test_two_projects_of_one_name_get_a_warning(csgen, contracts):
    csgen(*TAX, "--only", "contracts", "-o", "Own/Generated", "--csproj")
    client = (*TAX, "--only", "client", "--reference", "Own/Generated", "--csproj", "-o")
    assert "CSG0064: the project of this reference is named Generated too" in csgen(*client, "App/Generated").stderr
    assert csgen(*client, "App/Client").stderr == ""


def test_common_contracts_can_hold_the_validation_error_of_several_services(csgen, contracts):
    for space, name in (("taxes", "Tax"), ("shopping", "Shop")):
        text = SERVICE.replace("[common#Refused]", "[smithy.framework#ValidationException]")
        write(f"{name.lower()}.smithy", text % {"space": space, "name": name})
    write("shared.smithy", "namespace common\nstructure Shared { error: smithy.framework#ValidationException }")
    csgen("generate", "common.smithy", "shared.smithy", "--only", "contracts", "-o", "Common")
    for name, command in (("Tax", TAX), ("Shop", SHOP)):
        csgen(*command, "--only", "client", "--reference", "Common", "-o", name)
    assert "ValidationException" in set(types("Common")) - {*types("Tax"), *types("Shop")}
