// Each rule of construction, seen from the objects that come out. Made says which constructor ran.
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using LayeredCraft.DynamoMapper.Runtime;

namespace Construction;

public class Marked
{
    internal string Made = "parameterless";

    public Marked() { }

    [DynamoMapperConstructor]
    public Marked(int a) => (A, Made) = (a, "marked");

    public Marked(int a, int b) => (A, B, Made) = (a, b, "largest");

    public int A { get; set; }
    public int B { get; set; }
}

public class Largest
{
    internal string Made;

    public Largest(int a) => (A, Made) = (a, "smaller");

    public Largest(int B, int a) => (A, this.B, Made) = (a, B, "largest");

    private Largest(int a, int b, int c) => Made = $"private {a + b + c}";

    public int A { get; set; }
    public int B { get; }
}

public class Settable
{
    internal string Made = "parameterless";

    public Settable() { }

    public Settable(int a, int b) => (A, B, Made) = (a, b, "largest");

    public int A { get; set; }
    public int B { get; init; }
    public int Sum => A + B;
    public string Kind { get; } = "settable";
    public Func<int> Unmappable => () => A;
    public int this[int index] => index;
    public static int Shared { get; set; }
}

public class GetOnly
{
    public GetOnly() => FirstName = "";

    public GetOnly(string FIRSTNAME, int age, bool unrelated = true) => (FirstName, Age) = (FIRSTNAME, unrelated ? age : 0);

    public string FirstName { get; }
    public int Age { get; private set; }
}

public record Hybrid(string Id, string Name)
{
    public decimal Price { get; set; }
    public int Quantity { get; init; }
}

public record struct Mutable(int X)
{
    public int Y { get; set; } = 4;
}

public struct Plain
{
    public Plain(string unrelated) => X = unrelated.Length;

    public int X { get; set; }
    public Mutable Inner { get; init; }
}

public enum Level { Low, High }

public class Defaults(string id, int retries = Defaults.Usual * 2, Level level = Level.High, string? note = "n", byte small = 7, TimeSpan wait = default)
{
    private const int Usual = 3;

    public string Id => id;
    public int Retries => retries;
    public Level Level => level;
    public string? Note => note;
    public byte Small => small;
    public TimeSpan Wait => wait;
    public required string Owner { get; init; }
    public string Placeholder { get; set; } = string.Empty;
    public string Status { get; set; } = "new";
    public int _ { get; set; } = 1;
    public int? Limit { get; set; } = 10;
    public List<string> Tags { get; set; } = ["t"];
    public string Region { get; init; } = "eu";
    public IReadOnlyList<int>? Steps { get; init; } = [1];
}

public class Required
{
    [SetsRequiredMembers]
    public Required(string name) => Name = name.Trim();

    public required string Name { get; init; }
}

public class StillRequired(string name)
{
    public required string Name { get; set; } = name;
}

public class Converting(IEnumerable<string> tags, long count, params int[] rest)
{
    public IReadOnlySet<string> Tags { get; } = tags.ToHashSet();
    public int Count { get; } = (int)count + rest.Length;
}

[method: DynamoMapperConstructor]
public partial class Hidden(int a)
{
    public Hidden(int a, int b) : this(a + b) { }

    public int A { get; } = a;
    public int B { get; private set; }

    public Hidden With(int b) => new(A) { B = b };

    [DynamoMapper] public static partial class Mapper { public static partial Item ToItem(Hidden source); public static partial Hidden FromItem(Item item); }
}

public abstract class NeverMade
{
    [DynamoMapperConstructor] protected NeverMade() { }
    [DynamoMapperConstructor] protected NeverMade(int unknown) { }

    public int A => 1;
}

public class Unmade : NeverMade;

public class Chain(Chain? next)
{
    public Chain? Next => next;
    public int A { get; init; } = 1;
    public int B { get; init; } = 2;
}

[DynamoMapper] public static partial class ChainMapper { public static partial Chain FromItem(Item item); }
[DynamoMapper] public static partial class MarkedMapper { public static partial Item ToItem(Marked source); public static partial Marked FromItem(Item item); }
[DynamoMapper] public static partial class LargestMapper { public static partial Item ToItem(Largest source); public static partial Largest FromItem(Item item); }
[DynamoMapper] public static partial class SettableMapper { public static partial Item ToItem(Settable source); public static partial Settable FromItem(Item item); }
[DynamoMapper] public static partial class HybridMapper { public static partial Item ToItem(Hybrid source); public static partial Hybrid FromItem(Item item); }
[DynamoMapper] public static partial class PlainMapper { public static partial Item ToItem(Plain source); public static partial Plain FromItem(Item item); }
[DynamoMapper] public static partial class RequiredMapper { public static partial Required FromItem(Item item); }
[DynamoMapper] public static partial class StillRequiredMapper { public static partial StillRequired FromItem(Item item); }
[DynamoMapper] public static partial class ConvertingMapper { public static partial Item ToItem(Converting source); public static partial Converting FromItem(Item item); }
[DynamoMapper] public static partial class NeverMadeMapper { public static partial Item ToItem(NeverMade source); }

[DynamoMapper(OmitNullValues = false)]
public static partial class DefaultsMapper { public static partial Item ToItem(Defaults source); public static partial Defaults FromItem(Item item); }

[DynamoMapper]
[DynamoField(nameof(GetOnly.FirstName), AttributeName = "age")]
[DynamoField(nameof(GetOnly.Age), AttributeName = "firstName")]
public static partial class GetOnlyMapper { public static partial Item ToItem(GetOnly source); public static partial GetOnly FromItem(Item item); }

