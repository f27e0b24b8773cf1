using System;
using System.Linq;
using NSmithy.Core;
using Test.Shop;
using static Check;

internal static class CborFacts
{
    private const string Wide = "6477696465";
    private const string Text = "6474657874";
    private const string Gaps = "6467617073";

    public static T Read<T>(string hex)
        where T : IDeserializableShape<T> => CborCodec.Deserialize<T>(Convert.FromHexString(hex.Replace(" ", "")));

    [Fact]
    public static void ATagMayBeWiderThanItNeedsAndSelfDescriptionIsPassedOver()
    {
        const string epoch = "A16565706F6368", huge = "A16468756765", any = "A163616E79";
        foreach (var hex in (string[])[epoch + "D80105", epoch + "DB000000000000000105", "D9D9F7" + epoch + "DA0000D9F7C105"])
        {
            Equal(DateTimeOffset.FromUnixTimeSeconds(5), Read<Scalars>(hex).Epoch);
        }

        Equal(-2, Read<Scalars>(huge + "D8034101").Huge);
        Equal("15e-1", Read<Scalars>(any + "D9000482200F").Any!.ToString());
        Refused(() => Read<Scalars>(epoch + "D80205"));
        Refused(() => Read<Scalars>("D9D9F7"));
    }

    [Fact]
    public static void CborHoldsEveryType()
    {
        Scalars[] values =
        [
            JsonFacts.FullScalars(),
            new(
                Large: long.MaxValue,
                Huge: 0,
                Exact: decimal.MinValue,
                Epoch: DateTimeOffset.MinValue,
                Iso: DateTimeOffset.MaxValue
            ),
            new(Wide: double.NaN, Epoch: DateTimeOffset.UnixEpoch.AddMilliseconds(-1), Text: new('é', 70_000)),
            new(Any: Document.Parse("[123456789012345678901234567890, 0.12345678901234567890123, 1e999]")),
        ];
        foreach (var value in values)
        {
            Equal(value, CborCodec.Deserialize<Scalars>(CborCodec.Serialize(value)));
        }

        Equal(TypeFacts.FullBasket(), CborCodec.Deserialize<Basket>(CborCodec.Serialize(TypeFacts.FullBasket())));
    }

    [Fact]
    public static void CborComesInAnyWidthAndLength()
    {
        Equal(1.5, Read<Scalars>($"a1 {Wide} f93e00").Wide);
        Equal(double.NegativeInfinity, Read<Scalars>($"a1 {Wide} f9fc00").Wide);
        Equal(-10, Read<Scalars>($"a1 {Wide} 3b0000000000000009").Wide);
        Equal(
            new Scalars(Text: "abc", Gaps: [1, null]),
            Read<Scalars>($"bf {Text} 7f 6161 626263 ff {Gaps} 9f 01 f7 ff ff")
        );
        Equal(
            new Scalars(Wide: 1),
            Read<Scalars>($"a2 6178 bf 01 c1 9f 5f 4101 ff fb0000000000000000 ff ff {Wide} 01")
        );
    }

    [Fact]
    public static void MalformedCborIsRefused()
    {
        string[] inputs =
        [
            "", "a1", "80", "a0 00", "a1 01 01", $"a1 {Text} 61ff", $"a1 {Text} 4161", $"a1 {Text} 7f 7f ff ff",
            $"a1 {Text} 7bffffffffffffffff", $"a1 {Gaps} 9a7fffffff", $"a1 {Gaps} 81 1affffffff", $"a1 {Wide} 1c",
            "a1 6178 ff", "a1 6178" + string.Concat(Enumerable.Repeat("81", 100_000)),
        ];
        foreach (var input in inputs)
        {
            Refused(() => Read<Scalars>(input), input);
        }
    }

    [Fact]
    public static void DamagedCborThrowsOnlyOurException()
    {
        var (random, whole) = (new Random(3), CborCodec.Serialize(JsonFacts.FullScalars()));
        var damaged = Enumerable.Range(0, 6000).Select(_ => Damaged(whole, random, [])).ToList();
        True(damaged.Count(bytes => Accepts(() => CborCodec.Deserialize<Scalars>(bytes))) is > 100 and < 5900);
        True(damaged.Count(bytes => Accepts(() => Document.Parse(CborCodec.ParseDocument(bytes).ToString()))) > 100);
    }
}
