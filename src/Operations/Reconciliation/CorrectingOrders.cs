using Rep.Domain.Market;
using Rep.Domain.Reconciliation;
using Rep.Operations.Customers;
using Rep.Operations.Market;
using Rep.Storage.Market;

namespace Rep.Operations.Reconciliation;

/// <summary>Places the backdated move-in or move-out that must be tried before a variance is filed.</summary>
public sealed class CorrectingOrders(Database database, Locations locations, Ordering ordering, Variances variances)
{
    /// <summary>The premise's ZIP code, which the market wants with the order.</summary>
    public async Task<string?> ZipOf(Variance variance)
    {
        var esiid = EsiId.Parse(variance.Esiid);
        return (await database.ServicePointOf(esiid))?.Zip ?? (await locations.At(esiid))?.Zip;
    }

    /// <returns>The order's reference.</returns>
    public async Task<string> Place(
        Actor actor,
        string id,
        OrderKind kind,
        LocalDate date,
        string zip,
        string requestId
    )
    {
        actor.Need(Permission.ManageMarket);
        var variance = await variances.One(actor, id);
        if (variance.State != VarianceState.Found || variance.CorrectingOrders().All(order => order.Kind != kind))
            throw new Refusal($"A {kind.Phrase()} does not correct this variance as it now stands.");

        var point = await database.StateOf<ServicePoint>(variance.Esiid) ?? ServicePoint.Blank(variance.Esiid);
        var served = point
            .Services.Where(service => service.HasBegun)
            .MinBy(service => Math.Abs(service.Start.DaysSince(variance.Start)));
        var form = new OrderForm(kind, served?.Account ?? Transition.AccountFor(point), variance.Esiid, date)
        {
            IsCorrection = true,
            Details = new Dictionary<string, string>
            {
                ["zip"] = PostalAddress.Zip(zip),
                ["tdsp"] = served is null ? variance.Tdsp ?? "" : "",
                ["name"] = served is null ? Transition.Nameless : "",
            },
        };
        var reference = await ordering.Place(actor, form, requestId);

        var tried = $"A {kind.Phrase()} backdated to {date.Iso()}, order {reference}.";
        await variances.Tried(actor, [id], $"{variance.Tracking?.Tried?.Replace(tried, "")} {tried}");
        return reference;
    }
}
