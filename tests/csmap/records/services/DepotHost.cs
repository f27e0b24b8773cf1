using System;
using System.Collections.Concurrent;
using System.IO.Pipelines;
using System.Net.Http;
using System.Security.Claims;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using NSmithy.Core;
using Test.Depot;

/// <summary>A site with the services mapped in several ways. It is also their handler.</summary>
internal sealed class DepotHost : IDepotHandler, ITrioHandler, IAsyncDisposable
{
    private Site site = null!;

    public ConcurrentQueue<string> Log => site.Log;

    public TaskCompletionSource FirstByteArrived { get; set; } = new();

    public Pipe Outgoing { get; set; } = new();

    public static async Task<DepotHost> StartAsync()
    {
        var host = new DepotHost();
        host.site = await Site.StartAsync(host.Register, Map);
        return host;
    }

    private void Register(IServiceCollection services) =>
        services
            .AddAuthorization()
            .AddCors()
            .AddSingleton<IDepotHandler>(this)
            .AddSingleton<ITrioHandler>(this)
            .AddAuthenticationCore(options => options.AddScheme<TokenAuthentication>("token", null));

    private static void Map(WebApplication app)
    {
        app.UsePathBase("/base").UseRouting().UseCors().UseAuthentication().UseAuthorization();
        app.Use((context, next) =>
        {
            context.Response.Headers["X-Operation"] =
                context.GetEndpoint()?.Metadata.GetMetadata<OperationSchema>()?.Name;
            return next(context);
        });
        app.MapDepot(
            new()
            {
                MaxBodySize = 50_000,
                MaxStreamSize = 40_000_000,
                MaxDepth = 10,
                PatternTimeout = TimeSpan.FromMilliseconds(500),
            }
        );
        var patient = new ServiceServerOptions { PatternTimeout = TimeSpan.FromSeconds(30) };
        app.MapGroup("/tenants/{tenant}").MapDepot(patient).RequireAuthorization().Operation("Ping").AllowAnonymous();
        var trio = app.MapGroup("/trio").MapTrio();
        trio.AddEndpointFilter(
            (call, next) =>
                call.HttpContext.Request.Headers["X-Filter"] == "stop" ? new(Results.StatusCode(418)) : next(call)
        );
        trio.RequireCors(policy => policy.AllowAnyOrigin().AllowAnyHeader().AllowAnyMethod());
        app.MapGet("/{other}", (string other) => $"own {other}");
    }

    public HttpClient Http(string path = "") => new() { BaseAddress = new(site.Address, path) };

    public Task<Echo> GetItemAsync(GetItemInput input, CancellationToken token) =>
        input.Id switch
        {
            "missing" => throw new Missing("No such item."),
            "crash" => throw new InvalidOperationException("password=secret"),
            "foreign" => throw new DepotException("password=secret") { StatusCode = 403 },
            "null" => Task.FromResult<Echo>(null!),
            _ => Say($"item {input.Id}"),
        };

    public Task<Echo> GetSpecialAsync(CancellationToken token) => Say("special");

    public Task<Echo> GetSummaryAsync(GetSummaryInput input, CancellationToken token) =>
        input.Id == "missing" ? throw new Missing("password=secret") : Say($"summary {input.Id}");

    public Task<Echo> GetDetailAsync(GetDetailInput input, CancellationToken token) => Say($"detail {input.Id}");

    public Task<Echo> GetFileAsync(GetFileInput input, CancellationToken token) => Say($"file {input.Id}");

    public Task<Echo> GetFileOwnerAsync(GetFileOwnerInput input, CancellationToken token) => Say($"owner {input.Id}");

    public Task<Echo> OrderAsync(OrderInput input, CancellationToken token) =>
        input.Note == "none" ? throw new Missing("Sold out.") : Say($"order {input.Note}");

    public Task<ChargeOutput> ChargeAsync(ChargeInput input, CancellationToken token) =>
        Task.FromResult(new ChargeOutput(1, Note: Uri.UnescapeDataString(input.Note!)));

    public async Task<Echo> StoreAsync(StoreInput input, CancellationToken token)
    {
        var (buffer, total) = (new byte[65536], 0L);
        while (await input.Data.ReadAsync(buffer, token) is > 0 and var read)
        {
            total += read;
            FirstByteArrived.TrySetResult();
        }

        return new($"{total}");
    }

    public Task<PipeOutput> PipeAsync(CancellationToken token) =>
        Task.FromResult(new PipeOutput(Outgoing.Reader.AsStream()));

    public Task<Echo> PackAsync(PackInput input, CancellationToken token) => Say($"{input.Text?.Length}");

    public Task<ListItemsOutput> ListItemsAsync(ListItemsInput input, CancellationToken token) =>
        Task.FromResult(new ListItemsOutput(new(Next: input.Token)));

    public Task<ListStockOutput> ListStockAsync(ListStockInput input, CancellationToken token) =>
        Task.FromResult(new ListStockOutput());

    public Task<ListShelvesOutput> ListShelvesAsync(ListShelvesInput input, CancellationToken token) =>
        Task.FromResult(input.Token == "2" ? new ListShelvesOutput() : new(input.Token == "1" ? "2" : "1"));

    public Task PingAsync(CancellationToken token) => Task.CompletedTask;

    public Task CheckAsync(CheckInput input, CancellationToken token) => Task.CompletedTask;

    public Task RegionalAsync(RegionalInput input, CancellationToken token) => Task.CompletedTask;

    public ValueTask DisposeAsync() => site.DisposeAsync();

    private static Task<Echo> Say(string text) => Task.FromResult(new Echo(text));

    private sealed class TokenAuthentication : IAuthenticationHandler
    {
        private HttpContext context = null!;

        public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context) =>
            Task.FromResult(this.context = context);

        public Task<AuthenticateResult> AuthenticateAsync() =>
            Task.FromResult(
                context.Request.Headers.Authorization == "Bearer good"
                    ? AuthenticateResult.Success(new(new(new ClaimsIdentity("token")), "token"))
                    : AuthenticateResult.NoResult()
            );

        public Task ChallengeAsync(AuthenticationProperties? properties) =>
            Task.FromResult(context.Response.StatusCode = 401);

        public Task ForbidAsync(AuthenticationProperties? properties) =>
            Task.FromResult(context.Response.StatusCode = 403);
    }
}
