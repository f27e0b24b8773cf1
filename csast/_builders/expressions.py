"""Builders for expressions. Those that continue an expression, such as `.member()`, are its methods."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from functools import lru_cache
from typing import TypeAlias

from csast._builders.bodies import Body, optional_expression, to_body
from csast._builders.types import VAR
from csast._errors import TreeError
from csast._nodes import creation as cr
from csast._nodes import expressions as ex
from csast._nodes import literals
from csast._nodes import operators as op
from csast._nodes.kinds import as_tuple
from csast._nodes.literals import InterpolatedString, Interpolation, Literal
from csast._nodes.members import Lambda
from csast._nodes.modifiers import NONE, Modifiers
from csast._nodes.operands import Expression, Type, Value
from csast._nodes.patterns import PatternLike, to_pattern
from csast._nodes.signatures import Parameter
from csast._nodes.trivia import Trivia
from csast._nodes.types import KeywordType
from csast._nodes.values import ArgumentLike, from_python, number, to_arguments, to_condition, to_expression

THIS = ex.This()
BASE = ex.Base()
DEFAULT = ex.Default()
_ITEMS = (Expression, Trivia)

Items: TypeAlias = Mapping[str, Value] | Iterable[Value | Trivia]
"""An initializer's content: a mapping sets members by name, and anything else lists the items."""


def literal(value: str | int | float | Decimal | None, type: Type | None = None) -> Expression:
    """The C# for a Python value. `type` picks a numeric type or `char`, and a value that does not fit it is refused."""
    if value is None:
        return literals.NULL
    if type is None:
        return from_python(value)
    if not isinstance(type, KeywordType):
        raise TreeError(f"a literal's type must be a keyword type such as csast.LONG, not {type!r}")
    if isinstance(value, (str, bool)):
        return Literal(value, type.keyword)
    return number(value, type.keyword)


def utf8(text: str) -> Literal:
    """`"text"u8`."""
    return Literal(text, "utf8")


def interpolated(*parts: str | Expression | Interpolation) -> InterpolatedString:
    """`$"..."`: each str is text, and each expression a hole."""
    return InterpolatedString(tuple(Interpolation(part) if isinstance(part, Expression) else part for part in parts))


def hole(value: Value, format: str | None = None, *, alignment: Value | None = None) -> Interpolation:
    """`{value,alignment:format}`, for `interpolated`."""
    return Interpolation(to_expression(value), format, optional_expression(alignment))


@lru_cache(maxsize=4096)
def name(identifier: str, *type_arguments: Type) -> ex.Name:
    """A variable, parameter, member or method by its bare name."""
    return ex.Name(identifier, type_arguments)


def call(method: str, /, *arguments: ArgumentLike, type_arguments: Iterable[Type] = ()) -> ex.Call:
    """`method(arguments)`, for a method in scope."""
    return ex.Call(name(method, *type_arguments), to_arguments(arguments))


def argument(value: Value, *, name: str | None = None, modifier: str | None = None) -> ex.Argument:
    """`name: modifier value`, where the modifier is "ref", "out" or "in"."""
    return ex.Argument(to_expression(value), name, modifier)


def declare(name: str, type: Type = VAR) -> ex.Declaration:
    """`var name` as an expression, for a deconstruction."""
    return ex.Declaration(type, name)


def out_var(name: str, type: Type = VAR) -> ex.Argument:
    """`out var name`."""
    return ex.Argument(ex.Declaration(type, name), None, "out")


def initializer(items: Items = ()) -> cr.Initializer:
    """`{ A = 1 }` from a mapping, or `{ 1, 2 }` from other items."""
    if isinstance(items, Mapping):
        return cr.Initializer(tuple([name(member).assign(value) for member, value in items.items()]))
    return cr.Initializer(
        tuple([item if isinstance(item, _ITEMS) else to_expression(item) for item in as_tuple(items, "items")])
    )


def entry(key: Value, value: Value) -> op.Assignment:
    """`[key] = value`, in an initializer."""
    return cr.IndexKey((to_expression(key),)).assign(value)


def new(*arguments: Type | ArgumentLike, init: Items | None = None) -> cr.New:
    """`new T(arguments) { init }` when the first argument is a type, and otherwise `new(arguments) { init }`."""
    type = arguments[0] if arguments and isinstance(arguments[0], Type) else None
    values = to_arguments(arguments if type is None else arguments[1:])  # type: ignore[arg-type]
    return cr.New(type, values, None if init is None else initializer(init))


