"""Reads a user's text files, however an editor or a shell saved them."""

import codecs
import os
import stat

from csmap.diagnostics import InputError, Location, error

MAX_BYTES = 256 * 1024 * 1024

# UTF-32 first: its little-endian mark starts like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UNMARKED = {"x000": "utf-32-le", "000x": "utf-32-be", "x0": "utf-16-le", "0x": "utf-16-be"}


def read_text(path: str | os.PathLike[str], *, max_bytes: int = MAX_BYTES) -> str:
    """The text of a file in UTF-8, UTF-16 or UTF-32, without its byte-order mark. Line ends stay as they are."""
    name = os.fspath(path)
    try:
        status = os.stat(name)
        if stat.S_ISDIR(status.st_mode):
            raise InputError(error("CSG1001", "this is a folder, not a file", Location(name)))
        check_size(status.st_size, name, max_bytes)
        with open(name, "rb") as file:
            # A pipe has no size, so the read itself is bounded too.
            data = file.read() if stat.S_ISREG(status.st_mode) else file.read(max_bytes + 1)
    except (OSError, ValueError) as reason:
        cause = getattr(reason, "strerror", None) or reason
        raise InputError(error("CSG1001", f"cannot read the file: {cause}", Location(name))) from None
    check_size(len(data), name, max_bytes)
    return decode(data, name)


def check_size(size: int, name: str, max_bytes: int = MAX_BYTES) -> None:
    if size > max_bytes:
        message = f"the file is larger than the limit of {max_bytes / 2**20:g} MiB"
        raise InputError(error("CSG1002", message, Location(name)))


def decode(data: bytes, name: str) -> str:
    """The text in `data`, which came from the file `name`."""
    encoding, skipped = _encoding(data)
    body = data[skipped:]
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as fault:
        raise _undecodable(body, fault.start, encoding, name) from None
    # A tool that does not know of the mark can write a second one before it.
    return text.lstrip("\ufeff")


def _encoding(data: bytes) -> tuple[str, int]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding, len(mark)
    # Source files start with an ASCII character, whose zero bytes show the width and the order.
    zeros = "".join("x" if byte else "0" for byte in data[:4])
    return _UNMARKED.get(zeros) or _UNMARKED.get(zeros[:2], "utf-8"), 0


def _undecodable(body: bytes, offset: int, encoding: str, name: str) -> InputError:
    location = location_at(name, body.decode(encoding, "replace"), len(body[:offset].decode(encoding)))
    if encoding != "utf-8":
        message = f"the file is not valid {encoding[:6].upper()}: it is damaged or cut short"
    elif b"\0" in body[:1024]:
        return InputError(error("CSG1003", "this is a binary file, not text", Location(name)))
    else:
        message = f"the file is not UTF-8 (byte 0x{body[offset]:02X}): it seems to be in a legacy code page"
    return InputError(error("CSG1003", message, location, "save the file with the encoding UTF-8"))


def location_at(name: str, text: str, offset: int) -> Location:
    """The line and column of `text[offset]`. A line ends with LF, CRLF or CR."""
    start = max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset)) + 1
    line = text.count("\n", 0, start) + text.count("\r", 0, start) - text.count("\r\n", 0, start) + 1
    end = text.find("\n", offset)
    return Location(name, line, offset - start + 1, text[start : end if end >= 0 else None].partition("\r")[0])
