namespace Rep.Domain.Market;

/// <summary>814_06, or an 814_11 that we did not ask for: the service ends on a date.</summary>
internal sealed record ServiceLost(Heard Heard, LocalDate Date, EndReason Reason) : MarketNews(Heard)
{
    // How far the final read may lie from the day in a notice that it overtook.
    private const int MostDaysOff = 15;

    protected override Fit Fits(ServicePoint state, Decision decision)
    {
        if (state.Named(Heard.Original).Concat(state.Named(Heard.Reference)).Any(o => o.Kind == OrderKind.Loss))
            return state;
        var service = state.Services.LastOrDefault(s => s.HasBegun && s.Start < Date)
            ?? state.Services.LastOrDefault(s => s.HasBegun && s.Start == Date);
        var gone =
            service is null || (!service.IsRunning && Math.Abs(Date.DaysSince(service.End!.Value)) > MostDaysOff);
        if (
            (gone || service!.Status is ServiceStatus.PendingEnd or ServiceStatus.Closed)
            && state.Services.FirstOrDefault(s =>
                s.Status == ServiceStatus.PendingEnrolment && s.Start < Date && !(s.Start < service?.End)
            )
                is { } pending
        )
            return Fit.Misfit($"The service of {pending.Account} has not begun: its initial read has not come.");
        if (gone)
            return Fit.NotOurs($"We do not serve {state.Id} on {Date.Iso()}.");

        var reason =
            decision.Catalogue.Settings<MarketSettings>().LeavingMarket ? EndReason.MassTransition
            : service!.Rescinded == true ? EndReason.Returned
            : Reason;
        decision.Raise(
            Item(
                state,
                "dropped",
                MarketLists.Dropped,
                $"We lose the service on {Date.Iso()} ({reason.Word()}).",
                service!.Account,
                reason.Word()
            )
        );
        if (reason == EndReason.MassTransition)
            decision.Write(
                new TransitionRow(state.Id, service.Number, TransitionRole.Leaving, service.Account, decision.Today)
            );
        var status = service.IsRunning ? OrderStatus.Scheduled : OrderStatus.Complete;
        return state.With(
            new Order(
                Heard.Reference,
                OrderKind.Loss,
                status,
                service.Account,
                service.Number,
                decision.Today,
                service.IsRunning ? Date : service.End
            )
            {
                Refers = Heard.Original,
                EndReason = reason,
            },
            decision
        );
    }
}

/// <summary>814_11. It answers our drop if it quotes one, and is otherwise the notice of a mass transition.</summary>
internal sealed record DropHeard(Heard Heard, Grounds? Rejected, LocalDate? Date) : MarketNews(Heard)
{
    protected override Fit Fits(ServicePoint state, Decision decision)
    {
        if (state.OrderOf(Heard.Original) is { Kind: OrderKind.Drop or OrderKind.MoveOut })
            return new OrderAnswered(Heard, Rejected, Date).Try(state, decision);
        if (Rejected is null)
            return new ServiceLost(Heard, Date!.Value, EndReason.MassTransition).Try(state, decision);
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
