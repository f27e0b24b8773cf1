"""What the two directions of one mapper share: the form of each property, with a method for each nested type."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial

import attrs

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, Location, error, warning
from csmap.dynamo._context_models import context_model, context_properties, save_behaviours
from csmap.dynamo._context_values import as_context_stores, as_epoch, as_set, asks_for_v1
from csmap.dynamo._converters import Converters
from csmap.dynamo._declarations import Declaration, Scope
from csmap.dynamo._differences import other_names, passed_over_attributes
from csmap.dynamo._handover import able_mappers, method_of
from csmap.dynamo._hierarchies import Family, family_of
from csmap.dynamo._losses import foreign_internals, sliced, unmapped, zoneless
from csmap.dynamo._mappers import Mapper
from csmap.dynamo._models import Model, Path, Placement, follow_paths, model_of
from csmap.dynamo._properties import Property, properties_of
from csmap.dynamo._property_converters import PropertyConverters
from csmap.dynamo._resolution import Resolver, known
from csmap.dynamo._settings import NO_OVERRIDES, Overrides
from csmap.dynamo._types import Resolved
from csmap.dynamo._values import Place, form_of
from csmap.dynamo.file import ATTRIBUTE_WARNINGS, NestedFunctions
from csmap.dynamo.forms import Collection, Converted, Form, Function, Hierarchy, Nested, Subtype
from csmap.dynamo.library import Spelling

_DEEPEST_TYPE = 16
_MOST_TYPES = 5000
ITEM_PLACEMENT = Placement(is_item=True)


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
        self.explanations: list[str] = []
        self.quieted: set[str] = set()
        self.usings: dict[cs.UsingDirective, None] = {}
        self.nested = NestedFunctions(spelling, [mapper.declared.name], static=mapper.is_static)
        keeps_empty_strings = mapper.settings.options.get("OmitEmptyStrings") is False
        self.property_converters = PropertyConverters(
            mapper.declared, resolver, spelling, self.nested, keeps_empty_strings
        )
        self._mappers = mappers
        self._describe = describe
        self._converters = Converters(resolver, spelling, mapper.is_static)
        self._models: dict[tuple[Resolved, Overrides, Placement], Model] = {}
        followed = list(follow_paths(mapper.model, mapper.settings.overrides, self._properties_in, resolver))
        self.paths = [each for each in followed if isinstance(each, Path)]
        self.report = [each for each in followed if isinstance(each, Diagnostic)]

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Note a fault and go on, so that one run shows them all."""
        try:
            yield
        except InputError as fault:
            self.report += fault.diagnostics

    def model(self, type: Resolved, overrides: Overrides, placement: Placement) -> Model:
        key, mapper, resolver = (type, overrides, placement), self.mapper, self.resolver
        if key in self._models:
            return self._models[key]
        if mapper.settings.conversion:
            model = context_model(*key, mapper, resolver)
            self.report += save_behaviours(model, mapper)
        else:
            model = model_of(*key, mapper, resolver)
            self.report += (*unmapped(model, mapper, resolver), *foreign_internals(model, mapper, resolver))
            self.report += passed_over_attributes(model, mapper.settings, resolver)
            self.report += other_names(model, mapper.settings, self.paths)
        return self._models.setdefault(key, model)

    def item_models(self) -> list[Model]:
        """The mapper's model, or each class of its hierarchy."""
        type, overrides = self.mapper.model, self.mapper.settings.overrides
        if (family := self._family(type, ITEM_PLACEMENT)) is None:
            return [self.model(type, overrides, ITEM_PLACEMENT)]
        return [self.model(each, overrides, self._exact(ITEM_PLACEMENT, type, each, family)) for each in family.classes]

    def function(
        self, type: Resolved, overrides: Overrides, placement: Placement, writing: bool, signature: cs.Method
    ) -> Function:
        """The method that maps an object, or that chooses among those for the classes of its hierarchy."""
        if placement.is_exact or (family := self._family(type, placement)) is None:
            return self._describe(self, self.model(type, overrides, placement), signature, writing)
        subtypes = {}
        for each, discriminator in family.classes.items():
            exact = self._exact(placement, type, each, family)
            function = self._request(each, overrides, exact, writing, "Plain" if each == type else "").function
            subtypes[each] = Subtype(each.syntax(self.spelling), discriminator, function)
        base = subtypes.pop(type, None)
        name = self.mapper.settings.discriminator
        return Hierarchy(signature, writing, name, tuple(subtypes.values()), base, family.takes_unknown)

    def attributes(self, model: Model) -> Iterator[tuple[Property, str]]:
        """Each mapped property and its attribute's name."""
        for owner, property in self.stored(model):
            yield property, self.mapper.settings.attribute_name(property.name, owner.overrides.of(property.name))

    def stored(self, model: Model, around: tuple[Resolved, ...] = ()) -> Iterator[tuple[Model, Property]]:
        """Each mapped property, with the model that has it. A flattened property gives those inside it."""
        for property in model.properties:
            field = model.overrides.of(property.name)
            if "All" in field.ignored:
                continue
            if "Flatten" not in model.member(property).kinds or field.options.keys() & {"ToMethod", "FromMethod"}:
                yield model, property
                continue
            type = known(property.type.not_null())
            if (
                type.declared is None
                or type.declared.kind in ("enum", "delegate")
                or type in around
                or type.depth > _DEEPEST_TYPE
            ):
                message = f"{model.declared.name}.{property.name} cannot be flattened: it is no object, or holds itself"
                raise InputError(error("DM1031", message, property.written.locate(), "remove [DynamoDBFlatten]"))
            inner = self.model(type, _inside(field), self._placement(model, property))
            yield from self.stored(inner, (*around, type))

    def form(
        self, model: Model, property: Property, type: Resolved, *, writing: bool, field: Overrides | None = None
    ) -> Form:
        """The form of a property's value, which is written or read as a `type`. `field` replaces its options."""
        settings, member, is_own = self.mapper.settings, model.member(property), field is None
        field, name = field or model.overrides.of(property.name), f"{model.declared.name}.{property.name}"
        self.note_use(property.written, name)
        type = settings.as_converted(type)
        element = self._converters.element_converted(field, model.type, type, writing=writing)
        if element is None and (converter := self._converters.find(field, model.type, type, writing=writing)):
            return converter
        object_form = partial(self._object_form, model, property, writing)
        converter_of = partial(
            self._converter, field, element and self.spelled(element, property.written.scope), writing
        )
        if element is not None:
            type = self.spelled(type, property.written.scope)
        is_nested = model.type != self.mapper.model
        place = Place(
            name, property.written, field, is_nested, settings, self.spelling, writing, object_form, converter_of
        )
        if model.context is None or field.options.keys() & {"Format", "Kind"}:
            form = form_of(type, place)
            if is_own and "AssumeUtc" not in settings.options:
                self.report += zoneless(form, name, property)
            return form
        conversion = "V1" if asks_for_v1(member) else model.context.conversion
        if "SearchVector" in member.kinds and conversion == "V1":
            message = f"{name} is a search vector, which DynamoDBContext refuses under conversion V1"
            raise InputError(error("DM1031", message, property.written.locate(), "use DynamoCompatibility.ContextV2"))
        if member.converter is None or asks_for_v1(member):
            form = form_of(type, attrs.evolve(place, adapt=partial(as_context_stores, conversion)))
            if writing and member.converter and isinstance(form, Collection):
                form = as_set(form)
        else:
            written = member.converter[1]
            converter_type = self.spelled(member.converter[0], written.scope)
            if writing:
                form = self.property_converters.writer(converter_type, written, conversion)
            else:
                result = self.spelled(type, property.written.scope).syntax(self.spelling)
                form = self.property_converters.reader(converter_type, written, result)
        return as_epoch(member, place, form) if member.epoch and model.placement.is_item else form

    def stored_form(self, model: Model, property: Property) -> Form | None:
        """The kinds of attribute that a property is written as, or None where nothing fixes those."""
        field, settings = model.overrides.of(property.name), self.mapper.settings
        if "ToMethod" in field.options or model.context:
            return None
        converter_of = partial(self._converter, field, None, False)
        place = Place(
            property.name,
            property.written,
            field,
            False,
            settings,
            self.spelling,
            True,
            lambda _: Nested(cs.NULL),
            converter_of,
        )
        try:
            return form_of(settings.as_converted(property.type), place)
        except InputError:
            return None

    def spelled(self, type: Resolved, scope: Scope) -> Resolved:
        """A type for the compiler to find. Where a part of it is in no source, the file takes the usings of `scope`."""
        type = self.mapper.settings.as_converted(type)
        if type.written is None:
            return attrs.evolve(
                known(attrs.evolve(type, arguments=())),
                arguments=tuple(self.spelled(each, scope) for each in type.arguments),
            )
        if type in self.mapper.settings.converters and (written := self.mapper.settings.converters[type].written):
            scope = written.scope
        if scope.levels[0].namespace not in ("", self.spelling.namespace):
            self.usings[cs.UsingDirective(scope.levels[0].namespace)] = None
        self.usings.update(dict.fromkeys(using for level in scope.levels for using in level.usings))
        return attrs.evolve(type, fault=None)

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

    def note_slicing(self, type: Resolved, placement: Placement, holder: str, location: Location) -> None:
        """Warn of a subclass that would be stored as `type`."""
        family = self._family(type, placement)
        if family is None or family.takes_unknown:
            confirm = (
                "the type alone there makes that throw"
                if placement.is_item
                else "a Kind in [DynamoField] confirms this"
            )
            hint = f"declare each class with [DynamoDerivedType]; {confirm}"
            self.report += sliced(type, list(family.classes) if family else [], holder, location, hint, self.resolver)

    def _properties_in(self, type: Resolved) -> list[Property]:
        """Those that a path can name: of a type, and of the classes of its hierarchy."""
        listing = context_properties if self.mapper.settings.conversion else properties_of
        family = self._family(type, Placement())
        types = [*(family.classes if family else ()), type] if type.declared else []
        return [property for each in types for property in listing(each, self.mapper.declared, self.resolver)]

    def _family(self, type: Resolved, placement: Placement) -> Family | None:
        return family_of(type, placement.derived_types, self.mapper.settings, self.resolver)

    def _exact(self, placement: Placement, base: Resolved, type: Resolved, family: Family) -> Placement:
        # DynamoDBContext names the members of a class that its base lists as it names those of the base.
        is_by_base = self.mapper.settings.conversion and all(each.type != type for each in placement.derived_types)
        return attrs.evolve(
            placement,
            is_exact=True,
            discriminator=family.classes[type],
            table_of=base if is_by_base else None,
            derived_types=(),
        )

    def _placement(self, model: Model, property: Property) -> Placement:
        """That of the objects in a property."""
        member = model.member(property)
        is_flat = "Flatten" in member.kinds
        return Placement(
            is_item=is_flat and model.placement.is_item,
            is_flat=is_flat,
            inherits_camel_case=bool(model.context and model.context.passes_camel_case),
            derived_types=member.derived_types,
        )

    def _converter(self, field: Overrides, element: Resolved | None, writing: bool, type: Resolved) -> Converted | None:
        """The method for each value of a type: a property's own for its `element`, or else the mapper's."""
        if type == element:
            return self._converters.find(field, None, type, writing=writing)
        declared = self.mapper.settings.converters.get(type.unannotated())
        if declared is None or declared.written is None or "Format" in field.options:
            return None
        self.spelled(type, declared.written.scope)
        if (converter := self._converters.find(declared, None, type, writing=writing)) is None:
            message = f"the converter of {type} has no {'ToMethod' if writing else 'FromMethod'}"
            raise InputError(
                error("DM1007", message, declared.locate(), "it needs one for each direction of the mapper")
            )
        return converter

    def _object_form(self, model: Model, property: Property, writing: bool, type: Resolved) -> Form | None:
        if type.declared is None or type.declared.kind == "delegate":
            return None
        if type.depth > _DEEPEST_TYPE or len(self._models) > _MOST_TYPES:
            message = f"{property.name} makes ever more kinds of {type.declared.name}, so no set of methods can map it"
            raise InputError(error("DM0006", message, property.written.locate()))
        field, placement = model.overrides.of(property.name), self._placement(model, property)
        other = None if field.inner or model.context else self._mapper_for(type, property)
        is_whole = other and family_of(type, (), other.settings, self.resolver)
        if writing and not is_whole and not property.is_computed and "Kind" not in field.options:
            self.note_slicing(type, placement, property.name, property.written.locate())
        if other is not None:
            return Nested(method_of(other, self.mapper, self.spelling, writing=writing))
        overrides = self.mapper.settings.overrides if type == self.mapper.model and not field.inner else _inside(field)
        return attrs.evolve(self._request(known(type), overrides, placement, writing), is_flat=placement.is_flat)

    def _request(
        self, type: Resolved, overrides: Overrides, placement: Placement, writing: bool, prefix: str = ""
    ) -> Nested:
        def describe(signature: cs.Method) -> Function | None:
            with self.reporting():
                return self.function(type, overrides, placement, writing, signature)
            return None

        name = prefix + "".join(_words(type))
        return self.nested.request((type, overrides, placement), name, type.syntax(self.spelling), writing, describe)

    def _mapper_for(self, type: Resolved, property: Property) -> Mapper | None:
        """The mapper to hand a nested object to. A hierarchy that this one declares stays with it."""
        if type == self.mapper.model:
            return self.mapper
        able = [] if self._family(type, Placement()) else able_mappers(self.mapper, self._mappers.get(type, ()))
        if len(able) > 1:
            names = " and ".join(other.declared.full_name for other in able)
            hint = "choose one with ToMethod and FromMethod, since adding or renaming a mapper could change the choice"
            message = f"{type} has the mappers {names}; {property.name} is stored by the first"
            self.report.append(warning("DM1024", message, property.written.locate(), hint))
        return next(iter(able), None)


def _inside(field: Overrides) -> Overrides:
    return field if field.inner else NO_OVERRIDES


def _words(type: Resolved) -> Iterator[str]:
    yield cs.pascal_case(type.name.rpartition(".")[2].replace("[]", "Array"))
    for argument in type.arguments:
        yield from _words(argument)
