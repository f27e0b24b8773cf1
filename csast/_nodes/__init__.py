"""The node kinds. The modules named here are those that the fluent methods in `operands` build from."""

from csast._nodes import creation, expressions, operators, patterns, types, values

__all__ = ["creation", "expressions", "operators", "patterns", "types", "values"]
