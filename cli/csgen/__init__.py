"""The csgen command."""
