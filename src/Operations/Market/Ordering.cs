using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Formats.Market;
using Rep.Formats.Tables;
using Rep.Grains.Interfaces;
using Rep.Operations.Customers;
using Rep.Storage.Collections;
using Rep.Storage.Customers;
using Rep.Storage.Market;

namespace Rep.Operations.Market;

/// <summary>Places and changes orders. Each is queued when it returns: <see cref="Sending"/> writes the file.</summary>
public sealed class Ordering(
    Database database,
    GrainClient grains,
    CatalogueStore catalogues,
    BookClock clock,
    UtilityOrdering utilityOrdering
)
{
    /// <summary>Returns the order's reference.</summary>
    /// <param name="requestId">The same request is placed once.</param>
    public async Task<string> Place(Actor actor, OrderForm form, string? requestId = null)
    {
        var request = actor.Request(Permission.PlaceOrders, requestId);
        var reference = Order.ReferenceFor(request.Id);
        var (point, order) = await Draft(form);
        await grains.Orders(point).Call(orders => orders.Place(request, order with { Reference = reference }));
        return reference;
    }

    /// <summary>
    /// The key of an order's service point, and the message that would place it, checked by the market's field rules.
    /// </summary>
    public async Task<(EsiId Point, PlaceOrder Order)> Draft(OrderForm form)
    {
        ThrowIfNotForStaff(form);
        (form, var atUtility) = await utilityOrdering.Locate(form);
        var esiid = EsiId.Parse(form.EsiId);
        var catalogue = await catalogues.Current();
        var today = await clock.Today();
        var enrols = (form.Kind.Starts() && !form.IsCorrection) || form.Kind == OrderKind.ContinuousService;
        var customer = await CustomerOf(form, enrols);
        var point = await database.ServicePointOf(esiid);
        var tdsp = form.Detail("tdsp") ?? point?.Tdsp ?? UtilityOf(esiid);
        if (tdsp is null)
            throw new Refusal($"The TDSP of {esiid} is not known from its first digits. Give its DUNS number.");

        var account = customer?.Account ?? new AccountNumber(form.Account.Trim());
        var order = new PlaceOrder(form.Kind, account, form.Date)
        {
            Name = form.Detail("name") ?? customer?.Name,
            Phone = form.Detail("phone") ?? customer?.Phone,
            Email = form.Kind == OrderKind.ContactChange ? form.Detail("email") ?? customer?.Email : null,
            IsCorrection = form.IsCorrection,
            Priority = form.Priority,
            LifeSupport = form.LifeSupport || await database.HasCriticalCare(account, today),
            Mark = form.Mark,
            Note = form.Note,
            Forwarding = form.Forwarding,
        };
        if (enrols)
        {
            var enrolment = form.Enrolment ?? await ReadEnrolment(order, form, customer, tdsp, catalogue, today);
            order = order with
            {
                Account = enrolment.Account,
                Opening = enrolment.Opening,
                Premise = enrolment.Premise,
                Terms = enrolment.Terms,
            };
        }
        else if (point is null ? form.Kind == OrderKind.History || form.IsCorrection : form.Detail("zip") is not null)
        {
            order = order with { Premise = new Premise(Duns(tdsp)) { Address = new Address(Zip: form.Detail("zip")) } };
        }

        if (atUtility is not null)
            return (esiid, await utilityOrdering.Complete(order, esiid, atUtility, catalogue, today));

        var known = new Address(point?.Street, point?.City, null, point?.Zip);
        var premise = order.Premise ?? new Premise(Duns(tdsp)) { Market = point?.Market ?? RetailMarket.Texas };
        Check(order, esiid, premise with { Address = premise.Address.Over(known) }, catalogue, today);
        return (esiid, order);
    }

    public static string? UtilityOf(EsiId esiid) =>
        Tdsp
            .All.FirstOrDefault(t =>
                esiid.Text.StartsWith(t.EsiIdPrefix, StringComparison.Ordinal)
                || (t.Name == "ONCOR" && esiid.Text.StartsWith("1017699", StringComparison.Ordinal))
            )
            ?.Duns;

    public async Task<ChangeResult> Withdraw(
        Actor actor,
        string reference,
        string? reason = null,
        string? requestId = null
    )
    {
        var request = actor.Request(Permission.PlaceOrders, requestId);
        var order = await Find(reference);
        return await grains.Orders(order.Esiid).Call(orders => orders.Withdraw(request, reference.Trim(), reason));
    }

    public async Task<ChangeResult> ChangeDate(Actor actor, string reference, LocalDate date, string? requestId = null)
    {
        var request = actor.Request(Permission.PlaceOrders, requestId);
        var order = await Find(reference);
        var change = new PlaceOrder(OrderKind.DateChange, order.Account, date) { Refers = order.Reference };
        return await grains.Orders(order.Esiid).Call(orders => orders.Place(request, change));
    }

    public Task<ChangeResult> Rescind(Actor actor, string account, string esiid, string? requestId = null)
    {
        var request = actor.Request(Permission.PlaceOrders, requestId);
        return grains
            .Orders(EsiId.Parse(esiid))
            .Call(orders => orders.Rescind(request, new AccountNumber(account.Trim())));
    }

    private async Task<OrderRow> Find(string reference)
    {
        return await database.OrderAsTyped(reference.Trim(), reference.Trim().ToUpperInvariant())
            ?? throw new Refusal($"There is no order {reference}.");
    }

    public static string Duns(string text) => Typed.Read(text, AccountRow.Duns);

    // What staff type takes the same columns, in the same spellings, as the accounts file.
    private async Task<Enrolment> ReadEnrolment(
        PlaceOrder order,
        OrderForm form,
        CustomerRow? customer,
        string tdsp,
        Catalog catalogue,
        LocalDate today
    )
    {
        var product = form.Detail("product") ?? await database.LatestProductOf(order.Account);
        var cells = new Dictionary<string, string>(form.Details)
        {
            ["account"] = order.Account,
            ["esiid"] = form.EsiId,
            ["name"] = order.Name!,
            ["tdsp"] = tdsp,
            ["start"] = today.Iso(),
            ["product"] = product ?? throw new Refusal("The order needs a product."),
            ["class"] = form.Detail("class") ?? (customer?.Class ?? CustomerClass.Residential).Word(),
        };
        try
        {
            var (_, opening, service) = AccountRow.Read(Table.RowOf(AccountRow.Kind, cells), catalogue);
            var contract = service.Terms.Contract with { From = form.Date ?? today };
            return new Enrolment(service.Account, opening, service.Premise, service.Terms with { Contract = contract });
        }
        catch (InputFault fault)
        {
            throw new Refusal($"{fault.Column}: {fault.Cause}".TrimStart(':', ' '));
        }
    }

    /// <summary>Null for someone new, who can be enrolled or asked about by name.</summary>
    private async Task<CustomerRow?> CustomerOf(OrderForm form, bool enrols)
    {
        var account = form.Account.Trim();
        var customer = await database.CustomerAsTyped(account);
        var mayBeNew =
            form.Detail("name") is not null && (enrols || form.IsCorrection || form.Kind == OrderKind.History);
        if (customer is not null || mayBeNew)
            return customer;

        var hint = enrols ? " For a new customer, give the name, ZIP code, TDSP and product." : "";
        throw new Refusal($"There is no account {account}.{hint}");
    }

    private static void ThrowIfNotForStaff(OrderForm form)
    {
        if (form.Kind == OrderKind.Disconnect)
            throw new Refusal("Only treatment places a disconnect, after its notice.");
        if (form.Kind is OrderKind.Cancel or OrderKind.DateChange)
            throw new Refusal($"A {form.Kind.Phrase()} is asked of the order that it is about.");
        if (form.Priority && form.Kind is not (OrderKind.MoveIn or OrderKind.Reconnect))
            throw new Refusal("Only a move-in or a reconnect can have priority.");
    }

    private static void Check(PlaceOrder order, EsiId esiid, Premise premise, Catalog catalogue, LocalDate today)
    {
        if (premise.Rules.TransactionFor(order.Kind, null) is null)
            throw new Refusal($"{premise.Rules.Name} has no {order.Kind.Phrase()}.");
        if (order is { Kind: OrderKind.MoveIn or OrderKind.MoveOut, Date: null })
            throw new Refusal($"A {order.Kind.Phrase()} needs a date.");
        if (order.Kind is OrderKind.Switch or OrderKind.MoveIn or OrderKind.History && premise.Address.Zip is null)
            throw new Refusal(
                $"The market wants the ZIP code of {esiid}, which the book does not have. Give it with the order."
            );
        var row = OutboundRow.Of(
            premise.Tdsp,
            TexasSet.RequestFor(order.Kind, target: null) ?? TexasSet.ServiceOrder,
            "CHECK",
            new OutgoingOrder(order, premise, null),
            today
        ) with
        {
            Esiid = esiid,
        };
        if (OutgoingWriter.Draw(row, catalogue).Faults is [_, ..] faults)
            throw new Refusal($"The market would reject this {order.Kind.Phrase()}: {string.Join("; ", faults)}");
    }
}
