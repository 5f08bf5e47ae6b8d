using Rep.Domain.Market;
using Rep.Formats.Tables;
using Rep.Operations.Customers;
using Rep.Operations.Market;
using Rep.Storage.Commercial;

namespace Rep.Operations.Commercial;

public enum Agreement
{
    None,
    Starting,
    InForce,
    Ending,
}

/// <summary>One of an apartment owner's units.</summary>
/// <param name="VacantSince">Null while a tenant has the service.</param>
/// <param name="Problem">Why the market refused the latest request about it.</param>
public sealed record RentalUnit(
    EsiId Esiid,
    string Address,
    Agreement Agreement,
    LocalDate? VacantSince,
    Money? LastBill,
    Money LastYear,
    string? Problem
);

/// <summary>An owner's continuous service agreements, under which a vacant unit's power is on their account.</summary>
public sealed class Units(Database database, BookClock clock, Auditor auditor, Outbox outbox, Ordering ordering)
{
    /// <summary>Empty for an account that has never asked for an agreement.</summary>
    public async Task<List<RentalUnit>> Of(AccountNumber account)
    {
        var orders = (
            await database.OrdersOfKinds(account, OrderKind.ContinuousService, OrderKind.EndContinuousService)
        ).ToLookup(order => order.Esiid.Text);
        if (orders.Count == 0)
            return [];

        var points = await database.StatesOf<ServicePoint>(orders.Select(unit => unit.Key));
        var billed = (await database.BilledAt([account], points.Keys, (await clock.Today()).PlusYears(-1))).ToLookup(
            period => period.Esiid
        );
        return
        [
            .. from point in points.Values
            let latest = orders[point.Id.Text].Last()
            let own = point.Services.LastOrDefault(service => service.IsRunning && service.Account == account)
            let address = string.Join(", ", point.Premise.Address.Lines)
            orderby own is null, address, point.Id.Text
            select new RentalUnit(
                point.Id,
                address,
                AgreementAt(point, account),
                own?.Start,
                billed[point.Id].LastOrDefault()?.Total,
                billed[point.Id].Sum(period => period.Total),
                latest.Status.HasFailed() ? latest.Result : null
            ),
        ];
    }

    /// <summary>Starts or ends the agreement for each unit of a list. One that cannot be done stops no other.</summary>
    /// <param name="product">For the vacant units. Null takes the account's latest.</param>
    /// <returns>How many orders were placed, and why the others were not.</returns>
    public async Task<(int Placed, List<string> Refused)> Change(
        Actor actor,
        AccountNumber account,
        InputFile list,
        bool starts,
        string request,
        string? product = null
    )
    {
        actor.Need(Permission.PlaceOrders);
        var meters = MeterList.Read("", list);
        var refused = meters
            .Where(meter => meter.Problem is not null)
            .Select(meter => $"{meter.Esiid}: {meter.Problem}")
            .ToList();
        var orders = new List<Row>();
        foreach (var unit in await ListedMeter.Load(database, meters.Where(meter => meter.Problem is null)))
        {
            var reference = Order.ReferenceFor($"{request}/{unit.Meter.Esiid}");
            try
            {
                if (unit.Point?.OrderOf(reference) is null)
                    ThrowIfNothingToDo(unit.Point, account, starts);

                var (point, order) = await ordering.Draft(FormOf(unit, account, starts, product, await clock.Today()));
                orders.Add(
                    outbox.Message(
                        Envelope.For(point.Text, order with { Reference = reference, Opening = null }),
                        "units"
                    )
                );
            }
            catch (Refusal refusal)
            {
                refused.Add($"{unit.Meter.Esiid}: {refusal.Message}");
            }
        }

        await auditor.Change(
            actor,
            Permission.PlaceOrders,
            starts ? "StartContinuousService" : "EndContinuousService",
            $"customer/{account}",
            $"{orders.Count} units",
            transaction => transaction.Write(orders)
        );
        await outbox.SettleBriefly();
        return (orders.Count, refused);
    }

    private static Agreement AgreementAt(ServicePoint? point, AccountNumber account)
    {
        bool IsOpen(OrderKind kind) =>
            point?.Orders.Any(order => order.IsOpen && order.Kind == kind && order.Account == account) == true;
        return IsOpen(OrderKind.ContinuousService) ? Agreement.Starting
            : point?.Landlord?.Account != account ? Agreement.None
            : IsOpen(OrderKind.EndContinuousService) || point.Landlord.Until is not null ? Agreement.Ending
            : Agreement.InForce;
    }

    private static void ThrowIfNothingToDo(ServicePoint? point, AccountNumber account, bool starts)
    {
        var agreement = AgreementAt(point, account);
        if (starts && agreement is Agreement.Starting or Agreement.InForce)
            throw new Refusal("It has continuous service already.");
        if (starts && point?.Landlord is { } other && other.Account != account)
            throw new Refusal("Another owner has continuous service there.");
        if (!starts && agreement != Agreement.InForce)
            throw new Refusal("It has no continuous service in force to end.");
    }

    private static OrderForm FormOf(
        ListedMeter unit,
        AccountNumber account,
        bool starts,
        string? product,
        LocalDate today
    )
    {
        if (!starts)
            return new(OrderKind.EndContinuousService, account, unit.Meter.Esiid, today);

        var address = unit.Premise.Address;
        var details = new Dictionary<string, string>(unit.Meter.Cells.Where(cell => AccountRow.Kind.Has(cell.Key)))
        {
            ["street"] = address.Street ?? "",
            ["city"] = address.City ?? "",
            ["state"] = address.State ?? "",
            ["zip"] = address.Zip ?? "",
            ["county"] = address.County ?? "",
            ["product"] = product ?? "",
        };
        details.TryAdd("taxArea", address.City ?? "");
        return new(OrderKind.ContinuousService, account, unit.Meter.Esiid) { Details = details };
    }
}
