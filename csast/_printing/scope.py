"""Decides how each type's name is written, and which namespaces the file imports.

The first printing writes short names wherever no enclosing type hides them, and records them. If one proves hidden or
ambiguous once the whole file is known, the file is printed again.
"""

from __future__ import annotations

import re
from functools import cache, lru_cache

import attrs

from csast._nodes.base import Node
from csast._nodes.declarations import TYPE_DECLARATIONS
from csast._nodes.expressions import MemberAccess, Name, VerbatimExpression
from csast._nodes.operands import Type
from csast._nodes.patterns import ConstantPattern
from csast._nodes.signatures import Attribute
from csast._nodes.trivia import Verbatim
from csast._nodes.types import NamedType
from csast._type_index import TypeIndex, framework_types, type_key

# What the .NET SDKs import into every file of a project with ImplicitUsings on.
_IMPLICIT_USINGS = (
    "System",
    "System.Collections.Generic",
    "System.IO",
    "System.Linq",
    "System.Net.Http",
    "System.Net.Http.Json",
    "System.Threading",
    "System.Threading.Tasks",
    "Microsoft.AspNetCore.Builder",
    "Microsoft.AspNetCore.Hosting",
    "Microsoft.AspNetCore.Http",
    "Microsoft.AspNetCore.Routing",
    "Microsoft.Extensions.Configuration",
    "Microsoft.Extensions.DependencyInjection",
    "Microsoft.Extensions.Hosting",
    "Microsoft.Extensions.Logging",
)
_ROOT_NAMESPACES = ("System", "Microsoft")


@attrs.frozen
class Frame:
    """What one enclosing type or generic method declares. `values` gives each member's type where it has one."""

    name: str | None
    types: set[str]
    values: dict[str, Type | None]


