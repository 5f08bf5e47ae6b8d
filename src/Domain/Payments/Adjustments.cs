using Rep.Domain.Billing;
using Rep.Domain.Customers;
using Rep.Domain.Work;

namespace Rep.Domain.Payments;

public enum AdjustmentReason
{
    Goodwill,
    BillingError,
    FeeWaived,
    Reward,
    Referral,
    Commission,
    Transfer,
    Other,

    /// <summary>
    /// It changes what is between us and a utility that bills for us, and not what the customer owes.
    /// </summary>
    Utility,
}

public enum AdjustmentStatus
{
    Waiting,
    Posted,
    Declined,
}

/// <param name="Amount">A credit is below zero.</param>
[Table("adjustments", Write.Upsert)]
public sealed record Adjustment(
    string Id,
    AccountNumber Account,
    LocalDate Date,
    Money Amount,
    AdjustmentReason Reason,
    string? Note,
    AdjustmentStatus Status,
    string AskedBy,
    string? DecidedBy
) : Row
{
    /// <summary>One of today, which nobody has decided yet.</summary>
    public static Adjustment Asked(
        Customer customer,
        Money amount,
        AdjustmentReason reason,
        string? note,
        string askedBy,
        Decision decision
    ) =>
        new(
            decision.NextId(),
            customer.Account,
            decision.Today,
            amount,
            reason,
            note,
            AdjustmentStatus.Waiting,
            askedBy,
            DecidedBy: null
        );

    public static string? ReasonToRefuse(Money amount) =>
        amount == Money.Zero || amount.Abs() > Tender.Largest
            ? $"An adjustment is from $0.01 to {Tender.Largest}, either way."
            : null;
}

/// <summary>Changes a balance by hand. Past the limit of the person who asks, it waits for a second person.</summary>
/// <param name="Amount">A credit is below zero.</param>
/// <param name="Limit">Null for a rule of the product's own, which needs no approval.</param>
public sealed record Adjust(Money Amount, AdjustmentReason Reason, string? Note, Money? Limit) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        if (Adjustment.ReasonToRefuse(Amount) is { } refusal)
            throw new Refusal(refusal);
        if (Reason == AdjustmentReason.Utility && state.WithUtility() == Money.Zero)
            throw new Refusal($"Nothing on {state.Account} is between us and a utility.");

        var adjustment = Adjustment.Asked(state.MustExist(), Amount, Reason, Note, decision.Actor ?? "Rep", decision);

        // The limit is for one account in one day, so that a large adjustment cannot be made in pieces.
        if (Limit is not { } limit || Amount.Abs() + MadeToday(adjustment, decision) <= limit)
            return Adjustments.Post(state, adjustment, decision);
        decision.Write(adjustment);
        return state with { UnapprovedAdjustments = state.UnapprovedAdjustments.Add(adjustment) };
    }

    private static Money MadeToday(Adjustment next, Decision decision) =>
        decision
            .Read<Adjustment>(nameof(Adjustment.Account), next.Account)
            .Where(a =>
                a is { Status: AdjustmentStatus.Posted, DecidedBy: null }
                && a.Date == next.Date
                && a.AskedBy == next.AskedBy
            )
            .Sum(a => a.Amount.Abs());
}

public sealed record DecideAdjustment(string Id, bool Approved) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var waiting = state.UnapprovedAdjustments.FirstOrDefault(a => a.Id == Id)
            ?? throw new Refusal($"No adjustment {Id} waits for approval.");
        if (Approved && waiting.AskedBy == decision.Actor)
            throw new Refusal("An adjustment is approved by someone other than the person who asked for it.");
        state = state with { UnapprovedAdjustments = state.UnapprovedAdjustments.Remove(waiting) };
        var decided = waiting with { Date = decision.Today, DecidedBy = decision.Actor };
        if (Approved)
            return Adjustments.Post(state, decided, decision);
        decision.Write(decided with { Status = AdjustmentStatus.Declined });
        return state;
    }
}

public static class Adjustments
{
    public const string ApprovalCode = "adjustment-approval";

    public static Customer Post(Customer customer, Adjustment adjustment, Decision decision)
    {
        var amount = adjustment.Amount;
        var today = decision.Today;
        decision.Write(adjustment with { Status = AdjustmentStatus.Posted });
        decision.Post(
            $"Adjustment {adjustment.Id}",
            new Posting(Ledger.Receivable, customer.Account, amount),
            new Posting(CashLedger.Adjustments, adjustment.Reason.Word(), -amount)
        );
        var due = BillingSettings.NewDueDate(customer, decision);
        var debt =
            adjustment.Reason == AdjustmentReason.Utility
                ? new Debt(UtilityDebts.CreditId(adjustment.Id), DebtKind.Adjustment, today, today, amount)
                {
                    ByUtility = true,
                }
                : new Debt(adjustment.Id, DebtKind.Adjustment, today, due, amount) { Unbilled = true };
        return customer
            .AddDebt(debt, decision)
            .AddMovement(
                new Movement(
                    MovementKind.Adjustment,
                    today,
                    amount,
                    Label(adjustment.Reason, customer.Contact!.Language == Language.Spanish)
                )
            );
    }

    public static void AwaitApproval(Customer customer, Decision decision)
    {
        foreach (var waiting in customer.UnapprovedAdjustments)
        {
            var reason =
                $"{waiting.AskedBy} asks for a {(waiting.Amount < Money.Zero ? "credit" : "charge")} of {waiting.Amount.Abs()} ({waiting.Reason.Phrase()}), which is past their limit. {waiting.Note}".TrimEnd();
            decision.Hold(
                new WorkItem(ApprovalCode, Worklists.Approvals, waiting.Id, reason)
                {
                    Account = customer.Account,
                    Amount = waiting.Amount.Abs(),
                }
            );
        }
    }

    private static string? Label(AdjustmentReason reason, bool spanish) =>
        reason switch
        {
            AdjustmentReason.Reward => spanish ? "Recompensa" : "Reward",
            AdjustmentReason.Referral => spanish ? "Crédito por referencia" : "Referral credit",
            AdjustmentReason.Commission => spanish ? "Comisión" : "Commission",
            _ => null,
        };
}
