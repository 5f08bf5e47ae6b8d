using Rep.Domain.Catalogue;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.X12;

namespace Rep.Operations.Market;

/// <summary>Our orders, as Texas SET 814s and 650s.</summary>
internal sealed class TexasOrderWriter : OutgoingWriter<OutgoingOrder>
{
    protected override bool Writes(Outgoing content) => content is OutgoingOrder { Premise.Market: RetailMarket.Texas };

    protected override Body Write(OutgoingOrder content, OutboundRow row, Catalog catalogue)
    {
        var route = RouteOf(row.Kind, content.Premise.Tdsp, catalogue);
        var priority = content.Request.Priority
            ? catalogue.Find<TradingPartner>(content.Premise.Tdsp)?.PriorityCode
                ?? catalogue.Settings<MarketSettings>().PriorityCode
            : "01";
        return row.Kind == "650_01"
            ? FieldWork(content, row, priority).ToBody(route)
            : Request(content, row, priority).ToBody(route);
    }

    private static Contact CustomerOf(PlaceOrder request) =>
        new(
            request.Name?.ToUpperInvariant() ?? "",
            Phone: request.Phone is null ? "" : Domain.Customers.Contact.Digits(request.Phone)
        );

    private static Contact AtPremise(Contact customer, Premise premise) =>
        customer with
        {
            Street = premise.Address.Street?.ToUpperInvariant() ?? "",
            City = premise.Address.City?.ToUpperInvariant() ?? "",
            State = premise.Address.City is null ? "" : premise.Rules.State,
            Zip = premise.Address.Zip ?? "",
        };

    private static ServiceOrder FieldWork(OutgoingOrder content, OutboundRow row, string priority)
    {
        var request = content.Request;
        var purpose = (request.Kind == OrderKind.Cancel ? content.Target : request.Kind) switch
        {
            OrderKind.Disconnect => ServiceOrder.DisconnectForNonPayment,
            OrderKind.Reconnect => ServiceOrder.ReconnectAfterNonPayment,
            OrderKind.AddSwitchHold => ServiceOrder.AddSwitchHold,
            OrderKind.RemoveSwitchHold => ServiceOrder.RemoveSwitchHold,
            OrderKind.Reread => ServiceOrder.Reread,
            _ => ServiceOrder.MeterTest,
        };
        return ServiceOrder.Request(purpose, row.Reference, row.Esiid!.Value.Text, row.Queued) with
        {
            Action = request.Kind == OrderKind.Cancel ? ServiceOrderAction.Cancel : ServiceOrderAction.Original,
            OriginalReference = request.Refers,
            Date = request.Date ?? row.Queued,

            // A reconnect must never fail for want of a name.
            Customer = AtPremise(CustomerOf(request with { Name = request.Name ?? request.Account }), content.Premise),
            Membership = content.Premise.Membership,
            IsLifeSupport = request.LifeSupport,
            Priority = priority,
            Note = request.Note,
        };
    }

    private static Registration Request(OutgoingOrder content, OutboundRow row, string priority)
    {
        var request = content.Request;
        var message = Registration.New(row.Kind, row.Reference, row.Esiid!.Value.Text, row.Queued) with
        {
            OriginalReference = request.Refers,
            Transition = request.Mark,
            Membership = content.Premise.Membership,
        };
        var customer = CustomerOf(request) with { Zip = content.Premise.Address.Zip ?? "" };
        string[] target = content.Target switch
        {
            OrderKind.MoveIn => ["CE", "MVI"],
            OrderKind.MoveOut => ["CE", "MVO"],
            _ => ["CE"],
        };
        return request.Kind switch
        {
            OrderKind.Switch or OrderKind.MoveIn => message with
            {
                Services = [.. message.Services, "HU"],
                Date = request.Date,
                Customer = customer,
                Mailing = MailingOf(request, content.Premise),
                IsLifeSupport = request.LifeSupport,
                Priority = request.Kind == OrderKind.MoveIn ? priority : null,
            },
            OrderKind.MoveOut => message with
            {
                Date = request.Date,
                Customer = request.Name is null ? null : AtPremise(customer, content.Premise),
                Mailing = request.Mailing is null ? null : MailingOf(request, content.Premise),
            },
            OrderKind.History => message with { Customer = customer with { Phone = "" } },
            OrderKind.ContactChange => message with
            {
                Customer = CustomerOf(request) with { Email = request.Email ?? "" },
            },
            OrderKind.Cancel => message with
            {
                Services = target,
                Statuses = [request.Note is { } note ? new Reason("A13", note) : new Reason("B40")],
            },
            OrderKind.DateChange => message with { Services = target, Date = request.Date },
            OrderKind.EndContinuousService => message with { Maintenance = "002", Until = request.Date },
            _ => message with { Date = request.Date, Customer = request.Name is null ? null : customer },
        };
    }

    private static Contact? MailingOf(PlaceOrder request, Premise premise) =>
        (request.Mailing ?? premise.Address) is { Street: { } street } address
            ? new Contact(
                CustomerOf(request).Name,
                street.ToUpperInvariant(),
                address.City?.ToUpperInvariant() ?? "",
                address.State ?? "",
                address.Zip ?? ""
            )
            : null;
}
