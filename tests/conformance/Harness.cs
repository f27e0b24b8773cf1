using System;
using System.Collections;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Text.Json;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using NSmithy.Core;

namespace Conformance;

/// <summary>Runs the clients' cases, and then serves each service on loopback for runner.py to call.</summary>
/// <remarks>Each line of input names the next case, and is answered with the verdict on the one before.</remarks>
internal sealed class Harness
{
    private const string NotCalled = "the handler was not called";

    private readonly List<Func<Task>> clientCases = [];
    private readonly Dictionary<string, WebApplication> servers = [];
    private readonly Dictionary<string, Expectation> expectations = [];
    private volatile Expectation? current;
    private volatile string? verdict;

    public static async Task Main()
    {
        var harness = new Harness();
        Cases.AddTo(harness);
        foreach (var run in harness.clientCases)
        {
            await run();
        }

        await Task.WhenAll(harness.servers.Values.Select(server => server.StartAsync()));
        var urls = harness.servers.ToDictionary(pair => pair.Key, pair => pair.Value.Urls.Single());
        Console.WriteLine(JsonSerializer.Serialize(new { urls }));
        while (Console.ReadLine() is { } key)
        {
            var fault = harness.verdict;
            harness.current = harness.expectations.GetValueOrDefault(key);
            harness.verdict = harness.current is null ? null : NotCalled;
            Console.WriteLine(JsonSerializer.Serialize(new { fault }));
        }
    }

    public void Serve<THandler>(string service, THandler handler, Action<WebApplication> map)
        where THandler : class
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore().AddSingleton(handler);
        var app = servers[service] = builder.Build();
        app.Use((context, next) =>
        {
            // The id that one case expects a server to have given its request.
            context.TraceIdentifier = "amazon-uniq-request-id";
            return next(context);
        });
        map(app);
    }

    public void Expect(string key, string operation, bool isInput, Func<ISerializableShape> value) =>
        expectations[key] = isInput
            ? new(operation, Check: input => DifferenceAsync(value(), input))
            : new(operation, Answer: value);

    /// <summary>Expects the events of a request to throw as the handler reads them.</summary>
    public void ExpectFailure<TError>(string key, string operation)
        where TError : Exception =>
        expectations[key] = new(operation, Check: input => FailureAsync<TError>(() => Task.FromResult(input)));

    /// <summary>Expects a call to throw, or else the events of its response.</summary>
    public void ReceiveFailure<T, TError>(string key, RecordingHandler response, Func<HttpClient, Task<T>> call)
        where T : ISerializableShape
        where TError : Exception =>
        clientCases.Add(() => Report.RunAsync(key, response, network =>
            FailureAsync<TError>(async () => await call(new(network) { BaseAddress = new("https://example.com") }))
        ));

    public static async IAsyncEnumerable<T> Events<T>(params T[] events)
    {
        foreach (var next in events)
        {
            await Task.Yield();
            yield return next;
        }
    }

    /// <summary>Reports the request that a call makes. What comes back does not matter.</summary>
    public void Record(string key, string? endpoint, Func<HttpClient, Task> call) =>
        clientCases.Add(() => Report.RunAsync(key, new(500), async network =>
        {
            try
            {
                await call(new(network) { BaseAddress = endpoint is null ? null : new(endpoint) });
            }
            catch (SmithyException) { }

            return null;
        }));

    /// <summary>Checks what a call makes of a response.</summary>
    public void Receive<T>(
        string key,
        RecordingHandler response,
        Func<HttpClient, Task> call,
        Func<T> expected,
        string? code
    ) where T : ISerializableShape =>
        clientCases.Add(
            () =>
                Report.RunAsync(key, response, async network =>
                {
                    try
                    {
                        var task = call(new(network) { BaseAddress = new("https://example.com") });
                        await task;
                        return task is Task<T> output
                            ? await DifferenceAsync(expected(), await output)
                            : "nothing was thrown";
                    }
                    catch (SmithyException error) when (error is T modelled)
                    {
                        return code is null || code == error.ErrorCode
                            ? await DifferenceAsync(expected(), modelled)
                            : $"the code is {error.ErrorCode}";
                    }
                })
        );

    public async Task<TOutput> HandleAsync<TOutput>(string operation, ISerializableShape input)
    {
        if (current?.Operation != operation)
        {
            verdict = $"the handler of {operation} was called";
        }
        else if (current.Check is { } check)
        {
            verdict = "the handler failed";
            verdict = await check(input);
        }
        else
        {
            verdict = null;
            var answer = current.Answer!();
            return answer is Exception error ? throw error : (TOutput)answer;
        }

        throw new InvalidOperationException("The case has no output to give.");
    }

    private static async Task<string?> DifferenceAsync(ISerializableShape expected, ISerializableShape actual)
    {
        foreach (var member in expected.Schema.Members)
        {
            var (wanted, found) = (ValueOf(expected, member), ValueOf(actual, member));
            var isSame = member.Target.Kind switch
            {
                ShapeKind.Stream => await TextOfAsync(wanted) == await TextOfAsync(found),
                ShapeKind.Events => (await EventsOfAsync(wanted)).SequenceEqual(await EventsOfAsync(found)),
                _ => member.Target.AreEqual(wanted, found),
            };

            // A query string has no way to hold an empty list.
            isSame |= member.Traits.HttpQuery is not null && found is null && wanted is ICollection { Count: 0 };
            if (!isSame)
            {
                return $"{member.Name} differs: expected {expected}, got {actual}";
            }
        }

        return null;
    }

    private static async Task<string?> FailureAsync<TError>(Func<Task<ISerializableShape>> receive)
        where TError : Exception
    {
        try
        {
            var shape = await receive();
            await EventsOfAsync(ValueOf(shape, shape.Schema.Members.Single(member => member.Traits.IsStreaming)));
            return "nothing was thrown";
        }
        catch (TError)
        {
            return null;
        }
    }

    private static async Task<List<object>> EventsOfAsync(object? stream)
    {
        var events = new List<object>();
        await foreach (var next in (IAsyncEnumerable<object>)stream!)
        {
            events.Add(next);
        }

        return events;
    }

    private static object? ValueOf(ISerializableShape shape, MemberSchema member)
    {
        var members = new MemberValues(shape.Schema);
        shape.Serialize(members);
        return members.GetBoxed(member);
    }

    private static async Task<string> TextOfAsync(object? stream) =>
        await new StreamReader((Stream?)stream ?? Stream.Null).ReadToEndAsync();

    private sealed record Expectation(
        string Operation,
        Func<ISerializableShape, Task<string?>>? Check = null,
        Func<ISerializableShape>? Answer = null
    );
}
