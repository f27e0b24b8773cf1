"""Compares mappers under `Compatibility` with the items and reads that were recorded from DynamoDBContext."""

import functools
import json
from collections import Counter

import pytest

import csast as cs
from csmap import dynamo
from csmap.diagnostics import InputError
from tests.csmap.dynamo.planning import HERE
from tests.generated import write_plan
from tests.toolchain import STRICT

CONVERSIONS = {"V1": "ContextV1", "V2": "ContextV2", "V2KeepingEmptyStrings": "ContextV2, OmitEmptyStrings = false"}
# The models that the SDK stores and that csgen refuses, with the code.
REFUSED = {"Members": "DM1029", "Box<Int128>": "DM0001", "Box<Dictionary<string, object>>": "DM0003"}
# A save changes these, so csgen warns and the item differs.
OF_A_SAVE = {"version-null", "version-set", "atomic-counter", "auto-timestamp"}
# The SDK throws for these, and a mapper reads what they plainly stand for.
ALSO_READ = {
    "nullable-enum-from-name": {"Value": "Green"},
    "nullable-enum-from-n": {"Value": "Blue"},
    "epoch-after-2038": {"Epoch": "2040-01-01T00:00:00.0000000Z"},
    "epoch-long-fraction": {"EpochLong": "2024-07-15T13:04:05.5000000Z"},
    "bytes-from-l": {"Value": "AQI="},
    "list-of-enums-from-ss": {"Value": ["Blue"]},
}
START = """using System.Collections.Immutable; using System.Collections.ObjectModel; using System.IO;
using System.Numerics; using LayeredCraft.DynamoMapper.Runtime;
namespace ContextItems;
"""


class Recordings:
    """Has a mapper for each recorded model and conversion, unless csgen refuses it."""

    def __init__(self, folder):
        self.items, self.reads = (
            json.loads((folder / name).read_text("utf-8")) for name in ("items.json", "reads.json")
        )
        self.files = [folder / "Models.cs", HERE / "cases" / "Usings.cs"]
        self.sources = dynamo.read_sources(self.files)
        self.mappers, self.texts, self.codes = {}, [], {}
        for model in dict.fromkeys(each["model"] for each in (*self.items.values(), *self.reads.values())):
            for conversion in CONVERSIONS:
                self._add(model, conversion)

    def _add(self, model, conversion):
        name = f"Mapper{len(self.codes)}"
        text = f"""[DynamoMapper(Compatibility = DynamoCompatibility.{CONVERSIONS[conversion]})]
            public static partial class {name}
            {{
                public static partial Item ToItem({model} source);
                public static partial {model} FromItem(Item item);
            }}
            """
        try:
            self.codes[model, conversion] = {each.code for each in self.plan(text).warnings}
        except InputError as fault:
            self.codes[model, conversion] = {each.code for each in fault.diagnostics}
        else:
            self.mappers[model, conversion] = name
            self.texts.append(text)

    def plan(self, *texts):
        return dynamo.plan([*self.sources, dynamo.Source("Mappers.cs", START + "".join(texts))]).plan


@pytest.fixture(scope="module")
def recordings(corpus):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cs, "parse", functools.cache(cs.parse))
        return Recordings(corpus / "dynamodb-context")


@pytest.fixture(scope="module")
def ask(recordings, aws_dotnet, sdk, tmp_path_factory):
    """Runs requests, each a model, a conversion, and a sample's name or an item. No mapper gives None."""
    folder = tmp_path_factory.mktemp("recorded")
    write_plan(recordings.plan(*recordings.texts), folder)
    (folder / "Mappers.cs").write_text(START + "".join(recordings.texts), "utf-8")
    (folder / "Shop.cs").write_text("namespace Shop.Catalog; class StockUnit;", "utf-8")
    files = [folder, *recordings.files, *(HERE / name for name in ("Check.cs", "DataModel.cs", "Recorded.cs"))]
    flags = (*STRICT, "-main:Recorded", "-define:SCALAR_ENTRIES")
    program = aws_dotnet.compile(files, folder / "bin" / "Recorded.dll", program=True, references=sdk, flags=flags)

    def ask(requests, zone="Europe/Lisbon"):
        mappers = [recordings.mappers.get((model, conversion)) for model, conversion, _ in requests]
        asked = [
            {"mapper": mapper, "sample" if isinstance(subject, str) else "item": subject}
            for mapper, (_, _, subject) in zip(mappers, requests, strict=True)
            if mapper
        ]
        (folder / "requests.json").write_text(json.dumps(asked), "utf-8")
        answers = iter(json.loads(aws_dotnet.run(program, folder / "requests.json", env={"TZ": zone})))
        return [next(answers) if mapper else None for mapper in mappers]

    return ask


