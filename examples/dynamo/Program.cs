using System;
using LayeredCraft.DynamoMapper.Runtime;
using Shop;

// Each item is what PutItemAsync takes and GetItemAsync returns.
var order = OrderMapper.ToItem(new Order(Guid.NewGuid(), DateTime.UtcNow, [new OrderLine("PEN", 2)]));
Console.WriteLine($"Order has {string.Join(", ", order.Keys)}: {OrderMapper.FromItem(order).Lines[0]}");

var warehouse = WarehouseMapper.ToItem(new Warehouse("Leeds", docks: 12));
Console.WriteLine($"Warehouse has {string.Join(", ", warehouse.Keys)}: {WarehouseMapper.FromItem(warehouse).City}");

var article = ArticleMapper.ToItem(new Article("PEN", "Fountain pen") { Price = 25, Currency = "GBP" });
article.Remove("currency");
Console.WriteLine(ArticleMapper.FromItem(article));

try
{
    order["lines"].L[0].M.Remove("quantity");
    OrderMapper.FromItem(order);
}
catch (DynamoMappingException fault)
{
    Console.WriteLine(fault.Message);
}
