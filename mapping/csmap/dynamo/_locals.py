"""The variables of one mapping method."""

import csast as cs
from csmap.dynamo.library import Spelling


def free_name(preferred: str, allocator: cs.NameAllocator, spelling: Spelling) -> str:
    name = allocator.allocate(preferred)
    while name in spelling.members:
        name = allocator.allocate(preferred)
    return name


class Locals:
    """Names variables so that none hides the method's parameter or a member of the mapper."""

    def __init__(self, signature: cs.Method, spelling: Spelling) -> None:
        self.spelling = spelling
        self.parameter = cs.name(next((each.name for each in signature.parameters), "_"))
        self._signature = signature
        self._allocator = cs.NameAllocator([*(each.name for each in signature.parameters), "_"])
        self._of_lambdas: dict[tuple[str, int], cs.Name] = {}

    def new(self, preferred: str) -> cs.Name:
        return cs.name(free_name(preferred, self._allocator, self.spelling))

    def at_depth(self, preferred: str, depth: int) -> cs.Name:
        """A lambda's parameter, which lambdas side by side can share."""
        if (preferred, depth) not in self._of_lambdas:
            self._of_lambdas[preferred, depth] = self.new(preferred)
        return self._of_lambdas[preferred, depth]

    def null_guard(self) -> cs.If | None:
        """For a nullable parameter: null gives null where the method may return it, and otherwise an exception.

        From here on, `parameter` is a variable that is not null.
        """
        given = self.parameter
        if not isinstance(self._signature.parameters[0].type, cs.NullableType):
            return None
        self.parameter = self.new("present")
        is_null = given.is_not(cs.property_pattern(name=self.parameter.identifier))
        if isinstance(self._signature.returns, cs.NullableType):
            return cs.if_(is_null, cs.return_(cs.NULL))
        return cs.if_(is_null, cs.throw(self.spelling.type("System", "ArgumentNullException").new(cs.nameof(given))))
