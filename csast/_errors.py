"""The exceptions that csast raises."""


class TreeError(ValueError):
    """A tree that no C# program could have."""


class DepthError(TreeError):
    """A tree nested more deeply than `MAX_DEPTH`."""
