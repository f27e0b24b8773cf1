"""What a valid model can say and C# cannot. Found while planning, so that building never fails."""

from collections.abc import Iterator

from csmap.codegen.plan import Support
from csmap.diagnostics import Diagnostic, error
from csmap.records._defaults import UnfitDefaultError, default_value
from csmap.records._reserved import support_type_names
from csmap.records.symbols import Symbols
from csmap.smithy.model import Model, Shape

_DEEPEST_COLLECTION = 24


def nesting_faults(symbols: Symbols) -> Iterator[Diagnostic]:
    """Lists and maps are written out in full wherever they are used."""
    for shape in symbols.closure:
        if shape.type in ("list", "map") and _nesting(symbols.model, shape) == _DEEPEST_COLLECTION + 1:
            message = f"{shape.id} nests lists and maps more than {_DEEPEST_COLLECTION} deep"
            yield error("CSG3005", message, symbols.model.locate(shape.id), "put a structure between them")


def default_faults(symbols: Symbols) -> Iterator[Diagnostic]:
    model = symbols.model
    for shape in symbols.shapes:
        for member in shape.members.values():
            if member.traits.get("smithy.api#default") is not None:
                try:
                    default_value(symbols, member)
                except UnfitDefaultError:
                    message = f"the default of {member.id} does not fit the C# type of a {model[member.target].type}"
                    hint = "docs/records.md gives the range of each type"
                    yield error("CSG3004", message, model.locate(member.id, "smithy.api#default"), hint)


def namespace_faults(symbols: Symbols, supports: list[Support]) -> Iterator[Diagnostic]:
    """The support library cannot give way to the model, because a second project may share it."""
    own = symbols.options.support_namespace
    inside = sorted(name for name in symbols.namespaces if f"{name}.".startswith(f"{own}."))
    taken = {name for support in supports for name in support_type_names(support)} if inside else set()
    for namespace in inside:
        if namespace == own or namespace[len(own) + 1 :].partition(".")[0] in taken:
            message = f"the model's namespace {namespace} collides with the support library in {own}"
            yield error("CSG3003", message, hint=f"give the library a namespace of its own, such as {own}.Runtime")


def _nesting(model: Model, shape: Shape) -> int:
    """How deep the collections go, counted no further than two past the limit."""
    depth = 0
    while shape.type in ("list", "map") and depth < _DEEPEST_COLLECTION + 2:
        shape = model[shape.members["member" if shape.type == "list" else "value"].target]
        depth += 1
    return depth
