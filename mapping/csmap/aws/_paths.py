"""How compiled JMESPath expressions read the SDK's classes."""

import csast as cs
from csmap.aws._library import Library
from csmap.aws._properties import properties
from csmap.codegen.jmespath import Paths, Value
from csmap.smithy.model import Member, Shape


def class_paths(library: Library) -> Paths:
    return Paths(library.model, _Access(library), library.support_type("JmesPath"))


class _Access:
    def __init__(self, library: Library) -> None:
        self._library = library
        self._names: dict[str, dict[str, str]] = {}

    def member(self, owner: Value, member: Member) -> cs.Expression:
        library = self._library
        if owner.operation is not None:
            operation, role = owner.operation
            type = (library.requests if role == "input" else library.responses)[operation.id]
        else:
            assert owner.kind.shape is not None
            type = library.classes[owner.kind.shape.id]
        if type.type.name not in self._names:
            self._names[type.type.name] = {each.member.name: each.name for each in properties(library, type)}
        code = owner.code.member(self._names[type.type.name][member.name], conditional=not owner.is_certain)
        if member.target in library.enums:
            return code.member("Value", conditional=True)
        return self._plain(
            code if owner.is_certain or not self._is_document(member) else code.coalesce(cs.DEFAULT), member
        )

    def element(self, code: cs.Expression, collection: Shape, member: Member) -> cs.Expression:
        """A collection holds an enum as a string."""
        return self._plain(code, member)

    def _is_document(self, member: Member) -> bool:
        return self._library.model[member.target].type == "document"

    def _plain(self, code: cs.Expression, member: Member) -> cs.Expression:
        return self._library.support_type("SdkSchemas").invoke("FromSdk", code) if self._is_document(member) else code
