"""How a C# model is made from its item: constructor arguments, then an initializer, then assignments."""

import re
from collections.abc import Sequence
from functools import partial
from typing import Literal

import attrs

import csast as cs
from csmap.diagnostics import InputError, Location, did_you_mean, error, warning
from csmap.dynamo._constants import portable
from csmap.dynamo._constructors import Candidate, candidates, choose_constructor, context_constructor, is_optional
from csmap.dynamo._context_models import out_of_reach
from csmap.dynamo._differences import alias_of
from csmap.dynamo._losses import invented, unrestored
from csmap.dynamo._models import Model
from csmap.dynamo._objects import Objects
from csmap.dynamo._properties import Property, open_fields
from csmap.dynamo._storage import check_not_empty
from csmap.dynamo._types import Resolved
from csmap.dynamo._values import form_of_parameter
from csmap.dynamo.forms import Collection, Converted, Form, Nested, Read, Reader, Scalar

_Default = Literal["keep"] | cs.Expression | None
_BINARY = ("Bytes", "Stream", "Memory", "ReadOnlyMemory")


def describe_reader(objects: Objects, model: Model, signature: cs.Method) -> Reader:
    constructor = _context_constructor(objects, model) if model.context else _chosen_constructor(objects, model)
    if not model.properties:
        check_not_empty(model)
    arguments, passed = [], set()
    for parameter in constructor.node.parameters:
        property = _property_for(parameter, model.properties)
        passed.add(property.name if property else None)
        with objects.reporting():
            arguments.append(_argument(objects, model, constructor, parameter, property))
    objects.report += () if model.context else unrestored(model, passed)
    initializer: list[Read | None] = []
    assignments: list[Read | None] = []
    for property in model.properties:
        must_set = property.is_required and not constructor.sets_required_members
        if must_set or property.name not in passed:
            with objects.reporting():
                read = _assignment(objects, model, property, must_set)
                is_later = read is not None and read.absent == "keep" and property.setter == "set"
                (assignments if is_later else initializer).append(read)
    for name, field in open_fields(model.declared):
        is_required = cs.REQUIRED in getattr(field.node, "modifiers", ()) and not constructor.sets_required_members
        if is_required and all(each.name != name for each in model.properties):
            message = f"the field {model.declared.name}.{name} is required, but only properties are mapped"
            objects.report.append(error("DM1010", message, field.locate(), "make it a property"))
    return Reader(
        signature,
        model.type.syntax(objects.spelling),
        tuple(filter(None, arguments)),
        tuple(filter(None, initializer)),
        tuple(filter(None, assignments)),
    )


def _context_constructor(objects: Objects, model: Model) -> Candidate:
    get_only = {each.name.upper() for each in model.properties if each.setter is None}
    constructor = context_constructor(model.declared, objects.mapper.declared, get_only, objects.resolver)
    _explain(objects, model, constructor, "as DynamoDBContext makes it")
    return constructor


def _explain(objects: Objects, model: Model, constructor: Candidate, why: str) -> None:
    objects.note_use(constructor.written, f"a constructor of {model.declared.name}")
    parameters = ", ".join(f"{cs.render(each.type or cs.OBJECT)} {each.name}" for each in constructor.node.parameters)
    objects.explanations.append(f"{model.type} is made by {model.declared.name}({parameters}), {why}")


def _chosen_constructor(objects: Objects, model: Model) -> Candidate:
    usable, marked = candidates(model.declared, objects.mapper.declared, objects.resolver)
    properties = model.mapped(writing=False)
    chosen, rule = choose_constructor(
        [each.node for each in usable],
        marked.node if marked else None,
        {each.name.upper() for each in properties},
        {each.name.upper() for each in properties if not each.is_settable},
    )
    constructor = next(each for each in usable if each.node is chosen)
    is_tie = marked is None and sum(len(each.node.parameters) == len(chosen.parameters) for each in usable) > 1
    tie = " (a tie, which goes to the one that the properties fill best, and then to the first)" if is_tie else ""
    _explain(objects, model, constructor, f"by {rule.value}{tie}")
    return constructor


