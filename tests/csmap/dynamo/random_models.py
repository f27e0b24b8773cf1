"""Seeded random C# models, each with a value to round-trip: any type, nested in any way, in any kind of member."""

import random

# Each is a type and a value of it.
_SCALARS = [
    *[("string", '"a"'), ("string", '""'), ("char", "'c'"), ("bool", "false"), ("int", "-3"), ("byte", "(byte)7")],
    *[
        ("decimal", "1.25m"),
        ("double", "0.1"),
        ("Tone", "Tone.B"),
        ("Guid", "Guid.Empty"),
        ("TimeSpan", "TimeSpan.MaxValue"),
    ],
    *[
        ("DateTime", "DateTime.UnixEpoch"),
        ("DateOnly", "DateOnly.MinValue"),
        ("Leaf", "new Leaf(1)"),
        ("Dot", "new Dot(2)"),
    ],
]
_BYTES = [
    ("byte[]", "new byte[] { 1 }"),
    ("Stream", "new MemoryStream([1])"),
    ("Memory<byte>", "new Memory<byte>([1])"),
]
# In these, T is the element's type and V a value of it.
_ONE = "new List<T> { V }"
_ENTRY = 'new Dictionary<string, T> { ["k"] = V }'
_CONTAINERS = [
    *[(f"{name}<T>", _ONE) for name in ("List", "IList", "IEnumerable", "IReadOnlyCollection")],
    *[(f"{name}<T>", f"new {name}<T>({_ONE})") for name in ("Queue", "ReadOnlyCollection", "HashSet")],
    *[(f"Immutable{name}<T>", f"{_ONE}.ToImmutable{name}()") for name in ("Array", "List", "HashSet")],
    *[(f"{name}<string, T>", _ENTRY) for name in ("Dictionary", "IReadOnlyDictionary")],
    ("T[]", f"{_ONE}.ToArray()"),
    ("IReadOnlyList<T>", "new List<T>()"),
    ("SortedDictionary<string, T>", f"new SortedDictionary<string, T>({_ENTRY})"),
    ("ImmutableDictionary<string, T>", f"{_ENTRY}.ToImmutableDictionary()"),
]
_OPTIONS = ["", "DefaultRequiredness = Requiredness.Optional,", "Convention = DynamoNamingConvention.KebabCase,"]
_START = """using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.IO;
using LayeredCraft.DynamoMapper.Runtime;

namespace Chance;

public enum Tone { A, B }
public record Leaf(int N);
public record struct Dot(int N);
"""


def _typed_value(chance, depth, may_be_null=True):
    if depth == 0:
        type, value = chance.choice(_SCALARS + _BYTES)
    else:
        type, value = chance.choice(_CONTAINERS)
        element, inner = _typed_value(chance, depth - 1, may_be_null="HashSet" not in type)
        type, value = (text.replace("T>", f"{element}>").replace("T[]", f"{element}[]") for text in (type, value))
        value = value.replace("V }", f"{inner} }}")
    if chance.random() < 0.4:
        return f"{type}?", f"({type}?)null" if may_be_null and chance.random() < 0.3 else value
    return type, value


def _model(chance, name):
    parameters, arguments, properties, assignments = [], [], [], []
    for number in range(8):
        type, value = _typed_value(chance, chance.choice([0, 0, 1, 1, 2, 3]))
        style = chance.choice(["parameter", "set", "init", "required"])
        if style == "parameter":
            parameters.append(f"{type} P{number}")
            arguments.append(value)
            continue
        head = f"public required {type}" if style == "required" else f"public {type}"
        initial = "" if style == "required" else f" = {chance.choice([value, 'default!'])};"
        properties.append(f"{head} P{number} {{ get; {'set' if style == 'set' else 'init'}; }}{initial}")
        assignments.append(f"P{number} = {value}")
    declarations = f"""
public {chance.choice(["record", "record struct"])} {name}({", ".join(parameters)}) {{ {" ".join(properties)} }}
[DynamoMapper({chance.choice(_OPTIONS)} OmitNullValues = {chance.choice(["true", "false"])})]
public static partial class {name}Mapper
{{
    public static partial Item ToItem({name} source);
    public static partial {name} FromItem(Item item);
}}"""
    value = f"new {name}({', '.join(arguments)}) {{ {', '.join(assignments)} }}"
    return declarations, f"Survives({value}, {name}Mapper.ToItem, {name}Mapper.FromItem);"


def random_models(seed, count):
    """A file for cases/, whose one case is RandomModelsRoundTrip."""
    chance = random.Random(seed)
    declarations, checks = zip(*(_model(chance, f"Model{number}") for number in range(count)), strict=True)
    body = "\n".join(checks)
    cases = f"public static class RandomCases\n{{ public static void RandomModelsRoundTrip() {{\n{body}\n}} }}\n"
    return "\n".join([_START, *declarations, cases])
