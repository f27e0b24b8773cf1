// Prints the answer to each case of cases.py. It finds generated code by reflection, so one program serves any model.

using System;
using System.Collections;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Threading;
using System.Threading.Tasks;

static partial class CaseRunner
{
    const BindingFlags Any =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DoNotWrapExceptions;

    static readonly ILookup<string, Type> Types = typeof(CaseRunner).Assembly.GetTypes().ToLookup(type => type.Name);

    // What the client of a waiter answers with.
    static JsonElement output;

    static async Task Main(string[] arguments)
    {
        if (arguments is [_, "--older-partitions"])
        {
            var table = Named("RulePartition");
            foreach (var partition in table.GetFields(Any).Where(each => each.Name.StartsWith("Iso")))
            {
                var row = partition.GetValue(null);
                table.GetProperty("SupportsDualStack")!.SetValue(row, false);
                table.GetProperty("DualStackDnsSuffix")!.SetValue(row, table.GetProperty("DnsSuffix")!.GetValue(row));
            }
        }

        using var printed = new StreamWriter(Console.OpenStandardOutput());
        foreach (var each in JsonDocument.Parse(File.ReadAllBytes(arguments[0])).RootElement.EnumerateArray())
        {
            printed.WriteLine(JsonSerializer.Serialize(await Answer(each, each.Text("service"))));
        }
    }

    static async Task<object> Answer(JsonElement given, string service)
    {
        try
        {
            if (given.Text("kind") == "waiter path")
            {
                return new { matches = await Matches(given, service) };
            }

            return new
            {
                endpoint = given.TryGetProperty("params", out var values)
                    ? Resolve(service, Fill(New($"{service}EndpointParameters"), values))
                    : Resolve(
                        service,
                        given.Text("operation"),
                        given.GetProperty("settings"),
                        given.GetProperty("input")
                    ),
            };
        }
        catch (Exception fault)
        {
            return IsRuleError(fault) ? new { error = fault.Message } : new { crash = fault.ToString() };
        }
    }

    static async Task<bool> Matches(JsonElement given, string service)
    {
        var name = $"WaitUntil{given.Text("waiter")}Async";
        var method = Named($"{service}Waiters")
            .GetMethods()
            .Where(each => each.Name == name)
            .MinBy(each => each.GetParameters().Length)!;
        var input = method.GetParameters()[1..^2].Select(each => Make(each.ParameterType, given.GetProperty("input")));
        output = given.GetProperty("output");
        try
        {
            await (Task)Call(
                null,
                method,
                [CannedClient(service), .. input, TimeSpan.FromMinutes(1), CancellationToken.None]
            )!;
            return true;
        }
        catch (Exception fault) when (
            fault.GetType().Name.EndsWith("WaiterFailedException") && fault.InnerException is null
        )
        {
            return false;
        }
    }

    static string Text(this JsonElement given, string name) => given.GetProperty(name).GetString()!;

    static Type Named(string name) => Types[name].Single();

    static object New(string name) => Activator.CreateInstance(Named(name))!;

    static object? Call(object? target, MethodInfo method, object?[] arguments) =>
        method.Invoke(target, Any, null, arguments, null);

    static bool IsSame(string name, string modelled) =>
        name.Equals(modelled.Replace("_", ""), StringComparison.OrdinalIgnoreCase);

    static object Fill(object target, JsonElement values)
    {
        foreach (var member in values.EnumerateObject())
        {
            Set(target, member.Name, member.Value);
        }

        return target;
    }

    static void Set(object target, string name, JsonElement value)
    {
        var properties = target.GetType().GetProperties();
        var property =
            properties.FirstOrDefault(each => IsSame(each.Name, name))
            ?? properties.FirstOrDefault(each => IsSame(each.Name, name + "Value"))
            ?? throw new MissingMemberException(target.GetType().Name, name);
        property.SetValue(target, Make(property.PropertyType, value), Any, null, null, null);
    }

    static object? Make(Type type, JsonElement value)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var items = type.GenericTypeArguments;
        if (type.Name == "Document")
        {
            return MakeDocument(value.GetRawText());
        }

        switch (value.ValueKind)
        {
            case JsonValueKind.Null:
                return null;
            case JsonValueKind.Array:
                var list = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(items))!;
                value.EnumerateArray().ToList().ForEach(item => list.Add(Make(items[0], item)));
                return list;
            case JsonValueKind.Object when items.Length == 2:
                var map = (IDictionary)Activator.CreateInstance(typeof(Dictionary<,>).MakeGenericType(items))!;
                foreach (var entry in value.EnumerateObject())
                {
                    map.Add(
                        Make(items[0], JsonSerializer.SerializeToElement(entry.Name))!,
                        Make(items[1], entry.Value)
                    );
                }

                return map;
            case JsonValueKind.Object when type.IsAbstract:
                var chosen = value.EnumerateObject().Single();
                var ofCase = type.GetNestedTypes().Single(each => IsSame(each.Name, chosen.Name + "Case"));
                return Activator.CreateInstance(
                    ofCase,
                    [Make(ofCase.GetProperty("Value")!.PropertyType, chosen.Value)]
                );
            case JsonValueKind.Object:
                return Fill(type.GetConstructor([])?.Invoke([]) ?? RuntimeHelpers.GetUninitializedObject(type), value);
        }

        return type.Name switch
        {
            nameof(Uri) => new Uri(value.GetString()!, UriKind.RelativeOrAbsolute),
            nameof(DateTime) => DateTime.UnixEpoch.AddSeconds(value.GetDouble()),
            nameof(DateTimeOffset) => DateTimeOffset.UnixEpoch.AddSeconds(value.GetDouble()),
            nameof(MemoryStream) => new MemoryStream(value.GetBytesFromBase64()),
            "BigInteger" => new System.Numerics.BigInteger(value.GetInt64()),
            _ when type.IsEnum => Enum.Parse(type, value.GetString()!, ignoreCase: true),
            _ when type.Assembly == typeof(CaseRunner).Assembly =>
                Activator.CreateInstance(type, Make(type.GetProperty("Value")!.PropertyType, value)),
            _ => value.Deserialize(type),
        };
    }
}
