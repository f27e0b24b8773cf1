"""examples/s3_upload, run as its project file says, against moto."""

import shutil
import subprocess
import sys
from pathlib import Path

import boto3


def test_it_uploads_a_file_and_waits_for_the_object(dotnet, corpus, moto_url, tmp_path):
    project = shutil.copytree(Path(__file__).parents[2] / "examples/s3_upload", tmp_path / "project")
    shutil.copy(corpus / "aws/s3.json", project)
    subprocess.run([sys.executable, "-m", "csgen", "generate", "--jobs", "1"], cwd=project, check=True)
    program = dotnet.compile([project], tmp_path / "bin/upload.dll", program=True)
    s3 = boto3.client(
        "s3", "us-east-1", endpoint_url=moto_url, aws_access_key_id="testing", aws_secret_access_key="testing"
    )
    s3.create_bucket(Bucket="example")
    (tmp_path / "a café.txt").write_bytes(b"hello")
    printed = dotnet.run(program, "example", tmp_path / "a café.txt", env={"AWS_ENDPOINT_URL": moto_url})
    assert printed == "s3://example/a café.txt has 5 bytes\n"
    assert s3.get_object(Bucket="example", Key="a café.txt")["Body"].read() == b"hello"
