using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Net.Http.Json;
using System.Text.Json;
using System.Threading;
using System.Threading.Tasks;
using Bench;

/// <summary>Times the generated client and the same calls written by hand, on a handler that sends nothing.</summary>
internal static class ClientBenchmark
{
    private const int Rounds = 41;
    private const int Calls = 5000;

    private static readonly Line[] Lines = [.. Enumerable.Range(1, 10).Select(n => new Line($"ABC-{n}", n, n + 0.25))];
    private static readonly PlainLine[] PlainLines =
        [.. Lines.Select(own => new PlainLine(own.Sku, own.Quantity, own.Price))];

    public static async Task Main()
    {
        foreach (var (method, count) in new[] { ("GET", 3), ("PUT", 10) })
        {
            var stub = new Stub(new("o-1", "Ada", PlainLines[..count]));
            var http = new HttpClient(stub) { BaseAddress = new("https://orders.example") };
            var client = new OrdersClient(http);
            Func<Task<int>> ours = method == "GET"
                ? async () => (await client.GetOrderAsync(new("o-1", count))).Lines.Count
                : async () => (await client.PutOrderAsync(new("o-1", "Ada", Lines))).Lines.Count;
            Func<Task<int>> theirs = method == "GET"
                ? async () => (await GetAsync(http, "o-1", count)).Lines.Count
                : async () => (await PutAsync(http, "o-1", new("Ada", PlainLines))).Lines.Count;
            if ((await ours(), stub.LastRequest) != (await theirs(), stub.LastRequest))
            {
                throw new InvalidOperationException($"The two {method} calls differ.");
            }

            // The runtime optimises hot code in the background, and needs some seconds for it.
            for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 5;)
            {
                _ = (await TimeAsync(ours), await TimeAsync(theirs));
            }

            var times = new List<(double Ours, double Theirs)>();
            while (times.Count < Rounds)
            {
                times.Add((await TimeAsync(ours), await TimeAsync(theirs)));
            }

            var median = times.OrderBy(time => time.Ours / time.Theirs).ElementAt(Rounds / 2);
            Console.WriteLine(FormattableString.Invariant($"{method}\t{median.Ours:F2}\t{median.Theirs:F2}"));
        }
    }

    private static async Task<PlainOrder> GetAsync(HttpClient http, string id, int lines) =>
        (await http.GetFromJsonAsync<PlainOrder>($"/orders/{Uri.EscapeDataString(id)}?lines={lines}"))!;

    private static async Task<PlainOrder> PutAsync(HttpClient http, string id, OrderBody body)
    {
        using var response = await http.PutAsJsonAsync($"/orders/{Uri.EscapeDataString(id)}", body);
        return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<PlainOrder>())!;
    }

    /// <summary>The microseconds of one call.</summary>
    private static async Task<double> TimeAsync(Func<Task<int>> call)
    {
        var start = Stopwatch.GetTimestamp();
        for (var count = 0; count < Calls; count++)
        {
            await call();
        }

        return Stopwatch.GetElapsedTime(start).TotalMicroseconds / Calls;
    }

    private sealed record PlainLine(string Sku, int Quantity, double Price);

    private sealed record PlainOrder(string Id, string Customer, IReadOnlyList<PlainLine> Lines);

    private sealed record OrderBody(string Customer, IReadOnlyList<PlainLine> Lines);

    /// <summary>Takes a request's address and body, as a connection would, and answers with one order.</summary>
    private sealed class Stub(PlainOrder order) : HttpMessageHandler
    {
        private readonly byte[] answer = JsonSerializer.SerializeToUtf8Bytes(
            order,
            new JsonSerializerOptions(JsonSerializerDefaults.Web)
        );
        private readonly MemoryStream sent = new();

        public (HttpMethod Method, string Target, long Length) LastRequest { get; private set; }

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken token
        )
        {
            sent.SetLength(0);
            await (request.Content?.CopyToAsync(sent, token) ?? Task.CompletedTask);
            LastRequest = (request.Method, request.RequestUri!.PathAndQuery, sent.Length);
            var content = new ByteArrayContent(answer);
            content.Headers.TryAddWithoutValidation("Content-Type", "application/json");
            return new() { Content = content, RequestMessage = request };
        }
    }
}
