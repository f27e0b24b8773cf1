// Converters for types and elements, the keys of dictionaries, epochs, and the options for zones and rounding.
using System.Collections.Immutable;
using System.Linq;
using System.Text;
using LayeredCraft.DynamoMapper.Runtime;
using Pinned;

namespace Conversions;

public readonly record struct SeatId(string Text);

public sealed record Code(int Value);

public enum Class { First, Second }

public record Coach(SeatId Best, Code? Code);

public record Train(
    SeatId Own, SeatId? Spare, List<SeatId?> Seats, IReadOnlyDictionary<SeatId, Code[]> Codes, HashSet<SeatId> Taken,
    Coach Coach, List<Rune> Marks, Rune? Mark);

[DynamoMapper]
[DynamoConverter(typeof(SeatId), ToMethod = nameof(Store), FromMethod = nameof(Seat))]
[DynamoConverter(typeof(Code), ToMethod = nameof(Store), FromMethod = nameof(CodeOf))]
[DynamoConverter(typeof(Rune), ToMethod = nameof(Store), FromMethod = nameof(RuneOf))]
[DynamoField("Taken", Kind = DynamoKind.SS)]
[DynamoKey("pk", "TRAIN#{Own}#{Mark}")]
public static partial class TrainMapper
{
    public static partial Item ToItem(Train source);
    public static partial Train FromItem(Item item);
    private static AttributeValue Store(SeatId id) => new() { S = id.Text.ToUpperInvariant() };
    private static AttributeValue Store(Code code) => new() { N = $"{code.Value}" };
    private static AttributeValue Store(Rune rune) => new() { S = rune.ToString() };
    private static SeatId Seat(AttributeValue value) => new(value.S);
    private static Code CodeOf(AttributeValue value) => new(int.Parse(value.N));
    private static Rune RuneOf(AttributeValue value) => Rune.GetRuneAt(value.S, 0);
}

public record Booking(List<SeatId> Seats, Dictionary<string, SeatId?[]>? Rows, List<SeatId> Whole);

[DynamoMapper]
[DynamoField("Seats", ToMethod = nameof(Store), FromMethod = nameof(Seat))]
[DynamoField("Rows", ToMethod = nameof(Store), FromMethod = nameof(Seat))]
[DynamoField("Whole", ToMethod = nameof(Join), FromMethod = nameof(Split))]
public static partial class BookingMapper
{
    public static partial Item ToItem(Booking source);
    public static partial Booking FromItem(Item item);
    private static AttributeValue Store(SeatId id) => new() { S = id.Text };
    private static SeatId Seat(AttributeValue value) => new(value.S);
    private static AttributeValue Join(IEnumerable<SeatId> ids) => new() { S = string.Join(",", ids.Select(id => id.Text)) };
    private static List<SeatId> Split(AttributeValue value) => [.. value.S.Split(',').Select(text => new SeatId(text))];
}

public record Tallies(
    Dictionary<Class, int> ByClass, SortedDictionary<long, string>? ByNumber, ImmutableDictionary<Guid, List<int>>? ById);

[DynamoMapper(GuidFormat = "N")]
public static partial class TalliesMapper { public static partial Item ToItem(Tallies source); public static partial Tallies FromItem(Item item); }

public record Lease(DateTime? Expires, DateTimeOffset Seen, List<DateTime> Renewed);

[DynamoMapper(DateTimeFormat = DynamoFormats.EpochMilliseconds)]
[DynamoField("Expires", AttributeName = "ttl", Format = DynamoFormats.EpochSeconds, Kind = DynamoKind.N)]
public static partial class LeaseMapper { public static partial Item ToItem(Lease source); public static partial Lease FromItem(Item item); }

public record Reading(DateTime At, DateTimeOffset Zoned, decimal Part, HashSet<decimal> Parts);

[DynamoMapper(DateTimeFormat = "yyyy-MM-dd HH:mm", AssumeUtc = true, RoundDecimals = true)]
public static partial class ReadingMapper { public static partial Item ToItem(Reading source); public static partial Reading FromItem(Item item); }

public record Chain(int Value, Chain? Next = null, HashSet<int> Set = null!);

[DynamoMapper(OmitNullValues = true)]
public static partial class ChainMapper { public static partial Item ToItem(Chain source); }

public static class ConversionCases
{
    private static readonly DateTime Noon = new(2024, 7, 15, 12, 0, 0, DateTimeKind.Utc);

