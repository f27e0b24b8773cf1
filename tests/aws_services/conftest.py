"""Runs each style's checks once, against the vault server and against a moto that checks signatures."""

import base64
import json
import random
import urllib.request
from dataclasses import dataclass
from pathlib import Path

import boto3
import pytest

import csmap
from tests.aws_services import vault_server
from tests.public_models import aws_models

HERE = Path(__file__).parent
_OPERATIONS = {
    "s3": ("CreateBucket", "PutObject", "GetObject", "HeadObject"),
    "sqs": ("CreateQueue",),
    "sts": ("GetCallerIdentity",),
    "dynamodb": ("CreateTable", "DescribeTable"),
}
_TEXTS = [
    "a",
    "B",
    "",
    " ",
    "a b",
    "é",
    "名前",
    "😀",
    "%",
    "%2F",
    "+",
    "~",
    "*",
    "$",
    ":",
    "=",
    "&",
    "?",
    "#",
    ".",
    "..",
]


@dataclass
class Outcomes:
    """What each check gave, and the requests that it sent to the vault server."""

    results: dict
    seen: dict

    def only(self, check):
        [request] = self.seen[check]
        return request


def random_requests():
    generator = random.Random(16)

    def text(most=2):
        return "".join(generator.choices(_TEXTS, k=generator.randint(1, most)))

    def some(most):
        return range(generator.randint(0, most))

    return [
        {
            "path": "x" + "/".join(text() for _ in range(generator.randint(1, 5))),
            "query": {text(): [text() for _ in range(generator.randint(1, 3))] for _ in some(4)},
            "headers": {
                generator.choice("aBc"): f"v{generator.choice(['  ', chr(9), ' '])}{text()}  w" for _ in some(3)
            },
            "body": base64.b64encode(generator.randbytes(generator.choice([0, 1, 100]))).decode(),
            "tier": generator.choice(["raw", "plain"]),
        }
        for _ in range(200)
    ]


@pytest.fixture(scope="session")
def moto_keys(moto_url):
    """The key and secret of a user who may do anything."""
    iam = boto3.client(
        "iam", "us-east-1", endpoint_url=moto_url, aws_access_key_id="testing", aws_secret_access_key="testing"
    )
    policy = {"Version": "2012-10-17", "Statement": [{"Effect": "Allow", "Action": "*", "Resource": "*"}]}
    iam.create_user(UserName="signer")
    iam.put_user_policy(UserName="signer", PolicyName="all", PolicyDocument=json.dumps(policy))
    key = iam.create_access_key(UserName="signer")["AccessKey"]
    return key["AccessKeyId"], key["SecretAccessKey"]


def _allow_unsigned(moto_url, count):
    request = urllib.request.Request(f"{moto_url}/moto-api/reset-auth", count.encode(), {"Content-Type": "text/plain"})
    urllib.request.urlopen(request).close()


def _run(dotnet, style, models, moto, folder):
    wanted = {
        HERE / "vault.smithy": (),
        HERE / "kiosk.smithy": (),
        **{models[name]: _OPERATIONS[name] for name in models},
    }
    for index, (model, operations) in enumerate(wanted.items()):
        generated = csmap.generate(model, csmap.Options(style=style, only="client", operations=operations))
        for path, text in generated.render().items():
            file = folder / ("" if style == "records" else str(index)) / path
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text, encoding="utf-8")
    (folder / "random.json").write_text(json.dumps(random_requests()))
    sources = [folder, HERE / "Checks.cs", *HERE.glob(f"{style.capitalize()}*Checks.cs")]
    references = dotnet.aws("Core") if style == "aws" else ()
    program = dotnet.compile(sources, folder / "bin/checks.dll", program=True, references=references)
    server = vault_server.start()
    _allow_unsigned(moto[0], "0")
    try:
        url = f"http://127.0.0.1:{server.server_port}"
        keys = {"AWS_ACCESS_KEY_ID": "ENV", "AWS_SECRET_ACCESS_KEY": vault_server.SECRET, "AWS_SESSION_TOKEN": "env"}
        printed = dotnet.run(program, url, folder / "random.json", *moto, env=keys)
    finally:
        _allow_unsigned(moto[0], "inf")
        server.shutdown()
        server.server_close()
    return Outcomes(dict(map(json.loads, printed.splitlines())), server.seen)


@pytest.fixture(scope="session")
def records(dotnet, corpus, moto_url, moto_keys, tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    return _run(dotnet, "records", aws_models(corpus, _OPERATIONS, folder), (moto_url, *moto_keys), folder)


@pytest.fixture(scope="session")
def aws(aws_dotnet, corpus, moto_url, moto_keys, tmp_path_factory):
    folder = tmp_path_factory.mktemp("aws")
    return _run(aws_dotnet, "aws", aws_models(corpus, ["s3", "dynamodb"], folder), (moto_url, *moto_keys), folder)


@pytest.fixture(params=["records", "aws"])
def either(request):
    return request.getfixturevalue(request.param)
