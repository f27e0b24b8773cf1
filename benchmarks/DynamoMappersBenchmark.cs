// Prints, for each item and direction, the seconds that the generated mapper takes and that the hand-written one does.
using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Amazon.DynamoDBv2.Model;
using LayeredCraft.DynamoMapper.Runtime;
using Item = System.Collections.Generic.Dictionary<string, Amazon.DynamoDBv2.Model.AttributeValue>;

var flat = new Flat("c-104729", "Ada Lovelace", "ada@example.com", 36, 1234567890123, 1299.95m, 0.875, true);
var placed = new DateTime(2024, 7, 15, 13, 4, 5, DateTimeKind.Utc);
var order = new Order(Guid.NewGuid(), placed, Status.Paid, "Ring twice", new("12 High Street", "Leeds", "LS1 4AB"), []);
for (var number = 1; number <= 5; number++)
{
    order.Lines.Add(new($"SKU-{number}", number, 19.99m * number));
}

Compare("flat", flat, FlatMapper.ToItem, FlatMapper.FromItem, ByHand.Write, ByHand.ReadFlat);
Compare("order", order, OrderMapper.ToItem, OrderMapper.FromItem, ByHand.Write, ByHand.ReadOrder);

void Compare<T>(string name, T value, Func<T, Item> write, Func<Item, T> read, Func<T, Item> theirWrite, Func<Item, T> theirRead)
{
    static bool Same(object? one, object? other) => JsonSerializer.Serialize(one) == JsonSerializer.Serialize(other);
    var item = write(value);
    if (!Same(item, theirWrite(value)) || !Same(value, read(item)) || !Same(value, theirRead(item)))
    {
        throw new InvalidOperationException("The two mappers do not agree.");
    }

    Race($"write, {name}", () => write(value), () => theirWrite(value));
    Race($"read, {name}", () => read(item), () => theirRead(item));
}

// They take turns, first to warm up until the JIT has done its last tier, and then for the best batch of each.
void Race(string name, params Func<object?>[] contenders)
{
    const int Calls = 500;
    double[] best = [];
    foreach (var seconds in (int[])[3, 3])
    {
        best = [double.MaxValue, double.MaxValue];
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds;)
        {
            for (var index = 0; index < contenders.Length; index++)
            {
                var start = Stopwatch.GetTimestamp();
                for (var call = 0; call < Calls; call++)
                {
                    GC.KeepAlive(contenders[index]());
                }

                best[index] = Math.Min(best[index], Stopwatch.GetElapsedTime(start).TotalSeconds / Calls);
            }
        }
    }

    Console.WriteLine(FormattableString.Invariant($"{name}\t{best[0]}\t{best[1]}"));
}

record Flat(string Id, string Name, string Mail, int Age, long Seq, decimal Total, double Score, bool On);

enum Status { Open, Paid, Shipped }

record Address(string Street, string City, string Code);

record Line(string Sku, int Quantity, decimal Price);

record Order(Guid Id, DateTime Placed, Status Status, string? Note, Address Address, List<Line> Lines);

[DynamoMapper]
static partial class FlatMapper
{
    public static partial Item ToItem(Flat source);
    public static partial Flat FromItem(Item item);
}

[DynamoMapper]
static partial class OrderMapper
{
    public static partial Item ToItem(Order source);
    public static partial Order FromItem(Item item);
}

// Sizes every collection, looks each attribute up once, and uses no LINQ. It checks nothing beyond what parsing does.
static class ByHand
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static Item Write(Flat flat) =>
        new(8)
        {
            ["id"] = new() { S = flat.Id },
            ["name"] = new() { S = flat.Name },
            ["mail"] = new() { S = flat.Mail },
            ["age"] = new() { N = flat.Age.ToString(Invariant) },
            ["seq"] = new() { N = flat.Seq.ToString(Invariant) },
            ["total"] = new() { N = flat.Total.ToString(Invariant) },
            ["score"] = new() { N = flat.Score.ToString(Invariant) },
            ["on"] = new() { BOOL = flat.On },
        };

    public static Flat ReadFlat(Item item) =>
        new(
            item["id"].S,
            item["name"].S,
            item["mail"].S,
            int.Parse(item["age"].N, Invariant),
            long.Parse(item["seq"].N, Invariant),
            decimal.Parse(item["total"].N, Invariant),
            double.Parse(item["score"].N, Invariant),
            item["on"].BOOL!.Value
        );

    public static Item Write(Order order)
    {
        var item = new Item(6)
        {
            ["id"] = new() { S = order.Id.ToString() },
            ["placed"] = new() { S = order.Placed.ToString("O", Invariant) },
            ["status"] = new() { S = order.Status.ToString() },
        };
        if (order.Note is not null)
        {
            item["note"] = new() { S = order.Note };
        }

        var address = new Item(3)
        {
            ["street"] = new() { S = order.Address.Street },
            ["city"] = new() { S = order.Address.City },
            ["code"] = new() { S = order.Address.Code },
        };
        var lines = new List<AttributeValue>(order.Lines.Count);
        foreach (var line in order.Lines)
        {
            var map = new Item(3)
            {
                ["sku"] = new() { S = line.Sku },
                ["quantity"] = new() { N = line.Quantity.ToString(Invariant) },
                ["price"] = new() { N = line.Price.ToString(Invariant) },
            };
            lines.Add(new() { M = map });
        }

        item["address"] = new() { M = address };
        item["lines"] = new() { L = lines };
        return item;
    }

    public static Order ReadOrder(Item item)
    {
        var (address, stored) = (item["address"].M, item["lines"].L);
        var lines = new List<Line>(stored.Count);
        foreach (var element in stored)
        {
            var line = element.M;
            lines.Add(new(line["sku"].S, int.Parse(line["quantity"].N, Invariant), decimal.Parse(line["price"].N, Invariant)));
        }

        return new(
            Guid.Parse(item["id"].S),
            DateTime.ParseExact(item["placed"].S, "O", Invariant, DateTimeStyles.RoundtripKind),
            Enum.Parse<Status>(item["status"].S),
            item.TryGetValue("note", out var note) ? note.S : null,
            new(address["street"].S, address["city"].S, address["code"].S),
            lines
        );
    }
}
