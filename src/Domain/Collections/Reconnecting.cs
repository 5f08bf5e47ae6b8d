using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Work;

namespace Rep.Domain.Collections;

/// <summary>A reconnect that we have asked for.</summary>
/// <param name="WasOff">Whether the disconnection had been confirmed by then.</param>
internal sealed record Restoration(EsiId EsiId, string Reference, bool WasOff);

/// <summary>Undoes treatment, at once and however far it had gone.</summary>
internal static class Reconnecting
{
    public static Customer EndTreatment(Customer customer, Decision decision)
    {
        var treatment = customer.Treatment!;
        customer = Close(customer, decision) with { WriteOffOn = null };
        foreach (var cut in treatment.Cuts)
        {
            if (cut.MoveOut is { } moveOut)
                decision.Send(cut.EsiId.Text, new WithdrawOrder(moveOut, "The customer has paid or is protected."));
            customer = Reconnect(customer, customer.LatestAt(cut.EsiId), cut.Disconnect, decision);
        }

        return customer;
    }

    /// <summary>Money has come after a move-out for non-payment was carried out. Only a move-in brings the power back, so a person must ask.</summary>
    public static Customer PaidTooLate(Customer customer, Decision decision)
    {
        if (customer.InArrears(decision.Today, decision) >= CollectionSettings.Of(decision).Threshold(customer))
            return customer;
        const string Reason =
            "The customer has paid, but had already been moved out for non-payment. Ask whether they need a move-in.";
        decision.Raise(
            new Concern("paid-after-move-out", MarketLists.CancelRequest, customer.WriteOffOn!.Value.Iso(), Reason)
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
        if (
            treatment.Notice.Sent is null
            && decision.Read<DeliveryRow>(nameof(DeliveryRow.Document), treatment.Notice.Letter)
                is [{ CanBeWithdrawn: true }]
        )
            decision.Write(new LetterWithdrawn(treatment.Notice.Letter, decision.Today));
        return customer with { Treatment = null };
    }

    /// <summary>
    /// Sees that nobody who has paid or is protected stays off: a crew may finish a disconnection after the reconnect that
    /// followed it was refused, and a book that is taken over has people who are off already.
    /// </summary>
    public static Customer Watch(Customer customer, Decision decision)
    {
        foreach (var supply in customer.Supplies)
        {
            var asked = customer.Restoring.FirstOrDefault(r => r.EsiId == supply.EsiId);
            if (asked is null)
            {
                var isOff =
                    supply.Service?.Status == ServiceStatus.Disconnected || HasPaidAfterAnothersOrder(customer, supply);
                if (isOff && customer.Treatment is null && IsOwedPower(customer, decision))
                    customer = Reconnect(customer, supply, null, decision);
            }
            else if (
                supply == customer.LatestAt(supply.EsiId)
                && customer.Orders.Any(o => o.Reference == asked.Reference && !o.Status.IsOpen())
            )
            {
                if (supply.IsOff() && !asked.WasOff)
                    customer = Reconnect(customer, supply, null, decision);
                else if (supply.Service is not { IsRunning: true, Power: not ServiceStatus.Energized })
                    customer = customer with { Restoring = customer.Restoring.Remove(asked) };
            }
        }

        return customer;
    }

    // A disconnect under a reference that is not ours leaves the service pending, with no order of ours to follow.
    private static bool HasPaidAfterAnothersOrder(Customer customer, Supply supply) =>
        supply.Service?.Status == ServiceStatus.PendingDisconnect
        && !customer.Orders.Any(order =>
            order.EsiId == supply.EsiId && order.Kind == OrderKind.Disconnect && order.Status.IsOpen()
        )
        && customer.Movements.Any(movement => movement.Kind == Billing.MovementKind.Payment);

    private static bool IsOwedPower(Customer customer, Decision decision) =>
        customer.Shield(decision) is not null
        || (
            customer.WrittenOff == Money.Zero
            && customer.InArrears(LocalDate.MaxIsoValue, decision) < CollectionSettings.Of(decision).Threshold(customer)
        );

    private static Customer Reconnect(Customer customer, Supply supply, string? disconnect, Decision decision)
    {
        var (reference, contact) = (Order.NewReference(decision), customer.Contact!);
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
            Restoring = customer.Restoring.Put(
                r => r.EsiId == supply.EsiId,
                new Restoration(supply.EsiId, reference, supply.IsOff())
            ),
        };
    }
}
