"""`@httpChecksum` in both styles."""

import base64

import pytest

from tests.aws_services.vault_server import DOWNLOAD, checksum

UPLOAD = b"u" * 70_003
MISMATCH = ("ChecksumMismatchException: The response does not match", "AmazonClientException: The response does not")
each_algorithm = pytest.mark.parametrize("algorithm", ["CRC32", "CRC32C", "CRC64NVME", "SHA1", "SHA256"])


def _checksums(request):
    return {name: value for name, value in request.headers.items() if "checksum" in name or name == "x-algorithm"}


def test_the_reference_gives_the_catalogued_check_values():
    values = [base64.b64decode(checksum(algorithm, b"123456789")).hex() for algorithm in ("CRC32C", "CRC64NVME")]
    assert values == ["e3069283", "ae8b14860a799888"]


@each_algorithm
def test_the_chosen_checksum_is_sent_and_signed(either, algorithm):
    request, header = either.only(f"put {algorithm}"), f"x-amz-checksum-{algorithm.lower()}"
    assert _checksums(request) == {header: checksum(algorithm, UPLOAD), "x-algorithm": algorithm}
    assert (request.body, request.is_valid, header in request.signed) == (UPLOAD, True, True)


def test_crc32_is_sent_unless_the_caller_says_otherwise(either):
    sent = {"x-amz-checksum-crc32": checksum("CRC32", UPLOAD), "x-algorithm": "CRC32"}
    assert _checksums(either.only("put default")) == sent
    assert _checksums(either.only("put given")) == {"x-amz-checksum-sha256": "mine"}
    assert _checksums(either.only("put off")) == {}
    assert either.results["put unknown"].startswith("ArgumentException: The checksum MD4")


@each_algorithm
def test_a_download_is_validated(either, algorithm):
    assert either.only(f"get {algorithm}").headers["x-mode"] == "ENABLED"
    assert either.results[f"get {algorithm}"] == len(DOWNLOAD)
    assert either.results[f"bad {algorithm}"].startswith(MISMATCH)


@pytest.mark.parametrize(("check", "algorithm"), [("put begun", "CRC32"), ("post", "SHA1"), ("post bad", "CRC32")])
def test_the_checksum_is_of_the_bytes_that_are_sent(either, check, algorithm):
    request = either.only(check)
    assert request.headers[f"x-amz-checksum-{algorithm.lower()}"] == checksum(algorithm, request.body)
    assert request.is_valid
    assert (request.headers.get("content-encoding") == "gzip") == (check == "post")


def test_a_body_in_memory_is_validated(either):
    assert either.results["post"] == len(DOWNLOAD)
    assert "does not match its CRC32 checksum" in either.results["post bad"]


def test_a_reader_that_stops_at_the_last_byte_is_told_too(either):
    assert either.results["bad exactly"].startswith(MISMATCH)


def test_a_checksum_of_parts_is_passed_over_as_is_one_not_asked_for(either):
    assert either.results["get parts"] == either.results["get off"] == len(DOWNLOAD)


def test_s3_keeps_the_checksum(either):
    assert either.results["s3 object"] == f"{len(UPLOAD)} {checksum('SHA256', UPLOAD)}"


def test_s3_takes_the_checksum_of_a_stream_that_cannot_seek(either):
    assert either.results["s3 trailer"] == f"{len(UPLOAD)} {checksum('CRC32', UPLOAD)}"