    public static void ATypeIsConvertedWhereverItIs()
    {
        var train = new Train(
            new("A"), null, [new("B"), null], new Dictionary<SeatId, Code[]> { [new("C")] = [new(1)] }, [new("D")],
            new(new("E"), new(2)), [new('x')], new('y'));
        RoundTrip(
            train, TrainMapper.ToItem, TrainMapper.FromItem,
            """
            {'pk': {'S': 'TRAIN#A#y'}, 'own': {'S': 'A'}, 'seats': {'L': [{'S': 'B'}, {'NULL': true}]},
             'codes': {'M': {'C': {'L': [{'N': '1'}]}}}, 'taken': {'SS': ['D']},
             'coach': {'M': {'best': {'S': 'E'}, 'code': {'N': '2'}}}, 'marks': {'L': [{'S': 'x'}]}, 'mark': {'S': 'y'}}
            """);
        Stores(TrainMapper.Key(new SeatId("a"), new Rune('z')), "{'pk': {'S': 'TRAIN#A#z'}}");
        var twins = new Dictionary<SeatId, Code[]> { [new("c")] = [], [new("C")] = [] };
        Throws("codes.C", "Two keys", () => TrainMapper.ToItem(train with { Codes = twins }));
    }

    public static void APropertysConverterCanBeForItsElements() =>
        RoundTrip(
            new Booking([new("a")], new() { ["r"] = [new("b"), null] }, [new("c"), new("d")]),
            BookingMapper.ToItem, BookingMapper.FromItem,
            "{'seats': {'L': [{'S': 'a'}]}, 'rows': {'M': {'r': {'L': [{'S': 'b'}, {'NULL': true}]}}}, 'whole': {'S': 'c,d'}}");

    public static void DictionaryKeysCanBeEnumsIntegersAndGuids()
    {
        RoundTrip(
            new Tallies(new() { [Class.Second] = 1 }, new() { [-5] = "a" }, ImmutableDictionary<Guid, List<int>>.Empty.Add(Guid.Empty, [2])),
            TalliesMapper.ToItem, TalliesMapper.FromItem,
            """
            {'byClass': {'M': {'Second': {'N': '1'}}}, 'byNumber': {'M': {'-5': {'S': 'a'}}},
             'byId': {'M': {'00000000000000000000000000000000': {'L': [{'N': '2'}]}}}}
            """);
        Throws("byClass.Third", "not a value", () => TalliesMapper.FromItem(Parse("{'byClass': {'M': {'Third': {'N': '1'}}}}")));
        Throws("byClass.1", "same key", () => TalliesMapper.FromItem(Parse("{'byClass': {'M': {'Second': {'N': '1'}, '1': {'N': '2'}}}}")));
    }

    public static void EpochsAreNumbersInUtc()
    {
        const string Stored = "{'ttl': {'N': '1721044800'}, 'seen': {'N': '1721044800123'}, 'renewed': {'L': [{'N': '-1'}]}}";
        var lease = new Lease(Noon, Noon.AddMilliseconds(123), [DateTime.UnixEpoch.AddMilliseconds(-1)]);
        RoundTrip(lease, LeaseMapper.ToItem, LeaseMapper.FromItem, Stored);
        var elsewhere = new Lease(
            Noon.AddMilliseconds(999).ToLocalTime(), lease.Seen.ToOffset(TimeSpan.FromHours(3)), [DateTime.UnixEpoch.AddTicks(-1)]);
        Stores(LeaseMapper.ToItem(elsewhere), Stored);
        Stores(LeaseMapper.ToItem(lease with { Expires = DateTime.SpecifyKind(Noon, DateTimeKind.Unspecified) }), Stored);
        var earlier = "{'ttl': {'N': '1721044800.5'}, 'seen': {'S': '2024-07-15T12:00:00Z'}, 'renewed': {'L': [{'S': '2024-07-15T14:00:00+02:00'}]}}";
        Equal(new Lease(Noon.AddMilliseconds(500), Noon, [Noon]), LeaseMapper.FromItem(Parse(earlier)));
        Throws("ttl", "milliseconds", () => LeaseMapper.FromItem(Parse("{'ttl': {'N': '1721044800123'}}")));
        Equal(Noon, new Item().SetDateTime("ttl", Noon, DynamoFormats.EpochSeconds).GetDateTime("ttl", DynamoFormats.EpochSeconds));
    }

