"""What the two directions of one mapper share: the form of each property, with a method for each nested type."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, error, warning
from csmap.dynamo._converters import Converters
from csmap.dynamo._declarations import Declaration
from csmap.dynamo._losses import sliced, unmapped
from csmap.dynamo._mappers import Mapper, MapperMethod
from csmap.dynamo._models import Model, model_of
from csmap.dynamo._properties import Property, is_accessible
from csmap.dynamo._resolution import Resolver, known
from csmap.dynamo._settings import NO_OVERRIDES, Overrides
from csmap.dynamo._types import Resolved
from csmap.dynamo._values import Place, element_of, form_of
from csmap.dynamo.file import ATTRIBUTE_WARNINGS, NestedFunctions
from csmap.dynamo.forms import Form, Function, Nested
from csmap.dynamo.library import Spelling

_DEEPEST_TYPE = 16
_MOST_TYPES = 5000
_ANY_OBJECT = Nested(cs.NULL)


class Objects:
    """The state of describing one mapper. `describe` gives the method for a model, in the direction it is told."""

    def __init__(
        self,
        mapper: Mapper,
        mappers: Mapping[Resolved, list[Mapper]],
        resolver: Resolver,
        spelling: Spelling,
        describe: Callable[["Objects", Model, cs.Method, bool], Function],
    ) -> None:
        self.mapper = mapper
        self.resolver = resolver
        self.spelling = spelling
        self.report: list[Diagnostic] = []
        self.explanations: list[str] = []
        self.quieted: set[str] = set()
        self._is_static = any(cs.STATIC in method.node.modifiers for method in mapper.methods)
        self._mappers = mappers
        self._describe = describe
        self._converters = Converters(resolver, spelling, self._is_static)
        self._nested = NestedFunctions(spelling, [mapper.declared.name], static=self._is_static)
        self._models: dict[tuple[Resolved, Overrides], Model] = {}

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Note a fault and go on, so that one run shows them all."""
        try:
            yield
        except InputError as fault:
            self.report += fault.diagnostics

    def model(self, type: Resolved, overrides: Overrides) -> Model:
        if (type, overrides) not in self._models:
            self._models[type, overrides] = model_of(type, overrides, self.mapper, self.resolver)
            self.report += unmapped(self._models[type, overrides], self.mapper, self.resolver)
        return self._models[type, overrides]

    def nested_functions(self) -> list[Function]:
        return self._nested.finish()

    def form(self, model: Model, property: Property, type: Resolved, *, writing: bool) -> Form:
        """The form of a property's value, which is written or read as a `type`."""
        field, name = model.overrides.of(property.name), f"{model.declared.name}.{property.name}"
        self.note_use(property.written, name)
        if converter := self._converters.find(field, model.type, type, writing=writing):
            return converter
        object_form = partial(self._object_form, field if field.inner else NO_OVERRIDES, property, writing)
        is_nested = model.type != self.mapper.model
        form = form_of(
            type, Place(name, property.written, field, is_nested, self.mapper.settings, self.spelling, object_form)
        )
        if writing and not property.is_computed and "Kind" not in field.options:
            self.report += sliced(element_of(type), property, self.resolver)
        return form

    def stored_form(self, model: Model, property: Property) -> Form | None:
        """The kinds of attribute that a property is written as, or None where a converter or nothing writes it."""
        field = model.overrides.of(property.name)
        place = Place(
            property.name, property.written, field, False, self.mapper.settings, self.spelling, lambda _: _ANY_OBJECT
        )
        try:
            return None if "ToMethod" in field.options else form_of(property.type, place)
        except InputError:
            return None

    def note_use(self, member: Declaration, name: str) -> None:
        """Check that the generated code can count on a member."""
        if member.condition is not None:
            message = f"{name} is under #if {member.condition}, and csgen cannot tell whether it is compiled"
            raise InputError(
                error("DM1014", message, member.locate(), "move it out, or give a property a [DynamoIgnore]")
            )
        for attribute, codes in ATTRIBUTE_WARNINGS.items():
            if attribute in member.scope.source.text:
                self.quieted.update(codes)

    def _object_form(self, overrides: Overrides, property: Property, writing: bool, type: Resolved) -> Form | None:
        if type.declared is None or type.declared.kind == "delegate":
            return None
        if type.depth > _DEEPEST_TYPE or len(self._models) > _MOST_TYPES:
            message = f"{property.name} makes ever more kinds of {type.declared.name}, so no set of methods can map it"
            raise InputError(error("DM0006", message, property.written.locate()))
        if overrides is NO_OVERRIDES and (other := self._mapper_for(type, property)) is not None:
            method = other.method(writing=writing)
            assert method is not None
            return Nested(self._reference(other, method))
        describe = partial(self._nested_function, known(type), overrides, writing)
        name = "".join(_words(type))
        return self._nested.request((type, overrides), name, type.syntax(self.spelling), writing, describe)

    def _nested_function(
        self, type: Resolved, overrides: Overrides, writing: bool, signature: cs.Method
    ) -> Function | None:
        with self.reporting():
            return self._describe(self, self.model(type, overrides), signature, writing)
        return None

    def _mapper_for(self, type: Resolved, property: Property) -> Mapper | None:
        """The mapper to hand a nested object to. It must go every way that this one does, or the two could disagree."""
        if type == self.mapper.model:
            return self.mapper
        directions = {method.writing for method in self.mapper.methods}
        able = [
            other
            for other in self._mappers.get(type, ())
            if all(self._can_call(other, other.method(writing=writing)) for writing in directions)
        ]
        if len(able) > 1:
            names = " and ".join(other.declared.full_name for other in able)
            hint = "choose one with ToMethod and FromMethod, since adding or renaming a mapper could change the choice"
            message = f"{type} has the mappers {names}; {property.name} is stored by the first"
            self.report.append(warning("DM1024", message, property.written.locate(), hint))
        return next(iter(able), None)

    def _can_call(self, other: Mapper, method: MapperMethod | None) -> bool:
        here = self.mapper.declared
        if method is None or not is_accessible(method.node.modifiers, other.declared, here):
            return False
        for type in other.declared.outwards():
            if type.container and not any(
                is_accessible(node.modifiers, type.container, here) for node, _ in type.parts
            ):
                return False
        has_constructor = any(isinstance(member.node, cs.Constructor) for member in other.declared.members)
        has_constructor |= any(getattr(node, "parameters", None) for node, _ in other.declared.parts)
        return cs.STATIC in method.node.modifiers or not (has_constructor or other.declared.has(cs.ABSTRACT))

    def _reference(self, owner: Mapper, method: MapperMethod) -> cs.Expression:
        type = Resolved(owner.declared.full_name, declared=owner.declared).syntax(self.spelling)
        is_static = cs.STATIC in method.node.modifiers
        function: cs.Expression = (type if is_static else type.new()).member(method.node.name)
        if owner is self.mapper and (is_static or not self._is_static):
            function = cs.name(method.node.name)
        is_plain = not (method.parameter.nullable or method.returns.nullable)
        if is_plain and method.node.parameters[0].modifier in (None, "this"):
            return function
        result: cs.Expression = function.call(cs.name("nested"))
        if method.returns.nullable:
            result = result.forgive_null().member("Value") if method.returns.is_value_type else result.forgive_null()
        return cs.lambda_([cs.parameter("nested", method.parameter.not_null().syntax(self.spelling))], result)


def _words(type: Resolved) -> Iterator[str]:
    yield cs.pascal_case(type.name.rpartition(".")[2].replace("[]", "Array"))
    for argument in type.arguments:
        yield from _words(argument)
