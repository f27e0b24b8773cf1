"""Which of the SDK's entries an `IPropertyConverter` deals in, as far as its source shows."""

import re

import csast as cs
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._types import Resolved

_SCALARS = ("Primitive", "DynamoDBBool", "DynamoDBNull")
_CONTAINERS = re.compile(r"Document\b|DynamoDBList|PrimitiveList|As(?:List|Array|HashSet)Of")


def has_only_scalars(converter: Resolved, resolver: Resolver) -> bool:
    """True only where it is plain that a converter neither gives nor takes a map, a list or a set.

    A bare string or number does not count: the SDK wraps that in an entry whose type only it can tell.
    """
    to_entry, from_entry = (_method(converter, name, resolver) for name in ("ToEntry", "FromEntry"))
    if to_entry is None or from_entry is None:
        return False
    results = [each.value for each in to_entry.find_all(cs.Return)]
    results += [to_entry.body] if isinstance(to_entry.body, cs.Expression) else []
    return all(_is_scalar(each, to_entry) for each in results) and not _may_take_container(from_entry)


def _method(converter: Resolved, name: str, resolver: Resolver) -> cs.Method | None:
    """With its body, which the first parse of the sources passes over. None if there is any doubt which one runs."""
    members = (member for type in resolver.lineage(converter) if type.declared for member in type.declared.members)
    found = [each.node for each in members if isinstance(each.node, cs.Method) and each.node.name == name]
    if len(found) != 1 or found[0].body is None or len(found[0].parameters) != 1:
        return None
    try:
        return cs.parse(cs.render(cs.class_("Converter", found))).find(cs.Method)
    except cs.ParseError:
        return None


def _is_scalar(value: cs.Node | None, method: cs.Method, around: tuple[str, ...] = ()) -> bool:
    parts: list[cs.Expression]
    match value:
        case cs.Literal(None) | cs.Throw():
            return True
        case cs.New(cs.NamedType(name)) | cs.Cast(cs.NamedType(name)) | cs.MemberAccess(cs.Name(name), "Null") if (
            name in _SCALARS
        ):
            return True
        case cs.Postfix(operand, "!") | cs.Cast(cs.NamedType("DynamoDBEntry"), operand):
            parts = [operand]
        case cs.Conditional(_, first, second) | cs.Binary(first, "??", second):
            parts = [first, second]
        case cs.SwitchExpression(_, arms):
            parts = [each.value for each in arms if isinstance(each, cs.SwitchArm)]
        case cs.Name(name) if name not in around:
            return _holds_scalar(name, method, (*around, name))
        case _:
            return False
    return all(_is_scalar(each, method, around) for each in parts)


def _holds_scalar(name: str, method: cs.Method, around: tuple[str, ...]) -> bool:
    declared = [
        (each.type, one.value) for each in method.find_all(cs.Local) for one in each.variables if one.name == name
    ]
    if len(declared) != 1:
        return False
    [(type, initial)], variable = declared, cs.name(name)
    if isinstance(type, cs.NamedType) and type.name in _SCALARS:
        return True
    if method.find(cs.Argument, lambda each: each.modifier is not None and each.value == variable):
        return False
    changes = method.find_all(cs.Assignment, lambda each: each.target == variable or isinstance(each.target, cs.Tuple))
    values = [*filter(None, [initial]), *(each.value for each in changes)]
    return all(_is_scalar(each, method, around) for each in values)


def _may_take_container(method: cs.Method) -> bool:
    entry = cs.name(method.parameters[0].name)

    def hands_on(node: cs.Node) -> bool:
        if isinstance(node, cs.Cast):
            return node.operand == entry and re.search(r"<|(?<!byte)\[", cs.render(node.type)) is not None
        arguments = node.arguments if isinstance(node, cs.Call | cs.New) else ()
        return any(getattr(each, "value", each) == entry for each in arguments)

    return _CONTAINERS.search(cs.render(method)) is not None or any(map(hands_on, method.walk()))
