"""Reads, assembles and validates Smithy models."""
