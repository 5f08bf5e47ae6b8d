using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.X12;

namespace Rep.Operations.Market;

/// <summary>Our answers to the market's requests.</summary>
internal sealed class TexasAnswerWriter : OutgoingWriter<OutgoingAnswer>
{
    protected override Body Write(OutgoingAnswer content, OutboundRow row, Catalog catalogue)
    {
        var heard = content.Request;
        var route = RouteOf(row.Kind, content.Request.Tdsp, catalogue);
        Reason[] reasons = content.RejectCode is { } code ? [new(code, content.Text ?? "")] : [];
        var header = MarketHeader.New(heard.Kind, heard.Reference, row.Esiid!.Value.Text, heard.Date);
        if (row.Kind == "650_05")
            return new ServiceOrder(header, ServiceOrderAction.Suspended, null)
                .Answer(ServiceOrderAction.Rejected, row.Reference, row.Queued, reasons)
                .ToBody(route);
        var request = new Registration(
            header,
            RegistrationAction.Request,
            heard.Maintenance ?? "",
            heard.Services.IsEmpty ? RegistrationKind.Of(row.Kind).Services : heard.Services
        );
        return (request with { OriginalReference = heard.Original })
            .Answer(row.Reference, row.Queued, reasons)
            .ToBody(route);
    }
}
