using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Net.Http;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Threading;
using System.Threading.Tasks;
using Bench;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

/// <summary>
/// Given "generated" or "minimal", serves orders. Given the addresses of both servers, loads them in turn.
/// </summary>
internal static class ServerBenchmark
{
    private const int Connections = 32;
    private const int Rounds = 21;

    private static readonly Line[] Lines = [.. Enumerable.Range(1, 10).Select(n => new Line($"ABC-{n}", n, n + 0.25))];

    public static Task Main(string[] arguments) =>
        arguments is [var kind] ? ServeAsync(kind) : CompareAsync(new(arguments[0]), new(arguments[1]));

    private static async Task ServeAsync(string kind)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting().AddSingleton<IOrdersHandler, Handler>();
        var app = builder.Build();
        if (kind == "generated")
        {
            app.MapOrders();
        }
        else
        {
            // These check no constraints, so they do less than the generated server.
            app.MapGet(
                "/orders/{id}",
                (string id, int? lines, IOrdersHandler handler) => handler.GetOrderAsync(new(id, lines))
            );
            app.MapPut(
                "/orders/{id}",
                (string id, OrderBody body, IOrdersHandler handler) =>
                    handler.PutOrderAsync(new(id, body.Customer, body.Lines))
            );
        }

        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await Console.In.ReadToEndAsync();
    }

    private static async Task CompareAsync(Uri ours, Uri theirs)
    {
        var order = JsonSerializer.Serialize(
            new OrderBody("Ada", Lines),
            new JsonSerializerOptions(JsonSerializerDefaults.Web)
        );
        foreach (var (method, target, body) in new[]
        {
            ("GET", "/orders/o-1?lines=3", ""),
            ("PUT", "/orders/o-1", order),
        })
        {
            var answer = await FetchAsync(method, new(ours, target), body);
            if (answer != await FetchAsync(method, new(theirs, target), body))
            {
                throw new InvalidOperationException($"The servers' answers to {method} differ.");
            }

            var headers = body == "" ? "" : $"Content-Type: application/json\r\nContent-Length: {body.Length}\r\n";
            var request = Encoding.UTF8.GetBytes(
                $"{method} {target} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n{body}"
            );
            var load = new Load(request, Encoding.UTF8.GetBytes(answer));

            // The runtime optimises hot code in the background, and needs some seconds for it.
            await load.RateAsync(ours, TimeSpan.FromSeconds(6));
            await load.RateAsync(theirs, TimeSpan.FromSeconds(6));
            var rates = new List<(double Ours, double Theirs)>();
            while (rates.Count < Rounds)
            {
                rates.Add(
                    (
                        await load.RateAsync(ours, TimeSpan.FromSeconds(0.4)),
                        await load.RateAsync(theirs, TimeSpan.FromSeconds(0.4))
                    )
                );
            }

            var median = rates.OrderBy(rate => rate.Ours / rate.Theirs).ElementAt(Rounds / 2);
            Console.WriteLine($"{method}\t{median.Ours:F0}\t{median.Theirs:F0}\t{load.Failures}");
        }
    }

    private static async Task<string> FetchAsync(string method, Uri uri, string body)
    {
        using var http = new HttpClient();
        var content = body == "" ? null : new StringContent(body, Encoding.UTF8, "application/json");
        var response = await http.SendAsync(new(new(method), uri) { Content = content });
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }

    private sealed record OrderBody(string Customer, IReadOnlyList<Line> Lines);

    private sealed class Handler : IOrdersHandler
    {
        public Task<Order> GetOrderAsync(GetOrderInput input, CancellationToken cancellationToken) =>
            Task.FromResult(new Order(input.Id, "Ada", Lines[..(input.Lines ?? 0)]));

        public Task<Order> PutOrderAsync(PutOrderInput input, CancellationToken cancellationToken) =>
            Task.FromResult(new Order(input.Id, input.Customer, input.Lines));
    }

    /// <summary>
    /// Repeats one request on bare sockets, so that the time goes to the server and not to a client library.
    /// </summary>
    private sealed class Load(byte[] request, byte[] answer)
    {
        private int failures;

        public int Failures => failures;

        public async Task<double> RateAsync(Uri server, TimeSpan duration)
        {
            var clock = Stopwatch.StartNew();
            var counts = await Task.WhenAll(
                Enumerable.Range(0, Connections).Select(_ => RepeatAsync(server, clock, duration))
            );
            return counts.Sum() / clock.Elapsed.TotalSeconds;
        }

        private static bool IsWhole(ReadOnlySpan<byte> response) =>
            response.EndsWith("\r\n0\r\n\r\n"u8)
            || (response.EndsWith("}"u8) && response.IndexOf("Content-Length"u8) >= 0);

        private bool IsRight(ReadOnlySpan<byte> response) =>
            response.StartsWith("HTTP/1.1 200"u8) && response.IndexOf(answer) >= 0;

        private async Task<int> RepeatAsync(Uri server, Stopwatch clock, TimeSpan duration)
        {
            using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
            await socket.ConnectAsync(server.Host, server.Port);
            var buffer = new byte[8192];
            var count = 0;
            for (; clock.Elapsed < duration; count++)
            {
                await socket.SendAsync(request.AsMemory());
                var length = 0;
                while (
                    !IsWhole(buffer.AsSpan(0, length))
                    && await socket.ReceiveAsync(buffer.AsMemory(length)) is > 0 and var read
                )
                {
                    length += read;
                }

                if (!IsRight(buffer.AsSpan(0, length)))
                {
                    Interlocked.Increment(ref failures);
                }
            }

            return count;
        }
    }
}
