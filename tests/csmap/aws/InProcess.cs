using System.Net.Http;
using Amazon.Runtime;

/// <summary>Sends a client's requests to a handler in this process, whatever host they name.</summary>
internal sealed class InProcess(HttpMessageHandler handler) : HttpClientFactory
{
    public override HttpClient CreateHttpClient(IClientConfig clientConfig) => new(handler, disposeHandler: false);

    public override bool UseSDKHttpClientCaching(IClientConfig clientConfig) => false;
}
