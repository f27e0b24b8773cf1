using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.IO.Pipelines;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Bench;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

/// <summary>Sends events or bytes to a server and back, and prints their count, the time and the peak memory.</summary>
internal sealed partial class StreamsBenchmark : IPipeHandler
{
    public static async Task Main(string[] arguments)
    {
        var (isEvents, size) = (arguments[0] == "events", long.Parse(arguments[1]));
        var builder = WebApplication.CreateEmptyBuilder(new());
        var version = isEvents ? HttpProtocols.Http2 : HttpProtocols.Http1;
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
            kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = version)
        );
        builder.Services.AddRoutingCore().AddSingleton<IPipeHandler, StreamsBenchmark>();
        await using var app = builder.Build();
        app.MapPipe(new() { MaxStreamSize = long.MaxValue });
        await app.StartAsync();

        var http = new HttpClient { BaseAddress = new(app.Urls.Single()) };
        var clock = Stopwatch.StartNew();
        var arrived = await (
            arguments[2] == "aws" ? InAwsStyleAsync(app.Urls.Single(), isEvents, size)
            : isEvents ? RelayAsync(new(http), size)
            : CopyAsync(new(http), size)
        );
        Console.WriteLine($"{arrived} {clock.ElapsedMilliseconds} {Process.GetCurrentProcess().PeakWorkingSet64}");
    }

    public Task<RelayOutput> RelayAsync(RelayInput input, CancellationToken cancellationToken) =>
        Task.FromResult(new RelayOutput(input.Events));

    public async Task<PutOutput> PutAsync(PutInput input, CancellationToken cancellationToken) =>
        new(await CountAsync(input.Body));

    public Task<GetOutput> GetAsync(GetInput input, CancellationToken cancellationToken) =>
        Task.FromResult(new GetOutput(Zeros(input.Size)));

    private static async Task<long> RelayAsync(PipeClient client, long count)
    {
        long inOrder = 0;
        await foreach (var reading in (await client.RelayAsync(new(Readings()))).Events)
        {
            inOrder += reading is Reading.SampleCase { Value.Number: var number } && number == inOrder ? 1 : 0;
        }

        return inOrder;

        async IAsyncEnumerable<Reading> Readings()
        {
            await Task.Yield();
            for (long number = 0; number < count; number++)
            {
                yield return new Reading.SampleCase(new(number, "thermometer"));
            }
        }
    }

    private static async Task<long> CopyAsync(PipeClient client, long size)
    {
        var sent = await client.PutAsync(new(Zeros(size)));
        await using var body = (await client.GetAsync(new(sent.Size))).Body;
        return await CountAsync(body);
    }

    private static async Task<long> CountAsync(Stream stream)
    {
        var (buffer, total) = (new byte[64 * 1024], 0L);
        while (await stream.ReadAsync(buffer) is > 0 and var read)
        {
            total += read;
        }

        return total;
    }

    private static Stream Zeros(long size)
    {
        var pipe = new Pipe();
        _ = Task.Run(async () =>
        {
            var block = new byte[64 * 1024];
            for (var left = size; left > 0; left -= block.Length)
            {
                await pipe.Writer.WriteAsync(block.AsMemory(0, (int)Math.Min(left, block.Length)));
            }

            await pipe.Writer.CompleteAsync();
        });
        return pipe.Reader.AsStream();
    }
}
