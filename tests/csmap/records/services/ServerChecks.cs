using System;
using System.Collections.Generic;
using System.IO;
using System.IO.Pipelines;
using System.Linq;
using System.Net.Http;
using System.Text;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using NSmithy.Core;
using Test.Depot;
using static Checks;

/// <summary>The server on Kestrel, called by the generated client and by plain requests.</summary>
internal sealed class ServerChecks(DepotHost host)
{
    private readonly HttpClient http = host.Http();
    private readonly DepotClient client = new(host.Http(), new() { MaxAttempts = 1 });

    public async Task TheMostSpecificRouteWins()
    {
        var routes = new Dictionary<string, string>
        {
            ["/items/special"] = "special",
            ["/items/Special"] = "item Special",
            ["/items/a/"] = "item a",
            ["/items/a?summary"] = "summary a",
            ["/items/a?Summary"] = "item a",
            ["/items/a?full&summary&view=detail"] = "detail a",
            ["/items/a?view=other&full"] = "item a",
            ["/files/a/b"] = "file a/b",
            ["/files/a/b/owner"] = "owner a/b",
            ["/files/owner/owner/owner"] = "owner owner/owner",
            ["/files/owner"] = "file owner",
            ["/files/a%2Fowner"] = "file a/owner",
            ["/base/files/files/x/owner"] = "owner files/x",
        };
        foreach (var (target, text) in routes)
        {
            Equal((target, $$"""{"text":"{{text}}"}"""), (target, await http.GetStringAsync(target)));
        }
    }

    public async Task AnOddLiteralIsRoutedAndLoopbackGetsNoHostPrefix() => await client.RegionalAsync(new("north"));

    public async Task OtherRequestsAreLeftToTheApplication()
    {
        Equal("own Stock", await http.GetStringAsync("/Stock"));
        Equal("own files", await http.GetStringAsync("/files/"));
        Equal(404, (await SendAsync("GET", "/ITEMS/a")).Status);
        Equal(405, (await SendAsync("DELETE", "/items/a")).Status);
    }

    public async Task LabelsAreDecodedExactlyOnce()
    {
        var tenant = new DepotClient(host.Http("/base/tenants/a%2Fb"), new() { BearerToken = "good" });
        string[] ids = [
            "a/b",
            "a%2Fb",
            "a%252fb",
            "100%",
            "a+b c",
            "é😀",
            "?#&=",
            "a\\b",
            "a//b/",
            "/a",
            "a/../b",
            "./a",
            "%FF",
            "...",
        ];
        foreach (var caller in new[] { client, tenant })
        {
            foreach (var id in ids)
            {
                Equal($"item {id}", (await caller.GetItemAsync(new(id))).Text);
                Equal($"file {id}", (await caller.GetFileAsync(new(id))).Text);
                Equal($"owner {id}", (await caller.GetFileOwnerAsync(new(id))).Text);
                Equal(id, (await caller.ListItemsAsync(new(id))).Page?.Next);
            }
        }
    }

    public async Task AuthorizationAndMiddlewareApply()
    {
        var stranger = new DepotClient(host.Http("/tenants/t"));
        Equal(401, (await Throws<DepotException>(() => stranger.GetSpecialAsync())).StatusCode);
        await stranger.PingAsync();
        Equal(418, (await SendAsync("POST", "/trio/orders", null, "X-Filter: stop")).Status);
        Equal("GetFileOwner", (await http.GetAsync("/files/a/owner")).Headers.GetValues("X-Operation").Single());
    }

    public async Task AModelledErrorReachesTheClient()
    {
        var error = await Throws<Missing>(() => client.GetItemAsync(new("missing")));
        Equal(("No such item.", 404), (error.Message, error.StatusCode));
    }

    public async Task AnyOtherFailureIsLoggedAndLeaksNothing()
    {
        foreach (var target in new[] { "/items/crash", "/items/foreign", "/items/null", "/items/missing?summary" })
        {
            host.Log.Clear();
            Equal((500, """{"message":"The request could not be processed."}"""), await SendAsync("GET", target));
            Contains(target.EndsWith("null") ? "returned null" : "password=secret", host.Log.Single());
        }
    }

