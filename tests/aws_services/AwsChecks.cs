using System;
using System.IO;
using System.Threading;
using System.Threading.Tasks;
using Amazon;
using Amazon.Kiosk;
using Amazon.Runtime;
using Amazon.Vault;
using Amazon.Vault.Model;
using static Checks;

var minute = TimeSpan.FromMinutes(1);

// Signatures.
await Check("rule's scheme", () => Client(config => config.Tier = "raw").SendAsync(new() { Path = "x" }).Done());
await Check("sigv4a", () => Client(config => config.Tier = "worldwide").SendAsync(new() { Path = "x" }).Done());
await Check("only sigv4a", () => Client().GreetWorldAsync(new()).Done());
await Check("anonymous", () => Client(config => config.Tier = "raw").GreetAsync(new()).Done());
await Check("stages", async () =>
{
    foreach (var stage in new[] { "", "/prod", "/prod/", "/$default", "/a%20b/" })
    {
        var client = Client(config => (config.ServiceURL, config.AuthSchemePreference) = (args[0] + stage, ["sigv4"]));
        await client.SendAsync(new() { Path = "é $/x" });
        await client.GreetByTokenAsync(new());
    }
});
await Check(
    "stage retry",
    () => Client(config => config.ServiceURL += "$default").SendAsync(new() { Path = "busy" }).Done()
);

// Endpoints.
await Check("own url", () => Browse(new() { ServiceURL = args[0] + "/stage" }));
await Check("no own url", () => Browse(new() { RegionEndpoint = RegionEndpoint.EUWest1 }));

// These are only resolved.
await Check(
    "regional",
    () => Resolved(new() { RegionEndpoint = RegionEndpoint.CNNorth1, UseFIPSEndpoint = true }, "top")
);
await Check(
    "rule's error",
    () =>
        Task.FromResult(
            new Amazon.Vault.Internal.AmazonVaultEndpointProvider().ResolveEndpoint(
                new Amazon.Vault.Endpoints.VaultEndpointParameters()
            ).URL
        )
);
await Check(
    "odd region",
    () => Resolved(new() { RegionEndpoint = RegionEndpoint.GetBySystemName("example.test/#") }, "top")
);
await Check("blank member", () => Resolved(new() { RegionEndpoint = RegionEndpoint.EUWest1 }, " "));

// Checksums.
foreach (var algorithm in Algorithms)
{
    await Check($"put {algorithm}", () => Client().PutAsync(new() { Algorithm = algorithm, Body = Upload }).Done());
    await Check($"get {algorithm}", () => Download(Client(), algorithm));
    await Check($"bad {algorithm}", () => Download(Client(), $"{algorithm}-bad"));
}

await Check("put begun", () => Client().PutAsync(new() { Body = Begun }).Done());
await Check(
    "post",
    async () =>
        (await Client().PostAsync(new() { Answer = "CRC32", Algorithm = "SHA1", Text = new('t', 20_000) })).Body.Length
);
await Check(
    "post bad",
    () =>
        Client(config => config.ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED).PostAsync(
            new() { Answer = "CRC32-bad", Mode = "ENABLED" }
        ).Done()
);
await Check("put default", () => Client().PutAsync(new() { Body = Upload }).Done());
await Check("put given", () => Client().PutAsync(new() { Sha256 = "mine", Body = Upload }).Done());
await Check(
    "put off",
    () =>
        Client(config => config.RequestChecksumCalculation = RequestChecksumCalculation.WHEN_REQUIRED).PutAsync(
            new() { Body = Upload }
        ).Done()
);
await Check("put unknown", () => Client().PutAsync(new() { Algorithm = "MD4", Body = Upload }).Done());
await Check("get parts", () => Download(Client(), "CRC32-parts"));
await Check(
    "get off",
    () =>
        Download(
            Client(config => config.ResponseChecksumValidation = ResponseChecksumValidation.WHEN_REQUIRED),
            "CRC32-bad"
        )
);
await Check(
    "bad exactly",
    async () =>
        await (await Client().GetAsync(new() { Answer = "CRC32-bad" })).Body.ReadExactlyAsync(new byte[256 * 700])
);

// Waiters.
await Check("wait", async () => (await Ready("Missing,Unmodelled,busy,ready", minute, new())).State);
await Check(
    "wait for error",
    () => Client().WaitUntilGoneAsync(new() { Shelf = "ready,Missing" }, minute, new JumpingClock())
);
await Check("wait fails", () => Outcome(Ready("busy,broken", minute, new())));
await Check("wait errs", () => Outcome(Ready("Denied", minute, new())));
await Check("wait ends", async () =>
{
    var clock = new JumpingClock();
    return new object[] { await Outcome(Ready("busy", 5 * minute, clock)), clock.Delays };
});
await Check(
    "wait cancelled",
    () => Client().WaitUntilReadyAsync(new() { Shelf = "busy" }, minute, new CancellationTokenSource(100).Token)
);
await Check("directory bucket", () => MotoChecks.HeadDirectoryAsync(args[0], withOwnKeys: false));
await Check("directory bucket, own keys", () => MotoChecks.HeadDirectoryAsync(args[0], withOwnKeys: true));
await Check("s3 keys", () => MotoChecks.SendKeysAsync(args[0], Keys));
await MotoChecks.RunAsync(args[2..]);

AmazonVaultClient Client(Action<AmazonVaultConfig>? change = null)
{
    var config = new AmazonVaultConfig
    {
        ServiceURL = args[0],
        AuthenticationRegion = Current == "rule's scheme" ? null : "eu-west-1",
    };
    change?.Invoke(config);
    var client = new AmazonVaultClient(new BasicAWSCredentials("AKID", "s3cr3t/key"), config);
    client.BeforeRequestEvent += (_, sent) => ((WebServiceRequestEventArgs)sent).Headers["X-Check"] = Current;
    return client;
}

Task<DescribeResponse> Ready(string answers, TimeSpan maxWait, JumpingClock clock) =>
    Client().WaitUntilReadyAsync(new() { Shelf = answers }, maxWait, clock);

static async Task<long> Download(AmazonVaultClient client, string answer) =>
    await Drain((await client.GetAsync(new() { Answer = answer })).Body);

static Task Browse(AmazonKioskConfig config) =>
    new AmazonKioskClient(new BasicAWSCredentials("AKID", "s3cr3t/key"), config).BrowseAsync(new() { Check = Current });

static Task<string> Resolved(AmazonVaultConfig config, string shelf) =>
    Task.FromResult(config.DetermineServiceOperationEndpoint(new(new DescribeRequest { Shelf = shelf })).URL);

static async Task<string> Outcome(Task waiting)
{
    try
    {
        await waiting;
        return "done";
    }
    catch (VaultWaiterException end)
    {
        var state = (end.LastResponse as DescribeResponse)?.State;
        var code = (end.InnerException as AmazonServiceException)?.ErrorCode;
        return $"{end.GetType().Name}|{state}|{code}|{end.Message}";
    }
}
