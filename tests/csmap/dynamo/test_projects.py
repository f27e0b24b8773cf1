"""Mappers whose models are in another project."""

import pytest

import csast as cs
from csmap import dynamo
from csmap.projects import project_files
from tests.csmap.dynamo.planning import FROM, TO, USINGS, mapper
from tests.generated import write_plan
from tests.toolchain import STRICT

MODEL = "public class Model { public int Id { get; set; } internal bool IsDirty { get; set; } }"
FLAGS = (*STRICT, "-nowarn:1591")


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, "utf-8")


def plan(folder, sources, references=(), **options):
    def read(names):
        return dynamo.read_sources(path for name in names for path in sorted((folder / name).glob("*.cs")))

    return dynamo.plan(read(sources), references=read(references), **options).plan


@pytest.mark.parametrize("as_reference", [False, True])
@pytest.mark.parametrize(
    ("files", "is_seen"),
    [
        ({}, False),
        ({"Directory.Build.props": '<InternalsVisibleTo Include="$(Prefix)Data" />'}, True),
        ({"Domain/Domain.csproj": '<InternalsVisibleTo Include="Data" />'}, True),
        ({"Domain/Domain.csproj": '<!-- <InternalsVisibleTo Include="Data" /> -->'}, False),
        ({"Domain/Domain.csproj": '<InternalsVisibleTo Include="$(AssemblyName).Tests" />'}, False),
        (
            {
                "Domain/Info.cs": '[assembly: InternalsVisibleTo("Shop.Data, PublicKey=00")]',
                "Data/Data.csproj": "<AssemblyName>Shop.Data</AssemblyName>",
            },
            True,
        ),
    ],
)
def test_internals_are_mapped_where_the_compiler_sees_them(tmp_path, as_reference, files, is_seen):
    projects = {"Data/Data.csproj": "<Project />", "Domain/Domain.csproj": "<Project />"}
    write(tmp_path, {"Data/Mapper.cs": mapper(), "Domain/Model.cs": MODEL, **projects, **files})
    planned = plan(tmp_path, ["Data", "Domain"], ["Domain"] if as_reference else [])
    assert ("IsDirty" in cs.render(planned.files[0].build())) == is_seen
    assert [each.code for each in planned.warnings] == ([] if is_seen else ["DM1038"])


def test_a_project_that_compiles_files_of_another_folder_sees_their_internals(tmp_path):
    projects = {"Data/Data.csproj": '<Compile Include="../Domain/*.cs" />', "Domain/Domain.csproj": "<Project />"}
    write(tmp_path, {"Data/Mapper.cs": mapper(), "Domain/Model.cs": MODEL, **projects})
    assert "IsDirty" in cs.render(plan(tmp_path, ["Data", "Domain"]).files[0].build())


def test_a_referenced_mapper_is_called_and_not_generated(aws_dotnet, sdk, tmp_path):
    def mapper_of(name, access="public"):
        return f"[DynamoMapper] {access} static partial class {name}Mapper {{ {(TO + FROM).replace('Model', name)} }}"

    first = f"""global using Shared = A.Open; {USINGS} namespace A;
        public record Open(int N) {{ internal int Secret {{ get; set; }} }} public record Closed(int N);
        {mapper_of("Open")} {mapper_of("Closed", "internal")}"""
    second = f"{USINGS} namespace B; public record Both(A.Open Open, A.Closed Closed); {mapper_of('Both')}"
    write(tmp_path, {"A/A.cs": first, "B/B.cs": second})
    write_plan(plan(tmp_path, ["A"]), tmp_path / "a")
    planned = plan(tmp_path, ["B"], ["A"], support=False)
    assert ([file.path for file in planned.files], planned.warnings) == (["B/BothMapper.g.cs"], ())
    text = (write_plan(planned, tmp_path / "b") / "B" / "BothMapper.g.cs").read_text("utf-8")
    assert "OpenMapper.ToItem" in text
    assert "ClosedMapper" not in text
    library = aws_dotnet.compile([tmp_path / "A", tmp_path / "a"], tmp_path / "A.dll", references=sdk, flags=FLAGS)
    aws_dotnet.compile([tmp_path / "B", tmp_path / "b"], tmp_path / "B.dll", references=[*sdk, library], flags=FLAGS)


def test_a_reference_keeps_its_faults_global_usings_and_hidden_types_to_itself(tmp_path):
    broken = f"[DynamoMapper(Novel = 1)] public partial class Broken {{ {TO} }}"
    theirs = f"global using X; {USINGS} namespace X {{ public enum T {{ A }} }} class Model; {broken}"
    ours = "global using Y; namespace Y { public record T(int N); } record Model(T A);"
    write(tmp_path, {"A/A.cs": theirs, "B/B.cs": ours, "B/Mapper.cs": mapper()})
    planned = plan(tmp_path, ["B"], ["A"])
    assert [each.code for each in planned.warnings] == ["DM1039"]
    assert "WriteObject(source.A, WriteT)" in cs.render(planned.files[0].build())


def test_the_project_files_that_are_read_can_be_listed(tmp_path):
    read = ["Data/Data.csproj", "Directory.Build.props"]
    write(tmp_path, dict.fromkeys([*read, "Other/Other.csproj"], ""))
    assert project_files([str(tmp_path / "Data/Deep/Model.cs")]) == [str(tmp_path / name) for name in read]
