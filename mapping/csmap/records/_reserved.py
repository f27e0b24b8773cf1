"""The names that C#, .NET and the support library have taken."""

from csmap.codegen.plan import Support
from csmap.support import declared_types

OBJECT_MEMBERS = frozenset(
    ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"]
)

RECORD_TYPES = frozenset(["Deconstruct", "EqualityContract", "Equals", "GetHashCode", "PrintMembers", "ToString"])
"""A record cannot be named like a member that the compiler gives it."""

RECORD_MEMBERS = OBJECT_MEMBERS | RECORD_TYPES | {"Clone", "Schema"}
ENUM_MEMBERS = RECORD_MEMBERS | {"Value"}

_EXCEPTION = """
    Data GetBaseException GetObjectData HelpLink HResult InnerException Message SerializeObjectState Source StackTrace
    TargetSite
"""
_SMITHY_EXCEPTION = "ErrorCode Fault GivenMessage RequestId ResponseBody StatusCode ToRedactedString"
EXCEPTION_MEMBERS = OBJECT_MEMBERS | {*_EXCEPTION.split(), *_SMITHY_EXCEPTION.split()}
ERROR_MEMBERS = EXCEPTION_MEMBERS | {"Schema"}

UNKNOWN_CASE = "UnknownCase"


def support_type_names(support: Support) -> list[str]:
    """The types of one support folder that a shape's name could be mistaken for, which generic ones cannot."""
    return [name for name in declared_types(support.folder) if "`" not in name]
