"""The limit on nesting, which printing, parsing and quoting share."""

import sys
from collections.abc import Callable
from typing import TypeVar

from csast._errors import DepthError

MAX_DEPTH = 250
"""How deeply nodes may nest. Chains of operators, calls and `else if` count as one level, however long."""

TOO_DEEP = f"the tree nests more than {MAX_DEPTH} levels deep"
_FRAMES_PER_LEVEL = 16
_T = TypeVar("_T")


def with_headroom(work: Callable[[], _T], levels: int = MAX_DEPTH) -> _T:
    """Run `work`, which must have no effects, with room to recurse through so many `levels`."""
    try:
        return work()
    except RecursionError:
        pass
    # Python's own limit came first. These frames take no C stack, so it is safe to lift.
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(limit + levels * _FRAMES_PER_LEVEL)
    try:
        return work()
    except RecursionError:
        raise DepthError(TOO_DEEP) from None
    finally:
        sys.setrecursionlimit(limit)
