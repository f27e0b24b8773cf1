// DynamoMapper's options, converters and hooks.
using System.Globalization;
using System.Linq;
using LayeredCraft.DynamoMapper.Runtime;
using StoredForm;

namespace Options;

public record Formatted(DateTime At, DateTimeOffset Zoned, DateOnly Date, TimeOnly Time, TimeSpan Span, Access Access, Guid Id, List<Color> Colors);

[DynamoMapper(
    DateTimeFormat = "yyyy/MM/dd HH:mm zzz", DateOnlyFormat = "dd MMM yyyy", TimeOnlyFormat = "HHmm", TimeSpanFormat = @"hh\:mm",
    EnumFormat = "X", GuidFormat = "N")]
[DynamoField(nameof(Formatted.Colors), Format = "D")]
public static partial class FormattedMapper { public static partial Item ToItem(Formatted source); public static partial Formatted FromItem(Item item); }

public record Instants(DateTime Sortable, DateTime Mail, DateTime Literal, DateTimeOffset Zoneless);

[DynamoMapper]
[DynamoField("Sortable", Format = "u"), DynamoField("Mail", Format = "R")]
[DynamoField("Literal", Format = "yyyy-MM-ddTHH:mm:ssZ"), DynamoField("Zoneless", Format = "s")]
public static partial class InstantsMapper { public static partial Item ToItem(Instants source); public static partial Instants FromItem(Item item); }

public record Kinds(decimal Price, double Ratio, string Digits, bool Word, bool Bit, Color Color, DateOnly Day, HashSet<string> Set, byte[] Bytes);

[DynamoMapper]
[DynamoField("Price", Kind = DynamoKind.S), DynamoField("Ratio", Kind = DynamoKind.S), DynamoField("Digits", Kind = DynamoKind.N)]
[DynamoField("Word", Kind = DynamoKind.S), DynamoField("Bit", Kind = DynamoKind.N), DynamoField("Color", Kind = DynamoKind.N)]
[DynamoField("Day", Kind = DynamoKind.N, Format = "yyyyMMdd"), DynamoField("Set", Kind = DynamoKind.L), DynamoField("Bytes", Kind = DynamoKind.L)]
public static partial class KindsMapper { public static partial Item ToItem(Kinds source); public static partial Kinds FromItem(Item item); }

public record Sparse(string Text, string Kept, string? Note, int? Count, List<int> List);

[DynamoMapper(OmitNullStrings = false, OmitEmptyStrings = true)]
[DynamoField("Kept", OmitIfEmptyString = false), DynamoField("Count", OmitIfNull = true)]
public static partial class SparseMapper { public static partial Item ToItem(Sparse source); public static partial Sparse FromItem(Item item); }

public record Labels(HashSet<string>? Unknown, HashSet<string>? None);

[DynamoMapper(OmitNullValues = false)]
public static partial class LabelsMapper { public static partial Item ToItem(Labels source); public static partial Labels FromItem(Item item); }

public record Needs(string Text, int Count, string? Note, Dictionary<string, int> Map, byte[] Bytes);

[DynamoMapper(DefaultRequiredness = Requiredness.Optional), DynamoField("Note", Required = true)]
public static partial class Lenient { public static partial Needs FromItem(Item item); }

[DynamoMapper(DefaultRequiredness = Requiredness.Required), DynamoField("Text", Required = false)]
public static partial class Strict { public static partial Needs FromItem(Item item); }

public class Blank
{
    public required string? Marked { get; init; }
    public string? Demanded { get; init; }
}

[DynamoMapper, DynamoField("Demanded", Required = true)]
public static partial class BlankMapper { public static partial Item ToItem(Blank source); public static partial Blank FromItem(Item item); }

public record Secrets(int Id, string? Token)
{
    public object? Cache { get; set; }
    public int OnlyWritten { get; set; }
    public int OnlyRead { get; set; }
}

[DynamoMapper, DynamoIgnore("Token"), DynamoIgnore("Cache", Ignore = IgnoreMapping.All)]
[DynamoIgnore("OnlyWritten", Ignore = IgnoreMapping.ToModel), DynamoIgnore("OnlyRead", Ignore = IgnoreMapping.FromModel)]
public static partial class SecretsMapper { public static partial Item ToItem(Secrets source); public static partial Secrets FromItem(Item item); }

public record Address(string City, string? Zip = null);

public record Customer(Address Home, Address Work, Dictionary<string, List<Address>> Others);

[DynamoMapper(Convention = DynamoNamingConvention.Exact)]
public static partial class AddressMapper { public static partial Item ToItem(Address source); public static partial Address FromItem(Item item); }

