using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Payments;

namespace Rep.Domain.Collections;

public enum ProtectionKind
{
    CriticalCare,
    Chronic,
    Bankruptcy,
    Pledge,
    CollectionsHold,
    BillingHold,

    /// <summary>One meter serves tenants who are not our customers.</summary>
    MasterMetered,

    /// <summary>The account holder has died.</summary>
    Death,
}

/// <param name="To">The last day on which it holds.</param>
public sealed record Protection(ProtectionKind Kind, LocalDate From, LocalDate? To, string? Reason)
{
    public bool Covers(LocalDate date) => From <= date && (To is null || date <= To);

    /// <summary>A bankruptcy freezes what was billed up to its petition, and any rebill of that.</summary>
    public bool Freezes(Debt debt) => Kind == ProtectionKind.Bankruptcy && (debt.FirstBilled ?? debt.Date) <= From;
}

[Table("protections", Write.Upsert, Keys = 3)]
public sealed record ProtectionRow(
    AccountNumber Account,
    ProtectionKind Kind,
    LocalDate FromDate,
    LocalDate? ToDate,
    string? Reason
) : Row;

/// <summary>Sets a protection, or changes the end of the one of its kind that starts on the same day.</summary>
public sealed record Protect(Protection Protection) : Message<Customer>
{
    public override bool Urgent => true;

    public override Customer Apply(Customer state, Decision decision)
    {
        decision.Write(
            new ProtectionRow(state.Account, Protection.Kind, Protection.From, Protection.To, Protection.Reason)
        );
        var kept = state.Protections.Put(p => p.Kind == Protection.Kind && p.From == Protection.From, Protection);
        return state with { Protections = kept };
    }
}

/// <summary>Takes back a protection that was entered by mistake. It ends at once, and leaves no row.</summary>
public sealed record RemoveProtection(ProtectionKind Kind, LocalDate From, string Reason) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var mistake = state.Protections.FirstOrDefault(protection => protection.Kind == Kind && protection.From == From)
            ?? throw new Refusal($"The account has no {Kind.Phrase()} protection from {From.Iso()}.");
        decision.Write(new ProtectionGone(state.Account, Kind, From));

        // The review drops it, and frees what it had frozen.
        var ended = mistake with { To = decision.Today.PlusDays(-1) };
        return state with { Protections = state.Protections.Replace(mistake, ended) };
    }

    [Table("protections", Write.Delete, Keys = 3)]
    private sealed record ProtectionGone(AccountNumber Account, ProtectionKind Kind, LocalDate FromDate) : Row;
}

internal static class Protections
{
    /// <summary>Drops those that have ended. What a bankruptcy had frozen is then asked for by the next bill.</summary>
    public static Customer Review(Customer customer, Decision decision)
    {
        foreach (
            var bankruptcy in customer.Protections.Where(p =>
                p.Kind == ProtectionKind.Bankruptcy && p.To >= decision.Today
            )
        )
            decision.WakeOn(bankruptcy.To!.Value.PlusDays(1));
        if (!customer.Protections.Any(protection => protection.To < decision.Today))
            return customer;

        var frozen = customer;
        customer = customer with
        {
            Protections = customer.Protections.RemoveAll(protection => protection.To < decision.Today),
        };
        foreach (var debt in frozen.Debts.Where(each => frozen.StandingOf(each) == DebtStanding.Frozen))
        {
            if (customer.StandingOf(debt) == DebtStanding.Asked)
                customer = customer.SaveDebt(debt with { Unbilled = true }, decision);
        }

        var due = BillingSettings.NewDueDate(customer, decision);
        return customer with { PaymentPlan = customer.PaymentPlan?.WithNothingMoreDueBefore(due, frozen, customer) };
    }
}
