// Event streams, against Kestrel over HTTP/2. The model is radio.smithy, and the server frames with the SDK's types.
using System;
using System.Buffers.Binary;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Text;
using System.Threading;
using System.Threading.Channels;
using System.Threading.Tasks;
using Amazon.Radio;
using Amazon.Radio.Model;
using Amazon.Runtime;
using Amazon.Runtime.EventStreams;
using Amazon.Runtime.EventStreams.Internal;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Logging;

internal static partial class Program
{
    private static readonly byte[] FirstSong = Frame("event", "song", """{"title":"One"}""");

    public static async Task EventsAreEnumerated(string url)
    {
        var channel = new EventStreamHeader("channel");
        channel.SetSByte(-2);
        var at = new EventStreamHeader("at");
        at.SetTimestamp(DateTime.UnixEpoch.AddMilliseconds(1500));
        byte[] body = [.. FirstSong, .. Frame("event", "sound", "pcm", channel, at), .. Frame("event", "jingle", "?")];
        using var response = await Listen(body);
        var events = await Expect.AllAsync(response.Programme);
        Expect.Equal("FM", response.Station);
        Expect.True(events is [Song { Title: "One" }, Sound { Channel: -2 }, UnknownEventStreamEvent { EventType: "jingle" }]);
        Expect.Equal(DateTime.UnixEpoch.AddMilliseconds(1500), ((Sound)events[1]).At);
        Expect.Equal("pcm"u8.ToArray(), ((Sound)events[1]).Samples.ToArray());
        Expect.Equal(3, (await Listen(body)).Programme.Count());
    }

    public static async Task EventsAreRaisedByName(string url)
    {
        using var response = await Listen([.. FirstSong, .. Frame("event", "encore", """{"title":"Two"}""")]);
        var heard = new List<string>();
        response.Programme.SongReceived += (_, args) => heard.Add("song " + args.EventStreamEvent.Title);
        response.Programme.EncoreReceived += (_, args) => heard.Add("encore " + args.EventStreamEvent.Title);
        await response.Programme.StartProcessingAsync();
        Expect.Equal(new[] { "song One", "encore Two" }, heard);
        Expect.Equal("Two", response.Programme.Encore.Title);
    }

    public static async Task AStreamNeverEndsQuietlyInAFault(string url)
    {
        static async Task<Exception?> Cause(byte[] last)
        {
            var heard = 0;
            var fault = await Expect.ThrowsAsync<RadioEventStreamException>(async () =>
            {
                await foreach (var _ in (await Listen([.. FirstSong, .. last])).Programme)
                {
                    heard++;
                }
            });
            Expect.Equal(1, heard);
            return fault.InnerException;
        }

        var offAir = await Cause(Frame("exception", "offAir", """{"message":"Storm","minutes":5}"""));
        Expect.True(offAir is OffAirException { Message: "Storm", Minutes: 5, ErrorCode: "OffAir" });
        var unknown = await Cause(Frame("exception", "jammed", "{}"));
        Expect.True(unknown is AmazonRadioException { ErrorCode: "jammed" });
        var error = await Cause(Frame("error", "", "", Text(":error-code", "Down"), Text(":error-message", "No power")));
        Expect.True(error is AmazonRadioException { ErrorCode: "Down" } && error.Message.Contains("No power"));
        Expect.True(await Cause(FirstSong[..^1]) is IOException && await Cause(FirstSong[..5]) is IOException);
        Expect.True(await Cause([.. FirstSong[..^1], (byte)~FirstSong[^1]]) is EventStreamChecksumFailureException);
        Expect.True((await Cause(Frame("event", "song", "[]")))!.Message.Contains("Expected an object"));
    }

    public static async Task EventsGoBothWaysAtOnce(string url)
    {
        var signatures = 0;
        await using var server = await Serve(async context =>
        {
            context.Response.Headers["X-Station"] = "for " + context.Request.Headers["X-Caller"];
            await context.Response.Body.FlushAsync();
            await foreach (var signed in ReadFrames(context.Request.Body))
            {
                signatures += signed.Headers[":chunk-signature"].AsByteBuf().Length / 32;
                await context.Response.Body.WriteAsync(signed.Payload);
            }
        });
        var speech = Channel.CreateUnbounded<ISpeechEvent?>();
        using var client = new AmazonRadioClient(Credentials, new AmazonRadioConfig { ServiceURL = server.Urls.Single() });
        speech.Writer.TryWrite(new Sound { Channel = 0 });
        using var response = await client.TalkAsync(new() { Caller = "Ann", SpeechPublisher = () => speech.Reader.ReadAsync().AsTask() });

        // Each event is sent only once the one before it has come back.
        var channels = new List<int?>();
        await foreach (var echo in response.Programme)
        {
            channels.Add(((Sound)echo).Channel);
            speech.Writer.TryWrite(channels.Count < 3 ? new Sound { Channel = channels.Count } : null);
        }

        Expect.Equal(new[] { 0, 1, 2 }, channels);
        Expect.Equal("for Ann", response.Station);

        // The last signature is that of the empty frame which ends a signed stream.
        Expect.Equal(4, signatures);
    }

