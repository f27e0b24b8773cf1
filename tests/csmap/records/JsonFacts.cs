using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using NSmithy.Core;
using Test.Shop;
using static Check;

internal static class JsonFacts
{
    private const string ScalarsJson =
        """{"flag":true,"tiny":-128,"small":32767,"medium":-1,"large":-9223372036854775808,"single":0.1,"""
        + """ "wide":-1.5E+300,"huge":-100000000000000000000,"exact":-1.50,"text":"a\"\\\n\u0001é😀","""
        + """ "bytes":"AQID","epoch":482196050.52,"""
        + """ "iso":"1985-04-12T23:20:50.52Z","http":"Fri, 12 Apr 1985 23:20:50 GMT","any":{"z":[1,null],"a":1.25},"""
        + """ "priority":2,"other \"name\" é":"r","gaps":[1,null],"holes":{"a":null,"b":[]}}""";

    public static Scalars FullScalars()
    {
        var time = new DateTimeOffset(1985, 4, 13, 1, 20, 50, 520, TimeSpan.FromHours(2));
        var any = Document.Map(("z", Document.List(1, null)), ("a", 1.25));
        var holes = new Dictionary<string, IReadOnlyList<string>?> { ["a"] = null, ["b"] = [] };
        return new(
            true, -128, 32767, -1, long.MinValue, 0.1f, -1.5e300, -BigInteger.Pow(10, 20), -1.50m,
            "a\"\\\n\u0001é😀", [1, 2, 3], time, time, time.AddMilliseconds(-520), any, Priority.High, "r",
            [1, null], holes
        );
    }

    [Fact]
    public static void JsonHoldsEveryType()
    {
        Equal(ScalarsJson.Replace(", \"", ",\""), JsonCodec.Serialize(FullScalars()));
        Equal(FullScalars(), JsonCodec.Deserialize<Scalars>(ScalarsJson));
        var basket = TypeFacts.FullBasket();
        Equal(basket, JsonCodec.Deserialize<Basket>(JsonCodec.SerializeToUtf8Bytes(basket)));
        var odd = new Scalars(
            Single: float.NaN,
            Wide: double.NegativeInfinity,
            Epoch: DateTimeOffset.UnixEpoch.AddSeconds(-0.5)
        );
        Equal("""{"single":"NaN","wide":"-Infinity","epoch":-0.5}""", JsonCodec.Serialize(odd));
        Equal(odd, JsonCodec.Deserialize<Scalars>(JsonCodec.Serialize(odd)));
    }

    [Fact]
    public static void JsonSettingsFollowTheProtocol()
    {
        var value = new Scalars(Huge: 5, Iso: DateTimeOffset.UnixEpoch, Renamed: "r");
        Equal(
            """{"huge":5,"iso":"1970-01-01T00:00:00Z","renamed":"r"}""",
            JsonCodec.Serialize(value, JsonSettings.AwsJson)
        );
        Equal("""{"huge":"5","iso":0,"renamed":"r"}""", JsonCodec.Serialize(value, JsonSettings.RpcV2Json));
        var simple = JsonCodec.Serialize(new Scalars(Epoch: DateTimeOffset.UnixEpoch), JsonSettings.SimpleRestJson);
        Equal("""{"epoch":"1970-01-01T00:00:00Z"}""", simple);
        Equal(value, Read<Scalars>("""{"huge":"5","iso":0,"renamed":"r"}""", CodecRole.Server, JsonSettings.RpcV2Json));
    }

    [Fact]
    public static void JsonKeysComeInAnyOrderAndSpelling() =>
        Equal(
            new Line("x", 2),
            JsonCodec.Deserialize<Line>(
                "\uFEFF { \"quantity\" : 2, \"new\": [{\"a\": [1e5, null]}], \"s\\u006bu\":\t\"x\" }\n"
            )
        );

    [Fact]
    public static void ServersRefuseMalformedValues()
    {
        string[] members =
        [
            "\"flag\":\"true\"", "\"flag\":1", "\"tiny\":128", "\"medium\":1.0", "\"medium\":01", "\"medium\":\"1\"",
            "\"large\":9223372036854775808", "\"single\":1e39", "\"wide\":\"1\"", "\"wide\":NaN", "\"wide\":1e999",
            "\"wide\":1.", "\"exact\":1e30", "\"huge\":1.5", "\"huge\":\"1\"", "\"text\":1", "\"text\":\"\\x\"",
            "\"text\":\"\n\"", "\"bytes\":\"AQI\"", "\"bytes\":\"AQ  ID  \"", "\"bytes\":\"-_==\"", "\"epoch\":\"1\"",
            "\"epoch\":1e20", "\"iso\":1", "\"iso\":\"1985-04-12T23:20:50+01:00\"", "\"iso\":\"1985-02-30T23:20:50Z\"",
            "\"iso\":\"1985-04-12 23:20:50Z\"", "\"http\":\"1985-04-12T23:20:50Z\"", "\"gaps\":[1,]", "\"gaps\":{}",
            "\"holes\":{\"a\":[null]}", "\"flag\":true,", "\"new\":[1 2]", "\"flag\":true}",
        ];
        foreach (var member in members)
        {
            Refused(() => Read<Scalars>($"{{{member}}}", CodecRole.Server, JsonSettings.RestJson), member);
        }

        string[] unions = ["{}", "null", "[]", """{"cash":1,"pin":"p"}""", """{"gold":1}""", """{"cash":null}"""];
        foreach (var json in unions)
        {
            Refused(() => Read<Payment>(json, CodecRole.Server), json);
        }
    }

