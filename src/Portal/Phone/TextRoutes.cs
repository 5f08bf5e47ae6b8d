using Rep.Operations.Customers;
using Twilio.TwiML;

namespace Rep.Portal.Phone;

/// <summary>Twilio's messaging webhooks.</summary>
internal sealed class TextRoutes(CatalogueStore catalogues, TextLine line) : PortalPart
{
    public override void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost(TextLine.Path, async (HttpRequest request) =>
        {
            var text = await TwilioRequest.Read(request, await catalogues.Current());
            var reply = await line.Answer(text.Field("From"), text.Field("Body"), text.Field("MessageSid"));
            return Results.Text(new MessagingResponse().Message(reply).ToString(), "text/xml; charset=utf-8");
        });
        routes.MapPost(TextLine.ReceiptPath, async (HttpRequest request, string id) =>
        {
            var receipt = await TwilioRequest.Read(request, await catalogues.Current());
            await line.Receipt(id, receipt.Field("MessageStatus"));
            return Results.NoContent();
        });
    }
}
