namespace Rep.Outside;

/// <summary>HTTP clients for calls that carry a secret.</summary>
public static class Web
{
    public static bool IsSafe(string address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var uri)
        && (uri.Scheme == Uri.UriSchemeHttps || (uri.Scheme == Uri.UriSchemeHttp && uri.IsLoopback));

    /// <summary>Refuses plain HTTP except on this machine, and follows no redirect.</summary>
    public static HttpClient ClientFor(Uri address, TimeSpan timeout)
    {
        if (!IsSafe(address.OriginalString))
            throw new ArgumentException(
                $"The address {address} must start with https://, because a secret is sent to it."
            );

        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !address.IsLoopback,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
        return new HttpClient(handler) { Timeout = timeout };
    }
}