    public static void AFormatWithNoZoneCanHoldUtc()
    {
        const string Stored = "{'at': {'S': '2024-07-15 12:00'}, 'zoned': {'S': '2024-07-15 12:00'}, 'part': {'N': '1'}}";
        RoundTrip(new Reading(Noon, Noon, 1, []), ReadingMapper.ToItem, ReadingMapper.FromItem, Stored);
        Stores(ReadingMapper.ToItem(new(Noon.ToLocalTime(), Noon.ToLocalTime(), 1, [])), Stored);
    }

    public static void DecimalsCanBeRounded()
    {
        var item = ReadingMapper.ToItem(new(Noon, Noon, 1, []));
        var thirds = "0." + new string('6', 38);
        (item["part"], item["parts"]) = (new() { N = thirds }, new() { NS = [thirds] });
        Equal(new Reading(Noon, Noon, 2m / 3, [2m / 3]), ReadingMapper.FromItem(item));
        Throws("part", "RoundDecimals", () => item.GetDecimal("part"));
        item["part"].N = "1E+40";
        Throws("part", "does not fit", () => ReadingMapper.FromItem(item));
    }

    public static void AValueInsideThirtyTwoMapsIsTooDeep()
    {
        static Chain Around(int maps, Chain last) => Enumerable.Range(0, maps).Aggregate(last, (next, _) => new(1, next));
        Equal(2, ChainMapper.ToItem(Around(31, new(0, Set: [1]))).Count);
        Throws(string.Join(".", Enumerable.Repeat("next", 32)), "32 levels", () => ChainMapper.ToItem(Around(32, new(0))));
    }

    public static void DynamoMappersNamesAreReadToo()
    {
        var item = TripMapper.ToItem(new("ours", new("a"), new("b"), null, Noon, Noon, Noon, [], 0, 0));
        item["line_1"] = new() { S = "theirs" };
        Equal("ours", TripMapper.FromItem(item).Line_1);
        item.Remove("line1");
        item["end"] = item["start"];
        True(TripMapper.FromItem(item) is { Line_1: "theirs", End.Name: "a" });
    }

    public static void ListsAndMapsOfPlainValuesTakeAFormat()
    {
        var item = new Item()
            .SetList("ids", [Guid.Empty], "N")
            .SetMap("days", new Dictionary<string, DateOnly?> { ["a"] = new(2024, 2, 29), ["b"] = null }, "yyyyMMdd")
            .SetList("classes", [Class.Second], "X")
            .SetEnum<Class>("class", Class.Second, "X")
            .SetIfNotNull("alias", "a", name => new AttributeValue { S = name })
            .SetIfNotNull("none", (string?)null, name => new AttributeValue { S = name });
        Stores(
            item,
            """
            {'ids': {'L': [{'S': '00000000000000000000000000000000'}]}, 'days': {'M': {'a': {'S': '20240229'}, 'b': {'NULL': true}}},
             'classes': {'L': [{'S': '00000001'}]}, 'class': {'S': '00000001'}, 'alias': {'S': 'a'}}
            """);
        Equal(new DateOnly(2024, 2, 29), item.GetMap<DateOnly?>("days", "yyyyMMdd")["a"]);
        True(item.TryGetList<Class>("classes", out var classes, "X") && classes is [Class.Second]);
        True(item.TryGetNullableEnum<Class>("class", "X", out var one) && one is Class.Second);
    }

    public static void AnImageInJsonIsAnItem()
    {
        const string Image = """
            {'s': {'S': 'é'}, 'n': {'N': '1.50'}, 'b': {'B': 'AQI='}, 'yes': {'BOOL': true}, 'null': {'NULL': true},
             'ss': {'SS': ['a']}, 'ns': {'NS': ['1']}, 'bs': {'BS': ['AQ==']}, 'l': {'L': [{'L': []}]}, 'm': {'M': {'a': {'M': {}}}}}
            """;
        static Item Read(string json) => DynamoJson.ParseItem(json.Replace('\'', '"'));
        Stores(Read(Image), Image);
        Stores(Read("{'a': {'S': null, 'N': '1'}}"), "{'a': {'N': '1'}}");
        Throws("a[1].b", "not in DynamoDB's JSON", () => Read("{'a': {'L': [{'N': '1'}, {'M': {'b': {'N': 1}}}]}}"));
        Throws("a", "not in DynamoDB's JSON", () => Read("{'a': {'B': '?'}}"));
        Throws("a", "exactly one kind", () => Read("{'a': {'S': '', 'N': '1'}}"));
        Throws("a", "no kind", () => Read("{'a': {'X': ''}}"));
        Throws("", "Expected an object", () => Read("null"));
    }
}
