"""Turns a tree into text. Each module here registers the print functions of one family of nodes."""

from csast._printing import declarations, docs, members, patterns, queries

__all__ = ["declarations", "docs", "members", "patterns", "queries"]
