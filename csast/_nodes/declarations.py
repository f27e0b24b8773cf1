"""Type declarations, namespaces and files."""

from __future__ import annotations

from typing import Any, Self

from attrs import frozen

from csast._errors import TreeError
from csast._names import check_dotted_name, check_identifier
from csast._nodes.base import Member, Node, Statement, check_choice
from csast._nodes.expressions import Argument
from csast._nodes.members import Event, Field, Method, Property
from csast._nodes.modifiers import NONE, Modifiers, check_modifiers, modifier_words
from csast._nodes.operands import Expression, Type
from csast._nodes.signatures import Attribute, Parameter, TypeParameter, check_parameters, check_type_parameters
from csast._nodes.trivia import Directive, Doc, Trivia, Verbatim
from csast._nodes.types import check_value_type

_KINDS = frozenset(["class", "struct", "interface", "record", "record struct"])
_OUTSIDE_HEAD = ("members", "attributes", "doc", "head")

RESERVED_IN_RECORDS = frozenset(
    [
        *("Clone", "Deconstruct", "EqualityContract", "Equals", "GetHashCode", "GetType", "MemberwiseClone"),
        *("PrintMembers", "ReferenceEquals", "ToString"),
    ]
)
"""What a record's parameter cannot be named, beside the record's own name. Give it to a `NameAllocator`."""


class _Headed(Member):
    """A declaration whose `head`, all from its attributes to its brace, may be text, because a directive is in it."""

    __slots__ = ()

    def with_changes(self, **changes: Any) -> Self:
        """A copy with some fields replaced. Those that a `head` stands for cannot change while it stays."""
        if getattr(self, "head", None) is not None and "head" not in changes:
            for name in self.__match_args__:
                if name in changes and name not in _OUTSIDE_HEAD and changes[name] != getattr(self, name):
                    raise TreeError(
                        f"the head of this {type(self).__name__} holds a directive, so it is kept as text and its "
                        f"{name} cannot change; pass head=csast.Verbatim(...) with the new text, or head=None"
                    )
        return super().with_changes(**changes)


@frozen(eq=False, repr=False)
class TypeDeclaration(_Headed):
    """A `kind` of class, struct, interface, record or record struct.

    `parameters` are those of the primary constructor, None where there is none, and `base_arguments` what it passes to
    the first of the `bases`. Where a directive stands among a parsed type's modifiers, parameters, bases or
    constraints, all from the attributes to the brace is its `head`, which prints in their place.
    """

    kind: str
    name: str
    members: tuple[Member, ...] = ()
    parameters: tuple[Parameter, ...] | None = None
    bases: tuple[Type, ...] = ()
    base_arguments: tuple[Expression | Argument, ...] = ()
    type_parameters: tuple[TypeParameter, ...] = ()
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None
    head: Verbatim | None = None

    def _check(self) -> None:
        check_choice(self.kind, _KINDS, "a kind of type")
        check_identifier(self.name, self.kind)
        check_modifiers(self.modifiers, self.kind, self.name)
        check_type_parameters(self.type_parameters, self.name, variant=self.kind == "interface")
        for base in self.bases:
            check_value_type(base, "a base type")
        if self.parameters is not None:
            check_parameters(self.parameters, self.name)
            if self.kind == "interface":
                raise TreeError(f"interface {self.name} cannot have a primary constructor")
        if self.base_arguments and (self.parameters is None or not self.bases):
            raise TreeError(f"{self.name} needs a primary constructor and a base type to pass base arguments")
        if self.head is None:
            _check_members(self)
        if self.kind.startswith("record"):
            _check_record(self)


