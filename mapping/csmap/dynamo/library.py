"""The types that a mapper's file refers to, and how it writes their names."""

from collections.abc import Container, Sequence

import attrs

import csast as cs
from csmap.codegen.plan import Support

NAMESPACE = "LayeredCraft.DynamoMapper.Runtime"
EARLIER_NAMESPACE = "DynamoMapper.Runtime"
SDK_NAMESPACE = "Amazon.DynamoDBv2.Model"
EPOCH_FORMATS = {"EpochSeconds": "epoch-seconds", "EpochMilliseconds": "epoch-milliseconds"}
PACKAGES = (("AWSSDK.DynamoDBv2", "4.*"),)


def support_folders(namespaces: Sequence[str] = (NAMESPACE,)) -> tuple[Support, ...]:
    """The library goes into the first namespace, and its attributes into the other as well."""
    first, *others = namespaces
    return (Support("dynamo", first), *(Support("dynamo/earlier", other) for other in others))


@attrs.frozen
class Spelling:
    """Qualifies the names that could mean something else in a mapper, for reasons that the printer cannot see.

    `members` are the names in the mapper's other parts, and `declared` those of the user's types and global aliases.
    """

    namespace: str
    support: str = NAMESPACE
    members: Container[str] = ()
    declared: Container[str] = ()

    def type(self, namespace: str, name: str, *arguments: cs.Type) -> cs.NamedType:
        if not namespace or f"{self.namespace}.".startswith(f"{namespace}."):
            is_safe = True
        else:
            # Importing one of the user's namespaces could clash with the SDK's, which has names like Tag and Condition.
            is_library = namespace == SDK_NAMESPACE or f"{namespace}.".startswith(("System.", f"{self.support}."))
            is_safe = is_library and name not in self.declared
        return cs.NamedType(
            name, arguments, namespace, None, None if is_safe and name not in self.members else "global"
        )

    def item(self) -> cs.NamedType:
        """`Dictionary<string, AttributeValue>`."""
        return self.type(
            "System.Collections.Generic", "Dictionary", cs.STRING, self.type(SDK_NAMESPACE, "AttributeValue")
        )

    def items_type(self, name: str) -> cs.NamedType:
        """One of the support library's readers and writers."""
        return self.type(f"{self.support}.Items", name)

    def kind(self, kind: str) -> cs.Expression:
        return self.type(self.support, "DynamoKind").member(kind)
