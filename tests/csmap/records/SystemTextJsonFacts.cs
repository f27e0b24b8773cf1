using System;
using System.Collections.Generic;
using System.IO;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using NSmithy.Core;
using Test.Shop;
using static Check;

internal static class SystemTextJsonFacts
{
    private static readonly JsonSerializerOptions Web = new(JsonSerializerDefaults.Web);
    private static readonly JsonSerializerOptions Wire = new JsonSerializerOptions(Web).UseSmithyWireFormat();
    private static readonly BigInteger Huge = BigInteger.Pow(-10, 31);
    private static readonly DateTimeOffset Noon = new(2024, 2, 29, 12, 0, 0, 5, TimeSpan.FromHours(2));
    private static readonly Dictionary<Status, IReadOnlyList<BigInteger?>> Totals = new() { [Status.Open] = [Huge, null] };

    [Fact]
    public static void EveryKindOfTypeRoundTrips()
    {
        var scalars = new Scalars(Huge: Huge, Http: Noon, Any: Document.Parse("""[1.10,{"a":null}]"""), Priority: new(9));
        var notes = new Dictionary<string, Document> { ["none"] = Document.Null, ["Some"] = "<b>" };
        RoundTrips(scalars);
        RoundTrips(new Basket("b", Status: new("new"), Counts: new Dictionary<Status, int> { [Status.Open] = 1 }));
        RoundTrips(new Ledger(Document.Null, notes, Totals, [Priority.High, default]));
        RoundTrips(new Defaults("d", Status: Status.Open, Huge: 3, When: Noon, Nan: 1));
        RoundTrips(new Chain(new Chain(new Chain())));
        RoundTrips(new Patch { Labels = null, LabelsIsNull = true, AgeIsNull = true });
        RoundTrips(new Dictionary<Priority, Status?> { [Priority.Low] = null, [new(-4)] = Status.Open });
        RoundTrips(new Mine(default, new Either.TextCase("open"), Document.List(1, null)));
        RoundTrips(Unit.Value);
        Entry[] entries =
        [
            new Entry.ValueCase(new("s", 1)), new Entry.SumCase(Huge), new Entry.TotalsCase(Totals), new Entry.WhenCase(Noon),
            new Entry.NoteCase(Document.Null), new Entry.ScalarsCase(scalars), new Entry.ScalarsCase(new()),
            new Entry.InnerCase(new Entry.UnknownCase("later", Document.Map(("n", 1)))),
        ];
        RoundTrips(new Ledger(1, Entry: entries[0]));
        foreach (var entry in entries)
        {
            RoundTrips(entry);
            // ASP.NET Core writes a result by its type at run time.
            var json = JsonSerializer.Serialize<object>(entry, Web);
            Equal(entry, JsonSerializer.Deserialize<Entry>(json, Web));
            Equal(entry, JsonSerializer.Deserialize(json, entry.GetType(), Web));
        }
    }

    [Fact]
    public static void TheFormsAreThoseOfTheManual()
    {
        Equal("""["open",2]""", JsonSerializer.Serialize<object[]>([Status.Open, Priority.High]));
        Equal("""[{"cash":5},{"free":{}}]""", JsonSerializer.Serialize<Payment[]>([new Payment.CashCase(5), new Payment.FreeCase()]));
        Equal("""{"value":{"Sku":"s","Quantity":1,"IsBulk":false}}""", JsonSerializer.Serialize<Entry>(new Entry.ValueCase(new("s", 1))));
        Equal("""{"at":"2024-02-29T12:00:00.005+02:00"}""", JsonSerializer.Serialize<Entry>(new Entry.WhenCase(Noon)));
        Equal($$"""{"sum":{{Huge.ToString(System.Globalization.CultureInfo.InvariantCulture)}}}""", JsonSerializer.Serialize<Entry>(new Entry.SumCase(Huge)));
        Equal(new Defaults("d"), JsonSerializer.Deserialize<Defaults>("""{"Id":"d"}"""));
    }

    [Fact]
    public static void WhatTheFirstReleaseStoredIsRead()
    {
        const string basket = """{"id":"b","note":null,"tags":["a"],"photo":"AQ==","counts":null,"lines":[{"sku":"s","quantity":2,"isBulk":false}],"status":null,"payment":null}""";
        var read = JsonSerializer.Deserialize<Basket>(basket, Web)!;
        Equal(new Basket("b", Tags: ["a"], Photo: [1], Lines: [new("s", 2)]), read);
        Equal(basket, JsonSerializer.Serialize(read, Web));
        Equal(Status.Open, JsonSerializer.Deserialize<Basket>("""{"id":"b","status":{"value":"open"}}""", Web)!.Status);
        Equal(Priority.High, JsonSerializer.Deserialize<Priority>("""{"Value":2}"""));
        Equal(new Payment.CashCase(5), JsonSerializer.Deserialize<Payment.CashCase>("""{"Value":5}"""));
        Equal(new Payment.FreeCase(), JsonSerializer.Deserialize<Payment.FreeCase>("{}"));
    }

