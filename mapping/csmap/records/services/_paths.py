"""How compiled JMESPath expressions read records, unions and enums."""

import csast as cs
from csmap.codegen.jmespath import Paths, Value
from csmap.codegen.naming import is_enum
from csmap.records.symbols import Field, Symbols
from csmap.smithy.model import Member, Shape


def record_paths(symbols: Symbols) -> Paths:
    return Paths(symbols.model, _Access(symbols), symbols.support("JmesPath"))


class _Access:
    def __init__(self, symbols: Symbols) -> None:
        self._symbols = symbols
        self._fields: dict[str, Field] = {}

    def member(self, owner: Value, member: Member) -> cs.Expression:
        shape = owner.kind.shape
        assert shape is not None
        if member.id not in self._fields:
            self._fields |= {field.member.id: field for field in self._symbols.fields(shape)}
        field = self._fields[member.id]
        if shape.type == "union":
            case = owner.code.as_(self._symbols.named(shape.id).nested(field.name))
            return self._plain(case.member("Value", conditional=True), member, is_optional=False)
        return self._plain(owner.code.member(field.name, conditional=not owner.is_certain), member, field.optional)

    def element(self, code: cs.Expression, collection: Shape, member: Member) -> cs.Expression:
        return self._plain(code, member, "smithy.api#sparse" in collection.traits and member.name != "key")

    def _plain(self, code: cs.Expression, member: Member, is_optional: bool) -> cs.Expression:
        return code.member("Value", conditional=is_optional) if is_enum(self._symbols.model[member.target]) else code