    public async Task AHeaderCannotBeSplit()
    {
        foreach (var note in new[] { "a%0D%0AX-Other: b", "%01" })
        {
            Equal(500, (await Throws<DepotException>(() => client.ChargeAsync(new(note)))).StatusCode);
        }
    }

    public async Task EachProtocolOfAServiceIsServed()
    {
        foreach (var protocol in new[] { null, ServiceProtocol.AwsJson11, ServiceProtocol.RestJson1 })
        {
            var trio = new TrioClient(host.Http("/trio"), new() { Protocol = protocol });
            Equal("order a", (await trio.OrderAsync(new(Note: "a"))).Text);
            Equal("Sold out.", (await Throws<Missing>(() => trio.OrderAsync(new(Note: "none")))).Message);
            var invalid = await Throws<TrioException>(() => trio.OrderAsync(new(Note: "too long")));
            Equal(("ValidationException", 400), (invalid.ErrorCode, invalid.StatusCode));
            Contains("length 8 at '/note'", invalid.Message);
        }
    }

    public async Task RpcRequestsAreRoutedByTheirHeaders()
    {
        const string Cbor = "Smithy-Protocol: rpc-v2-cbor";
        Contains(
            "UnknownOperationException",
            (await SendAsync("POST", "/trio", null, "X-Amz-Target: Trio.Other")).Body
        );
        Contains(
            "UnknownOperationException",
            (await SendAsync("POST", "/trio/service/Trio/operation/Other", null, Cbor)).Body
        );
        Equal(200, (await SendAsync("POST", "/trio/service/test.depot.Trio/operation/Order", null, Cbor)).Status);
        Equal(
            400,
            (await SendAsync(
                "POST",
                "/trio/service/Trio/operation/Order",
                null,
                Cbor,
                "X-Amz-Target: Trio.Order"
            )).Status
        );
        Equal(404, (await SendAsync("POST", "/trio/service/Trio/operation/Order")).Status);
    }

    public async Task ACorsPreflightIsAnswered()
    {
        foreach (var target in new[] { "/trio", "/trio/orders", "/trio/service/Trio/operation/Order" })
        {
            Equal(
                204,
                (await SendAsync(
                    "OPTIONS",
                    target,
                    null,
                    "Origin: http://localhost",
                    "Access-Control-Request-Method: POST"
                )).Status
            );
        }
    }

    public async Task AnUploadIsNotBuffered()
    {
        var pipe = new Pipe();
        host.FirstByteArrived = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var call = client.StoreAsync(new(pipe.Reader.AsStream()));
        await pipe.Writer.WriteAsync(new byte[1]);
        await host.FirstByteArrived.Task;
        await pipe.Writer.WriteAsync(new byte[35_000_000]);
        await pipe.Writer.CompleteAsync();
        Equal("35000001", (await call).Text);
    }

    public async Task ADownloadIsNotBufferedAndABrokenOneIsNotTakenForWhole()
    {
        host.Outgoing = new();
        await host.Outgoing.Writer.WriteAsync("a"u8.ToArray());
        await using var data = (await client.PipeAsync()).Data;
        Equal('a', data.ReadByte());
        await host.Outgoing.Writer.CompleteAsync(new InvalidOperationException());
        await Throws<IOException>(() => data.CopyToAsync(Stream.Null));
    }

    public async Task TheLengthOfAStreamIsCheckedWhereItIsDeclared() =>
        Contains("length 1 at '/data'", (await SendAsync("PUT", "/store", "1")).Body);

    public async Task ATokenAtItsDefaultEndsThePages()
    {
        var tokens = "";
        await foreach (var page in client.ListShelvesPagesAsync(new()))
        {
            tokens += page.Next;
        }

        Equal("120", tokens);
    }

