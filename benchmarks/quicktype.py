"""csgen against quicktype 26 on the same 1,000 types. Set QUICKTYPE to its command, or npm installs it for the run."""

import json
import os
import re
import shutil
import tempfile
from pathlib import Path

from benchmarks.generation import first_run
from benchmarks.timing import CSGEN, Command, best_times, report, run, skip, usage

_NAMES = [f"Type{number}" for number in range(1000)]
# Each member's Smithy target and its JSON Schema. The first is required.
_MEMBERS = {
    "id": ("smithy.api#String", {"type": "string"}),
    "count": ("smithy.api#Long", {"type": "integer"}),
    "price": ("smithy.api#Double", {"type": "number"}),
    "active": ("smithy.api#Boolean", {"type": "boolean"}),
    "tags": ("bench#Tags", {"type": "array", "items": {"type": "string"}}),
}


def _smithy_model() -> object:
    members: dict[str, dict[str, object]] = {name: {"target": target} for name, (target, _) in _MEMBERS.items()}
    members["id"]["traits"] = {"smithy.api#required": {}}
    shapes = {f"bench#{name}": {"type": "structure", "members": members} for name in _NAMES}
    tags = {"type": "list", "member": {"target": "smithy.api#String"}}
    return {"smithy": "2.0", "shapes": {**shapes, "bench#Tags": tags}}


def _json_schema() -> object:
    """quicktype makes only the types that the root refers to."""
    closed = {"type": "object", "additionalProperties": False}
    properties = {name: schema for name, (_, schema) in _MEMBERS.items()}
    definitions = {name: {**closed, "title": name, "properties": properties, "required": ["id"]} for name in _NAMES}
    references = {name: {"$ref": f"#/definitions/{name}"} for name in _NAMES}
    return {**closed, "properties": references, "definitions": definitions}


def _find_quicktype(scratch: Path) -> str | None:
    if named := os.environ.get("QUICKTYPE"):
        return named
    if npm := shutil.which("npm"):
        run([npm, "install", "--prefix", scratch, "--no-audit", "--no-fund", "quicktype@26"])
    return shutil.which("quicktype", path=scratch / "node_modules" / ".bin")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        quicktype = _find_quicktype(scratch)
        if quicktype is None:
            return skip("quicktype / csgen", "it needs npm")
        model, schema, classes = scratch / "model.json", scratch / "root.json", scratch / "Types.cs"
        model.write_text(json.dumps(_smithy_model()))
        schema.write_text(json.dumps(_json_schema()))
        flags = ("-s", "schema", "-l", "csharp", "--framework", "SystemTextJson", "--no-combine-classes")
        theirs: Command = (quicktype, *flags, schema, "-o", classes)
        ours: Command = (*CSGEN, "generate", model, "--only", "types")
        their_time, our_time = best_times(lambda: run(theirs), first_run(ours, scratch), rounds=3)
        their_cost, our_cost = usage(theirs), usage([*ours, "-o", scratch / "out"])
        if len(re.findall(r"class Type\d+", classes.read_text("utf-8"))) != len(_NAMES):
            raise SystemExit("quicktype did not make a class for each type, so the comparison would not be fair")
        detail = f"{their_time:.2f} s against {our_time:.2f} s"
        if their_cost and our_cost:
            detail += f", {their_cost.megabytes:.0f} MB against {our_cost.megabytes:.0f} MB"
        return report("1,000 types: quicktype / csgen", their_time / our_time, at_least=2, detail=detail)


if __name__ == "__main__":
    main()
