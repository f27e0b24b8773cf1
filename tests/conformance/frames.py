"""Reads `application/vnd.amazon.eventstream`, apart from the code under test."""

import struct
import zlib

_FIXED_SIZES = {0: 0, 1: 0, 2: 1, 3: 2, 4: 4, 5: 8, 8: 8, 9: 16}


def decode(stream):
    """The headers and payload of each frame. A header's value keeps its type, as its first byte."""
    messages = []
    while stream:
        total, headers_length = struct.unpack(">II", stream[:8])
        frame, stream = stream[:total], stream[total:]
        if len(frame) < total or any(
            zlib.crc32(part[:-4]).to_bytes(4, "big") != part[-4:] for part in (frame[:12], frame)
        ):
            raise ValueError("a frame is cut off, or has a wrong checksum")
        messages.append((dict(_headers(frame[12 : 12 + headers_length])), frame[12 + headers_length : -4]))
    return messages


def _headers(data):
    while data:
        name, data = data[1 : 1 + data[0]], data[1 + data[0] :]
        size = 1 + _FIXED_SIZES.get(data[0], 2 + int.from_bytes(data[1:3], "big"))
        yield name.decode(), data[:size]
        data = data[size:]
