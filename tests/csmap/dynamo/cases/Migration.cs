using System.Diagnostics.CodeAnalysis;
using System.IO;
using LayeredCraft.DynamoMapper.Runtime;

// Code as it is written for DynamoMapper.
namespace Migration;

public enum Tier { Free, Paid = 10 }

public record Member(string Name, int Cents);

// Each hook has its body and no other declaration.
[DynamoMapper]
[DynamoField(nameof(Member.Cents), AttributeName = "euros", ToMethod = nameof(ToEuros), FromMethod = nameof(FromEuros))]
public static partial class MemberMapper
{
    public static partial Item ToItem(Member source);
    public static partial Member FromItem(Item item);

    static partial void BeforeToItem(Member source, Item item) => item.SetString("type", nameof(Member));
    static partial void AfterToItem(Member member, Item into) => into.SetString("pk", $"M#{member.Name}").SetLong("ttl", 7);
    static partial void AfterFromItem(Item item, ref Member entity) => entity = entity with { Name = item.GetString("pk")[2..] };

    static partial void BeforeFromItem(Item item)
    {
        if (item.GetNullableString("type") != nameof(Member))
        {
            throw new DynamoMappingException(targetType: nameof(Member), details: "Not a member.");
        }
    }

    private static AttributeValue ToEuros(Member source) => new Item().SetDecimal("n", source.Cents / 100m)["n"];
    private static int FromEuros(Item item) => (int)(item.GetDecimal("euros") * 100);
}

public record Stamps(DateTime Quoted, DateTime Bare, DateTime Sortable, DateTimeOffset Offset);

[DynamoMapper(DateTimeFormat = "yyyy-MM-dd'T'HH:mm'Z'")]
[DynamoField("Bare", Format = "yyyy-MM-ddTHH:mmZ"), DynamoField("Sortable", Format = "u")]
public static partial class StampsMapper { public static partial Item ToItem(Stamps source); public static partial Stamps FromItem(Item item); }

public class Annotated
{
    [DisallowNull] public string? Late { get; set; }
    public HashSet<byte[]> Hashes { get; set; } = [];
}

[DynamoMapper] public static partial class AnnotatedMapper { public static partial Item ToItem(Annotated source); public static partial Annotated FromItem(Item item); }

public static class MigrationCases
{
    public static void HooksNeedOnlyTheirBodies()
    {
        RoundTrip(new Member("a", 150), MemberMapper.ToItem, MemberMapper.FromItem,
            "{'type':{'S':'Member'},'name':{'S':'a'},'euros':{'N':'1.5'},'pk':{'S':'M#a'},'ttl':{'N':'7'}}");
        Throws("", "Not a member.", () => MemberMapper.FromItem([]));
    }

    public static void FormatsThatSayUtcHoldUtc()
    {
        var utc = new DateTime(2024, 2, 29, 13, 4, 0, DateTimeKind.Utc);
        var json = "{'quoted':{'S':'2024-02-29T13:04Z'},'bare':{'S':'2024-02-29T13:04Z'},"
            + "'sortable':{'S':'2024-02-29 13:04:00Z'},'offset':{'S':'2024-02-29T13:04Z'}}";
        RoundTrip(new Stamps(utc, utc, utc, utc), StampsMapper.ToItem, StampsMapper.FromItem, json);
        var local = utc.ToLocalTime();
        Stores(StampsMapper.ToItem(new(local, local, local, new DateTimeOffset(utc).ToOffset(TimeSpan.FromHours(2)))), json);
    }

    public static void ASetOfBytesIsSearchedByContent()
    {
        var read = AnnotatedMapper.FromItem(AnnotatedMapper.ToItem(new() { Hashes = [[1, 2]] }));
        True(read.Hashes.Contains([1, 2]) && !read.Hashes.Contains([1]) && read.Late is null);
    }