public static class ConstructionCases
{
    private const string AAndB = "{'a': {'N': '1'}, 'b': {'N': '2'}}";
    private const string Least = "'id': {'S': 'i'}, 'owner': {'S': 'o'}, 'placeholder': {'S': ''}";

    public static void NoConstructorIsChosenWithoutAFromMethod() => Stores(NeverMadeMapper.ToItem(new Unmade()), "{'a': {'N': '1'}}");

    public static void TheMarkedConstructorWins()
    {
        RoundTrip(new Marked(1, 2), MarkedMapper.ToItem, MarkedMapper.FromItem, AAndB);
        Equal("marked", MarkedMapper.FromItem(Parse(AAndB)).Made);
    }

    public static void WithNoParameterlessConstructorTheLargestAccessibleOneWins()
    {
        RoundTrip(new Largest(2, 1), LargestMapper.ToItem, LargestMapper.FromItem, AAndB);
        Equal("largest", LargestMapper.FromItem(Parse(AAndB)).Made);
    }

    public static void PropertyInitializationIsPreferred() => Equal("parameterless", SettableMapper.FromItem(Parse(AAndB)).Made);

    public static void GetOnlyAndComputedPropertiesAreWrittenIfMappable() =>
        RoundTrip(
            new Settable(1, 2), SettableMapper.ToItem, SettableMapper.FromItem,
            "{'a': {'N': '1'}, 'b': {'N': '2'}, 'sum': {'N': '3'}, 'kind': {'S': 'settable'}}");

    public static void GetOnlyAndComputedPropertiesWithNoParameterAreNotRead() =>
        Equal(new Settable(1, 2), SettableMapper.FromItem(Parse("{'a': {'N': '1'}, 'b': {'N': '2'}, 'sum': {'S': ''}, 'kind': {'S': 'x'}}")));

    public static void GetOnlyPropertiesNeedAConstructorMatchedByPropertyNameInAnyCase() =>
        RoundTrip(new GetOnly("Ada", 36), GetOnlyMapper.ToItem, GetOnlyMapper.FromItem, "{'age': {'S': 'Ada'}, 'firstName': {'N': '36'}}");

    public static void AHybridHasArgumentsAndAnInitializer() =>
        RoundTrip(
            new Hybrid("p", "Pen") { Price = 1.5m, Quantity = 2 }, HybridMapper.ToItem, HybridMapper.FromItem,
            "{'id': {'S': 'p'}, 'name': {'S': 'Pen'}, 'price': {'N': '1.5'}, 'quantity': {'N': '2'}}");

    public static void StructsAndRecordStructs()
    {
        RoundTrip(
            new Plain { X = 1, Inner = new(2) { Y = 3 } }, PlainMapper.ToItem, PlainMapper.FromItem,
            "{'x': {'N': '1'}, 'inner': {'M': {'x': {'N': '2'}, 'y': {'N': '3'}}}}");
        Equal(4, PlainMapper.FromItem(Parse("{'x': {'N': '1'}, 'inner': {'M': {'x': {'N': '2'}}}}")).Inner.Y);
    }

    public static void AbsentAttributesKeepDefaults() => Equal(new Defaults("i") { Owner = "o" }, DefaultsMapper.FromItem(Parse($"{{{Least}}}")));

    public static void PresentAttributesReplaceDefaults() =>
        RoundTrip(
            new Defaults("i", 0, Level.Low, null, 0, TimeSpan.FromHours(1)) { Owner = "o", Status = "", Limit = null, Tags = [], Region = "us", Steps = null },
            DefaultsMapper.ToItem, DefaultsMapper.FromItem,
            $$"""
            { {{Least}}, 'retries': {'N': '0'}, 'level': {'S': 'Low'}, 'note': {'NULL': true}, 'small': {'N': '0'},
              'wait': {'S': '01:00:00'}, 'status': {'S': ''}, 'limit': {'NULL': true}, 'tags': {'L': []}, 'region': {'S': 'us'},
              'steps': {'NULL': true}, '_': {'N': '1'} }
            """);

    // If each default read the arguments again, this would take 3 to the power of 32 steps.
    public static void DefaultsOfInitPropertiesReadNothingTwice()
    {
        var item = Enumerable.Range(0, 32).Aggregate(new Item(), (next, _) => new() { ["next"] = new() { M = next, IsMSet = true } });
        Equal(2, ChainMapper.FromItem(item).Next!.B);
    }

    public static void RequiredMembersAndPlaceholdersHaveNoDefault()
    {
        foreach (var name in new[] { "id", "owner", "placeholder" })
        {
            Throws(name, "missing", () => DefaultsMapper.FromItem(Parse($"{{{Least}}}").Where(each => each.Key != name).ToDictionary()));
        }
    }

    public static void RequiredMembersAreSetUnlessTheConstructorSetsThem()
    {
        Equal("a", RequiredMapper.FromItem(Parse("{'name': {'S': ' a '}}")).Name);
        Equal("a", StillRequiredMapper.FromItem(Parse("{'name': {'S': 'a'}}")).Name);
    }

    public static void AParameterMayDifferInTypeFromItsProperty() =>
        RoundTrip(new Converting(["a"], 2), ConvertingMapper.ToItem, ConvertingMapper.FromItem, "{'tags': {'SS': ['a']}, 'count': {'N': '2'}}");

    public static void AMapperInsideItsModelUsesPrivateSettersAndAMarkedPrimaryConstructor() =>
        RoundTrip(new Hidden(1).With(2), Hidden.Mapper.ToItem, Hidden.Mapper.FromItem, AAndB);
}
