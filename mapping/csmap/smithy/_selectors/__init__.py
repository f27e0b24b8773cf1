"""Smithy's selectors: a language that picks shapes out of a model."""
