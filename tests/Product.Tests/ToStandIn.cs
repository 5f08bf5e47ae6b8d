namespace Rep.Tests;

/// <summary>Twilio's library knows only its own address, so the test's server takes its place here.</summary>
internal sealed class ToStandIn(Uri server) : DelegatingHandler(new HttpClientHandler { UseProxy = false })
{
    protected override Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken
    )
    {
        request.RequestUri = new Uri(server, request.RequestUri.PathAndQuery);
        return base.SendAsync(request, cancellationToken);
    }
}
