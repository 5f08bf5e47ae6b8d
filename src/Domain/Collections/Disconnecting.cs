using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.TakingOver;

namespace Rep.Domain.Collections;

/// <summary>An order of treatment whose day has come.</summary>
public sealed record DueOrder(Supply Supply, OrderKind Kind);

/// <summary>The two orders of treatment: the disconnect, and the move-out after it.</summary>
public static class Disconnecting
{
    public static bool AnyDue(Customer customer, Decision decision) => DueOrders(customer, decision).Any();

    public static IEnumerable<DueOrder> DueOrders(Customer customer, Decision decision)
    {
        if (customer.Treatment is not { Stopped: false, Withheld: false } treatment)
            yield break;
        if (decision.Today < treatment.Notice.DisconnectOn)
            yield break;

        foreach (var supply in customer.Supplies.Where(each => each.MayBeDisconnected()))
        {
            var point = supply.EsiId;
            var status = supply.Service!.Status;
            if (status == ServiceStatus.Energized && treatment.Allows(TreatmentEvent.DisconnectOrdered, point))
                yield return new(supply, OrderKind.Disconnect);

            var hasBeenOffLongEnough =
                treatment.At(point)?.PowerOffOn is { } off && decision.Today >= MoveOutDay(off, decision);
            if (
                status == ServiceStatus.Disconnected
                && hasBeenOffLongEnough
                && !treatment.IsPrepaid
                && treatment.Allows(TreatmentEvent.MoveOutOrdered, point)
            )
                yield return new(supply, OrderKind.MoveOut);
        }
    }

    public static LocalDate MoveOutDay(LocalDate powerOff, Decision decision) =>
        powerOff.PlusDays(CollectionSettings.Of(decision).MoveOutAfterDays + 1);

    /// <summary>
    /// Queues each order that is due and whose guards pass. The others are postponed, with the reason.
    /// </summary>
    public static Customer PlaceDueOrders(Customer customer, Decision decision)
    {
        var treatment = customer.Treatment! with { Postponed = null };
        foreach (var (supply, kind) in DueOrders(customer, decision))
        {
            var guards = Guards.Check(customer, supply, kind, leavingOrder: null, decision);
            if (Guards.Failures(guards) is { } failures)
            {
                // The same reason is recorded once, and not every night.
                if (failures != customer.Treatment!.Postponed)
                    Guards.Record(customer, supply.EsiId, kind, reference: null, GuardStage.Queued, guards, decision);
                treatment = Postpone(treatment, guards);
            }
            else if (decision.Catalogue.IsShadow)
            {
                treatment = Withhold(customer, treatment, kind, decision);
            }
            else
            {
                var reference = Order.NewReference(decision);
                Guards.Record(customer, supply.EsiId, kind, reference, GuardStage.Queued, guards, decision);
                decision.Send(supply.EsiId.Text, OrderFor(customer, kind, reference, decision));
                var ordered =
                    kind == OrderKind.MoveOut ? TreatmentEvent.MoveOutOrdered : TreatmentEvent.DisconnectOrdered;
                treatment = treatment.After(ordered, supply.EsiId, decision.Today, reference);
            }
        }

        return customer with
        {
            Treatment = treatment,
        };
    }

    /// <summary>Checks the guards again as an order is about to leave, and records what was found.</summary>
    /// <returns>The customer, and the reason if the order may not leave.</returns>
    public static (Customer Customer, string? Failures) ClearToLeave(
        Customer customer,
        EsiId esiid,
        OrderKind kind,
        string reference,
        Decision decision
    )
    {
        var treatment = customer.Treatment;
        var guards = Guards.Check(customer, customer.LatestAt(esiid), kind, reference, decision);
        if (
            treatment is not null
            && !treatment.Disconnections.Any(each => reference == each.Disconnect || reference == each.MoveOut)
        )
            guards = guards.Add(
                new Guard("order", Passed: false, "The order does not belong to the notice that stands.")
            );
        Guards.Record(customer, esiid, kind, reference, GuardStage.Leaving, guards, decision);

        if (Guards.Failures(guards) is { } failures)
            return (customer with { Treatment = treatment is null ? null : Postpone(treatment, guards) }, failures);

        if (kind == OrderKind.Disconnect)
            decision.Write(new DisconnectionRow(reference, decision.Today));
        return (customer, null);
    }

