using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Numerics;
using System.Reflection;
using System.Threading.Tasks;
using NSmithy.Core;
using Test.Shop;
using static Check;

namespace Test.Shop
{
    public partial record Line
    {
        public bool IsBulk => Quantity > 9;
    }
}

internal static class TypeFacts
{
    public static Basket FullBasket() =>
        new(
            "b1",
            Note: "note",
            Tags: ["a", "b"],
            Photo: [1, 2],
            Counts: new Dictionary<Status, int> { [Status.Open] = 1, [Status.Closed] = 2 },
            Lines: [new("x", 1), new("y", 2)],
            Status: Status.Open,
            Payment: new Payment.VoucherCase(["v"])
        );

    [Fact]
    public static void RecordsCompareByContent()
    {
        var basket = FullBasket();
        var reordered = basket with
        {
            Counts = new Dictionary<Status, int> { [Status.Closed] = 2, [Status.Open] = 1 },
            Tags = new List<string> { "a", "b" },
        };
        True(basket == FullBasket() && basket == reordered && basket.Equals((object)reordered));
        Equal(1, new HashSet<Basket> { basket, FullBasket(), reordered }.Count);
        Basket?[] others =
        [
            null,
            basket with { Id = "b2" },
            basket with { Tags = ["b", "a"] },
            basket with { Tags = [] },
            basket with { Tags = null },
            basket with { Photo = [1, 3] },
            basket with { Counts = new Dictionary<Status, int> { [Status.Open] = 1, [Status.Closed] = 3 } },
            basket with { Lines = [new("x", 1), new("y", 3)] },
            basket with { Payment = new Payment.VoucherCase(["w"]) },
            basket with { Payment = new Payment.FreeCase() },
            new SpecialBasket(basket),
        ];
        True(others.All(other => basket != other && other != basket));
        True(new Scalars(Wide: double.NaN, Gaps: [1, null]) == new Scalars(Wide: double.NaN, Gaps: [1, null]));
        True(new Scalars(Gaps: [null]) != new Scalars(Gaps: [0]));
    }

    [Fact]
    public static void DefaultsWorkForEveryType()
    {
        var defaults = new Defaults("id");
        Equal((0.1f, (sbyte)-3, 19.99m), (defaults.Ratio, defaults.Tiny, defaults.Price));
        Equal(-BigInteger.Parse("123456789012345678901234567890"), defaults.Huge);
        Equal((Status.Closed, Priority.High), (defaults.Status, defaults.Priority));
        Equal(new DateTimeOffset(2040, 1, 1, 0, 0, 0, 500, TimeSpan.Zero), defaults.When);
        Equal(DateTimeOffset.UnixEpoch.AddMilliseconds(-1250), defaults.Before);
        True(defaults is { Bytes: [104, 105], Tags: [], Counts.Count: 0, Nan: double.NaN, Count: 7, Loose: null });
        Equal(1.5m, defaults.Any!.AsDecimal());
        Equal(default, new Defaults("id", When: default(DateTimeOffset)).When);
        var read = JsonCodec.Deserialize<Defaults>("""{"id":"id"}""");
        Equal(defaults, read);
        read.Bytes[0] = 0;
        Equal(defaults, JsonCodec.Deserialize<Defaults>("""{"id":"id"}"""));
    }

    [Fact]
    public static void EnumsHoldUnknownValues()
    {
        var read = JsonCodec.Deserialize<Basket>("""{"id":"b","status":"lost"}""");
        Equal(new Status("lost"), read.Status);
        Equal("""{"id":"b","status":"lost"}""", JsonCodec.Serialize(read));
        Equal(new Priority(9), JsonCodec.Deserialize<Scalars>("""{"priority":9}""").Priority);
        Equal("open 2", $"{Status.Open} {Priority.High}");
    }

    [Fact]
    public static void SensitiveValuesNeverAppearInToString()
    {
        var keys = new Dictionary<string, int> { ["hush"] = 1 };
        var login = new Login("ann", "hush", ["hush"], keys, new Card("hush"), Mood.Glum);
        Equal(
            "Login { User = ann, Password = ***, Hints = [***], ByHint = { [***] = 1 }, Card = ***, Mood = *** }",
            login.ToString()
        );
        object[] holders =
        [
            new Card("hush"),
            new Mood("hush"),
            new Payment.PinCase("hush"),
            new Basket("b", Payment: new Payment.PinCase("hush")),
            new SpecialLogin(login),
            new Denied("hush"),
            new InvalidOperationException("outer", new Denied("hush")),
            Refused(() => JsonCodec.Deserialize<Login>("""{"byHint":{"hush":"hush"}}""")),
        ];
        True(holders.All(holder => !holder.ToString()!.Contains("hush")));
        Equal("hush", new Denied("hush").Message);
    }

