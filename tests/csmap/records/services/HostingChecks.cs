using System;
using System.Collections.Generic;
using System.Linq;
using System.Net.Http;
using System.Security.Claims;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using NSmithy.Core;
using Test.Library;
using static Checks;

/// <summary>The registrations, authorization, the OpenAPI document and the fake, on Kestrel.</summary>
internal sealed class HostingChecks
{
    public async Task TheClientIsConfiguredFromASectionAndFollowsIt()
    {
        await using var site = await Site.ServeAsync(new Librarian());
        var settings = Settings(("Endpoint", site.Address.AbsoluteUri), ("ApiKey", "first"), ("Timeout", "00:01:00"));
        var services = new ServiceCollection();
        services.AddLibraryClient(settings);
        var provider = services.BuildServiceProvider();
        await provider.GetRequiredService<ILibraryClient>().LendAsync();
        settings["ApiKey"] = "second";
        settings.Reload();
        await provider.GetRequiredService<ILibraryClient>().LendAsync();
        Equal("POST /lend first|POST /lend second", string.Join('|', site.Requests));
    }

    public async Task TheFrameworksOwnBinderWorksToo()
    {
        await using var site = await Site.ServeAsync(new Librarian());
        var services = new ServiceCollection().Configure<LibraryClientOptions>(
            Settings(("Endpoint", site.Address.AbsoluteUri), ("ApiKey", "k"))
        );
        services.AddLibraryClient();
        await services.BuildServiceProvider().GetRequiredService<ILibraryClient>().LendAsync();
        Equal("POST /lend k", site.Requests.Single());
    }

    public async Task APlainTypedClientFollowsTheOptionsPattern()
    {
        await using var site = await Site.ServeAsync(new Librarian());
        var services = new ServiceCollection().Configure<LibraryClientOptions>(Settings(("ApiKey", "configured")));
        services.AddHttpClient<ILibraryClient, LibraryClient>(http => http.BaseAddress = site.Address);
        await services.BuildServiceProvider().GetRequiredService<ILibraryClient>().LendAsync();
        services.AddSingleton(new LibraryClientOptions { ApiKey = "own" });
        await services.BuildServiceProvider().GetRequiredService<ILibraryClient>().LendAsync();
        services.AddSingleton(site.Http()).AddSingleton<LibraryClient>();
        await services.BuildServiceProvider().GetRequiredService<LibraryClient>().LendAsync();
        await new LibraryClient(site.Http(), null).LendAsync();
        Equal("POST /lend configured|POST /lend own|POST /lend own|POST /lend", string.Join('|', site.Requests));
    }

    public async Task SettingsThatWouldBeLostAreRefused()
    {
        foreach (var (key, value) in new[] { ("Timeout", "30"), ("Endpoint", "localhost:80"), ("MaxAttempts", "x") })
        {
            Contains(key, await FaultAsync(services => services.AddLibraryClient(Settings((key, value)))));
        }

        Contains(
            "both",
            await FaultAsync(services => services.AddSingleton(new LibraryClientOptions()).AddLibraryClient(_ => { }))
        );

        static async Task<string> FaultAsync(Action<IServiceCollection> register)
        {
            var services = new ServiceCollection();
            register(services);
            var provider = services.BuildServiceProvider();
            Task Resolve() => Task.FromResult(provider.GetService<ILibraryClient>());
            return (await Throws<InvalidOperationException>(Resolve)).Message;
        }
    }

    public async Task AHandlerSeesTheOperationAndCanBeTheOnlyOneToRetry()
    {
        await using var site = await Site.AnswerAsync(context => Task.FromResult(context.Response.StatusCode = 503));
        var services = new ServiceCollection();
        services
            .AddLibraryClient(options => (options.Endpoint, options.MaxAttempts) = (site.Address, 1))
            .AddHttpMessageHandler(() => new RepeatsIdempotentCalls());
        var client = services.BuildServiceProvider().GetRequiredService<ILibraryClient>();
        await Throws<LibraryException>(() => client.BrowseAsync());
        await Throws<LibraryException>(() => client.LendAsync());
        Equal("GET /browse|GET /browse|POST /lend", string.Join('|', site.Requests));
    }

