"""The methods that `ToMethod` and `FromMethod` name."""

from collections.abc import Iterator

import attrs

import csast as cs
from csmap.diagnostics import InputError, did_you_mean, error
from csmap.dynamo._declarations import Declaration
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._settings import Overrides
from csmap.dynamo._types import ATTRIBUTE_VALUE, ITEM, Resolved
from csmap.dynamo.forms import Converted
from csmap.dynamo.library import Spelling


@attrs.frozen
class Converters:
    """Finds methods as a mapper's code would. It can call instance methods unless it `is_static`."""

    resolver: Resolver
    spelling: Spelling
    is_static: bool

    def find(self, field: Overrides, model: Resolved, value: Resolved, *, writing: bool) -> Converted | None:
        """The converter for a property of type `value`, if it has one for this direction."""
        option = "ToMethod" if writing else "FromMethod"
        if option not in field.options:
            return None
        name = field.options[option].rpartition(".")[2]
        methods = list(self._methods(field, option))
        named = [each for each in methods if each[0].name == name]
        if not named:
            hint = did_you_mean(name, (node.name for node, _, _ in methods)) or "declare it in the mapper"
            raise InputError(error("DM0201", f"cannot find the method {field.options[option]}", field.locate(), hint))
        for node, member, target in named:
            if converter := self._converter(node, member, target, model, value, writing):
                return converter
        static = "static " if self.is_static else ""
        forms = (
            (f"AttributeValue {name}({model} source)", f"AttributeValue {name}({value.not_null()} value)")
            if writing
            else (f"{value} {name}(Dictionary<string, AttributeValue> item)", f"{value} {name}(AttributeValue value)")
        )
        hint = "declare it as " + " or ".join(f"`{static}{form}`" for form in forms)
        raise InputError(
            error("DM0202", f"{name} does not have the signature of a {option}", named[0][1].locate(), hint)
        )

    def _methods(self, field: Overrides, option: str) -> Iterator[tuple[cs.Method, Declaration, cs.Expression]]:
        assert field.written is not None
        scope = field.written.scope
        path = field.options[option].split(".")[:-1]
        if not all(part and cs.is_identifier(part) for part in path):
            return
        holder = None
        for part in path:
            holder = cs.NamedType(part, container=holder)
        found = holder and self.resolver.try_resolve(holder, scope)
        owners = self.resolver.surroundings(scope) if holder is None else self.resolver.lineage(found) if found else ()
        for owner in owners:
            for member in owner.declared.members if owner.declared else ():
                if isinstance(node := member.node, cs.Method):
                    is_near = owner.declared is scope.owner or cs.STATIC not in node.modifiers
                    yield node, member, cs.name(node.name) if is_near else owner.syntax(self.spelling).member(node.name)

    def _converter(
        self,
        node: cs.Method,
        member: Declaration,
        target: cs.Expression,
        model: Resolved,
        value: Resolved,
        writing: bool,
    ) -> Converted | None:
        if not node.parameters or node.type_parameters or (self.is_static and cs.STATIC not in node.modifiers):
            return None
        first, *others = node.parameters
        if first.modifier in ("ref", "out") or any(each.default is None for each in others):
            return None
        taken = self.resolver.resolve(first.type or cs.OBJECT, member.scope)
        returned = self.resolver.resolve(node.returns, member.scope)
        if writing:
            if returned.not_null() != ATTRIBUTE_VALUE:
                return None
            if any(taken.name == each.name for each in self.resolver.lineage(model)):
                return Converted(target, "whole")
            return (
                Converted(target, "value or null" if taken.nullable else "value")
                if _may_convert(value, taken)
                else None
            )
        if not _may_convert(returned, value) or returned.name == "void":
            return None
        if taken.not_null() == ATTRIBUTE_VALUE and not others and first.modifier != "in":
            return Converted(target, "value")
        return Converted(target, "whole") if taken.arguments == ITEM.arguments else None


def _may_convert(source: Resolved, target: Resolved) -> bool:
    """False only where it is plain that C# has no conversion. The rest is left to the compiler."""
    plain = {source.name, target.name} & {"string", "bool"}
    is_foreign = any(
        type.declared or type.fault or type.name == "object" or "<" in str(type) for type in (source, target)
    )
    return source.name == target.name or not plain or is_foreign
