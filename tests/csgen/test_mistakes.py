"""A newcomer's likely mistakes are named, with the way out."""

import pytest

from tests.csgen.folders import build_file, contents, model, types, write
from tests.csgen.test_commands import MAPPER, ORDER


def test_a_build_file_in_a_named_folder_is_not_ignored_silently(csgen):
    model("Order", path="shop/model.smithy")
    build_file("shop/smithy-build.json", output="out")
    for call, status in (("generate", "shop"), 2), (("generate", "shop", "-o", "out"), 0), (("validate", "shop"), 0):
        assert "smithy-build.json: warning CSG0014" in csgen(*call, status=status).stderr
    assert csgen("generate", "shop/smithy-build.json").stderr == ""


def test_a_missing_output_is_explained(csgen):
    model("Order")
    assert "smithy-build" not in csgen("generate", "model.smithy", status=2).stderr
    build = build_file(output="out")
    assert "is read only when it is named" in csgen("generate", "model.smithy", status=2).stderr
    write(build, build.read_text().replace("csgen", "CsGen"))
    assert "did you mean csgen?" in csgen("generate", status=2).stderr


@pytest.mark.parametrize("command", [("dynamo", "-o", "out"), ("verify",), ("quote",)])
@pytest.mark.parametrize("name", ["Shop.csproj", "Shop.SLN", "shop.smithy"])
def test_other_kinds_of_file_are_not_read_as_csharp(csgen, command, name):
    write(name, "")
    assert f"{name}: error CSG0042" in csgen(*command, name, status=1).stderr
    assert contents() == {}


def test_a_project_for_mappers_needs_their_classes_in_its_folder(csgen):
    write("src/Order.cs", ORDER)
    write("src/Mapper.cs", MAPPER)
    assert "src: warning CSG0015" in csgen("dynamo", "src", "-o", "out", "--csproj").stderr
    assert csgen("dynamo", "src", "-o", "src", "--csproj").stderr == ""


def test_an_emptied_model_is_pointed_out_on_every_run(csgen):
    model("Order")
    assert csgen("generate", "model.smithy", "-o", "out").stderr == ""
    write("model.smithy", "")
    for _ in range(2):
        assert "warning CSG0016" in csgen("generate", "model.smithy", "-o", "out").stderr
    assert types() == []


def test_a_module_that_a_hook_lacks_comes_with_advice(csgen):
    model("Order")
    write("hooks/mine.py", "import csgen_absent_module\n")
    call = ("generate", "model.smithy", "-o", "out", "--hook")
    assert "install it for the Python that runs csgen" in csgen(*call, "hooks/mine.py", status=1).stderr
    write("csgen_local_hook.py", "")
    assert "as csgen_local_hook.py:transform" in csgen(*call, "csgen_local_hook", status=1).stderr


def test_a_check_says_when_only_line_endings_differ(csgen):
    model("Order")
    csgen("generate", "model.smithy", "-o", "out", "--line-ending", "crlf")
    result = csgen("generate", "model.smithy", "-o", "out", "--check", status=1)
    assert "Order.g.cs differs only in its line endings" in result.stdout


def test_a_project_with_a_reserved_name_blames_the_folder(csgen):
    model("Order")
    assert "rename the output folder" in csgen("generate", "model.smithy", "-o", ".Con", "--csproj", status=1).stderr
