using System;
using System.IO;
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

// One table holds customers and their purchases.
var day = new DateOnly(2024, 7, 15);
var expires = new DateTime(2024, 8, 14, 12, 0, 0, DateTimeKind.Utc);
var purchase = ShopTable.ToItem(new Purchase(new CustomerId("c1"), day, 7, expires));
var (type, ttl) = (purchase[ShopTable.AttributeNames.Discriminator], purchase[ShopTable.AttributeNames.Expires]);
Console.WriteLine($"{purchase["pk"].S} {purchase["sk"].S} is a {type.S} that expires at {ttl.N}");

var key = ShopTable.PurchaseKey(new CustomerId("c1"), day, 7);
Console.WriteLine($"Its key is {key["pk"].S} {key["sk"].S}");

try
{
    ShopTable.CustomerKey(new CustomerId("c#1"));
}
catch (DynamoMappingException fault)
{
    Console.WriteLine(fault.Message);
}

// Lambda gives a stream's records as JSON.
var records = """
    {"Records": [
      {"eventName": "INSERT", "dynamodb": {"NewImage": {"type": {"S": "customer"}, "id": {"S": "c1"}, "name": {"S": "Ada"}}}},
      {"eventName": "REMOVE", "dynamodb": {"OldImage": {"type": {"S": "customer"}, "id": {"S": "c0"}, "name": {"S": "Bo"}}}}
    ]}
    """u8;
StreamHandler.Handle(new MemoryStream(records.ToArray()));
