using System;
using System.Collections.Generic;
using System.Globalization;
using System.Linq;
using System.Numerics;
using NSmithy.Core;
using Test.Shop;
using static Check;

/// <summary>What keeps data cheap to hold and to write, checked by its effect and not by a clock.</summary>
internal static class CostFacts
{
    [Fact]
    public static void ValuesChosenToCollideHaveDifferentHashCodes()
    {
        const long halves = (1L << 32) + 1;
        Spreads(Schemas.Long, index => index * halves);
        Spreads(Schemas.Integer, index => index * 1009);
        Spreads(Schemas.BigInteger, index => new BigInteger(index * 1009));
        Spreads(Schemas.Double, index => BitConverter.Int64BitsToDouble(index * halves));
        Spreads(Schemas.BigDecimal, index => (decimal)index * halves);
        Spreads(Schemas.Timestamp, index => new DateTimeOffset(index * halves, TimeSpan.Zero));
        Spreads(Scalars.Schema, index => new Scalars(Large: index * halves));
        Equal(Schemas.BigDecimal.ContentHash(1.50m), Schemas.BigDecimal.ContentHash(1.5m));
        Equal(Schemas.Double.ContentHash(0.0), Schemas.Double.ContentHash(-0.0));
    }

    [Fact]
    public static void TheShortestDocumentsAreShared()
    {
        var items = Document.Parse("""[0,999,"",[],{},0,999,"",[],{}]""").AsList();
        True(Enumerable.Range(0, 5).All(index => ReferenceEquals(items[index], items[index + 5])));
        Equal("[1,1.0,-1,1e2,100]", Document.Parse("[1,1.0,-1,1e2,100]").ToString());
    }

    [Fact]
    public static void EveryDoubleIsWrittenInItsShortestForm()
    {
        var random = new Random(1);
        double[] edges = [0, -0.0, 1e-4, 1e-5, 0.000099, 1e9, 999999999.999999, 0.1 + 0.2, 1e15, double.Epsilon];
        var others = Enumerable.Range(0, 50_000).Select(_ =>
            random.NextInt64(-1L << random.Next(50), 1L << random.Next(50)) / Math.Pow(10, random.Next(9)));
        foreach (var value in edges.Concat(others))
        {
            Equal($$"""{"wide":{{value.ToString(CultureInfo.InvariantCulture)}}}""", JsonCodec.Serialize(new Scalars(Wide: value)));
        }
    }

    private static void Spreads<T>(Schema<T> schema, Func<int, T> value)
    {
        var buckets = new HashSet<long>(Enumerable.Range(1, 500).Select(index => schema.ContentHash(value(index)) % 1009L));
        True(buckets.Count > 250, $"{schema}: {buckets.Count} buckets");
    }
}
