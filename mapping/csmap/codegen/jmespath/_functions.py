"""JMESPath's functions, as calls of the support class."""

import csast as cs
from csmap.codegen.jmespath._values import BOOLEAN, NULL, NUMBER, STRING, Kind, PathError, Value, array

_NUMBERS, _STRINGS = array(NUMBER), array(STRING)
_SIGNATURES: dict[tuple[str | Kind, ...], Kind] = {
    ("abs", NUMBER): NUMBER,
    ("avg", _NUMBERS): NUMBER,
    ("ceil", NUMBER): NUMBER,
    ("contains", STRING, STRING): BOOLEAN,
    ("ends_with", STRING, STRING): BOOLEAN,
    ("floor", NUMBER): NUMBER,
    ("join", STRING, _STRINGS): STRING,
    ("starts_with", STRING, STRING): BOOLEAN,
    ("sum", _NUMBERS): NUMBER,
    ("to_number", STRING): NUMBER,
    **{("contains", array(item), item): BOOLEAN for item in (STRING, NUMBER, BOOLEAN)},
    **{(name, array(item)): item for name in ("min", "max") for item in (STRING, NUMBER)},
    **{("sort", items): items for items in (_STRINGS, _NUMBERS)},
}


def call(support: cs.Type, name: str, arguments: list[Value]) -> Value:
    """A function whose arguments are plain values."""
    kinds = [argument.kind for argument in arguments]
    if (name, *kinds) in _SIGNATURES:
        code = support.invoke(cs.pascal_case(name), *(argument.code for argument in arguments))
        return Value(code, _SIGNATURES[(name, *kinds)])
    match name, arguments:
        case "length", [only] if only.kind.name in ("string", "array", "map"):
            return Value(support.invoke("Length", only.code), NUMBER, is_certain=True, is_loose=True)
        case "reverse", [only] if only.kind.name == "array":
            return Value(support.invoke("Slice", only.code, cs.NULL, cs.NULL, -1), only.kind)
        case ("to_number", [Value(kind=Kind("number"))]) | ("to_string", [Value(kind=Kind("string"))]):
            return arguments[0]
        case "not_null", [_, *_] if len(set(kinds) - {NULL}) == 1:
            given = [argument for argument in arguments if argument.kind != NULL]
            return Value(cs.joined("??", [argument.nullable() for argument in given]), given[0].kind)
    raise PathError(f"{name}({', '.join(map(str, kinds))}) is not supported")
