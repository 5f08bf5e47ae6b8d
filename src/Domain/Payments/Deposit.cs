namespace Rep.Domain.Payments;

/// <summary>A customer's security deposit. It is their money, and no part of the balance.</summary>
public sealed record Deposit
{
    public static readonly Deposit None = new();

    public Money Held { get; init; }

    /// <summary>The day from which it has earned interest that is not yet credited.</summary>
    public LocalDate? Since { get; init; }

    /// <summary>What has been asked for, and has not come.</summary>
    public Money? Asked { get; init; }

    /// <summary>Whether it came from another system.</summary>
    [OmitWhenFalse]
    public bool BroughtForward { get; init; }

    /// <summary>What another system has credited of the interest from <see cref="Since"/>.</summary>
    public Money? InterestPaid { get; init; }

    public bool IsHeld => Held > Money.Zero;

    public Deposit Asking(Money amount) => this with { Asked = amount > Money.Zero ? amount : null };

    public Deposit Receiving(Money amount, LocalDate today)
    {
        var stillAsked = (Asked ?? Money.Zero) - amount;
        return Asking(stillAsked) with { Held = Held + amount, Since = IsHeld ? Since ?? today : today };
    }

    public Deposit BringingForward(Money amount) =>
        amount == Money.Zero ? this : this with { Held = Held + amount, BroughtForward = true };

    public Deposit Released() => this with { Held = Money.Zero, Since = null, InterestPaid = null };

    /// <param name="serviceBegan">A deposit that came with no date was paid on that day.</param>
    public Money InterestDue(LocalDate? serviceBegan, LocalDate today, PaymentSettings settings)
    {
        if ((Since ?? serviceBegan) is not { } since || today.DaysSince(since) <= settings.DepositInterestFreeDays)
            return Money.Zero;

        var earned = Money.Round(Held.Dollars * settings.DepositInterest(since, today));
        return Money.Max(earned - (InterestPaid ?? Money.Zero), Money.Zero);
    }

    public Deposit WithInterestCredited(LocalDate today) => this with { Since = today, InterestPaid = null };
}
