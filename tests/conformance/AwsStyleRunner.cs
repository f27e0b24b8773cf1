// Runs the client cases that test_aws_style.py lists in a JSON file. Values are built and compared by reflection.
using System;
using System.Collections;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading;
using System.Threading.Tasks;
using Amazon.Runtime;
using Amazon.Runtime.Documents;
using Amazon.Runtime.EventStreams;
using Amazon.Runtime.EventStreams.Internal;
using Conformance;

foreach (var item in JsonNode.Parse(File.ReadAllText(args[0]))!.AsArray())
{
    var headers = item!["headers"].Deserialize<string[]>()!;
    var handler = new RecordingHandler((int)item["status"]!, (string)item["body"]!, headers);
    await Report.RunAsync((string)item["key"]!, handler, _ => RunAsync(item, handler));
}

static async Task<string?> RunAsync(JsonNode item, RecordingHandler handler)
{
    var config = (ClientConfig)Activator.CreateInstance(Find(item["config"]))!;
    config.ServiceURL = (string)item["url"]!;
    config.AuthenticationRegion = "us-east-1";
    foreach (var (name, setting) in item["settings"]?.AsObject() ?? [])
    {
        if (name == "Region")
        {
            // This also unsets the ServiceURL.
            config.RegionEndpoint = Amazon.RegionEndpoint.GetBySystemName((string)setting!);
        }
        else
        {
            config.GetType().GetProperty(name)!.SetValue(config, (bool)setting!);
        }
    }

    config.MaxErrorRetry = 0;
    config.HttpClientFactory = new InProcess(handler);
    var credentials = new BasicAWSCredentials("testing", "testing");
    using var client = (IDisposable)Activator.CreateInstance(Find(item["client"]), credentials, config)!;
    var method = client.GetType().GetMethod((string)item["method"]!)!;
    var request = Build(method.GetParameters()[0].ParameterType, item["input"]);

    object? actual;
    try
    {
        var call = (Task)method.Invoke(client, [request, CancellationToken.None])!;
        await call;
        actual = call.GetType().GetProperty("Result")!.GetValue(call);
    }
    catch (AmazonServiceException exception) when (item["expectedType"] is not null)
    {
        actual = exception;
    }

    if (item["expectedType"] is null)
    {
        return null;
    }

    var expected = item["expected"]!.AsObject();
    if (actual!.GetType().GetProperties().FirstOrDefault(IsEventStream) is { } stream)
    {
        var fault = CompareEvents(stream.GetValue(actual)!, expected[stream.Name]!.AsArray(), (string?)item["failure"]);
        if (fault is not null || item["failure"] is not null)
        {
            return fault;
        }

        expected.Remove(stream.Name);
    }
    else if (item["failure"] is { } failure)
    {
        var isExpected = actual is Exception && ((string?)failure == "" || (string?)failure == actual.GetType().Name);
        return isExpected ? null : $"expected the failure {failure}, got {actual}";
    }

    if (actual is AmazonServiceException error && item["errorCode"] is { } code && error.ErrorCode != (string?)code)
    {
        return $"expected the error code {code}, got {error.ErrorCode}";
    }

    var withMessage = item["expected"]!["Message"] is not null;
    var wanted = Show(Build(Find(item["expectedType"]), item["expected"]), withMessage);
    var found = Show(actual, withMessage);
    return wanted == found ? null : $"expected {wanted}, got {found}";
}

static bool IsEventStream(PropertyInfo property) => property.PropertyType.IsAssignableTo(typeof(IEnumerable<IEventStreamEvent>));

// Each expected event is a union with one member. A failure is the name of an exception, or empty for any.
static string? CompareEvents(object stream, JsonArray expected, string? failure)
{
    List<IEventStreamEvent> events;
    try
    {
        events = [.. (IEnumerable<IEventStreamEvent>)stream];
    }
    catch (EventStreamException fault) when (failure is not null)
    {
        return failure == "" || failure == fault.InnerException?.GetType().Name ? null : $"expected {failure}, got {fault}";
    }

    if (failure is not null)
    {
        return "expected a failure";
    }

    var members = expected.Select(union => union!.AsObject().Single());
    var wanted = Show(members.Select(member => Build(stream.GetType().GetProperty(member.Key)!.PropertyType, member.Value)).ToList());
    var found = Show(events);
    return wanted == found ? null : $"expected {wanted}, got {found}";
}

static Func<Task<T?>> Publisher<T>(Queue<object?> events)
    where T : class => () => Task.FromResult(events.TryDequeue(out var next) ? (T?)next : null);

