"""Python expressions, and their layout."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal

# Python refuses source that nests too deeply, and so do readers. Beyond this, a part gets a variable.
_DEEPEST = 40


class Code:
    """`receiver` then `opening`, then `items` between commas, then `closing`. A plain word is just its `opening`."""

    __slots__ = ("closing", "depth", "is_variable", "items", "opening", "receiver", "width")

    def __init__(self, opening: str, items: Iterable[Code] = (), closing: str = "", receiver: Code | None = None):
        self.receiver = receiver
        self.opening = opening
        self.items = list(items)
        self.closing = closing
        below = self.parts()
        self.width: int = len(opening + closing) + sum(part.width for part in below) + 2 * len(self.items[1:])
        self.depth: int = 1 + max([part.depth for part in below], default=0)
        self.is_variable = False

    def parts(self) -> list[Code]:
        return self.items if self.receiver is None else [self.receiver, *self.items]

    def dot(self, method: str, /, *arguments: Code, **keywords: Code | None) -> Code:
        return Code(f".{method}(", _arguments(arguments, keywords), ")", self)


def _arguments(arguments: tuple[Code, ...], keywords: dict[str, Code | None]) -> list[Code]:
    return [*arguments, *[Code(f"{name}=", [code]) for name, code in keywords.items() if code is not None]]


def build(function: str, /, *arguments: Code, **keywords: Code | None) -> Code:
    """`cs.function(...)`, leaving out each keyword that is None."""
    return Code(f"cs.{function}(", _arguments(arguments, keywords), ")")


def listing(items: Iterable[Code]) -> Code:
    return Code("[", items, "]")


def mapping(pairs: Iterable[tuple[str, Code]]) -> Code:
    return Code("{", [Code(f"{constant(key).opening}: ", [value]) for key, value in pairs], "}")


def constant(value: object) -> Code:
    if isinstance(value, Decimal):
        return Code(f'Decimal("{value}")')
    text = repr(value)
    if isinstance(value, str) and text[0] == "'" and '"' not in value:
        text = f'"{text[1:-1]}"'
    return Code(text)


def shallow(code: Code) -> Code:
    """`code`, or a variable that holds it if it nests too deeply."""
    if code.depth < _DEEPEST:
        return code
    variable = Code("part")
    variable.items, variable.is_variable = [code], True
    return variable


def program(tree: Code, width: int) -> str:
    """The assignments that end in `tree`."""
    variables: list[Code] = []
    pending = [(tree, False)]
    seen = set()
    while pending:
        code, is_ready = pending.pop()
        if is_ready:
            variables.append(code)
            code.opening = f"part{len(variables)}"
        elif id(code) not in seen:
            seen.add(id(code))
            pending += [(code, True)] * code.is_variable + [(part, False) for part in reversed(code.parts())]
    assignments = [*[(variable.opening, variable.items[0]) for variable in variables], ("tree", tree)]
    return "".join([_laid_out(code, f"{name} = ", "", 0, width) + "\n" for name, code in assignments])


def _flat(code: Code) -> str:
    if code.is_variable:
        return code.opening
    receiver = "" if code.receiver is None else _flat(code.receiver)
    return receiver + code.opening + ", ".join([_flat(item) for item in code.items]) + code.closing


def _laid_out(code: Code, text: str, indent: str, reserved: int, width: int) -> str:
    """`text` followed by `code`, leaving `reserved` columns after it. Brackets open out as Black's do."""
    if code.is_variable or len(text) - text.rfind("\n") - 1 + code.width + reserved <= width:
        return text + _flat(code)
    if code.receiver is not None:
        text = _laid_out(code.receiver, text, indent, len(code.opening), width)
    text += code.opening
    if not code.items:
        return text + code.closing
    if not code.closing:
        return _laid_out(code.items[0], text, indent, reserved, width)
    inner = indent + "    "
    if sum(item.width + 2 for item in code.items) - 2 + len(inner) <= width and code.closing == ")":
        lines = [inner + ", ".join([_flat(item) for item in code.items])]
    else:
        lines = [_laid_out(item, inner, inner, 1, width) + "," for item in code.items]
    return "\n".join([text, *lines, indent + code.closing])
