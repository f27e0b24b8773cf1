"""Types as the compiler would understand them, and the framework's types that mappers know."""

from __future__ import annotations

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic
from csmap.dynamo._declarations import Declared
from csmap.dynamo.library import SDK_NAMESPACE, Spelling

ARRAY = "[]"
DICTIONARY = "System.Collections.Generic.Dictionary"

KEYWORDS = {
    "Boolean": "bool",
    "Byte": "byte",
    "SByte": "sbyte",
    "Int16": "short",
    "UInt16": "ushort",
    "Int32": "int",
    "UInt32": "uint",
    "Int64": "long",
    "UInt64": "ulong",
    "IntPtr": "nint",
    "UIntPtr": "nuint",
    "Single": "float",
    "Double": "double",
    "Decimal": "decimal",
    "Char": "char",
    "String": "string",
    "Object": "object",
}
FRAMEWORK_ENUMS = frozenset(["System.DayOfWeek", "System.DateTimeKind", "System.Net.HttpStatusCode"])
_STRUCTS = {
    "System": "Guid DateTime DateTimeOffset DateOnly TimeOnly TimeSpan Half Int128 UInt128 Memory ReadOnlyMemory"
    " Nullable DayOfWeek DateTimeKind Span ReadOnlySpan ValueTuple",
    "System.Net": "HttpStatusCode",
    "System.Numerics": "BigInteger",
    "System.Collections.Generic": "KeyValuePair",
    "System.Collections.Immutable": "ImmutableArray",
    "System.Text.Json": "JsonElement",
    "System.Threading": "CancellationToken",
    "System.Threading.Tasks": "ValueTask",
}
_CLASSES = {
    "System": "Type Uri Version Func Action Predicate Lazy Exception Tuple TimeZoneInfo EventHandler",
    "System.IO": "Stream MemoryStream",
    "System.Collections.Generic": "List IList ICollection IEnumerable IReadOnlyList IReadOnlyCollection LinkedList"
    " Queue Stack HashSet ISet IReadOnlySet SortedSet Dictionary IDictionary IReadOnlyDictionary"
    " SortedDictionary SortedList IAsyncEnumerable IComparer IEqualityComparer",
    "System.Collections.ObjectModel": "Collection ReadOnlyCollection ObservableCollection ReadOnlyDictionary",
    "System.Collections.Concurrent": "ConcurrentDictionary",
    "System.Collections.Immutable": "ImmutableList IImmutableList ImmutableHashSet IImmutableSet ImmutableSortedSet"
    " ImmutableDictionary IImmutableDictionary ImmutableSortedDictionary",
    "System.Globalization": "CultureInfo",
    "System.Threading.Tasks": "Task",
    SDK_NAMESPACE: "AttributeValue",
}
# Their namespaces are not checked against the usings, since a project file can import any of them unseen.
FRAMEWORK = {
    name: f"{namespace}.{name}"
    for table in ({"System": " ".join(KEYWORDS)}, _STRUCTS, _CLASSES)
    for namespace, names in table.items()
    for name in names.split()
}
_VALUE_TYPES = frozenset(
    [*(FRAMEWORK[name] for names in _STRUCTS.values() for name in names.split()), *KEYWORDS.values()]
) - {"string", "object"}


@attrs.frozen
class Resolved:
    """A type by its keyword or full `name`. The `arguments` of a nested type start with those of its containers.

    `fault` is set if it could not be resolved. That is an error only if the mapper has to know the type. One that
    a converter handles need not be known: it keeps the name that it was `written` with.
    """

    name: str
    arguments: tuple[Resolved, ...] = ()
    nullable: bool = False
    declared: Declared | None = None
    fault: Diagnostic | None = None
    written: cs.NamedType | None = attrs.field(default=None, eq=False)

    def __str__(self) -> str:
        text = f"{self.arguments[0]}[]" if self.name == ARRAY else self.name
        if self.arguments and self.name != ARRAY:
            text += f"<{', '.join(map(str, self.arguments))}>"
        return f"{text}?" if self.nullable else text

    @property
    def is_value_type(self) -> bool:
        return self.declared.is_value_type if self.declared else self.name in _VALUE_TYPES

    @property
    def depth(self) -> int:
        return 1 + max((argument.depth for argument in self.arguments), default=0)

    def not_null(self) -> Resolved:
        return attrs.evolve(self, nullable=False) if self.nullable else self

    def unannotated(self) -> Resolved:
        """The type as `typeof` has it, with no `?` on a reference type at any depth."""
        arguments = tuple(argument.unannotated() for argument in self.arguments)
        return attrs.evolve(self, arguments=arguments, nullable=self.nullable and self.is_value_type)

    def first_fault(self) -> Diagnostic | None:
        return self.fault or next(filter(None, (argument.first_fault() for argument in self.arguments)), None)

    def bindings(self) -> dict[str, Resolved]:
        """What each type parameter stands for."""
        owners = reversed(self.declared.outwards()) if self.declared and self.arguments else ()
        names = (parameter.name for owner in owners for parameter in owner.type_parameters)
        return dict(zip(names, self.arguments, strict=False))

    def syntax(self, spelling: Spelling) -> cs.Type:
        arguments = [argument.syntax(spelling) for argument in self.arguments]
        type: cs.Type
        if self.declared is not None:
            type = declared_syntax(self.declared, arguments, spelling)
        elif self.written is not None:
            type = self.written
        elif self.name == ARRAY:
            type = arguments[0].array()
        elif "." in self.name:
            namespace, _, name = self.name.rpartition(".")
            type = spelling.type(namespace, name, *arguments)
        else:
            type = cs.KeywordType(self.name)
        return type.nullable() if self.nullable else type


def declared_syntax(declared: Declared, arguments: list[cs.Type], spelling: Spelling) -> cs.NamedType:
    if declared.container is None:
        return spelling.type(declared.namespace, declared.name, *arguments)
    outer = len(arguments) - len(declared.type_parameters)
    return declared_syntax(declared.container, arguments[:outer], spelling).nested(declared.name, *arguments[outer:])


ATTRIBUTE_VALUE = Resolved(FRAMEWORK["AttributeValue"])
ITEM = Resolved(DICTIONARY, (Resolved("string"), ATTRIBUTE_VALUE))
