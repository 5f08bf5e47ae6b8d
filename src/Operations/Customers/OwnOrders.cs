using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Operations.Market;
using Rep.Storage.Market;

namespace Rep.Operations.Customers;

/// <summary>The orders that a customer, or an integrator for them, sees and changes. Collections' orders are not theirs to stop.</summary>
internal static class OwnOrders
{
    /// <summary>The latest first.</summary>
    public static Task<List<OrderRow>> Of(Book book, string account) => book.Database.OwnOrdersOf(account);

    /// <summary>The latest cancel or change of date that was asked for an order.</summary>
    public static Task<OrderRow?> LastChange(Book book, OrderRow order) => book.Database.LastChangeOf(order);

    public static async Task Cancel(Book book, Actor actor, OrderRow order, string request)
    {
        actor.Need(Permission.PlaceOrders);
        await CheckIsTheirs(book, order);
        await Ordering.Withdraw(book, actor, order.Reference, "Customer request", request);
        await book.SettleBriefly();
    }

    public static async Task Rescind(Book book, Actor actor, OrderRow order, string request)
    {
        actor.Need(Permission.PlaceOrders);
        await Ordering.Rescind(book, actor, order.Account, order.Esiid.Text, request);
        await book.SettleBriefly();
    }

    public static async Task ChangeDate(Book book, Actor actor, OrderRow order, LocalDate date, string request)
    {
        actor.Need(Permission.PlaceOrders);
        await CheckIsTheirs(book, order);
        await Ordering.ChangeDate(book, actor, order.Reference, await NotPast(book, date), request);
    }

    /// <param name="forwarding">Where post goes from the day of the move.</param>
    public static async Task MoveOut(
        Book book,
        Actor actor,
        Customer customer,
        EsiId esiid,
        LocalDate date,
        Address? forwarding,
        string request
    )
    {
        actor.Need(Permission.PlaceOrders);
        var form = new OrderForm(
            OrderKind.MoveOut,
            customer.Account,
            customer.LatestAt(esiid).EsiId.Text,
            await NotPast(book, date)
        );
        await Ordering.Place(book, actor, form with { Forwarding = forwarding }, $"{request}/move-out");
        await book.SettleBriefly();
    }

    /// <summary>What an action sets going is usually done at once. Behind a large import it is not, and the caller does not wait.</summary>
    public static async Task SettleBriefly(this Book book)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        await book.Settle(patience.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
    }

    private static async Task<LocalDate> NotPast(Book book, LocalDate date) =>
        date >= await book.Today() ? date : throw new FieldRefusal("date", "The date cannot be in the past.");

    private static async Task CheckIsTheirs(Book book, OrderRow order)
    {
        var point = await book.Grains.Orders(order.Esiid).Call(orders => orders.ServicePoint());
        if (point.OrderOf(order.Reference) is { EndReason: EndReason.NonPayment })
            throw new Refusal("Only our staff can change that order.");
    }
}
