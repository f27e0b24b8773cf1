"""The conformance counts mean something only if a wrong request is found wrong."""

import pytest

from tests.conformance import wire

CASE = {
    "protocol": "aws.protocols#restJson1",
    "method": "POST",
    "uri": "/a%20b",
    "resolvedHost": "data.example.com",
    "queryParams": ["tag=x", "tag=x"],
    "forbidQueryParams": ["secret"],
    "headers": {"X-Count": "1"},
    "requireHeaders": ["Content-Length"],
    "forbidHeaders": ["X-Old"],
    "body": '{"a": [1, true], "b": 0.100000000000000000000001}',
}
HEADERS = {"x-count": "1", "content-length": "9"}
BODY = b'{"b":0.100000000000000000000001,"a":[1.0,true]}'
REQUEST = wire.Request("POST", "data.example.com", "/a%20b?tag=x&tag=x", HEADERS, BODY)


def test_a_request_may_differ_in_the_spelling_of_its_json():
    assert wire.request_faults(CASE, REQUEST) == []


@pytest.mark.parametrize(
    "change",
    [
        {"method": "PUT"},
        {"host": "example.com"},
        {"target": "/a+b?tag=x&tag=x"},
        {"target": "/a%20b?tag=x"},
        {"target": "/a%20b?tag=x&tag=x&secret"},
        {"headers": HEADERS | {"x-count": "2"}},
        {"headers": HEADERS | {"x-old": ""}},
        {"headers": {"x-count": "1"}},
        {"body": b""},
        {"body": BODY[:-1]},
        {"body": BODY.replace(b"true", b"1")},
        {"body": BODY.replace(b"00000000000000000000001", b"")},
        {"body": BODY.replace(b"]}", b'],"c":null}')},
    ],
    ids=str,
)
def test_any_other_difference_is_a_fault(change):
    assert len(wire.request_faults(CASE, REQUEST._replace(**change))) == 1


def test_cbor_is_compared_as_values():
    case = {"body": "v2FhAf8=", "bodyMediaType": "application/cbor"}
    assert wire.body_faults(case, b"\xa1\x61a\x01") == []
    assert wire.body_faults(case, b"\xa1\x61a\x02") != []
