using System;
using System.Collections.Generic;
using System.IO;
using System.IO.Pipelines;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.Extensions.DependencyInjection;
using NSmithy.Core;
using Test.Depot;
using static Checks;

/// <summary>The client against scripted responses. Nothing here opens a connection.</summary>
internal sealed class ClientChecks
{
    public async Task AModelledErrorHasItsOwnType()
    {
        var network = new Network(
            Reply(404, """{"Message": "gone"}""", "X-Amzn-Errortype: Missing", "x-amzn-RequestId: r1")
        );
        var error = await Throws<Missing>(() => network.Client().GetItemAsync(new("a")));
        Equal(("gone", 404, "r1", "Missing"), (error.Message, error.StatusCode, error.RequestId, error.ErrorCode));
    }

    public async Task AnErrorWithoutAMessageSaysWhatFailed()
    {
        foreach (var (body, ending) in new[] { ("{}", "."), ("""{"message": "Later."}""", ": Later.") })
        {
            var client = new Network(Reply(503, body, "X-Amzn-Errortype: Busy")).Client(new() { MaxAttempts = 1 });
            var error = await Throws<Busy>(() => client.GetItemAsync(new("a")));
            Equal($"Depot.GetItem failed with status 503 (Busy){ending}", error.Message);
        }
    }

    public async Task AnyOtherErrorHasItsStatusAndBody()
    {
        var error = await Throws<DepotException>(
            () => new Network(Reply(403, "<html>")).Client().GetItemAsync(new("a"))
        );
        Equal((403, "<html>", "client"), (error.StatusCode, error.ResponseBody, error.Fault));
    }

    public async Task AnUnreadableOutputIsTheServicesException()
    {
        var error = await Throws<DepotException>(
            () => new Network(Reply(200, "<html>")).Client().GetItemAsync(new("a"))
        );
        Equal(
            (200, "<html>", true),
            (error.StatusCode, error.ResponseBody, error.InnerException is ShapeSerializationException)
        );
    }

    public async Task WhatTheModelDoesNotKnowIsTolerated()
    {
        var network = new Network(Reply(200, """{"state": "NEW", "payment": {"card": 1}, "extra": [{}]}"""));
        var output = await network.Client().ChargeAsync(new());
        Equal(("NEW", "card", 0), (output.State?.Value, (output.Payment as Payment.UnknownCase)?.Name, output.Total));
    }

    public async Task ASafeCallIsRetriedWithGrowingRandomWaits()
    {
        var clock = new Clock();
        for (var round = 0; round < 40; round++)
        {
            var network = new Network(Reply(500), Reply(503), Fail(HttpRequestError.ResponseEnded), Reply(200));
            await network.Client(
                new()
                {
                    MaxAttempts = 4,
                    RetryDelay = TimeSpan.FromHours(1),
                    MaxRetryDelay = TimeSpan.FromHours(3),
                    TimeProvider = clock,
                }
            ).GetItemAsync(new("a"));
            Equal(4, network.Requests.Count);
        }

        var longest = Enumerable.Range(0, 3).Select(
            retry => clock.Waits.Chunk(3).Max(waits => waits[retry].TotalHours)
        );
        Equal("1 2 3", string.Join(' ', longest.Select(Math.Ceiling)));
        Equal(true, clock.Waits.Distinct().Count() > 100);
    }

    public async Task RetriesEnd()
    {
        var network = new Network(Reply(500), Reply(500), Reply(502));
        Equal(502, (await Throws<DepotException>(() => network.Client().GetItemAsync(new("a")))).StatusCode);
    }

    public async Task AnUnsafeCallIsNotRetriedIfItMayHaveRun()
    {
        await Throws<DepotException>(() => new Network(Reply(503), Reply(200)).Client().ChargeAsync(new()));
        await Throws<HttpRequestException>(
            () => new Network(Fail(HttpRequestError.ResponseEnded), Reply(200)).Client().ChargeAsync(new())
        );
    }