def _check_record(record: TypeDeclaration) -> None:
    """Each parameter becomes a property, beside the members that the compiler writes."""
    hint = "; csast.NameAllocator([name, *csast.RESERVED_IN_RECORDS]) gives names that are free"
    for parameter in record.parameters or ():
        name = parameter.name
        # With a base, the property may be inherited.
        if name == record.name and not record.bases:
            raise TreeError(f"{record.kind} {name} cannot have a member with its own name{hint}")
        if name in RESERVED_IN_RECORDS and (name, record.kind) != ("EqualityContract", "record struct"):
            raise TreeError(f"{record.kind} {record.name} cannot have a parameter named {name}{hint}")
    for member in record.members:
        for part in member.variables if type(member) is Field else (member,):
            if getattr(part, "name", None) == "Clone" and getattr(part, "interface", None) is None:
                raise TreeError(f"{record.kind} {record.name} cannot have a member named Clone{hint}")


def _check_members(owner: TypeDeclaration) -> None:
    values: list[str] = []
    overloads: set[str] = set()
    is_overloaded = False
    words = modifier_words(owner.modifiers)
    may_be_abstract = owner.kind == "interface" or "abstract" in words or "partial" in words
    for member in owner.members:
        if isinstance(member, (Method, Property, Event)):
            if member.interface is not None:
                continue
            member_words = modifier_words(member.modifiers)
            if not may_be_abstract and "abstract" in member_words:
                raise TreeError(f"{member.name} is abstract, but {owner.kind} {owner.name} is not")
            if "static" in words and "static" not in member_words:
                raise TreeError(f"{member.name} must be static, since class {owner.name} is")
            if type(member) is Method or "partial" in member_words:
                is_overloaded = is_overloaded or member.name in overloads
                overloads.add(member.name)
            else:
                values.append(member.name)
        elif type(member) is Field:
            values += [variable.name for variable in member.variables]
        elif isinstance(member, TYPE_DECLARATIONS):
            overloads.add(member.name)
        elif isinstance(member, (Namespace, UsingDirective, EnumMember)):
            raise TreeError(f"a {type(member).__name__} cannot be a member of {owner.kind} {owner.name}")
    if owner.kind != "interface" and (owner.name in overloads or owner.name in values):
        raise TreeError(f"{owner.kind} {owner.name} cannot have a member with its own name")
    _check_unique([*values, *overloads], owner.members, owner.name)
    if is_overloaded and not any(isinstance(member, Directive) for member in owner.members):
        _check_overloads(owner)


def _check_overloads(owner: TypeDeclaration) -> None:
    signatures = set()
    for member in owner.members:
        if type(member) is Method and member.interface is None and "partial" not in modifier_words(member.modifiers):
            parameters = tuple((parameter.type, parameter.modifier) for parameter in member.parameters)
            signature = (member.name, member.type_parameters, parameters)
            if signature in signatures:
                raise TreeError(f"{owner.name} has two methods named {member.name} with the same parameter types")
            signatures.add(signature)


def _check_unique(names: list[str], members: tuple[Node, ...], owner: str) -> None:
    # The branches of an #if may each declare the same name.
    if len(set(names)) < len(names) and not any(isinstance(member, Directive) for member in members):
        ordered = sorted(names)
        repeated = next(name for position, name in enumerate(ordered) if name == ordered[position + 1])
        raise TreeError(f"{owner} has two members named {repeated}")


@frozen(eq=False, repr=False)
class ExtensionBlock(Member):
    """C# 14's `extension<type_parameters>(receiver) { members }`. A receiver with no name is just its type."""

    receiver: Parameter | Type
    members: tuple[Member, ...] = ()
    type_parameters: tuple[TypeParameter, ...] = ()
    doc: Doc | None = None


@frozen(eq=False, repr=False)
class EnumMember(Member):
    """`name = value`, in an enum."""

    name: str
    value: Expression | None = None
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None

    def _check(self) -> None:
        check_identifier(self.name, "enum member")


@frozen(eq=False, repr=False)
class EnumDeclaration(_Headed):
    """`enum name : base { members }`. `head` is as for a `TypeDeclaration`."""

    name: str
    members: tuple[EnumMember | Trivia, ...] = ()
    base: Type | None = None
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None
    head: Verbatim | None = None

    def _check(self) -> None:
        check_identifier(self.name, "enum")
        check_modifiers(self.modifiers, "enum", self.name)
        names = [member.name for member in self.members if isinstance(member, EnumMember)]
        _check_unique(names, self.members, self.name)


