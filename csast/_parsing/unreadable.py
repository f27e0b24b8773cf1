"""Finds the members that the grammar refuses, by their brackets alone, and hides them from it."""

import re
from collections.abc import Iterator

from csast._lexing import passages
from csast._verify import concrete_tree

_TOKEN = re.compile(r"operator\s*[^\w\s(]+|\w+|\S")
_GOES_ON = re.compile(r"\s*(?:[=;]|(?:else|catch|finally|while)\b)")
_CONTAINER = re.compile("(class|struct|interface|record|namespace)_declaration")
_STAND_IN = b"enum _{"  # a type may stand wherever a member or a top-level statement does


def unreadable_members(data: bytes) -> dict[int, int]:
    """The end of each innermost member or top-level statement that is not syntax, by its start."""
    # In Latin-1, offsets in the text are offsets in the bytes.
    letters = list(text := data.decode("latin-1"))
    for start, end in passages(text):
        letters[start:end] = (" " if text[start] in "/#" else "0") * (end - start)
    code = "".join(letters)
    found = {}
    pending = [(0, len(data))]
    while pending:
        for start, end, braces in _members(code, *pending.pop()):
            if braces is not None and _holds_members(data[start : braces[0]]):
                pending.append(braces)
            elif end - start > len(_STAND_IN) and not _is_syntax(data[start:end]):
                found[start] = end
    return found


def with_stand_ins(data: bytes, members: dict[int, int]) -> bytes:
    """The text with an empty type in the place of each of these members that it shows."""
    for start, end in members.items():
        if data[start : start + 1].strip() and data[end - 1 : end].strip():
            data = data[:start] + _STAND_IN.ljust(end - start - 1) + b"}" + data[end:]
    return data


def _members(code: str, first: int, last: int) -> Iterator[tuple[int, int, tuple[int, int] | None]]:
    """Where each member starts and ends, and where the content of its outermost braces does."""
    start, braces, depth, opening, has_value = None, None, 0, 0, False
    for token in _TOKEN.finditer(code, first, last):
        mark = token[0]
        start = token.start() if start is None else start
        depth += (mark in "([{") - (mark in ")]}")
        if mark == "{" and depth == 1:
            opening = token.end()
        if depth:
            continue
        has_value = has_value or mark == "="
        is_body = mark == "}" and not has_value
        braces = (opening, token.start()) if is_body else braces
        if (is_body or mark == ";") and not _GOES_ON.match(code, token.end(), last):
            yield start, token.end(), braces
            start, braces, has_value = None, None, False


def _holds_members(head: bytes) -> bool:
    root = concrete_tree(head + b"}").root_node
    return not root.has_error and _CONTAINER.fullmatch(root.children[-1].type) is not None


def _is_syntax(member: bytes) -> bool:
    return any(not concrete_tree(text).root_node.has_error for text in (b"class _ {%b}" % member, member))
