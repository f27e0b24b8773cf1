"""JMESPath's functions and comparisons, as calls of the support class."""

import csast as cs
from csmap.codegen.jmespath._reading import Reader
from csmap.codegen.jmespath._values import (
    ANY,
    BOOLEAN,
    NOTHING,
    NULL,
    NUMBER,
    OBJECT,
    STRING,
    Kind,
    PathError,
    Value,
    array,
    plain_boolean,
)

_ORDERINGS = {"lt": "Less", "lte": "LessOrEqual", "gt": "Greater", "gte": "GreaterOrEqual"}
_SCALARS = (STRING, NUMBER, BOOLEAN)
# The kinds of a function's arguments, and that of its result.
_SIGNATURES: dict[str, tuple[tuple[Kind, ...], Kind]] = {
    **dict.fromkeys(("abs", "ceil", "floor"), ((NUMBER,), NUMBER)),
    **dict.fromkeys(("avg", "sum"), ((array(NUMBER),), NUMBER)),
    **dict.fromkeys(("ends_with", "starts_with"), ((STRING, STRING), BOOLEAN)),
    "contains": ((ANY, ANY), BOOLEAN),
    "join": ((STRING, array(STRING)), STRING),
    "to_array": ((ANY,), array(ANY)),
    "to_number": ((ANY,), NUMBER),
    "to_string": ((ANY,), STRING),
    "type": ((ANY,), STRING),
}
_METHODS = {"to_string": "ToText", "type": "TypeOf"}
_COLLECTIONS = ("string", "array", "map", "object", "any", "null")


def compare(reader: Reader, operator: str, left: Value, right: Value) -> Value:
    """Values of two kinds are never equal and have no order, which is likely a slip."""
    support, kinds = reader.support, {left.kind, right.kind}
    if len({kind.name for kind in kinds} & {"string", "number", "boolean", "array"}) > 1:
        reader.doubts.append(f"{left.kind} is compared with {right.kind}")
    if operator in _ORDERINGS:
        if kinds == {NUMBER}:
            return Value(support.invoke(_ORDERINGS[operator], left.code, right.code), BOOLEAN)
        order = support.invoke("Order", left.nullable(), right.nullable())
        return Value(support.invoke(_ORDERINGS[operator], order, 0), BOOLEAN)
    if NULL in kinds:
        other = right if left.kind == NULL else left
        if (other.is_certain and not other.is_loose) or other.kind == NULL:
            return plain_boolean(cs.literal(other.is_certain != (operator == "eq")))
        return plain_boolean(other.nullable().is_(cs.NULL) if operator == "eq" else other.nullable().is_not(cs.NULL))
    # C# warns of a comparison of a thing with itself.
    if left.kind == right.kind and left.kind in _SCALARS and left.code != right.code:
        return plain_boolean(left.code.binary("==" if operator == "eq" else "!=", right.code))
    same = support.invoke("Same", reader.untyped(left).code, reader.untyped(right).code)
    return plain_boolean(same if operator == "eq" else same.not_())


def call(reader: Reader, name: str, arguments: list[Value]) -> Value:
    """A function whose arguments are plain values."""
    support = reader.support
    match name, arguments:
        case "to_array", [only] if only.kind.name not in ("array", "any", "null"):
            return Value(support.invoke("List", only.nullable()), array(only.kind))
        case "length", [only] if only.kind.name in (*_COLLECTIONS, "structure"):
            counted = reader.untyped(only) if only.kind.name == "structure" else only
            return Value(support.invoke("Length", counted.nullable()), NUMBER, is_certain=True, is_loose=True)
        case "reverse", [only] if only.kind.item:
            return Value(support.invoke("Slice", support.invoke("Given", only.code), cs.NULL, cs.NULL, -1), only.kind)
        case "reverse", [only] if only.kind in (STRING, ANY):
            return reader.narrowed(Value(support.invoke("Reverse", only.code), ANY), only.kind) or NOTHING
        case "keys" | "values", [only] if only.kind.name in ("map", "structure", "object", "any"):
            whole = only if only.kind.name == "map" else reader.narrowed(only, OBJECT) or NOTHING
            return reader.entries(Value(support.invoke("Given", whole.code), whole.kind), name[:-1])
        case "not_null", [_, *_]:
            given = reader.alike([argument for argument in arguments if argument.kind != NULL] or [NOTHING])
            return Value(cs.joined("??", [argument.nullable() for argument in given]), given[0].kind)
    wanted, result = ((OBJECT,) * len(arguments), OBJECT) if name == "merge" else _SIGNATURES.get(name, ((), NULL))
    fitted = [reader.narrowed(argument, kind) for argument, kind in zip(arguments, wanted, strict=False)]
    if not wanted or len(wanted) != len(arguments) or None in fitted:
        raise PathError(f"JMESPath has no function {name}({', '.join(str(each.kind) for each in arguments)})")
    method = _METHODS.get(name, cs.pascal_case(name))
    return Value(support.invoke(method, *(each.code for each in fitted if each)), result)
