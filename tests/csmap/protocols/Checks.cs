using System;
using System.Collections.Generic;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Text.Json;
using System.Threading;
using System.Threading.Tasks;

/// <summary>Runs each public method of the check classes, and prints its name with what it threw.</summary>
internal static class Checks
{
    public static async Task Main()
    {
        var faults = new Dictionary<string, string?>();
        await using var host = await ChatHost.StartAsync();
        foreach (var checks in new object[] { new XmlChecks(), new FrameChecks(), new StreamChecks(host) })
        {
            foreach (var method in checks.GetType().GetMethods().Where(method => method.ReturnType == typeof(Task)))
            {
                try
                {
                    await ((Task)method.Invoke(checks, null)!).WaitAsync(TimeSpan.FromMinutes(1));
                    faults[method.Name] = null;
                }
                catch (Exception failure)
                {
                    faults[method.Name] = failure.ToString();
                }
            }
        }

        Console.WriteLine(JsonSerializer.Serialize(faults));
    }

    public static void Equal<T>(T expected, T actual)
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            throw new InvalidOperationException($"expected {expected}, got {actual}");
        }
    }

    public static void Contains(string part, string? text) => Equal(part, text?.Contains(part) == true ? part : text);

    public static async Task<T> Throws<T>(Func<Task> action)
        where T : Exception
    {
        try
        {
            await action();
        }
        catch (T thrown)
        {
            return thrown;
        }

        throw new InvalidOperationException($"expected {typeof(T).Name}, but nothing was thrown");
    }

    public static async Task<List<T>> All<T>(IAsyncEnumerable<T>? events)
    {
        var all = new List<T>();
        await foreach (var next in events!)
        {
            all.Add(next);
        }

        return all;
    }
}

/// <summary>Stands in for the network: keeps the body of a request, and gives a fixed response.</summary>
internal sealed class Canned(byte[] body, int status = 200) : HttpMessageHandler
{
    public string? Sent { get; private set; }

    public HttpClient Client => new(this) { BaseAddress = new("http://127.0.0.1") };

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken token)
    {
        Sent = request.Content is null ? null : await request.Content.ReadAsStringAsync(token);
        return new((HttpStatusCode)status) { Content = new ByteArrayContent(body), Headers = { { "X-Session", "s" } } };
    }
}
