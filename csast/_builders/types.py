"""Builders for types."""

from csast._errors import TreeError
from csast._nodes.operands import Type
from csast._nodes.types import KeywordType, NamedType, TupleElement, TupleType

_TYPE_SYNTAX = frozenset("<[?(*:")

BOOL = KeywordType("bool")
BYTE = KeywordType("byte")
SBYTE = KeywordType("sbyte")
SHORT = KeywordType("short")
USHORT = KeywordType("ushort")
INT = KeywordType("int")
UINT = KeywordType("uint")
LONG = KeywordType("long")
ULONG = KeywordType("ulong")
FLOAT = KeywordType("float")
DOUBLE = KeywordType("double")
DECIMAL = KeywordType("decimal")
CHAR = KeywordType("char")
STRING = KeywordType("string")
OBJECT = KeywordType("object")
DYNAMIC = KeywordType("dynamic")
VOID = KeywordType("void")
VAR = KeywordType("var")


def named(name: str, *arguments: Type, namespace: str | None = None) -> NamedType:
    """A type by name. `named("System.IO.Stream")` has a namespace, which the file imports; `named("T")` has none."""
    if not _TYPE_SYNTAX.isdisjoint(name):
        raise TreeError(
            f"named(): {name!r} is not a C# identifier; write csast.parse_type({name!r}), "
            "or give type arguments after the name and use .array() and .nullable()"
        )
    if namespace is None and "." in name:
        namespace, _, name = name.rpartition(".")
    return NamedType(name, arguments, namespace)


def tuple_type(*elements: Type | tuple[str, Type]) -> TupleType:
    """`(int, string Name)`, from types or (name, type) pairs."""
    return TupleType(
        tuple(TupleElement(item[1], item[0]) if isinstance(item, tuple) else TupleElement(item) for item in elements)
    )