    /// <summary>Brings treatment up to date with what the market has said of its orders.</summary>
    public static Customer FollowOrders(Customer customer, Decision decision)
    {
        foreach (var disconnection in customer.Treatment!.Disconnections)
        {
            var latestOrder = disconnection.MoveOut ?? disconnection.Disconnect;
            var order = customer.Orders.FirstOrDefault(each => each.Reference == latestOrder);
            var isPowerBack =
                disconnection.PowerOffOn is not null
                && customer.LatestAt(disconnection.EsiId).Service?.Status == ServiceStatus.Energized;
            if (order is not null && order.Status.HasFailed())
                customer = AfterFailedOrder(customer, disconnection, order, decision.Today);
            else if (order is { Kind: OrderKind.MoveOut, Status: OrderStatus.Scheduled or OrderStatus.Complete })
                customer = ScheduleWriteOff(customer, decision);
            else if (isPowerBack)
                return Reconnecting.EndTreatment(customer, decision); // Another disconnection needs another notice.
        }

        var treatment = customer.Treatment!;
        foreach (var supply in customer.Supplies.Where(each => each.IsOff()))
        {
            if (!customer.Reconnects.Any(request => request.EsiId == supply.EsiId))
                treatment = treatment.After(TreatmentEvent.PowerOff, supply.EsiId, decision.Today);
        }

        return customer with
        {
            Treatment = treatment,
        };
    }

    /// <summary>An order that the market refused is not placed again until a supervisor says so.</summary>
    private static Customer AfterFailedOrder(
        Customer customer,
        Disconnection disconnection,
        OrderChanged order,
        LocalDate today
    )
    {
        var wasMoveOut = disconnection.MoveOut is not null;
        var failure = wasMoveOut ? TreatmentEvent.MoveOutFailed : TreatmentEvent.DisconnectFailed;
        var treatment = customer.Treatment!.After(failure, disconnection.EsiId, today);
        if (order.Status != OrderStatus.Cancelled)
        {
            var reason = $"The {order.Kind.Phrase()} {order.Reference} is {order.Status.Phrase()}. {order.Result}";
            treatment = treatment with { Stopped = true, Postponed = reason.TrimEnd() };
        }

        return customer with
        {
            Treatment = treatment,
            WriteOffOn = wasMoveOut ? null : customer.WriteOffOn,
        };
    }

    private static Customer ScheduleWriteOff(Customer customer, Decision decision)
    {
        var day = decision.Today.PlusDays(CollectionSettings.Of(decision).WriteOffDays);
        return customer with { WriteOffOn = customer.WriteOffOn ?? day };
    }

    /// <summary>
    /// Where only the day's cap stands in the way, it waits for a supervisor. Otherwise it is tried again.
    /// </summary>
    private static Treatment Postpone(Treatment treatment, ImmutableArray<Guard> guards)
    {
        var onlyCapFailed = guards.Where(guard => !guard.Passed).All(guard => guard.Name == Guards.Cap);
        return treatment with
        {
            Postponed = Guards.Failures(guards),
            Stopped = treatment.Stopped || onlyCapFailed,
            Capped = treatment.Capped || onlyCapFailed,
        };
    }

    private static Treatment Withhold(Customer customer, Treatment treatment, OrderKind kind, Decision decision)
    {
        var withheld = kind == OrderKind.Disconnect ? WithheldKind.Disconnect : WithheldKind.MoveOut;
        Shadow.Withhold(customer, withheld, treatment.Unpaid(customer, decision), decision);
        return treatment with
        {
            Withheld = true,
            Postponed = $"A live book would have ordered the {kind.Phrase()} on {decision.Today.Iso()}.",
        };
    }

    private static PlaceOrder OrderFor(Customer customer, OrderKind kind, string reference, Decision decision)
    {
        var isMoveOut = kind == OrderKind.MoveOut;
        var leadDays = CollectionSettings.Of(decision).MoveOutLeadDays;
        var date = isMoveOut ? decision.Catalogue.Calendar.PlusBusinessDays(decision.Today, leadDays) : decision.Today;
        var contact = customer.Contact!;
        return new PlaceOrder(kind, customer.Account, date)
        {
            Reference = reference,
            Name = contact.Name,
            Phone = contact.Phone,
            Mailing = contact.Mailing,
            NonPayment = isMoveOut,
        };
    }
}
