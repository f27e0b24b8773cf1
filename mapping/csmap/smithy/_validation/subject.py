"""The model under validation, in a form that can be walked whatever is wrong with it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import attrs

from csmap.smithy._definitions import Definitions
from csmap.smithy._mixins import is_mixin
from csmap.smithy._model_file import Mention, Report
from csmap.smithy._shapes import build_shape
from csmap.smithy._syntax import PRELUDE
from csmap.smithy.model import Model, Shape

# The type of a shape that is not defined, or is reported already as broken. Checks pass over it.
MISSING = "missing"
# Smithy's names for the faults that a model can suppress here.
SUPPRESSIBLE = (
    "AuthTrait",
    "HttpMethodSemantics",
    "HttpResponseCodeSemantics",
    "HttpUriConflict",
    "PrivateAccess",
    "SyntacticShapeIdTarget",
    "TraitTarget",
)


@attrs.frozen
class Site:
    """A shape, or a member of `container` that targets `shape`."""

    id: str
    traits: Mapping[str, Any]
    shape: Shape
    container: Shape | None = None


class _Shapes(dict[str, Shape]):
    def __missing__(self, shape_id: str) -> Shape:
        return Shape(shape_id, MISSING)


class Subject:
    def __init__(self, model: Model, definitions: Definitions, mentions: list[Mention], report: Report) -> None:
        self.definitions = definitions
        self.mentions = mentions
        self.report = report
        self.shapes = _Shapes(model.shapes)
        for shape_id in definitions.broken:
            self.shapes.pop(shape_id, None)
        self.model = Model(self.shapes, model.own, model.metadata, definitions.locate)
        written = [*definitions.homes, *sorted(definitions.amended)]
        self.written = [self.shapes[shape_id] for shape_id in written if shape_id in self.shapes]
        # As they are written, without what they inherit.
        self.mixins = [
            build_shape(shape_id, definitions.nodes[shape_id])
            for shape_id in written
            if shape_id not in model.shapes and is_mixin(definitions.nodes[shape_id])
        ]
        # Where each trait stands with a sound value, outside mixins, and where each undefined trait stands.
        self.sites: defaultdict[str, list[Site]] = defaultdict(list)
        self.undefined_traits: dict[str, list[str]] = {}
        # Those, and plain shapes that are used as traits. Their values are kept as they are.
        self.unchecked_traits: set[str] = set()
        # The values of each enum, in order, noted when first needed.
        self.enum_values: dict[str, dict[str | int, None]] = {}
        # Traits reported already, by the identity of their mapping: members share theirs with a mixin's.
        self.refused: set[tuple[int, str]] = set()
        self.absent_namespaces: set[str] = set()
        self._reported: set[object] = set()

    def having(self, trait: str) -> list[tuple[Site, Any]]:
        """The sites of a prelude trait, with its value at each."""
        return [(site, site.traits[PRELUDE + trait]) for site in self.sites[PRELUDE + trait]]

    @cached_property
    def services(self) -> list[tuple[Shape, list[Shape]]]:
        """Each service with its operations."""
        return [(shape, self.model.operations(shape)) for shape in self.written if shape.type == "service"]

    @cached_property
    def namespaces(self) -> set[str]:
        return {shape_id.partition("#")[0] for shape_id in (*self.definitions.nodes, *self.definitions.broken)}

    def lacks_quotes(self, text: str) -> bool:
        """Whether a string comes of a word without quotes. That is reported, and not what follows from it."""
        return text in self._bare_words and not self.is_suppressed("SyntacticShapeIdTarget")

    @cached_property
    def _bare_words(self) -> set[str]:
        return {mention.shape_id for mention in self.mentions if mention.role == "value" and mention.is_relative}

    def is_in_idl(self, owner: str) -> bool:
        home = self.definitions.homes.get(owner.partition("$")[0])
        return home is not None and home.is_idl

    def error(self, code: str, owner: str, detail: str | None, message: str, hint: str | None = None) -> None:
        """Reports a fault in the shape or member `owner`, at its trait or target `detail`."""
        self._tell(self.report.error, code, owner, detail, message, hint)

    def warning(self, code: str, owner: str, detail: str | None, message: str, hint: str | None = None) -> None:
        self._tell(self.report.warning, code, owner, detail, message, hint)

    def _tell(
        self, add: Callable[..., None], code: str, owner: str, detail: str | None, message: str, hint: str | None
    ) -> None:
        location = self.definitions.locate(owner, detail)
        # A fault in a mixin is one fault, however many shapes inherit it.
        if (location, message) not in self._reported:
            self._reported.add((location, message))
            add(code, f"{owner}: {message}", location, hint)

    def is_suppressed(self, event: str, shape: Shape | None = None) -> bool:
        """Whether the model accepts a fault that Smithy lets it suppress, by Smithy's name for that."""
        if shape is not None and event in (shape.traits.get(PRELUDE + "suppress") or ()):
            return True
        entries = self.model.metadata.get("suppressions")
        return isinstance(entries, list) and any(
            isinstance(entry, dict)
            and entry.get("id") == event
            and (shape is None or entry.get("namespace") in ("*", shape.namespace))
            for entry in entries
        )


def kind(shape: Shape) -> str:
    """A shape's type, with an enum taken as the string or integer that it is."""
    return {"enum": "string", "intEnum": "integer"}.get(shape.type, shape.type)
