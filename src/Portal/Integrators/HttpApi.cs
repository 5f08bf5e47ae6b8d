using System.Text.Json;
using System.Text.Json.Nodes;
using Scalar.AspNetCore;

namespace Rep.Portal.Integrators;

/// <summary>The calls as JSON over HTTP, with RFC 9457 problem details for errors.</summary>
internal sealed class HttpApi(ApiCalls calls) : PortalPart
{
    private static readonly JsonDocumentOptions Strict = new()
    {
        MaxDepth = Gateway.MaxDepth,
        AllowDuplicateProperties = false,
    };

    public override void Register(WebApplicationBuilder builder) => builder.Services.AddSingleton<Gateway>();

    public override void Map(IEndpointRouteBuilder routes)
    {
        var gateway = routes.ServiceProvider.GetRequiredService<Gateway>();
        foreach (var call in calls.All)
            routes.MapMethods(ApiCall.Root + call.Route, [call.Method], async http =>
                await (await Serve(http, gateway, call)).ExecuteAsync(http)
            );
        routes.Map($"{ApiCall.Root}/{{**rest}}", http =>
            Problem(new NotFound($"call {http.Request.Method} {http.Request.Path}. /openapi/v1.json lists the calls"))
                .ExecuteAsync(http)
        );

        var document = new Lazy<string>(() =>
            new OpenApiDocument(calls).Build().ToJsonString(new JsonSerializerOptions { WriteIndented = true })
        );
        routes.MapGet("/openapi/v1.json", () => Results.Text(document.Value, "application/json"));
        routes.MapScalarApiReference("/api/docs", (options, http) =>
        {
            // The page starts itself with an inline script. It shows only our own document.
            http.Response.Headers.ContentSecurityPolicy =
                "default-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'self'";
            options
                .WithTitle("Rep API")
                .DisableDefaultFonts()
                .DisableTelemetry()
                .DisableAgent()
                .DisableMcp()
                .HideDeveloperTools()
                .HideClientButton();
        });
    }

    private static async Task<IResult> Serve(HttpContext http, Gateway gateway, ApiCall call)
    {
        try
        {
            var key = await gateway.Admit(http);
            var sent = call.Changes ? Parse(await Gateway.Body(http.Request)) : [];
            foreach (var (name, values) in http.Request.Query.Where(_ => !call.Changes))
                sent[name] = values is [var one] ? one : new JsonArray([.. values.Select(value => (JsonNode?)value)]);
            foreach (var (name, value) in http.Request.RouteValues)
                sent[name] = Links.Key($"{value}");
            var answer = await gateway.Answer(key, call, sent, http.Request.Headers[Gateway.IdempotencyHeader]);
            return answer is Document pdf
                ? Results.File(pdf.Content, "application/pdf", pdf.Name)
                : Results.Text(Gateway.Json(answer), "application/json");
        }
        catch (Exception error) when (error is Refusal or NotPermittedException)
        {
            return Problem(error);
        }
    }

    private static JsonObject Parse(ReadOnlySpan<byte> body)
    {
        try
        {
            var sent = body.IsEmpty
                ? []
                : JsonNode.Parse(body.StartsWith("\uFEFF"u8) ? body[3..] : body, null, Strict) as JsonObject
                    ?? throw new FieldRefusal("body", "It must be a JSON object.");
            Decode(sent);
            return sent;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new FieldRefusal("body", $"It is not JSON that can be read: {error.Message}");
        }
    }

    // Strings are decoded only when first read, and one that is not valid Unicode throws then.
    private static void Decode(JsonNode? node)
    {
        foreach (
            var child in node switch
            {
                JsonObject fields => fields.Select(pair => pair.Value),
                JsonArray items => items,
                _ => [],
            }
        )
            Decode(child);
        _ = (node as JsonValue)?.ToString();
    }

    private static IResult Problem(Exception error) =>
        error is FieldRefusal refusal
            ? Results.ValidationProblem(
                new Dictionary<string, string[]> { [refusal.Field] = [refusal.Message] },
                $"{refusal.Field}: {refusal.Message}"
            )
            : Results.Problem(error.Message, statusCode: TurnedAway.StatusOf(error));
}
