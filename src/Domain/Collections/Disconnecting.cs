using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.TakingOver;

namespace Rep.Domain.Collections;

/// <summary>The two orders of treatment: the disconnect, and the move-out after it.</summary>
internal static class Disconnecting
{
    public static bool AnyDue(Customer customer, Decision decision) => Due(customer, decision).Any();

    /// <summary>The orders whose day has come.</summary>
    public static IEnumerable<(Supply Supply, OrderKind Kind)> Due(Customer customer, Decision decision)
    {
        if (
            customer.Treatment is not { Stopped: false, Withheld: null } treatment
            || decision.Today < treatment.Notice.DisconnectOn
        )
            yield break;
        foreach (var supply in customer.Supplies.Where(s => s.MayBeCut()))
        {
            var cut = treatment.Cuts.FirstOrDefault(c => c.EsiId == supply.EsiId);
            if (cut is null && supply.Service!.Status == ServiceStatus.Energized)
                yield return (supply, OrderKind.Disconnect);
            else if (
                cut is { Off: { } off, MoveOut: null }
                && supply.Service!.Status == ServiceStatus.Disconnected
                && decision.Today >= MoveOutDay(off, decision)
            )
                yield return (supply, OrderKind.MoveOut);
        }
    }

    public static LocalDate MoveOutDay(LocalDate off, Decision decision) =>
        off.PlusDays(CollectionSettings.Of(decision).MoveOutAfterDays + 1);

    /// <summary>Queues each order that is due and whose guards pass. The others are postponed, with the reason.</summary>
    public static Customer Place(Customer customer, Decision decision)
    {
        var before = customer.Treatment!;
        var treatment = before with { Postponed = null };
        foreach (var (supply, kind) in Due(customer, decision))
        {
            var guards = Guards.Check(customer, supply, kind, null, decision);
            if (decision.Catalogue.IsShadow && Guards.Bar(guards) is null)
            {
                Shadow.Withhold(
                    customer,
                    kind == OrderKind.Disconnect ? WithheldKind.Disconnect : WithheldKind.MoveOut,
                    before.Left(customer, decision),
                    decision
                );
                treatment = treatment with
                {
                    Withheld = true,
                    Postponed = $"A live book would have ordered the {kind.Word()} on {decision.Today.Iso()}.",
                };
                continue;
            }

            var reference = Guards.Bar(guards) is null ? Order.NewReference(decision) : null;
            if (reference is not null || Guards.Bar(guards) != before.Postponed)
                Guards.Keep(customer, supply.EsiId, kind, reference, GuardStage.Queued, guards, decision);
            treatment = reference is null
                ? Postpone(treatment, guards)
                : Queue(customer, treatment, supply.EsiId, kind, reference, decision);
        }

        return customer with
        {
            Treatment = treatment,
        };
    }

    /// <summary>Checks the guards again as an order is about to leave, and keeps what was found. Gives the reason if it may not.</summary>
    public static (Customer Customer, string? Bar) Clear(
        Customer customer,
        EsiId esiid,
        OrderKind kind,
        string reference,
        Decision decision
    )
    {
        var guards = Guards.Check(customer, customer.LatestAt(esiid), kind, reference, decision);
        var treatment = customer.Treatment;
        if (treatment?.Cuts.Any(c => reference == c.Disconnect || reference == c.MoveOut) == false)
            guards = guards.Add(new Guard("order", false, "The order does not belong to the notice that stands."));
        Guards.Keep(customer, esiid, kind, reference, GuardStage.Leaving, guards, decision);
        if (Guards.Bar(guards) is { } bar)
            return (customer with { Treatment = treatment is null ? null : Postpone(treatment, guards) }, bar);
        if (kind == OrderKind.Disconnect)
            decision.Write(new DisconnectionRow(reference, decision.Today));
        return (customer, null);
    }

    /// <summary>Brings treatment up to date with what the market has said of its orders.</summary>
    public static Customer Follow(Customer customer, Decision decision)
    {
        var treatment = customer.Treatment!;
        foreach (var cut in treatment.Cuts)
        {
            var order = customer.Orders.FirstOrDefault(o => o.Reference == (cut.MoveOut ?? cut.Disconnect));
            if (order is { Status: > OrderStatus.Complete })
            {
                treatment = treatment with
                {
                    Cuts = cut.MoveOut is null
                        ? treatment.Cuts.Remove(cut)
                        : treatment.Cuts.Replace(cut, cut with { MoveOut = null }),
                };
                customer = cut.MoveOut is null ? customer : customer with { WriteOffOn = null };
                if (order.Status != OrderStatus.Cancelled)
                    treatment = treatment with
                    {
                        Stopped = true,
                        Postponed =
                            $"The {order.Kind.Word()} {order.Reference} is {order.Status.Word()}. {order.Result}".TrimEnd(),
                    };
            }
            else if (order is { Kind: OrderKind.MoveOut, Status: OrderStatus.Scheduled or OrderStatus.Complete })
            {
                customer = customer with
                {
                    WriteOffOn = customer.WriteOffOn
                        ?? decision.Today.PlusDays(CollectionSettings.Of(decision).WriteOffDays),
                };
            }
            else if (cut.Off is not null && customer.LatestAt(cut.EsiId).Service is { Status: ServiceStatus.Energized })
            {
                // Someone had the power put back, so another disconnection needs another notice.
                return Reconnecting.EndTreatment(customer with { Treatment = treatment }, decision);
            }
        }

        foreach (
            var supply in customer.Supplies.Where(s => s.IsOff() && !customer.Restoring.Any(r => r.EsiId == s.EsiId))
        )
        {
            var cut = treatment.Cuts.FirstOrDefault(c => c.EsiId == supply.EsiId) ?? new Cut(supply.EsiId, null);
            treatment = treatment with
            {
                Cuts = treatment.Cuts.Put(c => c.EsiId == cut.EsiId, cut with { Off = cut.Off ?? decision.Today }),
            };
        }

        return customer with
        {
            Treatment = treatment,
        };
    }

    private static Treatment Postpone(Treatment treatment, ImmutableArray<Guard> guards)
    {
        var capped = guards.All(g => g.Passed == (g.Name != Guards.Cap));
        return treatment with
        {
            Postponed = Guards.Bar(guards),
            Stopped = treatment.Stopped || capped,
            Capped = treatment.Capped || capped,
        };
    }

    private static Treatment Queue(
        Customer customer,
        Treatment treatment,
        EsiId esiid,
        OrderKind kind,
        string reference,
        Decision decision
    )
    {
        var (contact, movingOut) = (customer.Contact!, kind == OrderKind.MoveOut);
        var date = movingOut
            ? decision.Catalogue.Calendar.PlusBusinessDays(
                decision.Today,
                CollectionSettings.Of(decision).MoveOutLeadDays
            )
            : decision.Today;
        decision.Send(
            esiid.Text,
            new PlaceOrder(kind, customer.Account, date)
            {
                Reference = reference,
                Name = contact.Name,
                Phone = contact.Phone,
                Mailing = contact.Mailing,
                NonPayment = movingOut,
            }
        );
        return treatment with
        {
            Cuts = movingOut
                ? treatment.Cuts.Change(c => c.EsiId == esiid, c => c with { MoveOut = reference })
                : treatment.Cuts.Add(new Cut(esiid, reference)),
        };
    }
}
