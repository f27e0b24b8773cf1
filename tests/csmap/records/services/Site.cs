using System;
using System.Collections.Concurrent;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Test.Library;

/// <summary>Kestrel on loopback, with its log and the requests that have reached it.</summary>
internal sealed class Site : ILoggerProvider, ILogger, IAsyncDisposable
{
    private WebApplication app = null!;

    public ConcurrentQueue<string> Log { get; } = new();

    /// <summary>The method, path and key of each request.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    public Uri Address => new(app.Urls.Single());

    public IServiceProvider Services => app.Services;

    public static async Task<Site> StartAsync(Action<IServiceCollection> register, Action<WebApplication> map)
    {
        var site = new Site();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Logging.AddProvider(site).SetMinimumLevel(LogLevel.Warning);
        builder.Services.Configure<Microsoft.Extensions.Hosting.HostOptions>(host => host.ShutdownTimeout = default);
        register(builder.Services.AddRouting());
        site.app = builder.Build();
        site.app.Use((context, next) =>
        {
            var request = context.Request;
            site.Requests.Enqueue($"{request.Method} {request.Path} {request.Headers["X-Key"]}".Trim());
            return next(context);
        });
        map(site.app);
        await site.app.StartAsync();
        return site;
    }

    public static Task<Site> ServeAsync(ILibraryHandler handler) =>
        StartAsync(own => own.AddSingleton(handler), app => app.MapLibrary(new() { RequireAuthorization = false }));

    public static Task<Site> AnswerAsync(RequestDelegate answer) => StartAsync(_ => { }, app => app.Run(answer));

    public static Task<Site> RedirectAsync(int status, Uri target) =>
        AnswerAsync(context =>
        {
            context.Response.StatusCode = status;
            context.Response.Headers.Location = new Uri(target, context.Request.Path.Value).AbsoluteUri;
            return Task.CompletedTask;
        });

    public HttpClient Http() => new() { BaseAddress = Address };

    public LibraryClient Client(LibraryClientOptions? options = null) => new(Http(), options);

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel level) => level >= LogLevel.Warning;

    void ILogger.Log<TState>(
        LogLevel level,
        EventId id,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> format
    ) => Log.Enqueue($"{format(state, exception)} {exception?.Message}");

    void IDisposable.Dispose() { }

    public async ValueTask DisposeAsync() => await app.StopAsync();
}

/// <summary>The generated fake, with what its examples do not cover.</summary>
internal sealed class Librarian : FakeLibrary
{
    public Func<CancellationToken, Task<Book>>? Book { get; init; }

    public override Task<Book> GetBookAsync(GetBookInput input, CancellationToken token = default) =>
        Book is null ? base.GetBookAsync(input, token) : Book(token);

    public override Task<AddBookOutput> AddBookAsync(AddBookInput input, CancellationToken token = default) =>
        Task.FromResult(new AddBookOutput());

    public override Task<ShortcutOutput> ShortcutAsync(CancellationToken token = default) =>
        Task.FromResult(new ShortcutOutput("/books"));

    public override async Task<UploadOutput> UploadAsync(UploadInput input, CancellationToken token = default)
    {
        var all = new MemoryStream();
        await input.Data.CopyToAsync(all, token);
        return new(all.Length);
    }
}