    public async Task TheHandlerIsRegisteredWithItsOptions()
    {
        await using var site = await Site.StartAsync(
            services => services.AddLibraryHandler<Librarian>(Settings(("MaxBodySize", "20"))),
            app => app.MapLibrary(new() { RequireAuthorization = false })
        );
        await site.Client().AddBookAsync(new("T"));
        Equal(413, (await Throws<LibraryException>(() => site.Client().AddBookAsync(new(new('T', 20))))).StatusCode);
        Equal(0, site.Log.Count);
    }

    public async Task AuthorizationFollowsTheModel()
    {
        var members = new AuthorizationPolicyBuilder().RequireRole("member").Build();
        foreach (var register in new Action<IServiceCollection>[]
        {
            services => services.AddLibraryHandler<Librarian>(),
            services => services.AddSingleton<ILibraryHandler, Librarian>(),
        })
        {
            await using var site = await Site.StartAsync(
                services => register(WithKeys(services, members)),
                app => app.MapGroup("/v1").MapLibrary(new() { RequireAuthorization = true })
            );
            LibraryClient With(string? key) => new(new(), new() { Endpoint = new(site.Address, "/v1"), ApiKey = key });
            foreach (var (key, answer) in new[]
            {
                (null, "401 UnauthorizedException"),
                ("wrong", "401 UnauthorizedException"),
                ("guest", "403 AccessDeniedException"),
            })
            {
                var error = await Throws<LibraryException>(() => With(key).LendAsync());
                Equal(answer, $"{error.StatusCode} {error.ErrorCode}");
            }

            await With("member").LendAsync();
            await With(null).BrowseAsync();
            await With(null).ListBooksAsync();
            var refused = await site.Http().PostAsync("/v1/lend", null);
            Equal(("Key", null), (refused.Headers.WwwAuthenticate.ToString(), refused.Headers.Location));
            Equal(0, site.Log.Count);
        }
    }

    public async Task TheApplicationsOwnPoliciesStillHold()
    {
        await using var site = await Site.StartAsync(
            services =>
                WithKeys(services.AddLibraryHandler<Librarian>(options => options.RequireAuthorization = true))
                    .Configure<AuthorizationOptions>(options => options.FallbackPolicy = options.DefaultPolicy),
            app => app.MapLibrary().Operation("ListBooks").RequireAuthorization(policy => policy.RequireRole("member"))
        );
        await site.Client().BrowseAsync();
        var error = await Throws<LibraryException>(() => site.Client(new() { ApiKey = "guest" }).ListBooksAsync());
        Equal("AccessDeniedException", error.ErrorCode);
    }

    public async Task AnOpenServerWarnsOnceAtStart()
    {
        foreach (var (map, warnings) in new (Action<WebApplication>, int)[]
        {
            (app => app.MapLibrary(), 1),
            (app => app.MapLibrary().Operation("Lend").RequireAuthorization(), 1),
            (app => app.MapLibrary(new() { RequireAuthorization = false }), 0),
            (app => app.MapLibrary().RequireAuthorization(), 0),
            (app => app.MapGroup("/v1").RequireAuthorization().MapLibrary(), 0),
        })
        {
            await using var site = await Site.StartAsync(own => WithKeys(own).AddLibraryHandler<Librarian>(), map);
            Equal(warnings, site.Log.Count(entry => entry.Contains("RequireAuthorization")));
        }
    }

    public async Task AuthorizationWithNothingToAuthenticateIsFoundAtStart()
    {
        var fault = await Throws<InvalidOperationException>(
            () =>
                Site.StartAsync(
                    services => services.AddLibraryHandler<Librarian>(),
                    app => app.MapLibrary(new() { RequireAuthorization = true })
                )
        );
        Contains("AddAuthentication", fault.Message);
    }

    public async Task TheOpenApiDocumentIsServedWithItsPrefix()
    {
        await using var site = await Site.StartAsync(
            _ => { },
            app =>
            {
                app.MapLibraryOpenApi();
                app.MapGroup("/v1/{tenant}").MapLibraryOpenApi("/docs/api.json");
            }
        );
        var plain = Document.Parse(await site.Http().GetStringAsync("/openapi.json"));
        Equal("GetBook", plain["paths"]["/books/{id}"]["get"]["operationId"].AsString());
        Equal(false, plain.TryGetMember("servers", out _));
        var grouped = Document.Parse(await site.Http().GetStringAsync("/v1/a%22b/docs/api.json"));
        Equal(("/v1/a%22b", plain["paths"]), (grouped["servers"].AsList()[0]["url"].AsString(), grouped["paths"]));
    }