[DynamoMapper]
[DynamoField("Work", AttributeName = "office"), DynamoField("Work.City", AttributeName = "town"), DynamoIgnore("Work.Zip")]
[DynamoField($"{nameof(Customer.Others)}.{nameof(Address.Zip)}", OmitIfNull = false)]
public static partial class CustomerMapper { public static partial Item ToItem(Customer source); public static partial Customer FromItem(Item item); }

public record Link(string Id, Uri Target, Uri? Source, Version? Since, int Rank);

public static class Versions
{
    public static AttributeValue? Store(Version? value) => value is null ? null : new() { S = value.ToString() };

    public static Version Load(AttributeValue value) => Version.TryParse(value.S, out var version) ? version : throw new DynamoMappingException("No version.");
}

[DynamoMapper]
[DynamoField(nameof(Link.Id), AttributeName = "pk", ToMethod = nameof(Key), FromMethod = nameof(Key))]
[DynamoField(nameof(Link.Target), ToMethod = nameof(ToUri), FromMethod = nameof(FromUri))]
[DynamoField(nameof(Link.Since), ToMethod = "Versions.Store", FromMethod = "Versions.Load")]
[DynamoField(nameof(Link.Rank), ToMethod = nameof(Padded))]
public static partial class LinkMapper
{
    [DynamoField(nameof(Link.Source), ToMethod = nameof(ToUri), FromMethod = nameof(FromUri))]
    public static partial Item FromModel(Link link);

    public static partial Link ToModel(Item attributes);

    private static AttributeValue Key(Link link) => new() { S = $"LINK#{link.Id}" };
    private static string Key(Item item) => item["pk"].S["LINK#".Length..];
    private static AttributeValue ToUri(Uri value) => new() { S = value.OriginalString };
    private static Uri FromUri(AttributeValue value) => new(value.S);
    private static AttributeValue Padded(int rank) => new() { N = (rank * 10).ToString(CultureInfo.InvariantCulture) };
}

public record struct Hooked(int A);

[DynamoMapper]
public partial class HookedMapper
{
    public List<string> Calls { get; } = [];

    public partial Item ToItem(Hooked source);
    public partial Hooked FromItem(Item item);

    partial void BeforeToItem(Hooked source, Item item);
    partial void BeforeToItem(Hooked source, Item item) => Calls.Add($"before {item.Count}");
    private static void AfterToItem(Hooked source, Item item) => item["sk"] = new() { S = $"{item.Count}" };
    private static void BeforeFromItem(Item item) => item.TryAdd("a", new() { N = "5" });
    private static void AfterFromItem(Item item, ref Hooked entity) => entity = new(entity.A + 1);
}

public record Holder(Hooked Inner, Maybe? Maybe);

public record struct Maybe(int A);

[DynamoMapper] public static partial class HolderMapper { public static partial Item ToItem(Holder source); public static partial Holder FromItem(Item item); }

[DynamoMapper]
public static partial class MaybeMapper
{
    public static partial Item? ToItem(this Maybe? model);
    public static partial Maybe? FromItem(Item? reader);
    static partial void AfterToItem(Maybe source, Item item);
}

public static class OptionCases
{
    private static readonly DateTime Noon = new(2024, 3, 1, 12, 0, 0, DateTimeKind.Utc);

    public static void Formats() =>
        RoundTrip(
            new Formatted(
                Noon, new(2024, 3, 1, 12, 0, 0, TimeSpan.FromHours(2)), new(2024, 3, 1), new(9, 5), new(1, 30, 0), Access.Top | Access.Read,
                Guid.Empty, [Color.Green]),
            FormattedMapper.ToItem, FormattedMapper.FromItem,
            """
            {'at': {'S': '2024/03/01 12:00 +00:00'}, 'zoned': {'S': '2024/03/01 12:00 +02:00'}, 'date': {'S': '01 Mar 2024'},
             'time': {'S': '0905'}, 'span': {'S': '01:30'}, 'access': {'S': '81'}, 'id': {'S': '00000000000000000000000000000000'},
             'colors': {'L': [{'S': '1'}]}}
            """);

    public static void UtcStaysUtcInEveryFormatWithAZone() =>
        RoundTrip(
            new Instants(Noon, Noon, Noon, Noon), InstantsMapper.ToItem, InstantsMapper.FromItem,
            """
            {'sortable': {'S': '2024-03-01 12:00:00Z'}, 'mail': {'S': 'Fri, 01 Mar 2024 12:00:00 GMT'},
             'literal': {'S': '2024-03-01T12:00:00Z'}, 'zoneless': {'S': '2024-03-01T12:00:00'}}
            """);

