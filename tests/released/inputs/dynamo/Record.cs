using System;
using System.Collections.Generic;
using Amazon.DynamoDBv2.Model;
using LayeredCraft.DynamoMapper.Runtime;

namespace Shop;

// A record is made by its primary constructor.
public record Order(Guid Id, DateTime PlacedAt, IReadOnlyList<OrderLine> Lines, string? Note = null);

public readonly record struct OrderLine(string Sku, int Quantity);

[DynamoMapper]
[DynamoField(nameof(Order.Id), AttributeName = "pk")]
public static partial class OrderMapper
{
    public static partial Dictionary<string, AttributeValue> ToItem(Order source);

    public static partial Order FromItem(Dictionary<string, AttributeValue> item);
}
