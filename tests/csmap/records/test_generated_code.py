"""Compiles the types of shop.smithy with the C# facts beside this file, and runs those."""

import json
import re
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

import cbor2
import pytest

from csmap import records, smithy
from csmap.options import Options
from tests.generated import write_plan
from tests.toolchain import STRICT

HERE = Path(__file__).parent
SOURCES = [HERE / "Check.cs", *sorted(HERE.glob("*Facts.cs"))]
FACTS = [name for source in SOURCES for name in re.findall(r"\[Fact\]\s+.* (\w+)\(", source.read_text("utf-8"))]


@pytest.fixture(scope="module")
def program(dotnet, tmp_path_factory):
    folder = tmp_path_factory.mktemp("shop")
    plan = records.plan(smithy.load([HERE / "shop.smithy"]).model, Options(only="types"))
    sources = [write_plan(plan, folder / "generated"), *SOURCES]
    # The support library is compiled with the user's settings, which may check arithmetic.
    return dotnet.compile(sources, folder / "shop.dll", program=True, flags=(*STRICT, "-checked"))


@pytest.fixture(scope="module")
def results(dotnet, program):
    return json.loads(dotnet.run(program))


@pytest.mark.parametrize("fact", FACTS)
def test_fact(results, fact):
    assert results[fact] is None, results[fact]


def test_cbor_agrees_with_cbor2(dotnet, program):
    value = {
        "flag": False,
        "tiny": -25,
        "small": 256,
        "medium": 65536,
        "large": -(2**63),
        "single": 1.5,
        "wide": 0.1,
        "huge": -(2**70),
        "exact": Decimal("-273.150"),
        "text": "é" * 30,
        "bytes": bytes(range(256)),
        "epoch": datetime(2024, 2, 29, 1, 2, 3, 456000, UTC),
        "any": {"a": [1, 2.5, None, True, 2**64]},
        "renamed": "r",
        "gaps": [None, 1],
    }
    written = dotnet.run(program, cbor2.dumps(value, datetime_as_timestamp=True, canonical=True).hex())
    assert cbor2.loads(bytes.fromhex(written)) == value


def test_only_its_cases_can_extend_a_union(dotnet, program, tmp_path):
    source = tmp_path / "Outsider.cs"
    source.write_text("record Gold(Test.Shop.Payment Other) : Test.Shop.Payment(Other);")
    assert "CS0534" in dotnet.try_compile([source], tmp_path / "outsider.dll", references=[program]).stdout


def test_the_rest_of_a_project_cannot_hide_the_support_library(dotnet, tmp_path):
    outer = '$version: "2"\nnamespace acme\nstructure Trait { body: Document }'
    inner = '$version: "2"\nnamespace acme.shop\nstructure Order { @required trait: acme#Trait, body: Document }'
    for name, text in (("outer", outer), ("inner", inner)):
        (tmp_path / f"{name}.smithy").write_text(text)
    write_plan(records.plan(smithy.load([tmp_path]).model, Options()), tmp_path)
    (tmp_path / "Project.cs").write_text(
        """
        global using Other;
        var order = new Acme.Shop.Order(new Acme.Trait(), NSmithy.Core.Document.From(1));
        System.Console.Write(NSmithy.Core.JsonCodec.Serialize(order));
        namespace Other { class MemberValues { } }
        class Document { }
        namespace Schemas { class Unused { } }
        """
    )
    assert dotnet.run(dotnet.compile([tmp_path], tmp_path / "bin/app.dll", program=True)) == '{"trait":{},"body":1}'
