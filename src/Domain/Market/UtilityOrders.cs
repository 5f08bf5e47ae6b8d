namespace Rep.Domain.Market;

/// <summary>What the order machine does differently where it deals with a utility directly.</summary>
internal static class UtilityOrders
{
    public static string? ReasonToRefuse(PlaceOrder request, Premise premise, Decision decision)
    {
        if (premise.UtilityAccount is not { } account)
            return request.Premise?.UtilityAccount is null ? null : "That number is already an ESI ID.";
        if (
            request.Premise is { UtilityAccount: var asked } given
            && (
                asked?.Commodity != account.Commodity
                || UtilityAccount.UtilityOf(given.Tdsp) != UtilityAccount.UtilityOf(premise.Tdsp)
            )
        )
            return $"That number belongs to a {account.Commodity.Word()} account at the utility {premise.Tdsp}.";
        if (request.Date < decision.Today)
            return $"Nothing is backdated in {premise.Rules.Name}.";
        if (!request.Kind.Starts() || request.Date is not { } date)
            return null;

        var settings = decision.Catalogue.Settings<UtilitySettings>();
        var gas = account.Commodity == Commodity.Gas;
        var earliest = premise
            .Rules.CalendarIn(decision.Catalogue)
            .PlusBusinessDays(
                premise.Rules.Today(decision),
                gas ? settings.GasEnrolmentDays : settings.ElectricEnrolmentDays
            );
        earliest = gas && earliest.Day != 1 ? earliest.With(DateAdjusters.StartOfMonth).PlusMonths(1) : earliest;
        return date >= earliest && (!gas || date.Day == 1)
            ? null
            : $"{(gas ? "Gas starts on the first of a month. " : "")}The earliest start is {earliest.Iso()}.";
    }

    public static ServicePoint StartOnSchedule(this ServicePoint point, Decision decision)
    {
        if (point.Orders.IsEmpty || !point.Premise.Rules.StartsOnSchedule)
            return point;
        foreach (
            var order in point.Orders.Where(o =>
                o.Kind.Starts() && o is { Status: OrderStatus.Scheduled, Date: not null }
            )
        )
        {
            var date = order.Date!.Value;
            if (date > decision.Today)
                decision.WakeOn(date);
            else
                point = new ServiceStarted(
                    new TransactionHeader("", order.Reference, order.Reference, date, 0, point.Premise.Tdsp),
                    date
                )
                    .Try(point, decision)
                    .State!;
        }

        return point;
    }

    /// <summary>Puts a premise in its place, and tells those who are or will be served there.</summary>
    public static ServicePoint With(this ServicePoint point, Premise premise, Decision decision) =>
        premise == point.Premise
            ? point
            : point
                .Services.Where(s => s.IsRunning || s.Status == ServiceStatus.PendingEnrolment)
                .Aggregate(point with { Premise = premise }, (each, service) => each.With(service, decision));

    /// <summary>The utility has accepted how we asked to bill.</summary>
    public static ServicePoint With(this ServicePoint point, BillingOption? option, Decision decision) =>
        (option, point.Premise.UtilityAccount) is ({ } agreed, { } account)
            ? point.With(
                point.Premise with
                {
                    UtilityAccount = account with { BillModel = agreed.Model, RateCode = agreed.RateCode },
                },
                decision
            )
            : point;
}

/// <summary>The utility ends a service, or an enrolment that has not begun.</summary>
public sealed record UtilityDropped(TransactionHeader Header, LocalDate? Date, EndReason Reason, Grounds Grounds)
    : MarketNews(Header)
{
    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision) =>
        state.Orders.FirstOrDefault(o => o.IsOpen && o.Kind.Starts() && !(o.Date < Date)) is { } enrolment
        && !state.Services.Any(s => s.IsRunning && s.End is null)
            ? new OrderCancelled(Header with { Original = enrolment.Reference }, Grounds).Try(state, decision)
            : new ServiceLost(Header, Date ?? Header.Date, Reason).Try(state, decision);
}

/// <summary>The utility undoes a pending drop.</summary>
public sealed record Reinstated(TransactionHeader Header) : MarketNews(Header)
{
    // It may overtake its drop by this much. One that waited longer must not undo the next drop.
    private const int MostDaysEarly = 10;

    protected override NewsResult ApplyIfPossible(ServicePoint state, Decision decision) =>
        state.Orders.LastOrDefault(o =>
            o.Kind.Ends()
            && o.Status == OrderStatus.Scheduled
            && (
                state.Waiting.All(w => w.Header.Subject != Header.Subject)
                || o.Placed.DaysSince(Header.Date) <= MostDaysEarly
            )
        )
            is { } drop
            ? state.With(drop.After(OrderEvent.Cancelled, "The utility reinstated the service."), decision)
            : NewsResult.DoesNotFit($"No drop is pending at {state.Id}.");
}

/// <summary>Our answer to a utility's request.</summary>
/// <param name="Request">The request's reference.</param>
/// <param name="RejectCode">Null for an accept.</param>
public sealed record OutgoingReply(
    string Kind,
    string Request,
    string Number,
    string Commodity,
    LocalDate? Date,
    string? RejectCode
) : Outgoing;

/// <summary>An 824 that refuses a utility's transaction.</summary>
public sealed record OutgoingAdvice(string Number, string Set, string Original, string Code, string Text) : Outgoing;
