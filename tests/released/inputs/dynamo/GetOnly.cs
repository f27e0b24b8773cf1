using System.Collections.Generic;
using Amazon.DynamoDBv2.Model;
using LayeredCraft.DynamoMapper.Runtime;

namespace Shop;

// Get-only properties are filled through the constructor that is marked. A computed one is written, and never read.
public class Warehouse
{
    public Warehouse(string city)
        : this(city, docks: 1) { }

    [DynamoMapperConstructor]
    public Warehouse(string city, int docks)
    {
        City = city;
        Docks = docks;
    }

    public string City { get; }

    public int Docks { get; }

    public bool IsLarge => Docks > 10;
}

[DynamoMapper]
public static partial class WarehouseMapper
{
    public static partial Dictionary<string, AttributeValue> ToItem(Warehouse source);

    public static partial Warehouse FromItem(Dictionary<string, AttributeValue> item);
}
