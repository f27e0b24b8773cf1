// Arguments: the scenario, and the URL of test_client.py's server. The model is depot.smithy.
using System;
using System.Collections.Generic;
using System.Globalization;
using System.IO;
using System.IO.Compression;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Amazon;
using Amazon.ParcelDepot;
using Amazon.ParcelDepot.Model;
using Amazon.Runtime;

internal static partial class Program
{
    private static readonly BasicAWSCredentials Credentials = new("testing", "testing");

    private static async Task Main(string[] args)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.DefaultThreadCurrentCulture = culture;
        await (Task)typeof(Program).GetMethod(args[0])!.Invoke(null, [args[1]])!;
        Console.WriteLine("ok");
    }

    public static async Task CollectionsOff(string url)
    {
        var parcel = new Parcel();
        Expect.True(parcel is { Tags: null, Labels: null, Weight: null });
        Expect.True(!parcel.IsSetTags() && !parcel.IsSetLabels() && !parcel.IsSetName());
        Expect.True(!parcel.IsSetWeight() && !parcel.IsSetExtra() && !parcel.IsSetScale());
        parcel = new Parcel { Tags = [], Labels = [], Weight = 0, Name = "", Extra = false };
        Expect.True(parcel.IsSetTags() && parcel.IsSetLabels() && parcel.IsSetName());
        Expect.True(parcel.IsSetWeight() && parcel.IsSetExtra());

        var script = new Script("{}");
        var response = await Client(script).PutParcelAsync(Put(new() { Tags = [] }));
        Expect.Equal("""{"requestToken":"t","parcel":{"tags":[]}}""", script.Bodies[0]);
        Expect.True(response is { Notes: null, Parcel: null });
    }

    public static async Task CollectionsOn(string url)
    {
        AWSConfigs.InitializeCollections = true;
        var parcel = new Parcel();
        Expect.True(parcel is { Tags: [], Labels.Count: 0 } && !parcel.IsSetTags() && !parcel.IsSetLabels());
        parcel.Tags.Add("a");
        Expect.True(parcel.IsSetTags() && !new Parcel { Tags = null }.IsSetTags());
        parcel.Wrapping = new() { IsLayersSet = true };
        Expect.True(parcel.Wrapping.IsSetLayers() && !new Wrapping().IsSetLayers());

        var script = new Script("{}");
        var response = await Client(script).PutParcelAsync(Put(parcel));
        Expect.Equal("""{"requestToken":"t","parcel":{"tags":["a"],"wrapping":{"layers":[]}}}""", script.Bodies[0]);
        Expect.True(response.Notes is [] && !response.IsSetNotes());

        // An empty collection that was received stays set only as a union's choice.
        script = new Script("""{"parcel":{"tags":[],"wrapping":{"layers":[]}}}""", "{}");
        await Client(script).PutParcelAsync(Put((await Client(script).PutParcelAsync(Put(new()))).Parcel));
        Expect.Equal("""{"requestToken":"t","parcel":{"wrapping":{"layers":[]}}}""", script.Bodies[1]);
    }

    public static async Task Values(string url)
    {
        // Logging makes the SDK wrap the response's stream.
        AWSConfigs.LoggingConfig.LogResponses = ResponseLoggingOption.Always;
        const string Json = """
            {"weight":0.25,"scale":"m","price":0.1234567890123456789012345678,"sent":-1.5,"wrapping":{"none":{}},"extra":{"a":[1,null]}}
            """;
        var script = new Script($$"""{"parcel":{{Json}},"unknown":[{}]}""", """{"parcel":{"scale":"new"}}""");
        var parcel = (await Client(script).PutParcelAsync(Put(new()))).Parcel;
        Expect.True(ReferenceEquals(parcel.Scale, Scale.M) && Scale.MValue.Value == "M");
        Expect.Equal(new DateTime(1969, 12, 31, 23, 59, 58, 500, DateTimeKind.Utc), parcel.Sent);
        var second = await Client(script).PutParcelAsync(Put(parcel));
        Expect.Equal($$"""{"requestToken":"t","parcel":{{Json}}}""", script.Bodies[1]);
        Expect.Equal("new", second.Parcel.Scale.Value);
    }

    public static async Task Errors(string url)
    {
        var script = new Script(
            Script.Error(409, """{"__type":"example.depot#ShelfFull","message":"Full","capacity":3}"""),
            Script.Error(400, """{"code":"Surprise","Message":"What"}"""),
            Script.Error(403, "<html>Forbidden</html>"),
            Script.Error(404, "{\"broken"),
            Script.Ok("""{"parcel":{"weight":"heavy"}}""")
        );
        Task Call() => Client(script).PutParcelAsync(Put(new()));
        var full = await Expect.ThrowsAsync<ShelfFullException>(Call);
        Expect.True(full is { Message: "Full", Capacity: 3, Wait: 7, ErrorCode: "ShelfFull", RequestId: "r-1" });
        Expect.True(full is { StatusCode: HttpStatusCode.Conflict, Retryable: null });
        Expect.True(await Expect.ThrowsAsync<AmazonParcelDepotException>(Call) is { ErrorCode: "Surprise", Message: "What" });
        Expect.True((await Expect.ThrowsAsync<AmazonParcelDepotException>(Call)).Message.Contains("<html>Forbidden"));
        Expect.True(await Expect.ThrowsAsync<AmazonParcelDepotException>(Call) is { StatusCode: HttpStatusCode.NotFound });
        await Expect.ThrowsAsync<AmazonUnmarshallingException>(Call);
    }

    public static async Task Refusals(string url)
    {
        var script = new Script("{}");
        foreach (var request in new PutParcelRequest[]
        {
            new() { Path = "p" },
            new() { Shelf = "", Path = "p" },
            new() { Shelf = "..", Path = "p" },
            new() { Shelf = "s", Path = "." },
            new() { Shelf = "s", Path = "p", Metadata = new() { ["a"] = "one\r\nx-other: two" } },
            new() { Shelf = "s", Path = "p", Metadata = new() { ["a: b"] = "c" } },
        })
        {
            await Expect.ThrowsAsync<AmazonParcelDepotException>(() => Client(script).PutParcelAsync(request));
        }

        Expect.Equal(0, script.Urls.Count);
        var missing = await Expect.ThrowsAsync<AmazonParcelDepotException>(() => Client(script).PutParcelAsync(new() { Shelf = "s" }));
        Expect.Equal("Request object does not have required field Path set", missing.Message);
    }

    public static async Task Pages(string url)
    {
        var script = new Script(
            """{"next":"a","page":{"parcels":[{"name":"1"},{"name":"2"}]}}""",
            """{"next":"b"}""",
            """{"next":"b","page":{"parcels":[{"name":"3"}]}}"""
        );
        var paginator = Client(script).Paginators.ListParcels(new());
        Expect.Equal(new[] { "1", "2", "3" }, (await Expect.AllAsync(paginator.Parcels)).Select(parcel => parcel.Name));
        Expect.Equal(new[] { "", "?token=a", "?token=b" }, script.Urls.Select(sent => sent.Query));
        await Expect.ThrowsAsync<InvalidOperationException>(() => Expect.AllAsync(paginator.Responses));
    }

    public static async Task Endpoints(string url)
    {
        static string Endpoint(AmazonParcelDepotConfig config) =>
            new AmazonParcelDepotClient(Credentials, config).DetermineServiceOperationEndpoint(new PingRequest()).URL;
        Expect.Equal("https://parcels.eu-west-1.amazonaws.com", Endpoint(new() { RegionEndpoint = RegionEndpoint.EUWest1 }));
        Expect.Equal("https://parcels.cn-north-1.amazonaws.com.cn", Endpoint(new() { RegionEndpoint = RegionEndpoint.CNNorth1 }));
        Expect.Equal(
            "https://parcels-fips.us-east-2.api.aws",
            Endpoint(new() { RegionEndpoint = RegionEndpoint.USEast2, UseFIPSEndpoint = true, UseDualstackEndpoint = true })
        );
        Expect.Equal(url + "/", Endpoint(new() { ServiceURL = url }));

        var script = new Script("{}", "{}");
        await Client(script).ListParcelsAsync(new());
        await Client(script).UploadAsync(new() { Content = new MemoryStream([1]) });
        Expect.Equal("https://parcels.eu-west-1.amazonaws.com/parcels", script.Urls[0].AbsoluteUri);
        Expect.True(script.Headers[0].Contains("/eu-west-1/depot/aws4_request"));
        Expect.True(script.Headers[0].Contains("x-amz-api-version: 2025-01-01%20b%C3%AAta"));
        Expect.True(script.Headers[1].Contains("UNSIGNED-PAYLOAD"));
        Expect.Equal("\u0001", script.Bodies[1]);

        var bearer = new Script("{}");
        var withToken = new AmazonParcelDepotConfig
        {
            RegionEndpoint = RegionEndpoint.EUWest1,
            AWSTokenProvider = new StaticTokenProvider("a-token"),
            HttpClientFactory = new InProcess(bearer),
        };
        await new AmazonParcelDepotClient(Credentials, withToken).WhoAmIAsync(new());
        Expect.True(bearer.Headers[0].Contains("Authorization: Bearer a-token"));

        static IAmazonService Create<T>()
            where T : IAmazonService => T.CreateDefaultServiceClient(Credentials, T.CreateDefaultClientConfig());
        Expect.True(Create<IAmazonParcelDepot>() is AmazonParcelDepotClient { Config.ServiceId: "Parcel Depot" });
    }

    public static async Task Strict(string url)
    {
        var script = new Script("{}", """{"parcel":{"name":"n","weight":2}}""", "{}");
        var config = new Exact.ParcelDepot.AmazonParcelDepotConfig { ServiceURL = url, HttpClientFactory = new InProcess(script) };
        using var client = new Exact.ParcelDepot.AmazonParcelDepotClient(Credentials, config);
        var request = new Exact.ParcelDepot.Model.PutParcelRequest { Shelf = "s", Path = "p", RequestToken = "t" };
        request.Parcel = new() { Name = "n", Scale = "m" };
        Expect.True(request.Priority == 5 && !request.IsSetPriority());
        Expect.True((await client.PutParcelAsync(request)).Parcel is { Name: "", Weight: 1.5 });
        Expect.Equal("""{"requestToken":"t","parcel":{"name":"n","weight":1.5,"scale":"m"}}""", script.Bodies[0]);
        request.Priority = 5;
        double weight = (await client.PutParcelAsync(request)).Parcel.Weight;
        Expect.True(weight == 2 && script.Bodies[1].Contains("\"priority\":5"));

        AWSConfigs.InitializeCollections = true;
        var empty = new Exact.ParcelDepot.Model.RestockRequest { Names = [], Labels = [] };
        Expect.True(empty.IsSetNames() && empty.IsSetLabels() && !empty.IsSetNotes());
        await client.RestockAsync(empty);
        Expect.Equal("""{"names":[],"labels":{}}""", script.Bodies[2]);
    }

    // The server checks what these send.
    public static async Task OverTheWire(string url)
    {
        var config = new AmazonParcelDepotConfig { ServiceURL = url + "/base", AuthenticationRegion = "eu-west-1" };
        using var client = new AmazonParcelDepotClient(Credentials, config);
        await client.PutParcelAsync(
            new()
            {
                Shelf = "a/b ?#%é",
                Path = "x y/z+",
                Options = new() { ["k&ey=é"] = "v&a l", ["mode"] = "lost" },
                Metadata = new() { ["colour"] = "red" },
            }
        );
        await client.DeleteParcelsAsync(new() { Names = ["n"] });
        await client.UploadAsync(new() { Content = new MemoryStream("seekable"u8.ToArray()) { Position = 3 } });
        await client.UploadAsync(new() { Content = Unseekable("unseekable"u8) });
        await client.PingAsync(new());

        using var download = await client.DownloadAsync(new());
        Expect.True(!download.Content.CanSeek);
        Expect.Equal("content", await new StreamReader(download.Content).ReadToEndAsync());
        Expect.Equal(7, download.ContentLength);

        await client.PutParcelAsync(new() { Shelf = "{path+}", Path = "../../{shelf}" });
        await client.SendLogAsync(new() { Encoding = "custom", Text = new MemoryStream(new byte[20_000]) });
        await client.SendManifestAsync(new() { Content = new MemoryStream(new byte[20_000]) });

        await client.SearchAsync(new() { Sort = ["price", "age"], Language = "pt", Type = "text/csv;charset=utf-8", Text = new([1]) });
        await client.SearchAsync(new() { Language = "fr", Type = "text/csv" });
    }

    private static Stream Unseekable(ReadOnlySpan<byte> content)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionMode.Compress))
        {
            packer.Write(content);
        }

        return new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
    }

    private static PutParcelRequest Put(Parcel parcel) => new() { Shelf = "s", Path = "p", RequestToken = "t", Parcel = parcel };

    private static AmazonParcelDepotClient Client(Script script) =>
        new(
            Credentials,
            new AmazonParcelDepotConfig
            {
                RegionEndpoint = RegionEndpoint.EUWest1,
                MaxErrorRetry = 0,
                HttpClientFactory = new InProcess(script),
            }
        );

    /// <summary>Gives its responses in turn, and keeps the requests.</summary>
    private sealed class Script(params HttpResponseMessage[] responses) : HttpMessageHandler
    {
        public Script(params string[] bodies)
            : this([.. bodies.Select(Ok)]) { }

        public List<Uri> Urls { get; } = [];

        public List<string> Headers { get; } = [];

        public List<string> Bodies { get; } = [];

        public static HttpResponseMessage Ok(string body) => new() { Content = new StringContent(body) };

        public static HttpResponseMessage Error(int status, string body) =>
            new((HttpStatusCode)status)
            {
                Content = new StringContent(body),
                Headers = { { "x-amzn-RequestId", "r-1" }, { "Retry-After", "7" } },
            };

        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken token)
        {
            Urls.Add(request.RequestUri!);
            Headers.Add(request.Headers.ToString());
            Bodies.Add(request.Content is null ? "" : await request.Content.ReadAsStringAsync(token));
            return responses[Urls.Count - 1];
        }
    }
}
