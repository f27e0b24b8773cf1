"""What an output offers to the projects that reference it, so that they use it and do not write it again."""

from collections.abc import Mapping
from typing import Any, Self

import attrs


@attrs.frozen
class Export:
    """A `digest` of what it was made from, and the full `name` of its C# type if it has one.

    What `is_inherited` lies in an output that this one references.
    """

    digest: str
    name: str = ""
    is_inherited: bool = False


@attrs.frozen
class Exports:
    """A key of `entries` is a shape id, a `part_key`, or `support/<folder>`."""

    support_namespace: str
    entries: Mapping[str, Export]

    def to_json(self) -> dict[str, Any]:
        def listed(*, inherited: bool) -> dict[str, str]:
            chosen = sorted((key, each) for key, each in self.entries.items() if each.is_inherited == inherited)
            return {key: f"{each.digest} {each.name}".rstrip() for key, each in chosen}

        return {
            "supportNamespace": self.support_namespace,
            "own": listed(inherited=False),
            "inherited": listed(inherited=True),
        }

    @classmethod
    def from_json(cls, data: Any) -> Self:
        """Raises `ValueError` for anything that `to_json` could not have made."""
        try:
            entries = {}
            for group in ("own", "inherited"):
                for key, text in data[group].items():
                    digest, _, name = text.partition(" ")
                    entries[key] = Export(digest, _checked_name(name) if name else "", group == "inherited")
            return cls(data["supportNamespace"].strip(), entries)
        except (AttributeError, LookupError, TypeError) as fault:
            raise ValueError("not a record of exports") from fault


@attrs.frozen
class Reference:
    """The output of a project that this one references. `folder` is as the user wrote it."""

    folder: str
    exports: Exports

    @property
    def stale_hint(self) -> str:
        return f"generate {self.folder} again, from the same model and with every operation that this run keeps"


def part_key(shape_id: str, role: str, *operation: str) -> str:
    """`<shape id>/<role>` for a type that is made for a shape, and with `/<name>` for an operation that it has."""
    return "/".join([shape_id, role, *operation])


def _checked_name(name: str) -> str:
    if "." not in name or not all(part.isidentifier() for part in name.split(".")):
        raise ValueError(f"not the full name of a type: {name!r}")
    return name
