"""Generates the mappers for cases/, compiles them, and runs the checks that are written beside each model."""

import base64
import json
import re
from pathlib import Path

import attrs
import boto3
import pytest

from csmap import dynamo, smithy
from csmap._generation import plan_model
from csmap.options import Options
from tests.csmap.dynamo.planning import HERE
from tests.csmap.dynamo.random_models import random_models
from tests.generated import write_plan
from tests.toolchain import STRICT

SOURCES = sorted((HERE / "cases").glob("*.cs"))
CASES = [
    name
    for source in SOURCES
    for name in re.findall(r"public static void (\w+)\(\)", source.read_text("utf-8").rpartition("Cases\n")[2])
]
CASES.append("RandomModelsRoundTrip")
# Each is a culture, and whether the SDK initializes its collections.
SETTINGS = {"invariant": "false", "german": "true"}


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    random = tmp_path_factory.mktemp("random") / "Random.cs"
    random.write_text(random_models(seed=1, count=30), encoding="utf-8")
    return [*SOURCES, random]


@pytest.fixture(scope="module")
def plan(sources):
    return dynamo.plan(dynamo.read_sources(sources)).plan


@pytest.fixture(scope="module")
def program(aws_dotnet, sdk, sources, plan, tmp_path_factory):
    folder = tmp_path_factory.mktemp("mappers")
    model = smithy.load([HERE / "cases" / "shapes.smithy"]).model
    write_plan(plan, folder / "generated")
    write_plan(plan_model(model, Options(dynamo_mappers=("Drawing",))), folder / "generated")
    files = [folder / "generated", *sources, HERE / "Check.cs", HERE / "DataModel.cs"]
    flags = (*STRICT, "-define:NET8_0_OR_GREATER")
    return aws_dotnet.compile(files, folder / "Cases.dll", program=True, references=sdk, flags=flags)


@pytest.fixture(scope="module")
def table(moto_url):
    client = boto3.client(
        "dynamodb", "us-east-1", endpoint_url=moto_url, aws_access_key_id="testing", aws_secret_access_key="testing"
    )
    client.create_table(
        TableName="items",
        KeySchema=[{"AttributeName": "test key", "KeyType": "HASH"}],
        AttributeDefinitions=[{"AttributeName": "test key", "AttributeType": "S"}],
        BillingMode="PAY_PER_REQUEST",
    )
    yield client
    client.delete_table(TableName="items")


@pytest.fixture(scope="module")
def runs(aws_dotnet, program, moto_url, table):
    zone = {"TZ": "Asia/Kolkata"}
    return {
        name: json.loads(aws_dotnet.run(program, name, flag, moto_url, env=zone)) for name, flag in SETTINGS.items()
    }


@pytest.mark.parametrize("case", CASES)
def test_case(runs, case):
    for setting, run in runs.items():
        assert run["results"][case] == "passed", f"{setting}: {run['results'][case]}"


def test_every_case_is_listed(runs):
    assert sorted(runs["german"]["results"]) == sorted(CASES)


def test_the_cases_give_only_the_warnings_that_they_are_about(plan):
    found = {(Path(each.location.path).name, each.code) for each in plan.warnings}
    assert {each for each in found if each[0] != "Random.cs"} == {
        ("Construction.cs", "DM1026"),
        *(("Options.cs", code) for code in ("DM1034", "DM1036", "DM1037")),
        *(("Pinned.cs", code) for code in ("DM1034", "DM1036", "DM1037")),
        ("Context.cs", "DM1026"),
    }


def test_boto3_reads_the_same_items(runs, table):
    expected = {key: item for run in runs.values() for key, item in run["stored"].items()}
    found = {item.pop("test key")["S"]: item for item in table.scan(TableName="items")["Items"]}
    assert len(expected) > 50
    assert json.loads(json.dumps(found, default=lambda data: base64.b64encode(data).decode())) == expected


def test_the_support_library_compiles_with_its_docs(aws_dotnet, sdk, plan, tmp_path):
    aws_dotnet.compile([write_plan(attrs.evolve(plan, files=()), tmp_path)], tmp_path / "Support.dll", references=sdk)
