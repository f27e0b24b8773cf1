// What DynamoDBContext's rules give for models that the recorded items do not cover.
using System.Text;
using Amazon.DynamoDBv2;
using Amazon.DynamoDBv2.DataModel;
using Amazon.DynamoDBv2.DocumentModel;
using LayeredCraft.DynamoMapper.Runtime;

namespace Context;

public class RuneConverter : IPropertyConverter
{
    public DynamoDBEntry ToEntry(object value) => new Document { ["code"] = new Primitive($"{((Rune)value).Value}", true) };
    public object FromEntry(DynamoDBEntry entry) => entry is Document map ? new Rune(int.Parse(map["code"].AsString())) : null!;
}

[DynamoDBTable("Parts", CaseMode.PascalCase)]
public class Exact { public int Size { get; set; } }

public class Audit
{
    [DynamoDBProperty(StoreAsEpochLong = true)] public DateTime Expires { get; set; }
    public Exact? Exact { get; set; }
}

[DynamoDBTable("Accounts", AttributeCasing = CaseMode.CamelCase)]
public partial class Account
{
    [DynamoDBHashKey("PK")] public Guid Id { get; init; }
    [DynamoDBRangeKey(StoreAsEpoch = true)] public DateTime Opened { get; init; }
    public decimal Balance { get; private set; }
    public int Limit { get; init; } = 5;
    public required string Currency { get; set; } = "EUR";
    public required List<int> Marks { get; init; } = [];
    [DynamoDBIgnore] public required string Session { get; set; } = "none";
    [DynamoDBProperty(Converter = typeof(RuneConverter))] public Rune Sign { get; set; }
    [DynamoDBFlatten] public Audit Audit { get; set; } = new();
    public TimeSpan Notice { get; set; }
    public DateTimeOffset? Seen { get; set; }
    public Account? Parent { get; set; }
    public int Visits;
    private string Secret { get; set; } = "s";

    public void Pay(decimal sum) => Balance += sum;

    [DynamoMapper(Compatibility = DynamoCompatibility.ContextV2)]
    [DynamoConverter(typeof(TimeSpan), ToMethod = nameof(Minutes), FromMethod = nameof(Minutes))]
    [DynamoField(nameof(Seen), Format = "O")]
    public static partial class Mapper
    {
        public static partial Item ToItem(Account source);
        public static partial Account FromItem(Item item);
        private static AttributeValue Minutes(TimeSpan span) => new() { N = $"{span.Minutes}" };
        private static TimeSpan Minutes(AttributeValue value) => TimeSpan.FromMinutes(int.Parse(value.N));
    }
}

[DynamoDBPolymorphicType("circle", typeof(Circle))]
public class Shape { public string? Name { get; set; } }

public class Circle : Shape { public double Radius { get; set; } }

public class Blob : Shape;

[DynamoMapper(Compatibility = DynamoCompatibility.ContextV1, DiscriminatorName = "kind", OmitEmptyStrings = false)]
public static partial class ShapeMapper { public static partial Item ToItem(Shape source); public static partial Shape FromItem(Item item); }

// The text says which entry to make.
public class AnyScalarConverter : IPropertyConverter
{
    public DynamoDBEntry ToEntry(object value) =>
        (string)value switch
        {
            "N" => new Primitive("1", true),
            "B" => new Primitive([1]),
            "BOOL" => new DynamoDBBool(false),
            "NULL" => new DynamoDBNull(),
            "none" => null!,
            "no value" => new Primitive(),
            var text => new Primitive(text),
        };

    public object FromEntry(DynamoDBEntry entry) =>
        entry switch
        {
            Primitive { Type: DynamoDBEntryType.Numeric, Value: "1" } => "N",
            Primitive { Type: DynamoDBEntryType.Binary, Value: byte[] and [1] } => "B",
            DynamoDBBool { Value: false } => "BOOL",
            DynamoDBNull => "NULL",
            _ => entry.AsString(),
        };
}

public record Cell([property: DynamoDBProperty(typeof(AnyScalarConverter))] string? Value);

[DynamoMapper(Compatibility = DynamoCompatibility.ContextV1)]
public static partial class CellMapper { public static partial Item ToItem(Cell source); public static partial Cell FromItem(Item item); }

[DynamoMapper(Compatibility = DynamoCompatibility.ContextV1, OmitEmptyStrings = false)]
public static partial class BlankCellMapper { public static partial Item ToItem(Cell source); }

public class Rota
{
    [DynamoDBProperty(typeof(ListToSetPropertyConverter<DayOfWeek>))] public List<DayOfWeek> Days { get; set; } = [];
    [DynamoDBProperty(typeof(ListToSetPropertyConverter<DayOfWeek?>))] public List<DayOfWeek?> Spare { get; set; } = [];
    [DynamoDBProperty(typeof(ListToSetPropertyConverter<DateOnly>))] public List<DateOnly> Dates { get; set; } = [];
}

[DynamoMapper(Compatibility = DynamoCompatibility.ContextV2)]
public static partial class RotaMapper { public static partial Item ToItem(Rota source); public static partial Rota FromItem(Item item); }

public record Slot([property: DynamoDBHashKey] int Id, [property: DynamoDBRangeKey] string Sort);

[DynamoMapper(Compatibility = DynamoCompatibility.ContextV1)]
public static partial class SlotMapper { public static partial Item ToItem(Slot source); }

