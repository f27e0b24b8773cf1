using System.Collections.Generic;

namespace Shop.Orders
{
    public static class Keys
    {
        public const string Prefix = Root + "#", Compact = "yyyyMMdd";
        private const string Root = "shop";
    }

    partial class Order
    {
        public required string PlacedBy { get; init; }
    }

    partial class Persistence
    {
        [LayeredCraft.DynamoMapper.Runtime.DynamoField(memberName: "PlacedBy", AttributeName = "by \"whom\"\\\u2028")]
        partial class OrderMapper
        {
            internal static partial Order FromItem(Dictionary<string, Amazon.DynamoDBv2.Model.AttributeValue> model);
        }
    }
}

namespace Shop.Catalog
{
    public readonly record struct StockUnit(string Code);

    // The SDK has a Tag too.
    public record Tag(string Text);

    public static class Shelf
    {
        public record Row(int Height);
    }
}