    [Fact]
    public static void WhatCannotBeReadIsAJsonException()
    {
        Fails<Payment>("{}", "[]", """{"cash":1,"pin":"2"}""", """{"cash":"x"}""", """{"pin":null}""");
        Fails<Payment.CashCase>("""{"pin":"2"}""", "{}");
        Fails<Status>("1", """{"name":"open"}""", "[]");
        Fails<Priority>("1.5", "null", "\"high\"", "99999999999");
        Fails<Scalars>("""{"huge":{"isZero":false}}""", """{"huge":1.5}""");
        True(Throws<JsonException>(() => JsonSerializer.Deserialize<Line>("""{"sku":"s"}""", Wire)));
    }

    [Fact]
    public static void AThrownErrorRoundTrips()
    {
        try
        {
            throw new Late("Too late.", "o1", Status.Open, Huge) { StatusCode = 409 };
        }
        catch (Late thrown)
        {
            var read = JsonSerializer.Deserialize<Ledger>(JsonSerializer.Serialize(new Ledger(1, Fault: thrown)))!.Fault!;
            Equal(("Too late.", "o1", Status.Open, Huge, 409), (read.Message, read.Order, read.Status, read.Days, read.StatusCode));
        }

        var plain = JsonSerializer.Deserialize<NotFound>(JsonSerializer.Serialize(new NotFound("Gone.", "b", "db"), Web), Web)!;
        Equal(("Gone.", "b", "db"), (plain.Message, plain.Id, plain.SourceValue));
    }

    [Fact]
    public static void MembersThatDifferOnlyByCaseStayApart()
    {
        RoundTrips(new Signup("a", "b"));
        Equal("""{"username":"a","UserName_2":"b"}""", JsonSerializer.Serialize(new Signup("a", "b"), Web));
        Equal(new Signup("a"), JsonSerializer.Deserialize<Signup>("""{"username":"a"}""", Web));
        var json = JsonSerializer.Serialize(new Barred("No.", "own", "why") { RequestId = "header" }, Web);
        var read = JsonSerializer.Deserialize<Barred>(json, Web)!;
        Equal(("No.", "own", "why", "header"), (read.Message, read.RequestID, read.Reason, read.RequestId));
    }

    [Fact]
    public static void WritingAStreamDoesNotUseItUp()
    {
        var body = new MemoryStream([1, 2, 3]) { Position = 1 };
        var json = JsonSerializer.Serialize(new Upload(body));
        Equal(("""{"Body":"AgM="}""", 1L), (json, body.Position));
        Equal(2, JsonSerializer.Deserialize<Upload>(json)!.Body.ReadByte());
        var once = new System.IO.Compression.GZipStream(body, System.IO.Compression.CompressionMode.Decompress);
        True(Throws<NotSupportedException>(() => JsonSerializer.Serialize(new Upload(once))));
    }

    [Fact]
    public static void TheUsersOwnConverterWins()
    {
        var options = new JsonSerializerOptions { Converters = { new Hex() } };
        True(JsonSerializer.Serialize(new Scalars(Huge: 255), options).Contains("\"Huge\":\"0ff\""));
    }

    [Fact]
    public static void OneCallGivesTheWireForm()
    {
        var scalars = new Scalars(Wide: double.NaN, Epoch: Noon, Renamed: "é<", Huge: Huge);
        Either either = new Either.LineCase(new("s", 1));
        var json = JsonSerializer.Serialize(new Holder([scalars], either), Wire);
        Equal($$"""{"items":[{{JsonCodec.Serialize(scalars)}}],"choice":{{JsonCodec.Serialize(either)}}}""", json);
        var read = JsonSerializer.Deserialize<Holder>(json, Wire)!;
        Equal((scalars, either), (read.Items[0], read.Choice));
        var lenient = new JsonSerializerOptions { AllowTrailingCommas = true }.UseSmithyWireFormat(JsonSettings.AwsJson);
        Equal("r", JsonSerializer.Deserialize<Scalars>("""{"renamed":"r",}""", lenient)!.Renamed);
        Equal("b", JsonSerializer.Deserialize<NotFound>("""{"id":"b"}""", Wire)!.Id);
    }

    private static void RoundTrips<T>(T value)
    {
        var terse = new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, WriteIndented = true };
        foreach (var options in (JsonSerializerOptions[])[JsonSerializerOptions.Default, Web, terse])
        {
            var json = JsonSerializer.Serialize(value, options);
            var read = JsonSerializer.Deserialize<T>(json, options);
            Equal(json, JsonSerializer.Serialize(read, options));
            True(value is System.Collections.IDictionary || value!.Equals(read), json);
        }
    }

    private static void Fails<T>(params string[] texts)
    {
        foreach (var text in texts)
        {
            True(Throws<JsonException>(() => JsonSerializer.Deserialize<T>(text, Web)), text);
        }
    }

    private static bool Throws<TException>(Action action)
        where TException : Exception
    {
        try
        {
            action();
            return false;
        }
        catch (TException)
        {
            return true;
        }
    }

    private sealed record Mine(Status Unset, Either Choice, Document Extra);

    private sealed record Holder(List<Scalars> Items, Either Choice);

    private sealed class Hex : JsonConverter<BigInteger>
    {
        public override BigInteger Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString("x"));
    }
}