    public async Task AnUnsafeCallIsRetriedIfItCannotHaveRun()
    {
        var network = new Network(
            Fail(HttpRequestError.ConnectionError),
            Reply(429),
            Reply(500, "{}", "X-Amzn-Errortype: Busy"),
            Reply(200)
        );
        await network.Client(new() { MaxAttempts = 4, TimeProvider = new Clock() }).ChargeAsync(new());
        Equal(4, network.Requests.Count);
    }

    public async Task RetryAfterIsObeyedOrEndsTheCall()
    {
        var clock = new Clock();
        await new Network(Reply(429, "", "Retry-After: 7"), Reply(200)).Client(
            new() { TimeProvider = clock }
        ).PingAsync();
        Equal(TimeSpan.FromSeconds(7), clock.Waits.Single());
        await Throws<DepotException>(
            () => new Network(Reply(429, "", "Retry-After: 3600"), Reply(200)).Client().PingAsync()
        );
    }

    public async Task CancellingEndsTheWaitForARetry()
    {
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        var client = new Network(Reply(429, "", "Retry-After: 19"), Reply(200)).Client(new());
        await Throws<OperationCanceledException>(() => client.PingAsync(source.Token));
    }

    public async Task AnIdempotencyTokenIsFilledInOnceForAllAttempts()
    {
        var network = new Network(Reply(500), Reply(201), Reply(201), Reply(201));
        await network.Client().OrderAsync(new());
        await network.Client().OrderAsync(new());
        await network.Client().OrderAsync(new(Token: "mine"));
        var tokens = network.Bodies.Select(body => Document.Parse(body)["token"].AsString()).ToList();
        Equal(
            (true, true, false, "mine"),
            (Guid.TryParse(tokens[0], out _), tokens[0] == tokens[1], tokens[1] == tokens[2], tokens[3])
        );
    }

    public async Task AStreamIsSentAgainOnlyIfItCanSeek()
    {
        var network = new Network(Reply(500), Reply(200));
        var stream = new MemoryStream("..data"u8.ToArray()) { Position = 2 };
        await network.Client().StoreAsync(new(stream));
        Equal(("data data", true), (string.Join(' ', network.Bodies), stream.CanRead));

        var pipe = new Pipe();
        await pipe.Writer.CompleteAsync();
        await Throws<DepotException>(
            () => new Network(Reply(500), Reply(200)).Client().StoreAsync(new(pipe.Reader.AsStream()))
        );
    }

    public async Task CredentialsFollowTheModel()
    {
        var network = new Network([.. Enumerable.Repeat(Reply(200), 6)]);
        await network.Client(new() { BearerToken = "t" }).GetSpecialAsync();
        await network.Client(new() { BearerTokenProvider = _ => new("fresh") }).GetSpecialAsync();
        await network.Client(new() { BearerToken = "t", BasicCredentials = new("u", "p") }).ChargeAsync(new());
        await network.Client(new() { BearerToken = "t" }).ChargeAsync(new());
        await network.Client(new() { BearerToken = "t" }).PingAsync();
        await network.Client(new() { BearerToken = "t", ApiKey = "k" }).GetSpecialAsync();
        Equal(
            "Bearer t|Bearer fresh|Basic dTpw|||",
            string.Join('|', network.Requests.Select(request => request.Headers.Authorization))
        );
        Equal("Key k", network.Requests[^1].Headers.GetValues("X-Key").Single());
    }

    public async Task AnApiKeyCanGoInTheQuery()
    {
        var network = new Network(Reply(201));
        await new TrioClient(network.Http(), new() { ApiKey = "a&b", Protocol = ServiceProtocol.RestJson1 }).OrderAsync(
            new()
        );
        Equal("/v1/orders?api%20key=a%26b", network.Requests[0].RequestUri!.PathAndQuery);
    }

    public async Task EachAttemptCanBeSigned()
    {
        var network = new Network(Reply(429), Reply(204));
        var options = new DepotClientOptions
        {
            TimeProvider = new Clock(),
            BeforeSend = (request, operation, _) =>
            {
                request.Headers.Add("X-Signature", $"{operation} {network.Requests.Count}");
                return default;
            },
        };
        await network.Client(options).PingAsync();
        Equal("Depot.Ping 1", network.Requests[1].Headers.GetValues("X-Signature").Single());
    }

