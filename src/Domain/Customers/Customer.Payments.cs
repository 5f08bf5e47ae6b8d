using Rep.Domain.Payments;

namespace Rep.Domain.Customers;

public sealed partial record Customer
{
    public Receivables Receivables { get; init; } = Receivables.None;

    public Deposit Deposit { get; init; } = Deposit.None;

    /// <summary>Adjustments that wait for a second person.</summary>
    public ImmutableArray<Adjustment> UnapprovedAdjustments { get; init; } = [];

    public Wallet? Wallet { get; init; }

    public LevelPay? LevelPay { get; init; }

    /// <summary>The account that is credited once a bill here is paid.</summary>
    public string? Referrer { get; init; }

    /// <summary>Whether a balance or deposit has come from another system.</summary>
    public bool BroughtForward { get; init; }

    /// <summary>The balance that came with no dates, until open bills take its place.</summary>
    public Money? UndatedBalance { get; init; }

    public ImmutableArray<Debt> Debts => Receivables.Debts;

    public ImmutableArray<Credit> Credits => Receivables.Credits;

    public ImmutableArray<InFlight> InFlight => Receivables.InFlight;

    public Money WrittenOff => Receivables.WrittenOff;

    public Money Balance => Receivables.Balance;

    public Money AmountInFlight => InFlight.Sum(payment => payment.Amount);

    /// <summary>Whether every enrolment was rejected or cancelled, so that there will be no final bill.</summary>
    public bool WasNeverServed => IsClosed && Supplies.All(s => s.Service?.HasBegun != true);

    /// <summary>The credit balance that is queued for refund once no more bills can come.</summary>
    public Money RefundDue => ExpectsNoBill ? this.Refundable() : Money.Zero;

    public Customer With(Receivables receivables) => this with { Receivables = receivables };

    public Customer With(Deposit deposit) => this with { Deposit = deposit };
}