def _property_for(parameter: cs.Parameter, properties: Sequence[Property]) -> Property | None:
    matches = [each for each in properties if each.name.upper() == parameter.name.upper()]
    return max(
        matches, key=lambda each: (each.name == parameter.name, each.name[1:] == parameter.name[1:]), default=None
    )


def _argument(
    objects: Objects, model: Model, constructor: Candidate, parameter: cs.Parameter, property: Property | None
) -> Read | None:
    scope, location = constructor.written.scope, partial(constructor.written.locate, parameter)
    type = objects.resolver.resolve(parameter.type or cs.OBJECT, scope, model.type.bindings())
    what = f"parameter {parameter.name} of {model.declared.name}'s constructor"
    if parameter.modifier in ("ref", "out", "ref readonly"):
        raise InputError(error("DM1010", f"{what} is {parameter.modifier}, which a mapper cannot pass", location()))
    if property is None or model.overrides.of(property.name).ignores(writing=False):
        if is_optional(parameter):
            return None
        if property is not None:
            return _ignored(parameter.name, type, what, location())
        hint = did_you_mean(parameter.name, (each.name for each in model.properties))
        if _property_for(parameter, model.left_out):
            hint = "the property is inherited: set IncludeBaseClassProperties = true in [DynamoMapper]"
        hint = hint or "name it as a property, give it a default, or mark another with [DynamoMapperConstructor]"
        raise InputError(error("DM1010", f"no property can supply {what}", location(), hint))
    form = objects.form(model, property, type, writing=False)
    if str(type.not_null()) != str(property.type.not_null()) and not isinstance(form, Converted):
        if (matching := form_of_parameter(form, objects.stored_form(model, property))) is None:
            message = f"{what} is a {type}, which cannot be read from what {property.name}, a {property.type}, stores"
            raise InputError(error("DM1012", message, location(), "give the property a FromMethod with [DynamoField]"))
        form = matching
    default = parameter.default and portable(parameter.default, scope, objects.resolver, objects.spelling)
    if parameter.default is not None and default is None:
        message = f"the default of {what} is not in the given sources, so it is not used for an absent attribute"
        objects.report.append(warning("DM1025", message, location(), "add the file that declares it to the command"))
    if default is not None and default in (cs.NULL, cs.DEFAULT):
        default = None if type.nullable else default if type.is_value_type else cs.NULL.forgive_null()
    return _read(objects, model, property, parameter.name, type, form, default)


def _assignment(objects: Objects, model: Model, property: Property, must_set: bool) -> Read | None:
    name = f"{model.declared.name}.{property.name}"
    if model.overrides.of(property.name).ignores(writing=False):
        if not must_set:
            return None
        if model.context:
            initial = _initial(objects, model, property) or _zero(property.type)
            return Read(property.name, "", None, property.type.nullable, initial, is_required_member=True)
        ignored = _ignored(property.name, property.type, f"the required property {name}", property.written.locate())
        return attrs.evolve(ignored, is_required_member=True)
    if not property.is_settable:
        if model.context:
            raise out_of_reach(model, property, objects.mapper, "set")
        return None
    form = objects.form(model, property, property.type, writing=False)
    if model.context:
        has_default = (
            property.setter == "set" or property.initial is not None or _may_be_assigned(objects, model, property)
        )
    else:
        has_default = property.has_default or (property.setter == "set" and _is_never_written(objects, model, property))
    can_keep = has_default and not must_set and (property.setter == "set" or property.is_readable)
    default: _Default = "keep" if can_keep else _initial(objects, model, property) if model.context else None
    read = _read(objects, model, property, property.name, property.type, form, default)
    if read.absent == "keep" and not model.context and not _is_never_written(objects, model, property):
        objects.report += invented(model, property)
    return attrs.evolve(read, is_required_member=must_set)


