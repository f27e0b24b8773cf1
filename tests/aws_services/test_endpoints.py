"""Where clients send their calls."""

from urllib.parse import unquote

import pytest


def test_the_rules_choose_the_url(either):
    assert either.results["regional"].startswith("https://top.vault-fips.cn-north-1.aws-cn.test/v1")


def test_a_url_passes_by_rules_that_cannot_read_it(either):
    assert either.only("own url").target == "/stage/browse"
    assert either.results["no own url"].endswith("The rules were asked")


def test_options_are_bound_from_configuration(records):
    assert records.results["bound options"] == "https://top.vault-fips.eu-west-1.aws.test/v1/describe/top"


def test_a_rules_error_has_its_text(either):
    assert either.results["rule's error"] in (
        "EndpointResolutionException: No region",
        "AmazonClientException: No region",
    )


@pytest.mark.parametrize(("check", "reason"), [("odd region", "region"), ("blank member", "must not be blank")])
def test_what_would_change_the_host_is_refused(either, check, reason):
    assert "Exception: " in either.results[check]
    assert reason in either.results[check]


def test_an_s3_key_is_sent_and_signed_as_it_is_after_one_bucket(either):
    keys = ["plain", "/leading", "a//b/", "a/../b", " ", "é $+:%2F?#"]
    sent = [(unquote(each.target.partition("?")[0]), each.is_valid) for each in either.seen["s3 keys"]]
    assert sent == [(f"/bucket/{key}", True) for key in keys]
