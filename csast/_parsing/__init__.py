"""Lifts tree-sitter's tree into nodes. Each module here registers the lift functions of one family of syntax."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cache
from itertools import chain
from typing import Any, TypeVar

from tree_sitter import Node as Syntax

from csast._conditionals import Branch, Conditionals
from csast._depth import with_headroom
from csast._errors import ParseError
from csast._nodes.base import Member, Node, Statement
from csast._nodes.declarations import File
from csast._nodes.expressions import VerbatimExpression
from csast._nodes.operands import Expression, Type
from csast._nodes.trivia import Trivia, Verbatim
from csast._parsing import collections, declarations, literals, members, operands, queries, statements, types
from csast._parsing.lifter import Lifter, NoNodeError, extent, field, move, named
from csast._parsing.source import Source
from csast._parsing.unreadable import unreadable_members, with_stand_ins
from csast._verify import GRAMMAR_HINT, concrete_tree, first_fault, plain_line_ends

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
    "verbatim_parts",
]

_T = TypeVar("_T", bound=Node)


def parse(text: str, *, declarations_only: bool = False, keep_unreadable: bool = False) -> File:
    """The tree of a C# file, with its comments and docs. Raises `ParseError` unless all of the text can be read.

    `declarations_only` is for tools that read types and signatures, and is faster: each body is left as
    verbatim text, comments, docs, empty lines and all directives but `#if` and its kin are left out, and
    automatic accessors have no spans.

    With `keep_unreadable`, a member that the grammar refuses is `Verbatim`, whether it is valid C# or broken.
    """
    return _read("", text, "", declarations.file, declarations_only, keep_unreadable)


def verbatim_parts(tree: Node) -> list[Verbatim | VerbatimExpression]:
    """The parts of a tree that are kept as text, so that no search or transformer sees into them. Each has its span."""
    return [node for node in tree.walk() if isinstance(node, (Verbatim, VerbatimExpression))]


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


def _read(
    opening: str,
    text: str,
    closing: str,
    lift: Callable[[Lifter, Syntax], _T],
    shallow: bool = False,
    keep_unreadable: bool = False,
) -> _T:
    if not isinstance(text, str):
        raise TypeError(f"the C# to parse must be a str, not {type(text).__name__}")
    mark = "\ufeff" * text.startswith("\ufeff")
    text = opening + text.removeprefix(mark)
    try:
        # The grammar wants a line ending after a last directive, which C# does not.
        source = Source(f"{text}{closing}\n".encode(), opening.count("\n"), mark, shallow)
    except UnicodeEncodeError as error:
        before = text[: error.start].encode()
        raise Source(before, opening.count("\n")).error("half of a surrogate pair is not text", len(before)) from None
    conditionals = Conditionals(plain_line_ends(source.data))
    errors = []
    for unreadable in _left_unread(conditionals) if keep_unreadable else [{}]:
        source.unreadable = unreadable
        for live in _readings(conditionals, unreadable):
            hidden = {branch.start: branch.end for branch in conditionals.hidden(live)}
            data = with_stand_ins(conditionals.showing(live), unreadable)
            try:
                return _lift(source, data, hidden, len(closing), lift)
            except ParseError as error:
                errors.append(error)
    raise errors[-1]


def _left_unread(conditionals: Conditionals) -> Iterator[dict[int, int]]:
    """Which members to keep from the grammar: none, else those that it refuses in one build or another."""
    yield {}
    for live in dict.fromkeys([conditionals.first_branches(), conditionals.plain_build()]):
        if found := unreadable_members(conditionals.showing(live)):
            yield found


def _readings(conditionals: Conditionals, unreadable: dict[int, int]) -> Iterator[frozenset[Branch]]:
    """Which `#if` branches to read one after another: all, else as many as are syntax together, else fewer."""
    branches = conditionals.branches
    yield frozenset(branches)
    if not branches:
        return

    @cache
    def is_syntax(live: frozenset[Branch]) -> bool:
        return not concrete_tree(with_stand_ins(conditionals.showing(live), unreadable)).root_node.has_error

    def widened(live: frozenset[Branch], others: list[Branch]) -> frozenset[Branch]:
        if is_syntax(live.union(others)):
            return live.union(others)
        half = len(others) // 2
        return widened(widened(live, others[:half]), others[half:]) if half else live

    first = conditionals.first_branches()
    compiled = (reading for branch in branches for reading in conditionals.readings(branch))
    fewest = next(filter(is_syntax, chain([first], compiled, [conditionals.plain_build()])), first)
    if is_syntax(fewest):
        yield widened(fewest, [branch for branch in branches if branch not in fewest])
    yield fewest
    yield conditionals.plain_build()


def _lift(
    source: Source, data: bytes, hidden: dict[int, int], closing: int, lift: Callable[[Lifter, Syntax], _T]
) -> _T:
    """Parse `data`, which is the source with some characters masked, and lift it."""
    root = concrete_tree(data).root_node
    if root.has_error:
        offset, reason = first_fault(root, source.data, len(data) - closing - 1)
        if source.skipped and offset <= data.index(b"\n"):
            # The fault is in the fragment's wrapper, because the fragment left something open.
            offset, reason = len(data) - closing - 1, "the text is incomplete"
        raise source.error(reason, offset, GRAMMAR_HINT)

    def attempt() -> tuple[_T, dict[int, str]]:
        lf = Lifter(source, root, hidden)
        return lift(lf, root), lf.masks

    result, masks = with_headroom(attempt)
    if not masks:
        return result
    masked = bytearray(data)
    for offset, character in masks.items():
        masked[offset] = ord(character)
    result = _lift(source, bytes(masked), hidden, closing, lift)
    _span_parentheses(result, sorted(offset for offset, character in masks.items() if character == " "))
    return result


def _span_parentheses(tree: Node, offsets: list[int]) -> None:
    """Parentheses that were hidden from the grammar belong to each span that has their content at one of its ends."""
    for node in tree.walk() if offsets else ():
        if node.span is not None:
            start, end = extent(node)
            first, last = bisect_left(offsets, start), bisect_left(offsets, end)
            if first < last:
                move(node, offsets[first - 1] if first % 2 else start, offsets[last] + 1 if last % 2 else end)
