"""Chooses the namespace and name of each top-level type."""

from collections.abc import Iterable, Mapping, Sequence

import csast as cs
from csmap.codegen.naming import is_enum, unique_names
from csmap.records._reserved import RECORD_TYPES, UNKNOWN_CASE
from csmap.smithy.model import Shape


class TypeNames:
    """The types of the output by shape id, and the names that are still free in each namespace."""

    def __init__(
        self,
        shapes: Sequence[Shape],
        renames: Mapping[str, str],
        referenced: Mapping[str, str],
        base_namespace: str,
        support_namespace: str,
    ) -> None:
        """`shapes` are those that get a type, and the services. A shape's name goes before a service's.

        `referenced` holds the full names that other outputs have given already.
        """
        self.namespaces = {shape.namespace: _namespace(shape.namespace, base_namespace) for shape in shapes}
        self.declared: list[cs.NamedType] = []
        self.of_shapes: dict[str, cs.NamedType] = {}
        # A referenced type is taken in its namespace as a child namespace would be.
        self._taken = _child_namespaces([*self.namespaces.values(), support_namespace, *referenced.values()])
        self.referenced = {key: self._add(*name.rsplit(".", 1)) for key, name in referenced.items()}
        by_namespace: dict[str, list[Shape]] = {}
        for shape in shapes:
            if shape.type == "service":
                continue
            if shape.id in referenced:
                self.of_shapes[shape.id] = self.referenced[shape.id]
            else:
                by_namespace.setdefault(self.namespaces[shape.namespace], []).append(shape)
        for namespace, own in by_namespace.items():
            wanted = [_type_name(shape, renames.get(shape.id, shape.name)) for shape in own]
            names = unique_names(wanted, self._taken.setdefault(namespace, set()), "Type")
            for shape, name in zip(own, names, strict=True):
                self.of_shapes[shape.id] = self._add(namespace, name)

    def declare(self, namespace: str, name: str, *fallbacks: str) -> cs.NamedType:
        taken = self._taken.setdefault(namespace, set())
        return self._add(namespace, cs.NameAllocator(taken).allocate(name, *fallbacks) if name in taken else name)

    def _add(self, namespace: str, name: str) -> cs.NamedType:
        self._taken[namespace].add(name)
        self.declared.append(cs.named(name, namespace=namespace))
        return self.declared[-1]


def _namespace(smithy_namespace: str, base: str) -> str:
    parts = [cs.pascal_case(part) for part in smithy_namespace.split(".")]
    if base:
        return ".".join([base, *parts])
    # A type there could take the place of one of .NET's own.
    return ".".join(["SystemNamespace" if parts[0] == "System" else parts[0], *parts[1:]])


def _child_namespaces(namespaces: Iterable[str]) -> dict[str, set[str]]:
    children: dict[str, set[str]] = {}
    for namespace in namespaces:
        while namespace:
            namespace, _, child = namespace.rpartition(".")
            children.setdefault(namespace, set()).add(child)
    return children


def _type_name(shape: Shape, modelled: str) -> str:
    name = cs.pascal_case(modelled)
    names_own_member = (
        name in RECORD_TYPES or (name == "Value" and is_enum(shape)) or (name == UNKNOWN_CASE and shape.type == "union")
    )
    return name + "Type" if names_own_member else name
