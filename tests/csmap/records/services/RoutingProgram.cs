using System;
using System.Collections.Generic;
using System.Linq;
using System.Net.Http;
using System.Reflection;
using System.Text.Json;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NSmithy.Core;

// Prints the answers of two awsJson services on one path, without and then with AddOperationRouting.
Console.WriteLine(JsonSerializer.Serialize(new[] { await AskAsync(false), await AskAsync(true) }));

static async Task<object> AskAsync(bool looksUp)
{
    var log = new CandidateLog();
    var builder = WebApplication.CreateEmptyBuilder(new());
    builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
    builder.Logging.AddProvider(log).SetMinimumLevel(LogLevel.Debug);
    builder.Services.AddRouting().AddCors();
    builder.Services.AddSingleton(DispatchProxy.Create<First.IManyHandler, Idle>());
    builder.Services.AddSingleton(DispatchProxy.Create<Second.IFewHandler, Idle>());
    if (looksUp)
    {
        builder.Services.AddOperationRouting().AddOperationRouting();
    }

    await using var app = builder.Build();
    app.UseRouting().UseCors();
    app.Use((context, next) =>
    {
        context.Response.Headers["X-Operation"] = context.GetEndpoint()?.Metadata.GetMetadata<OperationSchema>()?.Name;
        return next(context);
    });
    First.ManyServer.MapMany(app).RequireCors(policy => policy.AllowAnyOrigin().AllowAnyMethod());
    Second.FewServer.MapFew(app);
    app.MapPost("/{**rest}", () => Results.StatusCode(418)).WithOrder(int.MaxValue);
    await app.StartAsync();

    using var http = new HttpClient { BaseAddress = new(app.Urls.Single()) };
    var answers = new Dictionary<string, string>();
    string[] calls = ["POST Many.Op7", "POST Few.Op0", "POST Many.Op", "POST Other.Op7", "POST ", "GET Many.Op7"];
    foreach (var call in calls.Append("OPTIONS "))
    {
        using var request = new HttpRequestMessage(new(call.Split(' ')[0]), "/");
        request.Headers.Add("X-Amz-Target", call.Split(' ')[1]);
        request.Headers.Add("Origin", "http://localhost");
        request.Headers.Add("Access-Control-Request-Method", "POST");
        request.Content = new StringContent("{}", null, "application/x-amz-json-1.0");
        using var response = await http.SendAsync(request);
        var operation = response.Headers.TryGetValues("X-Operation", out var names) ? names.Single() : "";
        answers[call.Trim()] = $"{(int)response.StatusCode} {operation}".Trim();
    }

    return new { answers, mostCandidates = log.Most };
}

internal class Idle : DispatchProxy
{
    protected override object? Invoke(MethodInfo? method, object?[]? arguments) => Task.CompletedTask;
}

/// <summary>Notes the most endpoints that the router has had to try for one request.</summary>
internal sealed class CandidateLog : ILoggerProvider, ILogger
{
    public int Most { get; private set; }

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel level) => true;

    public void Log<T>(LogLevel level, EventId id, T state, Exception? exception, Func<T, Exception?, string> format)
    {
        if (id.Name == "CandidatesFound" && state is IEnumerable<KeyValuePair<string, object?>> values)
        {
            Most = Math.Max(Most, (int)values.First(entry => entry.Key == "CandidateCount").Value!);
        }
    }

    public void Dispose() { }
}
