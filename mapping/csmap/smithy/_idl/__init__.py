"""Reads the Smithy IDL: `scanner` for tokens and values, `parser` for statements, `resolver` for relative ids."""
