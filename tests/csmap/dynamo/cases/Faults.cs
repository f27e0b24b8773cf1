// What cannot be stored or read throws, with the attribute's path.
using System.Linq;
using System.Numerics;
using LayeredCraft.DynamoMapper.Runtime;

namespace Faults;

public enum Size { Small }

public record Line(int Count, Dictionary<string, List<double>>? Scores = null);

public record Order(string Id, List<Line>? Lines = null);

public record Values(
    int? Int = null, byte? Byte = null, float? Float = null, double? Double = null, decimal? Decimal = null, BigInteger? Big = null,
    string? Text = null, char? Letter = null, bool? Flag = null, Size? Size = null, Guid? Id = null, DateTime? At = null,
    byte[]? Bytes = null, List<int>? List = null, HashSet<string?>? Set = null, Dictionary<string, int>? Map = null);

public class Node
{
    public Node? Next { get; set; }
    public List<Twig>? Twigs { get; set; }
}

public record Twig(Node Node);

[DynamoMapper] public static partial class OrderMapper { public static partial Item ToItem(Order source); public static partial Order FromItem(Item item); }
[DynamoMapper, DynamoField("Set", OmitIfNull = true)] public static partial class ValuesMapper { public static partial Item ToItem(Values source); public static partial Values FromItem(Item item); }
[DynamoMapper] public static partial class NodeMapper { public static partial Item ToItem(Node source); public static partial Node FromItem(Item item); }

public static class FaultCases
{
    public static void AMissingAttributeHasItsPath()
    {
        Throws("id", "missing", () => OrderMapper.FromItem([]));
        var json = "{'id': {'S': 'a'}, 'lines': {'L': [{'M': {'count': {'N': '1'}}}, {'M': {}}]}}";
        Throws("lines[1].count", "missing", () => OrderMapper.FromItem(Parse(json)));
    }

    public static void AWrongKindHasItsPath()
    {
        Throws("id", "Expected S, but found NULL", () => OrderMapper.FromItem(Parse("{'id': {'NULL': true}}")));
        Throws("id", "found no value", () => OrderMapper.FromItem(new() { ["id"] = new() }));
        var json = "{'id': {'S': 'a'}, 'lines': {'L': [{'M': {'count': {'N': '1'}, 'scores': {'M': {'a': {'L': [{'S': '1'}]}}}}}]}}";
        Throws("lines[0].scores.a[0]", "Expected N, but found S", () => OrderMapper.FromItem(Parse(json)));
        Unreadable("text", "{'N': '1'}", "Expected S, but found N");
        Unreadable("flag", "{'S': 'true'}", "Expected BOOL, but found S");
        Unreadable("bytes", "{'S': ''}", "Expected B, but found S");
        Unreadable("list", "{'M': {}}", "Expected L, but found M");
        Unreadable("list", "{'NS': ['1']}", "Expected L, but found NS");
        Unreadable("map", "{'L': []}", "Expected M, but found L");
        Unreadable("map", "{'BOOL': false}", "Expected M, but found BOOL");
        Unreadable("set", "{'NS': ['1']}", "Expected SS, but found NS");
    }

    public static void ANumberThatDoesNotFitIsNotRead()
    {
        Unreadable("int", "{'N': '2147483648'}", "does not fit");
        Unreadable("int", "{'N': '1.5'}", "does not fit");
        Unreadable("big", "{'N': '1.5'}", "does not fit");
        Unreadable("byte", "{'N': '-1'}", "does not fit");
        Unreadable("float", "{'N': '1E+39'}", "does not fit");
        Unreadable("float", "{'N': '1E-100'}", "does not fit");
        Unreadable("decimal", "{'N': '1E+29'}", "does not fit");
        Unreadable("decimal", "{'N': '0.12345678901234567890123456789012'}", "loss of digits");
        Unreadable("double", "{'N': '1,5'}", "not a number");
        Unreadable("double", "{'N': ''}", "not a number");
    }

    public static void ANumberThatDynamoDbRefusesIsNotWritten()
    {
        Throws("double", "NaN", () => ValuesMapper.ToItem(new(Double: double.NaN)));
        Throws("float", "-Infinity", () => ValuesMapper.ToItem(new(Float: float.NegativeInfinity)));
        Throws("double", "1E+126", () => ValuesMapper.ToItem(new(Double: 1E+126)));
        Throws("double", "1E-130", () => ValuesMapper.ToItem(new(Double: 9E-131)));
        Throws("big", "38 digits", () => ValuesMapper.ToItem(new(Big: BigInteger.Pow(10, 38) + 1)));
        var order = new Order("a", [new(1), new(2, new() { ["k"] = [0, double.NaN] })]);
        Throws("lines[1].scores.k[1]", "NaN", () => OrderMapper.ToItem(order));
        Stores(ValuesMapper.ToItem(new(Double: 1E-130)), "{'double': {'N': '1E-130'}}");
        Stores(ValuesMapper.ToItem(new(Double: -9.9E+125)), "{'double': {'N': '-9.9E+125'}}");
        Equal(126, ValuesMapper.ToItem(new(Big: BigInteger.Pow(10, 125)))["big"].N.Length);
    }

    public static void TextThatIsNoValueIsNotRead()
    {
        Unreadable("size", "{'S': 'Huge'}", "not a value of Faults.Size");
        Unreadable("id", "{'S': 'x'}", "not a GUID");
        Unreadable("at", "{'S': '29.02.2024'}", "not in the format");
        Unreadable("letter", "{'S': 'ab'}", "one character");
    }

    public static void WhatDynamoDbWouldChangeIsNotWritten()
    {
        Throws("set", "cannot hold null", () => ValuesMapper.ToItem(new(Set: ["a", null])));
        Throws("text", "surrogate", () => ValuesMapper.ToItem(new(Text: "😀"[..1])));
        Throws("text", "surrogate", () => ValuesMapper.ToItem(new(Text: "😀"[1..] + "a")));
    }

    public static void RecursiveTypesMap() =>
        RoundTrip(
            new Node { Next = new(), Twigs = [new(new() { Twigs = [] })] }, NodeMapper.ToItem, NodeMapper.FromItem,
            "{'next': {'M': {}}, 'twigs': {'L': [{'M': {'node': {'M': {'twigs': {'L': []}}}}}]}}");

    public static void NestingStopsAtDynamoDbsLimit()
    {
        var path = string.Join(".", Enumerable.Repeat("next", 33));
        var deepest = Enumerable.Range(0, 32).Aggregate(new Node(), (next, _) => new Node { Next = next });
        var loop = new Node();
        loop.Next = loop;
        Throws(path, "32 levels", () => NodeMapper.ToItem(loop));
        Throws(path, "32 levels", () => NodeMapper.ToItem(new() { Next = deepest }));
        var item = NodeMapper.ToItem(deepest);
        Equal(deepest, NodeMapper.FromItem(item));
        Throws(path, "32 levels", () => NodeMapper.FromItem(new() { ["next"] = new() { M = item } }));
    }

    private static void Unreadable(string name, string value, string words) =>
        Throws(name, words, () => ValuesMapper.FromItem(Parse($"{{'{name}': {value}}}")));
}