static void Publish(object request, PropertyInfo stream, JsonArray events)
{
    var publisher = request.GetType().GetProperty(stream.Name + "Publisher")!;
    var eventType = publisher.PropertyType.GenericTypeArguments[0].GenericTypeArguments[0];
    var make = ((Delegate)Publisher<object>).Method.GetGenericMethodDefinition().MakeGenericMethod(eventType);
    var unions = new Queue<object?>(events.Select(union => Build(stream.PropertyType, union)));
    publisher.SetValue(request, make.Invoke(null, [unions]));
}

static Type Find(JsonNode? name) => Type.GetType((string)name!, throwOnError: true)!;

static object? Build(Type type, JsonNode? node)
{
    type = Nullable.GetUnderlyingType(type) ?? type;
    return node is null ? null
        : type == typeof(Document) ? BuildDocument(node)
        : type == typeof(DateTime) ? DateTime.UnixEpoch.AddTicks((long)((decimal)node * TimeSpan.TicksPerSecond))
        : type.IsAssignableTo(typeof(Stream)) ? new MemoryStream(Convert.FromBase64String((string)node!))
        : type.IsAssignableTo(typeof(ConstantClass)) ? Activator.CreateInstance(type, (string)node!)
        : node is JsonValue ? Convert.ChangeType(node.ToString(), type, System.Globalization.CultureInfo.InvariantCulture)
        : BuildAggregate(type, node);
}

static object BuildAggregate(Type type, JsonNode node)
{
    var isException = type.IsAssignableTo(typeof(Exception));
    var value = Activator.CreateInstance(type, isException ? [(string?)node["Message"] ?? ""] : [])!;
    if (value is IList list)
    {
        node.AsArray().ToList().ForEach(child => list.Add(Build(type.GenericTypeArguments[0], child)));
        return list;
    }

    foreach (var (name, child) in node.AsObject())
    {
        if (value is IDictionary map)
        {
            map[name] = Build(type.GenericTypeArguments[1], child);
        }
        else if (child is JsonArray events && type.GetProperty(name + "Publisher") is not null)
        {
            Publish(value, type.GetProperty(name)!, events);
        }
        else if (!(isException && name == "Message"))
        {
            var property = type.GetProperty(name)!;
            property.SetValue(value, Build(property.PropertyType, child));
        }
    }

    return value;
}

static Document BuildDocument(JsonNode? node) =>
    node?.GetValueKind() switch
    {
        JsonValueKind.Object => new Document(node.AsObject().ToDictionary(pair => pair.Key, pair => BuildDocument(pair.Value))),
        JsonValueKind.Array => new Document(node.AsArray().Select(BuildDocument).ToList()),
        JsonValueKind.String => new Document((string)node!),
        JsonValueKind.Number => node.AsValue().TryGetValue<int>(out var whole) ? new Document(whole) : new Document((double)node),
        JsonValueKind.True or JsonValueKind.False => new Document((bool)node),
        _ => default,
    };

static string Show(object? value, bool withMessage = false) =>
    value switch
    {
        null => "null",
        string or bool or int or long or decimal => JsonSerializer.Serialize(value),
        float or double => FormattableString.Invariant($"{value:R}"),
        ConstantClass constant => Show(constant.Value),
        DateTime time => time.ToString("O"),
        Stream stream => ShowBytes(stream),
        Document document => ShowDocument(document),
        IDictionary map => $"{{{string.Join(", ", map.Keys.Cast<string>().Order().Select(key => $"{key}: {Show(map[key])}"))}}}",
        IList list => $"[{string.Join(", ", list.Cast<object>().Select(item => Show(item)))}]",
        _ => $"{value.GetType().Name}({string.Join(", ", ShowProperties(value, withMessage))})",
    };

static IEnumerable<string> ShowProperties(object value, bool withMessage) =>
    value
        .GetType()
        .GetProperties()
        .Where(property => !IsEventStream(property))
        .Where(property => property.DeclaringType == value.GetType() || (withMessage && property.Name == "Message"))
        .Select(property => $"{property.Name}={Show(property.GetValue(value))}")
        // HTTP cannot tell an empty body from none.
        .Where(shown => !shown.EndsWith("=null") && !(value is AmazonWebServiceResponse && shown.EndsWith("=bytes:")));

static string ShowBytes(Stream stream)
{
    var copy = new MemoryStream();
    stream.CopyTo(copy);
    return "bytes:" + Convert.ToHexString(copy.ToArray());
}

static string ShowDocument(Document document) =>
    Show(
        document.Type switch
        {
            DocumentType.Dictionary => document.AsDictionary(),
            DocumentType.List => document.AsList(),
            DocumentType.String => document.AsString(),
            DocumentType.Bool => document.AsBool(),
            DocumentType.Int => document.AsInt(),
            DocumentType.Long => document.AsLong(),
            DocumentType.Double => document.AsDouble(),
            _ => null,
        }
    );