def new_array(
    element: Type | None, items: Iterable[Value | Trivia] | None = None, *, size: Value | None = None
) -> cr.NewArray:
    """`new element[size] { items }`. With no element type it is `new[] { items }`."""
    sizes = () if size is None else (to_expression(size),)
    return cr.NewArray(element, sizes, None if items is None else initializer(items))


def anonymous(members: Items) -> cr.AnonymousObject:
    """`new { A = 1 }`."""
    return cr.AnonymousObject(initializer(members))


def with_(record: Expression, changes: Mapping[str, Value]) -> cr.With:
    """`record with { A = 1 }`."""
    return cr.With(record, initializer(changes))


def collection(*items: Value | cr.Spread | Trivia) -> cr.Collection:
    """`[items]`."""
    return cr.Collection(
        tuple([item if isinstance(item, (cr.Spread, Trivia)) else to_expression(item) for item in items])
    )


def spread(items: Expression) -> cr.Spread:
    """`.. items`, in a collection."""
    return cr.Spread(items)


def tuple_(*items: ArgumentLike) -> cr.Tuple:
    """`(a, b)`."""
    return cr.Tuple(to_arguments(items))


def unary(operator: str, operand: Value) -> op.Unary:
    """A prefix operator, such as `-operand`."""
    return op.Unary(operator, to_expression(operand))


def postfix(operand: Expression, operator: str) -> op.Postfix:
    """`operand++` or `operand--`."""
    return op.Postfix(operand, operator)


def binary(left: Value, operator: str, right: Value) -> op.Binary:
    """`left operator right`."""
    return op.Binary(to_expression(left), operator, to_expression(right))


def joined(operator: str, operands: Iterable[Value]) -> Expression:
    """`a operator b operator c`, from one operand or more."""
    values = [to_expression(operand) for operand in as_tuple(operands, "operands")]
    if not values:
        raise TreeError(f"there are no operands to join with {operator}")
    if operator == "??":
        result = values.pop()
        for value in reversed(values):
            result = op.Binary(value, operator, result)
        return result
    result = values[0]
    for value in values[1:]:
        result = op.Binary(result, operator, value)
    return result


def conditional(condition: Value, when_true: Value, when_false: Value) -> op.Conditional:
    """`condition ? when_true : when_false`."""
    return op.Conditional(to_condition(condition), to_expression(when_true), to_expression(when_false))


def range_(start: Value | None = None, end: Value | None = None) -> op.Range:
    """`start..end`."""
    return op.Range(optional_expression(start), optional_expression(end))


def throw(exception: Expression | None = None) -> op.Throw:
    """`throw exception`, which serves as a statement and as an expression."""
    return op.Throw(optional_expression(exception))


def typeof(type: Type) -> ex.TypeOf:
    """`typeof(type)`."""
    return ex.TypeOf(type)


def nameof(symbol: str | Expression) -> ex.Call:
    """`nameof(symbol)`."""
    return call("nameof", name(symbol) if isinstance(symbol, str) else symbol)


def default(type: Type | None = None) -> ex.Default:
    """`default(type)`."""
    return ex.Default(type)


def lambda_(parameters: str | Iterable[str | Parameter], body: Body, *, modifiers: Modifiers = NONE) -> Lambda:
    """`parameters => body`, from one name, or several names or parameters."""
    listed = [parameters] if isinstance(parameters, str) else as_tuple(parameters, "parameters")
    return Lambda(
        tuple([_untyped(item) if isinstance(item, str) else item for item in listed]), to_body(body), modifiers
    )


@lru_cache(maxsize=256)
def _untyped(name: str) -> Parameter:
    return Parameter(name)


def arm(pattern: PatternLike, value: Value, *, when: Expression | None = None) -> op.SwitchArm:
    """`pattern when guard => value`, for `switch_expression`."""
    return op.SwitchArm(to_pattern(pattern), to_expression(value), when)


def switch_expression(subject: Value, arms: Iterable[op.SwitchArm | Trivia]) -> op.SwitchExpression:
    """`subject switch { arms }`."""
    return op.SwitchExpression(to_expression(subject), as_tuple(arms, "arms"))