def _may_be_assigned(objects: Objects, model: Model, property: Property) -> bool:
    """Whether code can give a property with no initializer a value before the mapper does."""
    is_positional = isinstance(property.written.node, cs.Parameter)
    return _has_bodies(property) or is_positional or bool(_all_constructors(objects, model))


def _has_bodies(property: Property) -> bool:
    return any(each.body for each in getattr(property.written.node, "accessors", ()))


def _all_constructors(objects: Objects, model: Model) -> list[cs.Constructor]:
    """Those of a type and of its bases."""
    owners = (each.declared for each in objects.resolver.lineage(model.type) if each.declared)
    return [each.node for owner in owners for each in owner.members if isinstance(each.node, cs.Constructor)]


def _initial(objects: Objects, model: Model, property: Property) -> cs.Expression | None:
    """A copy of a required member's initializer: DynamoDBContext leaves it, and C# makes a mapper replace it."""
    initial, type = property.initial, property.type.not_null()
    assignment = re.compile(rf"\b{property.name}\s*(?:\?\?)?=(?![=>])")
    plain = (each.body for each in _all_constructors(objects, model) if each.body and not each.parameters)
    if _has_bodies(property) or any(assignment.search(cs.render(each)) for each in plain):
        _skipped_start(objects, model, property, "any value that its class's code gives it", "`required`")
    match initial:
        case None | cs.Literal(None) | cs.Default() | cs.Postfix(cs.Literal(None) | cs.Default()):
            return None
        case cs.Collection(()):
            return initial
        case cs.New(written, (), None):
            made = objects.resolver.resolve(written, property.written.scope, model.type.bindings()) if written else type
            return objects.spelled(made, property.written.scope).syntax(objects.spelling).new()
    if (copy := portable(initial, property.written.scope, objects.resolver, objects.spelling)) is None:
        _skipped_start(objects, model, property, "its initializer", "`required` or the initializer")
    return copy


def _skipped_start(objects: Objects, model: Model, property: Property, what: str, cause: str) -> None:
    message = f"{model.declared.name}.{property.name} is required, so an absent attribute skips {what}"
    if not model.overrides.of(property.name).options.get("Required"):
        hint = f"remove {cause}, or set Required = true in [DynamoField] to make that throw"
        objects.report.append(warning("DM1025", message, property.written.locate(), hint))


def _zero(type: Resolved) -> cs.Expression:
    return cs.DEFAULT if type.is_value_type or type.nullable else cs.DEFAULT.forgive_null()


def _ignored(target: str, type: Resolved, what: str, location: Location) -> Read:
    if not type.nullable and not type.is_value_type:
        hint = "make it nullable or optional, or give the property a FromMethod in place of [DynamoIgnore]"
        raise InputError(error("DM1010", f"{what} needs a value, but its property is ignored", location, hint))
    return Read(target, "", None, type.nullable, cs.NULL if type.nullable else cs.DEFAULT)


