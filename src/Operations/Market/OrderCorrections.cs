using Rep.Domain.Market;
using Rep.Domain.Work;
using Rep.Operations.Customers;
using Rep.Storage.Market;
using Rep.Storage.Work;

namespace Rep.Operations.Market;

/// <summary>What a clerk may change of an order that has failed.</summary>
/// <param name="Point">The ESI ID, or the utility's account number.</param>
public sealed record OrderCorrection(
    OrderKind Kind,
    string Point,
    LocalDate? Date,
    string? Name,
    string? Phone,
    string? Zip,
    string? Note
);

/// <summary>Sends again, as a new order, one that was rejected or could not be done.</summary>
public sealed class OrderCorrections(
    Database database,
    GrainClient grains,
    BookClock clock,
    Locations locations,
    Ordering ordering
)
{
    /// <summary>The order that a work item is about, if it can be corrected.</summary>
    public async Task<OrderRow?> OrderOf(HeldItem item) =>
        item.Esiid is { } esiid ? (await Correctable(esiid)).Find(order => item.IsFailureOf(order.Reference)) : null;

    /// <summary>A point's failed orders that no later one, here or at another point, has taken the place of.</summary>
    public async Task<List<OrderRow>> Correctable(EsiId esiid)
    {
        var point = await database.StateOf<ServicePoint>(esiid.Text);
        var orders = point
            ?.Orders.Where(order => order.EndReason != EndReason.NonPayment && !order.IsCorrection)
            .ToList()
            ?? [];
        bool IsMendedHere(Order failed) =>
            orders
                .Skip(orders.IndexOf(failed) + 1)
                .Any(later => later.Account == failed.Account && later.Kind.Mends(failed.Kind));

        var correctable = new List<OrderRow>();
        foreach (
            var order in orders.Where(order =>
                FailedOrders.CanBeSentAgain(order.Kind, order.Status) && !IsMendedHere(order)
            )
        )
        {
            if (!await database.IsRequestDone(RequestFor(order.Reference)))
                correctable.Add(OrderRow.Of(esiid, order));
        }

        return correctable;
    }

    /// <summary>The order's fields as they went out.</summary>
    public async Task<OrderCorrection> AsSent(OrderRow order)
    {
        var (request, premise, _) = await Outgoing(order);
        var point = premise.UtilityAccount?.Number ?? order.Esiid.Text;
        return new(order.Kind, point, request.Date, request.Name, request.Phone, premise.Address.Zip, request.Note);
    }

    /// <returns>The new order's reference.</returns>
    public async Task<string> SendAgain(Actor actor, OrderRow failed, OrderCorrection correction)
    {
        actor.Need(Permission.PlaceOrders);
        var items = (await database.OpenItemsAt(failed.Esiid)).FindAll(item => item.IsFailureOf(failed.Reference));
        if (!(await Correctable(failed.Esiid)).Exists(order => order.Reference == failed.Reference))
            throw new Refusal("That order has already been sent again.");

        var reference = await ordering.Place(actor, await FormOf(failed, correction), RequestFor(failed.Reference));

        // An order at the same point has closed these. One at another point cannot.
        var today = await clock.Today();
        foreach (var item in items)
            await database.CloseWorkItem(today, actor.Name, "send-again", item.Id);
        await grains.CatchUp(failed.Account);
        return reference;
    }

    /// <summary>Named for the failed order, so that two people cannot both send it again.</summary>
    private static string RequestFor(string failed) => $"correction/{failed}";

    private async Task<OutgoingOrder> Outgoing(OrderRow order)
    {
        if (await database.OutgoingOrderOf(order.Reference) is { Content: OutgoingOrder sent })
            return sent;

        // It was refused here, and never queued.
        var point = await database.StateOf<ServicePoint>(order.Esiid.Text);
        return new(new PlaceOrder(order.Kind, order.Account, order.Effective), point!.Premise, null);
    }

    private async Task<OrderForm> FormOf(OrderRow failed, OrderCorrection correction)
    {
        var (request, premise, _) = await Outgoing(failed);
        premise = await Corrected(premise, failed, correction);
        var form = new OrderForm(correction.Kind, failed.Account, correction.Point, correction.Date)
        {
            Priority = request.Priority && correction.Kind == failed.Kind,
            Mark = request.Mark,
            Note = correction.Note,
            Forwarding = request.Forwarding,
            Details = new Dictionary<string, string>(OrderForm.DetailsOf(premise))
            {
                ["name"] = correction.Name ?? "",
                ["phone"] = correction.Phone ?? "",
                ["zip"] = premise.Address.Zip ?? "",
            },
        };
        if (request.Terms is not { } terms)
            return form;

        var contract = terms.Contract with { From = correction.Date ?? await clock.Today() };
        return form with
        {
            Enrolment = new Enrolment(failed.Account, null, premise, terms with { Contract = contract }),
        };
    }

    private async Task<Premise> Corrected(Premise premise, OrderRow failed, OrderCorrection correction)
    {
        var point = EsiId.From(correction.Point) ?? throw new FieldRefusal("esiid", "It has only capitals and digits.");
        var zip = correction.Zip is null ? null : PostalAddress.Zip(correction.Zip);
        if (premise.UtilityAccount is { } account)
            return premise with
            {
                UtilityAccount = account with { Number = point.Text },
                Address = premise.Address with { Zip = zip },
            };
        if (point == failed.Esiid)
            return premise with { Address = premise.Address with { Zip = zip } };

        var place = await locations.At(point);
        var address = place?.Address.Over(premise.Address) ?? premise.Address with { Zip = zip };
        return new Premise(place?.Tdsp ?? Ordering.UtilityOf(point) ?? premise.Tdsp) { Address = address };
    }
}