    public static void ExtensionsWriteAndReadScalars()
    {
        var at = new DateTime(2024, 2, 29, 13, 4, 5, DateTimeKind.Utc);
        var id = Guid.Parse("0f8fad5b-d9cb-469f-a165-70867728950e");
        var item = new Item().SetString("s", "").SetBool("b", false).SetByte("n1", 1).SetShort("n2", -2).SetInt("n3", 3, kind: DynamoKind.S)
            .SetFloat("n4", 0.1f).SetDouble("n5", 1.5).SetGuid("g", id).SetGuid("gn", id, "N").SetEnum<Tier>("e", Tier.Paid)
            .SetEnum<Tier>("ed", Tier.Paid, "D").SetDateTime("t", at).SetDateTime("tf", at, "yyyyMMdd").SetDateTimeOffset("o", at)
            .SetDateOnly("d", new(2024, 2, 29)).SetTimeOnly("c", new(13, 4)).SetTimeSpan("l", TimeSpan.FromHours(25))
            .SetBinary("y", [1]).SetStream("z", new MemoryStream([2])).Set("v", new() { NULL = true });
        Stores(item, "{'s':{'S':''},'b':{'BOOL':false},'n1':{'N':'1'},'n2':{'N':'-2'},'n3':{'S':'3'},'n4':{'N':'0.1'},'n5':{'N':'1.5'},"
            + $"'g':{{'S':'{id}'}},'gn':{{'S':'{id:N}'}},'e':{{'S':'Paid'}},'ed':{{'S':'10'}},'t':{{'S':'2024-02-29T13:04:05.0000000Z'}},"
            + "'tf':{'S':'20240229'},'o':{'S':'2024-02-29T13:04:05.0000000+00:00'},'d':{'S':'2024-02-29'},'c':{'S':'13:04:00.0000000'},"
            + "'l':{'S':'1.01:00:00'},'y':{'B':'AQ=='},'z':{'B':'Ag=='},'v':{'NULL':true}}");
        Equal<object[]>(
            ["", false, 1, -2, 3, 0.1f, 1.5, id, id, Tier.Paid, Tier.Paid, at, new DateTime(2024, 2, 29), new DateTimeOffset(at),
                new DateOnly(2024, 2, 29), new TimeOnly(13, 4), TimeSpan.FromHours(25), new byte[] { 1 }, 2],
            [item.GetString("s"), item.GetBool("b"), item.GetByte("n1"), item.GetShort("n2"), item.GetInt("n3", kind: DynamoKind.S),
                item.GetFloat("n4"), item.GetDouble("n5"), item.GetGuid("g"), item.GetGuid("gn", "N"), item.GetEnum("e", Tier.Free),
                item.GetEnum("ed", Tier.Free, "D"), item.GetDateTime("t"), item.GetDateTime("tf", "yyyyMMdd"), item.GetDateTimeOffset("o"),
                item.GetDateOnly("d"), item.GetTimeOnly("c"), item.GetTimeSpan("l"), item.GetBinary("y"), item.GetStream("z").ReadByte()]);
    }

    public static void ExtensionsWriteAndReadCollections()
    {
        var item = new Item().SetList<int?>("l", [1, null]).SetList<string>("e", []).SetMap("m", new Dictionary<string, Tier> { ["k"] = Tier.Paid })
            .SetStringSet("ss", ["a", "a"]).SetNumberSet("ns", [1.5m]).SetBinarySet("bs", [[1]]).SetStringSet("none", []);
        Stores(item, "{'l':{'L':[{'N':'1'},{'NULL':true}]},'e':{'L':[]},'m':{'M':{'k':{'S':'Paid'}}},"
            + "'ss':{'SS':['a']},'ns':{'NS':['1.5']},'bs':{'BS':['AQ==']}}");
        Equal([1, null], item.GetList<int?>("l"));
        Equal([], item.GetNullableList<string>("e"));
        Equal(Tier.Paid, item.GetMap<Tier?>("m")["k"]);
        True(item.GetStringSet("ss").SetEquals(["a"]) && item.GetNumberSet<decimal>("ns").SetEquals([1.5m]));
        True(item.GetBinarySet("bs").Contains([1]) && item.GetStringSet("none").Count == 0);
        Throws("l[1]", "Expected N, but found NULL", () => item.GetList<int>("l"));
        Throws("x[0]", "needs a mapper", () => item.SetList("x", [new Member("a", 1)]));

        static void Survive<T>(params T[] values) => Equal([.. values], new Item().SetList("l", values).GetList<T>("l"));
        Survive("a", null);
        Survive('a');
        Survive(true);
        Survive(sbyte.MinValue);
        Survive(ulong.MaxValue);
        Survive(0.1f);
        Survive(0.1, 1e100);
        Survive(1.50m);
        Survive(Guid.NewGuid());
        Survive(DateTime.UtcNow);
        Survive(DateTimeOffset.Now);
        Survive(DateOnly.MaxValue);
        Survive(TimeOnly.MaxValue);
        Survive(TimeSpan.MinValue);
        Survive<byte[]>([1], []);
        Survive(new AttributeValue { NULL = true });
    }

    public static void ExtensionsKeepAbsentAndNullApart()
    {
        var item = new Item().SetInt("absent", null).SetInt("null", null, omitNullStrings: false).SetString("text", "a")
            .SetString("empty", "", omitEmptyStrings: true).SetList<int>("empty", [], omitEmptyStrings: true);
        Stores(item, "{'null':{'NULL':true},'text':{'S':'a'}}");
        True(item.GetNullableInt("absent") is null && item.GetNullableInt("null", Requiredness.Required) is null);
        True(item.GetInt("absent", Requiredness.Optional) == 0 && item.GetEnum("absent", Tier.Paid, Requiredness.Optional) is Tier.Paid);
        True(item.TryGetNullableInt("null", out var number) && number is null && !item.TryGetNullableInt("absent", out _));
        True(item.TryGetString("text", out var text) && text == "a" && !item.TryGetString("absent", out _, Requiredness.Optional));
        Throws("absent", "missing", () => item.GetInt("absent"));
        Throws("absent", "missing", () => item.GetNullableInt("absent", Requiredness.Required));
        Throws("text", "Expected N, but found S", () => item.GetInt("text"));
        Throws("nan", "NaN", () => item.SetDouble("nan", double.NaN));
    }
}
