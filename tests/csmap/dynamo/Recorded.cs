using System.Collections;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text.Json.Nodes;

// Does what a file of requests asks: each names a mapper, and a sample to write or an item to read.
public static class Recorded
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static void Main(string[] args)
    {
        var results = JsonNode.Parse(File.ReadAllText(args[0]))!.AsArray().Select(request => Answer(request!));
        Console.WriteLine(new JsonArray([.. results]).ToJsonString());
    }

    private static JsonNode? Answer(JsonNode request)
    {
        var mapper = Type.GetType($"ContextItems.{request["mapper"]}")!;
        try
        {
            return request["sample"] is { } sample
                ? Json((Item)mapper.GetMethod("ToItem")!.Invoke(null, [ContextItems.Samples.All[(string)sample!].Value])!)
                : Recording(mapper.GetMethod("FromItem")!.Invoke(null, [Parse(request["item"]!.ToJsonString())]));
        }
        catch (TargetInvocationException failure)
        {
            return new JsonObject { ["throws"] = failure.InnerException!.GetType().Name };
        }
    }

    // A value as the recordings give it.
    private static JsonNode? Recording(object? value) =>
        value switch
        {
            null => null,
            bool flag => flag,
            DateTime or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", null),
            string or char or IFormattable => Convert.ToString(value, CultureInfo.InvariantCulture),
            byte[] bytes => Convert.ToBase64String(bytes),
            MemoryStream stream => Recording(stream.ToArray()),
            IDictionary map => new JsonObject(map.Keys.Cast<string>().Select(key => KeyValuePair.Create(key, Recording(map[key])))),
            IEnumerable items => new JsonArray([.. items.Cast<object>().Select(Recording)]),
            _ => Members(value),
        };

    private static JsonObject Members(object value)
    {
        var members = new JsonObject { ["(class)"] = value.GetType().Name };
        foreach (var property in value.GetType().GetProperties(Instance).Where(each => each.Name != "EqualityContract"))
        {
            members.TryAdd(property.Name, Recording(property.GetValue(value)));
        }

        return members;
    }
}
