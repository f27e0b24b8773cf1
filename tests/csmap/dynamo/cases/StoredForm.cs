// The stored form of every type. Tables depend on these items: a change here breaks them.
using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.IO;
using System.Numerics;
using LayeredCraft.DynamoMapper.Runtime;

namespace StoredForm;

public enum Color { Red, Green }

[Flags]
public enum Access : sbyte { None = 0, Read = 1, Write = 2, Top = -128 }

public record Numbers(
    byte Byte, sbyte SByte, short Short, ushort UShort, int Int, uint UInt, long Long, ulong ULong, nint NInt, nuint NUInt,
    float Float, double Double, decimal Decimal, Half Half, Int128 Wide, UInt128 UWide, BigInteger Big);

public record Scalars(
    string Text, char Letter, bool Flag, Color Color, Access Access, DayOfWeek Day, Guid Id, DateTime Utc, DateTime Plain,
    DateTimeOffset Zoned, DateOnly Date, TimeOnly Time, TimeSpan Span, byte[] Bytes, Stream Stream, MemoryStream Buffer,
    Memory<byte> Memory, ReadOnlyMemory<byte> Fixed, AttributeValue Raw);

public record Nullables(
    string? Text = null, char? Letter = null, bool? Flag = null, int? Number = null, Color? Color = null, Guid? Id = null,
    DateTime? At = null, byte[]? Bytes = null, Stream? Stream = null, ReadOnlyMemory<byte>? Fixed = null, Point? Point = null,
    Scalars? Object = null, List<int>? List = null, Dictionary<string, int>? Map = null, HashSet<string>? Set = null,
    ImmutableArray<int>? Frozen = null, SortedSet<int>? Sorted = null, int[]? Array = null);

public readonly record struct Point(int X, int Y);

public record Lists(
    int[] Array, List<string?> List, IList<Point?> IList, ICollection<bool> ICollection, IEnumerable<byte[]> IEnumerable,
    IReadOnlyList<IReadOnlyList<int>?> Jagged, IReadOnlyCollection<Color> Colors, Collection<int> Collection,
    ReadOnlyCollection<int> ReadOnly, ObservableCollection<int> Observable, LinkedList<int> Linked, Queue<int> Queue,
    ImmutableArray<int> Frozen, IImmutableList<Stream> Immutable);

public record Sets(
    HashSet<string> Strings, ISet<decimal> Numbers, IReadOnlySet<byte[]> Blobs, HashSet<Guid> Ids, HashSet<Point> Points,
    SortedSet<int> Sorted, ImmutableHashSet<string> Immutable, ImmutableSortedSet<int> Ordered, List<ISet<int>> Inside);

public record Maps(
    Dictionary<string, int?> Plain, IDictionary<string, Point> Objects, IReadOnlyDictionary<string, IList<int[]>> Deep,
    SortedDictionary<string, int> Sorted, SortedList<string, int> SortedList, ReadOnlyDictionary<string, int> ReadOnly,
    ConcurrentDictionary<string, int> Concurrent, ImmutableDictionary<string, int> Immutable,
    ImmutableSortedDictionary<string, int> Ordered);

public record Names(int OrderId, int ID, int URLPath, int Line1Text, int snake_case, int Größe);

