"""How the builders make types, expressions and patterns."""

from collections.abc import Sequence

from csast._nodes import creation as cr
from csast._nodes import expressions as ex
from csast._nodes import operators as op
from csast._nodes import patterns as pt
from csast._nodes import types
from csast._nodes.base import Node
from csast._nodes.literals import InterpolatedString, Interpolation, Literal
from csast._nodes.members import Lambda
from csast._nodes.operands import Expression
from csast._nodes.signatures import Parameter
from csast._quoting.code import Code, build, listing, mapping
from csast._quoting.quoter import Quoter, quotes

VAR = types.KeywordType("var")
_BINARY_METHODS = {"==": "eq", "!=": "ne", "&&": "and_", "||": "or_", "??": "coalesce"}
_UNARY_METHODS = {"!": "not_", "await": "await_"}


@quotes(types.NamedType)
def _named(q: Quoter, node: types.NamedType) -> Code:
    name, arguments = node.name, map(q, node.arguments)
    if node.container is not None:
        return q(node.container).dot("nested", q(name), *arguments)
    if node.namespace:
        return build("named", q(f"{node.namespace}.{name}"), *arguments)
    return build("named", q(name), *arguments, namespace=None if node.namespace is None else q(""))


@quotes(types.NullableType)
def _nullable(q: Quoter, node: types.NullableType) -> Code:
    return q(node.element).dot("nullable")


@quotes(types.ArrayType)
def _array(q: Quoter, node: types.ArrayType) -> Code:
    return q(node.element).dot("array", *[q(node.rank)] * (node.rank > 1))


@quotes(types.TupleType)
def _tuple_type(q: Quoter, node: types.TupleType) -> Code:
    pairs = [Code("(", [q(item.name), q(item.type)], ")") if item.name else q(item.type) for item in node.elements]
    return build("tuple_type", *pairs)


@quotes(Literal)
def _literal(q: Quoter, node: Literal) -> Code:
    if node.kind == "utf8":
        return build("utf8", q(node.value))
    is_inferred = node.kind in ("string", "int", "double", "decimal")
    return build("literal", q(node.value), *[] if is_inferred else [Code(f"cs.{node.kind.upper()}")])


@quotes(InterpolatedString)
def _interpolated(q: Quoter, node: InterpolatedString) -> Code:
    plain = [part if isinstance(part, str) or part.format or part.alignment else part.value for part in node.parts]
    return build("interpolated", *map(q, plain))


@quotes(Interpolation)
def _hole(q: Quoter, node: Interpolation) -> Code:
    return build(
        "hole", q.value(node.value), *filter(None, [q.given(node.format)]), alignment=q.optional(node.alignment)
    )


@quotes(ex.Name)
def _name(q: Quoter, node: ex.Name) -> Code:
    return build("name", q(node.identifier), *map(q, node.type_arguments))


@quotes(ex.Argument)
def _argument(q: Quoter, node: ex.Argument) -> Code:
    if type(node.value) is ex.Declaration and (node.modifier, node.name) == ("out", None):
        return build("out_var", *_declared(q, node.value))
    return build("argument", q.value(node.value), name=q.given(node.name), modifier=q.given(node.modifier))


def _declared(q: Quoter, node: ex.Declaration) -> list[Code]:
    return [q(node.name)] if node.type == VAR else [q(node.name), q(node.type)]


@quotes(ex.Declaration)
def _declaration(q: Quoter, node: ex.Declaration) -> Code:
    return build("declare", *_declared(q, node))


@quotes(ex.MemberAccess)
def _member(q: Quoter, node: ex.MemberAccess) -> Code:
    return q(node.target).dot(
        "member", q(node.name), *map(q, node.type_arguments), conditional=q.given(node.conditional)
    )


@quotes(ex.ElementAccess)
def _index(q: Quoter, node: ex.ElementAccess) -> Code:
    return q(node.target).dot("index", *q.values(node.arguments), conditional=q.given(node.conditional))


