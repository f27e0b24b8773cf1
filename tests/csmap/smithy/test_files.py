import zipfile
from pathlib import Path

import pytest

from csmap.diagnostics import InputError
from csmap.smithy import load
from csmap.smithy.json_ast import render
from tests.csmap.smithy.marked import HEADER, ast

SHOP = Path(__file__).with_name("shop.smithy")


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def jar(path, entries):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in entries.items():
            archive.writestr("META-INF/smithy/" + name, text)
    return path


def faults(*paths):
    with pytest.raises(InputError) as caught:
        load(paths)
    return caught.value.diagnostics


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_as_editors_save_them_give_the_same_model(tmp_path, encoding, line_end):
    expected = render(load([SHOP]))
    idl = SHOP.read_text(encoding="utf-8").replace("    ", "\t")
    for name, text in (("Modèle un.SMITHY", idl), ("Modèle deux.Json", expected)):
        folder = write(tmp_path / f"à {name}" / name, text.replace("\n", line_end).encode(encoding)).parent
        assert render(load([folder])) == expected


def test_a_folder_is_searched_in_depth_and_other_files_are_skipped(tmp_path):
    models = [write(tmp_path / "a" / "b" / "one.smithy", HEADER + "string A"), write(tmp_path / "two.json", ast({}))]
    write(tmp_path / "openapi.json", '{"openapi": "3.1.0", "a": 1, "a": 2}')
    write(tmp_path / "appsettings.json", '// settings\n{"a": 1,}')
    write(tmp_path / "legacy.json", '{"a": "é"}'.encode("cp1252"))
    write(tmp_path / "list.json", "[]")
    write(tmp_path / "empty.json", "")
    write(tmp_path / "smithy-build.json", '{"version": "1.0"}')
    write(tmp_path / "._one.smithy", b"\0\5\x16")
    write(tmp_path / ".git" / "old.smithy", "broken")
    jar(tmp_path / "code.jar", {})
    loaded = load([tmp_path, models[0]])
    assert (loaded.files, loaded.warnings, loaded.model.own) == (tuple(models), (), {"ex#A"})


def test_a_model_without_a_version_is_skipped_with_a_warning(tmp_path):
    write(tmp_path / "a.smithy", HEADER)
    write(tmp_path / "b.json", '{"shapes": {"a#L": {"type": "list", "member": {"target": "smithy.api#Blob"}}}}')
    assert [(warning.code, warning.hint) for warning in load([tmp_path]).warnings] == [
        ("CSG1004", 'add "smithy": "2.0"')
    ]


def test_a_link_back_up_is_followed_once(tmp_path):
    model = write(tmp_path / "a" / "one.smithy", HEADER + "string A")
    try:
        (tmp_path / "a" / "up").symlink_to(tmp_path, target_is_directory=True)
    except OSError:
        pytest.skip("links cannot be made here")
    assert load([tmp_path]).files == (model,)


def test_a_damaged_model_in_a_folder_is_not_skipped(tmp_path):
    write(tmp_path / "a.json", ast({})[:-1])
    write(tmp_path / "b.json", '{"smithy": "2", "metadata": {"a": "é"}}'.encode("cp1252"))
    write(tmp_path / "c.smithy", HEADER + "list L { member: DefinedInA }")
    assert [fault.code for fault in faults(tmp_path)] == ["CSG1101", "CSG1003"]


@pytest.mark.parametrize(
    ("name", "text", "hint"),
    [
        ("api.json", '{"openapi": "3.1.0"}', "OpenAPI"),
        ("smithy-build.json", '{"sources": []}', "build file"),
        ("smithy-build.json", '// ours\n{"sources": []}', "build file"),
        ("api.yaml", "openapi: 3.1.0", ".smithy or .json"),
    ],
)
def test_a_named_file_must_be_a_model(tmp_path, name, text, hint):
    [fault] = faults(write(tmp_path / name, text))
    assert fault.message.startswith("not a Smithy model")
    assert hint in fault.hint


def test_missing_files_and_empty_folders(tmp_path):
    assert [fault.code for fault in faults(tmp_path, tmp_path / "gone.smithy")] == ["CSG1004", "CSG1001"]


def test_a_jar_gives_the_models_in_its_manifest(tmp_path):
    entries = {
        "manifest": "# ours\r\nsub/a.smithy\r\n\r\nb.json",
        "sub/a.smithy": HEADER + "string A",
        "unlisted.smithy": "?",
    }
    library = jar(tmp_path / "lib.jar", entries | {"b.json": ast({"ex#B": {"type": "blob"}})})
    assert load([library]).model.own == {"ex#A", "ex#B"}
    user = write(tmp_path / "user.smithy", HEADER + "list L { member: A }")
    loaded = load([user], dependencies=[library])
    assert (loaded.model.own, loaded.files, loaded.model["ex#A"].type) == ({"ex#L"}, (user, library), "string")


def test_faults_in_jars(tmp_path):
    [inside] = faults(jar(tmp_path / "a.jar", {"a.smithy": HEADER + "list L { member: Gone }"}))
    assert inside.location[:3] == (f"{tmp_path / 'a.jar'}!/META-INF/smithy/a.smithy", 3, 18)
    assert faults(jar(tmp_path / "b.jar", {"manifest": "gone.smithy"}))[0].code == "CSG1008"
    assert faults(write(tmp_path / "c.jar", "not a zip"))[0].code == "CSG1008"
    assert faults(jar(tmp_path / "d.jar", {}))[0].code == "CSG1004"
