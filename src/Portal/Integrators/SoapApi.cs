using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Linq;

namespace Rep.Portal.Integrators;

/// <summary>The calls over SOAP 1.1. It only turns XML into a request, and the answer into XML.</summary>
internal sealed class SoapApi(ApiCalls calls) : PortalPart
{
    public const string Path = "/soap/v1";

    private static readonly XNamespace Soap = "http://schemas.xmlsoap.org/soap/envelope/";
    private static readonly XmlReaderSettings NoDtd = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
    };

    public override void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet(Path, (HttpRequest request) =>
            Xml(
                new Wsdl(calls).Build($"{request.Scheme}://{request.Host}{request.PathBase}{Path}"),
                StatusCodes.Status200OK
            )
        );
        routes.MapPost(Path, Serve);
    }

    private async Task<IResult> Serve(HttpContext http, Gateway gateway)
    {
        try
        {
            var key = await gateway.Admit(http);
            var operation = Operation(await Gateway.Body(http.Request));
            var call = calls.All.FirstOrDefault(c => Wsdl.Ours + c.Name == operation.Name)
                ?? throw new NotFound($"operation {operation.Name}");
            var sent = Fields(operation);
            sent.Remove(Wsdl.IdempotencyKey, out var idempotencyKey);
            var answer = await gateway.Answer(
                key,
                call,
                sent,
                idempotencyKey?.ToString() ?? http.Request.Headers[Gateway.IdempotencyHeader]
            );
            return Envelope(
                Element($"{call.Name}Response", JsonNode.Parse(Gateway.Json(answer))!),
                StatusCodes.Status200OK
            );
        }
        catch (Exception error) when (error is Refusal or NotPermittedException)
        {
            // SOAP 1.1 clients look for a fault only under status 500. What never reached an operation keeps its own
            // status.
            var field = (error as FieldRefusal)?.Field;
            var fault = new XElement(
                Soap + "Fault",
                new XElement("faultcode", "soap:Client"),
                new XElement("faultstring", Legal(field is null ? error.Message : $"{field}: {error.Message}")),
                new XElement(
                    "detail",
                    new XElement(Wsdl.Ours + "status", TurnedAway.StatusOf(error)),
                    field is null ? null : new XElement(Wsdl.Ours + "field", Legal(field))
                )
            );
            return Envelope(fault, (error as TurnedAway)?.Status ?? StatusCodes.Status500InternalServerError);
        }
    }

    private static XElement Operation(byte[] body)
    {
        try
        {
            using (var scan = XmlReader.Create(new MemoryStream(body), NoDtd))
            {
                while (scan.Read())
                {
                    if (scan.Depth > Gateway.MaxDepth)
                        throw new XmlException($"It is nested more than {Gateway.MaxDepth} deep.");
                }
            }

            using var reader = XmlReader.Create(new MemoryStream(body), NoDtd);
            return XDocument
                .Load(reader)
                .Element(Soap + "Envelope")
                ?.Element(Soap + "Body")
                ?.Elements()
                .FirstOrDefault()
                ?? throw new XmlException("It has no Envelope with an operation in its Body.");
        }
        catch (XmlException error)
        {
            throw new TurnedAway(
                StatusCodes.Status400BadRequest,
                $"The request is not a SOAP 1.1 message without a DTD. {(error.LineNumber > 0 || !error.Message.Contains("DTD") ? error.Message : "")}".Trim()
            );
        }
    }

    private static JsonObject Fields(XElement parent) =>
        new(
            parent
                .Elements()
                .GroupBy(child => child.Name.LocalName)
                .Select(same =>
                    KeyValuePair.Create(
                        same.Key,
                        same.Select(child => child.HasElements ? Fields(child) : (JsonNode)child.Value).ToArray() switch
                        {
                            [var one] => one,
                            var many => (JsonNode?)new JsonArray(many),
                        }
                    )
                )
        );

    private static XElement Element(string name, JsonNode value) =>
        new(
            Wsdl.Ours + name,
            value is JsonObject fields
                ? fields.SelectMany(field =>
                    (field.Value as JsonArray ?? (IEnumerable<JsonNode?>)[field.Value]).Select(item =>
                        Element(field.Key, item!)
                    )
                )
                : Legal(value.ToString())
        );

    private static string Legal(string text) =>
        string.Concat(text.Where(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c)));

    private static IResult Envelope(XElement content, int status) =>
        Xml(
            new XElement(
                Soap + "Envelope",
                new XAttribute(XNamespace.Xmlns + "soap", Soap),
                new XElement(Soap + "Body", content)
            ),
            status
        );

    private static IResult Xml(XElement root, int status) =>
        Results.Text(root.ToString(SaveOptions.DisableFormatting), "text/xml; charset=utf-8", statusCode: status);
}
