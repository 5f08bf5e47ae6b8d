using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Market;
using Rep.Domain.Work;

namespace Rep.Domain.Collections;

public sealed record DropOrder(EsiId EsiId, string Reference);

/// <param name="Letter">Null where the account was left to staff.</param>
public sealed record DropNotice(string? Letter, LocalDate Date, LocalDate DropOn)
{
    public ImmutableArray<DropOrder> Drops { get; init; } = [];

    /// <summary>Whether it was written in shadow, where it only counts as sent.</summary>
    [OmitWhenFalse]
    public bool InShadow { get; init; }
}

/// <summary>
/// Where we may not disconnect, non-payment ends in a drop: a notice, a wait, and then the customer goes back to the
/// utility.
/// </summary>
public static class Dropping
{
    public const string NonPaymentCode = "NP";

    public static Ladder.Step? Next(Customer customer, Decision decision)
    {
        if (!Droppable(customer).Any())
            return null;
        if (customer.DropNotice is { } notice)
            return notice is { Letter: not null, Drops.IsEmpty: true } && notice.DropOn <= decision.Today ? Drop : null;

        var waitBegan = decision.Today.PlusDays(-DaysBeforeNotice(customer, decision));
        return customer.IsOverThreshold(waitBegan, decision) ? Notify : null;
    }

    /// <summary>The days that must pass after a debt's last day, before the day of a notice.</summary>
    public static int DaysBeforeNotice(Customer customer, Decision decision) =>
        Math.Max(CollectionSettings.Of(decision).Grace(customer), customer.Rules.DaysBeforeTerminationNotice);

    /// <summary>
    /// A payment or a protection ends it. A drop that is on its way is withdrawn, or the service reinstated.
    /// </summary>
    public static Customer EndIfPaidOrProtected(Customer customer, Decision decision)
    {
        if (customer.DropNotice is not { } notice)
            return customer;
        if (notice.InShadow && !decision.Catalogue.IsShadow)
            return customer with { DropNotice = null };
        if (!customer.IsClosed && !customer.IsProtected(decision) && customer.IsOverThreshold(notice.Date, decision))
            return customer;

        if (notice.Letter is { } letter)
            Letters.WithdrawIfUnsent(letter, decision);
        foreach (var drop in notice.Drops.Where(drop => !customer.LatestAt(drop.EsiId).HasEnded))
            decision.Send(drop.EsiId.Text, new WithdrawOrder(drop.Reference, "The account is paid or protected."));
        return customer with { DropNotice = null };
    }

    private static IEnumerable<Supply> Droppable(Customer customer) =>
        customer.Supplies.Where(s => s.Service is { IsRunning: true, End: null } && !s.BillModel.IsSentByUtility());

    private static Customer Notify(Customer customer, Decision decision)
    {
        var today = decision.Today;
        var amount = customer.InArrears(decision.Today, decision);
        var notice = new DropNotice(
            null,
            today,
            today.PlusDays(decision.Catalogue.Settings<UtilitySettings>().DropNoticeDays)
        )
        {
            InShadow = decision.Catalogue.IsShadow,
        };
        if (customer.Supplies.All(s => s.Premise.Market == customer.Rules.Market))
        {
            var installments = CollectionSettings.Of(decision).PlanMinInstallments;
            var facts = new LetterFacts
            {
                Amount = amount,
                DueOn = notice.DropOn,
                Installments = installments,
                Installment = Money.Round(amount.Dollars / installments),
                Enclosures = [Enclosure.Of(LetterType.Protections, customer, decision)],
            };
            return customer with
            {
                EverTreated = true,
                DropNotice = notice with { Letter = Letters.Write(customer, LetterType.DropNotice, facts, decision) },
            };
        }

        // One balance cannot be pursued under two markets' laws.
        decision.Raise(
            new WorkItem(
                "collect-by-hand",
                Worklists.Payments,
                today.Iso(),
                $"{amount} is past due on an account with services in two markets."
            )
            {
                Account = customer.Account,
                Amount = amount,
            }
        );
        return customer with { DropNotice = notice };
    }

    private static Customer Drop(Customer customer, Decision decision)
    {
        var notice = customer.DropNotice!;
        var sent =
            notice.Letter == TakingOver.TreatmentCarried.Letter
                ? notice.Date
                : decision.Read<DeliveryRow>(nameof(DeliveryRow.Document), notice.Letter!)[0].Sent ?? decision.Today;
        var earliest = sent.PlusDays(decision.Catalogue.Settings<UtilitySettings>().DropNoticeDays);
        if (earliest > decision.Today)
            return customer with { DropNotice = notice with { DropOn = earliest } };

        ImmutableArray<DropOrder> drops =
        [
            .. Droppable(customer).Select(supply => new DropOrder(supply.EsiId, Order.NewReference(decision))),
        ];
        foreach (var drop in drops)
            decision.Send(
                drop.EsiId.Text,
                new PlaceOrder(OrderKind.Drop, customer.Account)
                {
                    Reference = drop.Reference,
                    Name = customer.Contact!.Name,
                    Mark = NonPaymentCode,
                }
            );
        return customer with { DropNotice = notice with { Drops = drops } };
    }
}