def _read(
    objects: Objects, model: Model, property: Property, target: str, type: Resolved, form: Form, default: _Default
) -> Read:
    """Decide what an absent attribute gives."""
    settings, field = objects.mapper.settings, model.overrides.of(property.name)
    read = Read(target, settings.attribute_name(property.name, field), form, type.nullable, "throw")
    if (isinstance(form, Converted) and form.takes == "whole") or (isinstance(form, Nested) and form.is_flat):
        return read
    if model.context:
        absent = "throw" if field.options.get("Required") else default or ("null" if type.nullable else _zero(type))
        return attrs.evolve(read, absent=absent, for_null=None if type.nullable else _zero(type))
    read = attrs.evolve(read, alias=alias_of(model, property, settings, objects.paths))
    is_set = isinstance(form, Collection) and form.kind not in ("L", "M")
    # Such values leave no attribute when they are empty, so the attribute cannot be demanded.
    may_be_omitted = is_set or (settings.omits_empty(field) and _empty(form) is not None)
    is_required = settings.demands(field)
    if is_required is None:
        # `required` on a nullable property says that C# must set it, and a null then leaves no attribute.
        is_marked = property.is_required and not (type.nullable and not settings.keeps_null(field))
        is_inferred = settings.infers_requiredness and not type.nullable and default is None
        is_required = is_marked or (is_inferred and not _is_never_written(objects, model, property))
    elif is_required and not is_set and "Required" in field.options:
        return read
    elif type.nullable and field.options.get("OmitIfNull") and "Required" not in field.options:
        is_required = False  # the property's own option leaves a null out, and comes before the mapper's default
    if is_required:
        return attrs.evolve(read, absent=_empty(form) or "throw") if may_be_omitted else read
    if default is not None:
        _check_default(objects, model, property, type, is_set, default)
        return attrs.evolve(read, absent=default)
    if type.nullable:
        if is_set:
            _check_nullable_set(objects, model, property)
        return attrs.evolve(read, absent="empty" if is_set and settings.keeps_null(field) else "null")
    return attrs.evolve(read, absent=_empty(form) or _zero(type))


def _is_never_written(objects: Objects, model: Model, property: Property) -> bool:
    """Whether the mapper's own items lack the attribute, which it then cannot demand."""
    is_skipped = not property.is_readable or model.overrides.of(property.name).ignores(writing=True)
    return is_skipped and objects.mapper.method(writing=True) is not None


def _empty(form: Form) -> Literal["empty"] | cs.Expression | None:
    if isinstance(form, Scalar) and form.name == "String":
        return cs.literal("")
    return "empty" if isinstance(form, Collection) or (isinstance(form, Scalar) and form.name in _BINARY) else None


def _check_nullable_set(objects: Objects, model: Model, property: Property) -> None:
    """Warn where a null and an empty set are both written as no attribute."""
    settings, field = objects.mapper.settings, model.overrides.of(property.name)
    is_written = objects.mapper.method(writing=True) is not None and not _is_never_written(objects, model, property)
    if is_written and "OmitIfNull" not in field.options and not settings.keeps_null(field):
        message = f"an empty set in {model.declared.name}.{property.name} is not stored, so it is read back as null"
        hint = "OmitIfNull = false in [DynamoField] keeps the two apart, and true confirms this"
        objects.report.append(warning("DM1023", message, property.written.locate(), hint))


def _check_default(
    objects: Objects, model: Model, property: Property, type: Resolved, is_set: bool, default: _Default
) -> None:
    """Warn where a value is written as no attribute, and no attribute is read as another value."""
    settings, field = objects.mapper.settings, model.overrides.of(property.name)
    if objects.mapper.method(writing=True) is None or _is_never_written(objects, model, property):
        return
    if "Required" in field.options:
        return
    match property.initial if default == "keep" else default:
        case cs.Collection(()) | cs.New(_, (), None) | cs.MemberAccess(_, "Empty") | cs.Postfix():
            is_set = False
        case cs.New(_, [cs.MemberAccess(cs.Name("StringComparer"))], None):
            is_set = False
    if type.nullable and settings.omits_null(field) is None:
        lost, hint = "null", "OmitIfNull = false in [DynamoField] stores it, and true confirms this"
    elif is_set:
        lost, hint = "an empty set", "Kind = DynamoKind.L in [DynamoField] stores it; Required = false confirms this"
    elif (
        type.name == "string"
        and default != cs.literal("")
        and settings.omits_empty(field)
        and "OmitIfEmptyString" not in field.options
    ):
        lost, hint = "an empty string", "OmitIfEmptyString = false in [DynamoField] stores it, and true confirms this"
    else:
        return
    message = f"{lost} in {model.declared.name}.{property.name} is not stored, so it is read back as the default"
    objects.report.append(warning("DM1023", message, property.written.locate(), hint))
