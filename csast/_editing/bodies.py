"""The bodies of `if`, `while` and their kin, which the tree holds without saying whether they had braces."""

from collections.abc import Sequence

from csast._editing.places import is_as_parsed, is_untouched, original, source_of, start_of
from csast._nodes import statements as st
from csast._nodes.base import Node
from csast._nodes.trivia import Trivia, Verbatim

_SIMPLE = (st.ExpressionStatement, st.Return, st.Yield, st.Break, st.Continue, st.Goto)
_GOVERNING = (st.While, st.For, st.ForEach, st.Using, st.Lock)


def place_of_body(owner: Node, position: int) -> tuple[int, int] | None:
    """Where a statement's first or second body stood."""
    source = source_of(owner)
    return None if source is None else source.bodies.get((start_of(owner), position))


def was_bare(owner: Node, position: int) -> bool:
    source, place = source_of(owner), place_of_body(owner, position)
    return source is not None and place is not None and not source.data.startswith(b"{", place[0])


def _code(statements: Sequence[Node]) -> list[Node]:
    return [each for each in statements if type(each) is Verbatim or not isinstance(each, Trivia)]


def may_stay_bare(owner: Node, position: int, old: Sequence[Node], new: Sequence[Node]) -> bool:
    """Whether a body that had no braces can still do without."""
    was, code = _code(old), _code(new)
    if not code or len(code) > 1:
        return not was and not code and len(old) == len(new)
    statement = code[0]
    if any(each is not statement and not is_as_parsed(each) for each in new):
        return False
    if type(owner) is st.If and position == 0 and owner.otherwise and _would_take_else(statement):
        return False
    if was and original(statement) is was[0]:
        return True
    is_else_if = position == 1 and type(statement) is st.If
    return is_else_if or isinstance(statement, _SIMPLE)


def _would_take_else(statement: Node) -> bool:
    """Whether a statement may end in an `if` with no `else`."""
    while True:
        if type(statement) is Verbatim:
            return "if" in statement.text and not is_untouched(statement)
        if type(statement) is st.If:
            if not statement.otherwise:
                return True
            body, is_bare = statement.otherwise, was_bare(statement, 1) or place_of_body(statement, 1) is None
        elif isinstance(statement, _GOVERNING):
            body, is_bare = statement.body, was_bare(statement, 0)
        else:
            return False
        if not is_bare or len(code := _code(body)) != 1:
            return False
        statement = code[0]
