import re
from pathlib import Path

import pytest

import csast as cs
from csmap import dynamo, support
from csmap.diagnostics import InputError
from tests.csmap.dynamo.planning import TO, USINGS, code, mapper, planned

MODEL = "// Größe\nclass Model\n{\n    public int Größe { get; set; }\n}\n"
BROKEN = "namespace Other;\nclass Model { int = ; }"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(tmp_path, encoding, newline):
    (tmp_path / "a.cs").write_bytes((MODEL + mapper().replace(USINGS, "")).replace("\n", newline).encode(encoding))
    [source] = dynamo.read_sources([tmp_path / "a.cs"])
    assert code(source.text) == code(MODEL, mapper())


@pytest.mark.parametrize("encoding", ["cp1252", "cp1250", "cp850"])
def test_a_legacy_code_page_matters_only_in_text_that_a_mapper_uses(tmp_path, encoding):
    def plan(model, attributes=""):
        (tmp_path / "model.cs").write_text(model, encoding)
        (tmp_path / "mapper.cs").write_text(mapper(attributes=attributes), "utf-8")
        return dynamo.plan(dynamo.read_sources(tmp_path.iterdir())).plan

    unused = '// Größe\nrecord Model(int Size) { const string Unit = "ü"; void Prüfe() {} }'
    assert plan(unused).warnings == ()
    for place, model, attributes in [
        ("4,18", MODEL, ""),
        ("4,18", MODEL, '[DynamoField("Größe", AttributeName = "size")]'),
        (
            "1,50",
            'record Model(int A) { public const string N = "Maße"; }',
            '[DynamoField("A", AttributeName = Model.N)]',
        ),
        ("1,26", 'record Model(string A = "ü");', ""),
    ]:
        with pytest.raises(InputError, match=rf"model\.cs\({place}\): error CSG1003"):
            plan(model, attributes)


def test_a_missing_file_is_an_error(tmp_path):
    with pytest.raises(InputError, match="CSG1001"):
        dynamo.read_sources([tmp_path / "absent.cs"])


@pytest.mark.parametrize("broken", [BROKEN, "class Other { int = ; }", "// DynamoMapper\nclass Other { int = ; }"])
def test_an_unrelated_file_that_does_not_parse_is_a_warning(broken):
    plan = planned(MODEL, mapper(), broken).plan
    assert [(each.code, each.location.path) for each in plan.warnings] == [("DM1003", "2.cs")]
    assert len(plan.files) == 1


def test_only_the_files_that_a_mapper_needs_are_lifted(monkeypatch):
    parse, lifted = cs.parse, []
    monkeypatch.setattr(cs, "parse", lambda text, **options: lifted.append(text) or parse(text, **options))
    planned(MODEL, mapper(), "class Service { Model model; }")
    assert sorted(lifted) == sorted([MODEL, mapper()])


def test_the_order_of_files_does_not_matter():
    texts = ["partial class Model { public int A { get; set; } }", "partial class Model { public int B { get; set; } }"]
    sources = [dynamo.Source(f"{number}.cs", text) for number, text in enumerate([*texts, mapper()])]
    trees = [dynamo.plan(each).plan.files[0].build() for each in (sources, sources[::-1])]
    assert trees[0] == trees[1]


@pytest.mark.parametrize(
    ("usings", "namespaces"),
    [
        ("using DynamoMapper.Runtime; // not LayeredCraft.DynamoMapper.Runtime", ["DynamoMapper.Runtime"]),
        ("using LayeredCraft.DynamoMapper.Runtime;", ["LayeredCraft.DynamoMapper.Runtime"]),
        ("", ["LayeredCraft.DynamoMapper.Runtime"]),
    ],
)
def test_the_support_library_takes_the_namespace_in_use(usings, namespaces):
    texts = (MODEL, mapper().replace(USINGS, f"{usings}\n"))
    assert [each.namespace for each in planned(*texts).plan.support] == namespaces
    assert f"using {namespaces[0]}.Items;" in code(*texts)
    assert planned(*texts, support=False).plan.support == ()


def test_the_attributes_are_alike_in_both_namespaces():
    def declarations(paths):
        text = re.sub(r"///.*", "", "".join(path.read_text("utf-8") for path in paths))
        enums = {" ".join(re.findall(r"\w+", each)) for each in re.findall(r"public enum[^}]*", text)}
        return enums, sorted(re.findall(r"\[AttributeUsage.*\n.*|\w+ { get;", text))

    folder = Path(support.__file__).parent / "dynamo"
    assert declarations(folder.glob("earlier/*.cs")) == declarations(folder.glob("Dynamo*Attribute*.cs"))


def test_the_support_library_parses():
    files = sorted((Path(support.__file__).parent / "dynamo").rglob("*.cs"))
    assert files
    assert {path.name: cs.verify(path.read_text("utf-8")) for path in files} == {path.name: [] for path in files}


def test_a_global_alias_can_name_the_attribute():
    alias = "global using Stored = DynamoMapper.Runtime.DynamoMapperAttribute;"
    assert "WriteNumber(source.Größe)" in code(alias, MODEL, f"[Stored] partial class Mapper {{ {TO} }}")


def test_the_nearest_type_of_a_name_wins():
    outer = "namespace A { enum T { X } } namespace B { record T(int N); }"
    text = f"using B; namespace A.Inner {{ record Model(T Value); [DynamoMapper] partial class Mapper {{ {TO} }} }}"
    assert "WriteEnum(source.Value)" in code(outer, text)
    assert "WriteObject(source.Value, WriteT)" in code(
        outer, text.replace("using B; ", "").replace("{ record", "{ using B; record")
    )


@pytest.mark.parametrize(
    ("members", "stored"),
    [
        ("#if NETSTANDARD2_0|[Serializable]|#endif|A|B", "AB"),
        ("#if DEBUG|[Serializable]|#endif|A", "A"),
        ("#if NET6_0_OR_GREATER|A|#else|B|#endif|C", "AC"),
        ("#if NET48|A|#elif !NETFRAMEWORK|B|#elif DEBUG|C|#endif", "B"),
        ("#if false|#if true|A|#endif|#endif|#region Keys|B|#endregion", "B"),
    ],
)
def test_conditions_that_every_target_decides_alike(members, stored):
    lines = re.sub(r"\b([ABC])\b", r"public int \1 { get; set; }", members).replace("|", "\n")
    assert re.findall(r"source\.(\w)", code(f"class Model {{\n{lines}\n}}", mapper())) == list(stored)


def test_a_method_that_has_its_body_is_left_alone():
    text = mapper(members=TO + TO.replace("ToItem", "ToKey") + TO.replace("ToItem", "ToKey").replace(";", " => [];"))
    assert "ToKey" not in code(MODEL, text)


def test_mappers_of_one_name_get_files_of_their_own():
    texts = [mapper().replace(USINGS, f"namespace {name};") for name in ("Shop", "SHOP", "Support.Con")]
    paths = [file.path for file in planned(MODEL, *texts).plan.files]
    assert paths == ["SHOP/Mapper.g.cs", "Shop2/Mapper.g.cs", "Support2/Con2/Mapper.g.cs"]