def recorded(case, what, conversion):
    """A case gives each conversion's result only where it differs from the one before."""
    earlier = list(CONVERSIONS)[: list(CONVERSIONS).index(conversion) + 1]
    return next((case[key] for each in reversed(earlier) if (key := what + each.removeprefix("V1")) in case), None)


def in_order(value):
    if isinstance(value, dict):
        return {key: sorted(each) if key in ("SS", "NS", "BS") else in_order(each) for key, each in value.items()}
    return [in_order(each) for each in value] if isinstance(value, list) else value


def as_recorded(value, expected):
    """Without the classes that the recording leaves out."""
    if isinstance(value, dict) and isinstance(expected, dict):
        kept = (key for key in value if key != "(class)" or key in expected)
        return {key: as_recorded(value[key], expected.get(key)) for key in kept}
    if isinstance(value, list) and isinstance(expected, list) and len(value) == len(expected):
        return list(map(as_recorded, value, expected))
    return value


@pytest.mark.parametrize("conversion", CONVERSIONS)
def test_each_item_is_written_alike_or_reported_or_refused_by_the_sdk(recordings, ask, conversion):
    written = ask([(case["model"], conversion, name) for name, case in recordings.items.items()])
    outcomes = Counter()
    for (name, case), item in zip(recordings.items.items(), written, strict=True):
        expected, codes = recorded(case, "item", conversion), recordings.codes[case["model"], conversion]
        if "throws" in expected:
            outcomes["refused"] += 1
        elif item is None:
            assert codes == {REFUSED[case["model"]]}, name
            outcomes["reported"] += 1
        elif name in OF_A_SAVE:
            assert (codes, item) == ({"DM1030"}, case.get("batchWriteItem", {"Id": {"S": "1"}})), name
            outcomes["reported"] += 1
        else:
            assert in_order(item) == in_order(expected), name
            outcomes["alike"] += 1
    assert (outcomes["alike"], outcomes["reported"], outcomes["refused"]) == (104, 7, 17)


def test_times_are_converted_from_the_zone_of_the_machine(recordings, ask):
    cases = {name: case for name, case in recordings.items.items() if "itemInZoneUtc" in case}
    assert cases
    assert ask([(case["model"], "V1", name) for name, case in cases.items()], "UTC") == [
        case["itemInZoneUtc"] for case in cases.values()
    ]


@pytest.mark.parametrize("conversion", ["V1", "V2"])
def test_each_item_is_read_back_alike(recordings, ask, conversion):
    cases = {
        name: (case["model"], item, back)
        for name, case in recordings.items.items()
        if "throws" not in (item := recorded(case, "item", conversion))
        if (back := recorded(case, "readBack", conversion)) and "throws" not in back and case["model"] not in REFUSED
    }
    values = ask([(model, conversion, item) for model, item, _ in cases.values()])
    assert len(values) > 90
    for (name, (_, _, expected)), value in zip(cases.items(), values, strict=True):
        assert as_recorded(value, expected) == expected, name


@pytest.mark.parametrize("conversion", ["V1", "V2"])
def test_each_read_is_alike_or_reported_or_refused_by_the_sdk(recordings, ask, conversion):
    values = ask([(case["model"], conversion, case["item"]) for case in recordings.reads.values()])
    outcomes = Counter()
    for (name, case), value in zip(recordings.reads.items(), values, strict=True):
        if value is None:
            assert recordings.codes[case["model"], conversion] == {REFUSED[case["model"]]}, name
            outcomes["reported"] += 1
        elif "throws" in case["value"]:
            assert ALSO_READ.get(name, {"throws": "DynamoMappingException"}).items() <= value.items(), name
            outcomes["refused"] += 1
        else:
            assert as_recorded(value, case["value"]) == case["value"], name
            outcomes["alike"] += 1
    assert (outcomes["alike"], outcomes["reported"], outcomes["refused"]) == (71, 1, 31)
