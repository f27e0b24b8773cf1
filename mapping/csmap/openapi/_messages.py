"""The parts of one HTTP message: its parameters or headers, and its body, each with its examples."""

from collections.abc import Callable
from typing import Any

import attrs

from csmap.codegen.http_bindings import Binding
from csmap.openapi._annotations import Json
from csmap.openapi._constraints import constraints
from csmap.openapi._schemas import Schemas, is_required
from csmap.smithy.model import Member, Model, Shape

JSON = "application/json"


@attrs.frozen
class Example:
    """One side of an entry of `@examples`. Its parts all go by `name`, so that a reader can put them together."""

    name: str
    heading: Json
    values: Json


@attrs.frozen
class Message:
    """An input, output or error, as `bindings` lay it out."""

    model: Model
    schemas: Schemas
    structure: Shape
    bindings: list[Binding]
    examples: list[Example]

    def bound(self, *places: str) -> list[Binding]:
        return [binding for binding in self.bindings if binding.place in places]

    def field(self, binding: Binding) -> Json:
        """What a parameter and a response's header have in common."""
        member, wire = binding.member, self.schemas.header if binding.place == "header" else self.schemas.url
        return {
            **self.schemas.annotations(member),
            **({"required": True} if self._is_always_sent(binding) else {}),
            "schema": self.schemas.value(member, wire),
            **self._examples_of(member, lambda value: wire.value(member, value)),
        }

    def _is_always_sent(self, binding: Binding) -> bool:
        return binding.place == "label" or (is_required(binding.member) and binding.place != "query_params")

    def notes(self) -> list[str]:
        """OpenAPI can list only headers whose names are known."""
        return [
            f"Headers whose names start with `{binding.name}` carry the map `{binding.member.name}`."
            if binding.name
            else f"All headers are entries of the map `{binding.member.name}`."
            for binding in self.bound("prefix_headers")
        ]

    def needs_body(self) -> bool:
        return any(is_required(binding.member) for binding in self.bound("body", "payload"))

    def content(self) -> Json:
        """The body by its media type."""
        for payload in self.bound("payload"):
            return self._payload(payload.member)
        members = [binding.member for binding in self.bound("body")]
        schema = self.schemas.part(self.structure, members) if members else {"type": "object"}
        values = [(each, self.schemas.body.members(members, each.values)) for each in self.examples if members]
        return {self._media_type(JSON): {"schema": schema, **_examples(values)}}

    def _payload(self, member: Member) -> Json:
        target, wire = self.model[member.target], self.schemas.body
        is_stream, named = "smithy.api#streaming" in target.traits, target.traits.get("smithy.api#mediaType")
        if not is_stream and (wire.has_alloy_traits or target.type not in ("blob", "string", "enum")):
            examples = self._examples_of(member, lambda value: wire.value(member, value))
            return {self._media_type(JSON): {"schema": self.schemas.value(member, wire), **examples}}
        if target.type == "union":
            return {"application/vnd.amazon.eventstream": {"schema": {"type": "string", "format": "binary"}}}
        media_type = self._media_type(named or ("application/octet-stream" if target.type == "blob" else "text/plain"))
        if media_type.partition(";")[0].endswith(("/json", "+json")):
            # The member holds the text of any JSON value, and not a JSON string.
            return {media_type: {"schema": {}}}
        if target.type == "blob":
            limits = constraints("string", {**target.traits, **member.traits})
            return {media_type: {"schema": {"type": "string", "format": "binary", **limits}}}
        return {media_type: {"schema": self.schemas.value(member, wire), **self._examples_of(member, str)}}

    def _media_type(self, usual: str) -> str:
        is_chosen = any(binding.name.lower() == "content-type" for binding in self.bound("header"))
        return "*/*" if is_chosen else usual

    def _examples_of(self, member: Member, convert: Callable[[Any], Any]) -> Json:
        given = (each for each in self.examples if each.values.get(member.name) is not None)
        return _examples([(each, convert(each.values[member.name])) for each in given])


def _examples(values: list[tuple[Example, Any]]) -> Json:
    return {"examples": {each.name: {**each.heading, "value": value} for each, value in values}} if values else {}
