using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Billing;

/// <summary>16 TAC 25.480(d): an overbilling that stood for more than three cycles is credited with interest.</summary>
internal static class Overbilling
{
    public static Customer CreditInterest(
        Customer customer,
        List<Draft> drafts,
        ImmutableArray<ReversedPeriod> replaced,
        Decision decision
    )
    {
        if (replaced.IsEmpty || !drafts[0].Supply.Premise.Rules.CreditsOverbillingInterest)
            return customer;

        var today = decision.Today;
        var rebills = drafts.Where(draft =>
            draft.Billable is { } billable && replaced.Any(period => period.IsRebilledBy(billable))
        );
        var overbilled = replaced.Sum(period => period.Total) - rebills.Sum(draft => draft.Total);
        var interest = Interest(
            overbilled,
            replaced.Min(period => period.BillDate),
            today,
            BillingSettings.Of(decision)
        );
        if (interest <= Money.Zero)
            return customer;

        var bill = replaced[0].Bill;
        decision.Post(
            $"Interest on overbilling in {bill}",
            new Posting(Ledger.Interest, "overbilling", interest),
            new Posting(Ledger.Receivable, customer.Account, -interest)
        );
        return customer
            .AddCredit(new Credit(decision.NextId(), CreditKind.Adjustment, today, interest))
            .AddMovement(new Movement(MovementKind.Interest, today, -interest, bill));
    }

    /// <summary>Compounded for each whole month.</summary>
    public static Money Interest(Money overbilled, LocalDate since, LocalDate today, BillingSettings settings)
    {
        if (today.DaysSince(since) <= settings.OverbillingInterestDays)
            return Money.Zero;

        var months = Period.Between(since, today, PeriodUnits.Months).Months;
        var grown = overbilled.Dollars;
        for (var month = 0; month < months; month++)
            grown *= 1 + (settings.OverbillingInterestRate / 12);
        return Money.Round(grown - overbilled.Dollars);
    }
}
