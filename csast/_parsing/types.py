"""Lifting types. A name is kept as it is written: `A.B` is `B` in a container `A`, and has no namespace."""

from tree_sitter import Node as Syntax

from csast._depth import MAX_DEPTH, TOO_DEEP
from csast._errors import DepthError
from csast._nodes import types
from csast._nodes.operands import Type
from csast._nodes.types import KeywordType, NamedType
from csast._parsing.lifter import TYPES, Lifter, NoNodeError, field, named, parts

CONTEXTUAL_TYPES = frozenset([b"var", b"dynamic", b"nint", b"nuint"])


def type_of(lf: Lifter, syntax: Syntax) -> Type:
    return lf.lift(TYPES, syntax)  # type: ignore[no-any-return]


def named_type(lf: Lifter, syntax: Syntax) -> NamedType:
    type = type_of(lf, syntax)
    if not isinstance(type, NamedType):
        raise NoNodeError
    return type


@TYPES.lifts("predefined_type", "implicit_type")
def _keyword(lf: Lifter, syntax: Syntax) -> Type:
    return KeywordType(lf.text(syntax))


@TYPES.lifts("identifier")
def _identifier(lf: Lifter, syntax: Syntax) -> Type:
    text = lf.data[syntax.start_byte : syntax.end_byte]
    if text in CONTEXTUAL_TYPES:
        return KeywordType(text.decode())
    return NamedType(text.decode() if text.isalnum() else lf.name(syntax))


def simple_name(lf: Lifter, syntax: Syntax) -> tuple[str, tuple[Type, ...]]:
    """An identifier, and its type arguments."""
    if syntax.type != "generic_name":
        return lf.name(syntax), ()
    name, arguments = named(syntax)
    given = tuple([type_of(lf, argument) for argument in named(arguments)])
    return lf.name(name), given or (types.OmittedType(),) * (len(parts(arguments)) - 1)


@TYPES.lifts("generic_name")
def _generic(lf: Lifter, syntax: Syntax) -> Type:
    return NamedType(*simple_name(lf, syntax))


@TYPES.lifts("alias_qualified_name")
def _aliased(lf: Lifter, syntax: Syntax) -> NamedType:
    return NamedType(*simple_name(lf, field(syntax, "name")), alias=lf.name(field(syntax, "alias")))


@TYPES.lifts("qualified_name", "member_access_expression")
def _qualified(lf: Lifter, syntax: Syntax) -> Type:
    links = []
    while syntax.type in ("qualified_name", "member_access_expression"):
        links.append(syntax)
        syntax = named(syntax)[0]
    if len(links) > MAX_DEPTH:
        raise DepthError(TOO_DEEP)
    type = lf.placed(NamedType(lf.name(syntax)), syntax) if syntax.type == "identifier" else named_type(lf, syntax)
    for link in reversed(links):
        type = lf.placed(NamedType(*simple_name(lf, field(link, "name")), container=type), link)
    return type


@TYPES.lifts("nullable_type")
def _nullable(lf: Lifter, syntax: Syntax) -> Type:
    return types.NullableType(type_of(lf, field(syntax, "type")))


def array_parts(syntax: Syntax) -> tuple[Syntax, list[Syntax]]:
    """The element, and the brackets after it from left to right, which is from the outermost array inwards."""
    ranks = []
    while syntax.type == "array_type":
        ranks.append(field(syntax, "rank"))
        syntax = field(syntax, "type")
    return syntax, ranks[::-1]


def rank_of(brackets: Syntax) -> int:
    return 1 + sum(token.type == "," for token in brackets.children)


def array_of(element: Type, ranks: list[Syntax]) -> Type:
    for brackets in reversed(ranks):
        if named(brackets):
            raise NoNodeError
        element = types.ArrayType(element, rank_of(brackets))
    return element


@TYPES.lifts("array_type")
def _array(lf: Lifter, syntax: Syntax) -> Type:
    element, ranks = array_parts(syntax)
    return array_of(type_of(lf, element), ranks)


@TYPES.lifts("pointer_type")
def _pointer(lf: Lifter, syntax: Syntax) -> Type:
    return types.PointerType(type_of(lf, field(syntax, "type")))


@TYPES.lifts("ref_type")
def _ref(lf: Lifter, syntax: Syntax) -> Type:
    return types.RefType(type_of(lf, field(syntax, "type")), parts(syntax)[1].type == "readonly")


@TYPES.lifts("tuple_type")
def _tuple(lf: Lifter, syntax: Syntax) -> Type:
    elements = []
    for element in named(syntax):
        type, *name = named(element)
        elements.append(lf.placed(types.TupleElement(type_of(lf, type), lf.name(name[0]) if name else None), element))
    return types.TupleType(tuple(elements))