@frozen(eq=False, repr=False)
class DelegateDeclaration(Member):
    """`delegate returns name<type_parameters>(parameters);`."""

    name: str
    returns: Type
    parameters: tuple[Parameter, ...] = ()
    type_parameters: tuple[TypeParameter, ...] = ()
    modifiers: Modifiers = NONE
    attributes: tuple[Attribute, ...] = ()
    doc: Doc | None = None

    def _check(self) -> None:
        check_identifier(self.name, "delegate")
        check_modifiers(self.modifiers, "delegate", self.name)
        check_parameters(self.parameters, self.name)
        check_type_parameters(self.type_parameters, self.name, variant=True)


TYPE_DECLARATIONS = (TypeDeclaration, EnumDeclaration, DelegateDeclaration)


def _check_types_differ(members: tuple[Node, ...], owner: str) -> None:
    names = [
        member.name
        for member in members
        if isinstance(member, TYPE_DECLARATIONS)
        and not (getattr(member, "type_parameters", ()) or getattr(member, "head", None))
        and "partial" not in modifier_words(member.modifiers)
    ]
    _check_unique(names, members, owner)


@frozen(eq=False, repr=False)
class UsingDirective(Member):
    """`using target;` for a namespace (a str), `using static target;` for a type, or `using alias = target;`.

    `is_global` puts `global` before it, and `qualified` puts `global::` before a namespace.
    """

    target: str | Type
    alias: str | None = None
    is_global: bool = False
    qualified: bool = False

    def _check(self) -> None:
        if isinstance(self.target, str):
            check_dotted_name(self.target, "namespace")
        if self.alias is not None:
            check_identifier(self.alias, "alias")


@frozen(eq=False, repr=False)
class Namespace(_Headed):
    """`namespace name;` before its `members`, or with braces around them when not `file_scoped`.

    `head` is as for a `TypeDeclaration`, and only for the form with braces.
    """

    name: str
    members: tuple[Member, ...] = ()
    file_scoped: bool = True
    head: Verbatim | None = None

    def _check(self) -> None:
        check_dotted_name(self.name, "namespace")
        for member in self.members:
            if not isinstance(member, (*TYPE_DECLARATIONS, Namespace, UsingDirective, Trivia)):
                raise TreeError(f"a {type(member).__name__} cannot stand directly in namespace {self.name}")
            if isinstance(member, Namespace) and (self.file_scoped or member.file_scoped):
                raise TreeError(f"namespace {member.name} cannot stand in {self.name}: one of them is file-scoped")
        _check_types_differ(self.members, f"namespace {self.name}")


@frozen(eq=False, repr=False)
class File(Node):
    """A source file: its `header` of comments and directives, then `members`.

    The members are using directives, assembly attributes, top-level statements, namespaces and types, in that order.
    The printer adds the using directives that the file's types need.
    """

    members: tuple[Member | Statement | Attribute, ...] = ()
    header: tuple[Trivia, ...] = ()

    def _check(self) -> None:
        contents = [member for member in self.members if not isinstance(member, (UsingDirective, Attribute, Trivia))]
        for member in contents:
            if not isinstance(member, (*TYPE_DECLARATIONS, Namespace, Statement)):
                raise TreeError(f"a {type(member).__name__} cannot stand directly in a file")
            if isinstance(member, Namespace) and member.file_scoped and len(contents) > 1:
                raise TreeError(f"file-scoped namespace {member.name} must hold everything in its file")
        _check_types_differ(self.members, "the file")
        is_declaration = [not isinstance(member, Statement) for member in contents]
        if is_declaration != sorted(is_declaration) and not any(type(member) is Directive for member in self.members):
            raise TreeError("top-level statements must come before a file's types and namespaces")