    [Fact]
    public static void ClientsTolerateAndCorrect()
    {
        var zero = new Everything(
            "",
            DateTimeOffset.UnixEpoch,
            new("", 0),
            [],
            new Payment.UnknownCase("", Document.Null),
            new("")
        );
        Equal(zero, Read<Everything>("""{"text":null}""", CodecRole.Client));
        Equal(new Basket("b", Tags: ["a"]), Read<Basket>("""{"id":"b","tags":[null,"a"]}""", CodecRole.Client));
        Equal(new Payment.CashCase(1), Read<Payment>("""{"__type":"x","pin":null,"cash":1.0}""", CodecRole.Client));
        var offset = Read<Scalars>("""{"iso":"1970-01-01T01:00:00+01:00"}""", CodecRole.Client);
        Equal(DateTimeOffset.UnixEpoch, offset.Iso);
    }

    [Fact]
    public static void MissingMembersHavePaths()
    {
        const string json = """{"basket":{"lines":[{"sku":"x","quantity":1},{"sku":"y"}]}}""";
        Equal("/basket/lines/1/quantity", Refused(() => JsonCodec.Deserialize<SearchInput>(json)).Path);
        var server = new JsonShapeDeserializer(Encoding.UTF8.GetBytes(json), CodecRole.Server);
        SearchInput.Schema.Read(server);
        Equal("/basket/lines/1/quantity /basket/id", string.Join(' ', server.MissingMembers));
        Equal("/counts/a~1b", Refused(() => JsonCodec.Deserialize<Basket>("""{"counts":{"a/b":"1"}}""")).Path);
    }

    [Fact]
    public static void OnlyServersFillInTheDefaultsOfAnInput()
    {
        Equal("{}", JsonCodec.Serialize(new SearchInput()));
        Equal(null, Read<SearchInput>("{}", CodecRole.Client).Limit);
        Equal(10, Read<SearchInput>("{}", CodecRole.Server).Limit);
        Equal(3, Read<Defaults>("""{"id":""}""", CodecRole.Server).Loose);
    }

    [Fact]
    public static void NestingIsLimited()
    {
        string Nested(string start, string end, int depth) =>
            string.Concat(Enumerable.Repeat(start, depth)) + "{}" + string.Concat(Enumerable.Repeat(end, depth));

        JsonCodec.Deserialize<Chain>(Nested("{\"next\":", "}", 127));
        Refused(() => JsonCodec.Deserialize<Chain>(Nested("{\"next\":", "}", 128)));
        Refused(() => JsonCodec.Deserialize<Chain>(Nested("{\"new\":", "}", 100_000)));
        Refused(() => Document.Parse(Nested("[", "]", 100_000)));
        var deep = Encoding.UTF8.GetBytes(Nested("{\"next\":", "}", 200_000));
        Refused(() => Chain.Schema.Read(new JsonShapeDeserializer(deep) { MaxDepth = int.MaxValue }));
        Refused(
            () => JsonCodec.Serialize(Enumerable.Range(0, 200_000).Aggregate(new Chain(), (next, _) => new Chain(next)))
        );
    }

    [Fact]
    public static void AlloyTraitsShapeTheJson()
    {
        var rest = new Dictionary<string, Document> { ["extra"] = Document.Null };
        (Alloyed Value, string Json)[] cases =
        [
            (new(null), """{"maybe":null}"""),
            (new(1, Rest: rest), """{"maybe":1,"extra":null}"""),
            (new(1, new Pet.CatCase(new(9, rest))), """{"pet":{"kind":"cat","lives":9,"extra":null},"maybe":1}"""),
            (new(1, new Pet.NoneCase()), """{"pet":{"kind":"none"},"maybe":1}"""),
            (new(1, new Pet.UnknownCase("dog", Document.Map(("kind", "dog")))), """{"pet":{"kind":"dog"},"maybe":1}"""),
            (new(1, Either: new Either.StatusCase(Status.Open)), """{"either":"open","maybe":1}"""),
            (new(1, Either: new Either.TextCase("ajar")), """{"either":"ajar","maybe":1}"""),
            (new(1, Either: new Either.RightCase(new(true))), """{"either":{"right":true},"maybe":1}"""),
            (new(1, Either: new Either.UnknownCase("", 5)), """{"either":5,"maybe":1}"""),
            (new(1, Open: new Open.OtherCase(Document.Map(("new", 1)))), """{"open":{"new":1},"maybe":1}"""),
        ];
        foreach (var (value, json) in cases)
        {
            Equal(json, JsonCodec.Serialize(value));
            Equal(value, JsonCodec.Deserialize<Alloyed>(json));
            Equal(value, Read<Alloyed>(json, CodecRole.Client));
        }

        Equal(new Pet.CatCase(new(9)), Read<Pet>("""{"lives":9,"kind":"cat"}""", CodecRole.Server));
        Refused(() => Read<Either>("""{"sku":"x"}""", CodecRole.Server));
    }

