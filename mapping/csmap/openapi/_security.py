"""A service's authentication schemes, and which of them each operation takes."""

from typing import Any

from csmap.diagnostics import Diagnostic, warning
from csmap.openapi._annotations import Json
from csmap.smithy.model import Model, Shape

_HTTP_SCHEMES = {f"smithy.api#http{name}Auth": name.lower() for name in ("Basic", "Bearer", "Digest")}
# OpenAPI has no word for these. API Gateway's extension names them.
_AWS_SCHEMES = {
    "aws.auth#sigv4": ("awsSigv4", "AWS Signature Version 4."),
    "aws.auth#sigv4a": ("awsSigv4a", "AWS Signature Version 4A."),
    "aws.auth#cognitoUserPools": ("cognito_user_pools", "A token from an Amazon Cognito user pool."),
}


class Security:
    def __init__(self, model: Model, service: Shape) -> None:
        self.schemes: dict[str, Json] = {}
        self.warnings: list[Diagnostic] = []
        definitions = (model.shapes[trait] for trait in sorted(service.traits) if trait in model.shapes)
        applied = [definition.id for definition in definitions if "smithy.api#authDefinition" in definition.traits]
        self._default: list[str] = service.traits.get("smithy.api#auth", applied)
        for trait_id in dict.fromkeys((*applied, *self._default)):
            if scheme := _scheme(trait_id, service.traits[trait_id]):
                self.schemes[_name(trait_id)] = scheme
            else:
                message = f"the authentication scheme {trait_id} is left out: OpenAPI has no form for it"
                hint = "describe it in the service's documentation"
                self.warnings.append(warning("CSG1605", message, model.locate(service.id, trait_id), hint))

    def is_needed(self, operation: Shape) -> bool:
        """Whether a request can be refused for its credentials."""
        return bool(operation.traits.get("smithy.api#auth", self._default))

    def of(self, shape: Shape) -> list[Json]:
        """The requirements of the service or one of its operations, of which a request must meet one."""
        names = map(_name, shape.traits.get("smithy.api#auth", self._default))
        choices: list[Json] = [{name: []} for name in names if name in self.schemes]
        return [*choices, {}] if choices and "smithy.api#optionalAuth" in shape.traits else choices


def _name(trait_id: str) -> str:
    return trait_id.removeprefix("smithy.api#").replace("#", ".")


def _scheme(trait_id: str, value: Any) -> Json | None:
    if trait_id in _HTTP_SCHEMES:
        return {"type": "http", "scheme": _HTTP_SCHEMES[trait_id]}
    if trait_id in _AWS_SCHEMES:
        kind, description = _AWS_SCHEMES[trait_id]
        header = {"type": "apiKey", "name": "Authorization", "in": "header"}
        return {**header, "description": description, "x-amazon-apigateway-authtype": kind}
    if trait_id != "smithy.api#httpApiKeyAuth":
        return None
    if "scheme" in value and value["name"].lower() == "authorization":
        return {"type": "http", "scheme": value["scheme"]}
    note = {"description": f"Write `{value['scheme']}` and a space before the key."} if "scheme" in value else {}
    return {"type": "apiKey", "name": value["name"], "in": value["in"], **note}
