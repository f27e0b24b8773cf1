"""Which other mapper a nested object is handed to, and how that is called."""

from collections.abc import Sequence

import csast as cs
from csmap.dynamo._declarations import Declared
from csmap.dynamo._mappers import Mapper, MapperMethod
from csmap.dynamo._properties import is_accessible, is_type_accessible
from csmap.dynamo._types import Resolved
from csmap.dynamo.library import Spelling


def able_mappers(mapper: Mapper, others: Sequence[Mapper]) -> list[Mapper]:
    """Those that go every way that `mapper` does. Otherwise its two directions could disagree."""
    directions = {method.writing for method in mapper.methods}
    return [
        other
        for other in others
        if all(_can_call(mapper.declared, other, other.method(writing=writing)) for writing in directions)
    ]


def _can_call(here: Declared, other: Mapper, method: MapperMethod | None) -> bool:
    if method is None or not is_accessible(method.node.modifiers, other.declared, here):
        return False
    if not is_type_accessible(other.declared, here):
        return False
    has_constructor = any(isinstance(member.node, cs.Constructor) for member in other.declared.members)
    has_constructor |= any(getattr(node, "parameters", None) for node, _ in other.declared.parts)
    return cs.STATIC in method.node.modifiers or not (has_constructor or other.declared.has(cs.ABSTRACT))


def method_of(owner: Mapper, caller: Mapper, spelling: Spelling, *, writing: bool) -> cs.Expression:
    """The To or From method of `owner`, as a function that takes and gives no null."""
    method = owner.method(writing=writing)
    assert method is not None
    type = Resolved(owner.declared.full_name, declared=owner.declared).syntax(spelling)
    is_static = cs.STATIC in method.node.modifiers
    function: cs.Expression = (type if is_static else type.new()).member(method.node.name)
    if owner is caller and (is_static or not caller.is_static):
        function = cs.name(method.node.name)
    is_plain = not (method.parameter.nullable or method.returns.nullable)
    if is_plain and method.node.parameters[0].modifier in (None, "this"):
        return function
    result: cs.Expression = function.call(cs.name("nested"))
    if method.returns.nullable:
        result = result.forgive_null().member("Value") if method.returns.is_value_type else result.forgive_null()
    return cs.lambda_([cs.parameter("nested", method.parameter.not_null().syntax(spelling))], result)
