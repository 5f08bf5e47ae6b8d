using System.ComponentModel;
using Rep.Domain.Market;
using Rep.Operations.Customers;
using Rep.Storage.Integrators;
using Rep.Storage.Market;

namespace Rep.Portal.Integrators;

internal sealed record OrderStanding(
    string Reference,
    AccountNumber Account,
    EsiId Esiid,
    [Description("switch, move-in or move-out.")] string Kind,
    OrderStatus Status,
    LocalDate Placed,
    [Description("The day asked for, then the day scheduled, then the day that it was done.")] LocalDate? Date,
    [Description("Why it was rejected or could not be done.")] string? Reason,
    RequestedChange? Change
);

internal sealed record RequestedChange(
    [Description("cancel or date-change.")] string Kind,
    OrderStatus Status,
    LocalDate? Date,
    string? Reason
);

internal sealed class OrderStatusService(Database database, OwnOrders ownOrders) : ApiService(Scope.OrderStatus)
{
    public override IEnumerable<ApiCall> Calls =>
        [
            Get<OrderId, OrderStanding>(
                "/orders/{reference}",
                GetOrder,
                "Where an order stands, and why if it was rejected."
            ),
            Get<AccountList, Page<OrderStanding>>(
                "/accounts/{account}/orders",
                ListOrders,
                "An account's switches and moves, the latest first."
            ),
        ];

    public async Task<OrderRow> Own(Caller caller, string reference) =>
        await database.OwnOrderInReach(reference, caller.Key) ?? throw new NotFound($"order {reference}");

    public async Task<OrderStanding> GetOrder(Caller caller, OrderId id)
    {
        var order = await Own(caller, id.Reference);
        return Of(order) with
        {
            Change = await ownOrders.LastChange(order) is { } change
                ? new(change.Kind.Word(), change.Status, change.Effective, change.Result)
                : null,
        };
    }

    private async Task<Page<OrderStanding>> ListOrders(Caller caller, AccountList list) =>
        Paging
            .Of(list.Cursor, list.Limit)
            .Slice(await ownOrders.Of(await caller.Own(list.Account)), order => order.Reference, Of);

    private static OrderStanding Of(OrderRow o) =>
        new(o.Reference, o.Account, o.Esiid, o.Kind.Word(), o.Status, o.Date, o.Effective, o.Result, null);
}
