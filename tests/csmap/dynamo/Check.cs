using System;
using System.Collections;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text.Json.Nodes;
using Amazon;
using Amazon.DynamoDBv2;
using Amazon.DynamoDBv2.Model;
using Amazon.Runtime;
using LayeredCraft.DynamoMapper.Runtime;

// Runs each public method of each class named *Cases, and prints what failed as JSON.
// Arguments: a culture, whether the SDK initializes collections, and optionally the URL of a DynamoDB server.
public static class Check
{
    private static readonly JsonObject Stored = [];
    private static AmazonDynamoDBClient? client;
    private static string prefix = "";

    public static void Main(string[] args)
    {
        CultureInfo.CurrentCulture = args[0] == "german" ? German() : CultureInfo.InvariantCulture;
        AWSConfigs.InitializeCollections = bool.Parse(args[1]);
        if (args.Length > 2)
        {
            var config = new AmazonDynamoDBConfig { ServiceURL = args[2], AuthenticationRegion = "us-east-1" };
            client = new(new BasicAWSCredentials("testing", "testing"), config);
        }

        var results = new JsonObject();
        foreach (var type in typeof(Check).Assembly.GetTypes().Where(type => type.Name.EndsWith("Cases")))
        {
            foreach (var method in type.GetMethods(BindingFlags.Public | BindingFlags.Static))
            {
                prefix = $"{args[0]}.{method.Name}";
                try
                {
                    method.Invoke(null, null);
                    results[method.Name] = "passed";
                }
                catch (TargetInvocationException failure)
                {
                    results[method.Name] = failure.InnerException!.ToString();
                }
            }
        }

        Console.WriteLine(new JsonObject { ["results"] = results, ["stored"] = Stored }.ToJsonString());
    }

    // The value is stored as exactly this item, and comes back from it, and from the server if there is one.
    public static void RoundTrip<T>(T value, Func<T, Item> toItem, Func<Item, T> fromItem, string json)
    {
        var item = toItem(value);
        Stores(item, json);
        Equal(value, fromItem(item));
        Equal(value, fromItem(Parse(json)));
        if (client is not null)
        {
            var key = new Item { ["test key"] = new() { S = $"{prefix}.{Stored.Count}" } };
            client.PutItemAsync(new PutItemRequest { TableName = "items", Item = item.Concat(key).ToDictionary() }).Wait();
            var returned = client.GetItemAsync(new GetItemRequest { TableName = "items", Key = key }).Result.Item;
            returned.Remove("test key");
            Equal(value, fromItem(returned));
            Stored[key["test key"].S] = JsonNode.Parse(json.Replace('\'', '"'));
        }
    }

    public static void Survives<T>(T value, Func<T, Item> toItem, Func<Item, T> fromItem) =>
        RoundTrip(value, toItem, fromItem, Json(toItem(value)).ToJsonString());

    public static void Stores(Item item, string json)
    {
        var actual = Json(item);
        True(JsonNode.DeepEquals(actual, JsonNode.Parse(json.Replace('\'', '"'))), $"the item is {actual.ToJsonString()}");
    }

    public static void Equal<T>(T expected, T actual) =>
        True(Describe(expected) == Describe(actual), $"expected {Describe(expected)}\nbut got  {Describe(actual)}");

    public static void True(bool condition, string message = "false")
    {
        if (!condition)
        {
            throw new Exception(message);
        }
    }

    public static void Throws(string path, string words, Func<object?> action)
    {
        try
        {
            action();
        }
        catch (DynamoMappingException fault)
        {
            Equal(path, fault.Path);
            True(fault.Message.Contains(words) && fault.Message.Contains(path), fault.Message);
            return;
        }

        throw new Exception($"nothing was thrown for {path}");
    }

    // An item from DynamoDB's JSON, in which ' stands for ".
    public static Item Parse(string json) => ParseMap(JsonNode.Parse(json.Replace('\'', '"'))!);

    private static Item ParseMap(JsonNode map) => map.AsObject().ToDictionary(each => each.Key, each => ParseValue(each.Value));

