using Rep.Domain.Billing;
using Rep.Domain.Work;

namespace Rep.Domain.Payments;

internal enum PaymentStatus
{
    Pending,
    Settled,
    Failed,
    Returned,
    Refunded,
    Disputed,
}

/// <summary>Where a payment's money lies: on an account, or with none in suspense.</summary>
internal sealed record Placement(string? Account, Money Kept, Money InFlight);

/// <summary>
/// One payment. Messages only change how it stands, and the review moves the money by the difference from what was last
/// posted. So news that comes twice moves nothing twice.
/// </summary>
internal sealed partial record Payment(string Id) : IState<Payment>
{
    public static string Kind => "payment";

    /// <summary>Null until it is received.</summary>
    public Tender? Tender { get; init; }

    public PaymentStatus Status { get; init; }

    /// <summary>Null while it is in suspense.</summary>
    public string? Account { get; init; }

    /// <summary>The account that it named, where it went to suspense all the same.</summary>
    public string? Claimed { get; init; }

    /// <summary>Why it is in suspense, or why it failed or came back.</summary>
    public string? Note { get; init; }

    public ImmutableArray<Reversal> Reversals { get; init; } = [];

    /// <summary>A bank debit's effective date.</summary>
    public LocalDate? Settles { get; init; }

    /// <summary>The name that the bank or Stripe knows it by.</summary>
    public string? Trace { get; init; }

    /// <summary>What we are to draw on, for a payment that we collect.</summary>
    public Debit? Debit { get; init; }

    public Placement? Posted { get; init; }

    /// <summary>What we hold of it.</summary>
    public Money Kept =>
        Status is PaymentStatus.Settled or PaymentStatus.Disputed
            ? Money.Max(Tender!.Amount - Reversals.Where(r => !r.Undone).Sum(r => r.Amount), Money.Zero)
            : Money.Zero;

    public static Payment Blank(string key) => new(key);

    public Payment Known() => Tender is null ? throw new Refusal($"There is no payment {Id}.") : this;

    public Payment CameBack(PaymentStatus status, string reason, Consequence consequence, Decision decision)
    {
        if (Account is { } account)
            decision.Send(account, new PaymentCameBack(Id, Tender!.Amount, reason, consequence, Debit));
        return this with { Status = status, Note = reason };
    }

    public Payment Review(Decision decision)
    {
        if (Tender is not { } tender)
            return this;
        if (Status == PaymentStatus.Pending && Settles is { } settles)
        {
            if (settles <= decision.Today)
                return (this with { Status = PaymentStatus.Settled }).Review(decision);
            decision.WakeOn(settles);
        }

        if (Account is null && Kept > Money.Zero)
        {
            decision.Hold(
                new Concern(
                    "suspense",
                    Worklists.Payments,
                    Id,
                    $"Payment {tender.Reference} of {Kept} from {tender.Source} is in suspense. {Note}"
                )
                {
                    Amount = Kept,
                    Cause = tender.Source,
                    DaysToSolve = 1,
                }
            );
        }

        var (was, now) = (
            Posted ?? new Placement(Account, Money.Zero, Money.Zero),
            new Placement(Account, Kept, Status == PaymentStatus.Pending ? tender.Amount : Money.Zero)
        );
        if (was.Account != now.Account)
        {
            Move(was, was with { Kept = Money.Zero, InFlight = Money.Zero }, moved: true, decision);
            was = new Placement(Account, Money.Zero, Money.Zero);
        }

        Move(was, now, moved: false, decision);
        return this with { Posted = now };
    }

    public IEnumerable<Row> Listed() =>
        Tender is { } t
            ?
            [
                new PaymentRow(
                    Id,
                    t.Reference,
                    Account,
                    t.Date,
                    t.Amount,
                    t.Source,
                    Status,
                    Kept,
                    t.Payer,
                    Note,
                    Trace,
                    Debit,
                    t.File,
                    Account is null && Kept > Money.Zero ? Claimed : null
                ),
            ]
            : [];

    private void Move(Placement was, Placement now, bool moved, Decision decision)
    {
        if (was == now)
            return;
        var tender = Tender!;
        if (now.Account is { } account)
            decision.Send(
                account,
                new PaymentStands(
                    Id,
                    tender.Source,
                    tender.Date,
                    was.Kept,
                    now.Kept,
                    now.InFlight,
                    moved ? null : Status
                )
            );
        else
            decision.Post(
                $"Payment {tender.Reference} in suspense",
                new Posting(Ledger.Cash, tender.Source, now.Kept - was.Kept),
                new Posting(CashLedger.Suspense, "", was.Kept - now.Kept)
            );
    }
}

/// <param name="Account">Null in suspense.</param>
/// <param name="Kept">The amount, less what was refunded. Zero unless it is settled.</param>
[Table("payments", Write.Upsert)]
internal sealed record PaymentRow(
    string Id,
    string Reference,
    string? Account,
    LocalDate Date,
    Money Amount,
    string Source,
    PaymentStatus Status,
    Money Kept,
    string? Payer,
    string? Note,
    string? Trace,
    Debit? Debit,
    long? FileId,
    string? Claimed = null
) : Row;

/// <summary>Money has arrived. With no account it goes to suspense, for the reason given.</summary>
internal sealed record ReceivePayment(Tender Tender, string? Account, string? Doubt = null) : Message<Payment>
{
    public override bool Urgent => true;

    public string? Claimed { get; init; }

    public static string KeyOfOtherAmount(string key, Money amount) => $"{key}/{amount.Plain()}";

    public override Payment Apply(Payment state, Decision decision)
    {
        if (state.Tender is null)
            return state with
            {
                Tender = Tender.Checked(),
                Status = PaymentStatus.Settled,
                Account = Account,
                Note = Doubt,
                Claimed = Claimed,
            };
        if (state.Tender.Amount != Tender.Amount)
        {
            var doubt = $"A payment with the same reference was for {state.Tender.Amount}.";
            decision.Send(
                KeyOfOtherAmount(state.Id, Tender.Amount),
                new ReceivePayment(Tender with { Payer = Tender.Payer ?? Account }, null, doubt)
                {
                    Claimed = Claimed ?? Account,
                }
            );
        }

        return state;
    }
}

/// <summary>Takes a payment out of suspense, or from the wrong account to the right one. The account is known to exist.</summary>
internal sealed record MovePayment(string Account) : Message<Payment>
{
    public override bool Urgent => true;

    public override Payment Apply(Payment state, Decision decision) =>
        state.Known().Kept > Money.Zero
            ? state with
            {
                Account = Account,
                Note = null,
            }
            : throw new Refusal($"A payment that is {state.Status.Word()} cannot be moved.");
}

/// <summary>A payment that was recorded twice, or by mistake, and brought no money.</summary>
internal sealed record VoidPayment(string Reason) : Message<Payment>
{
    public override Payment Apply(Payment state, Decision decision) =>
        state.Known() is { Status: PaymentStatus.Settled, Trace: null }
            ? state with
            {
                Status = PaymentStatus.Failed,
                Note = Reason,
            }
            : throw new Refusal("Only a settled payment that came by file or by hand can be voided.");
}
