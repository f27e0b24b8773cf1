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
    is_open = cs.PUBLIC in modifiers or (cs.INTERNAL in modifiers and cs.PRIVATE not in modifiers)
    return is_open or owner in mapper.outwards()


def properties_of(model: Resolved, mapper: Declared, resolver: Resolver) -> list[Property]:
    """Every public or internal instance property, those of the bases first. A derived type's hides its base's."""
    found: dict[str, Property] = {}
    for type in reversed(resolver.lineage(model)):
        if type.declared is not None:
            for property in (*_positional(type, found, resolver), *_declared(type, mapper, resolver)):
                property = _with_base(property, found.get(property.name))
                found[property.name] = attrs.evolve(
                    property, is_inherited=type is not model and type.declared.kind != "interface"
                )
    return list(found.values())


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


def _with_base(property: Property, base: Property | None) -> Property:
    """An override keeps the accessor that it leaves out, and a partial property is written twice."""
    modifiers = getattr(property.written.node, "modifiers", cs.Modifiers.NONE)
    if base is None or not modifiers & (cs.OVERRIDE | cs.PARTIAL):
        return property
    initial = property.initial or (base.initial if cs.PARTIAL in modifiers else None)
    return attrs.evolve(
        property,
        is_readable=property.is_readable or base.is_readable,
        setter=property.setter or base.setter,
        initial=initial,
    )


def _positional(type: Resolved, inherited: dict[str, Property], resolver: Resolver) -> list[Property]:
    record = type.declared
    if record is None or not record.kind.startswith("record"):
        return []
    explicit = {
        member.node.name
        for member in record.members
        if isinstance(member.node, cs.Property) and not member.node.interface
    }
    explicit |= {name for name, _ in open_fields(record)}
    explicit |= {
        name
        for name, each in inherited.items()
        if cs.ABSTRACT not in getattr(each.written.node, "modifiers", cs.Modifiers.NONE)
    }
    setter: Literal["set", "init"] = "set" if record.is_value_type and not record.has(cs.READONLY) else "init"
    return [
        Property(
            each.name, resolver.resolve(each.type, scope, type.bindings()), Declaration(each, scope), setter=setter
        )
        for node, scope in record.parts
        for each in getattr(node, "parameters", None) or ()
        if each.name not in explicit
    ]


def _declared(type: Resolved, mapper: Declared, resolver: Resolver) -> Iterator[Property]:
    owner = type.declared
    assert owner is not None
    for member in owner.members:
        node = member.node
        if not isinstance(node, cs.Property) or node.interface or cs.STATIC in node.modifiers:
            continue
        if not (node.modifiers & (cs.PUBLIC | cs.INTERNAL) or owner.kind == "interface"):
            continue
        if not is_accessible(node.modifiers, owner, mapper):
            continue
        usable = {
            each.keyword: not each.modifiers & _ACCESS or is_accessible(each.modifiers, owner, mapper)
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
            is_readable=usable.get("get", node.body is not None),
            setter=setter if setter is None or usable[setter] else "hidden",
            is_required=cs.REQUIRED in node.modifiers,
            initial=node.value,
            is_computed=setter is None and (node.body is not None or any(each.body for each in node.accessors)),
        )
