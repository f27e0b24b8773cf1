using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Text;
using System.Text.Json;
using System.Threading;
using System.Threading.Tasks;
using Example.Kiosk;
using Example.Vault;
using NSmithy.Core;
using static Checks;

var url = new Uri(args[0]);
var minute = TimeSpan.FromMinutes(1);

// Signatures.
foreach (var each in JsonDocument.Parse(File.ReadAllBytes(args[1])).RootElement.EnumerateArray())
{
    T Part<T>(string name) => each.GetProperty(name).Deserialize<T>()!;

    var input = new SendInput(
        Part<string>("path"),
        Part<Dictionary<string, IReadOnlyList<string>>>("query"),
        Part<Dictionary<string, string>>("headers"),
        Part<byte[]>("body")
    );
    await Check("random", () => Client(options => options.Tier = Part<string>("tier")).SendAsync(input));
}

await Check(
    "repeated header",
    () =>
        Client(
            options =>
                options.BeforeSend = (request, _, _) =>
                {
                    request.Headers.Add("X-Many", ["a", "b  c"]);
                    request.RequestUri = new($"{request.RequestUri}?flag&b=%7e&a=x+y");
                    return default;
                }
        ).SendAsync(new("x"))
);
await Check("rule's scheme", () => Client(options => options.Tier = "raw").SendAsync(new("x")));
await Check("sigv4a", () => Client(options => options.Tier = "worldwide").SendAsync(new("x")));
await Check("only sigv4a", () => Client().GreetWorldAsync());
await Check("base address", () => Client(options => options.Tier = "raw", new(url, "/$stage/")).SendAsync(new("x")));
await Check("no credentials", () => Client(options => options.Credentials = null).SendAsync(new("x")));
await Check("no region", () => Client(options => options.Region = null).SendAsync(new("x")));
await Check("anonymous", () => Client().GreetAsync());
await Check("bearer first", () => Client(options => options.BearerToken = "t").GreetByTokenAsync());
await Check("bearer missing", () => Client().GreetByTokenAsync());
await Check("bearer second", () => Client(options => options.BearerToken = "t").SendAsync(new("x")));
await Check("unsigned", () => Client().PutUnsignedAsync(new(new OnceStream(Upload))));
await Check("cannot seek", () => Client().PutAsync(new(Body: new OnceStream(Upload))));
await Check("events", () => Client().PublishAsync(new(Notes())));
await Check(
    "retry",
    () =>
        Client(options => (options.TimeProvider, options.RetryDelay) = (new Ticking(), TimeSpan.Zero)).SendAsync(
            new("busy")
        )
);
await Check("skew", async () =>
{
    var client = Client();
    await client.SendAsync(new("skewed"));
    await client.SendAsync(new("skewed"));
});
await Check("refused", async () =>
{
    try
    {
        await Client().SendAsync(new("refused"));
        return "";
    }
    catch (SmithyException error)
    {
        var keys = JsonSerializer.Serialize(new AwsCredentials("AKID", "s3cr3t/key", "t0ken/+="));
        return $"{error} {error.ResponseBody} {keys}";
    }
});

await Check(
    "refused, escaped",
    async () =>
    {
        var keys = AwsCredentialsProvider.Fixed("AKID", "s3cr3t/key", "t0kenOne+t0kenTwo/t0kenEnd==");
        await Client(options => options.Credentials = keys).SendAsync(new("refused"));
    }
);

// Credentials.
await Check(
    "environment",
    () => Client(options => options.Credentials = AwsCredentialsProvider.FromEnvironment()).SendAsync(new("x"))
);
await Check("bad token", () => Task.FromResult(new AwsCredentials("AKID", "s3cr3t/key", "t0ken\r\nX: y")));
await Check(
    "expired",
    () => Client(options => options.Credentials = Counting(TimeProvider.System, _ => true)).SendAsync(new("expired"))
);
await Check("refresh", async () =>
{
    var clock = new JumpingClock();
    var client = Client(
        options => (options.TimeProvider, options.Credentials) = (clock, Counting(clock, count => count < 3))
    );
    await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => client.SendAsync(new("x"))));
    foreach (var minutes in new[] { 54, 2, 56, 5 })
    {
        clock.Pass(TimeSpan.FromMinutes(minutes));
        await client.SendAsync(new("x"));
    }
});

// Endpoints.
await Check("own url", () => new KioskClient(new(), new() { Endpoint = new(url, "/stage") }).BrowseAsync(new(Current)));
await Check("no own url", () => new KioskClient(new()).BrowseAsync(new()));

// These requests end in a stub.
await Check("regional", () => Resolved(new() { Region = "cn-north-1", UseFips = true }, "top"));
await Check("rule's error", () => Resolved(new(), "top"));
await Check("odd region", () => Resolved(new() { Region = "example.test/#" }, "top"));
await Check("blank member", () => Resolved(new() { Region = "eu-west-1" }, " "));
await Check("bound options", () =>
{
    var options = new VaultClientOptions();
    options.Bind(
        new(
            key => key switch
            {
                "Region" => "eu-west-1",
                "UseFips" => "true",
                _ => null,
            }
        )
    );
    return Resolved(options, "top");
});

