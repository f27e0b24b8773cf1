"""Writes the builder code for a tree. Each module here registers the recipes of one family of nodes."""

from csast._nodes.base import Node
from csast._nodes.literals import Literal
from csast._parsing import parse
from csast._quoting import declarations
from csast._quoting.code import program
from csast._quoting.quoter import Quoter

__all__ = ["declarations", "quote"]


def quote(tree: Node | str, *, width: int = 100) -> str:
    """A Python module that builds `tree`, which is a node or the text of a C# file, and names it `tree`.

    Run as a script, the module prints the C#.
    """
    if isinstance(tree, str):
        tree = parse(tree)
    if not isinstance(tree, Node):
        raise TypeError(f"what is quoted must be a node or a str, not {type(tree).__name__}")
    has_decimal = tree.find(Literal, lambda literal: literal.kind == "decimal") is not None
    return (
        "from decimal import Decimal\n\n" * has_decimal
        + "import csast as cs\n\n"
        + program(Quoter(tree)(tree), width)
        + '\nif __name__ == "__main__":\n    print(cs.render(tree), end="")\n'
    )
