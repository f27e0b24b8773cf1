"""A comment that ends an argument's or a parameter's line stays with it when the list changes.

The tree has such a comment before the next item, as it stands after the comma. Only the last item holds its own.
"""

from collections.abc import Sequence
from typing import Any, TypeVar

from csast._editing.places import original
from csast._nodes.base import Node
from csast._nodes.expressions import Argument, Commented, uncommented
from csast._nodes.operands import Expression
from csast._nodes.signatures import Parameter
from csast._nodes.trivia import Comment

_N = TypeVar("_N", bound=Node)
_Comments = tuple[Comment, ...]


def with_remarks_in_place(new: _N, old: _N) -> _N:
    for field in ("arguments", "base_arguments", "parameters"):
        was, now = getattr(old, field, None), getattr(new, field, None)
        if was and now and was is not now and all(isinstance(each, (Expression, Argument, Parameter)) for each in now):
            new = new.with_changes(**{field: items}) if (items := _rearranged(was, now)) else new
    return new


def _rearranged(old: Sequence[Node], new: Sequence[Node]) -> list[Node] | None:
    remarks = [*[_remark(_before(item)) for item in old[1:]], _remark(comments_after(old[-1]))]
    if not any(remarks):
        return None
    positions = {id(part): at for at, item in enumerate(old) for part in (item, uncommented(item))}
    origins = [positions.get(id(original(item)), positions.get(id(original(uncommented(item))))) for item in new]
    # A built item that stands where one has gone is its successor.
    origins = [at if was is None and at < len(old) and at not in origins else was for at, was in enumerate(origins)]
    if origins == list(range(len(old))):
        return None
    moving = {id(comment) for remark in remarks for comment in remark}
    own = [() if was is None or was in origins[:at] else remarks[was] for at, was in enumerate(origins)]

    def staying(comments: _Comments) -> _Comments:
        return tuple([comment for comment in comments if id(comment) not in moving])

    befores = [remark + staying(_before(item)) for remark, item in zip([(), *own], new, strict=False)]
    afters = [staying(comments_after(item)) for item in new]
    afters[-1] += own[-1]
    return [with_comments(*each) for each in zip(new, befores, afters, strict=True)]


def _remark(comments: _Comments) -> _Comments:
    return tuple([comment for comment in comments if comment.trailing and not comment.block])


def _before(item: Node) -> _Comments:
    return item.before if isinstance(item, (Commented, Argument, Parameter)) else ()


def comments_after(item: Node) -> _Comments:
    if type(item) is Argument:
        return comments_after(item.value)
    return item.after if isinstance(item, (Commented, Parameter)) else ()


def with_comments(item: Any, before: _Comments, after: _Comments) -> Any:
    if [*map(id, before), 0, *map(id, after)] == [*map(id, _before(item)), 0, *map(id, comments_after(item))]:
        return item
    if type(item) is Argument:
        return item.with_changes(before=before, value=with_comments(item.value, _before(item.value), after))
    if type(item) is Parameter:
        return item.with_changes(before=before, after=after)
    value: Any = uncommented(item)
    return Commented(value, before, after) if before or after else value