    public async Task TextCannotLeaveItsPlaceInARequest()
    {
        var network = new Network(Reply(200), Reply(200));
        var client = network.Client();
        await Throws<ArgumentException>(() => client.GetItemAsync(new("..")));
        await Throws<ArgumentException>(() => client.GetItemAsync(new("")));
        await Throws<ArgumentException>(() => client.ChargeAsync(new("a\r\nX-Other: b")));
        await Throws<ArgumentException>(() => client.RegionalAsync(new("other.test/")));
        await client.GetFileAsync(new("../ping"));
        await client.RegionalAsync(new("north"));
        Equal("https://depot.test/v1/files/..%2Fping", network.Requests[0].RequestUri!.AbsoluteUri);
        Equal("north.data.depot.test", network.Requests[1].RequestUri!.Host);
    }

    public async Task PagesAndItemsFollowTheToken()
    {
        var network = new Network(
            Reply(200, """{"page": {"next": "2", "names": ["a", "b"]}}"""),
            Reply(200, """{"page": {"next": "3"}}"""),
            Reply(200, """{"page": {"next": "", "names": ["c"]}}""")
        );
        var names = "";
        await foreach (var name in network.Client().ListItemsItemsAsync(new()))
        {
            names += $"{name}{network.Requests.Count}";
        }

        Equal(("a1b1c3", "?token=3"), (names, network.Requests[2].RequestUri!.Query));
    }

    public async Task ARepeatedTokenEndsThePages()
    {
        var page = Reply(200, """{"next": "same", "counts": {"a": 1}}""");
        var total = 0;
        await foreach (var (_, count) in new Network(page, page, page).Client().ListStockItemsAsync(new()))
        {
            total += count;
        }

        Equal(2, total);
    }

    public async Task TheClientFitsAddHttpClient()
    {
        var network = new Network(Reply(200), Reply(200));
        foreach (var token in new[] { null, "t" })
        {
            var services = new ServiceCollection();
            services.AddHttpClient<IDepotClient, DepotClient>(http => http.BaseAddress = new("https://depot.test"))
                .ConfigurePrimaryHttpMessageHandler(() => network);
            if (token is not null)
            {
                services.AddSingleton(new DepotClientOptions { BearerToken = token });
            }

            await services.BuildServiceProvider().GetRequiredService<IDepotClient>().GetSpecialAsync();
            Equal(token, network.Requests[^1].Headers.Authorization?.Parameter);
        }
    }

    public async Task AMissingEndpointIsExplained() =>
        Contains(
            "BaseAddress",
            (await Throws<InvalidOperationException>(() => new DepotClient(new()).PingAsync())).Message
        );

    private static Func<HttpResponseMessage> Fail(HttpRequestError error) =>
        () => throw new HttpRequestException(error);

    private static Func<HttpResponseMessage> Reply(int status, string body = "", params string[] headers) =>
        () =>
        {
            var response = new HttpResponseMessage((HttpStatusCode)status) { Content = new StringContent(body) };
            Array.ForEach(headers, header => response.Headers.Add(header.Split(": ")[0], header.Split(": ")[1]));
            return response;
        };

    private sealed class Network(params Func<HttpResponseMessage>[] replies) : HttpMessageHandler
    {
        public List<HttpRequestMessage> Requests { get; } = [];

        public List<string> Bodies { get; } = [];

        public HttpClient Http() => new(this) { BaseAddress = new("https://depot.test/v1") };

        public DepotClient Client(DepotClientOptions? options = null) =>
            new(Http(), options ?? new() { TimeProvider = new Clock() });

        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken token
        )
        {
            Requests.Add(request);
            Bodies.Add(request.Content is null ? "" : await request.Content.ReadAsStringAsync(token));
            return replies[Requests.Count - 1]();
        }
    }

    /// <summary>Notes each wait, and ends it at once.</summary>
    private sealed class Clock : TimeProvider
    {
        public List<TimeSpan> Waits { get; } = [];

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Waits.Add(dueTime);
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
