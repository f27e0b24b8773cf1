using System;
using System.Collections.Generic;
using System.Linq;
using System.Net.Http;
using System.Runtime.CompilerServices;
using System.Threading;
using System.Threading.Channels;
using System.Threading.Tasks;
using NSmithy.Core;
using Test.Chat;
using static Checks;

/// <summary>Generated clients against generated servers.</summary>
internal sealed class StreamChecks(ChatHost host)
{
    private static readonly Happening Ping = new Happening.PingCase();
    private static readonly Happening[] Mixed =
    [
        new Happening.LineCase(new("é", 7)),
        new Happening.ChunkCase(new([0, 255])),
        new Happening.ChunkCase(new([])),
        new Happening.ChunkCase(new()),
        Ping,
        new Happening.UnknownCase("later", Document.Map(("a", 1))),
    ];

    public async Task EachProtocolCarriesEventsEachWayWithInitialMessages()
    {
        var (rest, json, cbor) = (Rest(), new JsonChatClient(host.Connect(2)), new CborChatClient(host.Connect(2)));
        var (old, rpc) = (new OldJsonChatClient(host.Connect(2)), new RpcChatClient(host.Connect()));
        var simple = new SimpleChatClient(host.Connect(2, "/simple"));
        await Carries(rest.WatchAsync, rest.UploadAsync);
        await Carries(json.WatchAsync, json.UploadAsync);
        await Carries(cbor.WatchAsync, cbor.UploadAsync);
        await Carries(old.WatchAsync, old.UploadAsync);
        await Carries(rpc.WatchAsync, rpc.UploadAsync);
        await Carries(simple.WatchAsync, simple.UploadAsync);

        async Task Carries(
            Func<WatchInput, CancellationToken, Task<WatchOutput>> watch,
            Func<UploadInput, CancellationToken, Task<UploadOutput>> upload
        )
        {
            host.Source = () => Events(Mixed);
            var output = await watch(new("t"), default);
            Equal("t", output.Session);
            Equal(true, (await All(output.Events)).SequenceEqual(Mixed));
            Equal("n 6", (await upload(new("n", Events(Mixed)), default)).Seen);
            Equal("none 0", (await upload(new("none"), default)).Seen);

            host.Source = () => Events([Ping], new Stopped("Thrown"));
            output = await watch(new("t"), default);
            Equal("Thrown", (await Throws<Stopped>(() => All(output.Events))).Message);
        }
    }

    public async Task ADuplexCallTakesTurnsOnHttp2WithNoSetUp()
    {
        var http = new HttpClient { BaseAddress = host.Connect(2).BaseAddress };
        Func<TalkInput, CancellationToken, Task<TalkOutput>>[] calls =
        [
            new RestChatClient(http).TalkAsync,
            new JsonChatClient(http).TalkAsync,
            new CborChatClient(http).TalkAsync,
            new OldJsonChatClient(http).TalkAsync,
            new RpcChatClient(http).TalkAsync,
            new SimpleChatClient(new HttpClient { BaseAddress = new(http.BaseAddress!, "/simple") }).TalkAsync,
        ];
        foreach (var talk in calls)
        {
            var said = Channel.CreateUnbounded<Happening>();
            await using var heard = (await talk(new(said.Reader.ReadAllAsync()), default)).Events.GetAsyncEnumerator();
            foreach (var next in Mixed)
            {
                said.Writer.TryWrite(next);
                Equal((true, next), (await heard.MoveNextAsync(), heard.Current));
            }

            said.Writer.Complete();
            Equal(false, await heard.MoveNextAsync());
        }
    }

    public async Task ModelledErrorsArriveAsThemselves()
    {
        Equal(404, (await Throws<NoTopic>(() => Rest().WatchAsync(new("lost")))).StatusCode);
        host.Source = () => Events([Ping], new Stopped("Thrown"));
        Equal("Thrown", (await Throws<Stopped>(Watch)).Message);
        host.Source = () => Events([Ping, new Happening.StoppedCase(new("Yielded")), Ping]);
        Equal("Yielded", (await Throws<Stopped>(Watch)).Message);
        host.Source = () => Events([], new NoTopic("Late"));
        Equal("Late", (await Throws<NoTopic>(Watch)).Message);
        Equal("", string.Concat(host.Errors));
    }

    public async Task AHandlersBugIsLoggedAndEndsTheStreamWithAnErrorThatQuotesNothing()
    {
        var received = await Throws<NoTopic>(() => Rest().WatchAsync(new("lost")));
        foreach (var bug in new Exception[] { new InvalidOperationException("secret"), received })
        {
            host.Source = () => Events([Ping], bug);
            var error = await Throws<RestChatException>(Watch);
            Equal(("InternalFailureException", false), (error.ErrorCode, error.Message.Contains(bug.Message)));
            Contains(bug.Message, host.Errors.Single());
            host.Errors.Clear();
        }
    }

    public async Task AnEventThatBreaksAConstraintIsRefused()
    {
        Happening[] events = [Ping, new Happening.LineCase(new(new string('x', 21)))];
        var early = await Throws<RestChatException>(() => Rest().UploadAsync(new("n", Events(events))));
        Equal(("ValidationException", 400), (early.ErrorCode, early.StatusCode));
        var echoed = (await Rest(2).TalkAsync(new(Events(events)))).Events;
        var late = await Throws<RestChatException>(() => All(echoed));
        Equal("ValidationException", late.ErrorCode);
        Equal("", string.Concat(host.Errors));
    }