    public async Task BodiesAreLimited()
    {
        var large = $$"""{"digits": "{{new string('1', 50_000)}}"}""";
        Equal(413, (await SendAsync("POST", "/check", large)).Status);
        Equal(413, (await SendAsync("POST", "/check", large, "Transfer-Encoding: chunked")).Status);
        Equal(200, (await SendAsync("POST", "/check", large.Remove(20, 100), "Transfer-Encoding: chunked")).Status);
        Equal(413, (await SendAsync("PUT", "/store", new string('1', 40_000_001), "Expect: 100-continue")).Status);
    }

    public async Task ACompressedBodyIsLimitedByItsFullSize()
    {
        Equal("40000", (await client.PackAsync(new(new('a', 40_000)))).Text);
        Equal(413, (await Throws<DepotException>(() => client.PackAsync(new(new('a', 5_000_000))))).StatusCode);
        Equal(400, (await SendAsync("POST", "/pack", "not gzip", "Content-Encoding: gzip")).Status);
    }

    public async Task NestingIsLimited()
    {
        static string Nested(string key, int depth) =>
            string.Concat(Enumerable.Repeat($$"""{"{{key}}":""", depth)) + "{}" + new string('}', depth);

        Equal(200, (await SendAsync("POST", "/check", $$"""{"tree": {{Nested("child", 8)}}}""")).Status);
        Equal(400, (await SendAsync("POST", "/check", $$"""{"tree": {{Nested("child", 9)}}}""")).Status);
        Equal(400, (await SendAsync("POST", "/check", Nested("x", 5000))).Status);
    }

    public async Task PatternsMeanWhatSmithySays()
    {
        await client.CheckAsync(new(Digits: "12", Java: "a-_b", Subtracted: "a&b!"));
        foreach (var input in new CheckInput[]
        {
            new(Digits: "12\n"),
            new(Digits: "١٢"),
            new(Java: "-a"),
            new(Java: "aé"),
            new(Subtracted: "a|b!"),
        })
        {
            Contains("regular expression", (await Throws<DepotException>(() => client.CheckAsync(input))).Message);
        }
    }

    public async Task APatternThatCannotBeParsedIsLoggedOnce()
    {
        host.Log.Clear();
        await client.CheckAsync(new(Unparsable: "a"));
        await client.CheckAsync(new(Unparsable: "b"));
        Contains("not enforced", host.Log.Single());
    }

    public async Task AValidValueOutlastsAPatternThatBacktracks() =>
        await new DepotClient(host.Http("/tenants/t"), new() { BearerToken = "good" }).CheckAsync(
            new(Explosive: new string('a', 100) + "!")
        );

    public async Task ASlowPatternIsCutShort() =>
        Equal(
            400,
            (await Throws<DepotException>(() => client.CheckAsync(new(Slow: new string('a', 100) + "!")))).StatusCode
        );

    public async Task AllViolationsAreListedAndNoSecret()
    {
        (var status, var body) = await SendAsync(
            "POST",
            "/check",
            """{"limit": -1, "pins": {"alice": 1234}, "tree": {"leaf": {}}}"""
        );
        var paths = Document.Parse(body)["fieldList"].AsList().Select(field => field["path"].AsString());
        Equal((400, "/tree/leaf/state /limit /pins/***"), (status, string.Join(' ', paths)));
        Equal(false, body.Contains("alice") || body.Contains("1234"));
    }

    public async Task AMissingHandlerIsFoundAtStart()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore();
        builder.Services.AddRouting();
        Contains(
            "AddScoped<IDepotHandler",
            (await Throws<InvalidOperationException>(() => Task.FromResult(builder.Build().MapDepot()))).Message
        );
    }

    private async Task<(int Status, string Body)> SendAsync(
        string method,
        string target,
        string? json = null,
        params string[] headers
    )
    {
        var request = new HttpRequestMessage(new(method), target);
        request.Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json");
        foreach (var header in headers.Select(header => header.Split(": ")))
        {
            _ =
                request.Headers.TryAddWithoutValidation(header[0], header[1])
                || request.Content!.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        var response = await http.SendAsync(request);
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync());
    }
}
