"""Compares a request or response, as it was on the wire, with what a case expects."""

import base64
import gzip
import json
import math
from decimal import Decimal
from typing import NamedTuple
from urllib.parse import unquote
from xml.dom import minidom
from xml.parsers.expat import ExpatError

from tests.conformance import frames
from tests.conformance.cases import body_bytes

# What the cases expect a client to fill an @idempotencyToken with.
IDEMPOTENCY_TOKEN = "00000000-0000-4000-8000-000000000000"


class Request(NamedTuple):
    """`target` is the path and query, still encoded. The names in `headers` are in lower case."""

    method: str
    host: str
    target: str
    headers: dict
    body: bytes


def recorded_request(record):
    """The request that `RecordingHandler` in Wire.cs describes."""
    body = base64.b64decode(record["body"])
    return Request(record["method"], record["host"], record["target"], record["headers"], body)


def request_faults(data, request):
    """How a request differs from an httpRequestTests entry."""
    path, _, query = request.target.partition("?")
    faults = _differences("method", data["method"], request.method) + _differences("path", data["uri"], path)
    if "resolvedHost" in data:
        faults += _differences("host", data["resolvedHost"].partition("/")[0], request.host)
    body = gzip.decompress(request.body) if request.body.startswith(b"\x1f\x8b") else request.body
    return faults + _query_faults(data, query) + header_faults(data, request.headers) + body_faults(data, body)


def response_faults(data, status, headers, body):
    """How a response differs from an httpResponseTests entry."""
    return _differences("status", data["code"], status) + header_faults(data, headers) + body_faults(data, body)


def _differences(what, expected, actual):
    return [] if expected == actual else [f"{what}: expected {expected!r}, got {actual!r}"]


def _query_faults(data, query):
    pairs = query.split("&") if query else []
    keys = {unquote(pair.partition("=")[0]) for pair in pairs}
    faults = [f"query {key} is missing" for key in data.get("requireQueryParams", ()) if key not in keys]
    faults += [f"query {key} is forbidden" for key in data.get("forbidQueryParams", ()) if key in keys]
    for expected in data.get("queryParams", ()):
        # No URL can hold a bare space, though one of alloy's cases is written with one.
        encoded = expected.replace(" ", "%20")
        if encoded in pairs:
            pairs.remove(encoded)
        else:
            faults.append(f"query: expected {expected!r} in {query!r}")
    return faults


def header_faults(data, headers):
    faults = [f"header {name} is missing" for name in data.get("requireHeaders", ()) if name.lower() not in headers]
    faults += [f"header {name} is forbidden" for name in data.get("forbidHeaders", ()) if name.lower() in headers]
    for name, value in data.get("headers", {}).items():
        faults += _differences(f"header {name}", value, headers.get(name.lower()))
    return faults


def body_faults(data, body):
    """JSON, CBOR, XML and forms are compared as values, and others as bytes. A case with no body asserts nothing."""
    if "frames" in data:
        return _differences("events", _events(data["frames"]), _events(body))
    if "body" not in data:
        return []
    expected = body_bytes(data)
    if expected == body:
        return []
    media_type = data.get("bodyMediaType") or ("application/json" if "Json" in data.get("protocol", "") else "")
    parse = _PARSERS.get(media_type)
    if parse is None or not expected or not body:
        return _differences("body", expected, body)
    try:
        wanted, actual = parse(expected), parse(body)
    except ValueError:
        return _differences("body", expected, body)
    return [] if _same(wanted, actual) else [f"body: expected {wanted!r}, got {actual!r}"]


def _parse_json(body):
    return json.loads(body, parse_float=Decimal)


def _parse_cbor(body):
    import cbor2

    try:
        return cbor2.loads(body)
    except cbor2.CBORDecodeError as fault:
        raise ValueError(fault) from fault


def _events(stream):
    return [
        (headers, _parse_json(payload) if headers.get(":content-type", b"").endswith(b"json") else payload)
        for headers, payload in frames.decode(stream)
    ]


def _parse_form(body):
    return sorted(body.split(b"&"))


def _parse_xml(body):
    try:
        return _element(minidom.parseString(body).documentElement)
    except ExpatError as fault:
        raise ValueError(fault) from fault


def _element(element):
    """Its name, its attributes with namespace declarations, and its text or children. Order counts within one name."""
    children = [_element(child) for child in element.childNodes if child.nodeType == child.ELEMENT_NODE]
    text = "".join(child.data for child in element.childNodes if isinstance(child, minidom.Text))
    content = [text.strip(), sorted(children, key=lambda child: child[0])] if children else text
    return [element.tagName, dict(element.attributes.items()), content]


_PARSERS = {
    "application/json": _parse_json,
    "application/cbor": _parse_cbor,
    "application/xml": _parse_xml,
    "application/x-www-form-urlencoded": _parse_form,
}


def _same(left, right):
    if isinstance(left, dict) and isinstance(right, dict):
        return left.keys() == right.keys() and all(_same(value, right[key]) for key, value in left.items())
    if isinstance(left, list) and isinstance(right, list):
        return len(left) == len(right) and all(map(_same, left, right))
    if isinstance(left, float) and isinstance(right, float) and math.isnan(left):
        return math.isnan(right)
    return left == right and isinstance(left, bool) == isinstance(right, bool)