    public static void KindsOtherThanTheUsual()
    {
        var kinds = new Kinds(1.50m, double.NaN, "12", true, false, Color.Green, new(2024, 3, 1), [], [7]);
        RoundTrip(
            kinds, KindsMapper.ToItem, KindsMapper.FromItem,
            """
            {'price': {'S': '1.50'}, 'ratio': {'S': 'NaN'}, 'digits': {'N': '12'}, 'word': {'S': 'True'}, 'bit': {'N': '0'},
             'color': {'N': '1'}, 'day': {'N': '20240301'}, 'set': {'L': []}, 'bytes': {'L': [{'N': '7'}]}}
            """);
        Throws("digits", "not a number", () => KindsMapper.ToItem(kinds with { Digits = "1x" }));
    }

    public static void OmittingNullsAndEmptyStrings() =>
        RoundTrip(
            new Sparse("", "", null, null, []), SparseMapper.ToItem, SparseMapper.FromItem,
            "{'kept': {'S': ''}, 'note': {'NULL': true}, 'list': {'L': []}}");

    public static void WhereNullsAreStoredAnAbsentSetIsEmpty() =>
        RoundTrip(new Labels(null, []), LabelsMapper.ToItem, LabelsMapper.FromItem, "{'unknown': {'NULL': true}}");

    public static void RequiredAndOptional()
    {
        Equal(new Needs("", 0, null, [], []), Lenient.FromItem(Parse("{'note': {'NULL': true}}")));
        Throws("note", "missing", () => Lenient.FromItem([]));
        Throws("note", "missing", () => Strict.FromItem(Parse("{'count': {'N': '1'}}")));
    }

    public static void ARequiredPropertyThatIsNullIsReadBack() =>
        RoundTrip(new Blank { Marked = null }, BlankMapper.ToItem, BlankMapper.FromItem, "{'demanded': {'NULL': true}}");

    public static void IgnoringInEachDirection()
    {
        Stores(SecretsMapper.ToItem(new(1, "t") { Cache = 1, OnlyWritten = 2, OnlyRead = 3 }), "{'id': {'N': '1'}, 'onlyWritten': {'N': '2'}}");
        var item = Parse("{'id': {'N': '1'}, 'token': {'S': 't'}, 'onlyWritten': {'N': '2'}, 'onlyRead': {'N': '3'}}");
        Equal(new Secrets(1, null) { OnlyRead = 3 }, SecretsMapper.FromItem(item));
        Equal(new Secrets(1, null), SecretsMapper.FromItem(SecretsMapper.ToItem(new(1, null))));
    }

    public static void ADottedPathComesBeforeANestedTypesOwnMapper()
    {
        RoundTrip(
            new Customer(new("a"), new("b"), new() { ["k"] = [new("c")] }), CustomerMapper.ToItem, CustomerMapper.FromItem,
            """
            {'home': {'M': {'City': {'S': 'a'}}}, 'office': {'M': {'town': {'S': 'b'}}},
             'others': {'M': {'k': {'L': [{'M': {'city': {'S': 'c'}, 'zip': {'NULL': true}}}]}}}}
            """);
        Throws("home.City", "missing", () => CustomerMapper.FromItem(Parse("{'home': {'M': {}}}")));
    }

    public static void ConvertersOfTheModelOrOfOneValue()
    {
        var link = new Link("7", new("urn:a"), null, new(1, 2), 3);
        var item = LinkMapper.FromModel(link);
        Stores(item, "{'pk': {'S': 'LINK#7'}, 'target': {'S': 'urn:a'}, 'since': {'S': '1.2'}, 'rank': {'N': '30'}}");
        True(link with { Rank = 30 } == LinkMapper.ToModel(item));
        var other = link with { Source = new("urn:b"), Since = null, Rank = 0 };
        True(other == LinkMapper.ToModel(LinkMapper.FromModel(other)));
        item["since"].S = "x";
        Throws("since", "No version", () => LinkMapper.ToModel(item));
    }

    public static void HooksRunInOrder()
    {
        var mapper = new HookedMapper();
        Stores(mapper.ToItem(new(1)), "{'a': {'N': '1'}, 'sk': {'S': '1'}}");
        Equal("before 0", mapper.Calls.Single());
        Equal(6, mapper.FromItem([]).A);
    }

    public static void NestedMappersKeepTheirHooksAndMayTakeNull()
    {
        var item = HolderMapper.ToItem(new(new(1), new Maybe(2)));
        Stores(item, "{'inner': {'M': {'a': {'N': '1'}, 'sk': {'S': '1'}}}, 'maybe': {'M': {'a': {'N': '2'}}}}");
        Equal(new Holder(new(2), new Maybe(2)), HolderMapper.FromItem(item));
        True(MaybeMapper.FromItem(null) is null && ((Maybe?)null).ToItem() is null);
    }
}