[DynamoMapper] public static partial class NumbersMapper { public static partial Item ToItem(Numbers source); public static partial Numbers FromItem(Item item); }
[DynamoMapper] public static partial class ScalarsMapper { public static partial Item ToItem(Scalars source); public static partial Scalars FromItem(Item item); }
[DynamoMapper, DynamoField("Set", OmitIfNull = true), DynamoField("Sorted", OmitIfNull = true)]
public static partial class NullablesMapper { public static partial Item ToItem(Nullables source); public static partial Nullables FromItem(Item item); }
[DynamoMapper] public static partial class ListsMapper { public static partial Item ToItem(Lists source); public static partial Lists FromItem(Item item); }
[DynamoMapper] public static partial class SetsMapper { public static partial Item ToItem(Sets source); public static partial Sets FromItem(Item item); }
[DynamoMapper] public static partial class MapsMapper { public static partial Item ToItem(Maps source); public static partial Maps FromItem(Item item); }
[DynamoMapper] public static partial class Camel { public static partial Item ToItem(Names source); }
[DynamoMapper(Convention = DynamoNamingConvention.Exact)] public static partial class Exact { public static partial Item ToItem(Names source); }
[DynamoMapper(Convention = DynamoNamingConvention.PascalCase)] public static partial class Pascal { public static partial Item ToItem(Names source); }
[DynamoMapper(Convention = DynamoNamingConvention.SnakeCase)] public static partial class Snake { public static partial Item ToItem(Names source); }
[DynamoMapper(Convention = DynamoNamingConvention.KebabCase)] public static partial class Kebab { public static partial Item ToItem(Names source); }

public static class StoredFormCases
{
    private static readonly Guid Id = new("0f8fad5b-d9cb-469f-a165-70867728950e");

    public static void NumbersKeepTheirDigits() =>
        RoundTrip(
            new Numbers(
                255, -128, short.MinValue, ushort.MaxValue, -1234567, uint.MaxValue, long.MinValue, ulong.MaxValue, -5, 5, 0.1f,
                1.2345678901234567E+100, 7922816251426433759354395.0330m, (Half)1.5, long.MinValue, ulong.MaxValue,
                BigInteger.Pow(10, 38) - 1),
            NumbersMapper.ToItem, NumbersMapper.FromItem,
            """
            {'byte': {'N': '255'}, 'sByte': {'N': '-128'}, 'short': {'N': '-32768'}, 'uShort': {'N': '65535'},
             'int': {'N': '-1234567'}, 'uInt': {'N': '4294967295'}, 'long': {'N': '-9223372036854775808'},
             'uLong': {'N': '18446744073709551615'}, 'nInt': {'N': '-5'}, 'nUInt': {'N': '5'}, 'float': {'N': '0.1'},
             'double': {'N': '1.2345678901234567E+100'}, 'decimal': {'N': '7922816251426433759354395.0330'},
             'half': {'N': '1.5'}, 'wide': {'N': '-9223372036854775808'}, 'uWide': {'N': '18446744073709551615'},
             'big': {'N': '99999999999999999999999999999999999999'}}
            """);

    public static void OtherScalars() =>
        RoundTrip(
            new Scalars(
                "é😀\n", 'ß', true, Color.Green, Access.Read | Access.Write, DayOfWeek.Friday, Id,
                new DateTime(2024, 2, 29, 13, 4, 5, DateTimeKind.Utc).AddTicks(1234567), new DateTime(2024, 2, 29),
                new DateTimeOffset(2024, 2, 29, 13, 4, 5, TimeSpan.FromHours(5.5)), new DateOnly(2024, 2, 29),
                new TimeOnly(13, 4, 5, 6), -new TimeSpan(1, 2, 3, 4, 5), [0, 255], new MemoryStream([9, 1, 2]) { Position = 1 },
                new MemoryStream([3]), new byte[] { 4 }, new byte[] { 5 }, new AttributeValue { NULL = true }),
            ScalarsMapper.ToItem, ScalarsMapper.FromItem,
            """
            {'text': {'S': 'é😀\n'}, 'letter': {'S': 'ß'}, 'flag': {'BOOL': true}, 'color': {'S': 'Green'},
             'access': {'S': 'Read, Write'}, 'day': {'S': 'Friday'}, 'id': {'S': '0f8fad5b-d9cb-469f-a165-70867728950e'},
             'utc': {'S': '2024-02-29T13:04:05.1234567Z'}, 'plain': {'S': '2024-02-29T00:00:00.0000000'},
             'zoned': {'S': '2024-02-29T13:04:05.0000000+05:30'}, 'date': {'S': '2024-02-29'},
             'time': {'S': '13:04:05.0060000'}, 'span': {'S': '-1.02:03:04.0050000'}, 'bytes': {'B': 'AP8='},
             'stream': {'B': 'AQI='}, 'buffer': {'B': 'Aw=='}, 'memory': {'B': 'BA=='}, 'fixed': {'B': 'BQ=='},
             'raw': {'NULL': true}}
            """);

