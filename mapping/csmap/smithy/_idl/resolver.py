"""Makes the ids in a parsed IDL file absolute, now that the shapes of all files are known."""

from collections.abc import Mapping
from typing import Any

from csmap.smithy._idl.parsed import OMITTED, ParsedFile
from csmap.smithy._idl.scanner import Unquoted
from csmap.smithy._model_file import APPLIED_TO, Mention
from csmap.smithy._syntax import PRELUDE


def resolve(parsed: ParsedFile, types: Mapping[str, str]) -> list[Mention]:
    """Completes `parsed.file`, given the type of every shape. Returns what it mentions that is not defined."""
    file, offsets = parsed.file, parsed.offsets
    undefined = [Mention(used, "use", False, file.source, at) for used, at in parsed.uses.values() if used not in types]

    def absolute(written: str, namespace: str = parsed.namespace) -> str:
        if "#" in written:
            return written
        name, dollar, member = written.partition("$")
        shape_id = f"{namespace}#{name}"
        if name in parsed.uses and namespace == parsed.namespace:
            shape_id = parsed.uses[name][0]
        elif shape_id not in types and PRELUDE + name in types:
            shape_id = PRELUDE + name
        return shape_id + dollar + member

    def note(shape_id: str, written: str, role: str, offset: int) -> None:
        if shape_id.partition("$")[0] not in types:
            is_relative = "#" not in written and written.partition("$")[0] not in parsed.uses
            undefined.append(Mention(shape_id, role, is_relative, file.source, offset))

    def replace(values: list[Unquoted], namespace: str) -> None:
        for each in values:
            written = each.container[each.key]
            each.container[each.key] = absolute(written, namespace)
            note(each.container[each.key], written, "value", each.offset)

    replace(parsed.unquoted_in_metadata, "smithy.api")
    replace(parsed.unquoted, parsed.namespace)
    file.metadata += [(key, holder[0]) for key, holder in parsed.metadata]
    for reference in parsed.references:
        target = reference.node["target"] = absolute(reference.node["target"])
        offsets[reference.owner, target] = reference.offset
    for written_owner, owner_offset, traits in parsed.traits:
        owner = absolute(written_owner)
        for trait in traits:
            trait_id, value = absolute(trait.name), trait.value[0]
            note(trait_id, trait.name, "trait", trait.offset)
            offsets[owner, trait_id] = trait.offset
            file.applied.append((owner, trait_id, _omitted_value(types.get(trait_id)) if value is OMITTED else value))
        offsets[owner, APPLIED_TO] = owner_offset
    return undefined


def _omitted_value(trait_type: str | None) -> Any:
    if trait_type in (None, "structure", "map"):
        return {}
    return [] if trait_type in ("list", "set") else None
