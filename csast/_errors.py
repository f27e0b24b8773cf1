"""The exceptions that csast raises."""


class TreeError(ValueError):
    """A tree that no C# program could have."""


class DepthError(TreeError):
    """A tree nested more deeply than `MAX_DEPTH`."""


class ParseError(ValueError):
    """Text that cannot be read as C#. `line` and `column` count from 1, and `source_line` is the line's text.

    `reason` says what is wrong. `hint`, where it is not None, says that the grammar may be at fault, not the text.
    """

    def __init__(self, reason: str, line: int, column: int, source_line: str, hint: str | None = None) -> None:
        super().__init__(reason, line, column, source_line, hint)
        self.reason = reason
        self.line = line
        self.column = column
        self.source_line = source_line
        self.hint = hint

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.reason}" + (f". {self.hint}" if self.hint else "")
