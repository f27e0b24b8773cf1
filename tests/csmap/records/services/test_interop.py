"""Generated servers against boto3, and a generated client against moto, on loopback."""

import subprocess
from pathlib import Path

import boto3
import pytest
from botocore.config import Config
from botocore.exceptions import ClientError

from csmap import smithy
from csmap.options import Options

FUNCTION = "arn:aws:lambda:us-east-1:123456789012:function:f"


@pytest.fixture(scope="module")
def program(corpus, build):
    sides = {"sqs": "server", "lambda": "server", "dynamodb": "client"}
    generated = [
        (smithy.load([str(corpus / "aws" / f"{name}.json")]).model, Options(only=side)) for name, side in sides.items()
    ]
    return build(generated, [Path(__file__).with_name("Interop.cs")])


@pytest.fixture(scope="module")
def connect(dotnet, program):
    with dotnet.start(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            url = process.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:")
            session = boto3.Session("testing", "testing", region_name="us-east-1")
            yield lambda name: session.client(name, endpoint_url=url, config=Config(retries={"total_max_attempts": 1}))
        finally:
            process.kill()


def test_boto3_sends_and_receives_a_message(connect):
    sqs = connect("sqs")
    attributes = {"raw": {"DataType": "Binary", "BinaryValue": b"\0\xff"}}
    sent = sqs.send_message(QueueUrl="q", MessageBody='"Été" 🎵', MessageAttributes=attributes)
    assert sent["MessageId"] == "m1"
    assert sent["ResponseMetadata"]["RequestId"]
    received = sqs.receive_message(QueueUrl="q")["Messages"]
    assert received == [{"MessageId": "m1", "Body": '"Été" 🎵', "MessageAttributes": attributes}]
    assert sqs.purge_queue(QueueUrl="q")["ResponseMetadata"]["HTTPStatusCode"] == 200
    assert list(sqs.get_paginator("list_queues").paginate().search("QueueUrls")) == ["q", "q2"]


def test_boto3_raises_a_query_compatible_error(connect):
    sqs = connect("sqs")
    with pytest.raises(sqs.exceptions.QueueDoesNotExist, match="No queue lost") as raised:
        sqs.get_queue_url(QueueName="lost")
    assert raised.value.response["Error"]["Code"] == "AWS.SimpleQueueService.NonExistentQueue"


def test_boto3_uses_each_http_binding(connect):
    functions = connect("lambda")
    result = functions.invoke(FunctionName=FUNCTION, Qualifier="$LATEST", LogType="Tail", Payload=b"\xff")
    assert (result["StatusCode"], result["ExecutedVersion"], result["LogResult"]) == (202, "$LATEST", "Tail")
    assert result["Payload"].read() == FUNCTION.encode() + b"\xff"
    untagged = functions.untag_resource(Resource=FUNCTION, TagKeys=["a b", "c&d"])
    assert untagged["ResponseMetadata"]["HTTPStatusCode"] == 204
    config = functions.put_function_event_invoke_config(FunctionName="f", MaximumRetryAttempts=2)
    assert (config["LastModified"].timestamp(), config["MaximumRetryAttempts"]) == (1.5, 2)


def test_boto3_is_routed_by_a_query_literal(connect):
    functions = connect("lambda")
    layer = "arn:aws:lambda:us-east-1:123456789012:layer:l:3"
    assert functions.list_layers()["NextMarker"] == "layers"
    assert functions.get_layer_version_by_arn(Arn=layer)["LayerArn"] == layer


def test_boto3_raises_modelled_and_validation_errors(connect):
    functions = connect("lambda")
    with pytest.raises(functions.exceptions.ResourceNotFoundException, match="No function lost") as raised:
        functions.get_function(FunctionName="lost")
    assert (raised.value.response["Type"], raised.value.response["ResponseMetadata"]["HTTPStatusCode"]) == ("User", 404)
    with pytest.raises(ClientError, match=r"\(ValidationException\).*'/MaximumRetryAttempts'.*between 0 and 2"):
        functions.put_function_event_invoke_config(FunctionName="f", MaximumRetryAttempts=3)


def test_the_dynamodb_client_creates_writes_and_pages_against_moto(dotnet, program, moto_url):
    assert dotnet.run(program, moto_url).splitlines() == [
        "ACTIVE True",
        "page of 2",
        "page of 2",
        "page of 1",
        "0 unseen",
        "400 The conditional request failed",
    ]
