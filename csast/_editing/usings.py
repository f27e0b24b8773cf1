"""Puts the using directives that new nodes need among a file's own."""

from collections.abc import Sequence
from typing import Any

from csast._nodes.base import Node
from csast._nodes.declarations import File, Namespace, UsingDirective
from csast._nodes.trivia import Comment, Directive, Trivia
from csast._printing.declarations import certain_usings, using_order
from csast._printing.scope import Scope


def with_usings(file: File, scope: Scope) -> File:
    """They go inside the file's only namespace if its others are there, and else at the top."""
    if not scope.imports:
        return file
    contents = [member for member in file.members if not isinstance(member, (Trivia, UsingDirective))]
    only = contents[0] if len(contents) == 1 else None
    if type(only) is Namespace and certain_usings(only.members) and not certain_usings(file.members):
        inner = only.with_changes(members=_added(only.members, scope, only.name))
        return file.with_changes(members=[inner if member is only else member for member in file.members])
    return file.with_changes(members=_added(file.members, scope, ""))


def _added(old: Sequence[Node], scope: Scope, here: str) -> list[Node]:
    members: list[Any] = list(old)
    for namespace in sorted(scope.imports, key=using_order):
        new = UsingDirective(namespace, qualified=scope.is_hidden(namespace, here))
        members.insert(_position(members, namespace), new)
    for pinned in scope.pinned:
        members.insert(_below(members, max(certain_usings(members))), UsingDirective(pinned, pinned.name))
    return members


def _position(members: list[Any], namespace: str) -> int:
    certain = certain_usings(members)
    names = {
        at: using.target
        for at, using in certain.items()
        if isinstance(using.target, str) and using.alias is None and not using.is_global
    }
    # Some files put System first, and some go by the alphabet alone.
    listed = list(names.values())
    is_alphabetical = listed == sorted(listed, key=str.lower) != sorted(listed, key=using_order)
    order: Any = str.lower if is_alphabetical else using_order
    earlier = [at for at, name in names.items() if order(name) < order(namespace)]
    if earlier:
        return _below(members, max(earlier, key=lambda at: order(names[at])))
    if names:
        return _above(members, min(names))
    # Global usings must come first, also where an #if covers them.
    first = [at for at, member in enumerate(members) if type(member) is UsingDirective and member.is_global]
    return _below(members, first[-1]) if first else _above(members, min(certain)) if certain else 0


def _below(members: list[Node], position: int) -> int:
    """The first place after a member and the comment beside it that no `#if` covers."""
    keywords = [member.keyword if type(member) is Directive else None for member in members]
    for at in range(position + 1, len(members)):
        is_covered = keywords[:at].count("if") > keywords[:at].count("endif")
        if not is_covered and not (type(following := members[at]) is Comment and following.trailing):
            return at
    return len(members)


def _above(members: list[Node], position: int) -> int:
    while position and type(comment := members[position - 1]) is Comment and not comment.trailing:
        position -= 1
    return position
