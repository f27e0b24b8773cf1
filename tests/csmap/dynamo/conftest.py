import pytest

from csmap import aws, smithy
from csmap.options import Options
from tests.csmap.dynamo.planning import HERE
from tests.generated import write_plan


@pytest.fixture(scope="session")
def sdk(aws_dotnet, request, tmp_path_factory):
    """The assemblies that stand in for AWSSDK.DynamoDBv2: AWSSDK.Core, and a client in the AWS style."""
    try:
        model = request.getfixturevalue("corpus") / "aws" / "dynamodb.json"
    except pytest.skip.Exception:
        model = HERE / "dynamodb.smithy"
    folder = tmp_path_factory.mktemp("sdk")
    plan = aws.plan(smithy.load([model]).model, Options(style="aws", namespace="Amazon.DynamoDBv2"))
    core = aws_dotnet.aws("Core")
    return [
        *core,
        aws_dotnet.compile([write_plan(plan, folder / "source")], folder / "DynamoDBv2.dll", references=core),
    ]
