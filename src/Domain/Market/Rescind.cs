using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>
/// A customer takes back a switch, free, within three federal business days of getting its terms (16 TAC 25.474).
/// </summary>
public sealed record Rescind(AccountNumber Account) : Message<ServicePoint>
{
    public override ServicePoint Apply(ServicePoint state, Decision decision)
    {
        if (
            state.Orders.LastOrDefault(o =>
                o is { Kind: OrderKind.Switch, Status: <= OrderStatus.Complete } && o.Account == Account
            )
                is not { } order
            || state.ServiceOf(order) is not { } service
        )
            throw new Refusal($"{Account} has no switch at {state.Id}. Only a switch can be rescinded.");
        var received = Customers.ContractDocuments.Received(order, state.Id, decision) ?? decision.Today;
        var last = decision.Catalogue.FederalCalendar.PlusBusinessDays(
            received,
            decision.Catalogue.Settings<MarketSettings>().RescissionDays
        );
        if (service.ByTransition)
            throw new Refusal(
                "A mass transition cannot be rescinded. The customer may switch away at any time, with no fee."
            );
        if (decision.Today > last)
            throw new Refusal($"The switch could be rescinded until {last.Iso()}.");

        state = state.With(service with { Rescinded = true }, decision);
        if (
            OrderChecks.ReasonToRefuse(
                new PlaceOrder(OrderKind.Cancel, Account) { Refers = order.Reference },
                state,
                service,
                decision
            )
            is null
        )
            return new WithdrawOrder(order.Reference).Apply(state, decision);
        if (!state.Orders.Any(o => o is { Kind: OrderKind.Cancel, IsOpen: true } && o.Refers == order.Reference))
        {
            decision.Raise(
                new WorkItem(
                    "rescinded-after-switch",
                    MarketLists.CancelRequest,
                    order.Reference,
                    "The customer rescinded a switch that can no longer be cancelled. Ask their former retailer to take them back with a backdated move-in."
                )
                {
                    Account = Account,
                    EsiId = state.Id,
                    DaysToSolve = 1,
                }
            );
        }

        return state;
    }
}
