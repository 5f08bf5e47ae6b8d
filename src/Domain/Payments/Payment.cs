using Rep.Domain.Billing;
using Rep.Domain.Work;

namespace Rep.Domain.Payments;

/// <summary>Where a payment's money lies: on an account, or with none in suspense.</summary>
public sealed record PaymentPosition(AccountNumber? Account, Money Kept, Money InFlight)
{
    public static PaymentPosition Nothing(AccountNumber? account) => new(account, Money.Zero, Money.Zero);
}

/// <summary>
/// One payment. Messages only change how it stands, and the review moves the money by the difference from what was last
/// posted. So news that comes twice moves nothing twice.
/// </summary>
public sealed partial record Payment(string Id) : IState<Payment>
{
    public static string Kind => "payment";

    /// <summary>Null until it is received.</summary>
    public Tender? Tender { get; init; }

    public PaymentStatus Status { get; init; }

    /// <summary>Null while it is in suspense.</summary>
    public AccountNumber? Account { get; init; }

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

    public PaymentPosition? Posted { get; init; }

    /// <summary>What we hold of it.</summary>
    public Money NetAmount
    {
        get
        {
            if (Status is not (PaymentStatus.Settled or PaymentStatus.Disputed))
                return Money.Zero;
            var reversed = Reversals.Where(reversal => !reversal.Undone).Sum(reversal => reversal.Amount);
            return Money.Max(Tender!.Amount - reversed, Money.Zero);
        }
    }

    private bool IsInSuspense => Account is null && NetAmount > Money.Zero;

    public static Payment Blank(string key) => new(key);

    public Payment MustExist() => Tender is null ? throw new Refusal($"There is no payment {Id}.") : this;

    public bool Allows(PaymentEvent happened) => Tender is not null && PaymentMachine.Table.Allows(Status, happened);

    public Payment After(PaymentEvent happened) => this with { Status = PaymentMachine.Table.After(Status, happened) };

    /// <summary>It is declined or returned, and its customer is told.</summary>
    public Payment Fail(PaymentEvent happened, string reason, ReturnHandling handling, Decision decision)
    {
        if (Account is { } account)
            decision.Send(account, new PaymentReturned(Id, Tender!.Amount, reason, handling, Debit));
        return After(happened) with { Note = reason };
    }

    public Payment Review(Decision decision)
    {
        if (Tender is not { } tender)
            return this;

        if (Status == PaymentStatus.Pending && Settles is { } settles)
        {
            if (settles <= decision.Today)
                return After(PaymentEvent.Cleared).Review(decision);
            decision.WakeOn(settles);
        }

        if (IsInSuspense)
        {
            var reason = $"Payment {tender.Reference} of {NetAmount} from {tender.Source} is in suspense. {Note}";
            decision.Hold(
                new WorkItem("suspense", Worklists.Payments, Id, reason)
                {
                    Amount = NetAmount,
                    Cause = tender.Source,
                    DaysToSolve = 1,
                }
            );
        }

        var now = new PaymentPosition(Account, NetAmount, Status == PaymentStatus.Pending ? tender.Amount : Money.Zero);
        var was = Posted ?? PaymentPosition.Nothing(Account);
        if (was.Account != Account)
        {
            Move(was, PaymentPosition.Nothing(was.Account), moved: true, decision);
            was = PaymentPosition.Nothing(Account);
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
                    NetAmount,
                    t.Payer,
                    Note,
                    Trace,
                    Debit,
                    t.File,
                    IsInSuspense ? Claimed : null
                ),
            ]
            : [];

    private void Move(PaymentPosition was, PaymentPosition now, bool moved, Decision decision)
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
public sealed record PaymentRow(
    string Id,
    string Reference,
    AccountNumber? Account,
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
