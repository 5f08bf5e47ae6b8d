namespace Rep.Domain.Market;

/// <summary>814_06, or an 814_11 that we did not ask for: the service ends on a date.</summary>
public sealed record ServiceLost(TransactionHeader Header, LocalDate Date, EndReason Reason) : MarketNews(Header)
{
    // How far the final read may lie from the day in a notice that it overtook.
    private const int MostDaysOff = 15;

    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        var sameOrder = state.OrdersKnownAs(Header.Original).Concat(state.OrdersKnownAs(Header.Reference));
        if (sameOrder.Any(order => order.Kind == OrderKind.Loss))
            return state;

        var begun = state.Services.Where(each => each.HasBegun).ToList();
        var service = begun.FindLast(each => each.Start < Date) ?? begun.FindLast(each => each.Start == Date);
        var isAlreadyEnding = service is null or { Status: ServiceStatus.PendingEnd or ServiceStatus.Closed };
        if (isAlreadyEnding && EnrolmentBetween(service?.End, state) is { } pending)
            return NewsResult.DoesNotFit(
                $"The service of {pending.Account} has not begun: its initial read has not come."
            );
        if (service is null || EndedLongBefore(service))
            return NewsResult.NotOurs($"We do not serve {state.Id} on {Date.Iso()}.");

        var reason = ReasonFor(service, decision);
        var text = $"We lose the service on {Date.Iso()} ({reason.Phrase()}).";
        decision.Raise(Item(state, "dropped", MarketLists.Dropped, text, service.Account, reason.Word()));
        if (reason == EndReason.MassTransition)
            decision.Write(
                new TransitionRow(state.Id, service.Number, TransitionRole.Leaving, service.Account, decision.Today)
            );

        var status = service.IsRunning ? OrderStatus.Scheduled : OrderStatus.Complete;
        var end = service.IsRunning ? Date : service.End;
        var loss = new Order(
            Header.Reference,
            OrderKind.Loss,
            status,
            service.Account,
            service.Number,
            decision.Today,
            end
        );
        return state.With(loss with { Refers = Header.Original, EndReason = reason }, decision);
    }

    private bool EndedLongBefore(Service service) =>
        !service.IsRunning && Math.Abs(Date.DaysSince(service.End!.Value)) > MostDaysOff;

    /// <summary>A later service that the notice may be about, and whose initial read it has overtaken.</summary>
    private Service? EnrolmentBetween(LocalDate? lastEnd, ServicePoint state) =>
        state
            .Services.Where(each => each.Status == ServiceStatus.PendingEnrolment)
            .FirstOrDefault(each => each.Start < Date && (lastEnd is null || each.Start >= lastEnd));

    private EndReason ReasonFor(Service service, Decision decision)
    {
        if (decision.Catalogue.Settings<MarketSettings>().LeavingMarket)
            return EndReason.MassTransition;
        return service.Rescinded ? EndReason.Returned : Reason;
    }
}

/// <summary>814_11. It answers our drop if it quotes one, and is otherwise the notice of a mass transition.</summary>
[StoredAs("DropHeard")]
public sealed record DropReceived(TransactionHeader Header, Grounds? Rejected, LocalDate? Date) : MarketNews(Header)
{
    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision)
    {
        if (state.OrderOf(Header.Original) is { Kind: OrderKind.Drop or OrderKind.MoveOut })
            return new OrderAnswered(Header, Rejected, Date).Try(state, decision);
        if (Rejected is null)
            return new ServiceLost(Header, Date!.Value, EndReason.MassTransition).Try(state, decision);
        if (!state.IsOurs)
            return NoSuchPoint(state);
        decision.Raise(
            Item(
                state,
                "order-rejected",
                MarketLists.Rejected,
                $"A drop was rejected: {Rejected.Text}.",
                cause: Rejected.Code
            )
        );
        return state;
    }
}
