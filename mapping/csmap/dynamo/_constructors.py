"""Which constructor a mapper calls."""

import enum
from collections.abc import Collection, Sequence

import attrs

import csast as cs
from csmap.diagnostics import InputError, error
from csmap.dynamo._attributes import is_attribute
from csmap.dynamo._declarations import Declaration, Declared
from csmap.dynamo._properties import is_accessible
from csmap.dynamo._resolution import Resolver


class Rule(enum.Enum):
    MARKED = "rule 1: it is marked [DynamoMapperConstructor]"
    NO_PARAMETERLESS = "rule 2: there is no parameterless constructor, and none has more parameters"
    PROPERTIES = "rule 3: it is parameterless, and no get-only property needs another"
    GET_ONLY = "rule 4: a get-only property needs a constructor, and none has more parameters"


def choose_constructor(
    constructors: Sequence[cs.Constructor],
    marked: cs.Constructor | None,
    properties: Collection[str],
    get_only: Collection[str],
) -> tuple[cs.Constructor, Rule]:
    """Apply the four rules to the accessible `constructors`. The names of the properties are in upper case."""
    if marked is not None:
        return marked, Rule.MARKED
    parameterless = next((each for each in constructors if not each.parameters), None)
    needs_parameters = any(parameter.name.upper() in get_only for each in constructors for parameter in each.parameters)
    if parameterless is not None and not needs_parameters:
        return parameterless, Rule.PROPERTIES

    def merit(constructor: cs.Constructor) -> tuple[int, bool, int]:
        names = [parameter.name.upper() for parameter in constructor.parameters if not is_optional(parameter)]
        filled = sum(parameter.name.upper() in get_only for parameter in constructor.parameters)
        return len(constructor.parameters), all(name in properties for name in names), filled

    return max(constructors, key=merit), Rule.NO_PARAMETERLESS if parameterless is None else Rule.GET_ONLY


def is_optional(parameter: cs.Parameter) -> bool:
    return parameter.default is not None or (parameter.modifier or "").startswith("params")


@attrs.frozen
class Candidate:
    """A constructor. A primary or an implicit one is `written` as its type."""

    node: cs.Constructor
    written: Declaration

    def is_marked(self, marker: str, resolver: Resolver) -> bool:
        return any(is_attribute(each, marker, self.written.scope, resolver) for each in self.node.attributes)

    @property
    def sets_required_members(self) -> bool:
        return any(each.type.name.removesuffix("Attribute") == "SetsRequiredMembers" for each in self.node.attributes)


def candidates(
    model: Declared, mapper: Declared, resolver: Resolver, marker: str = "DynamoMapperConstructor"
) -> tuple[list[Candidate], Candidate | None]:
    """The constructors that the mapper could call, of which there is at least one, and the marked one."""
    if model.kind == "interface" or model.has(cs.ABSTRACT) or model.has(cs.STATIC):
        what = "an interface" if model.kind == "interface" else "static" if model.has(cs.STATIC) else "abstract"
        hint = "declare its classes with [DynamoDerivedType], use a concrete type, or give the property a FromMethod"
        raise InputError(
            error("DM1011", f"{model.full_name} cannot be constructed: it is {what}", model.locate(), hint)
        )
    declared = _constructors(model)
    marked = [each for each in declared if each.is_marked(marker, resolver)]
    if len(marked) > 1:
        message = f"{model.full_name} has {len(marked)} constructors marked [{marker}]"
        raise InputError(error("DM0103", message, marked[1].written.locate(), "mark only one"))
    usable = [
        each
        for each in declared
        if is_accessible(each.node.modifiers, model, mapper) and (each in marked or not _copies(each, model))
    ]
    hint = "make it public or internal, or declare the mapper inside the type"
    if marked and marked[0] not in usable:
        message = f"{mapper.name} cannot call the marked constructor of {model.full_name}"
        raise InputError(error("DM1011", message, marked[0].written.locate(), hint))
    if not usable:
        message = f"{model.full_name} has no constructor that {mapper.name} can call"
        raise InputError(error("DM1011", message, declared[0].written.locate(), hint))
    return usable, next(iter(marked), None)


def context_constructor(model: Declared, mapper: Declared, get_only: Collection[str], resolver: Resolver) -> Candidate:
    """The one that DynamoDBContext calls. The names of the `get_only` properties are in upper case."""
    usable, marked = candidates(model, mapper, resolver, "DynamoDBConstructor")
    if chosen := marked or candidates(model, mapper, resolver)[1]:
        return chosen
    public = [each for each in usable if cs.PUBLIC in each.node.modifiers] or usable
    plain = next((each for each in public if not each.node.parameters), None)
    others = [each for each in public if each.node.parameters]
    needs_one = any(parameter.name.upper() in get_only for each in others for parameter in each.node.parameters)
    if plain and not (model.is_value_type and (len(others) == 1 or needs_one)):
        return plain
    if len(others) > 1:
        message = f"{model.full_name} has several constructors with parameters, so DynamoDBContext refuses it"
        raise InputError(error("DM1011", message, others[1].written.locate(), "mark one with [DynamoDBConstructor]"))
    return others[0]


def _constructors(model: Declared) -> list[Candidate]:
    primary = [
        Candidate(
            cs.constructor(
                node.parameters,
                modifiers=cs.PUBLIC,
                attributes=[each for each in node.attributes if each.target == "method"],
            ),
            Declaration(node, scope),
        )
        for node, scope in model.parts
        if isinstance(node, cs.TypeDeclaration) and node.parameters is not None
    ]
    written = [
        Candidate(member.node, member)
        for member in model.members
        if isinstance(member.node, cs.Constructor) and cs.STATIC not in member.node.modifiers
    ]
    implicit = Candidate(cs.constructor(modifiers=cs.PUBLIC), Declaration(*model.parts[0]))
    if model.is_value_type:
        # Every struct has `new()`, but unless it is declared it skips the primary constructor and the initializers.
        has_implicit = (
            not primary and all(each.node.parameters for each in written) and not any(map(_initializes, model.members))
        )
    else:
        has_implicit = not primary and all(model.kind == "record" and _copies(each, model) for each in written)
    return [*primary, *written, *([implicit] if has_implicit or not (primary or written) else [])]


def _initializes(member: Declaration) -> bool:
    node = member.node
    if not isinstance(node, cs.Property | cs.Field) or node.modifiers & (cs.STATIC | cs.CONST):
        return False
    return any(each.value is not None for each in (node.variables if isinstance(node, cs.Field) else [node]))


def _copies(constructor: Candidate, model: Declared) -> bool:
    """Whether its one parameter is of its own type, and that is not to fill a property of that name."""
    match constructor.node.parameters:
        case [cs.Parameter(name, cs.NamedType(model.name))]:
            return all(getattr(member.node, "name", "").upper() != name.upper() for member in model.members)
    return False
