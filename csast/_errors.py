"""The exceptions that csast raises."""

import sys
import traceback
import warnings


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


class TruthValueWarning(UserWarning):
    """Python has decided something that was perhaps meant for the C#, as in `a == b`, `not a` or `a and b`."""


def calling_builder() -> str:
    """The builder that the program has called, as in "class_(): ", to start an error's message."""
    name = ""
    for frame, _ in traceback.walk_stack(sys._getframe()):
        module = frame.f_globals.get("__name__", "")
        if not module.startswith("csast."):
            break
        if module.startswith("csast._builders."):
            name = f"{frame.f_code.co_name}(): "
    return name


def warn_of_truth(message: str) -> None:
    """Warn the caller's caller, unless it came with csast: a user can do nothing about that code."""
    if not sys._getframe(2).f_globals.get("__name__", "").startswith(("csast.", "csmap.")):
        warnings.warn(message, TruthValueWarning, stacklevel=3)
