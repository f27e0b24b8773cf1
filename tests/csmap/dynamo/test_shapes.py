"""Mappers for Smithy structures. cases/Shapes.cs runs them."""

import pytest

from csmap import smithy
from csmap._generation import plan_model
from csmap.diagnostics import InputError
from csmap.options import Options
from tests.generated import write_plan

MODEL = """$version: "2"
namespace a
structure Order { failure: Failure }
structure Plain { id: String }
structure PlainMapper {}
union Choice { id: String }
@error("client") structure Failure {}
"""


def plan(*names, **options):
    return plan_model(smithy.loads(MODEL).model, Options(dynamo_mappers=names, **options))


def test_a_mapper_brings_its_package_and_takes_a_free_name():
    planned = plan("a#Plain", "Plain")
    assert len({file.path for file in planned.files if "PlainMapper" in file.path}) == 2
    assert "AWSSDK.DynamoDBv2" in dict(planned.packages)
    assert {"core", "dynamo"} <= {each.folder for each in planned.support}
    assert plan("Plain", support=False).support == ()


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [("Plane", "DM1101", "did you mean Plain?"), ("Choice", "DM1102", "a union"), ("Order", "DM1102", "Failure")],
)
def test_what_cannot_have_a_mapper(name, code, words):
    with pytest.raises(InputError) as raised:
        plan(name)
    [fault] = raised.value.diagnostics
    assert fault.code == code
    assert words in f"{fault.message} {fault.hint}"


def test_awkward_names_compile(corpus, aws_dotnet, sdk, tmp_path):
    model = smithy.load([corpus / "awkward" / "names.expected.json"]).model
    chosen = [
        shape_id
        for shape_id in sorted(model.own)
        if model[shape_id].type == "structure"
        and not any(
            each.traits.keys() & {"smithy.api#error", "smithy.api#mixin", "smithy.api#trait"}
            for each in model.closure(shape_id)
        )
    ]
    assert len(chosen) > 5
    write_plan(plan_model(model, Options(only="types", dynamo_mappers=tuple(chosen))), tmp_path / "source")
    aws_dotnet.compile([tmp_path / "source"], tmp_path / "Awkward.dll", references=sdk)