@quotes(ex.Call)
def _call(q: Quoter, node: ex.Call) -> Code:
    target, arguments = node.target, q.values(node.arguments)
    if type(target) is ex.Name:
        return build("call", q(target.identifier), *arguments, type_arguments=q.given(target.type_arguments))
    if type(target) is not ex.MemberAccess:
        return q(target).dot("call", *arguments)
    options = {name: q.given(getattr(target, name)) for name in ("type_arguments", "conditional", "using")}
    return q(target.target).dot("invoke", q(target.name), *arguments, **options)


@quotes(op.Unary)
def _unary(q: Quoter, node: op.Unary) -> Code:
    if node.operator in _UNARY_METHODS:
        return q(node.operand).dot(_UNARY_METHODS[node.operator])
    return build("unary", q(node.operator), q.value(node.operand))


@quotes(op.Postfix)
def _postfix(q: Quoter, node: op.Postfix) -> Code:
    operand = q(node.operand)
    return operand.dot("forgive_null") if node.operator == "!" else build("postfix", operand, q(node.operator))


@quotes(op.Binary)
def _binary(q: Quoter, node: op.Binary) -> Code:
    if node.operator in _BINARY_METHODS:
        right = q.condition(node.right) if node.operator in ("&&", "||") else q.value(node.right)
        return q(node.left).dot(_BINARY_METHODS[node.operator], right)
    return q(node.left).dot("binary", q(node.operator), q.value(node.right))


@quotes(op.Assignment)
def _assignment(q: Quoter, node: op.Assignment) -> Code:
    target, value = node.target, q.value(node.value)
    if node.operator != "=":
        return q(target).dot("assign", value, q(node.operator))
    if type(target) is cr.IndexKey and len(target.arguments) == 1 and isinstance(target.arguments[0], Expression):
        return build("entry", q.value(target.arguments[0]), value)
    return q(target).dot("assign", value)


@quotes(op.Conditional)
def _conditional(q: Quoter, node: op.Conditional) -> Code:
    return build("conditional", q.condition(node.condition), *q.values([node.when_true, node.when_false]))


@quotes(op.Cast)
def _cast(q: Quoter, node: op.Cast) -> Code:
    return q(node.operand).dot("cast", q(node.type))


@quotes(op.As)
def _as(q: Quoter, node: op.As) -> Code:
    return q(node.operand).dot("as_", q(node.type))


@quotes(op.Is)
def _is(q: Quoter, node: op.Is) -> Code:
    if type(node.pattern) is pt.NotPattern:
        return q(node.operand).dot("is_not", q.pattern(node.pattern.operand))
    return q(node.operand).dot("is_", q.pattern(node.pattern))


@quotes(op.Range)
def _range(q: Quoter, node: op.Range) -> Code:
    return build("range_", start=q.optional(node.start), end=q.optional(node.end))


@quotes(op.Throw)
def _throw(q: Quoter, node: op.Throw) -> Code:
    return build("throw", *filter(None, [q.given(node.exception)]))


@quotes(ex.TypeOf)
def _type_of(q: Quoter, node: ex.TypeOf) -> Code:
    return build("typeof", q(node.type))


@quotes(ex.Default)
def _default(q: Quoter, node: ex.Default) -> Code:
    return build("default", q(node.type))


@quotes(cr.Tuple)
def _tuple(q: Quoter, node: cr.Tuple) -> Code:
    return build("tuple_", *q.values(node.items))


def settings(items: Sequence[Node]) -> dict[str, Expression] | None:
    """The items by name, if each sets a different member."""
    pairs = {
        item.target.identifier: item.value
        for item in items
        if type(item) is op.Assignment and item.operator == "="
        if type(item.target) is ex.Name and not item.target.type_arguments
    }
    return pairs if len(pairs) == len(items) else None


def _items(q: Quoter, items: Sequence[Node]) -> Code:
    pairs = settings(items)
    return mapping((name, q.value(value)) for name, value in pairs.items()) if pairs else listing(q.values(items))


@quotes(cr.Initializer)
def _initializer(q: Quoter, node: cr.Initializer) -> Code:
    return build("initializer", _items(q, node.items))


