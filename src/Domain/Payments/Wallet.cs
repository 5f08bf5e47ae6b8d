namespace Rep.Domain.Payments;

/// <summary>How a customer lets us collect.</summary>
public sealed record Wallet
{
    public PayMethod? Method { get; init; }

    /// <summary>Null while autopay is off. Otherwise the last due date that it has dealt with.</summary>
    public LocalDate? AutopaidThrough { get; init; }

    public AutopayRetry? Retry { get; init; }

    /// <summary>The Stripe customer that their cards belong to.</summary>
    public string? CardOwner { get; init; }

    /// <summary>
    /// What the bank has returned as often as it may be presented. Autopay leaves it for the customer to pay.
    /// </summary>
    public Money? Exhausted { get; init; }

    public bool Autopay => AutopaidThrough is not null;
}

public sealed record AutopayRetry(LocalDate On, LocalDate Due, int Attempt, Money Amount);
