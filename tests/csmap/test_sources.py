import pytest

from csmap.diagnostics import InputError, Location
from csmap.sources import location_at, read_text

TEXT = "// café 日本 😀\r\nsecond\n"


def refusal(path, **options):
    with pytest.raises(InputError) as caught:
        read_text(path, **options)
    [fault] = caught.value.diagnostics
    assert fault.location.path == str(path)
    return fault


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_encodings_with_and_without_a_mark(tmp_path, encoding, mark):
    (tmp_path / "a").write_bytes((mark + TEXT).encode(encoding))
    assert read_text(tmp_path / "a") == TEXT


def test_an_empty_file(tmp_path):
    (tmp_path / "a").touch()
    assert read_text(tmp_path / "a") == ""


@pytest.mark.parametrize(
    ("data", "expected", "place"),
    [
        ("one\r\n// café".encode("cp1252"), "legacy code page", (2, 7)),
        ("ab".encode("utf-16")[:-1], "not valid UTF-16", (1, 2)),
        (b"\x89PNG\r\n\x1a\n\0\0", "binary", (0, 0)),
    ],
)
def test_other_bytes_are_refused_with_their_cause(tmp_path, data, expected, place):
    (tmp_path / "a").write_bytes(data)
    fault = refusal(tmp_path / "a")
    assert (fault.code, fault.location[1:3]) == ("CSG1003", place)
    assert expected in fault.message


def test_what_cannot_be_read(tmp_path):
    assert "folder" in refusal(tmp_path).message
    assert refusal(tmp_path / "gone").code == refusal("a\0b").code == "CSG1001"


def test_the_size_limit(tmp_path):
    (tmp_path / "a").write_bytes(b"x" * 11)
    assert read_text(tmp_path / "a", max_bytes=11) == "x" * 11
    assert refusal(tmp_path / "a", max_bytes=10).code == "CSG1002"


def test_locations_know_every_line_end():
    text = "a\nb\r\nc\rde\r\nf"
    assert location_at("x", text, text.index("e")) == Location("x", 4, 2, "de")
    assert location_at("x", text, len(text)) == Location("x", 5, 2, "f")
