using System.Net;
using System.Net.Http;
using System.Threading;
using System.Threading.Tasks;

/// <summary>Stands in for the network: keeps the body of a request, and gives a fixed response.</summary>
internal sealed class Canned(byte[] body, int status = 200) : HttpMessageHandler
{
    public string? Sent { get; private set; }

    public string? Expires { get; init; }

    public HttpClient Client => new(this) { BaseAddress = new("http://127.0.0.1") };

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken token)
    {
        Sent = request.Content is null ? null : await request.Content.ReadAsStringAsync(token);
        var content = new ByteArrayContent(body);
        if (Expires is not null)
        {
            content.Headers.TryAddWithoutValidation("Expires", Expires);
        }

        return new((HttpStatusCode)status) { Content = content, Headers = { { "X-Session", "s" } } };
    }
}
