"""The properties of a model, as code outside it sees them."""

from collections.abc import Iterator
from typing import Literal

import attrs

import csast as cs
from csmap.dynamo._declarations import Declaration, Declared
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._types import Resolved

_ACCESS = cs.PUBLIC | cs.PRIVATE | cs.PROTECTED | cs.INTERNAL


@attrs.frozen
class Property:
    """`setter` is "hidden" for one that the mapper cannot call. `initial` is the expression after `=`."""

    name: str
    type: Resolved
    written: Declaration
    is_readable: bool = True
    setter: Literal["set", "init", "hidden"] | None = None
    is_required: bool = False
    initial: cs.Expression | None = None
    is_computed: bool = False
    is_inherited: bool = False

    @property
    def modifiers(self) -> cs.Modifiers:
        return getattr(self.written.node, "modifiers", cs.Modifiers.NONE)

    @property
    def is_settable(self) -> bool:
        return self.setter in ("set", "init")

    @property
    def has_default(self) -> bool:
        """An initializer that only quiets the compiler's warning about null is no default."""
        match self.initial:
            case None | cs.Postfix(cs.Literal(None) | cs.Default()):
                return False
            case cs.Literal("") | cs.MemberAccess(_, "Empty") if self.type == Resolved("string"):
                return False
            case cs.Literal(None) | cs.Default():
                return not self.type.nullable
        return True


def is_accessible(modifiers: cs.Modifiers, owner: Declared, mapper: Declared) -> bool:
    if owner.kind == "interface" and not modifiers & _ACCESS:
        return True
    is_internal = cs.INTERNAL in modifiers and cs.PRIVATE not in modifiers
    is_open = cs.PUBLIC in modifiers or (is_internal and mapper.source.sees_internals_of(owner.source))
    return is_open or owner in mapper.outwards()


def is_type_accessible(type: Declared, mapper: Declared) -> bool:
    def is_open(each: Declared) -> bool:
        if each.container is None:
            return each.has(cs.PUBLIC) or mapper.source.sees_internals_of(each.source)
        return any(is_accessible(node.modifiers, each.container, mapper) for node, _ in each.parts)

    return all(map(is_open, type.outwards()))


def properties_of(model: Resolved, mapper: Declared, resolver: Resolver) -> list[Property]:
    """Every public or internal instance property, those of the bases first. A derived type's hides its base's."""
    found: dict[str, Property] = {}
    for type in reversed(resolver.lineage(model)):
        if type.declared is not None:
            visible = (each for each in declared_properties(type, mapper, resolver) if _is_visible(each, mapper))
            for property in (*positional_properties(type, found, resolver), *visible):
                property = with_base(property, found.get(property.name))
                found[property.name] = attrs.evolve(
                    property, is_inherited=type is not model and type.declared.kind != "interface"
                )
    return list(found.values())


def _is_visible(property: Property, mapper: Declared) -> bool:
    node, owner = property.written.node, property.written.scope.owner
    assert isinstance(node, cs.Property) and owner is not None
    is_open = bool(node.modifiers & (cs.PUBLIC | cs.INTERNAL)) or owner.kind == "interface"
    return is_open and not node.interface and is_accessible(node.modifiers, owner, mapper)


def open_fields(model: Declared) -> Iterator[tuple[str, Declaration]]:
    """The instance fields that are public or required. They look like data, but are not mapped."""
    for member in model.members:
        field = member.node
        if (
            isinstance(field, cs.Field)
            and field.modifiers & (cs.PUBLIC | cs.REQUIRED)
            and not field.modifiers & (cs.STATIC | cs.CONST)
        ):
            yield from ((variable.name, member) for variable in field.variables)


def with_base(property: Property, base: Property | None) -> Property:
    """An override keeps the accessor that it leaves out, and a partial property is written twice."""
    modifiers = property.modifiers
    if base is None or not modifiers & (cs.OVERRIDE | cs.PARTIAL):
        return property
    initial = property.initial or (base.initial if cs.PARTIAL in modifiers else None)
    return attrs.evolve(
        property,
        is_readable=property.is_readable or base.is_readable,
        setter=property.setter or base.setter,
        initial=initial,
    )


def positional_properties(type: Resolved, inherited: dict[str, Property], resolver: Resolver) -> list[Property]:
    record = type.declared
    if record is None or not record.kind.startswith("record"):
        return []
    explicit = {
        member.node.name
        for member in record.members
        if isinstance(member.node, cs.Property) and not member.node.interface
    }
    explicit |= {name for name, _ in open_fields(record)}
    explicit |= {name for name, each in inherited.items() if cs.ABSTRACT not in each.modifiers}
    setter: Literal["set", "init"] = "set" if record.is_value_type and not record.has(cs.READONLY) else "init"
    return [
        Property(
            each.name, resolver.resolve(each.type, scope, type.bindings()), Declaration(each, scope), setter=setter
        )
        for node, scope in record.parts
        for each in getattr(node, "parameters", None) or ()
        if each.name not in explicit
    ]


def declared_properties(type: Resolved, mapper: Declared, resolver: Resolver) -> Iterator[Property]:
    """A type's own instance properties, whatever their accessibility."""
    owner = type.declared
    assert owner is not None
    for member in owner.members:
        node = member.node
        if not isinstance(node, cs.Property) or cs.STATIC in node.modifiers:
            continue
        usable = {
            each.keyword: is_accessible(each.modifiers if each.modifiers & _ACCESS else node.modifiers, owner, mapper)
            for each in node.accessors
        }
        setter: Literal["set", "init", "hidden"] | None = (
            "set" if "set" in usable else "init" if "init" in usable else None
        )
        written_type = node.type.element if isinstance(node.type, cs.RefType) else node.type
        yield Property(
            node.name,
            resolver.resolve(written_type, member.scope, type.bindings()),
            member,
            is_readable=usable.get("get", node.body is not None and is_accessible(node.modifiers, owner, mapper)),
            setter=setter if setter is None or usable[setter] else "hidden",
            is_required=cs.REQUIRED in node.modifiers,
            initial=node.value,
            is_computed=setter is None and (node.body is not None or any(each.body for each in node.accessors)),
        )