    public static async Task EventsAreSentOnce(string url)
    {
        var (calls, heard) = (0, new List<string>());
        await using var server = await Serve(
            async context =>
            {
                await foreach (var message in ReadFrames(context.Request.Body))
                {
                    heard.Add($"{message.Headers[":event-type"].AsString()} {Encoding.UTF8.GetString(message.Payload)}");
                }

                context.Response.StatusCode = ++calls == 1 ? 200 : 503;
                await context.Response.WriteAsync("""{"words":2}""");
            },
            HttpProtocols.Http1
        );
        using var client = new AmazonRadioClient(Credentials, new AmazonRadioConfig { ServiceURL = server.Urls.Single() });
        Task<DictateResponse> Dictate(params ISpeechEvent?[] events)
        {
            var queue = new Queue<ISpeechEvent?>([.. events, null]);
            return client.DictateAsync(new() { SpeechPublisher = () => Task.FromResult(queue.Dequeue()) });
        }

        var sound = new Sound { Samples = new MemoryStream("la"u8.ToArray()) };
        Expect.Equal(2, (await Dictate(sound, new Speech { Dedication = new() { Title = "D" } })).Words);
        Expect.Equal(new[] { "sound la", """dedication {"title":"D"}""" }, heard);
        await Expect.ThrowsAsync<AmazonRadioException>(() => Dictate(sound));
        Expect.Equal(2, calls);

        var missing = await Expect.ThrowsAsync<AmazonRadioException>(() => client.DictateAsync(new()));
        Expect.Equal("Request object does not have required field SpeechPublisher set", missing.Message);
        var ambiguous = await Dictate(new Song()).ContinueWith(call => call.Exception!.ToString());
        Expect.True(ambiguous.Contains("stands for 2 members of Speech"));
    }

    public static async Task InitialEventsHoldTheOtherMembers(string url)
    {
        await using var server = await Serve(async context =>
        {
            var first = (await Expect.AllAsync(ReadFrames(context.Request.Body)))[0];
            Expect.Equal("initial-request", first.Headers[":event-type"].AsString());
            var answer = Encoding.UTF8.GetString(first.Payload).Replace("caller", "station");
            await context.Response.Body.WriteAsync((byte[])[.. Frame("event", "initial-response", answer), .. FirstSong]);
        });
        var config = new Amazon.Pager.AmazonPagerConfig { ServiceURL = server.Urls.Single() };
        using var client = new Amazon.Pager.AmazonPagerClient(Credentials, config);
        using var response = await client.TalkAsync(
            new() { Caller = "Ann", SpeechPublisher = () => Task.FromResult<Amazon.Pager.Model.ISpeechEvent?>(null) }
        );
        Expect.Equal("Ann", response.Station);
        Expect.True(await Expect.AllAsync(response.Programme) is [InitialResponseEvent, Amazon.Pager.Model.Song]);
    }

    public static async Task DisposingTheResponseEndsTheCall(string url)
    {
        var ended = new TaskCompletionSource();
        await using var server = await Serve(async context =>
        {
            context.RequestAborted.Register(ended.SetResult);
            await context.Response.Body.WriteAsync(FirstSong);
            await ended.Task;
        });
        using var client = new AmazonRadioClient(Credentials, new AmazonRadioConfig { ServiceURL = server.Urls.Single() });
        using (var response = await client.TalkAsync(new() { SpeechPublisher = () => new TaskCompletionSource<ISpeechEvent?>().Task }))
        {
            Expect.True(response.Programme.First() is Song);
        }

        await ended.Task.WaitAsync(TimeSpan.FromSeconds(30));
    }

    public static async Task AFakeNeedsNoStreamingOperations(string url) =>
        await Expect.ThrowsAsync<NotImplementedException>(() => ((IAmazonRadio)new FakeRadio()).ListenAsync(new()));

    private static Task<ListenResponse> Listen(byte[] body)
    {
        var script = new Script(new HttpResponseMessage { Content = new ByteArrayContent(body), Headers = { { "X-Station", "FM" } } });
        var config = new AmazonRadioConfig { ServiceURL = "http://127.0.0.1:9", HttpClientFactory = new InProcess(script) };
        return new AmazonRadioClient(Credentials, config).ListenAsync(new());
    }

    private static async Task<WebApplication> Serve(RequestDelegate answer, HttpProtocols protocols = HttpProtocols.Http2)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, own => own.Protocols = protocols));
        var server = builder.Build();
        server.Run(answer);
        await server.StartAsync();
        return server;
    }

    private static EventStreamHeader Text(string name, string value)
    {
        var header = new EventStreamHeader(name);
        header.SetString(value);
        return header;
    }

    private static byte[] Frame(string kind, string name, string payload, params EventStreamHeader[] headers) =>
        new EventStreamMessage(
            [Text(":message-type", kind), Text($":{kind}-type", name), .. headers],
            Encoding.UTF8.GetBytes(payload)
        ).ToByteArray();

    private static async IAsyncEnumerable<EventStreamMessage> ReadFrames(Stream body)
    {
        var frame = new byte[4096];
        while (await body.ReadAtLeastAsync(frame.AsMemory(0, 4), 4, throwOnEndOfStream: false) == 4)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(frame);
            await body.ReadExactlyAsync(frame.AsMemory(4, length - 4));
            yield return EventStreamMessage.FromBuffer(frame, 0, length);
        }
    }

    private sealed class FakeRadio : IAmazonRadio
    {
        public IClientConfig Config => new AmazonRadioConfig();

        public Task<TuneResponse> TuneAsync(TuneRequest request, CancellationToken token) => Task.FromResult(new TuneResponse());

        public Amazon.Runtime.Endpoints.Endpoint DetermineServiceOperationEndpoint(AmazonWebServiceRequest request) => new("http://127.0.0.1");

        public void Dispose() { }
    }
}
