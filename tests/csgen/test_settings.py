"""Flags, smithy-build.json, and what each setting does."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from csgen import _flags
from csmap import Options
from tests.csgen.folders import build_file, contents, file_of, model, types, write

SERVICE = """$version: "2"
namespace shop
service Shop { version: "1", operations: [Ping] }
operation Ping { input := { id: String } }
"""


def test_every_option_of_the_mappers_is_a_setting():
    assert sorted(setting.name for setting in _flags.MAPPING) == sorted(Options._fields)


def test_the_manual_names_every_flag_and_setting(csgen):
    manual = (Path(__file__).parents[2] / "docs" / "command.md").read_text("utf-8")
    for setting in _flags.GENERATE:
        assert f"`{setting.key}`" in manual
        assert setting.flag in manual or f"--no-{setting.name}" in manual


def test_the_build_file_supplies_models_and_settings_and_flags_override_it(csgen):
    model("Order")
    build_file(output="out", baseNamespace="FromFile", support=False, indent=2)
    csgen("generate", "--base-namespace", "FromFlag", "--support")
    assert "namespace FromFlag.Shop;" in file_of("Order").read_text()
    assert "\n  public" in file_of("Order").read_text()
    assert file_of("Document").exists()
    csgen("generate", "--base-namespace", "")
    assert "namespace Shop;" in file_of("Order").read_text()
    assert not Path("out/Support").exists()


def test_paths_in_a_build_file_start_from_its_folder(csgen):
    model("Order", path="äpi v1/model.smithy")
    write("äpi v1/hook.py", "def same(tree):\n    return tree\n")
    build_file("äpi v1/smithy-build.json", output="..\\out", hooks=["hook.py:same"])
    csgen("generate", "äpi v1/smithy-build.json")
    assert types() == ["Order"]


def test_a_named_model_leaves_the_build_file_unread(csgen):
    model("Order")
    write("smithy-build.json", "broken")
    csgen("generate", "model.smithy", "-o", "out")
    csgen("generate", ".", "-o", "out")


def test_all_bad_settings_are_reported_at_their_lines(csgen):
    model("Order")
    bad = {"style": "record", "support": "no", "width": True, "hooks": "a.py", "namespace": "1x", "only": {}}
    path = build_file(output="out", baseNamspace="A", **bad)
    faults = [json.loads(line) for line in csgen("generate", "--diagnostics", "json", status=1).stderr.splitlines()]
    lines = path.read_text().splitlines()
    assert [lines[fault["line"] - 1].split('"')[1] for fault in faults] == ["baseNamspace", *bad]
    assert [fault["hint"] for fault in faults[:2]] == ["did you mean baseNamespace?", "did you mean records?"]


@pytest.mark.parametrize(
    "flags",
    [
        [],
        ["-o", ""],
        ["-o", "out", "--width", "3"],
        ["-o", "out", "--indent", "wide"],
        ["-o", "out", "--base-namespace", "A..B"],
        ["-o", "out", "--style", "java"],
        ["-o", "out", "--jobs", "0"],
        ["-o", "out", "--check", "--watch"],
    ],
    ids=" ".join,
)
def test_a_wrong_call_exits_with_2(csgen, flags):
    model("Order")
    assert "Usage:" in csgen("generate", "model.smithy", *flags, status=2).stderr
    assert not Path("out").exists()


def test_a_setting_of_the_other_style_gets_a_warning(csgen):
    model("Order")
    assert "warning CSG0013" in csgen("generate", "model.smithy", "-o", "a", "--namespace", "A").stderr
    assert csgen("generate", "model.smithy", "-o", "b", "--namespace", "A", "--style", "aws").stderr == ""


def test_no_model_at_all_is_a_wrong_call(csgen):
    assert "csgen init" in csgen("generate", "-o", "out", status=2).stderr


def test_width_and_indent_shape_the_output(csgen):
    model("Order", member="aMemberWithQuiteALongNameIndeed")
    csgen("generate", "model.smithy", "-o", "wide")
    csgen("generate", "model.smithy", "-o", "out", "--width", "60", "--indent", "tab")
    assert file_of("Order").read_text().count("\n") > file_of("Order", "wide").read_text().count("\n")
    assert not any(b"\n    " in content for path, content in contents().items() if path.endswith(".cs"))


@pytest.mark.parametrize(
    ("flags", "references"),
    [([], ["Microsoft.AspNetCore.App"]), (["--only", "client"], []), (["--style", "aws"], ["AWSSDK.Core"])],
)
def test_the_project_file_references_what_the_code_needs(csgen, flags, references):
    write("model.smithy", SERVICE)
    csgen("generate", "model.smithy", "-o", "Shop.Api", "--csproj", "--protocol", "awsJson1_0", *flags)
    project = ElementTree.parse("Shop.Api/Shop.Api.csproj").getroot()
    assert project.findtext("PropertyGroup/TargetFramework") == "net8.0"
    assert [item.get("Include") for item in project.findall("ItemGroup[1]/*")] == references
    # Directory.Build.props may choose the frameworks, and Directory.Packages.props the versions.
    assert project.find("*/TargetFramework").get("Condition") == "'$(TargetFramework)$(TargetFrameworks)' == ''"
    assert project.find("*/ManagePackageVersionsCentrally") is None
    for package in project.findall("ItemGroup[1]/PackageReference"):
        name, version = package.get("Include"), package.get("Version")
        assert [group.get("Condition").split()[1] for group in project.findall("ItemGroup")] == ["!=", "=="]
        assert [(item.tag, item.attrib) for item in project.find("ItemGroup[2]")] == [
            ("PackageReference", {"Include": name}),
            ("PackageVersion", {"Include": name, "Version": version, "Exclude": "@(PackageVersion)"}),
        ]


def test_a_protocol_gives_a_plain_service_its_client(csgen):
    write("model.smithy", SERVICE)
    csgen("generate", "model.smithy", "-o", "out", "--only", "client", "--protocol", "rpcv2Cbor")
    assert "ShopClient" in types()
    assert "ShopServer" not in types()
