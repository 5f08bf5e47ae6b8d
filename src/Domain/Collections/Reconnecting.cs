using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Payments;
using Rep.Domain.Prepay;
using Rep.Domain.Work;

namespace Rep.Domain.Collections;

/// <summary>A reconnect that we have asked for.</summary>
/// <param name="WasOff">Whether the disconnection had been confirmed by then.</param>
public sealed record ReconnectRequest(EsiId EsiId, string Reference, bool WasOff);

/// <summary>Undoes treatment, at once and however far it had gone.</summary>
internal static class Reconnecting
{
    public static Customer Review(Customer customer, Decision decision)
    {
        // A notice that was written in shadow never reached the customer.
        if (customer.Treatment is { Notice.InShadow: true } && !decision.Catalogue.IsShadow)
            customer = Close(customer, decision);
        if (customer.Treatment is not null)
            customer = Disconnecting.FollowOrders(customer, decision);

        if (customer.IsClosed)
            customer = Close(customer, decision);
        else if (customer.Treatment is { } treatment && IsPaidOrProtected(customer, treatment, decision))
            customer = EndTreatment(customer, decision);

        foreach (var supply in customer.Supplies)
            customer = RestorePowerIfOwed(customer, supply, decision);
        return customer;
    }

    /// <summary>Ends treatment, withdraws its orders and has the power put back.</summary>
    public static Customer EndTreatment(Customer customer, Decision decision)
    {
        var treatment = customer.Treatment!;
        customer = Close(customer, decision) with { WriteOffOn = null };
        foreach (var disconnection in treatment.Disconnections)
        {
            if (disconnection.MoveOut is { } moveOut)
                decision.Send(
                    disconnection.EsiId.Text,
                    new WithdrawOrder(moveOut, "The customer has paid or is protected.")
                );
            customer = Reconnect(customer, customer.LatestAt(disconnection.EsiId), disconnection.Disconnect, decision);
        }

        return customer;
    }

    /// <summary>
    /// Money has come after a move-out for non-payment was carried out.
    /// Only a move-in brings the power back, so a person must ask.
    /// </summary>
    public static Customer PaidTooLate(Customer customer, Decision decision)
    {
        if (customer.IsOverThreshold(decision.Today, decision))
            return customer;
        const string Reason =
            "The customer has paid, but had already been moved out for non-payment. Ask whether they need a move-in.";
        decision.Raise(
            new WorkItem("paid-after-move-out", MarketLists.CancelRequest, customer.WriteOffOn!.Value.Iso(), Reason)
            {
                Account = customer.Account,
                DaysToSolve = 0,
            }
        );
        return customer with { WriteOffOn = null };
    }

    /// <summary>Ends treatment and leaves the power as it is.</summary>
    public static Customer Close(Customer customer, Decision decision)
    {
        if (customer.Treatment is not { } treatment)
            return customer;
        if (treatment.Call is { } call)
            decision.Write(new CallWithdrawn(call, decision.Today));
        if (treatment.Notice.Sent is null)
            Letters.WithdrawIfUnsent(treatment.Notice.Letter, decision);
        return customer with { Treatment = null };
    }

    /// <summary>
    /// A bank debit takes days to settle, which is too long to sit in the dark. A card answers in moments.
    /// </summary>
    private static bool IsPaidOrProtected(Customer customer, Treatment treatment, Decision decision)
    {
        if (treatment.IsPrepaid)
            return customer.IsProtected(decision)
                || LowBalance.HasPaid(customer, wasOrderedOff: treatment.Step != TreatmentStep.Noticed);

        var unpaid = treatment.Unpaid(customer, decision);
        if (treatment.Step != TreatmentStep.Noticed)
            unpaid -= customer.InFlight.Where(payment => payment.Source != Sources.Card).Sum(payment => payment.Amount);
        return customer.IsProtected(decision) || unpaid < CollectionSettings.Of(decision).Threshold(customer);
    }

    /// <summary>
    /// Sees that nobody who has paid or is protected stays off: a crew may finish a disconnection after the reconnect
    /// that followed it was refused, and a book that is taken over has people who are off already.
    /// </summary>
    private static Customer RestorePowerIfOwed(Customer customer, Supply supply, Decision decision)
    {
        if (customer.Reconnects.FirstOrDefault(each => each.EsiId == supply.EsiId) is { } request)
            return FollowReconnect(customer, supply, request, decision);

        var isOff = supply.Service?.Status == ServiceStatus.Disconnected || HasPaidAfterAnothersOrder(customer, supply);
        return isOff && customer.Treatment is null && IsOwedPower(customer, decision)
            ? Reconnect(customer, supply, disconnect: null, decision)
            : customer;
    }

    private static Customer FollowReconnect(
        Customer customer,
        Supply supply,
        ReconnectRequest request,
        Decision decision
    )
    {
        var isOver = customer.Orders.Any(order => order.Reference == request.Reference && !order.Status.IsOpen());
        if (!isOver || supply != customer.LatestAt(supply.EsiId))
            return customer;
        if (supply.IsOff() && !request.WasOff)
            return Reconnect(customer, supply, disconnect: null, decision);

        var mayBeOff = supply.Service is { IsRunning: true, Power: not ServiceStatus.Energized };
        return mayBeOff ? customer : customer with { Reconnects = customer.Reconnects.Remove(request) };
    }

    // A disconnect under a reference that is not ours leaves the service pending, with no order of ours to follow.
    private static bool HasPaidAfterAnothersOrder(Customer customer, Supply supply) =>
        supply.Service?.Status == ServiceStatus.PendingDisconnect
        && !customer.Orders.Any(order =>
            order.EsiId == supply.EsiId && order.Kind == OrderKind.Disconnect && order.Status.IsOpen()
        )
        && customer.Movements.Any(movement => movement.Kind == Billing.MovementKind.Payment);

    private static bool IsOwedPower(Customer customer, Decision decision)
    {
        var hasPaidUp = customer.Prepaid is not null
            ? LowBalance.HasPaid(customer, wasOrderedOff: true)
            : customer.WrittenOff == Money.Zero && !customer.IsOverThreshold(LocalDate.MaxIsoValue, decision);
        return hasPaidUp || customer.IsProtected(decision);
    }

    private static Customer Reconnect(Customer customer, Supply supply, string? disconnect, Decision decision)
    {
        var reference = Order.NewReference(decision);
        var contact = customer.Contact!;
        decision.Send(
            supply.EsiId.Text,
            new PlaceOrder(OrderKind.Reconnect, customer.Account, decision.Today)
            {
                Reference = reference,
                Refers = disconnect,
                Name = contact.Name,
                Phone = contact.Phone,
            }
        );
        return customer with
        {
            Reconnects = customer.Reconnects.Put(
                r => r.EsiId == supply.EsiId,
                new ReconnectRequest(supply.EsiId, reference, supply.IsOff())
            ),
        };
    }
}
