using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Bench;
using NSmithy.Core;

// Prints a line for each case: its name, the size of the JSON, and our and their seconds for one call.
var options = new JsonSerializerOptions
{
    PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
};
var random = new Random(1);
Compare("one order", MakeOrder(0));
Compare("100 orders", new Page([.. Enumerable.Range(0, 100).Select(MakeOrder)], "b3JkZXItMTAw"));

Order MakeOrder(int number) =>
    new(
        $"order-{random.NextInt64():x16}",
        new(random.NextInt64(1_000_000_000), number % 5 == 0 ? "Zoë Müller" : "Ann Smith", $"ann{number}@example.com"),
        DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_000 + random.Next()),
        random.Next(100_000) / 100.0,
        [MakeLine(), MakeLine(), MakeLine()],
        IsGift: number % 2 == 0,
        Note: number % 4 == 0 ? "Leave it by the \"blue\" door.\nRing twice, please." : null,
        Tags: ["express", "fragile"],
        Attributes: new Dictionary<string, string> { ["channel"] = "web", ["warehouse"] = "north-2" }
    );

Line MakeLine() => new($"SKU-{random.Next(99_999)}", random.Next(1, 20), random.Next(10_000) / 100.0);

void Compare<T>(string name, T value)
    where T : IDeserializableShape<T>
{
    var json = JsonCodec.SerializeToUtf8Bytes(value);
    var theirs = JsonSerializer.SerializeToUtf8Bytes(value, options);
    if (!value.Equals(JsonSerializer.Deserialize<T>(json, options)) || !value.Equals(JsonCodec.Deserialize<T>(theirs)))
    {
        throw new InvalidOperationException("The two do not read what the other writes.");
    }

    Race(
        $"read, {name}",
        json.Length,
        () => JsonCodec.Deserialize<T>(json),
        () => JsonSerializer.Deserialize<T>(json, options)
    );
    Race(
        $"write, {name}",
        json.Length,
        () => JsonCodec.SerializeToUtf8Bytes(value),
        () => JsonSerializer.SerializeToUtf8Bytes(value, options)
    );
}

// They take turns, first to warm up until the JIT has done its last tier, and then for the best batch of each.
void Race(string name, int size, params Func<object?>[] contenders)
{
    var calls = 200_000 / size;
    double[] best = [];
    foreach (var seconds in (int[])[3, 2])
    {
        best = [double.MaxValue, double.MaxValue];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds;)
        {
            for (var index = 0; index < contenders.Length; index++)
            {
                var start = Stopwatch.GetTimestamp();
                for (var call = 0; call < calls; call++)
                {
                    GC.KeepAlive(contenders[index]());
                }

                best[index] = Math.Min(best[index], Stopwatch.GetElapsedTime(start).TotalSeconds / calls);
            }
        }
    }

    Console.WriteLine(FormattableString.Invariant($"{name}\t{size}\t{best[0]}\t{best[1]}"));
}
