using System;
using System.Collections.Generic;
using Amazon.DynamoDBv2.Model;
using LayeredCraft.DynamoMapper.Runtime;

namespace Shop;

public readonly record struct CustomerId(string Text)
{
    public override string ToString() => Text;
}

public abstract record Entity(CustomerId Id);

public record Customer(CustomerId Id, string Name) : Entity(Id);

public record Purchase(CustomerId Id, DateOnly Day, int Number, DateTime Expires) : Entity(Id);

[DynamoMapper(DiscriminatorName = "type")]
[DynamoDerivedType(typeof(Customer), "customer")]
[DynamoDerivedType(typeof(Purchase), "purchase")]
[DynamoKey("pk", "CUSTOMER#{Id}")]
[DynamoKey("sk", "PROFILE", For = typeof(Customer))]
[DynamoKey("sk", "ORDER#{Day}#{Number:D4}", For = typeof(Purchase))]
[DynamoConverter(typeof(CustomerId), ToMethod = nameof(WriteId), FromMethod = nameof(ReadId))]
[DynamoField(nameof(Purchase.Expires), AttributeName = "ttl", Format = DynamoFormats.EpochSeconds)]
public static partial class ShopTable
{
    public static partial Dictionary<string, AttributeValue> ToItem(Entity source);

    public static partial Entity FromItem(Dictionary<string, AttributeValue> item);

    private static AttributeValue WriteId(CustomerId id) => new() { S = id.Text };

    private static CustomerId ReadId(AttributeValue value) => new(value.S);
}
