"""Seeded random C# models, each with a random value: any type, nested in any way, in any kind of member."""

import random
import uuid

_LETTERS = "ab #.\\\"'é東😀"
_TICKS = 3155378975999999999


def _text(chance, least=0):
    letters = "".join(chance.choices(_LETTERS, k=chance.randint(least, 6)))
    return "".join(['"', *(f"\\U{ord(letter):08x}" for letter in letters), '"'])


def _time(chance, unit=1):
    return f"new DateTime({chance.randrange(_TICKS // unit) * unit}, DateTimeKind.Utc)"


# For each type, a function from a source of chance to a value. DynamoDBContext's form keeps the first ones whole.
_CONTEXT_SCALARS = {
    "string": lambda chance: _text(chance, least=1),
    "char": lambda chance: f"(char){chance.randint(1, 0xD7FF)}",
    "bool": lambda chance: chance.choice(["true", "false"]),
    "int": lambda chance: str(chance.randint(-(2**31), 2**31 - 1)),
    "ulong": lambda chance: f"{chance.getrandbits(64)}UL",
    "byte": lambda chance: f"(byte){chance.getrandbits(8)}",
    "decimal": lambda chance: f"{chance.randint(-(10**28), 10**28)}e-{chance.randint(0, 28)}m",
    "double": lambda chance: f"{chance.uniform(-9, 9) * 10.0 ** chance.randint(-100, 100)!r}d",
    "float": lambda chance: f"{chance.uniform(-9, 9) * 10.0 ** chance.randint(-30, 30)!r}f",
    "Tone": lambda chance: f"(Tone){chance.randint(0, 3)}",
    "Guid": lambda chance: f'new Guid("{uuid.UUID(int=chance.getrandbits(128))}")',
    "DateTime": lambda chance: _time(chance, unit=10_000),
    "DateOnly": lambda chance: f"DateOnly.FromDayNumber({chance.randint(0, 3652058)})",
    "byte[]": lambda chance: f"new byte[] {{ {', '.join(map(str, chance.randbytes(chance.randint(1, 4))))} }}",
    "Leaf": lambda chance: f"new Leaf({chance.randint(-9, 9)})",
    "Dot": lambda chance: f"new Dot({chance.randint(-9, 9)})",
    "Id": lambda chance: f"new Id({_text(chance, least=1)})",
    "Shape": lambda chance: f"(Shape)new {chance.choice(['Round(1)', 'Square(new Round(2))'])}",
}
_SCALARS = _CONTEXT_SCALARS | {
    "string": _text,
    "TimeSpan": lambda chance: f"new TimeSpan({chance.randint(-(2**63), 2**63 - 1)})",
    "DateTimeOffset": lambda chance: f"new DateTimeOffset({_time(chance, unit=10_000)})",
    "TimeOnly": lambda chance: f"new TimeOnly({chance.randrange(864 * 10**9)})",
    "Stream": lambda chance: f"new MemoryStream([{chance.getrandbits(8)}])",
    "Memory<byte>": lambda chance: f"new Memory<byte>([{chance.getrandbits(8)}])",
}
# In these, $T is the element's type, $V a value of it, $K a key's type and $N a key.
_ONE = "new List<$T> { $V }"
_ENTRY = "new Dictionary<$K, $T> { [$N] = $V }"
_CONTEXT_CONTAINERS = [
    ("List<$T>", _ONE),
    ("$T[]", f"{_ONE}.ToArray()"),
    *[(f"{name}<$T>", f"new {name}<$T>({_ONE})") for name in ("HashSet", "Collection")],
    ("Dictionary<$K, $T>", _ENTRY),
]
_CONTAINERS = [
    *_CONTEXT_CONTAINERS,
    *[(f"{name}<$T>", _ONE) for name in ("IList", "IEnumerable", "IReadOnlyCollection")],
    *[(f"{name}<$T>", f"new {name}<$T>({_ONE})") for name in ("Queue", "ReadOnlyCollection")],
    *[(f"Immutable{name}<$T>", f"{_ONE}.ToImmutable{name}()") for name in ("Array", "List", "HashSet")],
    ("IReadOnlyList<$T>", "new List<$T>()"),
    ("IReadOnlyDictionary<$K, $T>", _ENTRY),
    ("SortedDictionary<$K, $T>", f"new SortedDictionary<$K, $T>({_ENTRY})"),
    ("ImmutableDictionary<$K, $T>", f"{_ENTRY}.ToImmutableDictionary()"),
]
_KEYS = ("string", "string", "int", "Tone", "Guid", "Id")
_OPTIONS = [
    "",
    "DefaultRequiredness = Requiredness.Optional,",
    "Convention = DynamoNamingConvention.KebabCase,",
    "DateTimeFormat = DynamoFormats.EpochMilliseconds,",
]
_START = """using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.IO;
using LayeredCraft.DynamoMapper.Runtime;

namespace Chance;

public enum Tone { A, B }
public record Leaf(int N);
public record struct Dot(int N);
public readonly record struct Id(string Text) : IComparable<Id>
{
    public int CompareTo(Id other) => string.CompareOrdinal(Text, other.Text);
    public static AttributeValue Store(Id id) => new() { S = id.Text };
    public static Id Load(AttributeValue value) => new(value.S);
}
public abstract record Shape;
public record Round(int Radius) : Shape;
public record Square(Shape Inside) : Shape;
"""
_DECLARED = """[DynamoConverter(typeof(Id), ToMethod = "Id.Store", FromMethod = "Id.Load")]
[DynamoDerivedType(typeof(Round), "round"), DynamoDerivedType(typeof(Square), "square")]"""


def _typed_value(chance, depth, is_context, may_be_null=True):
    if depth == 0:
        type, make = chance.choice(list((_CONTEXT_SCALARS if is_context else _SCALARS).items()))
        value = make(chance)
    else:
        type, value = chance.choice(_CONTEXT_CONTAINERS if is_context else _CONTAINERS)
        key = chance.choice(_KEYS)
        element, inner = _typed_value(chance, depth - 1, is_context, "HashSet" not in type and not is_context)
        for name, text in {"$T": element, "$K": key, "$N": _CONTEXT_SCALARS[key](chance), "$V": inner}.items():
            type, value = type.replace(name, text), value.replace(name, text)
    if chance.random() < 0.4:
        return f"{type}?", f"({type}?)null" if may_be_null and chance.random() < 0.3 else value
    return type, value


def _model(chance, name):
    is_context = chance.random() < 0.35
    parameters, arguments, properties, assignments = [], [], [], []
    for number in range(8):
        type, value = _typed_value(chance, chance.choice([0, 0, 1, 1, 2, 3]), is_context)
        style = chance.choice(["parameter", "set", "init", "required"])
        if style == "parameter":
            parameters.append(f"{type} P{number}")
            arguments.append(value)
            continue
        head = f"public required {type}" if style == "required" else f"public {type}"
        initial = "" if style == "required" else f" = {chance.choice([value, 'default!'])};"
        properties.append(f"{head} P{number} {{ get; {'set' if style == 'set' else 'init'}; }}{initial}")
        assignments.append(f"P{number} = {value}")
    options = f"{chance.choice(_OPTIONS)} OmitNullValues = {chance.choice(['true', 'false'])}"
    if is_context:
        options = f"Compatibility = DynamoCompatibility.ContextV{chance.choice('12')}"
    declarations = f"""
public {chance.choice(["record", "record struct"])} {name}({", ".join(parameters)}) {{ {" ".join(properties)} }}
[DynamoMapper({options})]
{_DECLARED}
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