    public async Task AFailureOfTheCallersEventsReachesTheCallerAndIsNoCleanEnd()
    {
        var failing = Events([Ping], new FormatException());
        await Throws<FormatException>(() => Rest().UploadAsync(new("n", failing)));
        await Throws<FormatException>(async () => await All((await Rest(2).TalkAsync(new(failing))).Events));
        var sent = await Throws<RestChatException>(() => Rest().UploadAsync(new("n", Events([], new Stopped("Mine")))));
        Equal(400, sent.StatusCode);
        Equal("", string.Concat(host.Errors));
    }

    public async Task EventsAreNeverSentAgain()
    {
        var starts = 0;
        var client = new RestChatClient(new Canned([], 503).Client);
        await Throws<RestChatException>(() => client.UploadAsync(new("n", Counted())));
        Equal(1, starts);

        async IAsyncEnumerable<Happening> Counted()
        {
            starts++;
            await Task.Yield();
            yield return Ping;
        }
    }

    public async Task ASlowReaderSlowsTheWriterAndLeavingTheLoopStopsIt()
    {
        foreach (var version in new[] { 1, 2 })
        {
            var (client, source) = (Rest(version), new Endless(waits: false));
            host.Source = () => source.Events();
            await foreach (var _ in (await client.WatchAsync(new("t"))).Events)
            {
                for (var before = -1; before != (before = source.Count); )
                {
                    await Task.Delay(200);
                }

                Equal(true, source.Count < 1000);
                break;
            }

            await source.Ended.Task;
            Equal("n 0", (await client.UploadAsync(new("n"))).Seen);
        }

        Equal("", string.Concat(host.Errors));
    }

    public async Task CancellingTheCallOrTheLoopFreesTheConnection()
    {
        foreach (var (version, cancelsCall) in new[] { (1, true), (1, false), (2, true), (2, false) })
        {
            var (client, source) = (Rest(version), new Endless(waits: true));
            host.Source = () => source.Events();
            using var cancel = new CancellationTokenSource();
            var output = await client.WatchAsync(new("t"), cancelsCall ? cancel.Token : default);
            var cancelled = await Throws<OperationCanceledException>(async () =>
            {
                await foreach (var _ in output.Events.WithCancellation(cancelsCall ? default : cancel.Token))
                {
                    cancel.CancelAfter(20);
                }
            });
            Equal(cancel.Token, cancelled.CancellationToken);
            await source.Ended.Task;
            Equal("n 0", (await client.UploadAsync(new("n"))).Seen);
            await Throws<InvalidOperationException>(() => All(output.Events));
        }

        Equal("", string.Concat(host.Errors));
    }

    public async Task LeavingADuplexLoopStopsTheCallersEvents()
    {
        var source = new Endless(waits: true);
        await foreach (var _ in (await Rest(2).TalkAsync(new(source.Events()))).Events)
        {
            break;
        }

        await source.Ended.Task;
    }

    public async Task AStreamMayBeLongerThanKestrelsLimitOnABody()
    {
        var chunks = Enumerable.Repeat<Happening>(new Happening.ChunkCase(new(new byte[1_000_000])), 32);
        Equal("n 32", (await Rest().UploadAsync(new("n", Events([.. chunks])))).Seen);
    }

    public async Task AServerUnwrapsSignedFramesAndRefusesCutOnes()
    {
        var ping = FrameChecks.Frame("ping", "");
        Contains("n 2", await Put([.. Signed(ping), .. Signed(ping), .. Signed([])]));
        Contains("400 {\"message\":\"The stream ends in the middle", await Put([.. ping, .. ping[..^1]]));

        static byte[] Signed(byte[] frame) =>
            FrameChecks.Frame(new EventMessage { Headers = { [":chunk-signature"] = new byte[32] } }, frame);

        async Task<string> Put(byte[] body)
        {
            var content = new ByteArrayContent(body) { Headers = { { "X-Name", "n" } } };
            var response = await host.Connect().PutAsync("/uploads", content);
            return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
        }
    }

    public async Task AHandlerOrFakeWithoutTheseOperationsStillCompiles()
    {
        var earlier = new Earlier();
        var error = await Throws<NotImplementedException>(() => ((IRestChatClient)earlier).WatchAsync(new("t")));
        Contains("Watch", error.Message);
        await Throws<NotImplementedException>(() => ((IRestChatHandler)earlier).UploadAsync(new("n")));
    }

    private static async IAsyncEnumerable<Happening> Events(Happening[] events, Exception? failure = null)
    {
        foreach (var next in events)
        {
            await Task.Yield();
            yield return next;
        }

        if (failure is not null)
        {
            throw failure;
        }
    }

    private RestChatClient Rest(int version = 1) => new(host.Connect(version));

    private async Task Watch() => await All((await Rest().WatchAsync(new("t"))).Events);

    private sealed class Earlier : IRestChatClient, IRestChatHandler;

    /// <summary>Gives events of 100 KB as fast as it is asked, or one and then nothing until it is cancelled.</summary>
    private sealed class Endless(bool waits)
    {
        private volatile int count;

        public int Count => count;

        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public async IAsyncEnumerable<Happening> Events([EnumeratorCancellation] CancellationToken token = default)
        {
            try
            {
                for (; ; count++)
                {
                    yield return new Happening.ChunkCase(new(new byte[100_000]));
                    await Task.Delay(waits ? Timeout.Infinite : 0, waits ? token : default);
                }
            }
            finally
            {
                Ended.SetResult();
            }
        }
    }
}
