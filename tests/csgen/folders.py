"""Small models, and ways to look at what csgen made of them."""

import json
import time
from pathlib import Path

MANIFEST = ".csgen-manifest.json"


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(text.encode())
    return Path(path)


def model(*names, path="model.smithy", namespace="shop", member="id"):
    """Write a model with one structure for each name."""
    shapes = "".join(f"structure {name} {{\n    {member}: String\n}}\n" for name in names)
    return write(path, f'$version: "2"\nnamespace {namespace}\n{shapes}')


def build_file(path="smithy-build.json", sources=("model.smithy",), **settings):
    return write(path, json.dumps({"version": "1.0", "sources": sources, "plugins": {"csgen": settings}}, indent=2))


def contents(folder="out", *, state=False):
    """The bytes of each file by its relative path. `state` adds the files that belong to this machine."""
    files = {path.relative_to(folder).as_posix(): path for path in Path(folder).rglob("*") if path.is_file()}
    return {name: path.read_bytes() for name, path in files.items() if state or not name.startswith(".csgen/")}


def identities(folder="out"):
    """What changes when a file is touched."""
    return {path: (path.stat().st_mtime_ns, path.stat().st_ino) for path in Path(folder).rglob("*") if path.is_file()}


def types(folder="out"):
    """The names of the generated types."""
    paths = [path for path in contents(folder) if path.endswith(".g.cs") and not path.startswith("Support/")]
    return sorted(Path(path).name.removesuffix(".g.cs") for path in paths)


def file_of(name, folder="out"):
    (path,) = Path(folder).rglob(f"{name}.g.cs")
    return path


def eventually(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
