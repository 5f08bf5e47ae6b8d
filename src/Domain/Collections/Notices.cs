using Rep.Domain.Catalogue;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

/// <summary>The ladder's three letters: when each is due, and what it says.</summary>
internal static class Notices
{
    /// <summary>Once for each missed due date, and not to someone who has a good record.</summary>
    public static bool IsReminderDue(Customer customer, Decision decision) =>
        !WasReminded(customer, decision.Today) && !HasGoodRecord(customer, CollectionSettings.Of(decision));

    /// <summary>
    /// No notice will follow, so even someone with a good record is told that their debt grows. Nobody is who is on a
    /// plan, has died, or has had collections held by staff.
    /// </summary>
    public static bool IsReminderDueWhileProtected(Customer customer, Decision decision)
    {
        var today = decision.Today;
        var isHeld = customer.Protections.Any(each =>
            each.Kind == ProtectionKind.CollectionsHold && each.Covers(today)
        );
        var isLeftAlone =
            isHeld || customer.HasDied || customer.IsClosed || customer.PaymentPlan is { Defaulted: null };
        return !isLeftAlone && customer.IsOverThreshold(today, decision) && !WasReminded(customer, today);
    }

    public static Customer SendReminder(Customer customer, Decision decision)
    {
        var facts = new LetterFacts { Amount = customer.InArrears(decision.Today, decision) };
        Letters.Write(customer, LetterType.Reminder, facts, decision);
        return customer with { RemindedOf = LatestMissedDay(customer, decision.Today) };
    }

    /// <summary>Once enough has been past due for longer than the dunning level's days of grace.</summary>
    public static bool IsDisconnectNoticeDue(Customer customer, Decision decision)
    {
        var graceBegan = decision.Today.PlusDays(-CollectionSettings.Of(decision).Grace(customer));
        return customer.Rules.Disconnects
            && customer.IsOverThreshold(graceBegan, decision)
            && customer.Supplies.Any(supply => supply.MayBeDisconnected());
    }

    public static Customer SendDisconnectNotice(Customer customer, Decision decision)
    {
        var today = decision.Today;
        var disconnectOn = Ladder.DisconnectDate(today, decision);

        // A payment that is on its way counts against the notice when it settles.
        var amount = customer.InArrears(today, decision) + customer.AmountInFlight;
        var facts = new LetterFacts
        {
            Amount = amount,
            DisconnectOn = disconnectOn,
            Fees = FeesIfDisconnected(customer, decision),
        };
        var letter = Letters.Write(customer, LetterType.DisconnectNotice, facts, decision);
        var call = Calls.Queue(customer, CallKind.DisconnectNotice, amount, decision);

        var debts = customer
            .MissedDues(today)
            .Select(due => due.Debt)
            .Where(debt => customer.Pursuable(debt, decision) > Money.Zero)
            .Select(debt => debt.Id)
            .Distinct();
        var notice = new Notice(letter, today, disconnectOn, amount, [.. debts])
        {
            InShadow = decision.Catalogue.IsShadow,
        };
        return customer with { Treatment = new Treatment(notice, call), EverTreated = true };
    }

    /// <summary>Once, when a closed account's last bill is past due.</summary>
    public static bool IsFinalNoticeDue(Customer customer, LocalDate today)
    {
        if (WriteOffs.FinalDue(customer) is not { } due || due >= today)
            return false;

        var wasSent = customer.RemindedOf >= due;
        return !wasSent && WriteOffs.Uncollected(customer, today) > Money.Zero;
    }

    public static Customer SendFinalNotice(Customer customer, Decision decision)
    {
        var dayBeforeWriteOff = WriteOffs.WriteOffDay(customer, decision)!.Value.PlusDays(-1);
        var facts = new LetterFacts
        {
            Amount = WriteOffs.Uncollected(customer, decision.Today),
            DueOn = LocalDate.Max(dayBeforeWriteOff, decision.Today),
        };
        Letters.Write(customer, LetterType.FinalNotice, facts, decision);
        return customer with { RemindedOf = WriteOffs.FinalDue(customer) };
    }

    private static LocalDate LatestMissedDay(Customer customer, LocalDate today) =>
        customer.MissedDues(today).Max(due => due.LastDay);

    private static bool HasGoodRecord(Customer customer, CollectionSettings settings)
    {
        var billsPaid = customer.BillCount - customer.Debts.Count(debt => debt.Kind == DebtKind.Bill);
        return !customer.EverTreated && billsPaid >= settings.BillsToRise;
    }

    /// <summary>Null unless every wires company's tariff gives them.</summary>
    private static Money? FeesIfDisconnected(Customer customer, Decision decision)
    {
        var total = 0m;
        foreach (var supply in customer.Supplies.Where(each => each.MayBeDisconnected()))
        {
            var tariff = DeliveryTariff.InForce(
                decision.Catalogue,
                supply.Premise.Tdsp,
                customer.ClassOf(supply),
                decision.Today
            );
            if (tariff?.DisconnectionFees is not { } fees)
                return null;
            total += fees;
        }

        return Money.Round(total);
    }

    private static bool WasReminded(Customer customer, LocalDate today) =>
        customer.RemindedOf >= LatestMissedDay(customer, today);
}
