using System;
using System.Collections.Generic;
using System.Linq;
using System.Net;
using System.Net.Http;
using System.Text.Json;
using System.Threading;
using System.Threading.Tasks;

namespace Conformance;

/// <summary>Stands in for the network: records a request for wire.py to check, and gives a fixed response.</summary>
/// <param name="status">The response's status.</param>
/// <param name="body">The response's body, in base64.</param>
/// <param name="headers">The response's headers: a name, its value, the next name, and so on.</param>
internal sealed class RecordingHandler(int status = 200, string body = "", params string[] headers) : HttpMessageHandler
{
    public object? Request { get; private set; }

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken token)
    {
        // Reading the length adds its header, as a real handler does, unless the content is of unknown length.
        _ = request.Content?.Headers.ContentLength;
        var sent = request.Headers.NonValidated.ToList();
        sent.AddRange(request.Content?.Headers.NonValidated.ToList() ?? []);
        Request = new
        {
            method = request.Method.Method,
            host = request.RequestUri!.Host,
            target = request.RequestUri.PathAndQuery,
            headers = sent.ToDictionary(pair => pair.Key.ToLowerInvariant(), pair => string.Join(", ", pair.Value)),
            body = request.Content is null ? [] : await request.Content.ReadAsByteArrayAsync(token),
        };

        var content = new ByteArrayContent(Convert.FromBase64String(body));
        var response = new HttpResponseMessage((HttpStatusCode)status) { Content = content, RequestMessage = request };
        foreach (var header in headers.Chunk(2))
        {
            if (!response.Headers.TryAddWithoutValidation(header[0], header[1]))
            {
                content.Headers.TryAddWithoutValidation(header[0], header[1]);
            }
        }

        return response;
    }
}

/// <summary>Prints one line of JSON for each case.</summary>
internal static class Report
{
    /// <summary>
    /// Runs a case, which returns what it found wrong or null, and reports it with the request it made.
    /// </summary>
    public static async Task RunAsync(string key, RecordingHandler handler, Func<RecordingHandler, Task<string?>> run)
    {
        string? fault;
        try
        {
            fault = await run(handler);
        }
        catch (Exception exception)
        {
            fault = exception.ToString();
        }

        Console.WriteLine(JsonSerializer.Serialize(new { key, fault, request = handler.Request }));
    }
}