    public static void NullsAreOmitted() => RoundTrip(new Nullables(), NullablesMapper.ToItem, NullablesMapper.FromItem, "{}");

    public static void NullAttributesAreReadAsNull()
    {
        var item = new Item();
        foreach (var property in typeof(Nullables).GetProperties())
        {
            item[char.ToLowerInvariant(property.Name[0]) + property.Name[1..]] = new() { NULL = true };
        }

        Equal(new Nullables(), NullablesMapper.FromItem(item));
    }

    public static void EmptyAndFalseAndZeroAreNotNull() =>
        RoundTrip(
            new Nullables("", Flag: false, Number: 0, Color: Color.Red, Bytes: [], Point: new(), List: [], Map: [], Frozen: [], Array: []),
            NullablesMapper.ToItem, NullablesMapper.FromItem,
            """
            {'text': {'S': ''}, 'flag': {'BOOL': false}, 'number': {'N': '0'}, 'color': {'S': 'Red'}, 'bytes': {'B': ''},
             'point': {'M': {'x': {'N': '0'}, 'y': {'N': '0'}}}, 'list': {'L': []}, 'map': {'M': {}}, 'frozen': {'L': []},
             'array': {'L': []}}
            """);

    public static void EveryList() =>
        RoundTrip(
            new Lists(
                [2, 1], ["a", null], [new Point(1, 2), null], [false], [[1]], [[], null, [1]], [Color.Red], [1], new([2]), [3],
                new([4, 5]), new([6, 7]), [8], [new MemoryStream([9])]),
            ListsMapper.ToItem, ListsMapper.FromItem,
            """
            {'array': {'L': [{'N': '2'}, {'N': '1'}]}, 'list': {'L': [{'S': 'a'}, {'NULL': true}]},
             'iList': {'L': [{'M': {'x': {'N': '1'}, 'y': {'N': '2'}}}, {'NULL': true}]}, 'iCollection': {'L': [{'BOOL': false}]},
             'iEnumerable': {'L': [{'B': 'AQ=='}]}, 'jagged': {'L': [{'L': []}, {'NULL': true}, {'L': [{'N': '1'}]}]},
             'colors': {'L': [{'S': 'Red'}]}, 'collection': {'L': [{'N': '1'}]}, 'readOnly': {'L': [{'N': '2'}]},
             'observable': {'L': [{'N': '3'}]}, 'linked': {'L': [{'N': '4'}, {'N': '5'}]}, 'queue': {'L': [{'N': '6'}, {'N': '7'}]},
             'frozen': {'L': [{'N': '8'}]}, 'immutable': {'L': [{'B': 'CQ=='}]}}
            """);

    public static void EverySet() =>
        RoundTrip(
            new Sets(
                ["a", "b"], new HashSet<decimal> { 1.5m }, new HashSet<byte[]> { new byte[] { 1 } }, [Id], [new(1, 2)], [1, 2], ["c"],
                [3], [new HashSet<int> { 4 }, new HashSet<int>()]),
            SetsMapper.ToItem, SetsMapper.FromItem,
            """
            {'strings': {'SS': ['a', 'b']}, 'numbers': {'NS': ['1.5']}, 'blobs': {'BS': ['AQ==']},
             'ids': {'L': [{'S': '0f8fad5b-d9cb-469f-a165-70867728950e'}]},
             'points': {'L': [{'M': {'x': {'N': '1'}, 'y': {'N': '2'}}}]}, 'sorted': {'NS': ['1', '2']},
             'immutable': {'SS': ['c']}, 'ordered': {'NS': ['3']}, 'inside': {'L': [{'NS': ['4']}, {'L': []}]}}
            """);

