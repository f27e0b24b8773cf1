"""What a shape's traits say to a reader: documentation, links, deprecation and extensions."""

from collections.abc import Mapping
from typing import Any

from csmap.smithy.model import Model

Json = dict[str, Any]
Traits = Mapping[str, Any]


def described(traits: Traits, *notes: str) -> Json:
    """Smithy's documentation is CommonMark, as OpenAPI's is. `notes` become further paragraphs."""
    paragraphs = [text for text in (traits.get("smithy.api#documentation"), *notes) if text]
    return {"description": "\n\n".join(paragraphs)} if paragraphs else {}


def external_docs(traits: Traits) -> Json:
    """OpenAPI has room for one link."""
    for description, url in traits.get("smithy.api#externalDocumentation", {}).items():
        return {"externalDocs": {"description": description, "url": url}}
    return {}


def extensions(model: Model, traits: Traits) -> Json:
    found: Json = {}
    for trait_id, value in traits.items():
        definition = model.shapes.get(trait_id)
        if trait_id == "alloy.openapi#openapiExtensions" and isinstance(value, dict):
            found |= value
        elif definition and isinstance(marker := definition.traits.get("smithy.openapi#specificationExtension"), dict):
            found[str(marker.get("as") or trait_id.replace("#", "-").replace(".", "-"))] = value
    return {name if name.startswith("x-") else f"x-{name}": value for name, value in found.items()}


def annotations(model: Model, traits: Traits, *notes: str) -> Json:
    """Those that operations, parameters and schemas all take."""
    deprecation = traits.get("smithy.api#deprecated")
    if deprecation is None:
        return described(traits, *notes) | extensions(model, traits)
    since = f" since {deprecation['since']}" if deprecation.get("since") else ""
    note = f"Deprecated{since}. {deprecation.get('message', '')}".rstrip() if deprecation else ""
    return described(traits, note, *notes) | {"deprecated": True} | extensions(model, traits)
