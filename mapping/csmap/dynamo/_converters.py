"""The methods that `ToMethod` and `FromMethod` name."""

from collections.abc import Iterator

import attrs

import csast as cs
from csmap.diagnostics import InputError, did_you_mean, error
from csmap.dynamo._declarations import Declaration
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._settings import Overrides
from csmap.dynamo._types import ATTRIBUTE_VALUE, ITEM, Resolved
from csmap.dynamo._values import elements_in
from csmap.dynamo.forms import Converted
from csmap.dynamo.library import Spelling


@attrs.frozen
class Converters:
    """Finds methods as a mapper's code would. It can call instance methods unless it `is_static`."""

    resolver: Resolver
    spelling: Spelling
    is_static: bool

    def find(self, field: Overrides, model: Resolved | None, value: Resolved, *, writing: bool) -> Converted | None:
        """The converter for a `value`, if it has one for this direction. That of a property can take its `model`."""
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
        hint = "declare it as " + " or ".join(f"`{static}{form}`" for form in (forms if model else forms[1:]))
        raise InputError(
            error("DM0202", f"{name} does not have the signature of a {option}", named[0][1].locate(), hint)
        )

    def element_converted(
        self, field: Overrides, model: Resolved, value: Resolved, *, writing: bool
    ) -> Resolved | None:
        """The type of a collection's elements, if the property's converter is for those and not for the whole."""
        option = "ToMethod" if writing else "FromMethod"
        elements = {str(each): each for each in elements_in(value) if each.name != "object"}
        if option not in field.options or not elements:
            return None
        chosen = None
        for node, member, _ in self._methods(field, option):
            if node.name == field.options[option].rpartition(".")[2] and node.parameters:
                taken = self.resolver.resolve(node.parameters[0].type or cs.OBJECT, member.scope).not_null()
                handled = taken if writing else self.resolver.resolve(node.returns, member.scope).not_null()
                is_whole = self._is_model(taken, model) if writing else taken != ATTRIBUTE_VALUE
                if is_whole or _converts_implicitly(handled):
                    return None
                if str(handled) in elements:
                    chosen = elements[str(handled)]
                elif handled.arguments or handled.fault or handled.name == "object":
                    return None
        return chosen

    def _is_model(self, taken: Resolved, model: Resolved | None) -> bool:
        return model is not None and any(taken.name == each.name for each in self.resolver.lineage(model))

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
        model: Resolved | None,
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
            if self._is_model(taken, model):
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
        return Converted(target, "whole") if model and taken.arguments == ITEM.arguments else None


def _converts_implicitly(type: Resolved) -> bool:
    """Whether it declares a conversion from or to something that may be a collection."""
    nodes = (member.node for member in (type.declared.members if type.declared else ()))
    return any(
        isinstance(each, cs.ArrayType) or getattr(each, "arguments", ())
        for node in nodes
        if isinstance(node, cs.Operator) and node.symbol == "implicit"
        for each in (node.returns, node.parameters[0].type)
    )


def _may_convert(source: Resolved, target: Resolved) -> bool:
    """False only where it is plain that C# has no conversion. The rest is left to the compiler."""
    plain = {source.name, target.name} & {"string", "bool"}
    is_foreign = any(
        type.declared or type.fault or type.name == "object" or "<" in str(type) for type in (source, target)
    )
    return source.name == target.name or not plain or is_foreign