public class Gauge { public int Scale { get; init; } }

public class MetricGauge : Gauge { public MetricGauge() => Scale = 10; }

public class RainGauge : MetricGauge { public int[] Days { get; set; } = []; }

[DynamoMapper(Compatibility = DynamoCompatibility.ContextV2)]
public static partial class RainGaugeMapper { public static partial RainGauge FromItem(Item item); }

public static class ContextCases
{
    private static readonly DateTime Noon = new(2024, 7, 15, 12, 0, 0, DateTimeKind.Utc);

    private static Account Make(Account? parent = null) =>
        new()
        {
            Opened = Noon, Currency = "GBP", Marks = [1], Session = "none", Sign = new('£'), Notice = TimeSpan.FromMinutes(3),
            Audit = new() { Expires = Noon, Exact = new() }, Seen = Noon, Visits = 2, Parent = parent,
        };

    public static void AMapperInsideItsModelReachesEveryMember()
    {
        var account = Make();
        account.Pay(2.50m);
        RoundTrip(
            account, Account.Mapper.ToItem, Account.Mapper.FromItem,
            """
            {'pK': {'S': '00000000-0000-0000-0000-000000000000'}, 'opened': {'N': '1721044800'}, 'balance': {'N': '2.50'},
             'limit': {'N': '5'}, 'currency': {'S': 'GBP'}, 'marks': {'L': [{'N': '1'}]}, 'sign': {'M': {'code': {'N': '163'}}},
             'expires': {'N': '1721044800'}, 'exact': {'M': {'Size': {'N': '0'}}}, 'notice': {'N': '3'},
             'seen': {'S': '2024-07-15T12:00:00.0000000+00:00'}, 'visits': {'N': '2'}, 'secret': {'S': 's'}}
            """);
    }

    public static void EpochsAreOnlyForTheItemItself()
    {
        var parent = Account.Mapper.ToItem(Make(Make()))["parent"].M;
        Equal("2024-07-15T12:00:00.000Z 2024-07-15T12:00:00.000Z", $"{parent["opened"].S} {parent["expires"].S}");
        Survives(Make(Make()), Account.Mapper.ToItem, Account.Mapper.FromItem);
    }

    public static void AbsentAttributesKeepEveryInitializer()
    {
        True(Account.Mapper.FromItem([]) is { Limit: 5, Currency: "EUR", Marks: [], Session: "none", Audit.Exact: null });
        var nulls = Parse("{'limit': {'NULL': true}, 'currency': {'NULL': true}, 'sign': {'NULL': true}}");
        True(Account.Mapper.FromItem(nulls) is { Limit: 0, Currency: null, Sign.Value: 0 });
    }

    public static void TheSdksKeysGiveAKeyMethod()
    {
        Stores(Account.Mapper.Key(Guid.Empty, Noon), "{'pK': {'S': '00000000-0000-0000-0000-000000000000'}, 'opened': {'N': '1721044800'}}");
        Equal("pK expires", $"{Account.Mapper.AttributeNames.Id} {Account.Mapper.AttributeNames.Expires}");
    }

    public static void AConverterGivesAndTakesEveryScalar()
    {
        foreach (var (kind, json) in new[] { ("S", "'S'"), ("N", "'1'"), ("B", "'AQ=='"), ("BOOL", "false"), ("NULL", "true") })
        {
            RoundTrip(new Cell(kind), CellMapper.ToItem, CellMapper.FromItem, $"{{'Value': {{'{kind}': {json}}}}}");
        }

        foreach (var nothing in new[] { null, "", "none", "no value" })
        {
            Stores(CellMapper.ToItem(new(nothing)), "{}");
        }

        Stores(BlankCellMapper.ToItem(new("")), "{'Value': {'S': ''}}");
        Throws("Value", "does not take", () => CellMapper.FromItem(Parse("{'Value': {'L': []}}")));
    }

    public static void TheSdksSetConverterMakesASetOfAnyScalar() =>
        RoundTrip(
            new Rota { Days = [DayOfWeek.Monday], Spare = [DayOfWeek.Friday], Dates = [new(2024, 2, 29)] },
            RotaMapper.ToItem, RotaMapper.FromItem, "{'Days': {'NS': ['1']}, 'Spare': {'NS': ['5']}, 'Dates': {'SS': ['2024-02-29']}}");

    public static void AKeyIsNeverGivenInPart()
    {
        Throws("Sort", "null or empty", () => SlotMapper.Key(1, ""));
        Throws("Sort", "null or empty", () => SlotMapper.Key(1, null!));
    }

    public static void AnAbsentAttributeKeepsWhatAnyBaseConstructs() => Equal(10, RainGaugeMapper.FromItem([]).Scale);

    public static void ANullInAnArrayIsZero() =>
        Equal([1, 0], RainGaugeMapper.FromItem(Parse("{'Days': {'L': [{'N': '1'}, {'NULL': true}]}}")).Days);

    public static void TheContextsSettingsHaveOptions() =>
        RoundTrip<Shape>(
            new Circle { Name = "", Radius = 1e-7 }, ShapeMapper.ToItem, ShapeMapper.FromItem,
            "{'kind': {'S': 'circle'}, 'Name': {'S': ''}, 'Radius': {'N': '1e-07'}}");
}