    public async Task TheFakeAnswersFromTheExamplesOnBothSides()
    {
        await using var site = await Site.ServeAsync(new FakeLibrary());
        var emma = new Book(
            "Emma \"1\"",
            State.In,
            ["a"],
            Notes: ["a", null],
            Shelves: new Dictionary<State, Book> { [State.In] = new("Inner", new("LOST")) },
            Cover: new Cover.ImageCase("hi"u8.ToArray()),
            Added: new DateTimeOffset(2020, 1, 2, 3, 4, 5, TimeSpan.Zero),
            Extra: Document.Parse("""{"list": [1, 2.5, true, null]}""")
        );
        foreach (var client in new ILibraryClient[] { new FakeLibrary(), site.Client() })
        {
            Equal(emma, await client.GetBookAsync(new("emma", 1)));
            Equal(emma, await client.GetBookAsync(new("other")));
            Equal("Emma 2", (await client.GetBookAsync(new("emma", 2))).Title);
            var missing = await Throws<Missing>(() => client.GetBookAsync(new("lost")));
            Equal(("Gone.", "lost"), (missing.Message, missing.Id));
            await client.LendAsync();
        }

        var unanswered = await Throws<NotImplementedException>(() => new FakeLibrary().ScanAsync());
        Contains("override ScanAsync", unanswered.Message);
    }

    public async Task TheFakeGivesEachPageOnce()
    {
        await using var site = await Site.ServeAsync(new FakeLibrary());
        foreach (var client in new ILibraryClient[] { new FakeLibrary(), site.Client() })
        {
            Equal("a b", string.Join(' ', await All(client.ListTagsItemsAsync(new()))));
            Equal("a b", string.Join(' ', await All(client.ListTagsItemsAsync(new(Token: "", Size: 1)))));
            var pages = await All(client.ListNotesPagesAsync(new()));
            Equal("1 0", string.Join(' ', pages.Select(page => page.Notes!.Count)));
        }
    }

    private static IConfigurationRoot Settings(params (string Key, string Value)[] entries) =>
        new ConfigurationBuilder()
            .AddInMemoryCollection(entries.Select(entry => KeyValuePair.Create(entry.Key, (string?)entry.Value)))
            .Build();

    private static IServiceCollection WithKeys(IServiceCollection services, AuthorizationPolicy? policy = null) =>
        services
            .AddAuthorization(options => options.DefaultPolicy = policy ?? options.DefaultPolicy)
            .AddAuthenticationCore(options => options.AddScheme<KeyAuthentication>("key", null));

    private sealed class RepeatsIdempotentCalls : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken token
        )
        {
            var response = await base.SendAsync(request, token);
            return request.Options.TryGetValue(ServiceClient.OperationKey, out var operation) && operation.IsIdempotent
                ? await base.SendAsync(request, token)
                : response;
        }
    }

    /// <summary>Takes the key for a role. It challenges as a scheme for browsers would.</summary>
    private sealed class KeyAuthentication : IAuthenticationHandler
    {
        private HttpContext context = null!;

        public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context) =>
            Task.FromResult(this.context = context);

        public Task<AuthenticateResult> AuthenticateAsync() =>
            Task.FromResult(
                context.Request.Headers["X-Key"].ToString() is ("member" or "guest") and var role
                    ? AuthenticateResult.Success(new(UserIn(role), "key"))
                    : AuthenticateResult.Fail("No such key.")
            );

        public Task ChallengeAsync(AuthenticationProperties? properties)
        {
            context.Response.Headers.WWWAuthenticate = "Key";
            context.Response.Redirect("/login");
            return Task.CompletedTask;
        }

        public Task ForbidAsync(AuthenticationProperties? properties) => Task.CompletedTask;

        private static ClaimsPrincipal UserIn(string role) =>
            new(new ClaimsIdentity([new(ClaimTypes.Role, role)], "key"));
    }
}
