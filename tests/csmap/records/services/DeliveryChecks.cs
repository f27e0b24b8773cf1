using System;
using System.Collections.Generic;
using System.IO;
using System.IO.Compression;
using System.Linq;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using NSmithy.Core;
using Test.Library;
using static Checks;

/// <summary>That nothing is lost, repeated or passed off as a success, between the client and Kestrel.</summary>
internal sealed class DeliveryChecks
{
    private static readonly int[] RedirectCodes = [301, 302, 303, 307, 308];

    public async Task AWriteWithNoBodyReachesTheServerOnce()
    {
        await using var site = await Site.AnswerAsync(context =>
        {
            context.Features.Get<Microsoft.AspNetCore.Connections.Features.IConnectionSocketFeature>()!
                .Socket.Shutdown(System.Net.Sockets.SocketShutdown.Send);
            return Task.CompletedTask;
        });
        await Throws<HttpRequestException>(() => site.Client().LendAsync());
        Equal("POST /lend", string.Join('|', site.Requests));
    }

    public async Task ARedirectIsNeverTheSuccessOfAWrite()
    {
        await using var real = await Site.ServeAsync(new Librarian());
        foreach (var status in RedirectCodes)
        {
            await using var front = await Site.RedirectAsync(status, real.Address);
            var stays = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false });
            var unfollowed = new LibraryClient(stays, new() { Endpoint = front.Address });
            Equal(status, (await Throws<LibraryException>(() => unfollowed.AddBookAsync(new("T")))).StatusCode);
            if (status < 307)
            {
                Contains("GET", (await Throws<LibraryException>(() => front.Client().AddBookAsync(new("T")))).Message);
            }
            else
            {
                Equal(201, (await front.Client().AddBookAsync(new("T"))).Status);
            }
        }

        Equal(2, real.Requests.Count(request => request == "POST /books"));
    }

    public async Task AWriteIsNotRepeatedWhenItsRedirectLeadsNowhere()
    {
        var gone = await Site.AnswerAsync(_ => Task.CompletedTask);
        var address = gone.Address;
        await using var front = await Site.RedirectAsync(303, address);
        await gone.DisposeAsync();
        await Throws<LibraryException>(() => front.Client().LendAsync());
        Equal(1, front.Requests.Count);
    }

    public async Task AModelledRedirectIsTheOutputOrAnError()
    {
        await using var site = await Site.ServeAsync(new Librarian());
        Contains("AllowAutoRedirect", (await Throws<LibraryException>(() => site.Client().ShortcutAsync())).Message);
        Equal("/books", (await Registered(site, null).ShortcutAsync()).Location);
    }

    public async Task ARedirectCarriesNoKeyToAnotherOrigin()
    {
        await using var other = await Site.ServeAsync(new Librarian());
        foreach (var status in RedirectCodes)
        {
            await using var front = await Site.RedirectAsync(status, other.Address);
            ILibraryClient[] clients = [front.Client(new() { ApiKey = "k" }), Registered(front, "k"), Reading(front)];
            foreach (var client in clients)
            {
                await Throws<LibraryException>(() => client.GetBookAsync(new("emma")));
                await Throws<LibraryException>(() => client.AddBookAsync(new("T")));
            }

            Equal(6, front.Requests.Count(request => request.EndsWith(" k")));
        }

        Equal("GET /books", string.Join('|', other.Requests.Distinct()));
    }

    public async Task AKeyOutlastsARedirectWithinTheOrigin()
    {
        await using var site = await Site.AnswerAsync(context =>
        {
            if (context.Request.Path == "/lend")
            {
                context.Response.Redirect("/moved", permanent: false, preserveMethod: true);
            }

            return Task.CompletedTask;
        });
        await site.Client(new() { ApiKey = "k" }).LendAsync();
        Equal("POST /lend k|POST /moved k", string.Join('|', site.Requests));
    }

    public async Task AHandlerCanReadAGuardedContentAndSetItsHeaders()
    {
        var seen = new List<string>();
        await using var site = await Site.AnswerAsync(async context =>
        {
            var headers = context.Request.Headers;
            var body = await new StreamReader(context.Request.Body).ReadToEndAsync();
            seen.Add($"{headers["X-Key"]} {headers.ContentType} {headers["X-Read"]} {headers.ContentLength} {body}");
        });
        var once = new System.IO.Pipelines.Pipe();
        await once.Writer.WriteAsync("data"u8.ToArray());
        await once.Writer.CompleteAsync();
        var client = Reading(site, new() { ApiKey = "k", MinCompressionSize = null });
        await client.AddBookAsync(new("T"));
        await client.UploadAsync(new(once.Reader.AsStream()));
        Equal("""k text/plain 13 13 {"title":"T"}|k text/plain 4 4 data""", string.Join('|', seen));
    }

    public async Task AHandlerCanRepeatAReadWithAnotherKey()
    {
        await using var site = await Site.AnswerAsync(_ => Task.CompletedTask);
        var http = new HttpClient(new RenewsKey { InnerHandler = new SocketsHttpHandler() });
        await new LibraryClient(http, new() { Endpoint = site.Address, ApiKey = "old" }).ListBooksAsync();
        Equal("GET /books old|GET /books new", string.Join('|', site.Requests));
    }

    public async Task UnderHttp2AKeyThatMayHaveLeftIsReported()
    {
        static void Http2(IServiceCollection services) =>
            services.Configure<KestrelServerOptions>(
                kestrel => kestrel.ConfigureEndpointDefaults(listener => listener.Protocols = HttpProtocols.Http2)
            );

        await using var other = await Site.StartAsync(Http2, _ => { });
        var redirect = Results.Redirect(other.Address.AbsoluteUri);
        await using var front = await Site.StartAsync(Http2, app => app.Run(redirect.ExecuteAsync));
        var http = front.Http();
        (http.DefaultRequestVersion, http.DefaultVersionPolicy) = (new(2, 0), HttpVersionPolicy.RequestVersionExact);
        var client = new LibraryClient(http, new() { ApiKey = "k" });
        Contains("may have reached", (await Throws<LibraryException>(() => client.ListBooksAsync())).Message);
    }

    public async Task TheHandlersStreamIsDisposedWhateverBecomesOfIt()
    {
        var scanner = new Scanner();
        await using var site = await Site.StartAsync(
            services => services.AddSingleton<ILibraryHandler>(scanner).AddSingleton<IArchiveHandler>(scanner),
            app =>
            {
                app.MapLibrary();
                app.MapGroup("/archive").MapArchive();
            }
        );
        var rest = site.Client(new() { MaxAttempts = 1 });
        var rpc = new ArchiveClient(new(), new() { Endpoint = new(site.Address, "/archive") });
        foreach (var (name, call) in new (string?, Func<Task>)[]
        {
            ("sent", () => rest.ScanAsync()),
            ("copied", () => rpc.ScanAsync()),
            (null, () => Throws<LibraryException>(() => rest.ScanAsync())),
            ("no\nheader", () => Throws<LibraryException>(() => rest.ScanAsync())),
        })
        {
            var data = new WatchedStream();
            scanner.Output = new(data, name!);
            await call();
            await data.Disposed.Task.WaitAsync(TimeSpan.FromSeconds(10));
        }
    }

    public async Task TheTimeoutCoversAllAttempts()
    {
        await using var site = await Site.AnswerAsync(context =>
        {
            (context.Response.StatusCode, context.Response.Headers.RetryAfter) = (503, "19");
            return Task.CompletedTask;
        });
        var client = site.Client(new() { Timeout = TimeSpan.FromMilliseconds(500), MaxAttempts = 100 });
        var late = await Throws<TaskCanceledException>(() => client.BrowseAsync());
        Equal(true, late.InnerException is TimeoutException);
        Contains("Library.Browse did not finish within the Timeout", late.Message);

        using var caller = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        client = site.Client(new() { Timeout = TimeSpan.FromHours(1) });
        var cancelled = await Throws<OperationCanceledException>(() => client.BrowseAsync(caller.Token));
        Equal((caller.Token, false), (cancelled.CancellationToken, cancelled.InnerException is TimeoutException));
    }

    public async Task AnErrorInPlaceOfAStreamHasTheLimitsOfOtherBodies()
    {
        await using var site = await Site.AnswerAsync(async context =>
        {
            context.Response.StatusCode = 400;
            await context.Response.WriteAsync(new string('x', 2000));
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        });
        var (hasty, small) = (site.Http(), site.Http());
        (hasty.Timeout, small.MaxResponseContentBufferSize) = (TimeSpan.FromSeconds(1), 1000);
        await Throws<HttpRequestException>(() => new LibraryClient(small).ScanAsync());
        var late = await Throws<TaskCanceledException>(() => new LibraryClient(hasty).ScanAsync());
        Equal(true, late.InnerException is TimeoutException);
    }

    public async Task AnErrorFromAnotherServiceIsALogged500()
    {
        await using var back = await Site.ServeAsync(new Librarian());
        await using var front = await Site.ServeAsync(
            new Librarian { Book = token => back.Client().GetBookAsync(new("lost"), token) }
        );
        var client = front.Client(new() { MaxAttempts = 1 });
        var error = await Throws<LibraryException>(() => client.GetBookAsync(new("a")));
        Equal((500, false), (error.StatusCode, error.ResponseBody!.Contains("Gone")));
        Contains("Gone.", front.Log.Single());
    }

    public async Task ANullThatTheModelForbidsIsALogged500()
    {
        var whole = new Book("T", State.In, Notes: [null]);
        var books = new Dictionary<Book, string>
        {
            [whole with { Title = null! }] = "Book.title is required",
            [whole with { State = default }] = "Book.state is required",
            [whole with { Tags = [null!] }] = "Book.tags holds a null",
            [whole with { States = [default] }] = "Book.states holds an enum with no value",
            [whole with { Cover = new Cover.SameAsCase(new(null!, State.In)) }] = "Book.title is required",
            [whole with { Shelves = new Dictionary<State, Book> { [State.In] = null! } }] = "Book.shelves holds a null",
            [whole with { Shelves = new Dictionary<State, Book> { [default] = whole } }] = "Book.shelves holds an enum",
        };
        var next = whole;
        await using var site = await Site.ServeAsync(new Librarian { Book = _ => Task.FromResult(next) });
        var client = site.Client(new() { MaxAttempts = 1 });
        Equal(whole, await client.GetBookAsync(new("a")));
        foreach (var (book, logged) in books)
        {
            next = book;
            Equal(500, (await Throws<LibraryException>(() => client.GetBookAsync(new("a")))).StatusCode);
            Contains(logged, site.Log.TryDequeue(out var entry) ? entry : null);
        }
    }

    public async Task ARequestTimeoutIsA504()
    {
        var slow = new Librarian { Book = token => new TaskCompletionSource<Book>().Task.WaitAsync(token) };
        await using var site = await Site.StartAsync(
            services => services.AddRequestTimeouts().AddSingleton<ILibraryHandler>(slow),
            app =>
            {
                app.UseRequestTimeouts();
                app.MapLibrary().WithRequestTimeout(TimeSpan.FromMilliseconds(100));
            }
        );
        Equal(504, (int)(await site.Http().GetAsync("/books/a")).StatusCode);
    }

    public async Task GzipThatIsCutOffIsRefused()
    {
        await using var site = await Site.ServeAsync(new Librarian());
        var http = site.Http();
        var data = new byte[200_000];
        new Random(1).NextBytes(data.AsSpan(0, 150_000));
        foreach (var level in new[] { CompressionLevel.NoCompression, CompressionLevel.Optimal })
        {
            var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, level))
            {
                gzip.Write(data);
            }

            var whole = packed.ToArray();
            Equal("""200 {"size":200000}""", await UploadAsync(whole));
            Equal("""200 {"size":400000}""", await UploadAsync([.. whole, .. whole]));
            foreach (var length in Enumerable.Range(whole.Length - 30, 30).Concat([1, 2, 9, 10, 11, 100_000]))
            {
                Contains("400 ", await UploadAsync(whole[..length]));
            }
        }

        async Task<string> UploadAsync(byte[] body)
        {
            var content = new ByteArrayContent(body) { Headers = { { "Content-Encoding", "gzip" } } };
            var response = await http.PostAsync("/upload", content);
            return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
        }
    }

    private static ILibraryClient Registered(Site site, string? key)
    {
        var services = new ServiceCollection();
        services
            .AddLibraryClient(options => (options.Endpoint, options.ApiKey) = (site.Address, key))
            .ConfigurePrimaryHttpMessageHandler(() => new SocketsHttpHandler());
        return services.BuildServiceProvider().GetRequiredService<ILibraryClient>();
    }

    private static LibraryClient Reading(Site site, LibraryClientOptions? options = null) =>
        new(
            new(new ReadsContent { InnerHandler = new SocketsHttpHandler() }) { BaseAddress = site.Address },
            options ?? new() { ApiKey = "k" }
        );

    private sealed class ReadsContent : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken token
        )
        {
            var content = request.Content!;
            content.Headers.Add("X-Read", $"{(await content.ReadAsByteArrayAsync(token)).Length}");
            content.Headers.ContentType = new("text/plain");
            await request.Content!.LoadIntoBufferAsync();
            return await base.SendAsync(request, token);
        }
    }

    private sealed class RenewsKey : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken token
        )
        {
            (await base.SendAsync(request, token)).Dispose();
            request.Headers.Remove("X-Key");
            request.Headers.Add("X-Key", "new");
            return await base.SendAsync(request, token);
        }
    }

    private sealed class Scanner : FakeLibrary, IArchiveHandler
    {
        public ScanOutput Output { get; set; } = null!;

        public override Task<ScanOutput> ScanAsync(CancellationToken token = default) => Task.FromResult(Output);
    }

    private sealed class WatchedStream() : MemoryStream([1])
    {
        public TaskCompletionSource Disposed { get; } = new();

        protected override void Dispose(bool disposing) => Disposed.SetResult();
    }
}
