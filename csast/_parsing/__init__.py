"""Lifts tree-sitter's tree into nodes. Each module here registers the lift functions of one family of syntax."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from tree_sitter import Node as Syntax

from csast._depth import with_headroom
from csast._errors import ParseError
from csast._nodes.base import Member, Node, Statement
from csast._nodes.declarations import File
from csast._nodes.expressions import VerbatimExpression
from csast._nodes.operands import Expression, Type
from csast._nodes.trivia import Trivia, Verbatim
from csast._parsing import collections, declarations, literals, members, operands, queries, statements, types
from csast._parsing.lifter import Lifter, NoNodeError, extent, field, named
from csast._parsing.source import RARE_LINE_ENDS, Source
from csast._verify import GRAMMAR_HINT, concrete_tree, first_fault

__all__ = [
    "collections",
    "literals",
    "members",
    "parse",
    "parse_expression",
    "parse_member",
    "parse_statement",
    "parse_type",
    "queries",
]

_T = TypeVar("_T")
_ELSE = re.compile(rb"(?m)^([ \t]*)#(?=[ \t]*el(?:se|if)\b).")


def parse(text: str, *, declarations_only: bool = False) -> File:
    """The tree of a C# file, with its comments and docs. Raises `ParseError` unless all of the text can be read.

    `declarations_only` is for tools that read types and signatures, and is faster: each body is left as
    verbatim text, comments, docs, empty lines and all directives but `#if` and its kin are left out, and
    automatic accessors have no spans.
    """
    return _read("", text, "", declarations.file, declarations_only)


def parse_member(text: str) -> Member:
    """One member of a type, with its doc comment. A type is a member too."""

    def lift(lf: Lifter, root: Syntax) -> Member:
        return _only(lf, declarations.members(lf, field(_sole(lf, root), "body")), "member")  # type: ignore[no-any-return]

    return _read("class Fragment {\n", text, "\n}", lift)


def parse_statement(text: str) -> Statement:
    """One statement."""

    def lift(lf: Lifter, root: Syntax) -> Statement:
        return _only(lf, statements.body(lf, _sole(lf, root).children[0]), "statement")  # type: ignore[no-any-return]

    return _read("{\n", text, "\n}", lift)


def parse_expression(text: str) -> Expression:
    """One expression."""

    def lift(lf: Lifter, root: Syntax) -> Expression:
        values = operands.values_in(_sole(lf, root).children[0])
        if not values:
            raise lf.source.error("expected an expression", lf.data.index(b"\n") + 1)
        try:
            value = operands.expression(lf, values[0])
            if not lf.asides.left:
                return value
        except NoNodeError:
            pass
        # The line break keeps a last comment from swallowing what is printed after it.
        return VerbatimExpression(text.strip() + "\n" * ("//" in text or "#" in text))

    return _read("return\n", text, "\n;", lift)


def parse_type(text: str) -> Type:
    """One type, such as `List<int?>`. Its names have no namespace, and print as they were written."""

    def lift(lf: Lifter, root: Syntax) -> Type:
        syntax = field(_sole(lf, root), "type")
        try:
            if not lf.asides.left and lf.text(syntax) == text.strip():
                return types.type_of(lf, syntax)
        except NoNodeError:
            pass
        raise lf.source.error("expected one type with no comments, and no function pointer", syntax.start_byte)

    return _read("delegate\n", text, "\nFragment();", lift)


def _sole(lf: Lifter, root: Syntax) -> Syntax:
    """The wrapper of a fragment. Text that closes it early is no fragment."""
    wrapper, *others = named(root)
    if others:
        raise lf.source.error(f"cannot parse {lf.text(wrapper)[-1]!r}", wrapper.end_byte - 1)
    return wrapper


def _only(lf: Lifter, nodes: tuple[Node, ...], what: str) -> Any:
    if len(nodes) == 1:
        return nodes[0]
    places = [node for node in nodes if node.span is not None]
    comments = [node for node in places if isinstance(node, Trivia) and type(node) is not Verbatim]
    offset = extent((comments or places[1:])[0])[0] if places else lf.data.index(b"\n") + 1
    detail = "; a comment or directive beside it is a node of its own" if comments else ""
    raise lf.source.error(f"expected one {what}, but there are {len(places)}{detail}", offset)


def _read(opening: str, text: str, closing: str, lift: Callable[[Lifter, Syntax], _T], shallow: bool = False) -> _T:
    if not isinstance(text, str):
        raise TypeError(f"the C# to parse must be a str, not {type(text).__name__}")
    text = opening + text.removeprefix("\ufeff")
    try:
        # The grammar wants a line ending after a last directive, which C# does not.
        source = Source(f"{text}{closing}\n".encode(), opening.count("\n"))
    except UnicodeEncodeError as error:
        before = text[: error.start].encode()
        raise Source(before, opening.count("\n")).error("half of a surrogate pair is not text", len(before)) from None
    data = re.sub(rb"\r(?!\n)", b"\n", source.data) if b"\r" in source.data else source.data
    if data != source.data:
        source = Source(data, source.skipped)
    if not text.isascii():
        # These end a line comment in C#, but not in the grammar.
        data = RARE_LINE_ENDS.sub(lambda found: b"\n".ljust(len(found[0])), data)
    # The grammar skips the #else branches of an #if. As comments, those lines let it read every branch.
    if b"#" in data and (opened := _ELSE.sub(rb"\1//", data)) != data:
        try:
            return _lift(source, opened, len(closing), lift, shallow)
        except ParseError:
            pass
    return _lift(source, data, len(closing), lift, shallow)


def _lift(source: Source, data: bytes, closing: int, lift: Callable[[Lifter, Syntax], _T], shallow: bool) -> _T:
    """Parse `data`, which is the source with some characters masked, and lift it."""
    root = concrete_tree(data).root_node
    if root.has_error:
        offset, reason = first_fault(root, data, len(data) - closing - 1)
        if source.skipped and offset <= data.index(b"\n"):
            # The fault is in the fragment's wrapper, because the fragment left something open.
            offset, reason = len(data) - closing - 1, "the text is incomplete"
        raise source.error(reason, offset, GRAMMAR_HINT)

    def attempt() -> tuple[_T, list[int]]:
        lf = Lifter(source, root, shallow)
        return lift(lf, root), lf.misread_parentheses

    result, misread = with_headroom(attempt)
    if not misread:
        return result
    masked = bytearray(data)
    for offset in misread:
        masked[offset] = ord(" ")
    return _lift(source, bytes(masked), closing, lift, shallow)