    public static void EmptySetsAreNeverWritten()
    {
        var sets = new Sets([], new HashSet<decimal>(), new HashSet<byte[]>(), [], [], [], [], [], []);
        RoundTrip(sets, SetsMapper.ToItem, SetsMapper.FromItem, "{'ids': {'L': []}, 'points': {'L': []}, 'inside': {'L': []}}");
        Stores(NullablesMapper.ToItem(new(Set: [], Sorted: [])), "{}");
        var twins = sets with { Blobs = new HashSet<byte[]> { new byte[] { 1 }, new byte[] { 1 } } };
        Equal(1, SetsMapper.ToItem(twins)["blobs"].BS.Count);
    }

    public static void EveryMap()
    {
        var one = new Dictionary<string, int> { ["Key"] = 1 };
        RoundTrip(
            new Maps(
                new() { ["A b.c"] = null }, new Dictionary<string, Point> { ["P"] = new(1, 2) },
                new Dictionary<string, IList<int[]>> { ["d"] = [[1]] }, new(one), new(one), new(one), new(one),
                one.ToImmutableDictionary(), ImmutableSortedDictionary<string, int>.Empty),
            MapsMapper.ToItem, MapsMapper.FromItem,
            """
            {'plain': {'M': {'A b.c': {'NULL': true}}}, 'objects': {'M': {'P': {'M': {'x': {'N': '1'}, 'y': {'N': '2'}}}}},
             'deep': {'M': {'d': {'L': [{'L': [{'N': '1'}]}]}}}, 'sorted': {'M': {'Key': {'N': '1'}}},
             'sortedList': {'M': {'Key': {'N': '1'}}}, 'readOnly': {'M': {'Key': {'N': '1'}}},
             'concurrent': {'M': {'Key': {'N': '1'}}}, 'immutable': {'M': {'Key': {'N': '1'}}}, 'ordered': {'M': {}}}
            """);
    }

    public static void NamingConventions()
    {
        static string Keys(Func<Names, Item> toItem) => string.Join(" ", toItem(new(1, 2, 3, 4, 5, 6)).Keys);
        Equal("orderId iD uRLPath line1Text snakeCase größe", Keys(Camel.ToItem));
        Equal("OrderId ID URLPath Line1Text snake_case Größe", Keys(Exact.ToItem));
        Equal("OrderId ID URLPath Line1Text SnakeCase Größe", Keys(Pascal.ToItem));
        Equal("order_id id url_path line1_text snake_case größe", Keys(Snake.ToItem));
        Equal("order-id id url-path line1-text snake-case größe", Keys(Kebab.ToItem));
    }

    public static void OtherSpellingsAreRead()
    {
        var read = NullablesMapper.FromItem(Parse(
            """
            {'number': {'N': '1.50E+2'}, 'color': {'S': '1'}, 'id': {'S': '0F8FAD5BD9CB469FA16570867728950E'},
             'at': {'S': '2024-02-29T13:04:05Z'}, 'bytes': {'L': [{'N': '7'}]}, 'set': {'L': [{'S': 'a'}]}, 'other': {'N': '1'}}
            """));
        var at = new DateTime(2024, 2, 29, 13, 4, 5, DateTimeKind.Utc);
        Equal(new Nullables(Number: 150, Color: Color.Green, Id: Id, At: at, Bytes: [7], Set: ["a"]), read);
    }

    public static void LocalTimeStaysLocal()
    {
        var local = new DateTime(2024, 7, 1, 12, 0, 0, DateTimeKind.Local);
        Equal(local, NullablesMapper.FromItem(NullablesMapper.ToItem(new(At: local))).At);
    }

    public static void BytesAreCopied()
    {
        byte[] bytes = [1];
        var item = NullablesMapper.ToItem(new(Bytes: bytes));
        bytes[0] = 2;
        NullablesMapper.FromItem(item).Bytes![0] = 3;
        Stores(item, "{'bytes': {'B': 'AQ=='}}");
    }
}