    private static AttributeValue ParseValue(JsonNode? node)
    {
        var (kind, content) = node!.AsObject().Single();
        List<string> Texts() => [.. content!.AsArray().Select(text => (string)text!)];
        static MemoryStream Bytes(string text) => new(Convert.FromBase64String(text));
        return kind switch
        {
            "S" => new() { S = (string)content! },
            "N" => new() { N = (string)content! },
            "B" => new() { B = Bytes((string)content!) },
            "BOOL" => new() { BOOL = (bool)content! },
            "NULL" => new() { NULL = true },
            "SS" => new() { SS = Texts() },
            "NS" => new() { NS = Texts() },
            "BS" => new() { BS = Texts().ConvertAll(Bytes) },
            "L" => new() { L = [.. content!.AsArray().Select(ParseValue)], IsLSet = true },
            _ => new() { M = ParseMap(content!), IsMSet = true },
        };
    }

    public static JsonObject Json(Item item) => new(item.Select(each => KeyValuePair.Create(each.Key, Json(each.Value))));

    // Every kind that the SDK would send, so that a value with two kinds or none is noticed.
    private static JsonNode? Json(AttributeValue value)
    {
        static string Text(MemoryStream bytes) => Convert.ToBase64String(bytes.ToArray());
        static JsonArray Sorted(IEnumerable<string> texts) => [.. texts.Order(StringComparer.Ordinal).Select(text => (JsonNode)text)];
        Dictionary<string, JsonNode?> kinds = new()
        {
            ["S"] = value.S,
            ["N"] = value.N,
            ["B"] = value.B is null ? null : Text(value.B),
            ["BOOL"] = value.BOOL,
            ["NULL"] = value.NULL,
            ["SS"] = value.IsSSSet ? Sorted(value.SS) : null,
            ["NS"] = value.IsNSSet ? Sorted(value.NS) : null,
            ["BS"] = value.IsBSSet ? Sorted(value.BS.Select(Text)) : null,
            ["L"] = value.IsLSet ? new JsonArray([.. value.L.Select(Json)]) : null,
            ["M"] = value.IsMSet ? Json(value.M) : null,
        };
        return new JsonObject(kinds.Where(kind => kind.Value is not null));
    }

    private static string Describe(object? value) =>
        value switch
        {
            null => "null",
            string or System.Text.Rune => $"\"{value}\"",
            DateTime or DateTimeOffset or TimeOnly => ((IFormattable)value).ToString("O", null),
            IFormattable or bool => Convert.ToString(value, CultureInfo.InvariantCulture)!,
            AttributeValue attribute => Json(attribute)!.ToJsonString(),
            MemoryStream stream => Describe(stream.ToArray()[(int)stream.Position..]),
            Memory<byte> bytes => Describe(bytes.ToArray()),
            ReadOnlyMemory<byte> bytes => Describe(bytes.ToArray()),
            IEnumerable items when items is IDictionary || items.GetType().Name.Contains("Set") =>
                $"<{string.Join(", ", items.Cast<object>().Select(Describe).Order(StringComparer.Ordinal))}>",
            IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Describe))}]",
            _ when value.GetType().Name == "Document" => value.ToString()!,
            _ => $"{value.GetType().Name}({string.Join(", ", Properties(value))})",
        };

    private static IEnumerable<string> Properties(object value) =>
        from property in value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)
        where property.CanRead && property.GetIndexParameters().Length == 0
        where !property.PropertyType.IsSubclassOf(typeof(Delegate))
        select $"{property.Name}: {Describe(property.GetValue(value))}";

    // A runtime without ICU has no German culture, so its separators are set here as well.
    private static CultureInfo German()
    {
        CultureInfo culture;
        try
        {
            culture = new CultureInfo("de-DE", useUserOverride: false);
        }
        catch (CultureNotFoundException)
        {
            culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        }

        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) = (",", ".");
        culture.DateTimeFormat.DateSeparator = ".";
        return culture;
    }
}
