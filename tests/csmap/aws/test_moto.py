"""The generated SQS and DynamoDB clients, in one project, against moto's server."""

from pathlib import Path

import pytest

import csmap.aws
from csmap import smithy
from csmap.options import Options
from tests.generated import write_plan

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def program(corpus, aws_dotnet, tmp_path_factory):
    folder = tmp_path_factory.mktemp("moto")
    for name, namespace in (("sqs", None), ("dynamodb", "Amazon.DynamoDBv2")):
        model = smithy.load([str(corpus / "aws" / f"{name}.json")]).model
        write_plan(csmap.aws.plan(model, Options(style="aws", namespace=namespace)), folder / "source" / name)
    sources = [folder / "source", HERE / "Moto.cs", HERE / "Expect.cs"]
    return aws_dotnet.compile(sources, folder / "Moto.dll", program=True, references=aws_dotnet.aws("Core"))


@pytest.mark.parametrize("service", ["sqs", "dynamodb"])
@pytest.mark.parametrize("initialize_collections", [False, True])
def test_client_works_against_moto(program, aws_dotnet, moto_url, service, initialize_collections):
    assert aws_dotnet.run(program, moto_url, service, initialize_collections).strip() == "ok"
