using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Linq;
using System.Threading.Tasks;
using Microsoft.Extensions.DependencyInjection;
using Smithy.Framework;
using Test.Library;
using static Checks;

/// <summary>Spans and metrics, as the listeners that OpenTelemetry is built on see them.</summary>
internal sealed class TelemetryChecks
{
    public async Task BothSidesOfACallAreOneTrace()
    {
        using var seen = new Listener("Smithy.Client", "Smithy.Server");
        await using var site = await Site.ServeAsync(new Librarian());
        await site.Client().GetBookAsync(new("emma"));
        var (client, server) = (await seen.SpanAsync("Smithy.Client"), await seen.SpanAsync("Smithy.Server"));
        var common =
            "rpc.system.name=smithy rpc.service=test.library.Library rpc.method=test.library.Library/GetBook "
            + "rpc.response.status_code=200";
        var called = $"{common} server.address=127.0.0.1 server.port={site.Address.Port}";
        Equal(($"{called} smithy.call.attempts=1", common), (TextOf(client.TagObjects), TextOf(server.TagObjects)));
        Equal((ActivityKind.Client, ActivityKind.Server), (client.Kind, server.Kind));
        Equal(("test.library.Library/GetBook", client.TraceId), (server.DisplayName, server.TraceId));
        Equal(
            $"rpc.client.call.duration {called}|rpc.server.call.duration {common}|"
                + $"smithy.client.call.attempts 1 {called}",
            string.Join('|', seen.Measurements.Order())
        );
    }

    public async Task AnErrorIsNamedAndNoValueIs()
    {
        using var seen = new Listener("Smithy.Client", "Smithy.Server");
        await using var site = await Site.ServeAsync(new Librarian());
        await Throws<Missing>(() => site.Client().GetBookAsync(new("lost")));
        await Throws<ValidationException>(() => site.Client().AddBookAsync(new("secret")));
        foreach (var (source, status) in new[] { ("Smithy.Client", "Error"), ("Smithy.Server", "Unset") })
        {
            var spans = new[] { await seen.SpanAsync(source), await seen.SpanAsync(source, 1) };
            Equal(
                $"Missing {status}|ValidationException {status}",
                string.Join('|', spans.Select(span => $"{span.GetTagItem("error.type")} {span.Status}").Order())
            );
            var text = string.Concat(spans.Select(span => TextOf(span.TagObjects) + span.StatusDescription));
            Equal(false, text.Contains("secret") || text.Contains("lost") || spans.Any(span => span.Events.Any()));
        }
    }

    public async Task AHandlersExceptionShowsAsAMinimalApisDoes()
    {
        using var seen = new Listener("Smithy.Client", "Smithy.Server", "Microsoft.AspNetCore");
        await using var site = await Site.ServeAsync(new Librarian { Book = _ => throw new FormatException() });
        using var subscription = site.Services.GetRequiredService<DiagnosticListener>().Subscribe(seen);
        await Throws<LibraryException>(() => site.Client(new() { RetryDelay = default }).GetBookAsync(new("a")));
        var client = await seen.SpanAsync("Smithy.Client");
        Equal("InternalFailureException", client.GetTagItem("error.type"));
        Equal(3, client.GetTagItem("smithy.call.attempts"));
        foreach (var source in new[] { "Smithy.Server", "Microsoft.AspNetCore" })
        {
            Equal("System.FormatException", (await seen.SpanAsync(source)).GetTagItem("error.type"));
        }

        Equal(3, seen.Unhandled.Count(exception => exception is FormatException));
    }

    private static string TextOf(IEnumerable<KeyValuePair<string, object?>> tags) =>
        string.Join(' ', tags.Select(tag => $"{tag.Key}={tag.Value}"));

    private sealed class Listener : IDisposable, IObserver<KeyValuePair<string, object?>>
    {
        private readonly ConcurrentQueue<Activity> spans = new();
        private readonly ActivityListener activities;
        private readonly MeterListener meters = new();

        public Listener(params string[] names)
        {
            activities = new()
            {
                ShouldListenTo = source => names.Contains(source.Name),
                Sample = (ref ActivityCreationOptions<ActivityContext> _) => ActivitySamplingResult.AllDataAndRecorded,
                ActivityStopped = spans.Enqueue,
            };
            ActivitySource.AddActivityListener(activities);
            meters.InstrumentPublished = (instrument, _) =>
            {
                if (names.Contains(instrument.Meter.Name))
                {
                    meters.EnableMeasurementEvents(instrument);
                }
            };
            meters.SetMeasurementEventCallback<double>(
                (instrument, _, tags, _) => Measurements.Enqueue($"{instrument.Name} {TextOf(tags.ToArray())}")
            );
            meters.SetMeasurementEventCallback<int>(
                (counter, count, tags, _) => Measurements.Enqueue($"{counter.Name} {count} {TextOf(tags.ToArray())}")
            );
            meters.Start();
        }

        public ConcurrentQueue<string> Measurements { get; } = new();

        public ConcurrentQueue<object?> Unhandled { get; } = new();

        // A server's span may end after its client has the answer.
        public async Task<Activity> SpanAsync(string source, int index = 0)
        {
            while (spans.Count(span => span.Source.Name == source) <= index)
            {
                await Task.Delay(10);
            }

            return spans.Where(span => span.Source.Name == source).ElementAt(index);
        }

        public void OnNext(KeyValuePair<string, object?> value)
        {
            if (value.Key == "Microsoft.AspNetCore.Diagnostics.UnhandledException")
            {
                Unhandled.Enqueue(value.Value!.GetType().GetProperty("exception")!.GetValue(value.Value));
            }
        }

        public void OnCompleted() { }

        public void OnError(Exception error) { }

        public void Dispose()
        {
            activities.Dispose();
            meters.Dispose();
        }
    }
}
