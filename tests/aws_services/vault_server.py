"""A loopback server for vault.smithy. It has botocore sign each request as it arrived, and records the verdict."""

import base64
import hashlib
import json
import re
import threading
import zlib
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote

from botocore.auth import S3SigV4Auth, SigV4Auth
from botocore.awsrequest import AWSRequest
from botocore.credentials import Credentials

SECRET = "s3cr3t/key"
DOWNLOAD = bytes(range(256)) * 700
_AUTHORIZATION = re.compile(r"Credential=(.+?)/\d+/(.+?)/(.+?)/aws4_request, SignedHeaders=(.+?), Signature=(\w+)")


@dataclass
class Seen:
    """A request. `scope` is its key, region and service, or None if it is not signed."""

    target: str
    headers: dict
    body: bytes
    scope: tuple | None = None
    signed: tuple = ()
    is_valid: bool = False


def _crc(data, polynomial, size):
    value = mask = (1 << 8 * size) - 1
    for byte in data:
        value ^= byte
        for _ in range(8):
            value = value >> 1 ^ polynomial * (value & 1)
    return (value ^ mask).to_bytes(size)


def checksum(algorithm, data):
    digest = {
        "CRC32": lambda: zlib.crc32(data).to_bytes(4),
        "CRC32C": lambda: _crc(data, 0x82F63B78, 4),
        "CRC64NVME": lambda: _crc(data, 0x9A6C9329AC4BC9B5, 8),
    }.get(algorithm, lambda: hashlib.new(algorithm, data).digest())
    return base64.b64encode(digest()).decode()


def _verify(method, seen):
    if not (found := _AUTHORIZATION.search(seen.headers.get("authorization", ""))):
        return
    key, region, service, names, signature = found.groups()
    seen.scope, seen.signed = (key, region, service), tuple(names.split(";"))
    path, _, query = seen.target.partition("?")
    request = AWSRequest(
        method,
        f"http://{seen.headers['host']}{path}",
        {name: seen.headers[name] for name in seen.signed},
        seen.body,
        parse_qsl(query, keep_blank_values=True),
    )
    request.context["timestamp"] = seen.headers["x-amz-date"]
    auth = (S3SigV4Auth if service == "s3" else SigV4Auth)(Credentials(key, SECRET), service, region)
    stated = seen.headers.get("x-amz-content-sha256", "")
    has_its_body = len(stated) != 64 or stated == hashlib.sha256(seen.body).hexdigest()
    expected = auth.signature(auth.string_to_sign(request, auth.canonical_request(request)), request)
    seen.is_valid = has_its_body and signature == expected


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    wbufsize = -1

    def answer(self):
        headers = {name.lower(): value.encode("latin-1").decode() for name, value in self.headers.items()}
        seen = Seen(self.requestline.split()[1], headers, self._body())
        _verify(self.command, seen)
        earlier = self.server.seen.setdefault(headers.get("x-check", ""), [])
        earlier.append(seen)
        status, extra, body = _reply(seen, len(earlier) - 1)
        self.send_response_only(status)
        for name, value in (extra | {"Content-Length": len(body)}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(b"" if self.command == "HEAD" else body)

    do_GET = do_HEAD = do_PUT = do_POST = answer

    def _body(self):
        if "chunked" not in self.headers.get("Transfer-Encoding", ""):
            return self.rfile.read(int(self.headers.get("Content-Length", 0)))
        body = b""
        while size := int(self.rfile.readline(), 16):
            body += self.rfile.read(size + 2)[:-2]
        self.rfile.readline()
        return body


def _error(status, code, message="", headers=None):
    return (
        status,
        {"X-Amzn-Errortype": code, **(headers or {})},
        json.dumps({"message": message}).replace("==", r"\u003d\u003d").encode(),
    )


def _reply(seen, count):
    """The last segment of the path says how to answer."""
    kind, _, wish = unquote(seen.target.partition("?")[0])[1:].partition("/")
    if kind == "get":
        algorithm, _, flaw = wish.partition("-")
        value = checksum(algorithm, DOWNLOAD if not flaw else b"other") + ("-2" if flaw == "parts" else "")
        return 200, {f"x-amz-checksum-{algorithm.lower()}": value}, DOWNLOAD
    if kind == "describe":
        state = wish.split(",")[min(count, wish.count(","))]
        if state[0].isupper():
            return _error(404, state)
        return 200, {}, json.dumps({"state": state, "reason": "it fell"}).encode()
    wish = wish.rpartition("/")[2]
    if wish == "skewed":
        now = datetime.now(UTC) + timedelta(hours=3)
        if abs(now - datetime.strptime(seen.headers["x-amz-date"], "%Y%m%dT%H%M%S%z")) > timedelta(minutes=5):
            return _error(403, "InvalidSignatureException", headers={"Date": format_datetime(now, usegmt=True)})
    if wish == "refused":
        date = {"Date": format_datetime(datetime.now(UTC), usegmt=True)}
        return _error(403, "InvalidSignatureException", f"It should have been {seen.headers}", date)
    if wish in ("busy", "expired") and count == 0:
        return _error(503, "Busy") if wish == "busy" else _error(400, "ExpiredTokenException")
    return 200, {}, b"{}"


def start():
    """The server, whose `seen` holds the requests by their X-Check header. The caller shuts it down."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
    server.seen = {}
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server
