"""Builders for types, namespaces and files. A None among members is left out, so that one can be conditional."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, TypedDict, Unpack

from csast._builders.bodies import optional_expression, to_statements
from csast._builders.members import to_type_parameters
from csast._builders.trivia import DocLike, to_doc
from csast._builders.types import VOID
from csast._errors import calling_builder
from csast._nodes import declarations as dc
from csast._nodes.base import Member, Statement
from csast._nodes.kinds import as_tuple
from csast._nodes.members import Method
from csast._nodes.modifiers import NONE, Modifiers
from csast._nodes.operands import Expression, Type, Value
from csast._nodes.signatures import Attribute, Parameter, TypeParameter
from csast._nodes.trivia import Trivia
from csast._nodes.values import ArgumentLike, to_arguments

_InFile = Member | Statement | Expression | Attribute | None


class TypeParts(TypedDict, total=False):
    """The keywords of `class_`, `struct`, `interface`, `record` and `record_struct`."""

    parameters: Iterable[Parameter] | None
    bases: Iterable[Type]
    base_arguments: Iterable[ArgumentLike]
    type_parameters: Iterable[TypeParameter | str]
    modifiers: Modifiers
    attributes: Iterable[Attribute]
    doc: DocLike


_KEYWORDS = tuple(TypeParts.__annotations__)


def _type_declaration(kind: str, name: str, members: Iterable[Member | None], parts: TypeParts) -> dc.TypeDeclaration:
    if unknown := parts.keys() - _KEYWORDS:
        keyword = min(unknown)
        fix = "".join(f"did you mean {match!r}? " for match in get_close_matches(keyword, _KEYWORDS, 1))
        raise TypeError(f"{calling_builder()}there is no keyword {keyword!r}; {fix}it takes {', '.join(_KEYWORDS)}")
    parameters = parts.get("parameters")
    return dc.TypeDeclaration(
        kind,
        name,
        tuple([member for member in as_tuple(members, "members") if member is not None]),
        None if parameters is None else as_tuple(parameters, "parameters"),
        as_tuple(parts.get("bases", ()), "bases"),
        to_arguments(as_tuple(parts.get("base_arguments", ()), "base_arguments")),
        to_type_parameters(parts.get("type_parameters", ())),
        parts.get("modifiers", NONE),
        as_tuple(parts.get("attributes", ()), "attributes"),
        to_doc(parts.get("doc")),
    )


def _flat(members: Iterable[Any]) -> list[Any]:
    """Members, from themselves or from lists of them."""
    lists = [[each] if isinstance(each, str) or not isinstance(each, Iterable) else _flat(each) for each in members]
    return [member for listed in lists for member in listed if member is not None]


def class_(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """A class. `parameters` gives it a primary constructor; see `TypeParts` for the other keywords."""
    return _type_declaration("class", name, members, parts)


def struct(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """A struct, with the keywords of `TypeParts`."""
    return _type_declaration("struct", name, members, parts)


def interface(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """An interface, with the keywords of `TypeParts`."""
    return _type_declaration("interface", name, members, parts)


def record(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """A record class, with the keywords of `TypeParts`."""
    return _type_declaration("record", name, members, parts)


def record_struct(name: str, members: Iterable[Member | None] = (), **parts: Unpack[TypeParts]) -> dc.TypeDeclaration:
    """A record struct, with the keywords of `TypeParts`."""
    return _type_declaration("record struct", name, members, parts)


def enum_member(
    name: str, value: Value | None = None, *, attributes: Iterable[Attribute] = (), doc: DocLike = None
) -> dc.EnumMember:
    """`name = value`, in an enum."""
    return dc.EnumMember(name, optional_expression(value), as_tuple(attributes, "attributes"), to_doc(doc))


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
    listed = tuple(
        dc.EnumMember(item) if isinstance(item, str) else item
        for item in as_tuple(members, "members")
        if item is not None
    )
    return dc.EnumDeclaration(name, listed, base, modifiers, as_tuple(attributes, "attributes"), to_doc(doc))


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
    return dc.DelegateDeclaration(
        name,
        returns,
        as_tuple(parameters, "parameters"),
        generics,
        modifiers,
        as_tuple(attributes, "attributes"),
        to_doc(doc),
    )


def namespace(name: str, *members: Member | Iterable[Member | None] | None) -> dc.Namespace:
    """`namespace name { members }`. For the file-scoped form, give `file` a namespace."""
    return dc.Namespace(name, tuple(_flat(members)), file_scoped=False)


def file(
    *members: _InFile | Iterable[_InFile],
    namespace: str | None = None,
    usings: Iterable[str | dc.UsingDirective] = (),
    header: Iterable[Trivia] = (),
) -> dc.File:
    """A source file, with its `members`, or lists of them, in a file-scoped `namespace` if one is given.

    Types that know their namespace are imported without being asked for; `usings` adds others. `header` holds the
    comments and directives that come first.
    """
    directives = [dc.UsingDirective(item) if isinstance(item, str) else item for item in as_tuple(usings, "usings")]
    listed = _flat(members)
    attributes = [member for member in listed if isinstance(member, Attribute)]
    contents = [
        to_statements(member)[0] if isinstance(member, (Expression, Method)) else member
        for member in listed
        if not isinstance(member, Attribute)
    ]
    if namespace:
        contents = [dc.Namespace(namespace, tuple(contents))]  # type: ignore[arg-type]
    return dc.File((*directives, *attributes, *contents), as_tuple(header, "header"))
