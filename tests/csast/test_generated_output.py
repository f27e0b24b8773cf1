"""Generated code of both styles survives parsing, and so does the support library that it runs on."""

import json
from pathlib import Path

import pytest

import csast as cs
from csmap import aws, records, smithy
from csmap.codegen.plan import Plan, Support
from csmap.options import Options
from tests.csast.properties import forms
from tests.generated import write_plan
from tests.toolchain import STRICT

ROOT = Path(__file__).parents[2]
RECORDS = ROOT / "tests/csmap/records"
DEPOTS = [(records, "records", RECORDS / "services/depot.smithy"), (aws, "aws", ROOT / "tests/csmap/aws/depot.smithy")]


def check_round_trips(plan, step=1):
    for file in plan.files[::step]:
        text = cs.render(file.build(), known=plan.known)
        tree = cs.parse(text)
        printed = cs.render(tree)
        assert cs.parse(printed) == tree, file.path
        assert all(cs.render(cs.parse(form), keep_source=True) == form for form in forms(text)), file.path
        assert printed.split() == text.split(), file.path
        assert tree.find(cs.Verbatim) is None, file.path
        assert tree.find(cs.VerbatimExpression) is None, file.path


@pytest.mark.parametrize(("mapper", "style", "model"), DEPOTS, ids=["records", "aws"])
def test_generated_files_print_as_they_were(mapper, style, model):
    check_round_trips(mapper.plan(smithy.load([model]).model, Options(style=style)))


@pytest.mark.parametrize(("mapper", "style"), [(records, "records"), (aws, "aws")], ids=["records", "aws"])
def test_a_real_services_files_print_as_they_were(mapper, style, corpus):
    check_round_trips(mapper.plan(smithy.load([corpus / "aws/sqs.json"]).model, Options(style=style)), step=2)


def reprint(sources, folder):
    for source in sources.rglob("*.cs"):
        target = folder / source.relative_to(sources)
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(cs.render(cs.parse(source.read_text(encoding="utf-8")), width=90), encoding="utf-8")
    return folder


def test_the_reprinted_support_library_passes_its_tests(dotnet, tmp_path):
    plan = records.plan(smithy.load([RECORDS / "shop.smithy"]).model, Options(only="types"))
    library = reprint(write_plan(plan, tmp_path / "generated"), tmp_path / "reprinted")
    sources = [library, RECORDS / "Check.cs", *RECORDS.glob("*Facts.cs")]
    results = json.loads(dotnet.run(dotnet.compile(sources, tmp_path / "facts.dll", program=True)))
    assert len(results) > 10
    assert {fact: failure for fact, failure in results.items() if failure} == {}


def check_same_bytes(dotnet, support, references, output):
    """Both are compiled from one place, since the name of a file-local type depends on its path."""

    def compiled(name):
        flags = (*STRICT, "-deterministic", "-optimize")
        return dotnet.compile([sources], output / name / "Support.dll", references=references, flags=flags).read_bytes()

    sources = write_plan(Plan((), cs.TypeIndex(), tuple(support)), output / "sources")
    before = compiled("before")
    reprint(sources, sources)
    assert compiled("after") == before


@pytest.mark.parametrize(("mapper", "style", "model"), DEPOTS, ids=["records", "aws"])
def test_the_reprinted_support_library_compiles_to_the_same_bytes(aws_dotnet, tmp_path, mapper, style, model):
    plan = mapper.plan(smithy.load([model]).model, Options(style=style))
    check_same_bytes(aws_dotnet, plan.support, aws_dotnet.aws("Core"), tmp_path)


def test_the_reprinted_dynamo_library_compiles_to_the_same_bytes(aws_dotnet, tmp_path):
    model = smithy.load([ROOT / "tests/csmap/dynamo/dynamodb.smithy"]).model
    sources = write_plan(aws.plan(model, Options(style="aws", namespace="Amazon.DynamoDBv2")), tmp_path / "sdk")
    core = aws_dotnet.aws("Core")
    sdk = aws_dotnet.compile([sources], tmp_path / "DynamoDBv2.dll", references=core)
    check_same_bytes(aws_dotnet, [Support("dynamo", "Shop.Items")], [*core, sdk], tmp_path)
