namespace Rep.Domain.Market;

/// <summary>What stops an order before the market sees it.</summary>
internal static class OrderChecks
{
    public static string? ReasonToRefuse(PlaceOrder request, ServicePoint point, Service? service, Decision decision)
    {
        var kind = request.Kind;
        var settings = decision.Catalogue.Settings<MarketSettings>();
        var twin = point.Orders.FirstOrDefault(o =>
            o.IsOpen
            && o.Kind == kind
            && o.Account == request.Account
            && (request.Refers is null || o.Refers == request.Refers)
        );
        var premise = point.Premise.Tdsp == "" ? request.Premise ?? point.Premise : point.Premise;
        var days = request.Date?.DaysSince(decision.Today) ?? 0;
        return kind switch
        {
            _ when !kind.IsOurs() => $"Only the market starts a {kind.Phrase()}.",
            _ when point.Premise.Tdsp == "" && request.Premise is null =>
                $"{point.Id} is not in the book, so the order needs its TDSP and ZIP code.",
            _ when premise.Rules.TransactionFor(kind, null) is null => $"{premise.Rules.Name} has no {kind.Phrase()}.",
            _ when UtilityOrders.ReasonToRefuse(request, premise, decision) is { } reason => reason,
            _ when twin is not null && !MayRepeat(twin, point) =>
                $"The {kind.Phrase()} {twin.Reference} is already open for {request.Account} at {point.Id}.",
            _ when days > settings.OrderDaysAhead || -days > settings.OrderDaysBack =>
                $"An order's date is at most {settings.OrderDaysAhead} days ahead or {settings.OrderDaysBack} days back, and today is {decision.Today.Iso()}.",
            OrderKind.MoveIn or OrderKind.MoveOut or OrderKind.DateChange when request.Date is null =>
                $"A {kind.Phrase()} needs a date.",
            _ when request.IsCorrection => days <= 0 ? null : "A correcting order is dated today or earlier.",
            OrderKind.Switch or OrderKind.MoveIn when point.Site?.Retired is { } retired =>
                $"{point.Id} was retired on {retired.Iso()}.",
            OrderKind.Switch or OrderKind.MoveIn => service?.Status
                is null
                    or ServiceStatus.Rejected
                    or ServiceStatus.Closed
                    or ServiceStatus.PendingEnd
                ? null
                : $"{request.Account} already has a service at {point.Id}.",
            OrderKind.History or OrderKind.ContinuousService or OrderKind.EndContinuousService => null,
            OrderKind.Cancel => ReasonToRefuseChange(request, point.OrderOf(request.Refers), decision.Today),
            OrderKind.DateChange => ReasonToRefuseChange(request, point.OrderOf(request.Refers), decision.Today)
                ?? ReasonToRefuseNewDate(request.Date!.Value, point.OrderOf(request.Refers)!, point, decision.Today),
            OrderKind.Drop when !settings.IsLegacy && premise.Rules.DropsOnlyInTransitions =>
                "The drop (814_10) exists only when texasSet is legacy.",
            OrderKind.ContactChange or OrderKind.BillingChange when service?.Status == ServiceStatus.PendingEnrolment =>
                null,
            _ when service is not { IsRunning: true } => $"{request.Account} has no running service at {point.Id}.",
            OrderKind.MoveOut when request.Date < service.Start =>
                $"The service began on {service.Start.Iso()}, and cannot end before that.",
            OrderKind.Disconnect when days < 0 => "A disconnect is never backdated.",
            OrderKind.Disconnect when service.Power == ServiceStatus.Disconnected =>
                $"{point.Id} is already disconnected.",
            OrderKind.Reconnect when service.Power == ServiceStatus.Energized =>
                $"The power at {point.Id} is on, and no disconnect is on its way.",
            _ => null,
        };
    }

    // A reconnect for an earlier disconnect, which was never answered, must not stand in the way of the one for the
    // latest.
    private static bool MayRepeat(Order twin, ServicePoint point) =>
        twin.Kind == OrderKind.History
        || twin.Kind == OrderKind.ContactChange
        || (
            twin.Kind == OrderKind.Reconnect
            && point.Orders.SkipWhile(o => o != twin).Any(o => o.Kind == OrderKind.Disconnect)
        );

    private static string? ReasonToRefuseNewDate(LocalDate date, Order target, ServicePoint point, LocalDate today)
    {
        if (date < today)
            return $"A {target.Kind.Phrase()} cannot be moved to {date.Iso()}, which has passed: today is {today.Iso()}.";
        if (target.Kind == OrderKind.MoveOut && point.ServiceOf(target) is { } service && date < service.Start)
            return $"The service began on {service.Start.Iso()}, and cannot end before that.";
        return null;
    }

    private static string? ReasonToRefuseChange(PlaceOrder request, Order? target, LocalDate today) =>
        target switch
        {
            null => $"There is no order {request.Refers}.",
            { IsOpen: false } => $"The {target.Kind.Phrase()} {target.Reference} is {target.Status.Phrase()}.",
            _ when request.Kind == OrderKind.DateChange && target.Kind is not (OrderKind.MoveIn or OrderKind.MoveOut) =>
                "Only a move-in or a move-out can change its date.",
            _ when target.Kind is not (OrderKind.Switch or OrderKind.MoveIn or OrderKind.MoveOut or OrderKind.Drop)
                    && !target.Kind.IsFieldWork() => $"A {target.Kind.Phrase()} cannot be cancelled once it has left.",
            { Status: OrderStatus.Scheduled, PermitSince: null, Date: { } day } when day <= today =>
                $"The {target.Kind.Phrase()} is scheduled for {day.Iso()}, and can be changed only before that day.",
            _ => null,
        };
}
