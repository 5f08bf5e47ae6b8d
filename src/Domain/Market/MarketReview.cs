using Rep.Domain.Work;

namespace Rep.Domain.Market;

/// <summary>The market's part of a service point's review, on either side of the usage's.</summary>
internal static class MarketReview
{
    /// <summary>Applies what came early and now fits. One message can make room for another.</summary>
    public static ServicePoint CatchUp(this ServicePoint point, Decision decision)
    {
        for (var count = -1; count != point.Waiting.Length && !point.Waiting.IsEmpty; )
        {
            count = point.Waiting.Length;
            foreach (var news in point.Waiting.OrderBy(n => n.Header.Date))
            {
                if (news.Try(point, decision).State is { } applied)
                    point = applied with
                    {
                        Waiting = applied.Waiting.RemoveAll(n => n.Header.Subject == news.Header.Subject),
                    };
            }
        }

        return point;
    }

    public static ServicePoint ReviewOrders(this ServicePoint point, Decision decision)
    {
        if (point.Orders.IsEmpty && point.Waiting.IsEmpty)
            return point;
        point = CloseWithTheirServices(point, decision).CatchUp(decision);
        foreach (var news in point.Waiting)
        {
            var fit = news.Try(point, decision);
            if (fit.Until is { } until)
                decision.WakeOn(until);
            else
                decision.Hold(
                    news.Item(point, fit.Code, fit.Worklist, $"{news.Header.Subject} is not applied. {fit.Why}")
                );
        }

        foreach (var order in point.Orders.Where(o => o.IsOpen))
            Watch(point, order, decision);
        return point;
    }

    // The final read completes the order whose day is nearest.
    // Nothing else that is open for that service can still happen.
    private static ServicePoint CloseWithTheirServices(ServicePoint point, Decision decision)
    {
        foreach (var service in point.Services)
        {
            if (service is not { Status: ServiceStatus.Closed, HasBegun: true, End: { } end })
                continue;

            var nearest = point
                .Orders.Where(order => order.Service == service.Number && order.Kind.Ends())
                .Where(order => order is { Status: not OrderStatus.Queued, HasFailed: false })
                .MinBy(order => Math.Abs(end.DaysSince(order.Date ?? order.Placed)));
            if (nearest is { IsOpen: true })
                point = point.With(nearest.After(OrderEvent.Completed) with { Date = end }, decision);

            var pointless = point
                .Orders.Where(order => order.IsOpen && order.Service == service.Number)
                .Where(order => order.Kind.Ends() || order.Kind == OrderKind.Disconnect);
            foreach (var order in pointless)
            {
                if (order.Status != OrderStatus.Queued)
                    point = point.With(order.After(OrderEvent.Cancelled, "The service has ended."), decision);
                else if (order.IfLeft is null)
                    point = WithdrawOrder.Recall(point, order, new WithdrawOrder(order.Reference), decision);
            }
        }

        return point;
    }

    private static void Watch(ServicePoint point, Order order, Decision decision)
    {
        var settings = decision.Catalogue.Settings<MarketSettings>();
        var name = $"{order.Kind.Phrase()} {order.Reference}";
        WorkItem Item(string code, string worklist, string reason) =>
            new(code, worklist, order.Reference, reason)
            {
                Account = order.Account,
                EsiId = point.Id,
                Cause = order.Kind.Word(),
                DaysToSolve = order.Kind == OrderKind.Reconnect ? 0 : 2,
            };
        void Await(LocalDate from, int days, string code, string what)
        {
            var due = point.Premise.Rules.CalendarIn(decision.Catalogue).PlusBusinessDays(from, days);
            if (decision.Today > due)
                decision.Hold(Item(code, MarketLists.Overdue, $"{what} for the {name} was due by {due.Iso()}."));
            else
                decision.WakeOn(due.PlusDays(1));
        }

        if (order.PermitSince is { } since)
        {
            decision.Hold(
                Item(
                    "permit-needed",
                    MarketLists.Unexecutable,
                    $"The {name} has waited for a permit since {since.Iso()}."
                )
            );
            Await(since, settings.PermitDays, "no-answer", "The permit, or a cancel,");
        }
        else if (order is { Status: OrderStatus.Scheduled, Date: { } date } && !order.Kind.IsFieldWork())
        {
            // A final read that is here, and held for a check, is billing's item.
            if (order.Kind.Ends() ? !point.Usages.Any(u => u.Usage.Final) : !point.Premise.Rules.StartsOnSchedule)
                Await(date, settings.ReadDays, "no-read", order.Kind.Starts() ? "The initial read" : "The final read");
        }
        else if (order.Sent is { } sent)
        {
            if (order.Status == OrderStatus.Sent)
                Await(sent, settings.AcknowledgementDays, "no-acknowledgement", "A 997");
            var days = order.Kind switch
            {
                OrderKind.Reconnect => settings.ReconnectDays,
                _ when order.Kind.IsFieldWork() => settings.ServiceOrderDays,
                _ => settings.AnswerDays,
            };
            Await(
                order.Kind.IsFieldWork() ? LocalDate.Max(sent, order.Date ?? sent) : sent,
                days,
                "no-answer",
                "An answer"
            );
        }
    }
}
