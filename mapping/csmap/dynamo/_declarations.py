"""The types that a file declares, each with the scope that its names are looked up in."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, Location, error
from csmap.dynamo._sources import Source

TypeNode: TypeAlias = cs.TypeDeclaration | cs.EnumDeclaration | cs.DelegateDeclaration

# Every project that can compile a mapper targets .NET 8 or later.
_ALWAYS = re.compile(r"true|NET|NETCOREAPP|NET(?:[5-8]|COREAPP[1-3])_\d_OR_GREATER")
_NEVER = re.compile(r"false|NETFRAMEWORK|NETSTANDARD\w*|NET\d\d+\w*(?<!_0)(?<!_0_OR_GREATER)|NET[5-7]_0")


@attrs.frozen
class Level:
    """A namespace around a declaration, with the using directives written at that level."""

    namespace: str
    usings: tuple[cs.UsingDirective, ...] = ()


@attrs.frozen
class Scope:
    """Where a name is written. `levels` go outwards, and end with the global namespace."""

    source: Source
    levels: tuple[Level, ...]
    owner: Declared | None = None


@attrs.frozen
class Declaration:
    """A member, or one part of a type. `condition` is the `#if` around it, if only the compiler can decide that."""

    node: cs.Node
    scope: Scope
    condition: str | None = None

    def locate(self, node: cs.Node | None = None) -> Location:
        return self.scope.source.locate(node if node is not None and node.span else self.node)


class Declared:
    """A type of the user's, with all its parts."""

    def __init__(self, namespace: str, container: Declared | None, node: TypeNode) -> None:
        self.namespace = namespace
        self.container = container
        self.name = node.name
        self.full_name: str = f"{container.full_name if container else namespace}.{node.name}".lstrip(".")
        self.kind = (
            node.kind
            if isinstance(node, cs.TypeDeclaration)
            else "enum"
            if isinstance(node, cs.EnumDeclaration)
            else "delegate"
        )
        self.type_parameters = () if isinstance(node, cs.EnumDeclaration) else node.type_parameters
        self.parts: list[tuple[TypeNode, Scope]] = []
        self.nested: dict[tuple[str, int], Declared] = {}
        self.members: list[Declaration] = []

    @property
    def is_value_type(self) -> bool:
        return self.kind in ("struct", "record struct", "enum")

    @property
    def source(self) -> Source:
        return self.parts[0][1].source

    def has(self, modifier: cs.Modifiers) -> bool:
        return any(modifier in node.modifiers for node, _ in self.parts)

    def outwards(self) -> list[Declared]:
        """This type, and then those that contain it."""
        return [self, *self.container.outwards()] if self.container else [self]

    def locate(self) -> Location:
        node, scope = self.parts[0]
        return scope.source.locate(node)

    def add(self, node: TypeNode, outer: Scope) -> None:
        scope = attrs.evolve(outer, owner=self)
        self.parts.append((node, scope))
        for member, condition in compiled(() if isinstance(node, cs.DelegateDeclaration) else node.members):
            if isinstance(member, TypeNode):
                declare(self.nested, self.namespace, member, scope)
            else:
                self.members.append(Declaration(member, scope, condition))


def declare(types: dict[tuple[str, int], Declared], namespace: str, node: TypeNode, scope: Scope) -> Declared:
    key = (node.name, 0 if isinstance(node, cs.EnumDeclaration) else len(node.type_parameters))
    if key not in types:
        types[key] = Declared(namespace, scope.owner, node)
    types[key].add(node, scope)
    return types[key]


def top_level_types(members: Sequence[cs.Node], scope: Scope) -> Iterator[tuple[TypeNode, Scope]]:
    """The types among the members of a file or a namespace, whose level is the first in `scope`."""
    present = [member for member, _ in compiled(members)]
    for fault in unread(
        (Declaration(member, scope) for member in present), r"\b(?:class|struct|record|interface|enum)\s"
    ):
        raise InputError(fault)
    usings = tuple(member for member in present if isinstance(member, cs.UsingDirective) and not member.is_global)
    here = scope.levels[0].namespace
    scope = attrs.evolve(scope, levels=(Level(here, usings), *scope.levels[1:]))
    for member in present:
        if isinstance(member, TypeNode):
            yield member, scope
        elif isinstance(member, cs.Namespace):
            levels = scope.levels
            for name in member.name.split("."):
                levels = (Level(f"{levels[0].namespace}.{name}".lstrip(".")), *levels)
            yield from top_level_types(member.members, attrs.evolve(scope, levels=levels))


def compiled(members: Sequence[cs.Node]) -> Iterator[tuple[cs.Node, str | None]]:
    """The members that the compiler may see, each with the `#if` that leaves this in doubt."""
    # For each open #if: its text, whether the present branch is taken, and whether an earlier one was. None is "maybe".
    opened: list[tuple[str, bool | None, bool | None]] = []
    members = [each for member in members for each in (*_among_attributes(member), member)]
    keywords = [member.keyword for member in members if isinstance(member, cs.Directive)]
    # Where an #endif stands inside a member, there is no telling what its #if covers.
    is_balanced = keywords.count("if") == keywords.count("endif")
    for member in members:
        if isinstance(member, cs.Directive):
            if member.keyword == "if":
                opened.append((member.text, _holds(member.text) if is_balanced else None, False))
            elif member.keyword == "endif" and opened:
                opened.pop()
            elif member.keyword in ("elif", "else") and opened:
                text, taken, earlier = opened.pop()
                earlier = True if True in (taken, earlier) else None if None in (taken, earlier) else False
                holds = member.keyword == "else" or _holds(member.text)
                taken = False if earlier or holds is False else holds if earlier is False else None
                opened.append((text, taken, earlier))
        elif _is_code(member) and all(taken is not False for _, taken, _ in opened):
            yield member, next((text for text, taken, _ in opened if taken is None), None)


def _among_attributes(member: cs.Node) -> list[cs.Node]:
    """The directives before a declaration's first word, such as the #endif of an #if around an attribute."""
    return [trivia for attribute in getattr(member, "attributes", ()) for trivia in attribute.after]


def _is_code(member: cs.Node) -> bool:
    if isinstance(member, cs.Verbatim):
        return not member.text.lstrip().startswith("#")
    return not isinstance(member, cs.Trivia)


def unread(members: Iterable[Declaration], pattern: str) -> Iterator[Diagnostic]:
    """An error for each member that the parser has no node for, and that `pattern` says a mapper may need."""
    for member in members:
        if isinstance(member.node, cs.Verbatim) and re.search(pattern, member.node.text):
            hint = "if it has an #if among its attributes, modifiers or parameters, put the #if around all of it"
            yield error("DM1002", "cannot read this declaration", member.locate(), hint)


def _holds(condition: str) -> bool | None:
    symbol = condition.partition("//")[0].strip()
    if symbol.startswith("!"):
        negated = _holds(symbol[1:])
        return None if negated is None else not negated
    return True if _ALWAYS.fullmatch(symbol) else False if _NEVER.fullmatch(symbol) else None
