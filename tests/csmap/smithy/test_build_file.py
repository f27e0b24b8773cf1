import json
import zipfile

import pytest

from csmap.diagnostics import InputError
from csmap.smithy import load
from csmap.smithy.build_file import read_build_file, read_builds
from tests.csmap.smithy.marked import HEADER, marks, told


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.setenv("SMITHY_MAVEN_CACHE", str(tmp_path / "cache"))
    (tmp_path / "model").mkdir()

    def read(content, projection=None, reader=read_build_file):
        path = tmp_path / "smithy-build.json"
        path.write_text(content.replace("»", "") if isinstance(content, str) else json.dumps(content), encoding="utf-8")
        return reader(path, projection)

    return read


@pytest.fixture
def install(tmp_path):
    def install(name, version, model, dependencies=""):
        folder = tmp_path / "cache" / "com" / "acme" / name / version
        folder.mkdir(parents=True)
        with zipfile.ZipFile(folder / f"{name}-{version}.jar", "w") as jar:
            jar.writestr("META-INF/smithy/model.smithy", HEADER + model)
        (folder / f"{name}-{version}.pom").write_text(
            '<project xmlns="http://maven.apache.org/POM/4.0.0"><properties><base>1.0</base></properties>'
            f"<dependencies>{dependencies}</dependencies></project>"
        )
        return folder / f"{name}-{version}.jar"

    return install


def values(build):
    return {key: setting.value for key, setting in build.settings.items()}


def test_paths_settings_and_comments(read, tmp_path, monkeypatch):
    monkeypatch.setenv("TEAM", "ours")
    (tmp_path / "a" / "ours").mkdir(parents=True)
    text = """{ // the build
      "version": "1.0", /* two
      lines */ "sources": ["a\\\\./${TEAM}"], "imports": ["model"],
      "plugins": {"csgen": {»"output": "x//y/*z*/\\\\${KEPT}", »"check": true}}
    }"""
    build = read(text)
    assert build.models == (tmp_path / "a" / "ours", tmp_path / "model")
    assert values(build) == {"output": "x//y/*z*/${KEPT}", "check": True}
    assert [setting.location[1:3] for setting in build.settings.values()] == marks(text)
    assert (build.files, build.warnings) == ((tmp_path / "smithy-build.json",), ())


def test_the_model_folder_is_the_default_source(read, tmp_path):
    assert read({"version": "1.0"}).models == (tmp_path / "model",)


def test_our_block_overrides_csharp_codegen(read):
    build = read(
        {"plugins": {"csgen": {"service": "a#B"}, "csharp-codegen": {"service": "a#A", "baseNamespace": "N", "x": 1}}}
    )
    assert values(build) == {"service": "a#B", "baseNamespace": "N"}
    assert [warning.message for warning in build.warnings] == ['the setting "x" of csharp-codegen is not read']


def test_settings_and_imports_of_the_projection_that_has_our_plugin(read, tmp_path):
    (tmp_path / "more").mkdir()
    ours = {
        "imports": ["more"],
        "transforms": [{"name": "excludeShapesByTag"}],
        "plugins": {"csgen::sdk": {"style": "aws"}},
    }
    build = read({"projections": {"docs": {"plugins": {"openapi": {}}}, "sdk": ours}})
    assert (values(build), build.models[-1]) == ({"style": "aws"}, tmp_path / "more")
    assert (build.projection, [transform.name for transform in build.transforms]) == ("sdk", ["excludeShapesByTag"])
    assert [warning.message for warning in build.warnings] == ['the projection "docs" is not built']


def test_nothing_is_ignored_silently(read):
    text = '{»"source": [], »"outputDirectory": "o", "plugins": {»"csgne": {}}, "maven": {"dependencies": [»"a:b:1"]}}'
    found = read(text).warnings
    assert [warning.location[1:3] for warning in found] == marks(text)
    assert [found[0].hint, found[2].hint] == ["did you mean sources?", "did you mean csgen?"]
    assert "a:b:1 is not in the Maven cache" in found[3].message


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("»[]", "a build file must be an object"),
        ('{»"sources": "model"}', "must be an array"),
        ('{"sources": [»1]}', "must be a string"),
        ('{"sources": [»"modle"]}', "did you mean model?"),
        ('{"sources": [»"${CSGEN_UNSET}"]}', "CSGEN_UNSET is not set"),
        ('{"sources": ["model"]»,}', "remove the comma"),
        ('{"plugins": {»"csgen": []}}', "must be an object"),
        ('{"projections": {"source": {»"transform": []}}}', "did you mean transforms?"),
        ('{"projections": {"source": {"transforms": [»{"args": {}}]}}}', 'needs a "name"'),
        ('{"projections": {"source": {"transforms": [»"a"]}}}', "must be an object"),
        ('{"projections": {"source": {"transforms": [»{"name": "apply"}]}}}', "names no projection"),
        ('{"projections": {"source": {"transforms": [{"name": "apply", "args": [»"b"]}]}}}', 'no projection "b"'),
        ('{"projections": {"source": {"transforms": [{"name": "apply", "args": [»"source"]}]}}}', "in a circle"),
        (
            '{"projections": {"a": {"abstract": true}, "source": {"transforms": '
            '[{"name": "apply", "args": {"projections": ["a"], »"tags": []}}]}}}',
            'no argument "tags"',
        ),
        ('{"projections": {"a": {"abstract": true, »"imports": ["model"]}}}', "cannot have imports"),
        ('{"maven": {"dependencies": [»"../a:b:1"]}}', "group:artifact:version"),
    ],
)
def test_faults(read, text, expected):
    with pytest.raises(InputError) as caught:
        read(text)
    [fault] = caught.value.diagnostics
    assert [fault.location[1:3]] == marks(text)
    assert expected in told(fault)