@quotes(cr.New)
def _new(q: Quoter, node: cr.New) -> Code:
    init = None if node.initializer is None else _items(q, node.initializer.items)
    return build("new", *filter(None, [q.given(node.type)]), *q.values(node.arguments), init=init)


@quotes(cr.NewArray)
def _new_array(q: Quoter, node: cr.NewArray) -> Code | None:
    if len(node.sizes) > 1:
        return None
    items = [] if node.initializer is None else [listing(q.values(node.initializer.items))]
    return build("new_array", q(node.element), *items, size=q.value(node.sizes[0]) if node.sizes else None)


@quotes(cr.AnonymousObject)
def _anonymous(q: Quoter, node: cr.AnonymousObject) -> Code:
    return build("anonymous", _items(q, node.initializer.items))


@quotes(cr.With)
def _with(q: Quoter, node: cr.With) -> Code | None:
    items = node.initializer.items
    return build("with_", q(node.operand), _items(q, items)) if settings(items) else None


@quotes(cr.Spread)
def _spread(q: Quoter, node: cr.Spread) -> Code:
    return build("spread", q(node.operand))


@quotes(cr.Collection)
def _collection(q: Quoter, node: cr.Collection) -> Code:
    return build("collection", *q.values(node.items))


@quotes(op.SwitchArm)
def _arm(q: Quoter, node: op.SwitchArm) -> Code:
    return build("arm", q.pattern(node.pattern), q.value(node.value), when=q.given(node.guard))


@quotes(op.SwitchExpression)
def _switch(q: Quoter, node: op.SwitchExpression) -> Code:
    return build("switch_expression", q.value(node.subject), q(node.arms))


@quotes(Lambda)
def _lambda(q: Quoter, node: Lambda) -> Code:
    parameters = [q(item.name if item == Parameter(item.name) else item) for item in node.parameters]
    is_one_name = len(parameters) == 1 and not parameters[0].items
    head = parameters[0] if is_one_name else listing(parameters)
    return build("lambda_", head, q.body(node.body), modifiers=q.given(node.modifiers))


@quotes(pt.TypePattern)
def _type_pattern(q: Quoter, node: pt.TypePattern) -> Code:
    return build("type_pattern", q(node.type), *filter(None, [q.given(node.name)]))


@quotes(pt.RelationalPattern)
def _relational(q: Quoter, node: pt.RelationalPattern) -> Code:
    return build("relational_pattern", q(node.operator), q.value(node.value))


@quotes(pt.NotPattern)
def _not(q: Quoter, node: pt.NotPattern) -> Code:
    return build("not_pattern", q.pattern(node.operand))


@quotes(pt.BinaryPattern)
def _binary_pattern(q: Quoter, node: pt.BinaryPattern) -> Code:
    left, function = q.pattern(node.left), f"{node.operator}_pattern"
    return build(function, *left.items if left.opening == f"cs.{function}(" else [left], q.pattern(node.right))


@quotes(pt.RecursivePattern)
def _recursive(q: Quoter, node: pt.RecursivePattern) -> Code | None:
    options = {"type": q.given(node.type), "name": q.given(node.name)}
    if node.positional:
        is_plain = not any(part.name for part in node.positional)
        items = [q.pattern(part.pattern) for part in node.positional]
        return build("positional_pattern", *items, **options) if is_plain else None
    pairs = {str(part.name): q.pattern(part.pattern) for part in node.properties}
    is_plain = len(pairs) == len(node.properties)
    return build("property_pattern", *[mapping(pairs.items())] * bool(pairs), **options) if is_plain else None


@quotes(pt.SlicePattern)
def _slice(q: Quoter, node: pt.SlicePattern) -> Code:
    return build("slice_pattern", *[] if node.pattern is None else [q.pattern(node.pattern)])


@quotes(pt.ListPattern)
def _list(q: Quoter, node: pt.ListPattern) -> Code:
    return build("list_pattern", *map(q.pattern, node.items), name=q.given(node.name))
