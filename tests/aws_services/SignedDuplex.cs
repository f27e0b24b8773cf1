// Signed duplex calls to a generated server on Kestrel. AWSSDK.Core signs the events that arrived once more.

using System;
using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Net;
using System.Reflection;
using System.Threading;
using System.Threading.Channels;
using System.Threading.Tasks;
using Amazon;
using Amazon.Runtime;
using Amazon.Runtime.Internal.Auth;
using Example.Echo;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NSmithy.Core;
using static Checks;

var echo = new Echo();
var arrivals = Channel.CreateUnbounded<(string Protocol, string Signature, byte[] Body)>();
var builder = WebApplication.CreateEmptyBuilder(new());
builder.WebHost.UseKestrelCore().ConfigureKestrel(
    kestrel => kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = HttpProtocols.Http2)
);
builder.Services.AddRoutingCore().AddSingleton<IRestEchoHandler>(echo).AddSingleton<IJsonEchoHandler>(echo);
await using var app = builder.Build();
app.Use(async (HttpContext context, RequestDelegate next) =>
{
    var request = context.Request;
    request.EnableBuffering();
    await next(context);
    var body = new MemoryStream();
    request.Body.Position = 0;
    await request.Body.CopyToAsync(body);
    await arrivals.Writer.WriteAsync((request.Protocol, $"{request.Headers.Authorization}"[^64..], body.ToArray()));
});
app.MapRestEcho();
app.MapJsonEcho();
await app.StartAsync();

// The clients come from a container, so that its logs are written too.
var services = new ServiceCollection().AddLogging(logging => logging.AddProvider(echo).SetMinimumLevel(LogLevel.Trace));
services.AddRestEchoClient(Configure);
services.AddJsonEchoClient(Configure);
await using var provider = services.BuildServiceProvider();
using var spans = new ActivityListener
{
    ShouldListenTo = _ => true,
    Sample = (ref ActivityCreationOptions<ActivityContext> _) => ActivitySamplingResult.AllData,
    ActivityStopped = span => echo.Written.Enqueue($"span {span.DisplayName} {string.Join(' ', span.TagObjects)}"),
};
ActivitySource.AddActivityListener(spans);

await Check("rest", () => Talk(input => provider.GetRequiredService<IRestEchoClient>().TalkAsync(input)));
await Check("json", () => Talk(input => provider.GetRequiredService<IJsonEchoClient>().TalkAsync(input)));
await Check("written", () => Task.FromResult(string.Join('\n', echo.Written)));

void Configure(AwsClientOptions options)
{
    (options.Endpoint, options.Region) = (new(app.Urls.Single()), "eu-west-1");
    options.Credentials = AwsCredentialsProvider.Fixed("AKID", "s3cr3t/key", "t0ken/+=");
    echo.Written.Enqueue($"{options} {options.Credentials} {new AwsCredentials("AKID", "s3cr3t/key", "t0ken")}");
}

// Each line is sent only when the one before it has come back.
async Task<object> Talk(Func<TalkInput, Task<TalkOutput>> call)
{
    var (lines, heard) = (Channel.CreateUnbounded<Lines>(), new List<int>());
    var output = await call(new(lines.Reader.ReadAllAsync()));
    await using var answers = output.Lines.GetAsyncEnumerator();
    foreach (var length in new[] { 1, 100_000, 3 })
    {
        lines.Writer.TryWrite(new Lines.LineCase(new(new string('x', length))));
        await answers.MoveNextAsync();
        heard.Add(((Lines.LineCase)answers.Current).Value.Text!.Length);
    }

    lines.Writer.Complete();
    var hasMore = await answers.MoveNextAsync();
    var (protocol, signature, body) = await arrivals.Reader.ReadAsync();
    return new { heard, hasMore, protocol, agreed = await AsTheSdkSigns(signature, body) };
}

static async Task<List<bool>> AsTheSdkSigns(string signature, byte[] body)
{
    var signer = new AWS4EventSigner(new BasicAWSCredentials("AKID", "s3cr3t/key"), "eu-west-1", "echo", signature);
    var agreed = new List<bool>();
    var clock = typeof(AWSConfigs).GetField("utcNowSource", BindingFlags.Static | BindingFlags.NonPublic)!;
    while (body.Length > 0)
    {
        var frame = body[..BinaryPrimitives.ReadInt32BigEndian(body)];
        var time = DateTime.UnixEpoch.AddMilliseconds(BinaryPrimitives.ReadInt64BigEndian(frame.AsSpan(19)));
        clock.SetValue(null, new Func<DateTime>(() => time));
        var inner = frame[(12 + BinaryPrimitives.ReadInt32BigEndian(frame.AsSpan(4)))..^4];
        agreed.Add((await signer.SignEventAsync(inner)).SequenceEqual(frame));
        body = body[frame.Length..];
    }

    return agreed;
}

sealed class Echo : IRestEchoHandler, IJsonEchoHandler, ILoggerProvider, ILogger
{
    public ConcurrentQueue<string> Written { get; } = new();

    public Task<TalkOutput> TalkAsync(TalkInput input, CancellationToken cancellationToken) =>
        Task.FromResult(new TalkOutput(input.Lines));

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<T>(T state)
        where T : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<T>(LogLevel level, EventId id, T state, Exception? error, Func<T, Exception?, string> format) =>
        Written.Enqueue($"log {format(state, error)} {error}");

    public void Dispose() { }
}
