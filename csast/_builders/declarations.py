"""Builders for types, namespaces and files. A None among members is left out, so that one can be conditional."""

from collections.abc import Iterable
from typing import TypedDict, Unpack

from csast._builders.bodies import optional_expression, to_statements
from csast._builders.members import to_type_parameters
from csast._builders.trivia import DocLike, to_doc
from csast._builders.types import VOID
from csast._names import check_not_one_name
from csast._nodes import declarations as dc
from csast._nodes.base import Member, Statement
from csast._nodes.members import Method
from csast._nodes.modifiers import NONE, Modifiers
from csast._nodes.operands import Expression, Type, Value
from csast._nodes.signatures import Attribute, Parameter, TypeParameter
from csast._nodes.trivia import Trivia
from csast._nodes.values import ArgumentLike, to_arguments


class TypeParts(TypedDict, total=False):
    """The keywords of `class_`, `struct`, `interface`, `record` and `record_struct`."""

    parameters: Iterable[Parameter] | None
    bases: Iterable[Type]
    base_arguments: Iterable[ArgumentLike]
    type_parameters: Iterable[TypeParameter | str]
    modifiers: Modifiers
    attributes: Iterable[Attribute]
    doc: DocLike


def _type_declaration(
    kind: str,
    name: str,
    members: Iterable[Member | None],
    *,
    parameters: Iterable[Parameter] | None = None,
    bases: Iterable[Type] = (),
    base_arguments: Iterable[ArgumentLike] = (),
    type_parameters: Iterable[TypeParameter | str] = (),
    modifiers: Modifiers = NONE,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> dc.TypeDeclaration:
    return dc.TypeDeclaration(
        kind,
        name,
        tuple([member for member in members if member is not None]),
        None if parameters is None else tuple(parameters),
        tuple(bases),
        to_arguments(base_arguments),
        to_type_parameters(type_parameters),
        modifiers,
        tuple(attributes),
        to_doc(doc),
    )


def class_(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """A class. `parameters` gives it a primary constructor; see `TypeParts` for the other keywords."""
    return _type_declaration("class", name, members, **parts)


def struct(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """A struct, with the keywords of `TypeParts`."""
    return _type_declaration("struct", name, members, **parts)


def interface(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """An interface, with the keywords of `TypeParts`."""
    return _type_declaration("interface", name, members, **parts)


def record(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """A record class, with the keywords of `TypeParts`."""
    return _type_declaration("record", name, members, **parts)


def record_struct(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """A record struct, with the keywords of `TypeParts`."""
    return _type_declaration("record struct", name, members, **parts)


def enum_member(
    name: str, value: Value | None = None, *, attributes: Iterable[Attribute] = (), doc: DocLike = None
) -> dc.EnumMember:
    """`name = value`, in an enum."""
    return dc.EnumMember(name, optional_expression(value), tuple(attributes), to_doc(doc))


def enum(
    name: str,
    members: Iterable[dc.EnumMember | Trivia | str | None] = (),
    *,
    base: Type | None = None,
    modifiers: Modifiers = NONE,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> dc.EnumDeclaration:
    """An enum. A str among the members is a name with no value."""
    check_not_one_name(members, "members")
    listed = tuple(dc.EnumMember(item) if isinstance(item, str) else item for item in members if item is not None)
    return dc.EnumDeclaration(name, listed, base, modifiers, tuple(attributes), to_doc(doc))


def delegate(
    name: str,
    returns: Type = VOID,
    parameters: Iterable[Parameter] = (),
    *,
    type_parameters: Iterable[TypeParameter | str] = (),
    modifiers: Modifiers = NONE,
    attributes: Iterable[Attribute] = (),
    doc: DocLike = None,
) -> dc.DelegateDeclaration:
    """`delegate returns name(parameters);`."""
    generics = to_type_parameters(type_parameters)
    return dc.DelegateDeclaration(name, returns, tuple(parameters), generics, modifiers, tuple(attributes), to_doc(doc))


def namespace(name: str, *members: Member | None) -> dc.Namespace:
    """`namespace name { members }`. For the file-scoped form, give `file` a namespace."""
    return dc.Namespace(name, tuple(member for member in members if member is not None), file_scoped=False)


def file(
    *members: Member | Statement | Expression | Attribute | None,
    namespace: str | None = None,
    usings: Iterable[str | dc.UsingDirective] = (),
    header: Iterable[Trivia] = (),
) -> dc.File:
    """A source file, with its `members` in a file-scoped `namespace` if one is given.

    Types that know their namespace are imported without being asked for; `usings` adds others. `header` holds the
    comments and directives that come first.
    """
    check_not_one_name(usings, "usings")
    directives = [dc.UsingDirective(item) if isinstance(item, str) else item for item in usings]
    attributes = [member for member in members if isinstance(member, Attribute)]
    contents = [
        to_statements(member)[0] if isinstance(member, (Expression, Method)) else member
        for member in members
        if member is not None and not isinstance(member, Attribute)
    ]
    if namespace:
        contents = [dc.Namespace(namespace, tuple(contents))]  # type: ignore[arg-type]
    return dc.File((*directives, *attributes, *contents), tuple(header))