// Checksums.
foreach (var algorithm in Algorithms)
{
    await Check($"put {algorithm}", () => Client().PutAsync(new(new(algorithm), Body: Upload)));
    await Check($"get {algorithm}", async () => await Drain((await Client().GetAsync(new(algorithm))).Body!));
    await Check($"bad {algorithm}", async () => await Drain((await Client().GetAsync(new($"{algorithm}-bad"))).Body!));
}

await Check("put begun", () => Client().PutAsync(new(Body: Begun)));
await Check(
    "post",
    async () => (await Client().PostAsync(new("CRC32", Algorithm.Sha1, Text: new('t', 20_000)))).Body!.Length
);
await Check(
    "post bad",
    () => Client(options => options.ValidateChecksums = false).PostAsync(new("CRC32-bad", Mode: Mode.Enabled))
);
await Check("put default", () => Client().PutAsync(new(Body: Upload)));
await Check("put given", () => Client().PutAsync(new(Sha256: "mine", Body: Upload)));
await Check("put off", () => Client(options => options.SendChecksums = false).PutAsync(new(Body: Upload)));
await Check("put unknown", () => Client().PutAsync(new(new("MD4"), Body: Upload)));
await Check("get parts", async () => await Drain((await Client().GetAsync(new("CRC32-parts"))).Body!));
await Check(
    "get off",
    async () =>
        await Drain((await Client(options => options.ValidateChecksums = false).GetAsync(new("CRC32-bad"))).Body!)
);
await Check(
    "bad exactly",
    async () => await (await Client().GetAsync(new("CRC32-bad"))).Body!.ReadExactlyAsync(new byte[256 * 700])
);

// Waiters.
await Check(
    "wait",
    async () => (await Waiting().WaitUntilReadyAsync(new("Missing,Unmodelled,busy,ready"), minute)).State
);
await Check("wait for error", () => Waiting().WaitUntilGoneAsync(new("ready,Missing"), minute));
await Check("wait fails", () => Outcome(Waiting().WaitUntilReadyAsync(new("busy,broken"), minute)));
await Check("wait errs", () => Outcome(Waiting().WaitUntilReadyAsync(new("Denied"), minute)));
await Check("wait ends", async () =>
{
    var clock = new JumpingClock();
    return new object[] { await Outcome(Client().WaitUntilReadyAsync(new("busy"), 5 * minute, clock)), clock.Delays };
});
await Check(
    "wait hangs",
    () =>
        Outcome(
            new VaultClient(new(new Stub(hangs: true)) { BaseAddress = url }).WaitUntilReadyAsync(
                new("x"),
                TimeSpan.FromMilliseconds(50)
            )
        )
);
await Check(
    "wait cancelled",
    () => Client().WaitUntilReadyAsync(new("busy"), minute, new CancellationTokenSource(100).Token)
);
await Check("directory bucket", () => MotoChecks.HeadDirectoryAsync(url, withOwnKeys: false));
await Check("directory bucket, own keys", () => MotoChecks.HeadDirectoryAsync(url, withOwnKeys: true));
await Check("s3 keys", () => MotoChecks.SendKeysAsync(url, Keys));
await MotoChecks.RunAsync(args[2..]);

VaultClient Client(Action<VaultClientOptions>? change = null, Uri? baseAddress = null)
{
    var credentials = AwsCredentialsProvider.Fixed("AKID", "s3cr3t/key", "t0ken/+=");
    var options = new VaultClientOptions { Endpoint = url, Region = "eu-west-1", Credentials = credentials };
    change?.Invoke(options);
    var http = new HttpClient(new SocketsHttpHandler { RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8 });
    http.DefaultRequestHeaders.Add("X-Check", Current);
    http.BaseAddress = baseAddress;
    return new(http, options);
}

VaultClient Waiting() => Client(options => options.TimeProvider = new JumpingClock());

static AwsCredentialsProvider Counting(TimeProvider clock, Func<int, bool> works)
{
    var count = 0;
    return new(async token =>
    {
        await Task.Delay(20, token);
        return works(++count)
            ? new($"KEY{count}", "s3cr3t/key", "t", clock.GetUtcNow().AddHours(1))
            : throw new IOException("down");
    });
}

static async Task<string?> Resolved(VaultClientOptions options, string shelf) =>
    (await new VaultClient(new(new Stub(hangs: false)), options).DescribeAsync(new(shelf))).State;

static async Task<string> Outcome(Task waiting)
{
    try
    {
        await waiting;
        return "done";
    }
    catch (WaiterException end)
    {
        var state = (end.LastResponse as DescribeOutput)?.State;
        var code = (end.InnerException as SmithyException)?.ErrorCode;
        return $"{end.GetType().Name}|{state}|{code}|{end.Message}";
    }
}

static async IAsyncEnumerable<Notes> Notes()
{
    foreach (var text in new[] { "one", "two" })
    {
        await Task.Yield();
        yield return new Notes.NoteCase(new(text));
    }
}

sealed class Stub(bool hangs) : HttpMessageHandler
{
    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken token)
    {
        await Task.Delay(hangs ? Timeout.Infinite : 0, token);
        return new() { Content = new StringContent($$"""{"state": "{{request.RequestUri}}"}""") };
    }
}

sealed class Ticking : TimeProvider
{
    int reads;

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddSeconds(reads++);
}
