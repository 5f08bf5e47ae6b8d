using Rep.Domain.Catalogue;
using Rep.Domain.Payments;

namespace Rep.Domain.Customers;

/// <param name="From">The lowest score in the band.</param>
public sealed record CreditBand(int From, Money Deposit, int DunningLevel);

/// <summary>The bureau's token is not a setting: it comes from REP_CREDIT_BUREAU_TOKEN.</summary>
public sealed record CreditSettings : Settings
{
    public ImmutableArray<CreditBand> CreditBands { get; init; } =
    [new(0, Money.Round(300), 1), new(550, Money.Round(150), 2), new(650, Money.Zero, 2), new(750, Money.Zero, 3)];

    /// <summary>The score that is assumed when there is none.</summary>
    public int AssumedCreditScore { get; init; } = 650;

    /// <summary>Asked for the score of a new customer whose order has none.</summary>
    public string? CreditBureauUrl { get; init; }

    /// <summary>
    /// The name, address and phone of the bureau that scores come from, which an adverse-action notice must give.
    /// </summary>
    public string? CreditBureauContact { get; init; }
}

/// <summary>The grounds in 16 TAC 25.478(a) on which a household's credit is good enough.</summary>
public enum CreditWaiver
{
    PaymentHistory,
    Senior,
    FamilyViolence,
}

/// <summary>
/// Staff have decided an account's credit afresh. Once it has been billed, how it pays sets its dunning level.
/// </summary>
public sealed record DecideCredit(CreditDecision Credit) : Message<Customer>
{
    public override Customer Apply(Customer state, Decision decision)
    {
        var deposit = state.MayBeAskedForDeposit()
            ? Money.Max(Credit.Deposit - state.Deposit.Held, Money.Zero)
            : Money.Zero;
        state = state.BillCount == 0 ? state with { DunningLevel = Credit.DunningLevel } : state;
        return new AskForDeposit(deposit) { Score = Credit.Score }.Apply(state, decision);
    }
}

/// <summary>What a new customer's credit means for their deposit and their first dunning level.</summary>
public sealed record CreditDecision(int? Score, CreditWaiver? Waiver, Money Deposit, int DunningLevel)
{
    public const int LowestScore = 300;
    public const int HighestScore = 999;

    /// <param name="bills">The estimated bills for the coming months, the next first.</param>
    public static CreditDecision For(
        int? score,
        CreditWaiver? waiver,
        CustomerClass customerClass,
        IReadOnlyList<Money> bills,
        CreditSettings settings
    )
    {
        var band = settings.CreditBands.Where(b => b.From <= (score ?? settings.AssumedCreditScore)).MaxBy(b => b.From)
            ?? settings.CreditBands.MinBy(b => b.From)
            ?? new(0, Money.Zero, 2);
        waiver = customerClass == CustomerClass.Residential ? waiver : null;

        // The cap is the greater of a fifth of a year's bills and the next two.
        Money Months(int count) => Enumerable.Range(0, count).Sum(month => bills[month % bills.Count]);
        var cap = Money.Max(new Money(Months(12).Cents / 5), Months(2));
        return new(
            score,
            waiver,
            waiver is null ? Money.Max(Money.Min(band.Deposit, cap), Money.Zero) : Money.Zero,
            Math.Clamp(band.DunningLevel, 1, 4)
        );
    }
}
