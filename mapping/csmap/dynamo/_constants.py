"""Constant expressions: their values in attribute arguments, and their copies where a parameter has a default."""

import attrs

import csast as cs
from csmap.diagnostics import InputError, error
from csmap.dynamo._declarations import Declaration, Scope
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._types import Resolved
from csmap.dynamo.library import Spelling

_DEEPEST = 64
_LONGEST = 65536


@attrs.frozen
class ForeignMember:
    """A name that is declared in no source file, such as that of an enum member of the support library."""

    name: str


Constant = str | int | ForeignMember | None


def evaluate(value: cs.Expression, scope: Scope, resolver: Resolver, depth: int = 0) -> Constant:
    """The value of a string, bool or enum constant."""

    def part(operand: cs.Expression, inner: Scope = scope) -> Constant:
        return evaluate(operand, inner, resolver, depth + 1)

    def text(parts: list[Constant]) -> str:
        strings = [each for each in parts if isinstance(each, str)]
        if len(strings) < len(parts) or sum(map(len, strings)) > _LONGEST:
            raise _not_constant(value, scope)
        return "".join(strings)

    match value if depth < _DEEPEST else None:
        case cs.Literal(str() | int() | None as literal):
            return literal
        case cs.Parenthesized(inner) | cs.Cast(_, inner):
            return part(inner)
        case cs.Call(cs.Name("nameof"), (cs.Name(name) | cs.MemberAccess(_, name),)):
            return name
        case cs.Unary("!", operand) if isinstance(flag := part(operand), bool):
            return not flag
        case cs.Conditional(condition, when_true, when_false) if isinstance(flag := part(condition), bool):
            return part(when_true if flag else when_false)
        case cs.Binary(left, "+", right):
            return text([part(left), part(right)])
        case cs.InterpolatedString(parts):
            return text([each if isinstance(each, str) else part(each.value) for each in parts])
        case cs.Name(name) | cs.MemberAccess(_, name):
            found = _constant_field(value, scope, resolver)
            return ForeignMember(name) if found is None else part(found[1], found[0].scope)
    raise _not_constant(value, scope)


def portable(
    value: cs.Expression, scope: Scope, resolver: Resolver, spelling: Spelling, depth: int = 0
) -> cs.Expression | None:
    """A constant as it can be written in the mapper, or None if it uses a name that no source file declares."""

    def part(operand: cs.Expression, inner: Scope = scope) -> cs.Expression | None:
        return portable(operand, inner, resolver, spelling, depth + 1)

    match value if depth < _DEEPEST else None:
        case cs.Literal() | cs.MemberAccess(cs.KeywordType()):
            return value
        case cs.Default() | cs.New(_, (), None):
            return cs.DEFAULT
        case cs.Parenthesized(inner):
            return part(inner)
        case cs.Unary(_, operand) | cs.Postfix(operand) | cs.Checked(operand):
            return (copy := part(operand)) and value.with_changes(operand=copy)
        case cs.Cast(type, operand) if not (target := resolver.resolve(type, scope)).first_fault():
            return (copy := part(operand)) and copy.cast(target.syntax(spelling))
        case cs.Binary(left, operator, right) if (first := part(left)) and (second := part(right)):
            return first.binary(operator, second)
        case cs.Call(cs.Name("nameof")) | cs.InterpolatedString():
            try:
                return cs.literal(str(evaluate(value, scope, resolver)))
            except InputError:
                return None
        case cs.Name(name) | cs.MemberAccess(_, name):
            # A constant may be private, so its value is copied.
            if found := _constant_field(value, scope, resolver):
                field, initial = found
                assert isinstance(field.node, cs.Field)
                copy, declared = part(initial, field.scope), resolver.resolve(field.node.type, field.scope)
                is_exact = isinstance(initial, cs.Literal) and initial.kind == declared.name
                return (
                    copy if copy is None or is_exact or declared.first_fault() else copy.cast(declared.syntax(spelling))
                )
            for owner in _owners(value, scope, resolver):
                is_enum_member = owner.declared and any(
                    getattr(each.node, "name", "") == name for each in owner.declared.members
                )
                if is_enum_member or (owner.declared is None and isinstance(value, cs.MemberAccess)):
                    return owner.syntax(spelling).member(name)
    return None


def type_named_by(value: cs.Node) -> cs.NamedType | None:
    """`A.B.C` as a type, from the expression that it was read as."""
    match value:
        case cs.NamedType():
            return value
        case cs.Name(name, arguments):
            return cs.NamedType(name, arguments)
        case cs.MemberAccess(target, name, arguments) if container := type_named_by(target):
            return container.nested(name, *arguments)
    return None


def _owners(value: cs.Expression, scope: Scope, resolver: Resolver) -> list[Resolved]:
    if not isinstance(value, cs.MemberAccess):
        return list(resolver.surroundings(scope))
    named = type_named_by(value.target)
    owner = named and resolver.try_resolve(named, scope)
    return resolver.lineage(owner) if owner else []


def _constant_field(value: cs.Expression, scope: Scope, resolver: Resolver) -> tuple[Declaration, cs.Expression] | None:
    name = value.name if isinstance(value, cs.MemberAccess) else getattr(value, "identifier", "")
    for owner in _owners(value, scope, resolver):
        for member in owner.declared.members if owner.declared else ():
            if isinstance(member.node, cs.Field) and cs.CONST in member.node.modifiers:
                for variable in member.node.variables:
                    if variable.name == name and variable.value is not None:
                        return member, variable.value
    return None


def _not_constant(value: cs.Expression, scope: Scope) -> InputError:
    hint = "use a literal, nameof, or a constant that is declared in the given sources"
    return InputError(
        error("DM1006", f"cannot work out the value of {cs.render(value)}", scope.source.locate(value), hint)
    )
