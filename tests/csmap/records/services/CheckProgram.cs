await using var host = await DepotHost.StartAsync();
await Checks.RunAsync(
    new ClientChecks(),
    new ServerChecks(host),
    new DeliveryChecks(),
    new HostingChecks(),
    new TelemetryChecks()
);
