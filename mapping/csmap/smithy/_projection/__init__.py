"""Carries out the transforms of a projection on a model's definitions."""
