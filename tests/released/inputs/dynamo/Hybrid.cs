using System.Collections.Generic;
using Amazon.DynamoDBv2.Model;
using LayeredCraft.DynamoMapper.Runtime;

namespace Shop;

// Sku and Title are arguments and Price is in the initializer. Currency is assigned only if the item has it.
public record Article(string Sku, string Title)
{
    public decimal Price { get; init; }

    public string Currency { get; set; } = "EUR";
}

[DynamoMapper]
public static partial class ArticleMapper
{
    public static partial Dictionary<string, AttributeValue> ToItem(Article source);

    public static partial Article FromItem(Dictionary<string, AttributeValue> item);
}