    [Fact]
    public static void ToStringSpellsOutCollections() =>
        Equal(
            "Basket { Note = note, Id = b1, Tags = [a, b], Photo = byte[2], Counts = { [open] = 1, [closed] = 2 }, "
                + "Lines = [Line { Sku = x, Quantity = 1 }, Line { Sku = y, Quantity = 2 }], Status = open, "
                + "Payment = VoucherCase { Value = [v] } }",
            FullBasket().ToString()
        );

    [Fact]
    public static void UnionsMatchEachCase()
    {
        Payment[] payments =
        [
            new Payment.CashCase(5),
            new Payment.VoucherCase(["v"]),
            new Payment.PinCase("p"),
            new Payment.FreeCase(),
            new Payment.UnknownCase("gold", 1),
        ];
        var matched = payments.Select(payment =>
            payment.Match(cash: n => $"{n}", voucher: v => v[0], pin: p => p, free: () => "-", unknown: u => u.Name)
        );
        Equal("5 v p - gold", string.Join(' ', matched));
        True(payments.All(payment => JsonCodec.Deserialize<Payment>(JsonCodec.Serialize(payment)) == payment));
        True(payments.All(payment => CborCodec.Deserialize<Payment>(CborCodec.Serialize(payment)) == payment));
    }

    [Fact]
    public static void ErrorsAreExceptions()
    {
        ShopException error = new NotFound("gone", "b1", sourceValue: "shelf");
        Equal(("gone", "NotFound", "client"), (error.Message, error.ErrorCode!, error.Fault!));
        Equal("""{"id":"b1","message":"gone","source":"shelf"}""", JsonCodec.Serialize((NotFound)error));
        Equal("{}", JsonCodec.Serialize(new Stray()));
        Equal("hi", JsonCodec.Deserialize<Stray>("""{"Message":"hi"}""").Message);
        Equal(typeof(SmithyException), typeof(Stray).BaseType);
        Equal(typeof(SmithyException), typeof(ShopException).BaseType);
        True(new Busy("later", error) is { Message: "later", Fault: "server", InnerException: NotFound });
    }

    [Fact]
    public static void TypesFollowTheMapping()
    {
        var (id, note, _, _, _, _, _, _) = new Basket("b");
        Equal(("b", (string?)null), (id, note));
        True(new Line("x", 10).IsBulk);
        Equal(typeof(Stream), typeof(Upload).GetProperty("Body")!.PropertyType);
        Equal(typeof(IReadOnlyList<int?>), typeof(Scalars).GetProperty("Gaps")!.PropertyType);
        var cart = typeof(Basket).Assembly.GetType("Test.Shop.Cart")!;
        Equal("Use Basket. (since 2.0)", cart.GetCustomAttribute<ObsoleteAttribute>()!.Message);
        True(cart.GetProperty("Size")!.IsDefined(typeof(ObsoleteAttribute)));
    }

    [Fact]
    public static void RecursiveShapesInitialiseFromAnyThread()
    {
        Parallel.Invoke(() => _ = Ping.Schema.Members, () => _ = Pong.Schema.Members);
        True(Ping.Schema.Members[0].Target.Members[0].Target == Ping.Schema);
        var chain = new Chain(new Chain(new Chain()));
        Equal("""{"next":{"next":{}}}""", JsonCodec.Serialize(chain));
        Equal(chain, JsonCodec.Deserialize<Chain>(JsonCodec.Serialize(chain)));
    }

    [Fact]
    public static void SchemasCarryTraits()
    {
        Equal("test.shop#Basket", ((ISerializableShape)FullBasket()).Schema.Id);
        Equal(new Bounds(1, 8), Basket.Schema.FindMember("tags")!.Target.Members[0].Traits.Length);
        True(NotFound.Schema.Traits is { Error: "client", HttpError: 404 } && Busy.Schema.Traits.IsThrottling);
        True(Status.Schema is { EnumValues: ["open", "closed", "audit"], Traits.InternalValues: ["audit"] });
    }

    [Fact]
    public static void DocumentsCompareByContent()
    {
        var built = Document.Map(("a", Document.List(1, 2.5, "x", true, null)), ("b", 100));
        var parsed = Document.Parse("""{ "b": 1e2, "a": [1.0, 25e-1, "x", true, null] }""");
        True(built == parsed && built.GetHashCode() == parsed.GetHashCode());
        True(built != Document.Map(("a", 1)) && Document.From(1) != Document.From("1") && Document.From(10) != 1);
        Equal("""{"a":[1,2.5,"x",true,null],"b":100}""", built.ToString());
        Equal((100, "x"), (parsed["b"].AsInt32(), parsed["a"][2].AsString()));
    }

    private sealed record SpecialBasket : Basket
    {
        public SpecialBasket(Basket original)
            : base(original) { }
    }

    private sealed record SpecialLogin : Login
    {
        public SpecialLogin(Login original)
            : base(original) { }
    }
}
