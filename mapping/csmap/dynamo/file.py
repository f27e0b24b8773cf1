"""A mapper's file, and the private methods in it that map nested objects."""

import re
from collections import deque
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

import csast as cs
from csmap.codegen.file_header import USE_OF_OBSOLETE, file_header
from csmap.dynamo._locals import free_name
from csmap.dynamo._reading import read_hierarchy_method, read_method, read_union_method
from csmap.dynamo._writing import key_method, write_hierarchy_method, write_method, write_union_method
from csmap.dynamo.forms import Function, Hierarchy, KeyBuilder, Nested, Reader, Writer
from csmap.dynamo.library import Spelling

# What the compiler says of code that uses a member with one of these attributes.
ATTRIBUTE_WARNINGS = {
    "Obsolete": USE_OF_OBSOLETE,
    "DisallowNull": ("CS8601", "CS8604", "CS8607"),
    "MaybeNull": ("CS8601", "CS8604"),
}
_MISSING_DOC = "CS1591"
_NAMES_CLASSES = ("AttributeNames", "ItemAttributeNames")
# The SDK's requests have a property of this name, which an initializer may set.
_UNQUALIFIED = re.compile(r"[^\w\s.{,]\s*AttributeNames\b|\w\s+AttributeNames\b|[{,]\s*AttributeNames\b(?!\s*=[^=>])")
# A constant of such a name would hide a member of object.
_INHERITED = ("Equals", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString")


class NestedFunctions:
    """Gives each nested type one method for each direction. They are described later, so types can be recursive."""

    def __init__(self, spelling: Spelling, reserved: Iterable[str], *, static: bool = True) -> None:
        self._spelling = spelling
        self.modifiers = cs.PRIVATE | cs.STATIC if static else cs.PRIVATE
        self._names = cs.NameAllocator(reserved)
        self._forms: dict[tuple[Hashable, bool], Nested] = {}
        self._pending: deque[tuple[cs.Method, Callable[[cs.Method], Function | None]]] = deque()

    def request(
        self, key: Hashable, name: str, type: cs.Type, writing: bool, describe: Callable[[cs.Method], Function | None]
    ) -> Nested:
        if (key, writing) not in self._forms:
            item = self._spelling.item()
            method = self.free_name(f"Write{name}" if writing else f"Read{name}")
            parameter = cs.parameter("source", type) if writing else cs.parameter("item", item)
            signature = cs.method(method, item if writing else type, [parameter], modifiers=self.modifiers)
            self._forms[key, writing] = Nested(cs.name(method))
            self._pending.append((signature, describe))
        return self._forms[key, writing]

    def free_name(self, preferred: str) -> str:
        """A name for another member of the mapper."""
        return free_name(preferred, self._names, self._spelling)

    def finish(self) -> list[Function]:
        """Describe the methods that were requested, and those that they request in turn."""
        functions = []
        while self._pending:
            signature, describe = self._pending.popleft()
            if (function := describe(signature)) is not None:
                functions.append(function)
        return functions


def attribute_names(
    names: Iterable[tuple[str, str]], spelling: Spelling, neighbours: Iterable[str] = ()
) -> list[cs.TypeDeclaration]:
    """The class of constants, from pairs of a property and its attribute.

    It must hide nothing of the user's. `neighbours` is the code that may see it without a qualifier, where the name
    may stand for something that csgen has no source of.
    """
    free = [name for name in _NAMES_CLASSES if name not in spelling.members and name not in spelling.declared]
    if any(_UNQUALIFIED.search(code) for code in neighbours):
        free = [name for name in free if name != _NAMES_CLASSES[0]]
    allocator = cs.NameAllocator([*_NAMES_CLASSES, *_INHERITED])
    constants = [
        cs.field(allocator.allocate(name), cs.STRING, attribute, modifiers=cs.PUBLIC | cs.CONST)
        for name, attribute in dict.fromkeys(names)
    ]
    doc = "The names of the item's attributes, for expressions."
    return [cs.class_(name, constants, modifiers=cs.PUBLIC | cs.STATIC, doc=doc) for name in free[:1]]


def mapper_file(
    shells: Sequence[cs.TypeDeclaration],
    functions: Iterable[Function],
    spelling: Spelling,
    *,
    quieted: Collection[str],
    declarations: Iterable[cs.Member] = (),
    usings: Iterable[cs.UsingDirective] = (),
) -> cs.File:
    """`shells` are the mapper's declaration, and then those of the types around it, without their members."""
    members: Sequence[cs.Member] = [*(_method(function, spelling) for function in functions), *declarations]
    for shell in shells:
        members = [shell.with_changes(members=members)]
    return cs.file(
        *members, namespace=spelling.namespace, usings=usings, header=file_header(*sorted({*quieted, _MISSING_DOC}))
    )


def _method(function: Function, spelling: Spelling) -> cs.Method:
    if isinstance(function, Writer):
        return write_method(function, spelling)
    if isinstance(function, Reader):
        return read_method(function, spelling)
    if isinstance(function, KeyBuilder):
        return key_method(function, spelling)
    if isinstance(function, Hierarchy):
        return (write_hierarchy_method if function.writing else read_hierarchy_method)(function, spelling)
    return write_union_method(function, spelling) if function.writing else read_union_method(function, spelling)
