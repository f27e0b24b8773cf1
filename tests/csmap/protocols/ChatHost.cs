using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Test.Chat;

/// <summary>Kestrel on loopback, with a port for each version of HTTP. It is also the handler and the log.</summary>
internal sealed class ChatHost
    : IRestChatHandler, IJsonChatHandler, ICborChatHandler, IOldJsonChatHandler, IRpcChatHandler, ISimpleChatHandler,
        ILoggerProvider, ILogger, IAsyncDisposable
{
    private WebApplication app = null!;

    public ConcurrentQueue<string> Errors { get; } = new();

    /// <summary>Makes the events that Watch answers with.</summary>
    public Func<IAsyncEnumerable<Happening>> Source { get; set; } = null!;

    public static async Task Main()
    {
        await using var host = await StartAsync();
        await Checks.RunAsync(new XmlChecks(), new FrameChecks(), new StreamChecks(host));
    }

    public static async Task<ChatHost> StartAsync()
    {
        var host = new ChatHost();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = HttpProtocols.Http1);
            kestrel.Listen(IPAddress.Loopback, 0, listener => listener.Protocols = HttpProtocols.Http2);
        });
        builder.Logging.AddProvider(host);
        builder.Services.AddRoutingCore().AddSingleton<IRestChatHandler>(host);
        builder.Services.AddSingleton<IJsonChatHandler>(host).AddSingleton<ICborChatHandler>(host);
        builder.Services.AddSingleton<IOldJsonChatHandler>(host).AddSingleton<IRpcChatHandler>(host);
        builder.Services.AddSingleton<ISimpleChatHandler>(host);
        host.app = builder.Build();
        host.app.MapRestChat();
        host.app.MapJsonChat();
        host.app.MapCborChat();
        host.app.MapOldJsonChat();
        host.app.MapRpcChat();
        host.app.MapGroup("/simple").MapSimpleChat();
        await host.app.StartAsync();
        return host;
    }

    /// <summary>A client that has one connection, so that a call which keeps it holds up the next.</summary>
    public HttpClient Connect(int version = 1, string path = "") =>
        new(new SocketsHttpHandler { MaxConnectionsPerServer = 1 })
        {
            BaseAddress = new(app.Urls.ElementAt(version - 1) + path),
            DefaultRequestVersion = version == 1 ? HttpVersion.Version11 : HttpVersion.Version20,
            DefaultVersionPolicy = HttpVersionPolicy.RequestVersionExact,
        };

    public Task<WatchOutput> WatchAsync(WatchInput input, CancellationToken cancellationToken) =>
        input.Topic == "lost" ? throw new NoTopic("None") : Task.FromResult(new WatchOutput(input.Topic, Source()));

    public async Task<UploadOutput> UploadAsync(UploadInput input, CancellationToken cancellationToken)
    {
        var count = 0;
        await foreach (var _ in input.Events!)
        {
            count++;
        }

        return new($"{input.Name} {count}");
    }

    public Task<TalkOutput> TalkAsync(TalkInput input, CancellationToken cancellationToken) =>
        Task.FromResult(new TalkOutput(input.Events));

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

    public void Log<TState>(
        LogLevel level,
        EventId id,
        TState state,
        Exception? error,
        Func<TState, Exception?, string> format
    )
    {
        if (IsEnabled(level))
        {
            Errors.Enqueue($"{format(state, error)} {error}");
        }
    }

    public void Dispose() { }

    public async ValueTask DisposeAsync() => await app.StopAsync();
}