    [Fact]
    public static void NestedUntaggedUnionsAreGuessedOnce()
    {
        var either = Enumerable.Range(0, 50).Aggregate<int, Either>(
            new Either.TextCase("x"),
            (inner, _) => new Either.RightCase(new(true, inner))
        );
        Equal(either, JsonCodec.Deserialize<Either>(JsonCodec.Serialize(either)));
    }

    [Fact]
    public static void RandomValuesAgreeWithSystemTextJson()
    {
        var random = new Random(1);
        for (var round = 0; round < 3000; round++)
        {
            var letters =
                Enumerable.Range(0, random.Next(40)).Select(_ => (char)random.Next(round % 2 == 0 ? 128 : 0xd800));
            var wide = round % 2 == 0
                ? Math.Round(random.NextDouble() * 1e4, random.Next(12))
                : Math.ScaleB(random.NextDouble(), random.Next(-999, 999));
            var time = new DateTimeOffset(random.NextInt64(DateTimeOffset.MaxValue.Ticks), TimeSpan.Zero);
            var value = new Scalars(
                Large: random.NextInt64() >> random.Next(64),
                Wide: round % 3 == 0 ? -wide : wide,
                Text: string.Concat(letters),
                Epoch: time,
                Iso: time
            );
            var json = JsonCodec.Serialize(value);
            var theirs = JsonDocument.Parse(json).RootElement;
            Equal(value.Text, theirs.GetProperty("text").GetString());
            Equal(value.Wide!.Value.ToString(CultureInfo.InvariantCulture), theirs.GetProperty("wide").GetRawText());
            Equal(time, theirs.GetProperty("iso").GetDateTimeOffset());
            Equal(value, JsonCodec.Deserialize<Scalars>(json));
            Equal(
                value,
                JsonCodec.Deserialize<Scalars>(
                    JsonSerializer.Serialize(theirs, new JsonSerializerOptions { WriteIndented = true })
                )
            );
        }
    }

    [Fact]
    public static void DamagedJsonIsJudgedAsSystemTextJsonDoes()
    {
        var random = new Random(2);
        for (var round = 0; round < 6000; round++)
        {
            var bytes = Damaged(Encoding.UTF8.GetBytes(ScalarsJson), random, "{}[]\",:\\ \n0159-+.eEutnZ/"u8);
            var text = Encoding.UTF8.GetString(bytes);
            var isJson = Utf8.IsValid(bytes) && IsJson(bytes);
            True(isJson == Accepts(() => JsonCodec.ParseDocument(bytes)), text);
            True(!Accepts(() => JsonCodec.Deserialize<Scalars>(bytes)) || isJson, text);
            True(Accepts(() => JsonCodec.Deserialize<Unit>(bytes)) == isJson, text);
        }
    }

    [Fact]
    public static void AnOptionalNullableMemberTellsNullFromAbsent()
    {
        const string Nulls = """{"age":null,"name":null,"labels":null}""";
        var (cleared, absent) = (JsonCodec.Deserialize<Patch>(Nulls), JsonCodec.Deserialize<Patch>("{}"));
        Equal((true, true, true), (cleared.AgeIsNullValue, cleared.NameIsNull, cleared.LabelsIsNull));
        True(cleared is { Age: null, Name: null, Labels: null });
        Equal((false, "anon"), (absent.AgeIsNullValue, absent.Name));
        Equal(Nulls, JsonCodec.Serialize(cleared));
        Equal("""{"name":"anon","labels":{}}""", JsonCodec.Serialize(absent));
        Equal("""{"age":1,"name":null,"labels":null}""", JsonCodec.Serialize(cleared with { Age = 1 }));
        True(absent != absent with { AgeIsNullValue = true });
        Equal(absent, JsonCodec.Deserialize<Patch>(Nulls, JsonSettings.RestJson));
        Equal(absent, JsonCodec.Deserialize<Patch>("""{"age":1,"age":null}""", JsonSettings.RestJson));
    }

    private static bool IsJson(byte[] bytes)
    {
        try
        {
            return JsonDocument.Parse(bytes) is not null;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static T Read<T>(string json, CodecRole role, JsonSettings? settings = null)
        where T : IDeserializableShape<T>
    {
        var deserializer = new JsonShapeDeserializer(Encoding.UTF8.GetBytes(json), role, settings);
        var value = T.Schema.Read(deserializer);
        deserializer.ReadEnd();
        return value;
    }
}
