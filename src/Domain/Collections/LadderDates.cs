using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <summary>
/// The days on which the ladder may have a step for a customer. The night visits nobody on any other.
/// </summary>
internal static class LadderDates
{
    public static void AskToBeWoken(Customer customer, Decision decision)
    {
        if (customer.Debts.IsEmpty && customer.WriteOffOn is null && customer.Treatment is null)
            return;

        // Today, not tomorrow: a review just after midnight must not put off the night's run that is still to come.
        if (Ladder.NextStep(customer, decision) is not null)
            decision.WakeOn(decision.Today);

        foreach (var day in Milestones(customer, decision))
        {
            if (day > decision.Today)
                decision.WakeOn(day.Value);
        }
    }

    private static IEnumerable<LocalDate?> Milestones(Customer customer, Decision decision)
    {
        var graceDays = CollectionSettings.Of(decision).Grace(customer);
        foreach (var due in Due.Schedule(customer).Where(each => each.Installment is null))
        {
            var firstDayLate = due.LastDay.PlusDays(1);
            yield return firstDayLate;
            yield return firstDayLate.PlusDays(graceDays);
            yield return firstDayLate.PlusDays(Dropping.DaysBeforeNotice(customer, decision));
        }

        foreach (var protection in customer.Protections)
        {
            var hasBegun = protection.From <= decision.Today;
            yield return hasBegun ? Arrears.LastDay(protection, decision.Catalogue)?.PlusDays(1) : protection.From;
        }

        foreach (var disconnection in customer.Treatment?.Disconnections ?? [])
        {
            if (disconnection.PowerOffOn is { } off)
                yield return Disconnecting.MoveOutDay(off, decision);
        }

        yield return customer.Treatment?.Notice.DisconnectOn;
        yield return customer.DropNotice?.DropOn;
        yield return WriteOffs.WriteOffDay(customer, decision);
    }
}
