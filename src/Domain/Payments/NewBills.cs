using Rep.Domain.Billing;
using Rep.Domain.Collections;
using Rep.Domain.Customers;

namespace Rep.Domain.Payments;

/// <summary>What the issuing of a bill means for collecting it.</summary>
internal static class NewBills
{
    /// <summary>A bill's debt, with what late fees and treatment must know of it.</summary>
    public static Debt Describe(
        Debt bill,
        Customer customer,
        List<Draft> drafts,
        Replacement replaced,
        Decision decision
    )
    {
        var catalogue = decision.Catalogue;
        var settings = catalogue.Settings<BillingSettings>();
        var fees = drafts
            .SelectMany(d => d.Lines)
            .Where(l => l.Kind == LineKind.Fee && l.Amount > Money.Zero)
            .Sum(l => l.Amount);
        var isPolr = drafts.Exists(d =>
            d.Supply.ContractOn(d.Section.End.PlusDays(-1))?.Version(catalogue)?.Polr == true
        );
        var isShort = drafts.TrueForAll(d =>
            d.Billable is null || d.Section.End.DaysSince(d.Section.Start) < settings.FullPeriodMinDays
        );
        return bill with
        {
            NotService = fees > Money.Zero ? fees : null,
            Penalized = isPolr,
            Underbilled = UnderbilledSince(drafts, replaced, settings, decision.Today),
            Short = isShort,
            MidService = customer.BillCount == 0 && drafts[0].Supply.Service?.Start < drafts[0].Section.Start,
        };
    }

    /// <summary>
    /// Gives a due date to all that waited for the next bill, and asks for a plan's next installment.
    /// </summary>
    public static Customer AskForWhatWaits(Customer customer, LocalDate due, Decision decision)
    {
        foreach (
            var debt in customer.Debts.Where(each =>
                each is { Unbilled: true, BeforePrepaid: false, Kind: not DebtKind.PrepaidDays }
            )
        )
        {
            var asked = debt with { Unbilled = false, AskedByLaterBill = true, Due = due, DaysLate = 0, Overdue = [] };
            customer = customer.SaveDebt(asked, decision);
        }

        foreach (
            var debt in customer.Debts.Where(each =>
                each.BorrowedCredit && each.LastDay >= decision.Today && each.LastDay < due
            )
        )
            customer = customer.SaveDebt(debt with { DaysLate = due.DaysSince(debt.Due) }, decision);

        return customer with
        {
            Disputes = [.. customer.Disputes.Select(dispute => dispute.AskedBy(due) with { WasLeftOffABill = true })],
            PaymentPlan = customer.PaymentPlan?.AskedBy(due, customer, decision.Today),
        };
    }

    /// <summary>
    /// While other cancelled bills wait, a bill counts what had paid them as a credit, and asks for less than its own
    /// charges.
    /// Their rebills take that back, so the rest of it is in time until the day that a later bill gives.
    /// </summary>
    public static Customer NoteBorrowedCredit(Customer customer, Debt bill, Decision decision)
    {
        var borrows = customer
            .CancelledBills.SelectMany(each => each.PaidBy)
            .Any(paid => customer.Credits.Any(credit => credit.Id == paid.Id));
        return borrows && customer.Debts.FirstOrDefault(debt => debt.Id == bill.Id) is { } open
            ? customer.SaveDebt(open with { BorrowedCredit = true }, decision)
            : customer;
    }

    /// <summary>An identical rebill asks for nothing new, unless a letter would ask for it by the same day.</summary>
    public static Customer AskInPlaceOfLetter(Customer customer, LocalDate due, Decision decision)
    {
        var letterDue = BillingSettings.NewDueDate(customer, decision);
        return due == letterDue && HasNoBillToCome(customer) && WaitsForBill(customer)
            ? AskForWhatWaits(customer, due, decision)
            : customer;
    }

    /// <summary>
    /// A bill is cancelled before its due date. What it asked for besides its own charges waits again.
    /// </summary>
    public static Customer StopAsking(Customer customer, LocalDate due, Decision decision)
    {
        if (due < decision.Today)
            return customer;

        foreach (
            var debt in customer.Debts.Where(each =>
                each is { AskedByLaterBill: true, Unbilled: false } && each.Due == due
            )
        )
            customer = customer.SaveDebt(debt with { Unbilled = true }, decision);
        return customer with
        {
            Disputes = customer.Disputes.Change(dispute => dispute.Due == due, dispute => dispute with { Due = null }),
            PaymentPlan = customer.PaymentPlan?.NoLongerAskedBy(due),
        };
    }

    /// <summary>Where no bill of ours will come, a letter asks for what would have waited for one.</summary>
    public static Customer AskByLetter(Customer customer, Decision decision)
    {
        if (customer.ExpectsNoBill && customer.LevelPay is { } level)
            customer = level.Stop(customer, decision).Allocate(decision);
        if (
            customer.Debts.IsEmpty
            || customer.Prepaid is not null
            || !HasNoBillToCome(customer)
            || !WaitsForBill(customer)
        )
            return customer;

        var due = BillingSettings.NewDueDate(customer, decision);
        customer = AskForWhatWaits(customer, due, decision);
        if (AmountOwed.Of(customer, decision.Today).DueBy(due) is { Cents: > 0 } amount)
            Letters.Write(customer, LetterType.BalanceDue, new LetterFacts { Amount = amount, DueOn = due }, decision);
        return customer;
    }

    private static bool HasNoBillToCome(Customer customer) =>
        customer.ExpectsNoBill
        || (customer.IsClosed && customer.BillCount == 0 && customer.Periods.IsEmpty)
        || (
            !customer.Supplies.IsEmpty
            && customer.Supplies.All(supply => Market.BillModels.IsSentByUtility(supply.BillModel))
        );

    // The final notice asks for the late fee on a final bill.
    private static bool WaitsForBill(Customer customer) =>
        customer.Debts.Any(debt =>
            debt.Kind is not (DebtKind.LateFee or DebtKind.PrepaidDays)
            && customer.StandingOf(debt) == DebtStanding.NotBilled
        ) || customer.Disputes.Any(dispute => dispute is { IsClosed: true, Due: null });

    private static LocalDate? UnderbilledSince(
        List<Draft> drafts,
        Replacement replaced,
        BillingSettings settings,
        LocalDate today
    )
    {
        if (!replaced.Periods.IsEmpty)
            return drafts.Sum(draft => draft.Total) > replaced.Total
                ? replaced.Periods.Min(period => period.BillDate)
                : null;

        var oldest = drafts.Min(draft => draft.Section.End);
        return today.DaysSince(oldest) > 2 * settings.FullPeriodMaxDays ? oldest : null;
    }
}
