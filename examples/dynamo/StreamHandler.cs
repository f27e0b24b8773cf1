using System;
using System.IO;
using System.Text.Json;
using LayeredCraft.DynamoMapper.Runtime;

namespace Shop;

public static class StreamHandler
{
    public static void Handle(Stream input)
    {
        using var json = JsonDocument.Parse(input, new JsonDocumentOptions { MaxDepth = 80 });
        foreach (var record in json.RootElement.GetProperty("Records").EnumerateArray())
        {
            // The record of a removal has only an OldImage.
            if (record.GetProperty("dynamodb").TryGetProperty("NewImage", out var image))
            {
                Console.WriteLine($"The stream holds {ShopTable.FromItem(DynamoJson.ParseItem(image))}");
            }
        }
    }
}
