"""Modernises null checks: `ThrowIfNull` for hand-written guards, and `is null` for `== null`.

Prints the file with those edits, and every other byte as it was: python null_checks.py Basket.cs
"""

import sys
from pathlib import Path

import csast as cs

ARGUMENT_NULL = cs.named("System.ArgumentNullException")


class NullChecks(cs.Transformer):
    def leave_Binary(self, node: cs.Binary) -> cs.Expression:
        match node:
            case cs.Binary(value, "==", cs.NULL):
                return value.is_(cs.NULL)
            case cs.Binary(value, "!=", cs.NULL):
                return value.is_not(cs.NULL)
        return node

    # Children come first, so by now the condition says `is null`.
    def leave_If(self, node: cs.If) -> cs.Replacement:
        match node:
            case cs.If(
                condition=cs.Is(cs.Name() as argument, cs.ConstantPattern(cs.NULL)),
                then=[cs.ExpressionStatement(cs.Throw(cs.New(cs.NamedType("ArgumentNullException"), [named])))],
            ) if named == cs.nameof(argument) and not node.otherwise:
                return ARGUMENT_NULL.invoke("ThrowIfNull", argument)
        return node


if __name__ == "__main__":
    try:
        # As bytes, since reading and writing text would change the line endings.
        tree = cs.parse(Path(sys.argv[1]).read_bytes().decode())
    except (OSError, UnicodeDecodeError, cs.ParseError) as error:
        sys.exit(f"{sys.argv[1]}: {error}")
    sys.stdout.buffer.write(cs.render(NullChecks().transform(tree), keep_source=True).encode())
