using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;
using Rep.Operations.Market;
using Rep.Outside.Market;
using Rep.Portal.Access;

namespace Rep.Portal.Market;

internal sealed partial class MarketPart(MarketCollector collecting, SafetyNetWorkbook safetyNetWorkbook) : PortalPart
{
    public const string EdmPath = "/edm";

    public override void Map(IEndpointRouteBuilder routes)
    {
        var log = routes.ServiceProvider.GetRequiredService<ILogger<MarketPart>>();
        routes.MapPost(EdmPath, (HttpContext http) => Receive(http, log)).DisableAntiforgery();
        routes
            .MapGet("/market/safety-net.xlsx", async (HttpContext http, string? tdsp) =>
            {
                Attachment.Table(http, "safety-net", "xlsx");
                await safetyNetWorkbook.Write(await http.Actor(), tdsp, http.Response.Body);
            })
            .RequireAuthorization();
    }

    [LoggerMessage(LogLevel.Error, "A file sent by NAESB EDM was not taken: {Cause}")]
    private static partial void LogNotTaken(ILogger log, string cause);

    private async Task Receive(HttpContext http, ILogger log)
    {
        // The mailbox has its own limit, and reads nothing until the caller has signed in.
        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
            limit.MaxRequestBodySize = null;
        try
        {
            var answer = await collecting.Post(
                http.Request.Headers.Authorization,
                http.Request.ContentType,
                http.Request.Body,
                http.RequestAborted
            );
            if (answer?.Fault is { } fault)
                LogNotTaken(log, fault.Message);
            http.Response.StatusCode = answer?.Status ?? StatusCodes.Status401Unauthorized;
            if (http.Response.StatusCode == StatusCodes.Status401Unauthorized)
                http.Response.Headers.WWWAuthenticate = "Basic";
            http.Response.ContentType = answer?.ContentType;
            await http.Response.Body.WriteAsync(answer?.Body ?? []);
        }
        catch (Exception fault)
            when (fault is TransportFailure or ArgumentException or FileNotFoundException or DirectoryNotFoundException
                && !http.Response.HasStarted
            )
        {
            LogNotTaken(log, fault.Message);
            http.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        }
    }
}
