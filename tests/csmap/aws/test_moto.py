"""Generated clients of each protocol, from separate runs and in one project, against moto's server."""

from pathlib import Path

import pytest

from csmap._generation import plan_smithy
from csmap.options import Options
from tests.generated import write_plan
from tests.public_models import aws_models

HERE = Path(__file__).parent
# The operations that are generated of each, or none for all.
SERVICES = {
    "sqs": "",
    "dynamodb": "",
    "s3": "CreateBucket GetBucketLocation PutObject GetObject HeadObject ListObjectsV2 DeleteObjects"
    " CreateMultipartUpload UploadPart CompleteMultipartUpload SelectObjectContent",
    "sts": "GetCallerIdentity AssumeRole",
    "iam": "CreateUser GetUser ListUsers",
    "sns": "CreateTopic GetTopicAttributes Publish",
    "route-53": "CreateHostedZone ChangeResourceRecordSets ListResourceRecordSets",
}


@pytest.fixture(scope="module")
def program(corpus, aws_dotnet, tmp_path_factory):
    folder = tmp_path_factory.mktemp("moto")
    for name, path in aws_models(corpus, SERVICES, folder).items():
        namespace = "Amazon.DynamoDBv2" if name == "dynamodb" else None
        options = Options(style="aws", namespace=namespace, operations=tuple(SERVICES[name].split()))
        write_plan(plan_smithy([path], options, ()), folder / "source" / name)
    sources = [folder / "source", HERE / "Moto.cs", HERE / "MotoXml.cs", HERE / "Expect.cs"]
    return aws_dotnet.compile(sources, folder / "Moto.dll", program=True, references=aws_dotnet.aws("Core"))


@pytest.mark.parametrize("service", SERVICES)
@pytest.mark.parametrize("initialize_collections", [False, True])
def test_client_works_against_moto(program, aws_dotnet, moto_url, service, initialize_collections):
    assert aws_dotnet.run(program, moto_url, service, initialize_collections).strip() == "ok"
