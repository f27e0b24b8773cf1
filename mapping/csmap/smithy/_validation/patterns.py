"""What can be said of a @pattern without an ECMA-262 engine. In doubt, a pattern and a value pass."""

import re
import warnings

_MAX_LENGTH = 4000
_ATOM = r"(?s)\\Q.*?(?:\\E|$)|\\.|\[\^?\]?(?:\\.|\[(?:\\.|[^\[\]\\])*+\]|[^\]\\])*\]|\[\^?\]"
_FOREIGN_SYNTAX = r"&&|\[[^\]]*\[|\\[ZzvQ]|\{,"


def malformation(pattern: str) -> str | None:
    """Why no regular expression engine would take `pattern`, if that is plain."""
    if "(?x" in pattern or len(pattern) > _MAX_LENGTH:
        return None
    skeleton, depth = re.sub(_ATOM, "a", pattern), 0
    for bracket in re.findall("[()]", skeleton):
        depth += 1 if bracket == "(" else -1
        if depth < 0:
            return "a ')' closes nothing"
    if "[" in skeleton or depth:
        return f"a '{'[' if '[' in skeleton else '('}' is never closed"
    if skeleton.endswith("\\"):
        return "it ends with a backslash"
    return "it repeats nothing" if re.search(r"^[*+?]|[(|][*+]", skeleton) else None


def rules_out(pattern: str, value: str) -> bool:
    """Whether `value` surely does not match."""
    if len(pattern) > _MAX_LENGTH or re.search(_FOREIGN_SYNTAX, pattern) or _may_backtrack_for_long(pattern, value):
        return False
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return re.search(pattern, value, re.ASCII) is None
        except (re.error, OverflowError, RecursionError, ValueError):
            return False


def _may_backtrack_for_long(pattern: str, value: str) -> bool:
    skeleton = re.sub(_ATOM, "a", pattern)
    if len(value) > 12 and re.search(r"\)[*+{]", skeleton):
        return True
    if len(re.findall("[?|]", skeleton)) > 20:
        return True
    repeats = len(re.findall("[*+{]", skeleton))
    return repeats > 40 or (len(value) // 2 + 1) ** (repeats + 1) > 10**9
