// What the SDK, left to itself, would lose or change between a request's members and the wire.
using System;
using System.IO;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Threading.Tasks;
using Amazon.ParcelDepot;
using Amazon.ParcelDepot.Model;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

internal static partial class Program
{
    public static async Task ResponseHeadersKeepEveryValue(string url)
    {
        await using var server = await Serve(
            context =>
            {
                context.Response.Headers["X-Tag"] = new[] { "a", "b" };
                context.Response.Headers["Content-Language"] = "pt, fr";
                context.Response.Headers["X-Meta-Colour"] = new[] { "red", "blue" };
                context.Response.Headers["X-Sent"] = "2020-01-02T03:04:05";
                return Task.CompletedTask;
            },
            HttpProtocols.Http1
        );
        using var client = new AmazonParcelDepotClient(Credentials, new AmazonParcelDepotConfig { ServiceURL = server.Urls.Single() });
        for (var call = 0; call < 2; call++)
        {
            var response = await client.SearchAsync(new());
            Expect.True(response is { Tags: ["a", "b"], Language: "pt, fr" } && response.Metadata["colour"] == "red, blue");
            Expect.Equal(new DateTime(2020, 1, 2, 3, 4, 5, DateTimeKind.Utc), response.Sent);
        }
    }

    public static async Task ResponsesAreReadLeniently(string url)
    {
        var script = new Script(
            """{"PARCEL":{"name":"exact","Name":"other","WEIGHT":"2.5","scale":7,"sent":"1.5"}}""",
            """{"parcel":{"Name":"other","name":"exact"}}""",
            " \r\n",
            "null\n"
        );
        var parcel = (await Client(script).PutParcelAsync(Put(new()))).Parcel;
        Expect.True(parcel is { Name: "exact", Weight: 2.5, Scale.Value: "7" } && parcel.Sent == DateTime.UnixEpoch.AddSeconds(1.5));
        Expect.Equal("exact", (await Client(script).PutParcelAsync(Put(new()))).Parcel.Name);
        Expect.True((await Client(script).PutParcelAsync(Put(new()))).Parcel is null);
        Expect.True((await Client(script).PutParcelAsync(Put(new()))).Parcel is null);
    }

    public static async Task ACrcIsChecked(string url)
    {
        static HttpResponseMessage With(string crc) => new() { Content = new StringContent("{}"), Headers = { { "x-amz-crc32", crc } } };
        var script = new Script(With("2745614147"), With("1"));
        await Client(script).PingAsync(new());
        Expect.True((await Expect.ThrowsAsync<IOException>(() => Client(script).PingAsync(new()))).Message.Contains("CRC"));
    }

    public static async Task ErrorsAreFoundByAnyName(string url)
    {
        var (emptyHeader, onlyHeader) = (Script.Error(409, """{"__type":"ShelfFull"}"""), Script.Error(409, "<html>"));
        emptyHeader.Headers.TryAddWithoutValidation("X-Amzn-ErrorType", "");
        onlyHeader.Headers.Add("X-Amzn-ErrorType", "ShelfFull");
        var script = new Script(emptyHeader, onlyHeader, Script.Error(409, """{"__type":"ShelfFull"}"""), Script.Error(404, ""));
        await Expect.ThrowsAsync<ShelfFullException>(() => Client(script).PutParcelAsync(Put(new())));
        Expect.Equal(7, (await Expect.ThrowsAsync<ShelfFullException>(() => Client(script).PutParcelAsync(Put(new())))).Wait);

        // Ping does not list this error.
        await Expect.ThrowsAsync<ShelfFullException>(() => Client(script).PingAsync(new()));
        Expect.Equal("NotFound", (await Expect.ThrowsAsync<AmazonParcelDepotException>(() => Client(script).PingAsync(new()))).ErrorCode);

        static T Make<T>()
            where T : AmazonParcelDepotException, new() => new();
        Expect.True(Make<ShelfFullException>().Capacity is null && Make<AmazonParcelDepotException>().ErrorCode is null);
        Expect.Equal("request", (await Expect.ThrowsAsync<ArgumentNullException>(() => Client(script).PingAsync(null))).ParamName);
    }

    public static async Task AnErrorWithStatus200IsRetriedAndThrown(string url)
    {
        const string Error = "<Error><Code>InternalError</Code><Message>Again</Message><RequestId>r</RequestId></Error>";
        var script = new Script(Error, "<Song><title>One</title></Song>", Error, Error);
        using var client = new Amazon.Archive.AmazonArchiveClient(
            Credentials,
            new Amazon.Archive.AmazonArchiveConfig { ServiceURL = url, MaxErrorRetry = 1, HttpClientFactory = new InProcess(script) }
        );
        Expect.Equal("One", (await client.CopyAsync(new())).Title);
        var error = await Expect.ThrowsAsync<Amazon.Archive.AmazonArchiveException>(() => client.CopyAsync(new()));
        Expect.True(error is { ErrorCode: "InternalError", Message: "Again", RequestId: "r" });
    }

    public static async Task ARepeatedMapTokenEndsThePages(string url)
    {
        var script = new Script(
            """{"next":{"a":{"layers":["1"]},"b":{"none":{}}}}""",
            """{"next":{"a":{"layers":["2"]},"b":{"none":{}}}}""",
            """{"next":{"b":{"none":{}},"a":{"layers":["2"]}}}"""
        );
        Expect.Equal(3, (await Expect.AllAsync(Client(script).Paginators.Scan(new()).Responses)).Count);
    }

    public static Task RequiredMembersOfAResponseAreNeverNull(string url)
    {
        Expect.True(new Exact.ParcelDepot.Model.ScanResponse() is { Names: [], Parcel.Name: "", Summary: "" });
        return Task.CompletedTask;
    }

    public static async Task AStreamIsCopiedWithoutBlocking(string url)
    {
        // Kestrel refuses to read a request's body synchronously. The larger one passes through a file.
        var script = new Script("{}", "{}");
        await using var server = await Serve(
            context => Client(script).UploadAsync(new() { Content = context.Request.Body }),
            HttpProtocols.Http1
        );
        using var caller = new HttpClient();
        string[] bodies = ["abc", new string('x', 17 << 20) + "end"];
        foreach (var body in bodies)
        {
            Expect.Equal(HttpStatusCode.OK, (await caller.PostAsync(server.Urls.Single(), new StringContent(body))).StatusCode);
        }

        Expect.True(script.Bodies.SequenceEqual(bodies));
    }
}
