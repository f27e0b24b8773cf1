"""One entry of a projection's `transforms`."""

from collections.abc import Mapping
from typing import Any

import attrs

from csmap.diagnostics import Location


@attrs.frozen
class Transform:
    """`args` are as written: an object, or in Smithy's older form the array that is a transform's first argument."""

    name: str
    args: Mapping[str, Any] | list[Any] = attrs.field(factory=dict, hash=False)
    location: Location | None = None


class TransformError(Exception):
    def __init__(self, message: str, hint: str | None = None) -> None:
        super().__init__(message)
        self.message, self.hint = message, hint