def test_dependencies_and_theirs_come_from_the_cache(read, install, tmp_path):
    needs = (
        "<dependency><groupId>com.acme</groupId><artifactId>%s</artifactId><version>${base}</version>%s</dependency>"
    )
    top = install(
        "top", "2.0", "list Top { member: Base }", needs % ("base", "") + needs % ("t", "<scope>test</scope>")
    )
    base = install("base", "1.0", "string Base", needs % ("top", ""))
    (tmp_path / "model" / "a.smithy").write_text(HEADER + "structure S { top: Top }")
    build = read({"maven": {"dependencies": ["com.acme:top:2.0"]}})
    assert (build.dependencies, build.warnings) == ((top, base), ())
    assert load(build.models, dependencies=build.dependencies).model.own == {"ex#S"}


@pytest.mark.parametrize(
    ("wanted", "chosen"),
    [("1.9", "1.9"), ("[1.9]", "1.9"), ("[1.0,2.0)", "1.10"), ("[1.5,)", "2.0"), ("(,1.9],[3,)", "1.9")],
)
def test_version_ranges(read, install, wanted, chosen):
    jars = {version: install("lib", version, "") for version in ("1.9", "1.10", "2.0")}
    assert read({"maven": {"dependencies": [f"com.acme:lib:{wanted}"]}}).dependencies == (jars[chosen],)


def test_a_project_with_no_files_is_about_its_dependencies(read, install, tmp_path):
    (tmp_path / "model").rmdir()
    jar = install("api", "1", "service S {}")
    assert read({"maven": {"dependencies": ["com.acme:api:1"]}}).models == (jar,)
    with pytest.raises(InputError, match="names no model files"):
        read({})


def applying(*names):
    return {"name": "apply", "args": {"projections": names}}


PROJECTIONS = {
    "base": {"abstract": True, "transforms": [{"name": "b"}, {"name": "c", "args": {"tags": ["${TEAM}"]}}]},
    "client": {
        "transforms": [{"name": "a"}, applying("base"), {"name": "d"}],
        "plugins": {"csgen": {"only": "client"}},
    },
    "server": {"plugins": {"csgen": {"only": "server"}}},
}


def test_each_projection_that_holds_csgen_is_built(read, monkeypatch):
    monkeypatch.setenv("TEAM", "ours")
    client, server = read({"projections": PROJECTIONS}, reader=read_builds)
    assert [(each.name, each.args) for each in client.transforms] == [
        ("a", {}),
        ("b", {}),
        ("c", {"tags": ["ours"]}),
        ("d", {}),
    ]
    assert (values(client), values(server), server.transforms) == ({"only": "client"}, {"only": "server"}, ())
    assert client.warnings == server.warnings == ()
    with pytest.raises(InputError, match="their models differ"):
        read({"projections": PROJECTIONS})


def test_the_top_level_is_built_alone_unless_a_projection_is_named(read):
    content = {"plugins": {"csgen": {"output": "out"}}, "projections": PROJECTIONS | {"plain": {}}}
    [build] = read(content, reader=read_builds)
    assert (build.projection, values(build)) == (None, {"output": "out"})
    assert [warning.hint for warning in build.warnings] == [
        f"to build it, give --projection {name}" for name in ("client", "server", "plain")
    ]
    assert [values(read(content, name)) for name in ("server", "plain", "source")] == [
        {"only": "server"},
        *[{"output": "out"}] * 2,
    ]


@pytest.mark.parametrize(("name", "expected"), [("base", "is abstract"), ("sever", "did you mean server?")])
def test_a_projection_that_cannot_be_built(read, name, expected):
    with pytest.raises(InputError) as caught:
        read({"projections": PROJECTIONS}, name)
    assert expected in told(caught.value.diagnostics[0])


def test_applies_that_multiply_are_refused(read):
    doubling = {f"p{index}": {"transforms": [applying(f"p{index + 1}", f"p{index + 1}")]} for index in range(40)}
    with pytest.raises(InputError, match="more than 1000 transforms"):
        read({"projections": doubling | {"p40": {}}}, "p0")


def test_smithy_root_dir_is_the_working_folder(read, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path / "model")
    assert read({"sources": ["${SMITHY_ROOT_DIR}"]}).models == (tmp_path / "model",)
