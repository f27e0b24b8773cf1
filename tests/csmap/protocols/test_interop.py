"""Clients for the XML protocols against moto, and servers of event streams against boto3, on loopback."""

import subprocess
from pathlib import Path

import boto3
import pytest
from botocore.exceptions import EventStreamError

from csmap._generation import plan_smithy
from csmap.options import Options
from tests.generated import write_plan
from tests.public_models import aws_models

CLIENTS = {
    "s3": "CreateBucket GetBucketLocation PutObject GetObject HeadObject ListObjectsV2 CreateMultipartUpload UploadPart"
    " CompleteMultipartUpload",
    "sts": "GetCallerIdentity AssumeRole",
    "iam": "CreateUser GetUser",
    "sns": "CreateTopic GetTopicAttributes Publish",
    "route-53": "CreateHostedZone ChangeResourceRecordSets ListResourceRecordSets",
}
SERVERS = {"kinesis": "SubscribeToShard", "lambda": "InvokeWithResponseStream"}
PRINTED = {
    "s3": ["eu-west-1", "hello 5 me", "a%20b%2F%C3%A9%2B%26%3C.txt|b", "c", "5242883", "404 NoSuchKey", "404 NotFound"],
    "sts": ["123456789012", "arn:aws:sts::123456789012:assumed-role/reader/session True"],
    "iam": ["records-style team=a b+c|cost=1", "404 NoSuchEntity"],
    "sns": ["a&b <c>", "True", "404 NotFound"],
    "route53": ["True", "404 NoSuchHostedZone"],
}


@pytest.fixture(scope="module")
def program(dotnet, corpus, tmp_path_factory):
    folder = tmp_path_factory.mktemp("interop")
    paths = aws_models(corpus, CLIENTS | SERVERS, folder)
    for name, operations in (CLIENTS | SERVERS).items():
        options = Options(only="client" if name in CLIENTS else "server", operations=tuple(operations.split()))
        write_plan(plan_smithy([paths[name]], options, ()), folder / "sources")
    sources = [folder / "sources", Path(__file__).with_name("Interop.cs")]
    return dotnet.compile(sources, folder / "bin" / "Interop.dll", program=True)


@pytest.fixture(scope="module")
def connect(dotnet, program):
    with dotnet.start(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            url = process.stdout.readline().strip()
            assert url.startswith("http://127.0.0.1:")
            session = boto3.Session("testing", "testing", region_name="us-east-1")
            yield lambda name: session.client(name, endpoint_url=url)
        finally:
            process.kill()


@pytest.mark.parametrize("service", PRINTED)
def test_a_client_calls_moto(dotnet, program, moto_url, service):
    assert dotnet.run(program, moto_url, service).splitlines() == PRINTED[service]


def test_boto3_reads_an_initial_response_events_and_an_error(connect):
    consumer = "arn:aws:kinesis:us-east-1:123456789012:stream/s/consumer/c:1"
    output = connect("kinesis").subscribe_to_shard(
        ConsumerARN=consumer, ShardId="a", StartingPosition={"Type": "LATEST"}
    )
    events = iter(output["EventStream"])
    for number in "12":
        record = {"SequenceNumber": number, "Data": b"\0\xff", "PartitionKey": "a"}
        assert next(events)["SubscribeToShardEvent"]["Records"] == [record]
    with pytest.raises(EventStreamError, match=r"ResourceInUseException.*Taken over"):
        next(events)


def test_boto3_reads_headers_and_raw_payloads(connect):
    output = connect("lambda").invoke_with_response_stream(FunctionName="f", Payload=b"\xff")
    assert output["ExecutedVersion"] == "7"
    assert list(output["EventStream"]) == [
        {"PayloadChunk": {"Payload": b"\xff"}},
        {"InvokeComplete": {"LogResult": "done"}},
    ]
