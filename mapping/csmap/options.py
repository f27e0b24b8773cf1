"""The settings that decide what the Smithy mappers make."""

from typing import Literal, NamedTuple


class Options(NamedTuple):
    """Each is a flag of `csgen generate` and a setting in smithy-build.json."""

    style: Literal["records", "aws"] = "records"
    service: str | None = None
    """The shape id or name of the one service to generate. Without it, everything in the model is generated."""
    only: Literal["types", "contracts", "client", "server"] | None = None
    protocol: str | None = None
    """The protocol, such as restJson1, for a service that names none or several."""
    base_namespace: str = ""
    support_namespace: str = "NSmithy.Core"
    support: bool = True
    """Whether to write the support library, which a second project in one solution does not need."""
    namespace: str | None = None
    """AWS style: the namespace to use in place of Amazon.<Service>."""
    base_name: str | None = None
    """AWS style: the name to use in place of the one from the service's sdkId."""
    string_enums: bool = False
    """AWS style: plain strings in place of ConstantClass types."""
    strict_nullability: bool = False
    """AWS style: honour @required, @default and @clientOptional."""
    dynamo_mappers: tuple[str, ...] = ()
    """Records style: the structures, by shape id or name, that get a DynamoDB mapper."""
    operations: tuple[str, ...] = ()
    """The only operations to generate, by shape id or name, with what they need. Without any, all are."""
    dependency_injection: bool = False
    """Records style: write the client's registration also where `only` is "client". It needs a package."""
    openapi: bool = False
    """Records style: embed the service's OpenAPI document in its server."""
    fakes: bool = False
    """Records style: write a class that answers each operation from its `@examples`."""