class Scope:
    def __init__(self, known: TypeIndex) -> None:
        self.namespace = ""
        self.frames: list[Frame] = []
        self.locals: set[str] = set()
        self.aliases: set[str] = set()
        self.written_usings: set[str] = set()
        # Those outside any #if, by the namespace that they stand in.
        self.certain_usings: dict[str, set[str]] = {}
        self.extension_usings: set[str] = set()
        self.as_written: set[str] = set()
        self.in_source: set[str] = set()  # the names that a parsed file finds by its own usings
        self.imports: set[str] = set()
        self.pinned: list[NamedType] = []
        self._known = known
        self._in_file = TypeIndex()
        # Each is the namespace it stands in, the type's namespace, its key, and whether it stands in an expression.
        self._references: set[tuple[str, str, str, bool]] = set()
        self._qualified: set[tuple[str, str, str, bool]] = set()

    def apart(self) -> Scope:
        """A scope that stands where this one does, but whose notes are its own."""
        scope = Scope(self._known)
        scope.namespace, scope.frames = self.namespace, list(self.frames)
        return scope

    def note_source(self, tree: Node) -> None:
        """Find the parsed names that may be types of other files."""
        declared = set()
        for node in tree.walk():
            if isinstance(node, TYPE_DECLARATIONS):
                declared.add(type_key(node.name, len(getattr(node, "type_parameters", ()))))
            elif isinstance(node, (Verbatim, VerbatimExpression)):
                words = re.findall(r"(?<![\w.])(\w+)(<?)", node.text)
                self.in_source.update([type_key(word, len(generic) * n) for word, generic in words for n in (1, 2)])
            elif type(node) is NamedType and (node.namespace, node.container, node.alias) == (None, None, None):
                self.in_source.add(type_key(node.name, len(node.arguments)))
            elif type(node) is Attribute and node.type.namespace is None:
                self.in_source.add(node.type.name + "Attribute")
            elif type(node) is MemberAccess and type(name := node.target) is Name:
                self.in_source.add(type_key(name.identifier, len(name.type_arguments)))
            elif type(node) is ConstantPattern and type(name := node.value) is Name:
                self.in_source.add(name.identifier)
        self.in_source -= declared

    def declare(self, key: str) -> None:
        self._in_file._add(self.namespace, key)

    def is_short(self, type: NamedType, in_expression: bool) -> bool:
        """Whether a top-level type with a namespace can go by its own name here."""
        name = type.name
        key = type_key(name, len(type.arguments)) if type.arguments else name
        for frame in self.frames:
            if key in frame.types:
                return False
            # A member named like its own type does not hide it: the "Color Color" rule.
            if in_expression and key in frame.values and frame.values[key] != type:
                return False
        reference = (self.namespace, type.namespace or "", key, in_expression)
        self._references.add(reference)
        return reference not in self._qualified

    def is_inside_container(self, type: NamedType) -> bool:
        """Whether a nested type is declared by the enclosing top-level type, and nothing nearer has its name."""
        container, frames = type.container, self.frames
        if container is None or not frames or container.arguments or container.alias is not None:
            return False
        key = type_key(type.name, len(type.arguments))
        return (
            container.namespace == self.namespace
            and frames[0].name == container.name
            and key in frames[0].types
            and key not in self.locals
            and not any(key in frame.types or key in frame.values for frame in frames[1:])
        )

    def settle(self) -> bool:
        """Work out the imports, and say whether the short names printed so far all stand."""
        for _, namespace, key, _ in self._references:
            self._in_file._add(namespace, key)
        imported = []
        for reference in self._references:
            here, namespace, key, in_expression = reference
            holders = self._nearest_holders(here, key)
            if (in_expression and key in self.locals) or key in self.aliases or holders not in ([], [namespace]):
                self._qualified.add(reference)
            elif not holders:
                imported.append(reference)
        visible = {namespace for _, namespace, _, _ in imported} | self.written_usings | self.extension_usings
        self.imports = set(self.extension_usings)
        harmful = {namespace for namespace in visible - self.written_usings if self._clashes(namespace)}
        for reference in imported:
            here, namespace, key, _ = reference
            if (
                namespace in harmful
                or self._is_ambiguous(namespace, key, visible)
                or self._is_out_of_reach(namespace, here)
            ):
                self._qualified.add(reference)
            else:
                self.imports.add(namespace)
        self.imports -= self.written_usings
        self.pinned = self._pinned()
        return not self._qualified

    def is_needed(self) -> bool:
        """Whether anything printed so far knows its namespace."""
        return bool(self._references or self.extension_usings)

    def _clashes(self, namespace: str) -> list[str]:
        """The names in the file that a new using for `namespace` would give a second meaning."""
        return [key for key in self.in_source if self._has(namespace, key)]

    def _pinned(self) -> list[NamedType]:
        """The types that need an alias, because a using that an extension method cannot do without has their name."""
        keys = {key for namespace in self.imports for key in self._clashes(namespace)} - self.aliases
        return [
            NamedType(key, (), namespace)
            for key in sorted(keys)
            for namespace in [each for each in sorted(self.written_usings) if self._has(each, key)][:1]
            if "`" not in key
        ]

    def is_hidden(self, namespace: str, here: str) -> bool:
        """Whether a using directive inside the namespace `here` would find something else by its first name."""
        return any(outer and self._has(outer, namespace.partition(".")[0]) for outer in _outwards(here))

    def _nearest_holders(self, here: str, key: str) -> list[str]:
        """The namespaces in which C# finds `key` before it tries the using directives at the top of the file."""
        for outer in _outwards(here):
            if self._has(outer, key):
                return [outer]
            if outer and outer in self.certain_usings:
                found = [used for used in self.certain_usings[outer] if self._has(used, key)]
                if found:
                    return found
        return []

    def _has(self, namespace: str, key: str) -> bool:
        if self._in_file._has(namespace, key) or self._known._has(namespace, key):
            return True
        return key in (framework_types(namespace) if namespace else _ROOT_NAMESPACES)

    def _is_out_of_reach(self, namespace: str, here: str) -> bool:
        """Whether the file has a using for `namespace`, but under an #if or in another namespace's braces."""
        return namespace in self.written_usings and all(
            namespace not in self.certain_usings.get(outer, ()) for outer in _outwards(here)
        )

    def _is_ambiguous(self, namespace: str, key: str, visible: set[str]) -> bool:
        if key in self.as_written and namespace not in self.written_usings:
            return True
        if key in _implicit_types() and not (namespace in _IMPLICIT_USINGS and key in framework_types(namespace)):
            return True
        return any(other != namespace and self._has(other, key) for other in visible)


@cache
def _implicit_types() -> frozenset[str]:
    return frozenset().union(*map(framework_types, _IMPLICIT_USINGS))


@lru_cache(maxsize=256)
def _outwards(namespace: str) -> tuple[str, ...]:
    """`A.B`, `A` and the global namespace: where C# looks for a name before it tries the imports."""
    parts = namespace.split(".") if namespace else []
    return tuple(".".join(parts[:length]) for length in range(len(parts), -1, -1))
