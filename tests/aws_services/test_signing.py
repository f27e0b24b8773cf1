"""SigV4 and credentials in the records style. The server has botocore sign what arrives."""

import hashlib
import hmac
import time

import pytest
from botocore.eventstream import EventStreamBuffer

from tests.aws_services.conftest import random_requests
from tests.aws_services.vault_server import SECRET


def test_random_requests_are_signed_as_botocore_signs_them(records):
    seen = records.seen["random"]
    assert len(seen) == len(random_requests())
    assert [each for each in seen if not each.is_valid] == []
    assert {each.scope[2] for each in seen} == {"vault", "s3"}
    for each in seen:
        assert {name for name in each.headers if name.startswith(("x-amz", "x-my", "host"))} <= set(each.signed)


def test_what_before_send_adds_is_signed(records):
    request = records.only("repeated header")
    assert request.is_valid
    assert "x-many" in request.signed


def test_the_rules_choose_the_scheme_and_add_headers(either):
    request = either.only("rule's scheme")
    assert (request.scope, request.is_valid) == (("AKID", "mars-1", "s3"), True)
    assert request.headers["x-tier"] == 'raw,{quoted} "text"'


@pytest.mark.parametrize("check", ["sigv4a", "only sigv4a"])
def test_an_endpoint_or_operation_that_needs_sigv4a_is_sent_nothing(either, check):
    assert either.results[check].startswith(("NotSupportedException", "AWSCommonRuntimeException"))
    assert check not in either.seen


def test_a_directory_bucket_is_signed_with_the_callers_keys_only_if_they_say_so(either):
    assert "Set DisableS3ExpressSessionAuth" in either.results["directory bucket"]
    assert "directory bucket" not in either.seen
    assert either.only("directory bucket, own keys").scope == ("AKID", "us-west-2", "s3express")


def test_a_base_address_passes_the_rules_by(records):
    request = records.only("base address")
    assert (request.target, request.scope) == ("/$stage/send/x", ("AKID", "eu-west-1", "vault"))
    assert request.is_valid
    assert "x-tier" not in request.headers


@pytest.mark.parametrize("check", ["no credentials", "anonymous"])
def test_nothing_is_added_to_a_request_that_is_not_signed(records, check):
    assert [name for name in records.only(check).headers if name.startswith(("x-amz", "authorization"))] == []


def test_an_anonymous_operation_stays_so_at_an_endpoint_that_takes_signatures(aws):
    assert (aws.results["anonymous"], aws.only("anonymous").scope) == ("done", None)


def test_the_model_orders_the_schemes(records):
    assert records.only("bearer first").headers["authorization"] == "Bearer t"
    assert records.only("bearer missing").is_valid
    assert records.only("bearer second").is_valid


def test_a_stream_that_cannot_seek_is_sent_only_unsigned(records):
    request = records.only("unsigned")
    assert (request.headers["x-amz-content-sha256"], len(request.body)) == ("UNSIGNED-PAYLOAD", 70_003)
    assert request.is_valid
    assert "must be able to seek" in records.results["cannot seek"]


def test_signing_needs_a_region(records):
    assert "Set the Region option" in records.results["no region"]


def test_each_attempt_has_its_own_signature(records):
    first, second = records.seen["retry"]
    assert first.is_valid and second.is_valid
    assert first.headers["x-amz-date"] != second.headers["x-amz-date"]


def test_clock_skew_is_corrected_and_remembered(records):
    assert (records.results["skew"], len(records.seen["skew"])) == ("done", 3)


def test_a_refusal_is_not_repeated_and_shows_no_secret(records):
    shown = "".join(records.results[check] for check in ("refused", "refused, escaped", "bad token"))
    assert "It should have been" in shown
    assert "ArgumentException" in shown
    assert "t0ken" not in shown and "s3cr3t" not in shown
    assert records.only("refused").headers["x-amz-security-token"] == "t0ken/+="


def test_credentials_come_from_the_environment(records):
    request = records.only("environment")
    assert (request.scope[0], request.headers["x-amz-security-token"], request.is_valid) == ("ENV", "env", True)


def test_credentials_are_fetched_once_and_refreshed_before_they_expire(records):
    # The third fetch fails, which matters only once the second keys have expired.
    assert [each.scope[0] for each in records.seen["refresh"]] == ["KEY1"] * 5 + ["KEY2"] * 2
    assert records.results["refresh"] == "IOException: down"
    assert [each.scope[0] for each in records.seen["expired"]] == ["KEY1", "KEY2"]


def _frames(data):
    buffer = EventStreamBuffer()
    buffer.add_data(data)
    return list(buffer)


def test_events_are_signed_in_a_chain_that_ends_with_an_empty_one(records):
    request = records.only("events")
    assert request.is_valid
    assert request.headers["x-amz-content-sha256"] == "STREAMING-AWS4-HMAC-SHA256-EVENTS"
    frames = _frames(request.body)
    assert [[inner.payload for inner in _frames(frame.payload)] for frame in frames] == [
        [b'{"text":"one"}'],
        [b'{"text":"two"}'],
        [],
    ]
    previous = request.headers["authorization"][-64:]
    for frame in frames:
        stamp = time.strftime("%Y%m%dT%H%M%SZ", time.gmtime(frame.headers[":date"] // 1000))
        scope = [stamp[:8], "eu-west-1", "vault", "aws4_request"]
        hashes = [
            hashlib.sha256(part).hexdigest()
            for part in (b"\5:date\10" + frame.headers[":date"].to_bytes(8), frame.payload)
        ]
        key = f"AWS4{SECRET}".encode()
        for part in [*scope, "\n".join(["AWS4-HMAC-SHA256-PAYLOAD", stamp, "/".join(scope), previous, *hashes])]:
            key = hmac.digest(key, part.encode(), "sha256")
        assert frame.headers[":chunk-signature"] == key
        previous = key.hex()


@pytest.mark.parametrize("service", ["s3", "sqs", "sts"])
def test_moto_accepts_the_right_secret_and_no_other(records, service):
    assert records.results[f"{service} right"] == "done"
    assert "failed with status 403" in records.results[f"{service} wrong"]


def test_the_aws_style_signs_the_path_of_a_stage_as_it_is_sent(aws):
    stages = ["", "/prod", "/prod", "/$default", "/a%20b"]
    paths = [stage + path for stage in stages for path in ("/send/%C3%A9%20%24/x", "/greet:token")]
    assert [(each.target.replace("%3A", ":"), each.is_valid) for each in aws.seen["stages"]] == [
        (path, True) for path in paths
    ]
    assert [(each.target, each.is_valid) for each in aws.seen["stage retry"]] == [("/$default/send/busy", True)] * 2
