"""Projections on each command that reads a model, and `select`, `openapi` and `--operation`."""

import json
from pathlib import Path

import pytest

from tests.csgen.folders import build_file, types, write

MODEL = """$version: "2"
namespace shed
@aws.protocols#restJson1
service Shed { operations: [Open, Wipe] }
@readonly
@http(method: "GET", uri: "/open")
operation Open { output := { name: String } }
@internal
@http(method: "POST", uri: "/wipe")
operation Wipe { input := { name: String } }
"""
PUBLIC = [{"name": "excludeShapesByTrait", "args": {"traits": ["internal"]}}, {"name": "removeUnusedShapes"}]


def projections(top=None, **named):
    blocks = {
        name: {"transforms": each.pop("transforms", []), "plugins": {"csgen": each}} for name, each in named.items()
    }
    write(
        "smithy-build.json",
        json.dumps({"version": "1.0", "projections": blocks, "plugins": {"csgen": top} if top else {}}),
    )


@pytest.fixture(autouse=True)
def _model(_own_folder):
    write("model/shed.smithy", MODEL)
    projections(public={"transforms": PUBLIC, "output": "Public"}, whole={"output": "Whole"})


def test_each_projection_that_holds_csgen_is_generated_and_validated(csgen):
    assert csgen("generate").stderr == ""
    assert set(types("Whole")) - set(types("Public")) == {"WipeInput"}
    assert csgen("generate", "--check").stdout.count("up to date") == 2
    assert [line.split()[2] for line in csgen("validate").stdout.splitlines()] == ["public", "whole"]


def test_one_is_chosen_by_flag_or_key_and_a_rerun_follows_its_transforms(csgen):
    csgen("generate", "--projection", "whole", "-o", "out")
    assert "WipeInput" in types()
    assert not Path("Public").exists()
    projections(whole={"transforms": PUBLIC})
    csgen("generate", "--projection", "whole", "-o", "out")
    assert "WipeInput" not in types()
    projections({"output": "out"}, public={"transforms": PUBLIC})
    csgen("generate")
    assert "WipeInput" in types()
    projections({"output": "out", "projection": "public"}, public={"transforms": PUBLIC})
    csgen("generate")
    assert "WipeInput" not in types()


@pytest.mark.parametrize("command", [["ast"], ["openapi"], ["select", "operation"]])
def test_a_command_that_prints_takes_one_projection(csgen, command):
    assert "Wipe" in csgen(*command, "--projection", "whole").stdout
    public = csgen(*command, "--projection", "public").stdout
    assert "Open" in public
    assert "Wipe" not in public
    assert "--projection" in csgen(*command, status=int(command != ["ast"])).stderr
    assert "did you mean public?" in csgen(*command, "--projection", "pubic", status=1).stderr
    csgen(*command, "model", "--projection", "public", status=2)


def test_of_projections_that_would_replace_each_other_one_is_built_with_a_warning(csgen):
    for _ in range(2):
        warning = csgen("generate", "-o", "out").stderr
        assert "warning CSG1403: the projection whole is not built, since public is written to out" in warning
        assert "--projection" in warning
    assert "WipeInput" not in types()
    assert "public is not built" in csgen("generate", "-o", "./Whole").stderr
    assert "WipeInput" in types("Whole")
    assert not Path("Public").exists()
    projections(public={"transforms": PUBLIC, "output": "out"}, source={"output": "out"})
    assert "public is not built" in csgen("generate").stderr
    assert "WipeInput" in types()


def test_a_later_projection_with_no_output_is_left_out_with_a_warning(csgen):
    projections(first={"output": "out"}, second={})
    assert "second is not built, since it has no output" in csgen("generate").stderr
    assert types()
    projections(second={}, first={"output": "out"})
    assert "projections.second.plugins.csgen" in csgen("generate", status=2).stderr


def test_a_warning_about_the_build_file_binds_each_projection(csgen):
    projections(lax={"output": "Lax"}, strict={"output": "Strict", "warningsAsErrors": True})
    write("smithy-build.json", json.dumps(json.loads(Path("smithy-build.json").read_text()) | {"sorces": []}))
    csgen("generate", status=1)
    assert types("Lax")
    assert not Path("Strict").exists()


def test_a_fault_in_one_projection_fails_the_run_and_spares_the_other(csgen):
    projections(bad={"output": "Bad", "service": "Absent"}, good={"output": "Good"})
    csgen("generate", status=1)
    assert types("Good")
    assert not Path("Bad").exists()


def test_a_referenced_projection_is_generated_first(csgen):
    client = {"output": "Client", "only": "client", "references": ["Contracts"]}
    projections(client=client, contracts={"output": "Contracts", "only": "contracts"})
    assert csgen("generate").stderr == ""
    assert "OpenOutput" not in types("Client")
    projections(client=client, contracts={"output": "Contracts", "references": ["Client"]})
    assert "circle" in csgen("generate", status=2).stderr


def test_operations_trim_the_code_and_the_document(csgen):
    build_file(sources=["model"], output="out", operations=["Wipe"])
    csgen("generate")
    assert {"WipeInput", "OpenOutput"} & set(types()) == {"WipeInput"}
    assert list(json.loads(csgen("openapi").stdout)["paths"]) == ["/wipe"]
    assert list(json.loads(csgen("openapi", "--operation", "Open").stdout)["paths"]) == ["/open"]
    assert "did you mean" in csgen("generate", "--operation", "Opens", status=1).stderr


def test_select_prints_an_id_on_each_line(csgen):
    assert csgen("select", "operation", "model").stdout == "shed#Open\nshed#Wipe\n"
    assert csgen("select", "[trait|deprecated][id|namespace=shed]", "model").stdout == ""
    assert ": error CSG" in csgen("select", "[trait|", "model", status=1).stderr


def test_openapi_refuses_another_protocol(csgen):
    write("model/shed.smithy", MODEL.replace("restJson1", "awsJson1_0"))
    result = csgen("openapi", "model", status=1)
    assert "awsJson1_0" in result.stderr
    assert result.stdout == ""


def test_a_fault_that_all_projections_share_is_reported_once(csgen):
    write("model/shed.smithy", MODEL + "list Tools { member: Absent }")
    for command in ("generate", "validate"):
        assert csgen(command, status=1).stderr.count(": error ") == 1
